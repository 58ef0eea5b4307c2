//! The checks on a formula that has been read. The type that a check returns shows that the formula has passed it.
//!
//! | Module | Job |
//! |---|---|
//! | `ambiguity` | Refuses what would not mean what it looks like, and gives an [`Unambiguous`]. |
//! | `doubts` | Warns of what may have been meant, but could be read another way. |
//! | `magnitude` | Bounds an integer subformula roughly, to tell whether a cast can lose value. |
//! | `fold` | Constant folding: computes the parts that are made only of literals. |
//! | `specialise` | Removes the steps that are made of literals, and fuses an integer rounding with what it rounds. |
//! | `narrowing` | Adds a result type. |
//! | `typed` | Checks the literal parts against one number type, and gives a [`Typed`]. |
//! | `value_form` | Checks the literal parts where rustc chooses some of the types, and gives a [`ValueForm`]. |
//! | `any_type` | Splits literal parts into single numbers, where the header's type is not a primitive. |

mod ambiguity;
mod any_type;
mod doubts;
mod fold;
mod magnitude;
mod narrowing;
mod specialise;
#[cfg(test)]
mod tests;
mod typed;
mod value_form;

pub use ambiguity::{Unambiguous, is_not_of_literal, needs_parentheses};
pub use any_type::Written;
pub use doubts::{Typing, doubts};
pub(crate) use fold::makes_float;
pub use fold::{exact_exponent, fold};
pub use narrowing::Narrowing;
pub use specialise::specialise;
pub use typed::Typed;
pub use value_form::{Adaptable, NoInteger, Part, Purpose, ValueForm};

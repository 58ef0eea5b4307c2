//! The checks on a formula that has been read. Each type here says which of them it has passed.
//!
//! | Module | Job |
//! |---|---|
//! | `clarity` | Refuses what would not mean what it looks like, and gives an [`Unambiguous`]. |
//! | `doubts` | Warns of what may have been meant, but could be read another way. |
//! | `fold` | Computes the parts that are made only of literals. |
//! | `specialise` | Removes the steps that are made of literals, and fuses an integer rounding with what it rounds. |
//! | `narrowing` | Adds a result type. |
//! | `typed` | Checks those parts against one number type, and gives a [`Typed`]. |
//! | `value_form` | Does the same where rustc chooses some of the types, and gives a [`ValueForm`]. |
//! | `any_type` | Breaks literal parts up, where the header's type is no primitive. |

mod any_type;
mod clarity;
mod doubts;
mod fold;
mod narrowing;
mod specialise;
#[cfg(test)]
mod tests;
mod typed;
mod value_form;

pub use any_type::Written;
pub use clarity::is_not_of_literal;
pub use clarity::{Unambiguous, needs_parentheses};
pub use doubts::{Typing, doubts};
pub use fold::{exact_exponent, fold, makes_float};
pub use narrowing::Narrowing;
pub use specialise::specialise;
pub use typed::Typed;
pub use value_form::{Adaptable, NoInteger, Part, Purpose, ValueForm};

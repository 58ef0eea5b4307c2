//! Helpers for a header that names a type which is no primitive, such as `Decimal`, or an alias or a generic `T` that may
//! be one. Operands and literals are converted to that type here, and `other_types` then computes with them.
//!
//! The expansion starts with `let header = Type::<Decimal>::NEW;`, and the calls that these modules show use that.
//!
//! | Module | Job |
//! |---|---|
//! | `made` | Holds the result of a conversion. |
//! | `operand` | Converts an operand to the type. |
//! | `operator` | Gives an operator references where it takes them, and clones where it does not. |
//! | `literal` | Holds a literal as it was written, and the constructors that some crates have for one. |
//! | `whole` | Makes a whole literal. |
//! | `decimal` | Makes a decimal literal. |
//! | `power` | Computes a power whose exponent is no whole literal. |
//! | `real_power` | Checks and refines a power whose exponent may be a fraction. |
//! | `round_to` | Computes `round(x, n)` without overflow on the way. |
//! | `negative` | Keeps a negative literal of a complex type on the real axis. |

mod decimal;
mod literal;
mod made;
mod negative;
mod operand;
mod operator;
mod power;
mod real_power;
mod round_to;
mod whole;

pub use literal::{DecimalLiteral, Makes, NoConstructor, Whole, inlined};
pub use operand::{Converts, usage};
pub use operator::symbol;
pub use power::{Raise, WholePower};
pub use real_power::{Exponent, NoRoot};
pub use round_to::NoParts;

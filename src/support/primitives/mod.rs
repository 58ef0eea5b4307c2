//! Helpers for operands that are primitive numbers, or references to them.
//!
//! The macro cannot tell whether an operand is a primitive, so most methods here also have a version for other types,
//! which leaves the operand as it is.
//!
//! | Module | Job |
//! |---|---|
//! | `operand` | Looks through references, and converts to a primitive type in the header. |
//! | `non_zero` | Lets a `NonZero` stand for its integer. |
//! | `lossless` | Lists the conversions that lose nothing. |
//! | `literal` | Gives a literal the type of the operand beside it. |
//! | [`fit`] | Lists the types that each literal fits, and words the error for the others. |
//! | `exponent` | Infers and checks the types in a power. |
//! | `float_bits` | Gives floats the bit operators. |
//! | `modes` | Computes under `checked`, `wrapping` and `saturating`. |
//! | `rounded` | Rounds a quotient, root or logarithm of integers exactly. |
//! | `equality` | Tests for equality in a way that clippy accepts of floats. |
//! | `place` | Finds the type of a place without using it. |
//! | `packed` | Compares with a field that cannot be borrowed. |
//! | `range` | Checks an operand against a range. |
//! | [`type_lint`] | Raises a warning only for some types. |

pub mod equality;
pub mod exponent;
pub mod fit;
pub mod float_bits;
pub mod literal;
pub mod lossless;
pub mod modes;
pub mod non_zero;
pub mod operand;
pub mod packed;
pub mod place;
pub mod range;
pub mod rounded;
pub mod type_lint;

//! Helpers for operands that may have any type, such as a `Duration` or a `BigInt`.
//!
//! No trait covers those types, so generated code calls their methods by name: `sqrt`, or `checked_add`. A primitive is
//! first wrapped in a [`BuiltIn`](function::BuiltIn), which has methods of the same names with this crate's meaning.
//! One piece of generated code then serves both.
//!
//! | Module | Job |
//! |---|---|
//! | `function` | Chooses the receiver of a function's method. |
//! | `correction` | Corrects a type's own `signum` and `round`, where they mean something else. |
//! | `operands` | Chooses the receiver and the argument of an operation in a mode. |
//! | `argument` | Passes an argument by value or by reference, as the method takes it. |
//! | `fallback` | Calls a method that the type may not have. |
//! | `negation` | Computes `-x` and `abs(x)` in a mode, for a type that has no method for them. |
//! | `outcome` | Turns whatever a method returns into an `Option`. |
//! | `factors` | Multiplies out a whole power without moving its base. |
//! | `power` | Computes any other power. |
//! | `literal_overflow` | Catches an overflow in literals that stand beside such a type. |

pub mod argument;
pub mod correction;
pub mod factors;
pub mod fallback;
pub mod function;
pub mod literal_overflow;
pub mod negation;
pub mod operands;
pub mod outcome;
pub mod power;

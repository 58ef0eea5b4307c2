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
//! | `float` | Gives a generic float the maths that a primitive gets. |
//! | `ratio` | Rounds a ratio without overflow. |
//! | `in_mode` | Calls a function's `saturating_ceil` or the like. |
//! | `operands` | Chooses the receiver and the argument of an operation in a mode. |
//! | `counted` | Chooses them for a power or a shift. |
//! | `argument` | Passes an argument by value or by reference, as the method takes it. |
//! | `fallback` | Calls a method that the type may not have. |
//! | `negation` | Computes `-x` and `abs(x)` in a mode, for a type that has no method for them. |
//! | `division` | Computes `/` and `%` in a mode, for a type that has no method for them. |
//! | `binary` | Shifts a number of fixed width in a mode, and finds its limits. |
//! | `wide_integer` | Rounds a quotient, root or logarithm of integers exactly. |
//! | `outcome` | Turns whatever a method returns into an `Option`. |
//! | `factors` | Multiplies out a whole power without moving its base. |
//! | `power` | Computes any other power. |
//! | `real_power` | Checks and refines a decimal's fractional power. |
//! | `literal_overflow` | Catches an overflow in literals that stand beside such a type. |

pub mod argument;
pub mod binary;
pub mod correction;
pub mod counted;
pub mod division;
pub mod factors;
pub mod fallback;
pub mod float;
pub mod function;
pub mod in_mode;
pub mod literal_overflow;
pub mod negation;
pub mod operands;
pub mod outcome;
pub mod power;
pub mod ratio;
pub mod real_power;
pub mod wide_integer;

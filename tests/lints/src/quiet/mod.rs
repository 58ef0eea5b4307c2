//! Formulas that raise none of the forbidden lints.

#[forbid(warnings, clippy::arithmetic_side_effects)]
pub mod floats;
#[forbid(warnings, clippy::arithmetic_side_effects, clippy::float_arithmetic)]
pub mod integers;
#[forbid(warnings)]
pub mod plain;
#[forbid(warnings, clippy::arithmetic_side_effects, clippy::float_arithmetic)]
pub mod tables;
#[allow(deprecated)]
pub mod warned;

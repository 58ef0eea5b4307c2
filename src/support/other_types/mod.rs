//! Helpers for operands of other types.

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

//! Helpers for primitive operands.

pub mod fit;
pub mod float_bits;
pub mod literal;
pub mod lossless;
pub mod modes;
pub mod non_zero;
pub mod packed;
pub mod rounded;
pub mod type_lint;

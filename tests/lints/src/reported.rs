//! Formulas that raise a lint, as the same arithmetic would by hand. An `#[expect]` that is not met is an error.

use rpn_expr::rpn;

#[expect(clippy::float_arithmetic)]
pub fn untyped_floats(m: f32, v: f32) -> f32 {
    rpn!(m * v)
}

#[expect(clippy::float_arithmetic)]
pub fn typed_floats(m: f32, v: u8) -> f64 {
    rpn!(f64: m * v)
}

#[expect(clippy::arithmetic_side_effects)]
pub fn untyped_product(m: u32, v: u32) -> u32 {
    rpn!(m * v)
}

#[expect(clippy::arithmetic_side_effects)]
pub fn typed_product(m: u32, v: u8) -> u32 {
    rpn!(u32: m * v)
}

#[expect(clippy::arithmetic_side_effects)]
pub fn typed_quotient(m: u32, v: u8) -> u32 {
    rpn!(u32: m / v)
}

#[expect(deprecated)]
pub fn power_or_xor(a: u32, b: u32) -> u32 {
    rpn!(a ^ b)
}

//! Formulas with Rust's own operators.

use core::time::Duration;
use rpn_expr::rpn;

/// Items that other crates can see, for which clippy has more lints.
pub mod file {
    rpn_expr::include_formulas!(usize: "integers.rpn");
}

/// Integers.
#[must_use]
pub const fn integers(m: u32, v: u8) -> ([u32; 3], u8) {
    ([rpn!(m * m + 1), rpn!(u32: m * v + m^v), rpn!(u32: round(m / v) + abs(m))], rpn!(u32 -> u8: m / v))
}

/// Operands that are no primitives.
#[must_use]
pub fn durations(base: Duration, limit: Duration, attempt: u32) -> (Option<Duration>, bool) {
    (rpn!(checked: base * 2^attempt), rpn!(base == limit))
}

type Real = f64;

/// A header's type that is not written as a primitive.
#[must_use]
pub fn header_type(x: Real, n: u8) -> [Real; 3] {
    [rpn!(Real: 2 * x + n - 0.5), rpn!(Real: x == n ? 1/3 * x^-2 : x^(1/2)), rpn!(Real: x ? round(x / n, 2) : x^n)]
}

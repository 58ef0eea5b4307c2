//! Formulas of floats.

use rpn_expr::{Program, rpn};

mod file {
    rpn_expr::include_formulas!(f32: "floats.rpn");
}

/// Items that other crates can see, for which clippy has more lints.
pub mod exported {
    rpn_expr::include_formulas!("floats.rpn");
}

/// Without a type.
#[must_use]
pub fn untyped(x: f32, y: &f32) -> [f32; 6] {
    [
        rpn!(1 / 2 * x * y ^ 2),
        rpn!(sqrt(x) + x ^ y + 3.14159),
        rpn!(x ? 1 : ~(x > 0 ? 2 : 3)),
        rpn!(let d = x - y; d * d),
        rpn!("2 * pi * x"),
        rpn!(postfix: x y +),
    ]
}

/// With a type.
#[must_use]
pub fn typed(x: f32, n: u8) -> ([f64; 4], f32, Option<i32>) {
    let values = [
        rpn!(f64: x * n + x^n + round(x, 2)),
        rpn!(const f64: 1 / sqrt(x)),
        rpn!(f64: x ? n & 3 : x == n),
        rpn!(f64: x / n where x in 0.0..=1.0, n in 1..10, x != n),
    ];
    (values, rpn!(f64 -> f32: x * n), rpn!(checked f64 -> i32: round(x / n)))
}

/// Equality, which stays `const`.
#[must_use]
pub const fn equal(x: f64, y: &f64) -> [bool; 7] {
    [rpn!(x == y), rpn!(x != 1.5), rpn!(2 == x * x), rpn!(x + 1 != y), rpn!(!x), rpn!(f64: x == y), rpn!(f64: x != 1.5)]
}

/// A program.
pub const AREA: Program = rpn!(|r| r == 1 ? pi : pi * r ^ 2);

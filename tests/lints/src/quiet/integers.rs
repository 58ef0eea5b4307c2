//! Formulas of integers that cannot overflow.

use rpn_expr::{Program, rpn};

mod file {
    rpn_expr::include_formulas!(checked usize: "integers.rpn");
}

/// Each mode, without a type.
#[must_use]
pub fn untyped(a: u32, b: &u32) -> (Option<u32>, [u32; 2], bool) {
    let total = [rpn!(wrapping: a * b - 1), rpn!(saturating: a^2 + b)];
    (rpn!(checked: ceil(a * b / 3) + (a << 2)), total, rpn!(a == b || !a))
}

/// Each mode, with a type and a result type.
#[must_use]
pub const fn typed(a: u16, b: u8) -> ([Option<u32>; 2], [u32; 2], [u8; 2]) {
    (
        [rpn!(checked u32: a * b / (a - b) + a^b), rpn!(checked u64 -> u32: let c = a * b; floor(sqrt(c)) * c)],
        [rpn!(wrapping u32: a * b - 1), rpn!(saturating u32: a * b + (a << b))],
        [rpn!(saturating i32 -> u8: a - b), rpn!(wrapping i32 -> u8: -a * b)],
    )
}

/// Proofs.
#[must_use]
pub const fn proven(a: u16, b: u8, samples: [u8; 2]) -> ([u32; 2], u8) {
    let values = [
        rpn!(u32: a * 3300 / b where a in 0..4096, b in 1..=255),
        rpn!(u32: samples[0] * b where samples[0] in 0..100, b: u8),
    ];
    (values, rpn!(u32 -> u8: a - b where a in 0..256, b: u8, b <= a))
}

/// Operators that cannot panic.
#[must_use]
pub const fn harmless(a: u16, b: u8) -> u32 {
    rpn!(u32: (a / 3 & b) % 5 | max(a, 2 * 3))
}

/// A field may be packed, so it is compared where it is.
#[must_use]
pub const fn is_long(range: &core::ops::Range<u8>) -> bool {
    rpn!(range.end > 9)
}

/// Programs.
pub const PROGRAMS: [Program<i32>; 3] =
    [rpn!(i32: |a, b| a * b + 1), rpn!(checked i32: |a| a^2), rpn!(i32: |a| a * 2 where a in 0..100)];

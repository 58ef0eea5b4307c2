//! Formulas whose code holds an `#[allow]`, and so are quiet under `deny` but not under `forbid`.

use core::ops::Range;
use rpn_expr::rpn;

mod file {
    rpn_expr::include_formulas!("wide.rpn");
}

/// Equality of operands that may be packed, or whose types may still be unknown.
#[must_use]
pub fn equal(range: &Range<f32>, x: f32) -> [bool; 4] {
    [rpn!(range.start == range.end), rpn!(range.end != 1), rpn!(!range.end), rpn!(x * x == x + x)]
}

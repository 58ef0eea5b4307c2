//! Formulas that are warned of, which raises `deprecated` and nothing else.

use rpn_expr::rpn;

/// Warnings that depend on a type, and one that does not.
#[must_use]
pub fn warned(a: u32, b: u32) -> (u32, bool, Option<u8>, u32) {
    (rpn!(a ^ b), rpn!(a == !b), rpn!(checked: (a * b) as u8), rpn!(a & 0777))
}

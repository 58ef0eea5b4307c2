//! Operands that only `unsafe` code can name.

#![deny(warnings)]

use rpn_expr::rpn;

#[test]
fn a_static_mut_is_never_borrowed() {
    static mut TICKS: u32 = 4;
    // SAFETY: no other code can name it.
    let found = unsafe {
        [rpn!(TICKS > 1 ? 2 * TICKS + 1 : 0), rpn!(u32: TICKS^2 + TICKS), rpn!(TICKS ? max(TICKS, 1) & 6 : 0)]
    };
    assert_eq!(found, [9, 20, 4]);
}

#![deny(deprecated)]
use rpn_expr::rpn;

fn main() {
    let (a, b, x) = (9_u64, 2_i32, 1.5_f32);
    let _ = rpn!(checked u128: (a * 2) as u64);
    let _ = rpn!(saturating: (b - 7) as u32);
    let _ = rpn!(checked: (x * 100) as i64);
}

#![deny(deprecated)]

use rpn_expr::rpn;

fn main() {
    let (n, m, mode) = (7_i32, 2_u8, 1023_u32);
    let _ = rpn!(f64: (n / 2) as f64);
    let _ = rpn!(f64: (n / m * 2) as i32);
    let _ = rpn!(mode & 0777);
    let _ = rpn!(mode & ~022_u32);
    let _ = rpn!(u32: |mode| "0644 | mode");
    let _ = rpn!(checked u32: (mode / 8388608) as u8);
    let _ = rpn!(checked: (mode / 8388608) as u8);
}

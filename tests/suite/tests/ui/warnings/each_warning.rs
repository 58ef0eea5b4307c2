#![deny(deprecated)]

use rpn_expr::rpn;

const N: usize = 16;

fn main() {
    let (crc, byte, raw, x) = (3_u8, 2, 9_u16, -5_i32);
    let _ = rpn!([u8; 256]: |i| 255 * (i / 255)^2);
    let _ = rpn!([u8; N]: |i| i / (N - 1) * 255);
    let _ = rpn!(u32: "raw / 4095 * 3300" where raw in 0..4096);
    let _ = rpn!(crc ^ byte);
    let _ = rpn!(u8: |a, b| a ^ b);
    let _ = rpn!(crc == !byte);
    let _ = rpn!([u8; 4]: |i| !i);
    let _ = rpn!(i64: -x as u32);
}

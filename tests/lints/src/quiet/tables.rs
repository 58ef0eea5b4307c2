//! Tables, which compute nothing at run time.

use rpn_expr::rpn;

const LENGTH: usize = 8;
const GAIN: u8 = 3;
const GAMMA: f32 = 2.2;

/// Tables of integers.
#[must_use]
pub const fn integers() -> ([[u8; 8]; 4], [[u16; 2]; 3], [usize; 2]) {
    let rows = [
        rpn!([u8; 8]: |i| i * 3 / 2),
        rpn!([u8; LENGTH]: |i| i * GAIN + 1),
        rpn!([u8; 8]: |i| i == GAIN ? -i + 9 : i^GAIN / 2),
        rpn!([u8; 8]: |i| round(255 * (i / 7)^GAMMA)),
    ];
    (rows, rpn!([[u16; 2]; 3]: |row, column| row * GAIN + column), rpn!([usize; 2]: |i| 1234567 * i))
}

/// Tables of floats, with entries that are well-known constants.
#[must_use]
pub const fn floats() -> ([&'static [f32; 4]; 2], [f32; 4]) {
    ([&rpn!([f32; 4]: |i| i * pi / 2), &rpn!([f32; 4]: |i| -sin(i * pi / 4))], rpn!([f32; 4]: |i| i * GAMMA - 3.14))
}

/// A table that takes long to compute.
pub static LONG: [u16; 8192] = rpn!([u16; 8192]: |i| round(i^(1 / GAMMA)));

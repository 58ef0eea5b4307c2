//! Every form with no standard library and no allocator. CI links it as a static library of its
//! own, which fails if anything in it needs either.

#![no_std]

use rpn_expr::{Program, rpn};

#[cfg(all(feature = "bare", panic = "abort"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

mod file {
    rpn_expr::include_formulas!(f32: "formulas.rpn");
}

const SIDE: Program<f32> = rpn!(f32: |a, b| sqrt(a^2 + b^2));
const PEAK: u8 = 100;
static SQUARES: [u8; 8] = rpn!([u8; 8]: |i| i^2);
static SINE: [u8; 4] = rpn!([u8; 4]: |i| round(PEAK * sin(pi * i / 6)));

pub fn floats(a: f32, b: f32) -> Option<[f32; 8]> {
    let mut column = [0.0];
    SIDE.eval_columns(&[&[a], &[b]], &mut column).ok()?;
    Some([
        rpn!(hypot(a, b) + exp(a - 3)),
        rpn!("cos(a − 3) × b²"),
        rpn!(const f32: log2(b)),
        rpn!(postfix: a b * neg),
        SIDE.eval(&[a, b]).ok()?,
        column[0],
        file::energy(a, b),
        file::decibels(rpn!(checked: b * 25)?),
    ])
}

pub fn integers(n: u8) -> [Option<u8>; 6] {
    [
        rpn!(checked: n * 100),
        Some(rpn!(wrapping: n * 100)),
        Some(rpn!(saturating u8: n * 100)),
        rpn!(checked u8: n * 50 where n in 0..=5),
        SQUARES.get(usize::from(n)).copied(),
        SINE.get(usize::from(n)).copied(),
    ]
}

#[test]
fn every_form_gives_its_answer() {
    assert_eq!(floats(3.0, 4.0), Some([6.0, 16.0, 2.0, -12.0, 5.0, 5.0, 24.0, 40.0]));
    assert_eq!(integers(3), [None, Some(44), Some(255), Some(150), Some(9), Some(100)]);
}

//! The forms that are data: programs, tables and files.

use core::fmt::{Result, Write};
use core::hint::black_box;
use rpn_expr::{Mode, Program, rpn};

mod file {
    rpn_expr::include_formulas!(const f32: "formulas.rpn");
}

const PEAK: u8 = 100;
const SLOPE: Program<f32> = rpn!(f32: |a, b| a > b ? (a - b)^3 / 7 : a / b);
const SHARE: Program<i32> = rpn!(i32: |a, b| round(a * 1000 / b));
static GAMMA: [u16; 8] = rpn!([u16; 8]: |i| round(1023 * (i / 7)^2.2));
static RISE: [f32; 4] = rpn!([f32; 4]: |i| PEAK * sin(pi * i / 7));

pub fn report(out: &mut dyn Write) -> Result {
    writeln!(out, "{SLOPE}; {SHARE}; {GAMMA:?}; {RISE:?}")?;
    for (a, b) in black_box([(0.1_f32, 0.3_f32), (9.5, -2.25), (0.0, 0.0)]) {
        let mut column = [0.0; 2];
        SLOPE.eval_columns(&[&[a, b], &[b, a]], &mut column).unwrap();
        writeln!(out, "{:?} {column:?} {:?} {:?}", SLOPE.eval(&[a, b]), file::energy(a, b), file::decibels(a))?;
    }
    for inputs in black_box([[2, 3], [-1, 16], [1, 0], [i32::MAX, 7]]) {
        writeln!(out, "{:?} {:?}", SHARE.eval(&inputs), SHARE.with_mode(Mode::Saturating).eval(&inputs))?;
        #[cfg(feature = "parse")]
        assert_eq!("round(a * 1000 / b)".parse::<rpn_expr::Formula<i32>>().unwrap().eval(&inputs), SHARE.eval(&inputs));
    }
    Ok(())
}

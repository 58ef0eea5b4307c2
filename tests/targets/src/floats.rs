//! Floats, which a Cortex-M4 has in hardware only as `f32`, and a Cortex-M0 not at all.
//!
//! `Debug` prints the shortest decimal that identifies a float, so equal text means equal bits, or that both are NaN.

use core::fmt::{Result, Write};
use core::hint::black_box;
use rpn_expr::rpn;

/// Asserts that each function's run-time maths is within 2 ulp of its const maths.
macro_rules! assert_close {
    ($T:ident, $inputs:expr; $($function:ident)*) => {
        for (x, _) in black_box($inputs) {$(
            let (run_time, constant) = (rpn!($T: $function(x)), rpn!(const $T: $function(x)));
            let is_close = run_time.to_bits().abs_diff(constant.to_bits()) <= 2;
            assert!(is_close || run_time.is_nan() && constant.is_nan(), "{}({x:?})", stringify!($function));
        )*}
    };
}

macro_rules! report {
    ($out:ident, $T:ident) => {
        let inputs: [($T, $T); 7] =
            [(0.1, 0.3), (-2.675, 7.0), (1e10, -1.5), (0.0, -0.0), ($T::MIN_POSITIVE, 3.0), ($T::MAX, 2.0), ($T::NAN, 1.0)];
        print_each! { $out, |x, y| in inputs;
            [1/2 * x * y^2 + 0.1]
            [x * y + x / y - x % y]
            [x^7 - y^-2]
            ["(x − y)² × π"]
            [postfix: x y * neg]
            [checked: x * y / (y - 3)]
            [x < y ? min(x, y) : abs(x) * sign(y)]
            [floor(x) + ceil(y) + round(x * y) + mod(x, y)]
            [round(x, 2) + round(y, -1)]
            [saturating $T -> i16: round(x * y)]
            [const $T: sqrt(x) + cbrt(y)]
            [const $T: sin(x) * cos(y) + atan2(x, y)]
            [const $T: exp(y) * ln(x)]
            [const $T: x^y + hypot(x, y)]
        }
        assert_close!($T, inputs; sqrt sin cos atan exp ln log10 tanh);
    };
}

pub fn report(out: &mut dyn Write) -> Result {
    report!(out, f32);
    report!(out, f64);
    Ok(())
}

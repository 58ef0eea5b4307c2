//! Const maths on `f64`: the `trig-const` crate with checks on its domains, and the functions that it lacks.

use super::wide::Wide;
use core::f64::consts;

pub(super) use trig_const::{atan, atan2, cos, exp, ln, sin, sqrt, tan};

const LN_2: Wide = Wide { high: consts::LN_2, low: 2.319_046_813_846_299_6e-17 };
const LN_10: Wide = Wide { high: consts::LN_10, low: -2.170_756_223_382_249_4e-16 };

const ONE: Wide = Wide::new(1.0);

/// Past this size, `exp` has overflowed or underflowed with room to spare.
const LARGEST_EXPONENT: f64 = 750.0;

/// Below this, `1.0 + x * x` rounds to 1.
const NEGLIGIBLE: f64 = 1e-9;

/// From here up, every `f64` is a whole number.
const ALL_WHOLE: f64 = (1_u64 << 52) as f64;

pub(super) const fn trunc(x: f64) -> f64 {
    if x.abs() < ALL_WHOLE { (x as i64 as f64).copysign(x) } else { x }
}

pub(super) const fn floor(x: f64) -> f64 {
    let whole = trunc(x);
    if whole > x { whole - 1.0 } else { whole }
}

pub(super) const fn ceil(x: f64) -> f64 {
    -floor(-x)
}

pub(super) const fn round(x: f64) -> f64 {
    let whole = trunc(x);
    if (x - whole).abs() >= 0.5 { whole + 1_f64.copysign(x) } else { whole }
}

// Outside these four domains `trig-const` gives infinity, or even a finite number.

pub(super) const fn asin(x: f64) -> f64 {
    if x.abs() <= 1.0 { trig_const::asin(x) } else { f64::NAN }
}

pub(super) const fn acos(x: f64) -> f64 {
    if x.abs() <= 1.0 { trig_const::acos(x) } else { f64::NAN }
}

pub(super) const fn acosh(x: f64) -> f64 {
    if x >= 1.0 { trig_const::acosh(x) } else { f64::NAN }
}

pub(super) const fn atanh(x: f64) -> f64 {
    if x.abs() <= 1.0 { trig_const::atanh(x) } else { f64::NAN }
}

pub(super) const fn asinh(x: f64) -> f64 {
    trig_const::asinh(x)
}

/// Whether a power needs more digits of its base's logarithm than `trig-const` and `libm` keep.
/// Their results for such a power are hundreds of ulp off.
pub(super) const fn is_hard_power(x: f64, y: f64) -> bool {
    let distance: f64 = (x.abs() - 1.0).abs();
    let size: f64 = y.abs();
    size > (1 << 20) as f64 && distance > 0.0 && distance * size < 2.0 * LARGEST_EXPONENT
}

pub(super) const fn pow(x: f64, y: f64) -> f64 {
    if !is_hard_power(x, y) {
        return trig_const::pow(x, y);
    }
    let (excess, twos) = wide_exp(wide_ln(x.abs()).scale(y));
    // The sign, or NaN, is that of the same power of 1 or -1.
    times_two_to(excess.add(ONE).high, twos) * trig_const::pow(1_f64.copysign(x), y)
}

pub(super) const fn sinh(x: f64) -> f64 {
    half_sum_of_exps(x.abs(), -1.0).copysign(x)
}

pub(super) const fn cosh(x: f64) -> f64 {
    half_sum_of_exps(x.abs(), 1.0)
}

/// `(exp(size) + sign * exp(-size)) / 2`
const fn half_sum_of_exps(size: f64, sign: f64) -> f64 {
    if size.is_nan() || size > LARGEST_EXPONENT {
        return size * f64::MAX;
    }
    if size < NEGLIGIBLE {
        return if sign < 0.0 { size } else { 1.0 };
    }
    let (excess, twos) = wide_exp(Wide::new(size));
    let rising = excess.add(ONE);
    let falling = ONE.div(rising).scale(times_two_to(sign, -2 * if twos < 60 { twos } else { 60 }));
    times_two_to(rising.add(falling).high, twos - 1)
}

pub(super) const fn tanh(x: f64) -> f64 {
    let size = x.abs();
    if size.is_nan() || size < NEGLIGIBLE {
        return x;
    }
    let (excess, twos) = wide_exp(Wide::new(2.0 * size.min(22.0)));
    let power = excess.add(ONE).scale(two_to(twos));
    power.add(Wide::new(-1.0)).div(power.add(ONE)).high.copysign(x)
}

/// `exp(x)` as `(1 + excess) * 2^twos`, with spare digits.
const fn wide_exp(x: Wide) -> (Wide, i32) {
    let twos = round(x.high / consts::LN_2);
    let rest = x.add(LN_2.scale(-twos));
    // exp(r) - 1 = r + r²/2 (1 + r/3 (1 + r/4 (1 + …))). Only the first two terms need the extra digits.
    let mut tail: f64 = 0.0;
    let mut divisor: f64 = 16.0;
    while divisor > 2.0 {
        tail = rest.high / divisor * (1.0 + tail);
        divisor -= 1.0;
    }
    let second = rest.mul(rest).scale(0.5);
    (rest.add(second).add(Wide::new(second.high * tail)), twos as i32)
}

pub(super) const fn cbrt(x: f64) -> f64 {
    if x == 0.0 || !x.is_finite() {
        return x;
    }
    let (fraction, exponent) = decompose(x.abs());
    let cube = fraction * two_to(exponent.rem_euclid(3));
    let mut root: f64 = 0.9 + cube / 7.0;
    let mut rounds: u32 = 3;
    while rounds > 0 {
        // Halley's method, which triples the correct digits.
        let guess = root * root * root;
        root *= (guess + 2.0 * cube) / (2.0 * guess + cube);
        rounds -= 1;
    }
    let excess = Wide::product(root, root).scale(root).add(Wide::new(-cube)).high;
    ((root - excess / (3.0 * root * root)) * two_to(exponent.div_euclid(3))).copysign(x)
}

pub(super) const fn hypot(x: f64, y: f64) -> f64 {
    let (x, y) = (x.abs(), y.abs());
    if x.is_infinite() || y.is_infinite() {
        return f64::INFINITY;
    }
    if !(x > 0.0 && y > 0.0) {
        return x + y;
    }
    // Bring the larger near 1, so that its square neither overflows nor underflows.
    let half_exponent = decompose(x.max(y)).1 / 2;
    let (down, up) = (two_to(-half_exponent), two_to(half_exponent));
    let (x, y) = (x * down * down, y * down * down);
    let square = Wide::product(x, x).add(Wide::product(y, y));
    let root = sqrt(square.high);
    let shortfall = square.add(Wide::product(root, -root)).high;
    (root + shortfall / (2.0 * root)) * up * up
}

pub(super) const fn log2(x: f64) -> f64 {
    if has_finite_nonzero_log(x) { wide_ln(x).div(LN_2).high } else { ln(x) }
}

pub(super) const fn log10(x: f64) -> f64 {
    if has_finite_nonzero_log(x) { wide_ln(x).div(LN_10).high } else { ln(x) }
}

pub(super) const fn log(x: f64, base: f64) -> f64 {
    if has_finite_nonzero_log(x) && has_finite_nonzero_log(base) {
        wide_ln(x).div(wide_ln(base)).high
    } else {
        ln(x) / ln(base)
    }
}

/// Whether a logarithm of `x` is finite and not zero.
const fn has_finite_nonzero_log(x: f64) -> bool {
    x > 0.0 && x != 1.0 && x.is_finite()
}

/// `ln(x)` with enough spare digits that a quotient of two is exact at exact powers.
const fn wide_ln(x: f64) -> Wide {
    let (mut fraction, mut exponent) = decompose(x);
    if fraction > consts::SQRT_2 {
        (fraction, exponent) = (fraction / 2.0, exponent + 1);
    }
    // ln(f) = 2 (s + s³/3 + s⁵/5 + …) for s = (f - 1) / (f + 1). Only the first term needs the extra digits.
    let s = Wide::new(fraction - 1.0).div(Wide::sum(fraction, 1.0));
    let mut tail: f64 = 0.0;
    let mut odd: f64 = 25.0;
    while odd > 1.0 {
        tail = (tail + 1.0 / odd) * (s.high * s.high);
        odd -= 2.0;
    }
    LN_2.scale(exponent as f64).add(s.add(Wide::new(s.high * tail)).scale(2.0))
}

/// A positive, finite number as `fraction * 2^exponent`, with the fraction in `1.0..2.0`.
const fn decompose(x: f64) -> (f64, i32) {
    let (normal, raised_by) = if x < f64::MIN_POSITIVE { (x * ALL_WHOLE, 52) } else { (x, 0) };
    let bits = normal.to_bits();
    (f64::from_bits(bits & ((1 << 52) - 1) | 1_f64.to_bits()), (bits >> 52) as i32 - 1023 - raised_by)
}

const fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// `x * 2^exponent`, even where `2^exponent` itself would overflow or underflow.
const fn times_two_to(x: f64, exponent: i32) -> f64 {
    let third = exponent / 3;
    x * two_to(third) * two_to(third) * two_to(exponent - 2 * third)
}

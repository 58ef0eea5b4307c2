//! A Rust constant of any number type, as a table sees it.

use crate::maths::{Portable, times_ten_to};
use crate::number::Number;

/// A constant's value in both types that a table may be computed in.
#[derive(Clone, Copy, Debug)]
pub struct Constant {
    pub(super) is_float: bool,
    /// Whether it is a `u128` that `i128` does not hold.
    pub(super) is_huge: bool,
    /// Its value, if it is an integer.
    pub whole: i128,
    /// Its value as a float.
    pub real: f64,
}

impl Constant {
    /// Takes `&value`, `value as i128` and `value as f64`, because a generic `const fn` cannot cast.
    pub const fn new<N: Number>(_: &N, whole: i128, real: f64) -> Self {
        let is_huge = !N::IS_SIGNED && whole < 0;
        let is_single = N::IS_FLOAT && size_of::<N>() == size_of::<f32>();
        Self { is_float: N::IS_FLOAT, is_huge, whole, real: if is_single { as_written(real) } else { real } }
    }
}

/// The shortest decimal that rounds to this `f32`. As an `f64`, `2.2_f32` is 2.200000047…, which would round
/// some entries differently from a `2.2` in the formula.
const fn as_written(single: f64) -> f64 {
    if single == 0.0 || !single.is_finite() {
        return single;
    }
    let leading = Portable::<f64>::floor(Portable::<f64>::log10(single.abs())) as i32;
    let mut digits = 0;
    while digits < 9 {
        let places = digits - leading;
        let decimal = times_ten_to(Portable::<f64>::round(times_ten_to(single, places)), -places);
        if decimal as f32 == single as f32 {
            return decimal;
        }
        digits += 1;
    }
    single
}

#[cfg(test)]
mod tests {
    use super::as_written;

    #[test]
    fn an_f32_constant_is_the_decimal_that_was_written() {
        let widened = [2.2_f32, -0.1, 273.15, 1e-6, 3e10, 0.0].map(f64::from);
        assert_eq!(widened.map(as_written), [2.2, -0.1, 273.15, 1e-6, 3e10, 0.0]);
    }

    #[test]
    fn any_f32_counts_as_the_decimal_that_rust_prints() {
        let powers =
            (-45..39).flat_map(|power| ["1", "2.5"].map(|digits| std::format!("{digits}e{power}").parse().unwrap()));
        for single in (1..20_000).map(|n| f32::from_bits(n * 106_957)).chain(powers) {
            let printed: f64 = std::format!("{single:e}").parse().unwrap();
            assert_eq!(as_written(single.into()), printed);
        }
    }
}

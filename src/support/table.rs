//! A lookup table that names Rust constants. Only `const` evaluation can see their values, so it chooses the type to
//! compute in, and fills the table. For `rpn!([u8; 4]: |i| i * GAIN)`:
//!
//! ```text
//! let constants = [Constant::new(&GAIN, GAIN as i128, GAIN as f64)];
//! let mut table = Table::new(choose_tokens(on_integers, on_floats, &constants, &[]), &["i"], Element::of::<u8>());
//! while let Some(at) = table.next_indices(4, 1) {
//!     entries[at[0]] = Typed::<u8>::from_entry(or_compile_error(table.entry(at, known)));
//! }
//! ```

use crate::number::Number;
use crate::typed::Typed;
use expr_runtime::arithmetic::Mode;
use expr_runtime::maths::{Portable, times_ten_to};
use expr_runtime::token::Token;
use expr_runtime::walk::{Slot, Walk};
use expr_runtime::{MAX_DEPTH, with_numbers};
use expr_table::{Entry, Precise, Tokens, needs_float};

/// A constant's value in each type that a table may be computed in.
#[derive(Clone, Copy, Debug)]
pub struct Constant {
    is_float: bool,
    /// Whether it is a `u128` that `i128` does not hold.
    is_huge: bool,
    /// Its value, if it is an integer.
    pub whole: i128,
    /// Its value as a float.
    pub real: f64,
    /// Its exact value.
    pub precise: Precise,
}

impl Constant {
    /// Takes `&value`, `value as i128` and `value as f64`, because a generic `const fn` cannot cast.
    pub const fn new<N: Number>(_: &N, whole: i128, real: f64) -> Self {
        let is_huge = !N::IS_SIGNED && whole < 0;
        let is_single = N::IS_FLOAT && size_of::<N>() == size_of::<f32>();
        let real = if is_single { as_written(real) } else { real };
        let precise = match (N::IS_FLOAT, N::IS_SIGNED) {
            (true, _) => Precise::decimal(real),
            (false, true) => Precise::signed(whole),
            (false, false) => Precise::unsigned(whole as u128),
        };
        Self { is_float: N::IS_FLOAT, is_huge, whole, real, precise }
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

/// Chooses between integers and floats for a table that names Rust constants. `exponents` are the values of
/// the exponents that do not depend on an index.
pub const fn choose_tokens<'a>(
    mut whole: Tokens<'a>,
    real: Tokens<'a>,
    mut constants: &[Constant],
    mut exponents: &[f64],
) -> Tokens<'a> {
    while let [constant, rest @ ..] = constants {
        if constant.is_float {
            return real;
        }
        if constant.is_huge {
            whole = Tokens::Refused("overflow: a constant in a table of integers must fit `i128`");
        }
        constants = rest;
    }
    while let [exponent, rest @ ..] = exponents {
        if needs_float(*exponent) {
            return real;
        }
        exponents = rest;
    }
    whole
}

/// The value of an exponent that does not depend on an index. Like a literal exponent, it is computed in floats even
/// in a table of integers, so `1/2` is a half.
pub const fn constant_exponent(tokens: &[Token<f64>]) -> f64 {
    match Walk::<f64>::new(tokens, &[], &mut [Slot::new(0.0); MAX_DEPTH]).run_const(Mode::Plain) {
        Ok(value) => value,
        Err(_) => f64::NAN,
    }
}

/// Stops `const` evaluation with a table's error.
#[track_caller]
pub const fn or_compile_error<T: Copy>(result: Result<T, &str>) -> T {
    match result {
        Ok(value) => value,
        Err(message) => panic!("{}", message),
    }
}

macro_rules! cast {
    ($($T:ident)*) => {$(
        #[allow(clippy::unnecessary_cast)]
        impl Typed<$T> {
            /// An entry that fits, in the table's own type.
            #[inline]
            pub const fn from_entry(entry: Entry) -> $T {
                match entry {
                    Entry::Whole(value) => value as $T,
                    Entry::Big(value) => value as $T,
                    Entry::Real(value) => value as $T,
                }
            }
        }
    )*};
}
with_numbers!(cast);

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

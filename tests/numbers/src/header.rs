//! Any type in the header: operands convert to it, and every step runs in it.

use fixed::types::I16F16;
use nalgebra::RealField;
use num_bigint::BigInt;
use num_complex::Complex64;
use num_rational::{BigRational, Rational64};
use num_traits::{Float, PrimInt};
use rpn_expr::rpn;
use ruint::aliases::U256;
use rust_decimal::{Decimal, RoundingStrategy};
use std::cell::Cell;
use std::num::{NonZeroU8, Saturating, Wrapping};
use std::ops::{Add, Mul};

#[test]
fn a_generic_float_gives_the_bits_of_the_primitive() {
    fn energy<T: Float>(m: T, v: &T) -> T {
        rpn!(T: let kinetic = 1/2 * m * v^2; if kinetic > 1 { kinetic + 0.1 * pi } else { sqrt(m)^-3 })
    }
    assert_eq!(energy(3.0_f64, &2.1), 0.5 * 3.0 * (2.1 * 2.1) + 0.1 * std::f64::consts::PI);
    assert_eq!(energy(3.0_f32, &2.1), 0.5 * 3.0 * (2.1 * 2.1) + 0.1 * std::f32::consts::PI);
    assert_eq!(energy(4.0_f32, &0.0), 0.125);

    fn soft<T: RealField + Copy>(x: T, y: T) -> T {
        rpn!(T: max(1.5 * x, -2) + hypot(x, 4) * (x < y) + x^y)
    }
    assert_eq!(soft(3.0_f64, 3.5), 4.5 + 5.0 + 3.0_f64.powf(3.5));
}

#[test]
fn an_alias_computes_as_its_primitive_does() {
    type Real = f32;
    type Word = u8;
    let (m, v, n, is_on) = (3_u8, 2.5_f32, 3_u64, true);
    assert_eq!(rpn!(Real: 1/2 * m * v^n + round(v, 0) + is_on), rpn!(f32: 1/2 * m * v^n + round(v, 0) + is_on));
    assert_eq!(rpn!(checked Real: v / (m - 3)), None);
    assert_eq!((rpn!(checked Word: m * 100), rpn!(saturating Word: m^m * 10), rpn!(Word: ceil(m / 2))), (None, 255, 2));
}

#[test]
fn money_is_exact() {
    let (net, vat, rate) = (Decimal::new(1999, 2), 19_u8, Decimal::new(5, 2));
    assert_eq!(rpn!(Decimal: net * (1 + vat / 100)), Decimal::new(237_881, 4));
    assert!(rpn!(Decimal: "net * 0 + 0.1 + 0.2 == 0.3"));
    let away = |x: Decimal| x.round_dp_with_strategy(2, RoundingStrategy::MidpointAwayFromZero);
    assert_eq!(rpn!(Decimal: round(net / 2 - 0.01, 2)), away(Decimal::new(9985, 3)));
    let growth = (0..10).fold(net, |sum, _| sum * (Decimal::ONE + rate));
    let (years, half) = (10_u32, 5_u32);
    assert_eq!(rpn!(checked Decimal: net * (1 + rate)^years), Some(growth));
    assert_eq!(rpn!(Decimal: net * (1 + rate)^(2 * half)), growth);
    assert_eq!(rpn!(Decimal: (1 + 20 * rate)^-half), Decimal::new(3125, 5));
    assert_eq!(rpn!(checked Decimal: net * (1 + rate)^(1000 * years)), None);
    assert_eq!(rpn!(checked Decimal: (rate - rate)^-half), None);
}

#[test]
fn a_decimal_has_its_functions_where_their_trait_is_in_scope() {
    use rust_decimal::MathematicalOps;
    let x = Decimal::new(625, 2);
    assert_eq!(rpn!(Decimal: sqrt(x) + x^0.3), x.sqrt().unwrap() + x.powd(Decimal::new(3, 1)));
    assert!(crate::panic_of(|| rpn!(Decimal: sqrt(-x))).contains("`sqrt`"));
}

#[test]
fn a_fractional_exponent_is_never_cut() {
    let x = Rational64::new(9, 4);
    assert!(crate::panic_of(|| rpn!(Rational64: x^(1/2))).contains("whole"));
    let (n, back) = (BigInt::from(2), -1_i8);
    assert!(crate::panic_of(|| rpn!(BigInt: n^back)).contains("negative power"));
    assert_eq!(rpn!(checked BigInt: n^-2), None);
}

#[test]
fn wide_integers_take_narrow_operands() {
    let (amount, x, y, digits) = (10_000_u64, U256::from(45_851_931_234_u64), 125_682_033_533_u128, 40_u8);
    assert_eq!(rpn!(checked U256: amount * 997 * y / (x * 1000 + amount * 997)), Some(U256::from(27_328)));
    let ten = U256::from(10);
    assert_eq!(rpn!(ruint::aliases::U256: amount * 10^digits), U256::from(amount) * ten.pow(U256::from(40)));
    assert_eq!(rpn!(checked U256: 10^(digits - 18)), Some(ten.pow(U256::from(22))));
    assert_eq!(rpn!(checked U256: 10^(2 * digits)), None);
    assert_eq!(rpn!(U256: (1 << 200) | (x >> digits) & 0xFF), U256::from(1) << 200);
    assert_eq!((rpn!(wrapping U256: x - x - 1), rpn!(saturating U256: 1 - x)), (U256::MAX, U256::ZERO));
    let owed = -5_i64;
    assert_eq!(rpn!(checked U256: x + owed), None);
    assert_eq!(rpn!(primitive_types::U256: amount * 10^digits), primitive_types::U256::exp10(44));
}

#[test]
fn ratios_complex_and_fixed_numbers() {
    let (x, n) = (Rational64::new(1, 6), 3_i32);
    assert_eq!(rpn!(Rational64: x + 1/3 + 0.25 * n), Rational64::new(5, 4));
    let big = BigRational::new(1.into(), 6.into());
    assert_eq!(rpn!(BigRational: (big + 1/3)^n), BigRational::new(1.into(), 8.into()));
    let (a, b, c) = (1.0, 2_u8, 5.0_f32);
    assert_eq!(rpn!(Complex64: (-b + sqrt(b^2 - 4 * a * c)) / (2 * a)), (Complex64::from(-16.0).sqrt() - 2.0) / 2.0);
    let i = Complex64::I;
    assert_eq!(rpn!(num_complex::Complex<f64>: i^i), i.powc(i));
    let raw = 200_u8;
    assert_eq!(rpn!(checked I16F16: raw * 0.125 - 40), Some(I16F16::from_num(-15)));
    assert_eq!(rpn!(saturating I16F16: raw^2), I16F16::MAX);
}

#[test]
fn the_standard_wrappers_and_generic_integers() {
    let (x, step, n) = (Wrapping(200_u8), 7_u8, NonZeroU8::new(2).unwrap());
    assert_eq!(rpn!(Wrapping<u8>: x * n + step + 1), Wrapping(152));
    assert_eq!(rpn!(Saturating<i16>: step * 10_000), Saturating(i16::MAX));
    fn percent<T: PrimInt>(part: T, all: T) -> Option<T> {
        rpn!(checked T: all ? part * 100 / all : 0)
    }
    assert_eq!([percent(2_u8, 8), percent(3, 8), percent(3, 0)], [Some(25), None, Some(0)]);
}

#[test]
fn another_macro_may_pass_the_type() {
    macro_rules! double {
        ($T:ty, $x:expr) => {
            rpn!(checked $T: 2 * $x)
        };
    }
    assert_eq!((double!(num_bigint::BigInt, 4_u8), double!(u8, 4_u8)), (Some(BigInt::from(8)), Some(8)));
    let (low, high) = (1, 2);
    const LEAST: i32 = 0;
    assert!(rpn!(LEAST < low ? high > LEAST : false));
}

thread_local!(static CLONES: Cell<u32> = const { Cell::new(0) });

#[derive(Debug, PartialEq, PartialOrd)]
struct Counted(u64);

impl Clone for Counted {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        Self(self.0)
    }
}

impl From<u64> for Counted {
    fn from(value: u64) -> Self {
        Self(value)
    }
}

macro_rules! by_reference {
    ($Trait:ident $method:ident: $($A:ty, $B:ty;)*) => {$(
        impl $Trait<$B> for $A {
            type Output = Counted;
            fn $method(self, other: $B) -> Counted {
                Counted(self.0.$method(other.0))
            }
        }
    )*};
}
by_reference!(Mul mul: &Counted, &Counted; Counted, &Counted; &Counted, Counted; Counted, Counted;);
by_reference!(Add add: Counted, Counted;);

#[test]
fn an_operand_is_cloned_only_where_no_reference_will_do() {
    let (a, pair) = (Counted(2), (Counted(3), ()));
    assert_eq!(rpn!(Counted: let b = a * pair.0; a < b ? 2 * b^3 * a + Counted(1) : 0), Counted(865));
    assert_eq!(CLONES.get(), 0);
    assert_eq!((rpn!(Counted: a + 1), CLONES.get()), (Counted(3), 1));
    assert_eq!(a, Counted(2));
}

#[test]
fn operands_run_in_order() {
    let mut n = BigInt::from(1);
    assert_eq!(rpn!(BigInt: n - { n += 10; 2_u8 } * n), BigInt::from(1 - 2 * 11));
}

#[test]
fn crates_that_no_rung_was_written_for() {
    use bigdecimal::BigDecimal;
    let (price, n, parsed) = (BigDecimal::from(1999), 2_u32, |text: &str| text.parse::<BigDecimal>().unwrap());
    assert_eq!(rpn!(BigDecimal: price * (1 + 0.05)^n + abs(-price)), parsed("4202.8975"));
    let i = ethnum::I256::new(-7);
    assert_eq!(rpn!(checked ethnum::I256: abs(i) * -2 + sign(i) + mod(i, 5) * i^n), Some(ethnum::I256::new(132)));
}

/// What the manual's table says of each crate, where no other test does.
#[test]
fn the_crates_differ_as_the_manual_says() {
    use num_traits::{CheckedAdd, CheckedMul};
    assert_eq!(rpn!(BigInt: sqrt(8)), BigInt::from(2));
    assert_eq!(rpn!(checked Rational64: 1.5 * i64::MAX + 1), None);
    let most = U256::MAX;
    assert_eq!((rpn!(U256: most + 1), rpn!(checked U256: most << 1)), (U256::ZERO, None));
    assert_eq!(rpn!(sign(glam::Vec2::ZERO)), glam::Vec2::ONE);
    assert_eq!(rpn!(checked: glam::UVec2::MAX + glam::UVec2::ONE), None);
    assert_eq!(rpn!(half::f16: sqrt(2.25)), half::f16::from_f32(1.5));
    assert_eq!(rpn!(Saturating<i8>: abs(i8::MIN)), Saturating(127));
}

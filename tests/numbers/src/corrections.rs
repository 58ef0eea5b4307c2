//! What the conformance test cannot see: printed digits, conversions, references, and types with few traits.

use crate::panic_of;
use fixed::types::I16F16;
use num_bigint::BigInt;
use num_complex::Complex64;
use num_rational::Rational32;
use num_traits::Float;
use rpn_expr::rpn;
use ruint::aliases::U256;
use rust_decimal::{Decimal, MathematicalOps};

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

#[test]
fn rounding_a_decimal_adds_no_digit() {
    let shown =
        ["2.345", "-2.345", "2.3500", "2.5", "-0.001"].map(decimal).map(|x| rpn!(Decimal: round(x, 2)).to_string());
    assert_eq!(shown, ["2.35", "-2.35", "2.35", "2.5", "0.00"]);
    assert_eq!(["2.5", "-2.50"].map(decimal).map(|x| rpn!(round(x)).to_string()), ["3", "-3"]);
}

#[test]
fn a_rounded_fixed_point_number_is_the_literal_of_its_digits() {
    let x = I16F16::from_num(1000.347);
    assert_eq!(rpn!(I16F16: round(x, 2)), I16F16::from_num(1000.35));
}

#[test]
fn an_operand_that_from_would_panic_on_has_no_value() {
    let most = (1_u128 << 96) - 1;
    assert_eq!([most, most + 1, u128::MAX].map(|n| rpn!(checked Decimal: n + 0)), [Some(Decimal::MAX), None, None]);
    assert_eq!([-(most as i128), i128::MIN].map(|n| rpn!(checked Decimal: n + 0)), [Some(Decimal::MIN), None]);

    use primitive_types::U256;
    let (a, owed) = (U256::from(7), -1_i64);
    assert_eq!([rpn!(checked U256: a + owed), rpn!(checked U256: a * -1)], [None, None]);
    assert!(panic_of(|| rpn!(U256: a * -1)).contains("`-1` has no value"));
}

#[test]
fn a_primitive_widens_to_the_one_that_a_type_converts_from() {
    macro_rules! converting_from {
        ($($N:ty)*) => {$({
            #[derive(Debug, PartialEq)]
            struct Units($N);
            impl From<$N> for Units {
                fn from(n: $N) -> Self {
                    Self(n)
                }
            }
            let n = 200_u8;
            assert_eq!(rpn!(Units: n), Units(200));
        })*};
    }
    converting_from!(u16 u32 u64 u128 i16 i32 i64 i128);
}

#[test]
fn a_negative_complex_literal_is_on_the_real_axis() {
    let roots = [rpn!(Complex64: sqrt(-4.0)), rpn!(Complex64: sqrt(-(8.0 / 2))), rpn!(Complex64: sqrt(1 / -0.25))];
    assert_eq!(roots, [Complex64::new(0.0, 2.0); 3]);
    assert_eq!(rpn!(Complex64: ln(-pi)).im, std::f64::consts::PI);

    type Real = f64;
    assert!(rpn!(Real: -0.0).is_sign_negative());
}

#[test]
fn references_are_corrected_as_their_values_are() {
    let (five, two, most) = (&U256::from(5), &U256::from(2), &I16F16::MAX);
    assert_eq!([rpn!(checked: five >> 1), rpn!(checked: ceil(five / two))], [2, 3].map(|n| Some(U256::from(n))));
    assert_eq!((rpn!(checked: ceil(most)), rpn!(saturating: ceil(most))), (None, *most));
    assert_eq!(rpn!(saturating: most / I16F16::DELTA), *most);
    let big = &BigInt::from(-7);
    assert_eq!((rpn!(floor(big / 2)), rpn!(checked: sqrt(big))), (BigInt::from(-4), None));
    let ratio = &Rational32::new(2_000_000_001, 1_000_000_000);
    assert_eq!(rpn!(ceil(ratio)), Rational32::from(3));

    fn digits<T: Float>(x: &T, base: T) -> T {
        rpn!(log(x, base))
    }
    assert_eq!(digits(&1000.0, 10.0), 3.0);
}

#[test]
fn a_root_of_a_decimal_is_exact() {
    assert_eq!(["16", "0.25", "1.44"].map(decimal).map(|x| rpn!(x ^ 0.5)), ["4", "0.5", "1.2"].map(decimal));
    assert_eq!(["27", "0.001"].map(decimal).map(|x| rpn!(Decimal: x ^ (1 / 3))), ["3", "0.1"].map(decimal));
    let (x, half) = (decimal("16"), decimal("0.5"));
    let powers = [rpn!(Decimal: x ^ 0.25), rpn!(x ^ 0.25), rpn!(Decimal: x ^ 1.5), rpn!(Decimal: x ^ half)];
    assert_eq!(powers, ["2", "2", "64", "4"].map(decimal));
}

#[test]
fn a_type_that_is_not_clone_keeps_its_functions_in_every_mode() {
    #[derive(Debug, PartialEq)]
    struct Plain(u8);
    impl Plain {
        fn ceil(self) -> u8 {
            self.0
        }
        fn hypot(self, other: Self) -> Self {
            Self(self.0 + other.0)
        }
        fn log(self, base: u32) -> Self {
            Self(self.0.ilog(base as u8) as u8)
        }
    }
    assert_eq!(rpn!(saturating: ceil(Plain(1))), 1);
    assert_eq!(rpn!(checked: log(hypot(Plain(5), Plain(4)), 3)), Some(Plain(2)));
    assert_eq!(rpn!(wrapping Plain: hypot(Plain(1), Plain(2))), Plain(3));
}

#[test]
fn a_type_that_is_inferred_later_still_is() {
    let (x, y) = ("3".parse().unwrap(), "4".parse().unwrap());
    let values: [Option<f64>; 3] = [rpn!(checked: hypot(x, y)), rpn!(checked: log(y, 2)), rpn!(checked: round(x))];
    assert_eq!(values, [Some(5.0), Some(2.0), Some(3.0)]);
}

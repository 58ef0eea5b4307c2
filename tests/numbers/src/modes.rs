//! A mode calls the type's own `checked_`, `wrapping_` and `saturating_` methods.

use fixed::types::I8F8;
use nalgebra::Vector2;
use num_bigint::BigInt;
use num_traits::{CheckedSub, Float, PrimInt};
use rpn_expr::rpn;
use ruint::aliases::U256;
use rust_decimal::{Decimal, MathematicalOps};
use std::time::Duration;

#[test]
fn a_duration_backs_off_until_it_overflows() {
    let (base, jitter) = (Duration::from_millis(100), Duration::from_millis(7));
    for attempt in [0_u32, 3, 31, 32, 40] {
        let by_hand = 2_u32.checked_pow(attempt).and_then(|factor| base.checked_mul(factor)?.checked_add(jitter));
        assert_eq!(rpn!(checked: base * 2^attempt + jitter), by_hand);
        assert_eq!(rpn!(checked: 2^attempt * base + jitter), by_hand);
    }
    assert_eq!(rpn!(saturating: jitter - base), Duration::ZERO);
    assert_eq!(rpn!(saturating: 3 * base / 2), base * 3 / 2);
    assert_eq!(rpn!(checked: min(base / 2, jitter)), Some(jitter));
}

#[test]
fn decimals_fail_where_their_methods_do() {
    let (most, two) = (Decimal::MAX, Decimal::TWO);
    assert_eq!(rpn!(checked: most * two), None);
    assert_eq!(rpn!(checked: two / (two - two)), None);
    assert_eq!(rpn!(checked: -two^3 % (two + two^2)), Some(Decimal::from(-8 % 6)));
    assert_eq!(rpn!(checked: abs(-most)), Some(most));
    assert_eq!(rpn!(saturating: most + two), most);
}

#[test]
fn a_checked_function_is_tried_first() {
    let (two, large) = (Decimal::TWO, Decimal::ONE_THOUSAND);
    assert_eq!(rpn!(checked: exp(large)), None);
    assert_eq!(rpn!(checked: sqrt(-two)), None);
    assert_eq!(rpn!(checked: sqrt(two) + ln(two)), Some(two.sqrt().unwrap() + two.ln()));
    assert_eq!(rpn!(checked: ceil(I8F8::MAX)), None);
    assert_eq!(rpn!(checked: round(Decimal::new(25, 1))), Some(Decimal::from(3)));
}

#[test]
fn a_generic_float_must_stay_finite() {
    fn root<T: Float>(x: T) -> Option<T> {
        rpn!(checked: sqrt(x))
    }
    assert_eq!([4.0, -4.0, f64::INFINITY].map(root), [Some(2.0), None, None]);
}

#[test]
fn unordered_values_give_none() {
    let (v, zero) = (Vector2::new(2.0_f64, -1.0), Vector2::zeros());
    assert_eq!(rpn!(checked: max(v, zero)), None);
}

#[test]
fn wide_integers_have_every_mode() {
    let (most, two, n) = (U256::MAX, U256::from(2), 200_u8);
    assert_eq!(rpn!(checked: most * two / two), None);
    assert_eq!(rpn!(wrapping: most + two), most.wrapping_add(two));
    assert_eq!(rpn!(wrapping: -two % most), two.wrapping_neg() % most);
    assert_eq!(rpn!(saturating: two - most), U256::ZERO);
    assert_eq!(rpn!(checked: two^n), Some(U256::from(1) << 200));
    assert_eq!(rpn!(checked: two^most), None);
    assert_eq!(rpn!(checked: two << n), two.checked_shl(200));
    assert_eq!(rpn!(checked: two << -1), None);
}

#[test]
fn a_method_may_take_a_reference_and_an_operand_may_be_one() {
    fn mix<T: PrimInt>(a: T, b: &T) -> Option<T> {
        rpn!(checked: a * b + a)
    }
    assert_eq!((mix(15_u8, &16), mix(16_u8, &15)), (Some(255), None));
    let (a, b) = (BigInt::from(7), BigInt::ZERO);
    assert_eq!((rpn!(checked: &a / &b), rpn!(checked: &a * &a - b)), (None, Some(BigInt::from(49))));
    let prices = [Decimal::ONE, Decimal::TEN];
    assert_eq!(prices.iter().try_fold(Decimal::ZERO, |sum, price| rpn!(checked: price + sum + price)), Some(22.into()));
}

#[test]
fn a_negation_without_a_method_is_a_subtraction() {
    fn negated<T: CheckedSub + Copy + PartialOrd>(x: T) -> [Option<T>; 2] {
        [rpn!(checked: -x), rpn!(checked: abs(x))]
    }
    for x in i8::MIN..=i8::MAX {
        assert_eq!(negated(x), [x.checked_neg(), x.checked_abs()]);
    }

    let (big, price) = (&BigInt::from(-7), &Decimal::TEN);
    assert_eq!([rpn!(checked: -big), rpn!(checked: abs(big))], [Some(7.into()), Some(7.into())]);
    assert_eq!(rpn!(checked: -price), Some(-Decimal::TEN));
}

#[test]
fn a_users_type_needs_only_the_methods_that_are_used() {
    #[derive(Debug, PartialEq)]
    struct Sats(u64);
    impl Sats {
        fn checked_add(self, other: Self) -> Result<Self, &'static str> {
            self.0.checked_add(other.0).map(Self).ok_or("too many")
        }
        fn checked_mul(self, n: u64) -> Option<Self> {
            self.0.checked_mul(n).map(Self)
        }
    }
    assert_eq!(rpn!(checked: Sats(5) * 3 + Sats(1)), Some(Sats(16)));
    assert_eq!(rpn!(checked: 3 * Sats(5)), Some(Sats(15)));
    assert_eq!(rpn!(checked: Sats(u64::MAX) + Sats(1)), None);
}

#[test]
fn a_division_without_a_method_keeps_its_type() {
    let n = ethnum::U256::new(9);
    assert_eq!(rpn!(saturating: n / n - n), 0);
    let (price, three, delay) = (&Decimal::TEN, &Decimal::from(3), &Duration::from_secs(9));
    assert_eq!(rpn!(saturating: price % three + price / three), Decimal::ONE + price / three);
    assert_eq!(rpn!(saturating: delay / 2), Duration::from_millis(4500));
    #[derive(Clone, Debug, PartialEq)]
    struct Ticks(u32);
    macro_rules! divisors {
        ($($N:ty)*) => {$(impl std::ops::Div<$N> for Ticks {
            type Output = Self;
            fn div(self, n: $N) -> Self {
                Self(self.0 / n as u32)
            }
        })*};
    }
    divisors!(i32 u8);
    impl Ticks {
        fn saturating_sub(self, other: Self) -> Self {
            Self(self.0.saturating_sub(other.0))
        }
    }
    assert_eq!(rpn!(saturating: Ticks(9) / 2 - Ticks(1)), Ticks(3));
}

#[test]
fn a_primitive_is_lent_from_either_side_to_a_method_that_borrows_it() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Ticks(u8);

    impl Ticks {
        fn checked_mul(self, n: &u8) -> Option<Self> {
            self.0.checked_mul(*n).map(Self)
        }
    }

    let (period, few, many) = (Ticks(100), 2_u8, 3_u8);
    assert_eq!([rpn!(checked: period * few), rpn!(checked: few * period)], [Some(Ticks(200)); 2]);
    assert_eq!([rpn!(checked: period * many), rpn!(checked: many * period)], [None; 2]);
}

#[test]
fn a_negation_without_a_method_wraps_as_its_subtraction_does() {
    fn negated<T: num_traits::WrappingSub + Copy + PartialOrd>(x: T) -> [T; 2] {
        [rpn!(wrapping: -x), rpn!(wrapping: abs(x))]
    }
    for x in i8::MIN..=i8::MAX {
        assert_eq!(negated(x), [x.wrapping_neg(), x.wrapping_abs()]);
    }
}

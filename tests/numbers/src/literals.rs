//! A literal never becomes another number.

use crate::panic_of;
use fixed::types::{I8F8, I16F0};
use half::f16;
use num_bigint::{BigInt, BigUint};
use num_rational::{BigRational, Rational32, Rational64};
use num_traits::{Float, FromPrimitive, Num, PrimInt};
use rpn_expr::rpn;
use ruint::aliases::{U128, U256};
use rust_decimal::Decimal;

#[test]
fn an_exact_type_gets_every_digit() {
    assert_eq!(rpn!(Decimal: 0.1234567890123456789012).to_string(), "0.1234567890123456789012");
    assert_eq!(rpn!(Decimal: "1_0.50").to_string(), "10.50");
    assert_eq!(rpn!(Rational64: -1.25e-3), Rational64::new(-1, 800));
    assert_eq!(rpn!(BigRational: 1e-50), BigRational::new(1.into(), BigInt::from(10).pow(50)));
    let long = "123456789012345678901234567890123456789012345678901";
    assert_eq!(rpn!(BigInt: "123456789012345678901234567890123456789012345678901").to_string(), long);
    assert_eq!(rpn!(U256: 1e60), U256::from(10).pow(U256::from(60)));
    assert_eq!(rpn!(BigInt: -2^127), BigInt::from(i128::MIN));
    assert_eq!(rpn!(BigUint: 0xFFFF_FFFF_FFFF_FFFF_FFFF_FFFF_FFFF_FFFF), BigUint::from(u128::MAX));
}

#[test]
fn pi_has_as_many_digits_as_the_type() {
    assert_eq!(rpn!(Decimal: pi).to_string(), "3.1415926535897932384626433833");
    assert_eq!(rpn!(I8F8: pi), I8F8::PI);
    assert_eq!(rpn!(Rational32: pi), Rational32::new(314_159_265, 100_000_000));
    assert_eq!(rpn!(checked BigInt: pi), None);
}

#[test]
fn one_that_the_type_cannot_hold_is_named() {
    let n = BigInt::from(2);
    assert!(panic_of(|| rpn!(BigInt: n * 0.5)).contains("`0.5` has no value in `BigInt`"));
    assert!(panic_of(|| rpn!(BigInt: 3/2 * n)).contains("`3/2`"));
    assert!(panic_of(|| rpn!(BigUint: -1)).contains("`-1`"));
    assert!(panic_of(|| rpn!(U256: 1.5)).contains("`1.5`"));
    assert!(panic_of(|| rpn!(U128: 1e40)).contains("`1e40`"));
    assert!(panic_of(|| rpn!(Decimal: 1e-30)).contains("`1e-30`"));
    assert!(panic_of(|| rpn!(Decimal: 1e30)).contains("`1e30`"));
    assert_eq!([rpn!(checked I8F8: 200), rpn!(checked I8F8: 0.0001)], [None, None]);
    assert_eq!([rpn!(checked I16F0: 7.5), rpn!(checked I16F0: 1e3)], [None, Some(I16F0::from_num(1000))]);
}

#[test]
fn a_generic_type_is_asked_at_run_time() {
    fn float<T: Float>() -> [Option<T>; 3] {
        [rpn!(checked T: 70_000), rpn!(checked T: 1e-10), rpn!(checked T: 0.1)]
    }
    assert_eq!(float::<f16>(), [None, None, Some(f16::from_f64(0.1))]);
    assert_eq!(float::<f32>(), [Some(70_000.0), Some(1e-10), Some(0.1)]);

    fn integer<T: PrimInt>() -> [Option<T>; 4] {
        [rpn!(checked T: 300), rpn!(checked T: 100.5), rpn!(checked T: 1/2), rpn!(checked T: 1e2)]
    }
    assert_eq!(integer::<u8>(), [None, None, None, Some(100)]);

    fn any<T: Num + FromPrimitive>() -> Option<T> {
        rpn!(checked T: 2.5)
    }
    assert_eq!((any::<i32>(), any::<f64>(), any::<Decimal>()), (None, Some(2.5), Some(Decimal::new(25, 1))));
}

#[test]
#[allow(clippy::excessive_precision)]
fn a_decimal_is_rounded_once() {
    fn near_a_tie<T: Float>() -> T {
        rpn!(T: 1.00000005960464477539062500001)
    }
    assert_eq!(near_a_tie::<f32>(), 1.000_000_059_604_644_775_390_625_000_01);
    assert_eq!(near_a_tie::<f64>(), 1.000_000_059_604_644_775_390_625_000_01);
}

#[test]
fn a_float_that_is_ord_is_still_a_float() {
    use ordered_float::{NotNan, OrderedFloat};
    use std::{f32, f64};
    let doubles = [rpn!(OrderedFloat<f64>: pi), rpn!(OrderedFloat<f64>: 1e-320), rpn!(OrderedFloat<f64>: 1e300)];
    assert_eq!(doubles.map(|made| made.0), [f64::consts::PI, 1e-320, 1e300]);
    assert_eq!([rpn!(NotNan<f32>: pi), rpn!(NotNan<f32>: 0.0)].map(NotNan::into_inner), [f32::consts::PI, 0.0]);
    assert_eq!([rpn!(checked NotNan<f32>: 1e300), rpn!(checked NotNan<f32>: 1e-300)], [None, None]);
}

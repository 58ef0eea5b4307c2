//! `wide -> narrow`: a formula computes in one type and gives another.

use rpn_expr::rpn;
use std::panic::catch_unwind;

/// Compares every mode with `TryFrom` and `as`, at the limits of both types.
macro_rules! compare {
    ($($Wide:ident: $($Narrow:ident)*;)*) => {$($(
        let limits = [$Narrow::MIN as $Wide, $Narrow::MAX as $Wide, 0, $Wide::MIN, $Wide::MAX];
        for x in limits.into_iter().flat_map(|x| [x.wrapping_sub(1), x, x.wrapping_add(1)]) {
            let exact = $Narrow::try_from(x).ok();
            assert_eq!(rpn!(checked $Wide -> $Narrow: x), exact);
            assert_eq!(catch_unwind(|| rpn!($Wide -> $Narrow: x)).ok(), exact);
            assert_eq!(rpn!(wrapping $Wide -> $Narrow: x), x as $Narrow);
            assert_eq!(rpn!(saturating $Wide -> $Narrow: x), exact.unwrap_or(if x > 0 { $Narrow::MAX } else { $Narrow::MIN }));
        }
    )*)*};
}

#[test]
fn each_mode_treats_an_integer_as_the_standard_library_does() {
    compare! {
        u128: u64 i64 i128 u8 usize;
        i128: u128 i64 u8;
        i16: u8 i8 u16 u64;
        u8: i8 i32;
    }
}

#[test]
fn a_float_fits_up_to_the_last_value_that_the_integer_holds() {
    let to_i64 = |x: f64| rpn!(checked f64 -> i64: floor(x));
    let edge = 2_f64.powi(63);
    assert_eq!(
        [edge, edge.next_down(), -edge, (-edge).next_down()].map(to_i64),
        [None, Some(i64::MAX - 1023), Some(i64::MIN), None]
    );
    let to_u8 = |x: f32| rpn!(checked f32 -> u8: round(x));
    assert_eq!([-0.4, -0.5, 255.4, 255.5, f32::NAN].map(to_u8), [Some(0), None, Some(255), None, None]);
    let x = f32::NAN;
    assert!(catch_unwind(|| rpn!(f32 -> u8: round(x))).is_err());
}

#[test]
fn a_float_saturates_as_a_cast_does() {
    let level = |x: f32| rpn!(saturating f32 -> u8: round(255 * x));
    assert_eq!([0.5, -1.0, 7.0, f32::NAN, f32::MAX].map(level), [128, 0, 255, 0, 255]);
}

#[test]
fn a_rounding_may_stand_inside_steps_that_only_choose() {
    let x = 2.6;
    assert_eq!(rpn!(f64 -> i8: let n = round(x); x > 0 ? clamp(n, -1, 2 * 50) : max(floor(x), 1)), 3);
    assert_eq!(rpn!(f64 -> u8: x > 1), 1);
}

#[test]
fn a_float_result_is_rounded_once() {
    let (x, n) = (1e300, u64::MAX);
    assert_eq!(rpn!(f64 -> f32: x * 3 / x / 10), 0.3_f32);
    assert_eq!((rpn!(checked f64 -> f32: x), rpn!(f64 -> f32: x)), (None, f32::INFINITY));
    assert_eq!(rpn!(u128 -> f64: n + 1), 2_f64.powi(64));
}

#[test]
fn it_is_const_and_may_be_proven() {
    const fn fee(amount: u64, bps: u16) -> u64 {
        rpn!(u128 -> u64: amount * bps / 10_000 where amount: u64, bps in 0..=10_000)
    }
    const fn drop(a: u8, b: u8) -> u8 {
        rpn!(saturating i16 -> u8: a - b where a in 0..=100, b: u8, return in 0..=100)
    }
    const fn level(x: f32) -> u8 {
        rpn!(const f32 -> u8: round(255 * x) where x in 0..=1)
    }
    assert_eq!(const { (fee(u64::MAX, 10_000), drop(3, 200), level(0.5)) }, (u64::MAX, 0, 128));
}

#[test]
fn an_operand_can_still_leave_a_loop() {
    let mut results = Vec::new();
    for x in [1_u8, 200, 0] {
        results.push(rpn!(checked u16 -> u8: 2 * { if x == 0 { break } else { x } }));
    }
    assert_eq!(results, [Some(2), None]);
}

#[test]
fn a_files_functions_give_it_and_compute_with_the_wide_type() {
    mod wide {
        rpn_expr::include_formulas!(checked u64 -> u16: "tests/files/wide.rpn");
    }
    mod levels {
        rpn_expr::include_formulas!(saturating f32 -> u8: "tests/files/levels.rpn");
    }
    assert_eq!([wide::share(100_000, 500_000), wide::share(100_000, 700_000)], [Some(50_000_u16), None]);
    assert_eq!((wide::twice(30_000), wide::is_large(2), wide::UNIT), (Some(60_000), Some(false), 1_000_000_u64));
    assert_eq!((levels::level(2.0), levels::FORMULAS[0].1.eval(&[2.0])), (255, Ok(510.0)));
}

//! A warning on ordinary code is a fault, and so is one on a spelling that a warning offers.

#![deny(warnings)]

use rpn_expr::rpn;

#[test]
fn a_power_that_shows_itself_is_quiet() {
    const BASE: u32 = 3;
    let (x, y, n, k) = (3.0, 2.0, 2_u32, 3_u32);
    assert_eq!([rpn!(x ^ y), rpn!(x ^ n), rpn!(f64: k^n)], [9.0; 3]);
    assert_eq!(
        [rpn!(BASE ^ n), rpn!(3_u32 ^ n), rpn!(pow(k, n)), rpn!(k ^ n + 0), rpn!(saturating: k^n), rpn!(k ^ 2)],
        [9; 6]
    );
    assert_eq!((rpn!(xor(k, n)), rpn!(postfix: k n ^)), (1, 9));
}

#[test]
fn a_type_that_is_inferred_later_is_left_alone() {
    let (power, differs) = (|a, b| rpn!(a ^ b), |a, b| rpn!(a == !b));
    assert_eq!((power(2.0_f32, 3.0_f32), differs(true, false)), (8.0, true));
}

#[test]
fn not_as_a_condition_is_quiet() {
    const fn differs(a: bool, b: &bool) -> bool {
        rpn!(a == !b)
    }
    let (k, m, on) = (5_u8, 250_u8, true);
    assert!(rpn!(!k ? false : !k == !m) && rpn!(m == ~k) && rpn!(m != (k == 0)) && rpn!(u8: k != !on));
    assert!(differs(true, &false) && !rpn!(!k));
}

#[test]
fn a_cast_with_one_reading_is_quiet() {
    let x = 5_i32;
    assert_eq!((rpn!(-x as f64), rpn!(i64: -(x as u32)), rpn!((-x) as u8)), (-5.0, -5, 251));
}

#[test]
fn a_quotient_that_keeps_something_is_quiet() {
    const N: usize = 20;
    let raw = 4095_u16;
    assert_eq!(
        (rpn!([u8; 100]: |i| (i / 10) * 16 + i % 10)[42], rpn!([u8; N]: |i| i / 10 + 255 * i / N)[10]),
        (66, 128)
    );
    assert_eq!(
        (rpn!([u8; 256]: |i| round(255 * (i / 255)^2))[128], rpn!(u32: raw * 3300 / 4095 where raw in 0..4096)),
        (64, 3300)
    );
}

#[test]
#[allow(deprecated)]
fn what_is_warned_of_keeps_its_value_in_const_too() {
    const fn is_inverse(a: u8, b: u8) -> bool {
        rpn!(a == !b)
    }
    let (a, b, x) = (3_u8, 2_u8, -5_i8);
    assert_eq!((is_inverse(0, 7), rpn!(a ^ b), rpn!(i64: -x as u8)), (true, 9, -251));
}

#[test]
fn a_cast_under_checked_is_quiet_if_it_loses_nothing_or_is_meant_to() {
    let (a, b) = (900, 2_u8);
    assert_eq!(rpn!(checked: (a - 2) as i64 * 3), Some(2694));
    assert_eq!(rpn!(checked f64: (b * 200) as f32), Some(400.0));
    assert_eq!(rpn!(checked: ((a * 2) & 0xFF) as u8), Some(8));
    assert_eq!(rpn!(saturating: (a > 2) as u8 + b), 3);
    assert_eq!(rpn!(wrapping: (a * 2) as u8), 8);
}

#[test]
fn a_cast_of_a_value_that_plainly_fits_is_quiet() {
    let (a, wide, signed) = (u32::MAX, u64::MAX, i32::MIN);
    assert_eq!(rpn!(checked u32: (a / 16777216) as u8 + 1), Some(256));
    assert_eq!(rpn!(checked: (a / 16777216) as u8), Some(255));
    assert_eq!(rpn!(saturating u64: (wide / 2**32) as u32), u32::MAX.into());
    assert_eq!(rpn!(checked i32: (signed / 65536) as i16), Some(-32768));
    assert_eq!(rpn!(checked u32: (a % 10 + 48) as u8 + ((a >> 28) * 17) as u8), Some(53 + 255));
    assert_eq!(rpn!(checked u32: (a > 9 ? 200 : floor(log2(a))) as u8), Some(200));
}

#[test]
fn a_quotient_before_a_cast_is_quiet_if_rust_would_give_the_same() {
    let (n, x) = (7_i32, 7.0_f32);
    assert_eq!(
        [rpn!(f64: (x / 2) as f64), rpn!(f64: n as f64 / 2), rpn!(f64: n / 2), rpn!(f64: (n / 2.0) as f32)],
        [3.5; 4]
    );
    assert_eq!(
        [rpn!(f64: trunc(n / 2) as f64), rpn!(f64: (n / 2) as i32), rpn!((n / 2) as f64), rpn!(f64: (6 / 2) as f64)],
        [3.0; 4]
    );
    assert_eq!(rpn!(f64: (n / x) as f32), 1.0);
}

#[test]
fn a_leading_zero_is_quiet_unless_it_could_be_an_octal_mask() {
    let mode = 1023_u32;
    assert_eq!(
        [rpn!(mode & 0o777), rpn!(mode & 777), rpn!(mode & 007), rpn!(mode >> 08), rpn!(mode - 0777)],
        [511, 777, 7, 3, 246]
    );
}

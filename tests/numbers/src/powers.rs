//! Powers with no type in the header.

use glam::Vec2;
use nalgebra::DMatrix;
use ndarray::array;
use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::Float;
use rpn_expr::rpn;
use rust_decimal::{Decimal, MathematicalOps};

#[test]
fn a_whole_power_does_not_move_its_base() {
    let n = BigInt::from(3);
    assert_eq!((rpn!(n ^ 2), rpn!(n ^ 77), rpn!(checked: (&n) ^ 5)), (n.pow(2), n.pow(77), Some(n.pow(5))));
    let (a, b) = (array![1.0_f64, 2.0], array![3.0, 5.0]);
    assert_eq!(rpn!(((&a - &b) ^ 2).sum() / 2), 6.5);
    let m = DMatrix::from_row_slice(2, 2, &[1, 1, 1, 0]);
    assert_eq!(rpn!(m ^ 3), &m * &m * &m);
}

#[test]
fn a_constant_that_needs_dropping_lives_through_its_power() {
    #[allow(non_upper_case_globals)]
    const zero: BigInt = BigInt::ZERO;
    assert_eq!([rpn!(zero ^ 2 + 1), rpn!(zero ^ 3 + 1), rpn!(BigInt: zero ^ 2 + 1)], [1, 1, 1].map(BigInt::from));
}

#[test]
fn a_generic_base_needs_only_clone() {
    fn cube<T: Clone + std::ops::Mul<Output = T>>(x: T) -> T {
        rpn!(x ^ 3)
    }
    fn square<T: Clone + std::ops::Mul<Output = U>, U>(x: T) -> U {
        rpn!(x ^ 2)
    }
    assert_eq!(cube(BigInt::from(-4)), BigInt::from(-64));
    assert_eq!(square(BigInt::from(-4)), BigInt::from(16));
}

#[test]
fn any_other_power_is_powi_or_powf() {
    fn both<T: Float>(x: T, y: T, n: u8) -> [T; 2] {
        [rpn!(pow(x, y)), rpn!(pow(x, n))]
    }
    assert_eq!(both(1.1_f64, 0.3, 9), [1.1_f64.powf(0.3), 1.1_f64.powi(std::hint::black_box(9))]);
    let (z, v, d, n) = (Complex64::new(1.0, 2.0), Vec2::new(2.0, 3.0), Decimal::new(15, 1), -3_i64);
    assert_eq!((rpn!(z ^ 0.3), rpn!(pow(z, n))), (z.powf(0.3), z.powi(-3)));
    assert_eq!((rpn!(v ^ 2.2), rpn!(pow(d, n))), (v.powf(2.2), d.powi(n)));
}

#[test]
fn an_exponent_is_never_cut_down() {
    let (z, n) = (Complex64::ONE, 1_u64 << 32);
    assert!(crate::panic_of(|| rpn!(pow(z, n))).contains("does not fit"));
}

#[test]
fn a_power_of_a_literal_never_wraps_beside_a_wider_type() {
    let (u, few, many) = (primitive_types::U256::from(3), 9_u8, 40_u8);
    assert_eq!(rpn!(u * 10 ^ few), u * 1_000_000_000);
    // A debug build stops at the power itself.
    assert!(crate::panic_of(|| rpn!(u * 10 ^ many)).contains("overflow"));
    assert!(crate::panic_of(|| rpn!(let scale = 5 * 10 ^ few; u + scale)).contains("overflow"));
}

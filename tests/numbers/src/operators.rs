//! Other crates' number types work through their operator traits.

use glam::Vec3;
use num_complex::Complex;
use rpn_expr::{functions, rpn};
use rust_decimal::Decimal;
use uom::si::f64::{Energy, Mass, Velocity};
use uom::si::{energy::joule, mass::kilogram, velocity::meter_per_second};

#[test]
fn complex_numbers() {
    let (z, c) = (Complex::new(1.0, 2.0), Complex::new(0.5, 0.0));
    assert_eq!(rpn!(z ^ 2 + 2.0 * c - z ^ 3 / z), Complex::new(1.0, 0.0));
}

#[test]
fn vectors() {
    let (start, velocity, gravity, t) = (Vec3::ZERO, Vec3::X, Vec3::new(0.0, -10.0, 0.0), 2.0_f32);
    assert_eq!(rpn!(start + velocity * t + 0.5 * gravity * t ^ 2), Vec3::new(2.0, -20.0, 0.0));
    assert_eq!(rpn!(1 / 2 * (velocity * 4.0).length()), 2.0);
}

#[test]
fn decimals() {
    let (price, rate, floor) = (Decimal::new(1999, 2), Decimal::new(11, 1), Decimal::ZERO);
    assert_eq!(rpn!(max(price * rate ^ 2 - price, floor)).to_string(), "4.1979");
}

#[test]
fn units_change_with_each_step() {
    let (m, v) = (Mass::new::<kilogram>(3.0), Velocity::new::<meter_per_second>(2.0));
    let energy: Energy = rpn!(0.5 * m * v ^ 2);
    assert_eq!(energy.get::<joule>(), 6.0);
}

#[test]
fn a_users_type_can_join_in_functions_and_powers() {
    /// A value and its derivative.
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Dual(f64, f64);
    impl functions::Sqrt for Dual {
        fn sqrt(self) -> Self {
            Self(self.0.sqrt(), self.1 / (2.0 * self.0.sqrt()))
        }
    }
    impl functions::Pow<f64> for Dual {
        fn pow(self, n: f64) -> Self {
            Self(self.0.powf(n), n * self.0.powf(n - 1.0) * self.1)
        }
    }
    let x = Dual(16.0, 1.0);
    assert_eq!(rpn!(sqrt(x) ^ 1.5), Dual(8.0, 0.375));
}

#[test]
fn our_number_trait_shares_no_name_with_num_traits() {
    use num_traits::{ConstOne, ConstZero, FromPrimitive, ToPrimitive};

    fn names<T: rpn_expr::Number + ConstZero + ConstOne + ToPrimitive + FromPrimitive>(x: T) -> [Option<f64>; 5] {
        let made = [T::from_f64(2.0), T::from_i128(x.to_i128().unwrap())].map(|made| made?.to_f64());
        [T::ZERO.to_f64(), T::ONE.to_f64(), x.to_f64(), made[0], made[1]]
    }
    assert_eq!(names(7_u8), [0.0, 1.0, 7.0, 2.0, 7.0].map(Some));
}

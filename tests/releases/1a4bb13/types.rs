//! Formulas on types that are not primitive, or are not named as one.

use num_traits::{Float, FromPrimitive, Num, PrimInt};
use rpn_expr::rpn;
use std::num::{Saturating, Wrapping};
use std::ops::{Add, Mul, Sub};
use std::time::Duration;

/// A type with operators, a conversion and some methods. It is not `Copy`.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
struct Count(u64);

impl From<u64> for Count {
    fn from(value: u64) -> Self {
        Self(value)
    }
}

macro_rules! arithmetic {
    ($($Trait:ident $plain:ident $checked:ident $wrapping:ident $saturating:ident;)*) => {$(
        impl $Trait for Count {
            type Output = Self;
            fn $plain(self, other: Self) -> Self {
                Self(self.0.$plain(other.0))
            }
        }
        #[allow(dead_code)]
        impl Count {
            fn $checked(self, other: Self) -> Option<Self> {
                self.0.$checked(other.0).map(Self)
            }
            fn $wrapping(self, other: Self) -> Self {
                Self(self.0.$wrapping(other.0))
            }
            fn $saturating(self, other: Self) -> Self {
                Self(self.0.$saturating(other.0))
            }
        }
    )*};
}
arithmetic! {
    Add add checked_add wrapping_add saturating_add;
    Sub sub checked_sub wrapping_sub saturating_sub;
    Mul mul checked_mul wrapping_mul saturating_mul;
}

#[test]
fn a_type_of_the_user_in_the_header() {
    let (n, small) = (Count(5), 3_u64);
    assert_eq!(rpn!(Count: let d = n - small; d^3 + 2 * n), Count(18));
    assert_eq!(rpn!(self::Count: n > 4 ? max(n, 7) : 0), Count(7));
    assert_eq!([rpn!(checked Count: n * n + 1), rpn!(checked Count: small - n)], [Some(Count(26)), None]);
    assert_eq!([rpn!(wrapping Count: n - 6), rpn!(saturating Count: n - 6)], [Count(u64::MAX), Count(0)]);
    assert_eq!(n, Count(5));
}

#[test]
fn a_type_of_the_user_with_no_header() {
    #[derive(Debug, PartialEq)]
    struct Cents(u64);
    impl Cents {
        fn checked_mul(self, count: u64) -> Option<Self> {
            self.0.checked_mul(count).map(Self)
        }
        fn checked_sub(&self, other: &Self) -> Result<Self, ()> {
            self.0.checked_sub(other.0).map(Self).ok_or(())
        }
    }
    struct Area(f64);
    impl Area {
        fn sqrt(self) -> f64 {
            self.0.sqrt()
        }
    }
    assert_eq!([rpn!(checked: Cents(250) * 3), rpn!(checked: Cents(1) - Cents(2))], [Some(Cents(750)), None]);
    assert_eq!(rpn!(sqrt(Area(9.0))), 3.0);
    assert_eq!(rpn!(Count(3) ^ 2 + min(Count(1), Count(2))), Count(10));
}

#[test]
fn a_generic_type_in_the_header() {
    fn energy<T: Float>(m: T, v: &T) -> T {
        rpn!(T: 1/2 * m * v^2 + sqrt(m + 1) + 0.25)
    }
    fn percent<T: PrimInt>(part: T, all: T) -> Option<T> {
        rpn!(checked T: all ? part * 100 / all : 0)
    }
    fn odd<T: Copy + Num + FromPrimitive>(n: T) -> T {
        rpn!(T: 2 * n + 1)
    }
    assert_eq!((energy(3.0_f32, &2.0), energy(3.0_f64, &2.0)), (8.25, 8.25));
    assert_eq!([percent(2_u8, 8), percent(3, 8), percent(3, 0)], [Some(25), None, Some(0)]);
    assert_eq!((odd(3_i16), odd(0.5)), (7, 2.0));
}

#[test]
fn aliases_and_the_standard_library() {
    type Real = f32;
    type Word = u8;
    macro_rules! double {
        ($T:ty, $x:expr) => {
            rpn!(checked $T: 2 * $x)
        };
    }
    let (n, x) = (3_u8, Wrapping(200_u8));
    assert_eq!((rpn!(Real: 1/2 * n), rpn!(Word: ceil(n / 2)), rpn!(checked Word: n * 100)), (1.5, 2, None));
    assert_eq!((double!(u16, n), double!(Count, 3_u64)), (Some(6), Some(Count(6))));
    assert_eq!(rpn!(Wrapping<u8>: x * 2 + n), Wrapping(147));
    assert_eq!(rpn!(Saturating<i16>: n * 20_000), Saturating(i16::MAX));

    let (base, attempt) = (Duration::from_millis(100), 3);
    assert_eq!(rpn!(checked: base * 2^attempt + base), Some(Duration::from_millis(900)));
    assert_eq!((rpn!(saturating: base - 2 * base), rpn!(base * 10)), (Duration::ZERO, Duration::from_secs(1)));
}

//! A quotient, root or logarithm of integers, rounded from its true value. Nothing overflows on the way.
//!
//! Each is a function of its own, so that a program links only those that it calls, however little it is optimised.

use super::Arithmetic;
use crate::error::Fault;
use crate::operator::Operator;
use crate::with_integers;

/// The ways to round a quotient.
#[derive(Clone, Copy, Debug)]
enum Rounding {
    Floor,
    Ceil,
    Round,
    Trunc,
}

impl Rounding {
    #[inline(always)]
    const fn of(operator: Operator) -> Self {
        match operator {
            Operator::Floor => Self::Floor,
            Operator::Ceil => Self::Ceil,
            Operator::Round => Self::Round,
            Operator::Trunc => Self::Trunc,
            _ => panic!("not a rounding"),
        }
    }
}

macro_rules! integers {
    ($($T:ident)*) => {$(
        #[allow(unused_comparisons, clippy::absurd_extreme_comparisons)]
        impl Arithmetic<$T> {
            /// Rounds `a / b`, given its truncated value in some mode. It panics unless `rounding` is one of the four roundings.
            #[inline(always)]
            pub const fn rounded_div(rounding: Operator, a: $T, b: $T, quotient: Result<$T, Fault>) -> Result<$T, Fault> {
                match quotient {
                    Ok(truncated) => Ok(Self::round_quotient(Rounding::of(rounding), a, b, truncated)),
                    fault => fault,
                }
            }

            /// A rounded quotient that panics where Rust's `/` does.
            #[inline(always)]
            #[track_caller]
            pub const fn plain_rounded_div(rounding: Operator, a: $T, b: $T) -> $T {
                Self::round_quotient(Rounding::of(rounding), a, b, a / b)
            }

            #[inline(always)]
            const fn round_quotient(rounding: Rounding, a: $T, b: $T, truncated: $T) -> $T {
                let remainder = a.wrapping_rem(b).abs_diff(0);
                let is_negative: bool = (a < 0) != (b < 0);
                let away_from_zero: bool = match rounding {
                    Rounding::Floor => remainder != 0 && is_negative,
                    Rounding::Ceil => remainder != 0 && !is_negative,
                    Rounding::Round => remainder >= b.abs_diff(0) - remainder,
                    Rounding::Trunc => false,
                };
                // This cannot overflow: if there is a remainder, the divisor's size is at least 2.
                if is_negative { truncated - away_from_zero as $T } else { truncated + away_from_zero as $T }
            }

            /// `floor(sqrt(a))`
            #[inline(always)]
            pub const fn floor_sqrt(a: $T) -> Result<$T, Fault> {
                if a < 0 { Err(Fault::Domain) } else { Ok(a.isqrt()) }
            }

            /// `ceil(sqrt(a))`
            #[inline(always)]
            pub const fn ceil_sqrt(a: $T) -> Result<$T, Fault> {
                if a < 0 { Err(Fault::Domain) } else { Ok(if a > 0 { (a - 1).isqrt() + 1 } else { 0 }) }
            }

            /// `floor(log2(a))`
            #[inline(always)]
            pub const fn floor_log2(a: $T) -> Result<$T, Fault> {
                if a <= 0 { Err(Fault::Domain) } else { Ok(a.ilog2() as $T) }
            }

            /// `ceil(log2(a))`
            #[inline(always)]
            pub const fn ceil_log2(a: $T) -> Result<$T, Fault> {
                if a <= 0 { Err(Fault::Domain) } else { Ok(($T::BITS - (a - 1).leading_zeros()) as $T) }
            }

            /// `floor(log10(a))`
            #[inline(always)]
            pub const fn floor_log10(a: $T) -> Result<$T, Fault> {
                if a <= 0 { Err(Fault::Domain) } else { Ok(a.ilog10() as $T) }
            }

            /// `ceil(log10(a))`
            #[inline(always)]
            pub const fn ceil_log10(a: $T) -> Result<$T, Fault> {
                if a <= 0 { Err(Fault::Domain) } else { Ok(if a > 1 { (a - 1).ilog10() as $T + 1 } else { 0 }) }
            }
        }
    )*};
}
with_integers!(integers);

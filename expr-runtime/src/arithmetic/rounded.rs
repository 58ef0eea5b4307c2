//! A quotient, root or logarithm of integers, rounded from its true value. Nothing overflows on the way.

use super::{Arithmetic, Mode};
use crate::error::Fault;
use crate::operator::Operator;
use crate::with_integers;

/// The ways to round a quotient.
#[derive(Clone, Copy, Debug)]
pub(super) enum Rounding {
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

/// An operation whose true value is rounded.
#[derive(Clone, Copy, Debug)]
pub(super) enum Rounded {
    Quotient(Rounding),
    FloorSqrt,
    CeilSqrt,
    FloorLog2,
    CeilLog2,
    FloorLog10,
    CeilLog10,
}

impl Rounded {
    #[inline(always)]
    const fn of(rounding: Operator, inner: Operator) -> Self {
        match (rounding, inner) {
            (rounding, Operator::Div) => Self::Quotient(Rounding::of(rounding)),
            (Operator::Floor, Operator::Sqrt) => Self::FloorSqrt,
            (Operator::Ceil, Operator::Sqrt) => Self::CeilSqrt,
            (Operator::Floor, Operator::Log2) => Self::FloorLog2,
            (Operator::Ceil, Operator::Log2) => Self::CeilLog2,
            (Operator::Floor, Operator::Log10) => Self::FloorLog10,
            (Operator::Ceil, Operator::Log10) => Self::CeilLog10,
            _ => panic!("not a rounded operation"),
        }
    }
}

macro_rules! integers {
    ($($T:ident)*) => {$(
        #[allow(unused_comparisons, clippy::absurd_extreme_comparisons)]
        impl Arithmetic<$T> {
            /// Applies `inner` and rounds its true value.
            ///
            /// It panics unless the two operators are a pair that `Operator::rounded` gives.
            #[inline(always)]
            pub const fn rounded(rounding: Operator, inner: Operator, a: $T, b: $T, mode: Mode) -> Result<$T, Fault> {
                Self::apply_rounded(Rounded::of(rounding, inner), a, b, mode)
            }

            /// The result of a rounded operation. Only a quotient uses `b`.
            #[inline(always)]
            pub(super) const fn apply_rounded(operation: Rounded, a: $T, b: $T, mode: Mode) -> Result<$T, Fault> {
                use Rounded::*;
                Ok(match operation {
                    Quotient(rounding) => match Self::div(a, b, mode) {
                        Ok(truncated) => Self::round_quotient(rounding, a, b, truncated),
                        fault => return fault,
                    },
                    FloorSqrt | CeilSqrt if a < 0 => return Err(Fault::Domain),
                    FloorLog2 | CeilLog2 | FloorLog10 | CeilLog10 if a <= 0 => return Err(Fault::Domain),
                    FloorSqrt => a.isqrt(),
                    CeilSqrt => if a > 0 { (a - 1).isqrt() + 1 } else { 0 },
                    FloorLog2 => a.ilog2() as $T,
                    CeilLog2 => ($T::BITS - (a - 1).leading_zeros()) as $T,
                    FloorLog10 => a.ilog10() as $T,
                    CeilLog10 => if a > 1 { (a - 1).ilog10() as $T + 1 } else { 0 },
                })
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
        }
    )*};
}
with_integers!(integers);

//! A quotient, root or logarithm of integers, rounded from its true value. No hidden step overflows.

use super::{Arithmetic, Mode};
use crate::error::Fault;
use crate::operator::Operator;
use crate::with_integers;

macro_rules! integers {
    ($($T:ident)*) => {$(
        #[allow(unused_comparisons, clippy::absurd_extreme_comparisons)]
        impl Arithmetic<$T> {
            /// The step `inner`, rounded as `rounding` says. Only a quotient has a second operand.
            #[inline(always)]
            pub const fn rounded(rounding: Operator, inner: Operator, a: $T, b: $T, mode: Mode) -> Result<$T, Fault> {
                let up = matches!(rounding, Operator::Ceil);
                Ok(match inner {
                    Operator::Div => match Self::div(a, b, mode) {
                        Ok(truncated) => Self::round_quotient(rounding, a, b, truncated),
                        fault => return fault,
                    },
                    _ if a < 0 => return Err(Fault::Domain),
                    Operator::Sqrt if up && a > 0 => (a - 1).isqrt() + 1,
                    Operator::Sqrt => a.isqrt(),
                    _ if a == 0 => return Err(Fault::Domain),
                    Operator::Log2 if up => ($T::BITS - (a - 1).leading_zeros()) as $T,
                    Operator::Log2 => a.ilog2() as $T,
                    _ if up && a > 1 => (a - 1).ilog10() as $T + 1,
                    _ => a.ilog10() as $T,
                })
            }

            /// A rounded quotient that fails as Rust's `/` does.
            #[inline(always)]
            #[track_caller]
            pub const fn plain_rounded_div(rounding: Operator, a: $T, b: $T) -> $T {
                Self::round_quotient(rounding, a, b, a / b)
            }

            #[inline(always)]
            const fn round_quotient(rounding: Operator, a: $T, b: $T, truncated: $T) -> $T {
                let (remainder, is_negative) = (a.wrapping_rem(b).abs_diff(0), (a < 0) != (b < 0));
                let goes_outwards = match rounding {
                    Operator::Floor => remainder != 0 && is_negative,
                    Operator::Ceil => remainder != 0 && !is_negative,
                    Operator::Round => remainder >= b.abs_diff(0) - remainder,
                    _ => false,
                };
                // With a remainder the divisor is at least 2, so there is room for one more.
                if is_negative { truncated - goes_outwards as $T } else { truncated + goes_outwards as $T }
            }
        }
    )*};
}
with_integers!(integers);

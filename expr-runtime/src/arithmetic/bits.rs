//! The bit operators on floats. They take whole values as `i64`, and give NaN for any other.

use super::{Arithmetic, Mode};
use crate::operator::Operator;

/// The operators that work on bits.
#[derive(Clone, Copy, Debug)]
pub(super) enum BitOperator {
    Shl,
    Shr,
    Or,
    And,
    Xor,
    Not,
}

impl BitOperator {
    /// Its result, or `None` if an operand is missing or a shift overflows. `Not` ignores the value of `b`.
    #[inline(always)]
    const fn apply(self, a: Option<i64>, b: Option<i64>) -> Option<i64> {
        let (Some(a), Some(b)) = (a, b) else { return None };
        let result = match self {
            Self::Shl => Arithmetic::<i64>::shl(a, b as i128, Mode::Checked),
            Self::Shr => Arithmetic::<i64>::shr(a, b as i128, Mode::Checked),
            Self::Or => Ok(a | b),
            Self::And => Ok(a & b),
            Self::Xor => Ok(a ^ b),
            Self::Not => Ok(!a),
        };
        if let Ok(bits) = result { Some(bits) } else { None }
    }
}

/// Applies a bit operator to floats that have been converted to `i64`. It panics on any other operator.
#[inline(always)]
pub const fn on_bits(operator: Operator, a: Option<i64>, b: Option<i64>) -> Option<i64> {
    let operator: BitOperator = match operator {
        Operator::Shl => BitOperator::Shl,
        Operator::Shr => BitOperator::Shr,
        Operator::BitOr => BitOperator::Or,
        Operator::BitAnd => BitOperator::And,
        Operator::Xor => BitOperator::Xor,
        Operator::BitNot => BitOperator::Not,
        _ => panic!("not a bit operator"),
    };
    operator.apply(a, b)
}

macro_rules! floats {
    ($($T:ident)*) => {$(
        impl Arithmetic<$T> {
            /// Applies a bit operator to two floats.
            #[inline(always)]
            pub(super) const fn bitwise(operator: BitOperator, a: $T, b: $T) -> $T {
                Self::from_bits(operator.apply(Self::to_bits(a), Self::to_bits(b)))
            }

            /// Converts an operand of a bit operator to `i64`, if it is whole and fits.
            #[inline(always)]
            pub const fn to_bits(a: $T) -> Option<i64> {
                // `as` saturates, so 2^63 would come back unchanged without the second test.
                if a as i64 as $T == a && a < i64::MAX as $T { Some(a as i64) } else { None }
            }

            /// A bit operator's result: NaN if an operand was not whole, or a bit was lost.
            #[inline(always)]
            pub const fn from_bits(bits: Option<i64>) -> $T {
                match bits {
                    // A 32-bit chip converts an `i32` in hardware, and needs a library routine for an `i64`.
                    Some(bits) if usize::BITS < 64 && bits as i32 as i64 == bits => bits as i32 as $T,
                    Some(bits) => bits as $T,
                    None => $T::NAN,
                }
            }
        }
    )*};
}
floats!(f32 f64);

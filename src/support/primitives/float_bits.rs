//! Bit operators on an operand that may be a float, which Rust gives none.
//!
//! ```text
//! rpn!(a & b)         probe(&a).bits(a) & b
//! rpn!(f32: a & 1)    Typed::<f32>::bits_of(&a, a as i128, a as f32)
//! ```

use crate::number::{Float, Integer, Number};
use crate::support::probe::{Probe, Type, case};
use crate::typed::Typed;
use core::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};
use expr_runtime::arithmetic::{Arithmetic, Mode, Operation};
use expr_runtime::operator::Operator;
use expr_runtime::with_integers;

impl<T: Integer> Probe<T, case::Integer> {
    /// Returns the integer, which has Rust's own bit operators.
    #[inline(always)]
    pub const fn bits(self, operand: T) -> T {
        operand
    }
}

impl<T: Float> Probe<T, case::Float> {
    /// Wraps the float in a type that has bit operators.
    #[inline(always)]
    pub const fn bits(&self, operand: T) -> FloatBits<T> {
        FloatBits(operand)
    }
}

impl<T> Probe<T, case::Other> {
    /// Returns the operand as it is.
    #[inline(always)]
    pub const fn bits(&mut self, operand: T) -> T {
        operand
    }
}

/// A float as the first operand of a bit operator. It counts as an `i64` if it is whole, and otherwise gives NaN.
#[derive(Debug)]
pub struct FloatBits<T>(pub(in crate::support) T);

impl<T: Float> FloatBits<T> {
    #[inline(always)]
    fn apply(self, operator: Operator, other: impl Number) -> T {
        let other = T::of_real(other.as_real());
        crate::typed::or_panic(T::apply_inline(Operation::new(operator, [self.0, other, other]), Mode::Plain))
    }
}

macro_rules! operators {
    ($($Trait:ident $method:ident $Operator:ident $Other:ident $($Bound:ident)?;)*) => {$(
        impl<T: Float $(, $Other: $Bound)?> $Trait<$Other> for FloatBits<T> {
            type Output = T;

            #[inline(always)]
            fn $method(self, other: $Other) -> T {
                self.apply(Operator::$Operator, other)
            }
        }
    )*};
}

operators! {
    BitAnd bitand BitAnd T;
    BitOr bitor BitOr T;
    BitXor bitxor Xor T;
    Shl shl Shl N Number;
    Shr shr Shr N Number;
}

impl<T: Float> Not for FloatBits<T> {
    type Output = T;

    #[inline(always)]
    fn not(self) -> T {
        self.apply(Operator::BitNot, 0)
    }
}

macro_rules! typed {
    ($($T:ident)*) => {$(
        impl Typed<$T> {
            /// Converts an operand of any number type to `i64`, as if it had first become this float. The caller passes
            /// `&value` and its two casts. An integer that the float holds exactly skips the round trip.
            #[inline(always)]
            pub const fn bits_of<N: Number>(_: &N, whole: i128, real: $T) -> Option<i64> {
                let is_exact = !N::IS_FLOAT && (N::IS_SIGNED || whole >= 0) && whole.unsigned_abs() <= 1 << $T::MANTISSA_DIGITS;
                if is_exact { Some(whole as i64) } else { Arithmetic::<$T>::to_bits(real) }
            }

            /// Rounds one bit operator's result to this float, for use as the operand of another.
            #[inline(always)]
            pub const fn rounded_bits(bits: Option<i64>) -> Option<i64> {
                match bits {
                    Some(bits) => Self::bits_of(&bits, bits as i128, bits as $T),
                    None => None,
                }
            }
        }
    )*};
}
typed!(f32 f64);

/// The values of a type that a bit operator can take, if they are whole.
pub trait BitRange: Copy {
    /// The least and the greatest of them.
    const ENDS: [Self; 2];
    /// What a bit operator gives for any other value. An integer has no other.
    const NO_BITS: Self;
}

macro_rules! bit_ranges {
    ($($T:ident)*) => {$(bit_ranges!($T, [$T::MIN, $T::MAX], 0);)*};
    ($T:ident, $ends:expr, $no_bits:expr) => {
        #[diagnostic::do_not_recommend]
        impl BitRange for $T {
            const ENDS: [Self; 2] = $ends;
            const NO_BITS: Self = $no_bits;
        }
    };
}
with_integers!(bit_ranges);
bit_ranges!(f32, [i64::MIN as f32, (i64::MAX as f32).next_down()], f32::NAN);
bit_ranges!(f64, [i64::MIN as f64, (i64::MAX as f64).next_down()], f64::NAN);

impl<T: BitRange> Type<T> {
    /// What `~` needs to know of a literal's type: see [`BitRange`].
    #[inline(always)]
    pub const fn bit_range(self) -> ([T; 2], T) {
        (T::ENDS, T::NO_BITS)
    }
}

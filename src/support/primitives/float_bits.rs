//! Bit operators on an operand that may be a float, which Rust gives none.
//!
//! ```text
//! rpn!(a & b)    probe(&a).bits(a) & b
//! ```

use crate::number::{Float, Integer, Number};
use crate::support::probe::{Probe, case};
use core::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::operator::Operator;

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
        crate::support::or_panic(T::apply_inline(Operation::new(operator, [self.0, other, other]), Mode::Plain))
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

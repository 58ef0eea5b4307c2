//! Bit operators for a float whose type the macro cannot see.

use crate::number::{Float, Number};
use core::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::operator::Operator;

/// The left operand of a bit operator.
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

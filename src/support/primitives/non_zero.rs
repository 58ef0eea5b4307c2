//! The versions of `probe(&a).number(a)` and `probe(&a).widen::<u64>(a)` that unwrap a `NonZero`.

use super::lossless::Lossless;
use crate::number::Integer;
use crate::support::probe::{Probe, case};
use core::num::NonZero;
use expr_runtime::with_integers;

/// The twelve `NonZero` types. The bound that would name them all is not stable.
pub trait NonZeroInteger: Copy {
    /// The type of the integer inside.
    type Integer: Integer;
    /// Returns the integer inside.
    fn integer(self) -> Self::Integer;
}

macro_rules! non_zero {
    ($($T:ident)*) => {$(
        impl NonZeroInteger for NonZero<$T> {
            type Integer = $T;

            #[inline]
            fn integer(self) -> $T {
                self.get()
            }
        }
    )*};
}

with_integers!(non_zero);

impl<Z: NonZeroInteger> Probe<Z, case::NonZero> {
    /// Returns the integer inside.
    #[inline]
    pub fn number(&self, operand: Z) -> Z::Integer {
        operand.integer()
    }

    /// Returns the integer inside, if `as Target` can lose nothing.
    #[inline]
    pub fn widen<Target>(&self, operand: Z) -> Z::Integer
    where
        Z::Integer: Lossless<Target>,
    {
        operand.integer()
    }
}

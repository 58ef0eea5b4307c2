//! A `NonZero` counts as its integer.

use crate::number::Integer;
use crate::support::primitives::lossless::Lossless;
use crate::support::probe::Probe;
use core::num::NonZero;
use expr_runtime::with_integers;

/// The twelve `NonZero` types. The bound that would name them all is not stable.
pub trait NonZeroInteger: Copy {
    /// The integer inside.
    type Integer: Integer;
    /// That integer.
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

impl<Z: NonZeroInteger> Probe<Z, 60> {
    /// Its integer.
    #[inline]
    pub fn number(&self, operand: Z) -> Z::Integer {
        operand.integer()
    }

    /// The same, after a check that `as Target` loses nothing.
    #[inline]
    pub fn widen<Target>(&self, operand: Z) -> Z::Integer
    where
        Z::Integer: Lossless<Target>,
    {
        operand.integer()
    }
}

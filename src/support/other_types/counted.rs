//! Choosing the receiver and the argument for a power or a shift in a mode. The count keeps a type of its own.
//!
//! For `rpn!(checked: a^n)`, and with `shift_operands` for a shift:
//!
//! ```text
//! let operands = (a, n);
//! let (receiver, mut argument) = counts(&operands).power_operands(operands);
//! receiver.checked_pow(argument.count()?)
//! ```

use super::argument::{Count, Slot};
use super::binary::{Binary, Bounds, Shifted};
use super::function::BuiltIn;
use crate::number::{Integer, Scalar};
use crate::support::ladder::{Ladder, rungs};

/// Returns the ladder that prepares a value and its count.
#[inline(always)]
pub fn counts<A, N>(_: &(A, N)) -> Ladder<(A, N), OfPrimitive> {
    Ladder::NEW
}

/// Declares the ladder. Each row has a rung's name, its bounds, the value that it suits, and the operands that it gives for
/// a power and for a shift.
macro_rules! counted {
    ($a:ident, $n:ident; $(
        $(#[$doc:meta])* $Rung:ident: impl[$($generics:tt)*] $A:ty => $Power:ty = $power:expr, $Shift:ty = $shift:expr;
    )*) => {
        rungs!($($Rung)*);
        $($(#[$doc])*
        #[allow(missing_docs)]
        impl<$($generics)*> Ladder<($A, N), $Rung> {
            #[inline]
            pub fn power_operands(&self, ($a, $n): ($A, N)) -> $Power {
                $power
            }

            #[inline]
            pub fn shift_operands(&self, ($a, $n): ($A, N)) -> $Shift {
                $shift
            }
        })*
    };
}

counted! {
    a, n;
    /// Wraps a primitive.
    OfPrimitive: impl[T: Scalar, N] T =>
        (BuiltIn<T>, BuiltIn<N>) = (BuiltIn(a), BuiltIn(n)), (BuiltIn<T>, BuiltIn<N>) = (BuiltIn(a), BuiltIn(n));
    /// Guards the power of a number of fixed width, and takes over its shift.
    OfBinary: impl[T: Binary, N: Integer] T =>
        (T, Exponent<N>) = (a, Exponent::of(a, n)), (Shifted<T>, BuiltIn<N>) = (Shifted(a), BuiltIn(n));
    /// Copies such a number first.
    OfBorrowedBinary: impl[T: Binary, N: Integer] &T =>
        (T, Exponent<N>) = (*a, Exponent::of(*a, n)), (Shifted<T>, BuiltIn<N>) = (Shifted(*a), BuiltIn(n));
    /// Lets an integer count be converted, since another type's method may want another type of integer.
    ByInteger: impl[T, N: Integer] T => (T, Count<N>) = (a, Count(n)), (T, Count<N>) = (a, Count(n));
    /// Passes the count as any other argument.
    ByOther: impl[T, N] T => (T, Slot<N>) = (a, Slot::new(n)), (T, Slot<N>) = (a, Slot::new(n));
}

/// An exponent, unless it is negative and its base is unsigned. Converting it to the base's type might then panic.
#[derive(Debug)]
pub struct Exponent<N>(Option<Count<N>>);

impl<N: Integer> Exponent<N> {
    #[inline]
    fn of<T: Binary>(base: T, n: N) -> Self {
        Self((n >= N::NOUGHT || Bounds::of(base).is_signed()).then_some(Count(n)))
    }

    /// Converts the exponent to the type that the method takes, if that holds it.
    #[inline]
    pub fn count<Parameter: TryFrom<N>>(self) -> Option<Parameter> {
        self.0?.count()
    }
}

//! Rounding a quotient, a root or a logarithm exactly, on integers whose type the macro cannot see.
//!
//! An integer is wrapped in [`Exact`]. Its `/`, `sqrt`, `log2` and `log10` do not round, and return a value whose
//! `floor` or `ceil` does. So the same generated code suits integers and every other type. For `rpn!(ceil(a / b))`:
//!
//! ```text
//! let operands = (a, b);
//! let (left, right) = roundings(&operands).defer_rounding(operands);
//! (left / right).ceil()
//! ```
//!
//! An integer that is no primitive is wrapped in a [`Wide`], which does the same.

use crate::number::{Float, Integer};
use crate::support::ladder::{Ladder, rungs};
use crate::support::other_types::binary::{Binary, Bounds};
use crate::support::other_types::wide_integer::{OrderedNumber, Wide, WideInteger};
use crate::typed::or_panic;
use core::ops::Div;
use expr_runtime::arithmetic::Arithmetic;
use expr_runtime::error::Fault;
use expr_runtime::operator::Operator;
use expr_runtime::with_integers;

/// An integer whose quotient, root or logarithm is about to be rounded.
#[derive(Clone, Copy, Debug)]
pub struct Exact<T>(T);

/// A quotient that waits to be told how to round.
#[derive(Clone, Copy, Debug)]
pub struct Quotient<T> {
    dividend: T,
    divisor: T,
    truncated: Result<T, Fault>,
}

/// Returns the ladder that prepares operands for a rounding. For a root or a logarithm, the second is a dummy.
#[inline(always)]
pub fn roundings<A, B>(_: &(A, B)) -> Ladder<(A, B), OfFloat> {
    Ladder::NEW
}

/// Declares the ladder. Each row has a rung's name, its bounds, the first operand that it suits, and what that becomes.
macro_rules! deferrals {
    ($a:ident; $($(#[$attribute:meta])* $Rung:ident: impl[$($generics:tt)*] $A:ty => $Result:ty = $value:expr;)*) => {
        rungs!($($Rung)*);
        $($(#[$attribute])*
        impl<$($generics)*> Ladder<($A, B), $Rung> {
            #[inline]
            #[allow(missing_docs)]
            pub fn defer_rounding(&self, ($a, b): ($A, B)) -> ($Result, B) {
                ($value, b)
            }
        })*
    };
}

deferrals! {
    a;
    /// Leaves a float as it is, and so too a type that is still being inferred.
    OfFloat: impl[T: Float, B] T => T = a;
    /// Wraps a primitive integer.
    OfInteger: impl[T: Integer, B: Integer] T => Exact<T> = Exact(a);
    /// Wraps an integer of fixed width.
    OfBounded: impl[T: WideInteger + Binary, B] T => Wide<T> = bounded(a, T::from_bit(1));
    /// Wraps a copy of an integer of fixed width.
    OfBorrowedBounded: impl[T: WideInteger + Binary, B] &T => Wide<T> = bounded(*a, T::from_bit(1));
    /// Wraps a generic integer.
    #[cfg(feature = "num-traits")]
    OfGeneric: impl[T: num_traits::PrimInt, B] T => Wide<T> = bounded(a, T::one());
    /// Wraps a copy of a generic integer.
    #[cfg(feature = "num-traits")]
    OfBorrowedGeneric: impl[T: num_traits::PrimInt, B] &T => Wide<T> = bounded(*a, T::one());
    /// Wraps an integer that grows as it needs to.
    OfUnbounded: impl[T: WideInteger, B] T => Wide<T> = Wide::new(a, T::from_bit(1), None);
    /// Wraps a clone of an integer that grows as it needs to.
    OfBorrowedUnbounded: impl[T: WideInteger, B] &T => Wide<T> = Wide::new(a.clone(), T::from_bit(1), None);
    /// Leaves any other type as it is.
    OfOther: impl[T, B] T => T = a;
}

#[inline]
fn bounded<T: OrderedNumber + Binary>(value: T, one: T) -> Wide<T> {
    let Bounds { least, most, .. } = Bounds::of(value);
    Wide::new(value, one, Some((least, most)))
}

#[allow(missing_docs)]
impl<T: RoundsExactly> Exact<T> {
    #[inline]
    pub fn checked_div(self, divisor: T) -> Option<Quotient<T>> {
        Some(self / divisor)
    }

    #[inline]
    pub fn wrapping_div(self, divisor: T) -> Quotient<T> {
        Quotient { dividend: self.0, divisor, truncated: T::wrapping_quotient(self.0, divisor) }
    }

    #[inline]
    pub fn saturating_div(self, divisor: T) -> Quotient<T> {
        Quotient { dividend: self.0, divisor, truncated: T::saturating_quotient(self.0, divisor) }
    }
}

impl<T: RoundsExactly> Div<T> for Exact<T> {
    type Output = Quotient<T>;

    #[inline]
    fn div(self, divisor: T) -> Quotient<T> {
        Quotient { dividend: self.0, divisor, truncated: T::checked_quotient(self.0, divisor) }
    }
}

/// Gives a waiting operation its methods. Each row has a method, its `checked` form, and the `Result` behind both.
macro_rules! roundings {
    ($Pending:ident, $self:ident; $($plain:ident $checked:ident = $result:expr;)*) => {
        #[allow(missing_docs)]
        impl<T: RoundsExactly> $Pending<T> {$(
            #[inline(always)]
            #[track_caller]
            pub fn $plain($self) -> T {
                or_panic($result)
            }

            #[inline(always)]
            pub fn $checked($self) -> Option<T> {
                $result.ok()
            }
        )*}
    };
}

roundings! {
    Quotient, self;
    floor checked_floor = T::rounded_div(Operator::Floor, self);
    ceil checked_ceil = T::rounded_div(Operator::Ceil, self);
    round checked_round = T::rounded_div(Operator::Round, self);
    trunc checked_trunc = T::rounded_div(Operator::Trunc, self);
}

/// Declares a type for each function whose value can be rounded, so that a formula links only the one that it calls.
macro_rules! functions {
    ($($Pending:ident $function:ident $floor:ident $ceil:ident;)*) => {
        $(#[doc = concat!("A `", stringify!($function), "` that waits to be told how to round.")]
        #[derive(Clone, Copy, Debug)]
        pub struct $Pending<T>(T);

        impl<T: Integer> Exact<T> {
            #[inline]
            #[allow(missing_docs)]
            pub fn $function(self) -> $Pending<T> {
                $Pending(self.0)
            }
        }

        // The value is never negative, so `trunc` is the same as `floor`.
        roundings! {
            $Pending, self;
            floor checked_floor = T::$floor(self.0);
            ceil checked_ceil = T::$ceil(self.0);
            trunc checked_trunc = T::$floor(self.0);
        })*
    };
}

functions! {
    Root sqrt floor_sqrt ceil_sqrt;
    BinaryLogarithm log2 floor_log2 ceil_log2;
    DecimalLogarithm log10 floor_log10 ceil_log10;
}

/// The rounded operations of [`Arithmetic`], as a trait.
#[allow(missing_docs)]
pub trait RoundsExactly: Integer {
    fn checked_quotient(a: Self, b: Self) -> Result<Self, Fault>;
    fn wrapping_quotient(a: Self, b: Self) -> Result<Self, Fault>;
    fn saturating_quotient(a: Self, b: Self) -> Result<Self, Fault>;
    fn rounded_div(rounding: Operator, quotient: Quotient<Self>) -> Result<Self, Fault>;
    fn floor_sqrt(a: Self) -> Result<Self, Fault>;
    fn ceil_sqrt(a: Self) -> Result<Self, Fault>;
    fn floor_log2(a: Self) -> Result<Self, Fault>;
    fn ceil_log2(a: Self) -> Result<Self, Fault>;
    fn floor_log10(a: Self) -> Result<Self, Fault>;
    fn ceil_log10(a: Self) -> Result<Self, Fault>;
}

macro_rules! integers {
    ($($T:ident)*) => {$(
        impl RoundsExactly for $T {
            #[inline(always)]
            fn rounded_div(rounding: Operator, quotient: Quotient<$T>) -> Result<$T, Fault> {
                Arithmetic::<$T>::rounded_div(rounding, quotient.dividend, quotient.divisor, quotient.truncated)
            }

            integers!($T: checked_quotient = checked_div, wrapping_quotient = wrapping_div, saturating_quotient = saturating_div);
            integers!($T: floor_sqrt ceil_sqrt floor_log2 ceil_log2 floor_log10 ceil_log10);
        }
    )*};
    ($T:ident: $($name:ident = $division:ident),*) => {$(
        #[inline(always)]
        fn $name(a: $T, b: $T) -> Result<$T, Fault> {
            Arithmetic::<$T>::$division(a, b)
        }
    )*};
    ($T:ident: $($name:ident)*) => {$(
        #[inline(always)]
        fn $name(a: $T) -> Result<$T, Fault> {
            Arithmetic::<$T>::$name(a)
        }
    )*};
}
with_integers!(integers);

//! Rounding a quotient, a root or a logarithm exactly, on integers whose type the macro cannot see.
//!
//! An integer is wrapped in [`Exact`]. Its `/`, `sqrt`, `log2` and `log10` compute nothing, and return a [`Pending`] whose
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
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::error::Fault;
use expr_runtime::operator::Operator;

/// An integer whose quotient, root or logarithm is about to be rounded.
#[derive(Clone, Copy, Debug)]
pub struct Exact<T>(T);

/// An operation that waits to be told how to round. Only a quotient can be rounded to the nearest.
#[derive(Clone, Copy, Debug)]
pub struct Pending<T, const IS_QUOTIENT: bool> {
    operator: Operator,
    operands: [T; 3],
    mode: Mode,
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
impl<T: Integer> Exact<T> {
    #[inline]
    fn pending<const IS_QUOTIENT: bool>(self, operator: Operator, other: T, mode: Mode) -> Pending<T, IS_QUOTIENT> {
        Pending { operator, operands: [self.0, other, other], mode }
    }

    #[inline]
    pub fn checked_div(self, divisor: T) -> Option<Pending<T, true>> {
        Some(self / divisor)
    }

    #[inline]
    pub fn wrapping_div(self, divisor: T) -> Pending<T, true> {
        self.pending(Operator::Div, divisor, Mode::Wrapping)
    }

    #[inline]
    pub fn saturating_div(self, divisor: T) -> Pending<T, true> {
        self.pending(Operator::Div, divisor, Mode::Saturating)
    }

    #[inline]
    pub fn sqrt(self) -> Pending<T, false> {
        self.pending(Operator::Sqrt, self.0, Mode::Checked)
    }

    #[inline]
    pub fn log2(self) -> Pending<T, false> {
        self.pending(Operator::Log2, self.0, Mode::Checked)
    }

    #[inline]
    pub fn log10(self) -> Pending<T, false> {
        self.pending(Operator::Log10, self.0, Mode::Checked)
    }
}

impl<T: Integer> Div<T> for Exact<T> {
    type Output = Pending<T, true>;

    #[inline]
    fn div(self, divisor: T) -> Self::Output {
        self.pending(Operator::Div, divisor, Mode::Checked)
    }
}

impl<T: Integer, const IS_QUOTIENT: bool> Pending<T, IS_QUOTIENT> {
    #[inline]
    fn rounded(self, rounding: Operator) -> Result<T, Fault> {
        let operator = rounding.rounding(self.operator).expect("each method below is a row of the table");
        T::apply_inline(Operation::new(operator, self.operands), self.mode)
    }
}

macro_rules! roundings {
    ([$($generics:tt)*] $Pending:ty: $($Rounding:ident $plain:ident $checked:ident)*) => {
        #[allow(missing_docs)]
        impl<T: Integer, $($generics)*> $Pending {$(
            #[inline]
            #[track_caller]
            pub fn $plain(self) -> T {
                or_panic(self.rounded(Operator::$Rounding))
            }

            #[inline]
            pub fn $checked(self) -> Option<T> {
                self.rounded(Operator::$Rounding).ok()
            }
        )*}
    };
}

roundings!([const ANY: bool] Pending<T, ANY>: Floor floor checked_floor Ceil ceil checked_ceil Trunc trunc checked_trunc);
roundings!([] Pending<T, true>: Round round checked_round);

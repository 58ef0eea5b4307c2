//! `ceil(a / b)` and the like on integers whose type the macro cannot see.
//!
//! The first operand is wrapped in [`Exact`]. Its quotient, root or logarithm is [`Pending`] until a
//! rounding says which whole number it is. Both answer to the methods that any other type would.

use crate::number::{Float, Integer};
use crate::support::held::Held;
use core::ops::Div;
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::error::{Fault, or_panic};
use expr_runtime::operator::Operator;

/// An integer whose next step is to be rounded.
#[derive(Clone, Copy, Debug)]
pub struct Exact<T>(T);

/// That step. Only a quotient can be rounded to the nearest.
#[derive(Clone, Copy, Debug)]
pub struct Pending<T, const IS_QUOTIENT: bool> {
    step: Operator,
    operands: [T; 3],
    mode: Mode,
}

impl<A: Float, B> Held<(A, B), 70> {
    /// A float, or a type that is yet to be inferred, is rounded after the step.
    #[inline]
    pub fn exact(self) -> (A, B) {
        self.take()
    }
}

impl<A: Integer, B: Integer> Held<(A, B), 71> {
    /// An integer's step must wait. One that has no second operand is given any integer.
    #[inline]
    pub fn exact(&self) -> (Exact<A>, B) {
        let (a, b) = self.take();
        (Exact(a), b)
    }
}

impl<A, B> Held<(A, B), 72> {
    /// Any other type is rounded after the step too.
    #[inline]
    pub fn exact(&mut self) -> (A, B) {
        self.take()
    }
}

#[allow(missing_docs)]
impl<T: Integer> Exact<T> {
    #[inline]
    fn pending<const IS_QUOTIENT: bool>(self, step: Operator, other: T, mode: Mode) -> Pending<T, IS_QUOTIENT> {
        Pending { step, operands: [self.0, other, other], mode }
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
        let operator = rounding.rounding(self.step).expect("each method below is a row of the table");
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

//! Operators on operands that are values of the header's type, or references to such values.
//!
//! For the `+` of `rpn!(BigInt: a + b)`, which clones `a` and `b` only if `&a + &b` would not compile:
//!
//! ```text
//! let operands = (a, b);
//! let (left, right) = probe_for((symbol::Add, header), &operands).borrow_or_clone(operands);
//! header.of(left + right)
//! ```

use crate::number::Scalar;
use crate::support::probe::{Probe, Type, case};
use core::borrow::Borrow;
use core::ops;

/// Says that an operator takes an `A` and a `B` as they are, and gives a `T`.
pub trait Takes<A, B, T> {}

macro_rules! symbols {
    ($($Symbol:ident: $Trait:ident,)*) => {
        /// One type for each operator that may take references, to tell a probe which is meant.
        #[allow(missing_docs)]
        pub mod symbol {
            $(pub struct $Symbol;)*
        }

        $(impl<A: ops::$Trait<B, Output = T>, B, T> Takes<A, B, T> for symbol::$Symbol {})*
    };
}
symbols!(Add: Add, Sub: Sub, Mul: Mul, Div: Div, Rem: Rem, BitAnd: BitAnd, BitOr: BitOr, Xor: BitXor,);

/// A `T`, or a reference to one.
pub trait IntoOwned<T> {
    /// Returns the value, cloning it if it is borrowed.
    fn into_owned(self) -> T;
}

impl<T> IntoOwned<T> for T {
    #[inline(always)]
    fn into_owned(self) -> T {
        self
    }
}

impl<T: Clone> IntoOwned<T> for &T {
    #[inline(always)]
    fn into_owned(self) -> T {
        self.clone()
    }
}

impl<Symbol: Takes<A, B, T>, T, A, B> Probe<((Symbol, Type<T>), (A, B)), case::Borrowed> {
    /// Returns the operands as they are.
    #[inline(always)]
    pub fn borrow_or_clone(self, operands: (A, B)) -> (A, B) {
        operands
    }
}

impl<Symbol, T, A: IntoOwned<T>, B: IntoOwned<T>> Probe<((Symbol, Type<T>), (A, B)), case::Other> {
    /// Returns the operands as values.
    #[inline(always)]
    pub fn borrow_or_clone(&self, (a, b): (A, B)) -> (T, T) {
        (a.into_owned(), b.into_owned())
    }
}

impl<T> Type<T> {
    /// Borrows a value of this type, from the value or from a reference to it.
    #[inline(always)]
    pub fn view<A: Borrow<T>>(self, operand: &A) -> &T {
        operand.borrow()
    }
}

impl<S: Scalar + PartialEq> Probe<S, case::Primitive> {
    /// Whether a primitive is true as a condition.
    #[inline(always)]
    pub fn test<T>(self, value: S, _: impl FnOnce() -> T) -> bool {
        value != S::FALSE
    }
}

impl<T: PartialEq> Probe<T, case::Other> {
    /// Whether a value of the header's type is true as a condition.
    #[inline(always)]
    pub fn test(&self, value: T, zero: impl FnOnce() -> T) -> bool {
        value != zero()
    }
}

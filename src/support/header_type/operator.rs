//! Steps on operands that are either of the header's type or references to it.

use crate::number::Scalar;
use crate::support::held::Held;
use crate::support::probe::Type;
use core::borrow::Borrow;
use core::ops;

/// The operand pairs that an operator takes as they are, giving a `T`.
pub trait Takes<A, B, T> {}

macro_rules! symbols {
    ($($Symbol:ident $Trait:ident)*) => {
        /// One type for each operator that can borrow.
        #[allow(missing_docs)]
        pub mod symbol {
            $(#[derive(Debug)] pub struct $Symbol;)*
        }

        $(impl<A: ops::$Trait<B, Output = T>, B, T> Takes<A, B, T> for symbol::$Symbol {})*
    };
}

symbols!(Add Add Sub Sub Mul Mul Div Div Rem Rem BitAnd BitAnd BitOr BitOr Xor BitXor);

/// A value or a reference, as a value.
pub trait Owned<T> {
    /// Clones it if it must.
    fn owned(self) -> T;
}

impl<T> Owned<T> for T {
    #[inline(always)]
    fn owned(self) -> T {
        self
    }
}

impl<T: Clone> Owned<T> for &T {
    #[inline(always)]
    fn owned(self) -> T {
        self.clone()
    }
}

impl<Symbol: Takes<A, B, T>, T, A, B> Held<(Symbol, Type<T>, A, B), 80> {
    /// The operands as they are.
    #[inline(always)]
    pub fn operands(self) -> (A, B) {
        let (.., a, b) = self.take();
        (a, b)
    }
}

impl<Symbol, T, A: Owned<T>, B: Owned<T>> Held<(Symbol, Type<T>, A, B), 81> {
    /// The operands as values.
    #[inline(always)]
    pub fn operands(&self) -> (T, T) {
        let (.., a, b) = self.take();
        (a.owned(), b.owned())
    }
}

impl<T> Type<T> {
    /// A value or a reference, as a reference.
    #[inline(always)]
    pub fn view<A: Borrow<T>>(self, operand: &A) -> &T {
        operand.borrow()
    }
}

impl<S: Scalar + PartialEq> Held<S, 82> {
    /// Whether a primitive is true as a condition.
    #[inline(always)]
    pub fn holds<T>(self, _: impl FnOnce() -> T) -> bool {
        self.take() != S::FALSE
    }
}

impl<T: PartialEq> Held<T, 83> {
    /// Whether a value of the header's type is.
    #[inline(always)]
    pub fn holds(&self, zero: impl FnOnce() -> T) -> bool {
        self.take() != zero()
    }
}

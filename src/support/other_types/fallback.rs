//! Trying a method that a type may not have.
//!
//! [`Absent`] gives every type these methods on `&mut self`, which a call tries last. So it answers
//! only where the type has none of that name, and its answer is a [`Lacking`].

use crate::number::Scalar;
use crate::support::held::Held;
use crate::support::other_types::argument::Kept;

/// The operands of a method that is not there.
#[derive(Debug)]
pub struct Lacking<T>(pub(in crate::support) T);

/// The result of a method that is there.
#[derive(Debug)]
pub struct Done<T>(pub(in crate::support) T);

macro_rules! absent {
    ($($checked:ident $plain:ident)*; $($unary:ident)*; $($binary:ident)*) => {
        /// The methods that a formula can do without.
        #[allow(missing_docs)]
        pub trait Absent: Clone {
            absent!($($checked)* $($unary)*);
            $(#[inline]
            fn $binary<B>(&mut self, other: Kept<B>) -> Lacking<(Self, B)> {
                Lacking((self.clone(), other.0))
            })*
        }

        /// A function follows its `checked_` method, and has nothing left to do if that was there.
        #[allow(missing_docs)]
        impl<T> Done<T> {$(
            #[inline]
            pub fn $plain(self) -> T {
                self.0
            }
        )*}
    };
    ($($unary:ident)*) => {$(
        #[inline]
        fn $unary(&mut self) -> Lacking<Self> {
            Lacking(self.clone())
        }
    )*};
}

absent! {
    checked_signum signum checked_floor floor checked_ceil ceil checked_round round checked_trunc trunc
    checked_sqrt sqrt checked_cbrt cbrt checked_exp exp checked_ln ln checked_log2 log2 checked_log10 log10
    checked_sin sin checked_cos cos checked_tan tan checked_asin asin checked_acos acos checked_atan atan
    checked_sinh sinh checked_cosh cosh checked_tanh tanh checked_asinh asinh checked_acosh acosh checked_atanh atanh;
    checked_neg wrapping_neg saturating_neg checked_abs wrapping_abs saturating_abs;
    wrapping_div saturating_div wrapping_rem saturating_rem checked_powd powc powf
}

impl<T: Clone> Absent for T {}

impl<T: Scalar> Held<T, 30> {
    /// A primitive's result, or one whose type is yet to be inferred and must not be taken for a [`Lacking`].
    #[inline]
    pub fn tried(self) -> Done<T> {
        Done(self.take())
    }

    /// The same.
    #[inline]
    pub fn otherwise(self) -> Done<T> {
        self.tried()
    }
}

impl<T> Held<Lacking<T>, 31> {
    /// The method was not there, so its operands go another way.
    #[inline]
    pub fn tried(&self) -> Lacking<T> {
        self.take()
    }

    /// The operand, where the other way is one more method. rustc builds that much sooner than a closure.
    #[inline]
    pub fn otherwise(&self) -> T {
        self.take().0
    }
}

impl<T> Held<T, 32> {
    /// The method's result.
    #[inline]
    pub fn tried(&mut self) -> Done<T> {
        Done(self.take())
    }

    /// The same.
    #[inline]
    pub fn otherwise(&mut self) -> Done<T> {
        self.tried()
    }
}

impl<T: Clone> Held<Lacking<&T>, 33> {
    /// The other way gives a value of its operand's type, so that must be no reference.
    #[inline]
    pub fn owned(self) -> Lacking<T> {
        Lacking(self.take().0.clone())
    }
}

impl<A: Clone, B> Held<Lacking<(&A, B)>, 34> {
    /// The same, for the first of two.
    #[inline]
    pub fn owned(self) -> Lacking<(A, B)> {
        let (a, b) = self.take().0;
        Lacking((a.clone(), b))
    }
}

impl<T> Held<T, 35> {
    /// Anything else that `tried` gives.
    #[inline]
    pub fn owned(&self) -> T {
        self.take()
    }
}

impl<T> Done<T> {
    /// The result. The other way has only to compile, and is given a dummy that lets it.
    #[inline]
    pub fn or_else<Dummy, R>(self, _: Dummy, _: impl FnOnce(Dummy) -> R) -> T {
        self.0
    }
}

impl<T> Lacking<T> {
    /// The result of the other way.
    #[inline]
    pub fn or_else<Dummy, R>(self, _: Dummy, other_way: impl FnOnce(T) -> R) -> R {
        other_way(self.0)
    }
}

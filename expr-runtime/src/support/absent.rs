//! Trying a method that a type may not have.
//!
//! [`Absent`] gives every type these methods on `&mut self`, which a call tries last. So it answers
//! only where the type has none of that name, and its answer is a [`Lacking`].

use super::held::Held;
use super::literal::Scalar;
use super::pass::Kept;

/// The operands of a method that is not there.
#[derive(Debug)]
pub struct Lacking<T>(pub(super) T);

macro_rules! absent {
    ($($unary:ident)*; $($binary:ident)*) => {
        /// The methods that a formula can do without.
        #[allow(missing_docs)]
        pub trait Absent: Clone {
            $(#[inline]
            fn $unary(&mut self) -> Lacking<Self> {
                Lacking(self.clone())
            })*
            $(#[inline]
            fn $binary<B>(&mut self, other: Kept<B>) -> Lacking<(Self, B)> {
                Lacking((self.clone(), other.0))
            })*
        }
    };
}

absent! {
    checked_neg wrapping_neg saturating_neg checked_abs wrapping_abs saturating_abs checked_signum
    checked_floor checked_ceil checked_round checked_trunc checked_sqrt checked_cbrt
    checked_exp checked_ln checked_log2 checked_log10 checked_sin checked_cos checked_tan
    checked_asin checked_acos checked_atan checked_sinh checked_cosh checked_tanh
    checked_asinh checked_acosh checked_atanh;
    wrapping_div saturating_div wrapping_rem saturating_rem checked_powd powc powf
}

impl<T: Clone> Absent for T {}

impl<T: Scalar> Held<T, 30> {
    /// A primitive's result, or one whose type is yet to be inferred and must not be taken for a [`Lacking`].
    #[inline]
    pub fn or_else<Dummy, R>(self, _: Dummy, _: impl FnOnce(Dummy) -> R) -> T {
        self.take()
    }
}

impl<T> Held<Lacking<T>, 31> {
    /// The method was not there, so its operands go another way.
    #[inline]
    pub fn or_else<Dummy, R>(&self, _: Dummy, other_way: impl FnOnce(T) -> R) -> R {
        other_way(self.take().0)
    }
}

impl<T> Held<T, 32> {
    /// The method's result. The other way has only to compile, and is given a dummy that lets it.
    #[inline]
    pub fn or_else<Dummy, R>(&mut self, _: Dummy, _: impl FnOnce(Dummy) -> R) -> T {
        self.take()
    }
}

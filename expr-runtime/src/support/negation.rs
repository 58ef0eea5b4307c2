//! `-x` and `abs(x)` in a mode, for a type that has no such method. A subtraction in the mode finds an overflow all the same.
//!
//! Generated code gives that subtraction as a closure. It gives a `T`, or under `checked` an `Option` of one.

use super::absent::{Done, Lacking};
use super::held::Held;
use super::literal::Scalar;
use super::method::Ours;
use super::pass::{Slot, slot};

impl<T: Scalar> Held<T, 30> {
    /// As `tried`.
    #[inline]
    pub fn negation(self) -> Done<T> {
        self.tried()
    }
}

impl<T: Clone> Held<Lacking<&T>, 33> {
    /// The closure takes its own result, which is no reference.
    #[inline]
    pub fn negation(self) -> Lacking<T> {
        Lacking(self.take().0.clone())
    }
}

impl<T> Held<Lacking<T>, 31> {
    /// As `tried`.
    #[inline]
    pub fn negation(&self) -> Lacking<T> {
        self.tried()
    }
}

impl<T> Held<T, 32> {
    /// As `tried`.
    #[inline]
    pub fn negation(&mut self) -> Done<T> {
        self.tried()
    }
}

/// The method was there, so the closure has only to compile.
#[allow(missing_docs)]
impl<T> Done<T> {
    #[inline]
    pub fn or_neg<R>(self, _: impl Fn(Ours<i8>, Slot<i8>) -> R) -> T {
        self.0
    }

    #[inline]
    pub fn or_abs<R>(self, _: impl Fn(Ours<i8>, Slot<i8>) -> R) -> T {
        self.0
    }
}

impl<T: Clone> Lacking<T> {
    /// Zero less the value.
    #[inline]
    pub fn or_neg<R>(self, subtract: impl Fn(T, Slot<T>) -> R) -> R
    where
        R: Clone + From<T> + Into<Option<T>>,
    {
        self.negated_if(|_, _| true, subtract)
    }

    /// The same if the value is below zero.
    #[inline]
    pub fn or_abs<R>(self, subtract: impl Fn(T, Slot<T>) -> R) -> R
    where
        R: Clone + From<T> + Into<Option<T>>,
        T: PartialOrd,
    {
        self.negated_if(T::lt, subtract)
    }

    /// Zero is the value less itself. `is_due` is given the value and that.
    #[inline]
    fn negated_if<R>(self, is_due: impl Fn(&T, &T) -> bool, subtract: impl Fn(T, Slot<T>) -> R) -> R
    where
        R: Clone + From<T> + Into<Option<T>>,
    {
        let value = self.0;
        let difference = subtract(value.clone(), slot(value.clone()));
        match difference.clone().into() {
            Some(zero) if is_due(&value, &zero) => subtract(zero, slot(value)),
            Some(_) => value.into(),
            None => difference,
        }
    }
}

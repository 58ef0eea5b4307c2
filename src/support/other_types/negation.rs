//! `-x` and `abs(x)` in a mode, for a type that has no such method.
//!
//! A subtraction in the mode finds an overflow all the same. Generated code passes that as a closure, which gives a `T`,
//! or under `checked` an `Option` of one.

use crate::support::other_types::argument::{Slot, slot};
use crate::support::other_types::fallback::{Done, Lacking};
use crate::support::other_types::function::Ours;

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

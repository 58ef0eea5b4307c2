//! Computing `-x` and `abs(x)` in a mode, for a type that has no method for them.
//!
//! A subtraction from zero in that mode finds the same overflow. Generated code passes it as a closure, which returns a
//! `T`, or under `checked` an `Option<T>`:
//!
//! ```text
//! rpn!(checked: -x)    attempt.or_neg(|receiver, mut argument| receiver.checked_sub(argument.pass()))
//! ```

use super::argument::Slot;
use super::fallback::{Called, NoMethod};
use super::function::BuiltIn;

/// The type had the method. The closures are not called, and only have to compile.
impl<T> Called<T> {
    /// Returns the result of the type's own negation.
    #[inline]
    pub fn or_neg<R>(self, _: impl Fn(BuiltIn<i8>, Slot<i8>) -> R) -> T {
        self.0
    }

    /// Returns the result of the type's own `abs`.
    #[inline]
    pub fn or_abs<R>(self, _: impl Fn(BuiltIn<i8>, Slot<i8>) -> R) -> T {
        self.0
    }
}

impl<T: Clone> NoMethod<T> {
    /// Subtracts the value from zero.
    #[inline]
    pub fn or_neg<R>(self, subtract: impl Fn(T, Slot<T>) -> R) -> R
    where
        R: Clone + From<T> + Into<Option<T>>,
    {
        self.negate_if(|_, _| true, subtract)
    }

    /// Subtracts the value from zero if it is negative.
    #[inline]
    pub fn or_abs<R>(self, subtract: impl Fn(T, Slot<T>) -> R) -> R
    where
        R: Clone + From<T> + Into<Option<T>>,
        T: PartialOrd,
    {
        self.negate_if(T::lt, subtract)
    }

    /// Negates the value if `should_negate(value, zero)`. The zero comes from subtracting the value from itself.
    #[inline]
    fn negate_if<R>(self, should_negate: impl Fn(&T, &T) -> bool, subtract: impl Fn(T, Slot<T>) -> R) -> R
    where
        R: Clone + From<T> + Into<Option<T>>,
    {
        let value = self.0;
        let difference = subtract(value.clone(), Slot::new(value.clone()));
        match difference.clone().into() {
            Some(zero) if should_negate(&value, &zero) => subtract(zero, Slot::new(value)),
            Some(_) => value.into(),
            None => difference,
        }
    }
}

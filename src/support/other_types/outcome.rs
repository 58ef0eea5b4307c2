//! Turning whatever a type's method returns into an `Option`.
//!
//! ```text
//! rpn!(checked: a + b)      Outcome::succeeded(receiver.checked_add(argument.pass()))
//! rpn!(checked: sqrt(x))    probe(&result).unless_wrapped_nan(result), and then probe(&result).finite(result)
//! rpn!(Decimal: sqrt(x))    probe(&result).optional(result)
//! ```

use crate::number::{Float, Scalar};
use crate::support::primitives::modes::Modal;
use crate::support::probe::{Probe, case};
use core::ops::{Deref, Sub};
use expr_runtime::primitive::Primitive;

/// What a `checked_` method may return.
#[diagnostic::on_unimplemented(message = "a `checked_` method must give an `Option` or a `Result`, not `{Self}`")]
pub trait Outcome<T> {
    /// Returns the value, if there is one.
    fn succeeded(self) -> Option<T>;
}

impl<T> Outcome<T> for Option<T> {
    #[inline]
    fn succeeded(self) -> Self {
        self
    }
}

impl<T, E> Outcome<T> for Result<T, E> {
    #[inline]
    fn succeeded(self) -> Option<T> {
        self.ok()
    }
}

impl<T: Modal> Probe<T, case::Primitive> {
    /// Returns the primitive, unless it is a float that is not finite.
    #[inline]
    pub fn finite(self, result: T) -> Option<T> {
        T::finite(result).ok()
    }
}

macro_rules! fallible {
    ($(impl<T $(, $E:ident)?> $Fallible:ty;)*) => {$(
        impl<T $(, $E)?> Probe<$Fallible, case::Fallible> {
            /// Returns the value, if the type's own method gave one.
            #[inline]
            pub fn finite(&self, result: $Fallible) -> Option<T> {
                result.succeeded()
            }

            /// Returns the value, if the type's own method gave one.
            #[inline]
            pub fn optional(self, result: $Fallible) -> Option<T> {
                result.succeeded()
            }
        }
    )*};
}
fallible! {
    impl<T> Option<T>;
    impl<T, E> Result<T, E>;
}

impl<T: Copy + PartialEq + Sub<Output = T>> Probe<T, case::Float> {
    /// Returns a value that may be made of floats, if it is finite. `x - x` is NaN unless `x` is finite.
    #[inline]
    #[allow(clippy::eq_op)]
    pub fn finite(&self, result: T) -> Option<T> {
        Some(result).filter(|&value: &T| value - value == value - value)
    }
}

impl<T: Scalar> Probe<T, case::Primitive> {
    /// Returns a primitive as it is.
    #[inline(always)]
    pub fn unless_wrapped_nan(self, result: T) -> T {
        result
    }
}

impl<T: Copy + Ord + Deref<Target: Float>> Probe<T, case::Wrapper> {
    /// Returns a float in a wrapper, if it is finite. Such a wrapper's NaN equals itself, so `finite` would miss it.
    #[inline]
    pub fn unless_wrapped_nan(&self, result: T) -> Option<T> {
        Some(result).filter(|wrapper: &T| (**wrapper).as_real().is_finite())
    }
}

impl<T> Probe<T, case::Other> {
    /// Returns any other result as it is.
    #[inline(always)]
    pub fn unless_wrapped_nan(&mut self, result: T) -> T {
        result
    }

    /// Returns the value, as there is no way to tell whether it is finite.
    #[inline]
    pub fn finite(&mut self, result: T) -> Option<T> {
        Some(result)
    }

    /// Returns the value, finite or not.
    #[inline]
    pub fn optional(&mut self, result: T) -> Option<T> {
        Some(result)
    }
}

//! Whether a step on a type that only rustc knows has given a value.

use crate::support::held::Held;
use crate::support::primitives::modes::Modal;
use core::ops::Sub;

/// What a `checked_` method gives.
#[diagnostic::on_unimplemented(message = "a `checked_` method must give an `Option` or a `Result`, not `{Self}`")]
pub trait Outcome<T> {
    /// The value, if there is one.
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

impl<T: Modal> Held<T, 40> {
    /// A primitive, unless it is a float that is not finite.
    #[inline]
    pub fn finite(self) -> Option<T> {
        T::finite(self.take()).ok()
    }
}

macro_rules! fallible {
    ($case:literal [$($E:ident)?] $Fallible:ty) => {
        impl<T $(, $E)?> Held<$Fallible, $case> {
            /// The value, if the type's own method has given one.
            #[inline]
            pub fn finite(&self) -> Option<T> {
                self.take().succeeded()
            }

            /// The same.
            #[inline]
            pub fn given(self) -> Option<T> {
                self.take().succeeded()
            }
        }
    };
}

fallible!(41 [] Option<T>);
fallible!(42 [E] Result<T, E>);

impl<T: Copy + PartialEq + Sub<Output = T>> Held<T, 43> {
    /// A value that may be made of floats. Only a finite one, less itself, is a number.
    #[inline]
    #[allow(clippy::eq_op)]
    pub fn finite(&self) -> Option<T> {
        Some(self.take()).filter(|&value| value - value == value - value)
    }
}

impl<T> Held<T, 44> {
    /// Any other value.
    #[inline]
    pub fn finite(&mut self) -> Option<T> {
        Some(self.take())
    }

    /// A value, finite or not.
    #[inline]
    pub fn given(&mut self) -> Option<T> {
        Some(self.take())
    }
}

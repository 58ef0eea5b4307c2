//! Calling a method that the type may not have.
//!
//! [`Fallback`] gives every type each such method on `&mut self`, which is the receiver that rustc tries last. So it is
//! called only if the type has no method of that name, and it hands the operands back in a [`NoMethod`].
//!
//! For `rpn!(checked: exp(x))`, which calls `checked_exp` if there is one and `exp` if not:
//!
//! ```text
//! let attempt = { use Fallback as _; receiver.checked_exp() };
//! probe(&attempt).result_or_receiver(attempt).exp()
//! ```
//!
//! For `rpn!(saturating: a % b)`, where the second choice is no single method:
//!
//! ```text
//! let attempt = { use Fallback as _; receiver.saturating_rem(argument.pass()) };
//! let attempt = probe(&attempt).classify(attempt);
//! probe(&attempt).own_receiver(attempt).or_else((0_u8, 1_u8), |(a, b)| a % b)
//! ```

use super::argument::Unused;
use crate::number::Scalar;
use crate::support::probe::{Probe, case};
use expr_runtime::with_functions;

/// The operands of a method that the type does not have.
#[derive(Debug)]
pub struct NoMethod<Operands>(pub(in crate::support) Operands);

/// The result of a method that the type has.
#[derive(Debug)]
pub struct Called<T>(pub(super) T);

/// What a call gives, if the type may lack the method and the method may fail.
pub trait Answer<T> {
    /// Returns `None` if there is no such method, and `Some(None)` if it has failed.
    fn answer(self) -> Option<Option<T>>;
}

macro_rules! answers {
    ($([$($generics:tt)*] $Call:ty, |$this:ident| $answer:expr;)*) => {$(
        impl<$($generics)*> Answer<T> for $Call {
            #[inline]
            fn answer($this) -> Option<Option<T>> {
                $answer
            }
        }
    )*};
}
answers! {
    [T] T, |self| Some(Some(self));
    [T] Option<T>, |self| Some(self);
    [T, E] Result<T, E>, |self| Some(self.ok());
    [T] NoMethod<T>, |self| None;
    [T, B] NoMethod<(T, B)>, |self| None;
}

macro_rules! without_argument {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method(&mut self) -> NoMethod<Self> {
            NoMethod(self.clone())
        }
    )*};
}

macro_rules! with_argument {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<B>(&mut self, other: Unused<B>) -> NoMethod<(Self, B)> {
            NoMethod((self.clone(), other.0))
        }
    )*};
}

macro_rules! checked_functions {
    ($($group:ident { $($Trait:ident $name:ident $parameters:tt $std:ident [$($checked:ident)?] $maths:tt $example:tt;)* })*) => {
        $($(without_argument!($($checked)?);)*)*
    };
}

/// The methods that a formula can do without.
#[allow(missing_docs)]
pub trait Fallback: Clone {
    with_functions!(checked_functions);
    without_argument!(checked_neg wrapping_neg saturating_neg wrapping_abs saturating_abs);
    with_argument!(wrapping_div saturating_div wrapping_rem saturating_rem checked_div saturating_sub);
    with_argument!(checked_powd checked_powf powc powf);
}

impl<T: Clone> Fallback for T {}

impl<T: Scalar> Probe<T, case::Primitive> {
    /// Marks a result. This version also takes a type that is still being inferred, which must not become a [`NoMethod`].
    #[inline(always)]
    pub fn classify(self, result: T) -> Called<T> {
        Called(result)
    }

    /// Marks a result, as `classify` does.
    #[inline(always)]
    pub fn result_or_receiver(self, result: T) -> Called<T> {
        Called(result)
    }
}

impl<T> Probe<NoMethod<T>, case::NoMethod> {
    /// Keeps the operands for the second choice.
    #[inline]
    pub fn classify(&self, operands: NoMethod<T>) -> NoMethod<T> {
        operands
    }

    /// Returns the receiver, so that a second method can be called on it. rustc builds that much sooner than a closure.
    #[inline(always)]
    pub fn result_or_receiver(&self, receiver: NoMethod<T>) -> T {
        receiver.0
    }
}

impl<T> Probe<T, case::Other> {
    /// Marks the result of the type's own method.
    #[inline(always)]
    pub fn classify(&mut self, result: T) -> Called<T> {
        Called(result)
    }

    /// Marks the result of the type's own method.
    #[inline(always)]
    pub fn result_or_receiver(&mut self, result: T) -> Called<T> {
        Called(result)
    }

    /// Returns a result, or operands whose receiver is no reference, as they are.
    #[inline(always)]
    pub fn own_receiver(&self, attempt: T) -> T {
        attempt
    }
}

impl<T: Clone> Probe<NoMethod<&T>, case::Reference> {
    /// Clones a receiver that is a reference, because the second choice returns a value of its receiver's type.
    #[inline]
    pub fn own_receiver(self, receiver: NoMethod<&T>) -> NoMethod<T> {
        NoMethod(receiver.0.clone())
    }
}

impl<A: Clone, B> Probe<NoMethod<(&A, B)>, case::Reference> {
    /// Clones a receiver that is a reference, and keeps its argument.
    #[inline]
    pub fn own_receiver(self, NoMethod((receiver, argument)): NoMethod<(&A, B)>) -> NoMethod<(A, B)> {
        NoMethod((receiver.clone(), argument))
    }
}

macro_rules! skipped_functions {
    ($($group:ident { $($Trait:ident $name:ident $parameters:tt $std:ident [$($checked:ident)?] $maths:tt $example:tt;)* })*) => {
        $($($(
            #[doc = concat!("Returns the result of `", stringify!($checked), "`, which has been called in place of this.")]
            #[inline]
            pub fn $std(self) -> T {
                self.0
            }
        )?)*)*
    };
}

impl<T> Called<T> {
    with_functions!(skipped_functions);

    /// Returns the result. The closure is not called, and the dummy operands give it types with which it compiles.
    #[inline]
    pub fn or_else<Dummy, R>(self, _: Dummy, _: impl FnOnce(Dummy) -> R) -> T {
        self.0
    }
}

impl<Operands> NoMethod<Operands> {
    /// Returns the result of the second choice.
    #[inline]
    pub fn or_else<Dummy, R>(self, _: Dummy, second_choice: impl FnOnce(Operands) -> R) -> R {
        second_choice(self.0)
    }
}

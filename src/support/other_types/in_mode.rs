//! Calling a fixed-point type's `saturating_ceil`, `checked_hypot` and the like, in place of a function that can overflow.
//!
//! Only a [`Binary`] type is asked for them. Any other is wrapped, so that it need not be `Clone`, as a
//! [`Fallback`](super::fallback::Fallback) would. For `rpn!(saturating: hypot(x, y))`:
//!
//! ```text
//! let mut receiver = probe(&receiver).asked_in_mode(receiver);
//! let attempt = { use ModeFallback as _; receiver.saturating_hypot(probe(&y).spare(&y)) };
//! probe(&attempt).result_or_receiver(attempt).hypot(y)
//! ```

use super::argument::Slot;
use super::binary::Binary;
use super::fallback::{Called, NoMethod};
use super::function::BuiltIn;
use crate::support::probe::{Probe, case};

/// A receiver that is not asked for a method in the mode.
#[derive(Debug)]
pub struct NotAsked<T>(T);

impl<T: Binary> Probe<T, case::Binary> {
    /// Leaves the receiver as it is.
    #[inline]
    pub fn asked_in_mode(self, receiver: T) -> T {
        receiver
    }
}

impl<T: Copy> Probe<T, case::Copied> {
    /// Copies an argument, which the plain function needs if the attempt fails.
    #[inline(always)]
    pub fn spare(self, argument: &T) -> T {
        *argument
    }
}

impl<T> Probe<Called<T>, case::Fallible> {
    /// Holds an argument that is not needed. Any type will do for it, so rustc could not tell how to pass it.
    #[inline(always)]
    pub fn slot<B>(&self, argument: B) -> BuiltIn<B> {
        BuiltIn(argument)
    }
}

impl<T> Probe<T, case::Other> {
    /// Holds an argument of this receiver's method.
    #[inline(always)]
    pub fn slot<B>(&mut self, argument: B) -> Slot<B> {
        Slot::new(argument)
    }

    /// Wraps the receiver.
    #[inline(always)]
    pub fn asked_in_mode(&mut self, receiver: T) -> NotAsked<T> {
        NotAsked(receiver)
    }

    /// Returns nothing, as such an argument belongs to a receiver that is not asked.
    #[inline(always)]
    pub fn spare(&mut self, _: &T) {}
}

macro_rules! methods {
    ($($method:ident($($B:ident)?))*) => {
        /// Gives a type of fixed width the methods that it lacks, in the way of `Fallback`.
        #[allow(missing_docs)]
        pub trait ModeFallback: Copy {$(
            #[inline]
            fn $method $(<$B>)? (&mut self $(, _: $B)?) -> NoMethod<Self> {
                NoMethod(*self)
            }
        )*}

        #[allow(missing_docs)]
        impl<T> NotAsked<T> {$(
            #[inline(always)]
            pub fn $method $(<$B>)? (self $(, _: $B)?) -> NoMethod<T> {
                NoMethod(self.0)
            }
        )*}
    };
}
methods! {
    wrapping_floor() wrapping_ceil() wrapping_round() wrapping_signum() wrapping_sqrt() wrapping_hypot(B)
    saturating_floor() saturating_ceil() saturating_round() saturating_signum() saturating_sqrt() saturating_hypot(B)
    checked_hypot(B) checked_log(B)
}

impl<T: Copy> ModeFallback for T {}

impl<T> Called<T> {
    /// Returns the result of the method in the mode, which has been called in place of this.
    #[inline]
    pub fn hypot<B>(self, _: B) -> T {
        self.0
    }

    /// Returns the result of `checked_log`, which has been called in place of this.
    #[inline]
    pub fn log<B>(self, _: B) -> T {
        self.0
    }
}

//! Where a type's own `signum` or `round` means something else, comparisons restore our meaning.

use crate::support::held::Held;
use crate::support::other_types::function::{Has, built_in};
use core::ops::{Add, Sub};

/// A result that needs no mending, or that cannot be mended.
#[derive(Debug)]
pub struct AsItIs;

/// The argument of `sign`, if it is zero. Many a `signum` gives 1 for that.
#[derive(Debug)]
pub struct Zero<T>(Option<T>);

/// The argument of `round`. Some types take a half to the even neighbour.
#[derive(Debug)]
pub struct Unrounded<T>(T);

impl<BuiltIn, T: Has<BuiltIn>> Held<(BuiltIn, &T), 10> {
    /// Our trait has our meaning.
    #[inline]
    pub fn mender(self) -> AsItIs {
        AsItIs
    }
}

/// The methods for a value behind up to two references, through which a call finds its `signum` and `round` too.
macro_rules! menders {
    ($($case:literal $Argument:ty;)*) => {$(
        impl<T: Clone + PartialOrd + Sub<Output = T>> Held<(built_in::Sign, &$Argument), $case> {
            /// Notes whether the argument is zero.
            #[inline]
            pub fn mender(&self) -> Zero<T> {
                let value: &T = self.take().1;
                Zero(Some(value.clone() - value.clone()).filter(|zero| zero == value))
            }
        }

        impl<T: Clone + Ord + Add<Output = T> + Sub<Output = T>> Held<(built_in::Round, &$Argument), $case> {
            /// Keeps the argument. A float is not `Ord`, and rounds as we do.
            #[inline]
            pub fn mender(&self) -> Unrounded<T> {
                Unrounded(T::clone(self.take().1))
            }
        }
    )*};
}

menders! { 11 T; 12 &T; 13 &mut T; 14 &&T; }

impl<T> Held<T, 15> {
    /// Without comparisons, the type's meaning stands.
    #[inline]
    pub fn mender(&mut self) -> AsItIs {
        AsItIs
    }
}

impl AsItIs {
    /// The sign as it was given.
    #[inline]
    pub fn sign<T>(self, signum: T) -> T {
        signum
    }

    /// The rounded value as it was given. The closure only has to compile.
    #[inline]
    pub fn round<T>(self, rounded: T, _: impl FnOnce(f64) -> f64) -> T {
        rounded
    }
}

impl<T> Zero<T> {
    /// Zero for zero.
    #[inline]
    pub fn sign(self, signum: T) -> T {
        self.0.unwrap_or(signum)
    }
}

impl<T: Clone + Ord + Add<Output = T> + Sub<Output = T>> Unrounded<T> {
    /// Takes a half away from zero. `round` is the type's own.
    #[inline]
    pub fn round(self, rounded: T, round: impl FnOnce(T) -> T) -> T {
        let (value, zero) = (self.0, rounded.clone() - rounded.clone());
        let went_inwards = if value > zero { rounded < value } else { rounded > value };
        if !went_inwards {
            return rounded;
        }
        // What was cut is at most a half, so twice that is whole only if it was a half.
        let cut = value.clone() - rounded.clone();
        let twice = cut.clone() + cut.clone();
        if round(twice.clone()) == twice { value + cut } else { rounded }
    }
}

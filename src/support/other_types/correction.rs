//! Correcting a type's own `signum` and `round`. Many a `signum` gives 1 for zero, and some types round a half to the
//! even neighbour. If the type's values can be compared, that is enough to restore this crate's meaning.
//!
//! For `rpn!(sign(x))`:
//!
//! ```text
//! let correction = probe_for(function::Sign, &x).correction(&x);
//! correction.correct_sign(probe_for(function::Sign, &x).receiver(x).signum())
//! ```

use super::binary::Binary;
use super::function::{HasTrait, function};
use crate::support::probe::{Probe, case};
use core::ops::{Add, Sub};

/// The correction for a result that needs none, or whose type offers no way to make one.
#[derive(Debug)]
pub struct NoCorrection;

/// The correction for `sign`. It holds the argument if that is zero.
#[derive(Debug)]
pub struct SignCorrection<T>(Option<T>);

/// The correction for `round`. It holds the argument.
#[derive(Debug)]
pub struct RoundCorrection<T>(T);

impl<Function, T: HasTrait<Function>> Probe<(Function, T), case::HasTrait> {
    /// The trait already has the right meaning.
    #[inline]
    pub fn correction(self, _: &T) -> NoCorrection {
        NoCorrection
    }
}

/// Writes the methods for a value behind up to two references, since a method call looks through those too.
macro_rules! corrections {
    ($($Case:ident: $Argument:ty;)*) => {$(
        impl<T: Clone + PartialOrd + Sub<Output = T>> Probe<(function::Sign, $Argument), case::$Case> {
            /// Notes whether the argument is zero. `x - x` is the only way to a zero that needs no further trait.
            #[inline]
            pub fn correction(&self, argument: &$Argument) -> SignCorrection<T> {
                let value: &T = argument;
                SignCorrection(Some(value.clone() - value.clone()).filter(|zero: &T| zero == value))
            }
        }

        impl<T: Clone + Ord + Add<Output = T> + Sub<Output = T>> Probe<(function::Round, $Argument), case::$Case> {
            /// Keeps the argument. Floats are not `Ord`, and already round halves away from zero.
            #[inline]
            pub fn correction(&self, argument: &$Argument) -> RoundCorrection<T> {
                RoundCorrection(T::clone(argument))
            }
        }
    )*};
}
corrections! {
    Ordered: T;
    Reference: &T;
    Reference: &mut T;
    DoubleReference: &&T;
}

impl<T> Probe<T, case::Other> {
    /// Without comparisons, the type's own meaning stands.
    #[inline]
    pub fn correction<Argument>(&mut self, _: &Argument) -> NoCorrection {
        NoCorrection
    }
}

impl NoCorrection {
    /// Returns the sign as it is.
    #[inline]
    pub fn correct_sign<T>(self, signum: T) -> T {
        signum
    }
}

impl<T> SignCorrection<T> {
    /// Returns zero if the argument was zero, and otherwise the type's own sign.
    #[inline]
    pub fn correct_sign(self, signum: T) -> T {
        self.0.unwrap_or(signum)
    }
}

impl<T: Binary> Probe<RoundCorrection<T>, case::Binary> {
    /// Returns the rounded value as it is. A fixed-point type rounds halves away from zero, and may be too narrow for the
    /// test below.
    #[inline]
    pub fn correct_rounding<R>(self, _: RoundCorrection<T>, rounded: R, _: impl FnOnce(f64) -> f64) -> R {
        rounded
    }
}

impl Probe<NoCorrection, case::Other> {
    /// Returns the rounded value as it is. The closure is not called, and only has to compile.
    #[inline]
    pub fn correct_rounding<T>(self, _: NoCorrection, rounded: T, _: impl FnOnce(f64) -> f64) -> T {
        rounded
    }
}

impl<T: Clone + Ord + Add<Output = T> + Sub<Output = T>> Probe<RoundCorrection<T>, case::Ordered> {
    /// Moves a half that was rounded towards zero away from it. `round` is the type's own.
    #[inline]
    pub fn correct_rounding(
        &self,
        RoundCorrection(value): RoundCorrection<T>,
        rounded: T,
        round: impl Fn(T) -> T,
    ) -> T {
        let zero = rounded.clone() - rounded.clone();
        let went_towards_zero = if value > zero { rounded < value } else { rounded > value };
        if !went_towards_zero {
            return rounded;
        }
        // Rounding drops at most a half, so twice what it dropped is whole only if that was exactly a half.
        let dropped = value - rounded.clone();
        let twice = dropped.clone() + dropped;
        // The rounded one is added, since a decimal's `1.0` would add a digit.
        let one = round(twice.clone());
        if one == twice { rounded + one } else { rounded }
    }
}

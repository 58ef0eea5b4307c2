//! A power that is not multiplied out: our trait, or else the type's own `powi` or `powf`.
//!
//! The name depends on the exponent's type, so generated code gives a closure for each. The one
//! that is not called is given an `f64`, and has only to compile.

use crate::functions::Pow;
use crate::number::Integer;
use crate::number::Scalar;
use crate::support::held::{Held, hold};
use crate::support::other_types::argument::{Count, Slot, slot};
use crate::support::other_types::function::Ours;
use core::ops::Deref;

/// A power that our trait has computed.
#[derive(Debug)]
pub struct Raised<T>(T);

#[inline]
#[track_caller]
fn raise<T: Pow<E>, E, const IS_LITERAL: bool>((base, exponent): (T, E)) -> Raised<T> {
    Raised(if IS_LITERAL { base.literal_pow(exponent) } else { base.pow(exponent) })
}

impl<T: Pow<E>, E> Held<(T, E), 60> {
    /// A type that has our trait keeps that meaning.
    #[inline]
    #[track_caller]
    pub fn power<const IS_LITERAL: bool>(self) -> Raised<T> {
        raise::<T, E, IS_LITERAL>(self.take())
    }
}

impl<T: Scalar, E> Held<(T, E), 61> {
    /// Never compiles: it is here so that a primitive gets the error of our trait.
    pub fn power<const IS_LITERAL: bool>(&self) -> Raised<T>
    where
        T: Pow<E>,
    {
        raise::<T, E, IS_LITERAL>(self.take())
    }
}

impl<T, E> Held<(T, E), 62> {
    /// Any other type has yet to be raised.
    #[inline]
    pub fn power<const IS_LITERAL: bool>(&mut self) -> Unraised<T, E> {
        Unraised(hold(self.take()))
    }
}

/// A base and an exponent that our trait does not take.
#[allow(missing_debug_implementations)]
pub struct Unraised<T, E>(Held<(T, E), 0>);

/// What the closure that is not called is given.
type Dummy = Ours<f64>;

impl<T> Raised<T> {
    /// The power.
    #[inline]
    pub fn or_own(self, _: impl FnOnce(Dummy, Count<i32>) -> f64, _: impl FnOnce(Dummy, Slot<f64>) -> f64) -> T {
        self.0
    }
}

impl<T, N: Integer> Unraised<T, N> {
    /// The type's own `powi`.
    #[inline]
    pub fn or_own<R>(self, powi: impl FnOnce(T, Count<N>) -> R, _: impl FnOnce(Dummy, Slot<f64>) -> f64) -> R {
        let (base, exponent) = self.0.take();
        powi(base, Count(exponent))
    }
}

#[allow(missing_docs)]
impl Dummy {
    pub fn powi(self, exponent: i32) -> f64 {
        Pow::pow(self.0, exponent)
    }

    pub fn powf(self, exponent: f64) -> f64 {
        Pow::pow(self.0, exponent)
    }
}

impl<T, E> Deref for Unraised<T, E> {
    type Target = Held<(T, E), 0>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T, E> Held<(T, E), 0> {
    /// The type's own `powf`. A call comes here through `Deref` if the exponent is no integer.
    #[inline]
    pub fn or_own<R>(&self, _: impl FnOnce(Dummy, Count<i32>) -> f64, powf: impl FnOnce(T, Slot<E>) -> R) -> R {
        let (base, exponent) = self.take();
        powf(base, slot(exponent))
    }
}

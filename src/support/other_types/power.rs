//! A power that is not multiplied out. It calls [`Pow`] if the type implements that, and otherwise the type's own `powi`
//! or `powf`.
//!
//! Which of those two depends on the exponent's type, so generated code passes a closure for each. The one that is not
//! called is given an `f64`, and only has to compile. For `rpn!(x^y)`:
//!
//! ```text
//! let operands = (x, y);
//! let attempt = probe(&operands).try_pow::<false>(operands);
//! probe(&attempt).or_own_method(attempt, |x, n| x.powi(n.count().expect("…")), |x, mut y| x.powf(y.pass()))
//! ```

use super::argument::{Count, Slot};
use super::fallback::{Called, NoMethod};
use super::function::BuiltIn;
use crate::functions::Pow;
use crate::number::{Integer, Scalar};
use crate::support::probe::{Probe, case};

#[inline]
#[track_caller]
fn call_trait<T: Pow<E>, E, const IS_LITERAL: bool>((base, exponent): (T, E)) -> Called<T> {
    Called(if IS_LITERAL { base.literal_pow(exponent) } else { base.pow(exponent) })
}

impl<T: Pow<E>, E> Probe<(T, E), case::HasTrait> {
    /// Calls the trait. `IS_LITERAL` says whether the exponent is a literal part.
    #[inline]
    #[track_caller]
    pub fn try_pow<const IS_LITERAL: bool>(self, operands: (T, E)) -> Called<T> {
        call_trait::<T, E, IS_LITERAL>(operands)
    }
}

impl<T: Scalar, E> Probe<(T, E), case::Primitive> {
    /// No call of this compiles. It exists so that a primitive gets the trait's error, and not a missing method.
    pub fn try_pow<const IS_LITERAL: bool>(&self, operands: (T, E)) -> Called<T>
    where
        T: Pow<E>,
    {
        call_trait::<T, E, IS_LITERAL>(operands)
    }
}

impl<T, E> Probe<(T, E), case::Other> {
    /// Keeps the operands for the type's own method.
    #[inline]
    pub fn try_pow<const IS_LITERAL: bool>(&mut self, operands: (T, E)) -> NoMethod<(T, E)> {
        NoMethod(operands)
    }
}

/// The base that is given to a closure which is not called.
type Dummy = BuiltIn<f64>;

#[allow(missing_docs)]
impl Dummy {
    pub fn powi(self, exponent: i32) -> f64 {
        Pow::pow(self.0, exponent)
    }

    pub fn powf(self, exponent: f64) -> f64 {
        Pow::pow(self.0, exponent)
    }
}

impl<T> Probe<Called<T>, case::HasTrait> {
    /// Returns the trait's result.
    #[inline]
    pub fn or_own_method(
        self,
        power: Called<T>,
        _: impl FnOnce(Dummy, Count<i32>) -> f64,
        _: impl FnOnce(Dummy, Slot<f64>) -> f64,
    ) -> T {
        power.0
    }
}

impl<T, N: Integer> Probe<NoMethod<(T, N)>, case::Integer> {
    /// Calls the type's own `powi`.
    #[inline]
    pub fn or_own_method<R>(
        &self,
        NoMethod((base, exponent)): NoMethod<(T, N)>,
        powi: impl FnOnce(T, Count<N>) -> R,
        _: impl FnOnce(Dummy, Slot<f64>) -> f64,
    ) -> R {
        powi(base, Count(exponent))
    }
}

impl<T, E> Probe<NoMethod<(T, E)>, case::Other> {
    /// Calls the type's own `powf`.
    #[inline]
    pub fn or_own_method<R>(
        &mut self,
        NoMethod((base, exponent)): NoMethod<(T, E)>,
        _: impl FnOnce(Dummy, Count<i32>) -> f64,
        powf: impl FnOnce(T, Slot<E>) -> R,
    ) -> R {
        powf(base, Slot::new(exponent))
    }
}

//! A fractional power of a decimal type.
//!
//! Such a type computes `exp(y * ln(|x|))`. That gives a value where there is none, as for `(-4)^0.5`, and misses exact
//! roots, so its result is checked and refined here. With no type in the header, for `rpn!(checked: x^0.5)`:
//!
//! ```text
//! let attempt = probe(&attempt).try_checked_powf(attempt, |mut x, mut y| x.checked_powf(y.pass()));
//! probe(&attempt).or_own_method(attempt, |x, n| x.powi(n.count().expect("…")), |x, mut y| x.powf(y.pass()))
//! ```

use super::argument::{Count, Slot};
use super::fallback::{Answer, NoMethod};
use super::function::BuiltIn;
use super::wide_integer::OrderedNumber;
use crate::support::probe::{Probe, case};
use core::ops::RangeInclusive;

/// The roots that are refined, from a square root to a tenth root.
pub(crate) fn root_degrees() -> RangeInclusive<u8> {
    2..=10
}

/// One Newton step from a power towards the root that it stands for.
pub(crate) fn refine_root<T: OrderedNumber>(root: T, base: T, degree: u8, one: &T) -> T {
    // A power that is 0 has underflowed, and cannot be divided by.
    if root == one.clone() - one.clone() {
        return root;
    }
    let other_factor = (1..degree).fold(base.clone(), |rest: T, _| rest / root.clone());
    let refined =
        root.clone() + (other_factor - root.clone()) / (1..degree).fold(one.clone(), |sum: T, _| sum + one.clone());
    // Dividing a small base loses digits, so there the step is kept only if it has found the exact root.
    let is_exact = || (1..degree).fold(base.clone(), |rest: T, _| rest / refined.clone()) == refined;
    let is_better = base >= *one || is_exact();
    if is_better { refined } else { root }
}

/// An ordered number that holds any `u64` exactly, and so is no float in a wrapper.
pub trait Decimal: OrderedNumber + From<u64> + TryFrom<f64> {}

impl<T: OrderedNumber + From<u64> + TryFrom<f64>> Decimal for T {}

/// A power by the type's own method, unless the operands have none.
fn power<T: Decimal>(base: T, exponent: f64, own: impl FnOnce(T) -> Option<T>) -> Option<T> {
    let zero = T::from(0);
    if (base < zero && exponent % 1.0 != 0.0) || (base == zero && exponent < 0.0) {
        return None;
    }
    let Some(power) = own(base.clone()) else {
        // The method also fails if the power is too small for the type.
        return (exponent % 1.0 != 0.0 && (base > T::from(1)) == (exponent < 0.0)).then_some(zero);
    };
    Some(match root_degrees().find(|&degree: &u8| exponent == 1.0 / f64::from(degree)) {
        Some(degree) => refine_root(power, base, degree, &T::from(1)),
        None => power,
    })
}

/// The operands of a power under `checked`, and the closure that tries `checked_powf`.
#[derive(Debug)]
pub struct CheckedPower<T, Own>(T, f64, Own);

impl<T: Decimal> Probe<NoMethod<(T, f64)>, case::Ordered> {
    /// Keeps the closure for `or_own_method`.
    #[inline]
    pub fn try_checked_powf<Own: FnOnce(T, Slot<f64>) -> R, R>(
        self,
        NoMethod((base, exponent)): NoMethod<(T, f64)>,
        checked_powf: Own,
    ) -> CheckedPower<T, Own> {
        CheckedPower(base, exponent, checked_powf)
    }

    /// Calls the type's own `powf`, and panics if the power has no value.
    #[inline]
    #[track_caller]
    pub fn or_own_method<R: Answer<T>>(
        self,
        NoMethod((base, exponent)): NoMethod<(T, f64)>,
        _: impl FnOnce(BuiltIn<f64>, Count<i32>) -> f64,
        powf: impl FnOnce(T, Slot<f64>) -> R,
    ) -> T {
        power(base, exponent, |base: T| powf(base, Slot::new(exponent)).answer().flatten())
            .expect("a power in a formula has no value")
    }
}

impl<T: Decimal, Own> Probe<CheckedPower<T, Own>, case::Fallible> {
    /// Calls the type's own `checked_powf`, or else its `powf`.
    #[inline]
    pub fn or_own_method<Checked: Answer<T>, R: Answer<T>>(
        self,
        CheckedPower(base, exponent, checked_powf): CheckedPower<T, Own>,
        _: impl FnOnce(BuiltIn<f64>, Count<i32>) -> f64,
        powf: impl FnOnce(T, Slot<f64>) -> R,
    ) -> Option<T>
    where
        Own: FnOnce(T, Slot<f64>) -> Checked,
    {
        power(base, exponent, |base: T| {
            let checked = checked_powf(base.clone(), Slot::new(exponent)).answer();
            checked.or_else(|| powf(base, Slot::new(exponent)).answer()).flatten()
        })
    }
}

impl<Attempt> Probe<Attempt, case::Other> {
    /// Leaves any other power as it is. The closure only has to compile.
    #[inline(always)]
    pub fn try_checked_powf<R>(&mut self, attempt: Attempt, _: impl FnOnce(u8, Slot<u8>) -> R) -> Attempt {
        attempt
    }
}

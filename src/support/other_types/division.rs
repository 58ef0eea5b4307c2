//! `/` and `%` under `wrapping` and `saturating`, for a type that has no method for them.
//!
//! The plain operator stands in, so the operands for which it would overflow must not reach it.
//!
//! ```text
//! rpn!(wrapping: a / b)      probe(&attempt).avoid_overflow(attempt).or_else((0_u8, 1_u8), |(a, b)| a / b)
//! rpn!(saturating: a / b)    probe(&attempt)
//!                                .saturate(attempt, |a, b| a.checked_div(b.pass()), |a, b| a.saturating_sub(b.pass()))
//!                                .or_else((0_u8, 1_u8), |(a, b)| a / b)
//! ```

use super::argument::Slot;
use super::binary::{Binary, Bounds};
use super::fallback::{Answer, NoMethod};
use crate::support::probe::{Probe, case};
use core::borrow::Borrow;
use core::ops::Div;

impl<T: Binary, B: Borrow<T>> Probe<NoMethod<(T, B)>, case::Binary> {
    /// Replaces `MIN` and -1 by `MIN` and 1, which have the wrapped quotient and the true remainder.
    #[inline]
    pub fn avoid_overflow(self, NoMethod((dividend, divisor)): NoMethod<(T, B)>) -> NoMethod<(T, T)> {
        let divisor: T = *divisor.borrow();
        let overflows = Bounds::of(dividend).division_overflows(dividend, divisor);
        NoMethod((dividend, if overflows { !(divisor << 1) } else { divisor }))
    }
}

/// A saturated quotient, or else the operands of one that the type offers no way to saturate.
#[derive(Debug)]
pub struct Saturated<T>(Result<T, (T, T)>);

impl<T> Saturated<T> {
    /// Returns the quotient, from the plain operator if there is none yet.
    #[inline]
    pub fn or_else<Dummy>(self, _: Dummy, divide: impl FnOnce((T, T)) -> T) -> T {
        self.0.unwrap_or_else(divide)
    }
}

impl<T: Clone + Ord + Div<Output = T>, B: Borrow<T>> Probe<NoMethod<(T, B)>, case::Ordered> {
    /// Divides by the type's `checked_div`, and gives the limit if that overflows.
    #[inline]
    pub fn saturate<Quotient: Answer<T>, Difference: Answer<T>>(
        self,
        NoMethod((dividend, divisor)): NoMethod<(T, B)>,
        checked_div: impl FnOnce(T, Slot<T>) -> Quotient,
        saturating_sub: impl Fn(T, Slot<T>) -> Difference,
    ) -> Saturated<T> {
        let divisor: T = divisor.borrow().clone();
        let subtract = |a: &T, b: &T| saturating_sub(a.clone(), Slot::new(b.clone())).answer().flatten();
        let quotient = checked_div(dividend.clone(), Slot::new(divisor.clone())).answer();
        let quotient = quotient.and_then(|fitting: Option<T>| fitting.or_else(|| limit(&dividend, &divisor, subtract)));
        Saturated(quotient.ok_or((dividend, divisor)))
    }
}

/// The limit that a quotient has passed, unless the divisor is zero. Doubling reaches it without naming it.
#[cold]
fn limit<T: Clone + Ord>(dividend: &T, divisor: &T, subtract: impl Fn(&T, &T) -> Option<T>) -> Option<T> {
    let zero = subtract(dividend, dividend).filter(|zero: &T| zero != divisor)?;
    let mut value = if *divisor < zero { subtract(&zero, dividend)? } else { dividend.clone() };
    loop {
        let doubled = subtract(&value, &subtract(&zero, &value)?)?;
        if doubled == value {
            return Some(value);
        }
        value = doubled;
    }
}

impl<Attempt> Probe<Attempt, case::Other> {
    /// Leaves a result, or operands of any other type, as they are.
    #[inline(always)]
    pub fn avoid_overflow(&mut self, attempt: Attempt) -> Attempt {
        attempt
    }

    /// Leaves a result, or operands of any other type, as they are. The closures only have to compile.
    #[inline(always)]
    pub fn saturate(
        &mut self,
        attempt: Attempt,
        _: impl FnOnce(u8, Slot<u8>) -> Option<u8>,
        _: impl FnOnce(u8, Slot<u8>) -> u8,
    ) -> Attempt {
        attempt
    }
}

//! A power of an ordered type whose exponent has that type too, and so may be a fraction.
//!
//! `other_types::real_power` says why a decimal's own method needs checking. For `rpn!(Decimal: x^0.5)`, where the last
//! closure is what `power` describes:
//!
//! ```text
//! probe(&operands).real_power(operands, Exponent::Literal, Mode::Plain, whole,
//!     |mut x| x.sqrt(), |mut x, mut y| x.checked_powd(y.pass()), |operands| …)
//! ```

use super::literal::Whole;
use crate::support::other_types::argument::Slot;
use crate::support::other_types::fallback::{Answer, NoMethod};
use crate::support::other_types::function::BuiltIn;
use crate::support::other_types::real_power::{refine_root, root_degrees};
use crate::support::other_types::wide_integer::OrderedNumber;
use crate::support::probe::{Probe, case};
use expr_runtime::arithmetic::Mode;

/// How an exponent was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exponent {
    /// As a literal part. That is exact, so `x^(1/3)` is a cube root.
    Literal,
    /// With a variable.
    Computed,
}

/// Stands in for a missing `sqrt`. As a method of `Fallback`, it would spoil the error for a type that has none.
#[allow(missing_docs)]
pub trait NoRoot: OrderedNumber {
    #[inline]
    fn sqrt(&mut self) -> NoMethod<Self> {
        NoMethod(self.clone())
    }
}

impl<T: OrderedNumber> NoRoot for T {}

/// The largest exponent that is counted in halves, so that a perfect square has its exact power.
const MOST_IN_HALVES: u8 = 50;

/// Twice a positive exponent, if that is whole and the exponent is at most `most`.
#[inline]
fn in_halves<T: OrderedNumber>(exponent: &T, one: &T, two: T, most: T) -> Option<T> {
    let is_half_more = *exponent <= most && exponent.clone() % one.clone() == one.clone() / two;
    is_half_more.then(|| exponent.clone() + exponent.clone())
}

impl<T: OrderedNumber> Probe<(T, T), case::Ordered> {
    /// Computes a fractional power by the type's `sqrt` or `checked_powd`, and leaves any other to `otherwise`.
    #[inline]
    #[allow(clippy::too_many_arguments)]
    pub fn real_power<Root: Answer<T>, Power: Answer<T>>(
        self,
        (base, exponent): (T, T),
        written: Exponent,
        mode: Mode,
        whole: impl Fn(Whole) -> Option<T>,
        sqrt: impl FnOnce(T) -> Root,
        checked_powd: impl FnOnce(T, Slot<T>) -> Power,
        otherwise: impl Fn((T, T)) -> Option<T>,
    ) -> Option<T> {
        let small = |n: u8| whole(Whole::positive(n.into()));
        let (Some(zero), Some(one)) = (small(0), small(1)) else { return otherwise((base, exponent)) };
        let is_whole = exponent.clone() % one.clone() == zero;
        if is_whole
            && base != zero
            && let Some(power) = otherwise((base.clone(), exponent.clone()))
        {
            return Some(power);
        }
        // A third is exact only as a literal. Any other part must give 1 again.
        let is_root = |degree: u8| {
            let is_exact = |n: T| (degree, written) == (3, Exponent::Literal) || exponent.clone() * n == one;
            !is_whole && small(degree).is_some_and(|n: T| one.clone() / n.clone() == exponent && is_exact(n))
        };
        if base >= zero
            && !is_whole
            && let Some(halves) = small(2).and_then(|two: T| {
                in_halves(&exponent, &one, two, small(MOST_IN_HALVES).unwrap_or_else(|| one.clone()))
            })
            && let Some(root) = sqrt(base.clone()).answer()
        {
            match root {
                _ if halves == one => return root,
                Some(root) if root != zero && base.clone() / root.clone() == root => {
                    if let Some(power) = otherwise((root, halves)) {
                        return Some(power);
                    }
                }
                _ => {}
            }
        }
        let Some(power) = checked_powd(base.clone(), Slot::new(exponent.clone())).answer() else {
            return otherwise((base, exponent));
        };
        let is_negative = exponent < zero;
        let is_large = base > one || base < zero.clone() - one.clone();
        let most = whole(Whole::positive(u32::MAX.into()));
        let is_too_long = is_whole && most.is_none_or(|most: T| exponent > most || exponent < zero.clone() - most);
        match power {
            _ if (base < zero && !is_whole) || (base == zero && is_negative) => None,
            Some(power) => Some(match root_degrees().find(|&degree: &u8| is_root(degree)) {
                Some(degree) => refine_root(power, base, degree, &one),
                None => power,
            }),
            // The method also fails if a whole exponent is no `u32`, and if the power is too small for the type.
            None if is_too_long => None,
            None if is_large == is_negative => Some(zero),
            // The next whole power overflows too, and that one is multiplied out in the mode.
            None if mode == Mode::Saturating => {
                let (base, size) = if is_negative { (one.clone() / base, zero - exponent) } else { (base, exponent) };
                otherwise((base, size.clone() - size % one.clone() + one))
            }
            None => None,
        }
    }
}

impl<T, E> Probe<(T, E), case::Other> {
    /// Leaves the power to `otherwise`. The two closures before it only have to compile.
    #[inline(always)]
    #[allow(clippy::too_many_arguments)]
    pub fn real_power<Root, Power, Result>(
        &mut self,
        operands: (T, E),
        _: Exponent,
        _: Mode,
        _: impl Fn(Whole) -> Option<T>,
        _: impl FnOnce(BuiltIn<f64>) -> Root,
        _: impl FnOnce((), Slot<()>) -> Power,
        otherwise: impl FnOnce((T, E)) -> Result,
    ) -> Result {
        otherwise(operands)
    }
}

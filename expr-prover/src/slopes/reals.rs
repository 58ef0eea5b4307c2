//! Intervals of real numbers. Every operation rounds outwards, so the exact result is always inside.

use crate::interval::Interval;
use std::ops::{Add, Mul, Neg, Sub};

/// The real numbers from `low` to `high`. If an end is not finite, the interval is no use as a bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Reals {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Reals {
    pub(super) const ZERO: Self = Self::point(0.0);
    pub(super) const ONE: Self = Self::point(1.0);

    #[inline(always)]
    pub(super) const fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    /// The real numbers between the ends of an interval of floats.
    pub(super) fn of(interval: Interval) -> Self {
        Self::new(interval.low.to(), interval.high.to())
    }

    /// The numbers from `-size` to `size`.
    pub(super) fn within(size: f64) -> Self {
        Self::new(-size, size)
    }

    pub(super) const fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// Moves each end outwards by one float, which is more than one operation can round. A NaN stays a NaN.
    pub(super) fn outwards(low: f64, high: f64) -> Self {
        Self::new(low.next_down(), high.next_up())
    }

    pub(super) fn is_finite(self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    /// The greatest absolute value of a number in it.
    pub(super) fn size(self) -> f64 {
        if -self.low > self.high { -self.low } else { self.high }
    }

    pub(super) fn reciprocal(self) -> Option<Self> {
        (self.low > 0.0 || self.high < 0.0).then(|| Self::outwards(1.0 / self.high, 1.0 / self.low))
    }

    pub(super) fn abs(self) -> Self {
        Self::new(self.low.max(-self.high).max(0.0), self.size())
    }

    pub(super) fn squared(self) -> Self {
        let square = self.abs() * self.abs();
        Self::new(square.low.max(0.0), square.high)
    }
}

impl Add for Reals {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::outwards(self.low + other.low, self.high + other.high)
    }
}

impl Neg for Reals {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.high, -self.low)
    }
}

impl Sub for Reals {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::outwards(self.low - other.high, self.high - other.low)
    }
}

impl Mul for Reals {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (a, b, c, d) = (self.low * other.low, self.low * other.high, self.high * other.low, self.high * other.high);
        if (a + b + c + d).is_nan() {
            return Self::new(f64::NEG_INFINITY, f64::INFINITY);
        }
        // The prover is usually built without optimisation, where `f64::min` and `f64::max` are calls.
        let (low_1, high_1) = if a < b { (a, b) } else { (b, a) };
        let (low_2, high_2) = if c < d { (c, d) } else { (d, c) };
        Self::outwards(if low_1 < low_2 { low_1 } else { low_2 }, if high_1 > high_2 { high_1 } else { high_2 })
    }
}

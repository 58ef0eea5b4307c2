//! Intervals of real numbers. Every step rounds outwards, so the true result is always inside.

use std::ops::{Add, Mul, Neg, Sub};

/// The reals from the first to the second. Ends that are not finite say nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Reals(pub(super) f64, pub(super) f64);

impl Reals {
    pub(super) const fn point(value: f64) -> Self {
        Self(value, value)
    }

    /// Moved out by more than the rounding of one step. A NaN stays one.
    fn outwards(low: f64, high: f64) -> Self {
        Self(low.next_down(), high.next_up())
    }

    pub(super) fn is_finite(self) -> bool {
        self.0.is_finite() && self.1.is_finite()
    }

    /// The greatest size of a number in it.
    pub(super) fn size(self) -> f64 {
        if -self.0 > self.1 { -self.0 } else { self.1 }
    }

    pub(super) fn reciprocal(self) -> Option<Self> {
        (self.0 > 0.0 || self.1 < 0.0).then(|| Self::outwards(1.0 / self.1, 1.0 / self.0))
    }

    pub(super) fn abs(self) -> Self {
        Self(self.0.max(-self.1).max(0.0), self.size())
    }

    pub(super) fn squared(self) -> Self {
        let square = self.abs() * self.abs();
        Self(square.0.max(0.0), square.1)
    }
}

impl Add for Reals {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::outwards(self.0 + other.0, self.1 + other.1)
    }
}

impl Neg for Reals {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.1, -self.0)
    }
}

impl Sub for Reals {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::outwards(self.0 - other.1, self.1 - other.0)
    }
}

impl Mul for Reals {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (a, b, c, d) = (self.0 * other.0, self.0 * other.1, self.1 * other.0, self.1 * other.1);
        if (a + b + c + d).is_nan() {
            return Self(f64::NEG_INFINITY, f64::INFINITY);
        }
        let ((ab, ba), (cd, dc)) = (if a < b { (a, b) } else { (b, a) }, if c < d { (c, d) } else { (d, c) });
        Self::outwards(if ab < cd { ab } else { cd }, if ba > dc { ba } else { dc })
    }
}

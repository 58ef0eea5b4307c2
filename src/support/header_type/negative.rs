//! Negative literals of a complex type.
//!
//! Negating `4 + 0i` gives `-4 - 0i`, which is on the other side of the branch cut of `sqrt` and `ln`. A literal is a real
//! number, so for `rpn!(Complex64: -4.0)` the negated value goes through `probe(&value).real_literal(value)`.

use crate::support::probe::{Probe, case};
use core::ops::{Add, Sub};

impl<T: PartialOrd> Probe<T, case::Ordered> {
    /// Returns the value, as an ordered type has no imaginary part.
    #[inline(always)]
    pub fn real_literal(self, value: T) -> T {
        value
    }
}

impl<T: Copy + PartialEq + Add<Output = T> + Sub<Output = T>> Probe<T, case::Float> {
    /// Adds zero, which turns a part that is -0 into 0. A value that is zero or not finite stays as it is.
    #[inline]
    #[allow(clippy::eq_op)]
    pub fn real_literal(&self, value: T) -> T {
        let zero = value - value;
        if zero == zero && value != zero { value + zero } else { value }
    }
}

impl<T> Probe<T, case::Other> {
    /// Returns the value.
    #[inline(always)]
    pub fn real_literal(&mut self, value: T) -> T {
        value
    }
}

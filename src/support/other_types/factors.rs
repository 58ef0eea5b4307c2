//! The factors of a whole power, which uses its base more than once and so must not move it. They are copies if the type
//! is `Copy`, references if those can be multiplied, and otherwise clones.
//!
//! For `rpn!(x^3)`:
//!
//! ```text
//! let square = match probe(&x).factor(&x) { factor => factor * factor };
//! let operands = (&x, &square);
//! let (left, right) = probe(&operands).factors(operands);
//! left * right
//! ```
//!
//! A square could use `factors` too, but formulas would then take a fifth longer to build.

use crate::support::probe::{Probe, case};
use core::ops::Mul;

impl<A: Copy, B: Copy> Probe<(&A, &B), case::Copied> {
    /// Copies both factors.
    #[inline]
    pub const fn factors(self, (a, b): (&A, &B)) -> (A, B) {
        (*a, *b)
    }
}

impl<'a, A, B> Probe<(&'a A, &'a B), case::Borrowed>
where
    &'a A: Mul<&'a B>,
{
    /// Returns both references.
    #[inline]
    pub fn factors(&self, factors: (&'a A, &'a B)) -> (&'a A, &'a B) {
        factors
    }
}

impl<A, B> Probe<(&A, &B), case::Other> {
    /// Clones both factors.
    #[inline]
    pub fn factors(&mut self, (a, b): (&A, &B)) -> (A, B)
    where
        A: Clone,
        B: Clone,
    {
        (a.clone(), b.clone())
    }
}

impl<T: Copy> Probe<T, case::Copied> {
    /// Copies the base of a square.
    #[inline]
    pub const fn factor(self, base: &T) -> T {
        *base
    }
}

impl<'a, T: 'a> Probe<T, case::Borrowed>
where
    &'a T: Mul,
{
    /// Returns the reference to the base of a square.
    #[inline]
    pub fn factor(&self, base: &'a T) -> &'a T {
        base
    }
}

impl<T> Probe<T, case::Other> {
    /// Wraps the reference in a type that clones the base when it is multiplied.
    #[inline]
    pub fn factor<'a, Square>(&mut self, base: &'a T) -> Cloning<'a, T, Square>
    where
        T: Clone + Mul<Output = Square>,
    {
        Cloning(base, |a: &T, b: &T| a.clone() * b.clone())
    }
}

/// A base that can be named twice. It carries its multiplication, so that a type without one gives a single error.
#[derive(Debug)]
pub struct Cloning<'a, T, Square>(&'a T, fn(&T, &T) -> Square);

impl<T, Square> Clone for Cloning<'_, T, Square> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, Square> Copy for Cloning<'_, T, Square> {}

impl<T, Square> Mul for Cloning<'_, T, Square> {
    type Output = Square;

    #[inline]
    fn mul(self, other: Self) -> Square {
        self.1(self.0, other.0)
    }
}

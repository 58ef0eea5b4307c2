//! The factors of a whole power, which uses its base more than once.

use core::ops::Mul;

/// Two factors, until their types say how to multiply them without moving them.
#[derive(Debug)]
pub struct Lent<'a, A, B, const CASE: u8>(pub &'a A, pub &'a B);

impl<A: Copy, B: Copy> Lent<'_, A, B, 0> {
    /// Copies.
    #[inline]
    pub const fn factors(self) -> (A, B) {
        (*self.0, *self.1)
    }
}

impl<'a, A, B> Lent<'a, A, B, 1>
where
    &'a A: Mul<&'a B>,
{
    /// References, if they multiply.
    #[inline]
    pub fn factors(&self) -> (&'a A, &'a B) {
        (self.0, self.1)
    }
}

impl<A, B> Lent<'_, A, B, 2> {
    /// Clones.
    #[inline]
    pub fn factors(&mut self) -> (A, B)
    where
        A: Clone,
        B: Clone,
    {
        (self.0.clone(), self.1.clone())
    }
}

/// The base of a square. One factor that can be named twice is quicker to build than a pair.
#[derive(Debug)]
pub struct Base<'a, T, const CASE: u8>(pub &'a T);

impl<T: Copy> Base<'_, T, 0> {
    /// A copy.
    #[inline]
    pub const fn factor(self) -> T {
        *self.0
    }
}

impl<'a, T> Base<'a, T, 1>
where
    &'a T: Mul,
{
    /// A reference, if two of them multiply.
    #[inline]
    pub fn factor(&self) -> &'a T {
        self.0
    }
}

impl<'a, T> Base<'a, T, 2> {
    /// A reference that multiplies as a clone.
    #[inline]
    pub fn factor<Square>(&mut self) -> Cloning<'a, T, Square>
    where
        T: Clone + Mul<Output = Square>,
    {
        Cloning(self.0, |a, b| a.clone() * b.clone())
    }
}

/// A base with its multiplication, so that a type which lacks one gives a single error.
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

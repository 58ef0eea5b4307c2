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

//! Comparing with a field that cannot be borrowed, because it may be packed.
//!
//! If the field is a reference to a primitive, it cannot be looked past either. So the other side
//! is put behind the same references.

use crate::support::primitives::literal::Scalar;
use crate::support::probe::Probe;

/// Room for those references.
#[derive(Debug)]
pub struct Spare<'a, T> {
    value: Option<T>,
    unique: Option<&'a mut T>,
    shared: Option<&'a T>,
    twice: Option<&'a &'a T>,
}

impl<T> Spare<'_, T> {
    /// Empty room.
    #[inline(always)]
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self { value: None, unique: None, shared: None, twice: None }
    }
}

/// Puts a value in a place, and lends it.
macro_rules! store {
    ($place:expr, $value:expr) => {{
        $place = Some($value);
        $place.as_mut().unwrap()
    }};
}

impl<T: Scalar> Probe<T, 50> {
    /// The other side as it is.
    #[inline(always)]
    pub const fn mirror<'a, U: ?Sized>(self, other: &'a U, _: &mut Spare<()>) -> &'a U {
        other
    }
}

impl<T: Scalar> Probe<&T, 51> {
    /// The other side behind `&`.
    #[inline(always)]
    pub const fn mirror<'a>(&self, other: &'a T, spare: &'a mut Spare<'a, T>) -> &'a &'a T {
        store!(spare.shared, other)
    }
}

impl<T: Scalar> Probe<&mut T, 52> {
    /// The other side behind `&mut`.
    #[inline(always)]
    pub const fn mirror<'a>(&self, other: &T, spare: &'a mut Spare<'a, T>) -> &'a &'a mut T {
        store!(spare.unique, store!(spare.value, *other))
    }
}

impl<T: Scalar> Probe<&&T, 53> {
    /// The other side behind `&&`.
    #[inline(always)]
    pub const fn mirror<'a>(&self, other: &'a T, spare: &'a mut Spare<'a, T>) -> &'a &'a &'a T {
        store!(spare.twice, store!(spare.shared, other))
    }
}

impl<T> Probe<T, 54> {
    /// The other side as it is.
    #[inline(always)]
    pub const fn mirror<'a, U: ?Sized>(&mut self, other: &'a U, _: &mut Spare<()>) -> &'a U {
        other
    }
}

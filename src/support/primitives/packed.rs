//! Comparing with a field that cannot be borrowed, because it may be packed.
//!
//! The field may also be a reference to a primitive, and looking through that would take a borrow. So the field stays as
//! it is written, and the other side is put behind as many references.
//!
//! ```text
//! rpn!(p.size > 1)    p.size > *type_of_size.probe().match_references(&1, &mut Storage::new())
//! ```

use crate::number::Scalar;
use crate::support::probe::{Probe, case};

/// A place for those references to live during the comparison.
#[derive(Debug)]
pub struct Storage<'a, T> {
    value: Option<T>,
    unique: Option<&'a mut T>,
    shared: Option<&'a T>,
    twice: Option<&'a &'a T>,
}

impl<T> Storage<'_, T> {
    /// Makes empty storage.
    #[inline(always)]
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self { value: None, unique: None, shared: None, twice: None }
    }
}

/// Stores a value in an `Option`, and borrows it from there.
macro_rules! store {
    ($place:expr, $value:expr) => {{
        $place = Some($value);
        $place.as_mut().unwrap()
    }};
}

impl<T: Scalar> Probe<T, case::Primitive> {
    /// Returns the other side as it is.
    #[inline(always)]
    pub const fn match_references<'a, U: ?Sized>(self, other: &'a U, _: &mut Storage<()>) -> &'a U {
        other
    }
}

impl<T: Scalar> Probe<&T, case::Reference> {
    /// Puts the other side behind `&`.
    #[inline(always)]
    pub const fn match_references<'a>(&self, other: &'a T, storage: &'a mut Storage<'a, T>) -> &'a &'a T {
        store!(storage.shared, other)
    }
}

impl<T: Scalar> Probe<&mut T, case::Reference> {
    /// Puts the other side behind `&mut`.
    #[inline(always)]
    pub const fn match_references<'a>(&self, other: &T, storage: &'a mut Storage<'a, T>) -> &'a &'a mut T {
        store!(storage.unique, store!(storage.value, *other))
    }
}

impl<T: Scalar> Probe<&&T, case::DoubleReference> {
    /// Puts the other side behind `&&`.
    #[inline(always)]
    pub const fn match_references<'a>(&self, other: &'a T, storage: &'a mut Storage<'a, T>) -> &'a &'a &'a T {
        store!(storage.twice, store!(storage.shared, other))
    }
}

impl<T> Probe<T, case::Other> {
    /// Returns the other side as it is.
    #[inline(always)]
    pub const fn match_references<'a, U: ?Sized>(&mut self, other: &'a U, _: &mut Storage<()>) -> &'a U {
        other
    }
}

//! A value whose type chooses a method, as a [`probe`](crate::support::probe) does for a type alone.
//!
//! It saves generated code from naming the value twice. The value is in a `Cell`, so that a version
//! that takes `&self` can give it away too.
//!
//! What generated code calls here is only `#[inline]`. To inline it in a debug build would double the time of that build.

use core::cell::Cell;

/// A value, until a method takes it.
#[allow(missing_debug_implementations)]
pub struct Held<T, const CASE: u8>(Cell<Option<T>>);

/// Holds a value for one method call.
#[inline]
pub fn hold<T, const CASE: u8>(value: T) -> Held<T, CASE> {
    Held(Cell::new(Some(value)))
}

impl<T, const CASE: u8> Held<T, CASE> {
    #[inline(always)]
    pub(in crate::support) fn take(&self) -> T {
        match self.0.replace(None) {
            Some(value) => value,
            None => unreachable!("generated code calls one method on a held value"),
        }
    }
}

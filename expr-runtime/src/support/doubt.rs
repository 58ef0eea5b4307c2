//! A warning that fires only for integers.
//!
//! The macro declares a deprecated method on `Verdict<Loud>`, and calls it. A probe alone cannot
//! choose that method: it would take a type that is still being inferred for an integer. So the
//! verdict is an inference of its own, which falls to [`Quiet`] if nothing has decided it.

use super::literal::Type;
use crate::number::{Float, Integer};
use core::marker::PhantomData;

/// The verdict on an integer.
#[derive(Clone, Copy, Debug)]
pub struct Loud;

/// The verdict on anything else.
#[derive(Debug)]
pub struct Quiet;

/// A verdict on a type.
#[derive(Debug)]
pub struct Verdict<V>(PhantomData<V>);

/// Every type allows the quiet verdict. rustc prefers the bound of an opaque type, if it has one.
pub trait Allows<V> {}
impl<T> Allows<Quiet> for T {}
impl Allows<Loud> for Loud {}

/// The one type that prefers the loud verdict.
pub const fn loud() -> impl Allows<Loud> + Copy {
    Loud
}

/// Passes `Opaque` on for an integer. `CASE` only keeps the `impl`s from overlapping.
pub trait Passes<Opaque, Passed, const CASE: u8> {}
impl<T: Integer, Opaque> Passes<Opaque, Opaque, 0> for T {}
impl<T: Float, Opaque> Passes<Opaque, (), 1> for T {}
impl<Opaque> Passes<Opaque, (), 2> for bool {}

impl<T> Type<T> {
    /// Whether it is an integer.
    pub const fn verdict<Opaque: Copy, Passed: Allows<V>, V, const CASE: u8>(self, _: Opaque) -> Verdict<V>
    where
        T: Passes<Opaque, Passed, CASE>,
    {
        Verdict(PhantomData)
    }
}

impl Verdict<Quiet> {
    /// Says nothing.
    pub const fn doubt(self) {}
}

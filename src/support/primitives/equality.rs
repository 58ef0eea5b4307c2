//! `==` without an `==` on floats, which clippy's `float_cmp` reports even inside a macro.
//!
//! A generic `const fn` cannot compare, so generated code holds two tests: an ordering for primitives, and `==` for
//! other types. The test that does not apply is given two equal `bool`s, and the optimiser removes it.
//!
//! ```text
//! rpn!(a == b)         match sides(&a, &b).split() { (w, x, y, z) => w <= x && x <= w && *y == *z }
//! rpn!(f32: a == b)    Typed::<f32>::equals(a, b)
//! ```

use crate::number::Scalar;
use crate::support::probe::case;
use crate::typed::Typed;
use core::marker::PhantomData;

/// The sides of an `==`. Like a probe, it has a `Case` that is inferred from the method that the call reaches.
#[derive(Debug)]
pub struct Sides<'a, Left: ?Sized, Right: ?Sized, Case>(&'a Left, &'a Right, PhantomData<Case>);

/// Borrows the sides of an `==`.
#[inline(always)]
pub const fn sides<'a, Left: ?Sized, Right: ?Sized, Case>(
    left: &'a Left,
    right: &'a Right,
) -> Sides<'a, Left, Right, Case> {
    Sides(left, right, PhantomData)
}

impl<T: Scalar> Sides<'_, T, T, case::Primitive> {
    /// Returns the sides as the pair to order, and then an equal pair.
    #[inline(always)]
    pub const fn split(self) -> (T, T, &'static bool, &'static bool) {
        (*self.0, *self.1, &true, &true)
    }
}

impl<'a, Left: ?Sized, Right: ?Sized> Sides<'a, Left, Right, case::Other> {
    /// Returns an equal pair to order, and then the sides.
    #[inline(always)]
    pub const fn split(&mut self) -> (bool, bool, &'a Left, &'a Right) {
        (true, true, self.0, self.1)
    }
}

macro_rules! floats {
    ($($T:ident)*) => {$(
        impl Typed<$T> {
            /// `a == b`.
            #[inline(always)]
            pub const fn equals(a: $T, b: $T) -> bool {
                a == b
            }
        }
    )*};
}
floats!(f32 f64);

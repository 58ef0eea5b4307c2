//! Calling a built-in function as a method.
//!
//! ```text
//! rpn!(sqrt(x))      probe_for(function::Sqrt, &x).receiver(x).sqrt()
//! rpn!(min(x, y))    probe_for(function::Order::<false>, &x).comparer(x).min(y)
//! ```
//!
//! If the type implements the function's trait from [`functions`], the receiver is a [`BuiltIn`], which calls that trait.
//! Otherwise the receiver is the value itself, and rustc finds the type's own method.

use crate::functions;
use crate::number::Scalar;
use crate::support::probe::{Probe, case};
use expr_runtime::arithmetic::{clamp, max, min};
use expr_runtime::with_functions;

/// A value whose methods have this crate's meaning, under the names that the standard library uses.
#[derive(Clone, Copy, Debug)]
pub struct BuiltIn<T>(pub T);

/// The types that implement the trait of a function from [`function`].
pub trait HasTrait<Function> {}

macro_rules! built_in_methods {
    ($($group:ident {
        $($Trait:ident $name:ident($x:ident $(, $other:ident)?) $std:ident $checked:tt $maths:tt $example:tt;)*
    })*) => {
        /// One type for each built-in function, to tell a probe which is meant.
        #[allow(missing_docs)]
        pub mod function {
            $($(pub struct $Trait;)*)*
            /// `min`, `max` and `clamp`. With `CHECKED`, values that are not ordered give `None`.
            pub struct Order<const CHECKED: bool>;
        }

        $($(impl<T: functions::$Trait> HasTrait<function::$Trait> for T {})*)*

        #[allow(missing_docs)]
        impl<T> BuiltIn<T> {$($(
            #[inline]
            #[track_caller]
            pub fn $std(self $(, $other: T)?) -> T where T: functions::$Trait {
                functions::$Trait::$name(self.0 $(, $other)?)
            }
        )*)*}
    };
}
with_functions!(built_in_methods);

impl<Function, T: HasTrait<Function>> Probe<(Function, T), case::HasTrait> {
    /// Wraps the value, so that the trait is called even if the type has a method of that name.
    #[inline]
    pub fn receiver(self, value: T) -> BuiltIn<T> {
        BuiltIn(value)
    }
}

impl<Function, T: Scalar> Probe<(Function, T), case::Primitive> {
    /// Wraps a primitive that lacks the trait, such as an integer under `sqrt`, so that it gets the trait's error.
    #[inline]
    pub fn receiver(&self, value: T) -> BuiltIn<T> {
        BuiltIn(value)
    }

    /// Wraps a primitive for `min`, `max` or `clamp`. Two primitives are always ordered, unless one is NaN.
    #[inline]
    pub fn comparer(self, value: T) -> BuiltIn<T> {
        BuiltIn(value)
    }
}

impl<const CHECKED: bool, T: PartialOrd> Probe<(function::Order<CHECKED>, T), case::Ordered> {
    /// Wraps a value that can be compared, but may not be ordered against every other.
    #[inline]
    pub fn comparer(&self, value: T) -> PartlyOrdered<T, CHECKED> {
        PartlyOrdered(value)
    }
}

impl<Function, T> Probe<(Function, T), case::Other> {
    /// Returns the value, so that its own method is called.
    #[inline]
    pub fn receiver(&mut self, value: T) -> T {
        value
    }

    /// Returns a value that cannot be compared, such as a vector whose own `max` works on each component.
    #[inline]
    pub fn comparer(&mut self, value: T) -> T {
        value
    }
}

#[allow(missing_docs, clippy::should_implement_trait)]
impl<T: PartialOrd> BuiltIn<T> {
    #[inline]
    pub fn min(self, other: T) -> T {
        min(self.0, other)
    }

    #[inline]
    pub fn max(self, other: T) -> T {
        max(self.0, other)
    }

    #[inline]
    pub fn clamp(self, low: T, high: T) -> T {
        clamp(self.0, low, high)
    }
}

/// A value whose `min`, `max` and `clamp` refuse to choose between values that are not ordered. They give `None` if
/// `CHECKED` is true, and otherwise panic.
#[derive(Debug)]
pub struct PartlyOrdered<T, const CHECKED: bool>(T);

/// Whether two values are ordered, or one of them is a NaN, which `min` and `max` pass over.
#[inline]
#[allow(clippy::eq_op)]
fn can_choose<T: PartialOrd>(a: &T, b: &T) -> bool {
    a.partial_cmp(b).is_some() || a != a || b != b
}

#[allow(missing_docs)]
impl<T: PartialOrd> PartlyOrdered<T, true> {
    #[inline]
    pub fn min(self, other: T) -> Option<T> {
        can_choose(&self.0, &other).then(|| min(self.0, other))
    }

    #[inline]
    pub fn max(self, other: T) -> Option<T> {
        can_choose(&self.0, &other).then(|| max(self.0, other))
    }

    #[inline]
    pub fn clamp(self, low: T, high: T) -> Option<T> {
        (can_choose(&self.0, &low) && can_choose(&self.0, &high)).then(|| clamp(self.0, low, high))
    }
}

macro_rules! panicking {
    ($($method:ident($($other:ident),*))*) => {
        #[allow(missing_docs)]
        impl<T: PartialOrd> PartlyOrdered<T, false> {$(
            #[inline]
            #[track_caller]
            pub fn $method(self $(, $other: T)*) -> T {
                PartlyOrdered::<T, true>(self.0).$method($($other),*).expect(concat!(
                    "`", stringify!($method), "` in a formula cannot choose between values that are not ordered: ",
                    "for each component of a vector, call the type's own method"
                ))
            }
        )*}
    };
}
panicking!(min(other) max(other) clamp(low, high));

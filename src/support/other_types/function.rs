//! A function as a method call: `sqrt(x)` is `hold((Sqrt, x)).receiver().sqrt()`.
//!
//! The receiver is [`Ours`] if the type has our trait, or is a primitive and should get that trait's
//! error. Otherwise it is the value itself, and rustc finds the type's own method.

use crate::functions;
use crate::number::Scalar;
use crate::support::held::Held;
use expr_runtime::arithmetic::{clamp, max, min};

/// A value whose methods are ours. They have the names that the standard library gave them.
#[derive(Clone, Copy, Debug)]
pub struct Ours<T>(pub T);

/// The types that have our trait for a built-in.
pub trait Has<BuiltIn> {}

macro_rules! built_ins {
    ($($Trait:ident $method:ident $ours:ident($($other:ident)?);)*) => {
        /// One type for each built-in function.
        #[allow(missing_docs)]
        pub mod built_in {
            $(#[derive(Debug)] pub struct $Trait;)*
            /// `min`, `max` and `clamp`. With `CHECKED`, unordered values give `None`.
            #[derive(Debug)]
            pub struct Order<const CHECKED: bool>;
        }

        $(impl<T: functions::$Trait> Has<built_in::$Trait> for T {})*

        #[allow(missing_docs)]
        impl<T> Ours<T> {$(
            #[inline]
            #[track_caller]
            pub fn $method(self $(, $other: T)?) -> T where T: functions::$Trait {
                functions::$Trait::$ours(self.0 $(, $other)?)
            }
        )*}
    };
}

built_ins! {
    Abs abs abs(); Sign signum sign(); Mod rem_euclid modulo(divisor);
    Floor floor floor(); Ceil ceil ceil(); Round round round(); Trunc trunc trunc();
    Sqrt sqrt sqrt(); Cbrt cbrt cbrt(); Hypot hypot hypot(other);
    Exp exp exp(); Ln ln ln(); Log2 log2 log2(); Log10 log10 log10(); Log log log(base);
    Sin sin sin(); Cos cos cos(); Tan tan tan();
    Asin asin asin(); Acos acos acos(); Atan atan atan(); Atan2 atan2 atan2(x);
    Sinh sinh sinh(); Cosh cosh cosh(); Tanh tanh tanh();
    Asinh asinh asinh(); Acosh acosh acosh(); Atanh atanh atanh();
}

impl<BuiltIn, T: Has<BuiltIn>> Held<(BuiltIn, T), 0> {
    /// A type that has our trait keeps that meaning.
    #[inline]
    pub fn receiver(self) -> Ours<T> {
        Ours(self.take().1)
    }
}

impl<BuiltIn, T: Scalar> Held<(BuiltIn, T), 1> {
    /// A primitive's own method may mean something else, so it is never called.
    #[inline]
    pub fn receiver(&self) -> Ours<T> {
        Ours(self.take().1)
    }
}

impl<BuiltIn, T> Held<(BuiltIn, T), 2> {
    /// Any other value is its own receiver.
    #[inline]
    pub fn receiver(&mut self) -> T {
        self.take().1
    }

    /// So is one that cannot be compared, such as a vector with a `max` for each component.
    #[inline]
    pub fn chooser(&mut self) -> T {
        self.take().1
    }
}

impl<Order, T: Scalar> Held<(Order, T), 3> {
    /// Two primitives are always ordered, NaN aside.
    #[inline]
    pub fn chooser(self) -> Ours<T> {
        Ours(self.take().1)
    }
}

impl<const CHECKED: bool, T: PartialOrd> Held<(built_in::Order<CHECKED>, T), 4> {
    /// Other values may not be.
    #[inline]
    pub fn chooser(&self) -> Ordered<T, CHECKED> {
        Ordered(self.take().1)
    }
}

#[allow(missing_docs, clippy::should_implement_trait)]
impl<T: PartialOrd> Ours<T> {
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

/// A value that is chosen only over one that it is ordered against.
#[derive(Debug)]
pub struct Ordered<T, const CHECKED: bool>(T);

/// Whether one of two values is the greater, or they are equal, or one is a NaN.
#[inline]
#[allow(clippy::eq_op)]
fn can_choose<T: PartialOrd>(a: &T, b: &T) -> bool {
    a.partial_cmp(b).is_some() || a != a || b != b
}

#[allow(missing_docs)]
impl<T: PartialOrd> Ordered<T, true> {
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

macro_rules! or_panic {
    ($($method:ident($($other:ident),*))*) => {
        #[allow(missing_docs)]
        impl<T: PartialOrd> Ordered<T, false> {$(
            #[inline]
            #[track_caller]
            pub fn $method(self $(, $other: T)*) -> T {
                Ordered::<T, true>(self.0).$method($($other),*).expect(concat!(
                    "`", stringify!($method), "` in a formula cannot choose between values that are not ordered: ",
                    "for each component of a vector, call the type's own method"
                ))
            }
        )*}
    };
}

or_panic!(min(other) max(other) clamp(low, high));

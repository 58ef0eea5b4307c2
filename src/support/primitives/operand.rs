//! Reading an operand that may be a primitive behind one or two references.
//!
//! ```text
//! rpn!(sqrt(a))           probe(&a).value(a)
//! rpn!(checked: a * 2)    probe(&a).number(a)
//! rpn!(a < b)             *probe(&a).view(&a)
//! rpn!(u64: a * 2)        probe(&a).widen::<u64>(a) as u64
//! ```
//!
//! Each method returns the operand's own type parameter. An associated type would stop inference from flowing
//! backwards, from the formula's result to an operand such as `let a = 7;`.

use super::lossless::Lossless;
use crate::number::{Number, Scalar};
use crate::support::probe::{Probe, case};

/// Calls a macro with each kind of operand that counts as the primitive `T`: its case, its type, the receiver that gives
/// its priority, and the `*`s that lead to the primitive.
macro_rules! with_primitive_operands {
    ($callback:ident) => {
        $callback!(Primitive: T, [] self, []);
        $callback!(Reference: &T, [&] self, [*]);
        $callback!(Reference: &mut T, [&] self, [*]);
        $callback!(DoubleReference: &&T, [&] self, [* *]);
    };
}
pub(crate) use with_primitive_operands;

macro_rules! read {
    ($Case:ident: $Operand:ty, [$($borrow:tt)?] self, [$($deref:tt)*]) => {
        impl<T: Scalar> Probe<$Operand, case::$Case> {
            /// Returns the primitive.
            #[inline(always)]
            pub const fn value($($borrow)? self, operand: $Operand) -> T {
                $($deref)* operand
            }

            /// Returns the primitive. Unlike `value`, this also has a version that unwraps a `NonZero`.
            #[inline(always)]
            pub const fn number($($borrow)? self, operand: $Operand) -> T {
                $($deref)* operand
            }

            /// Borrows the primitive for a comparison, which must not move its operands.
            #[inline(always)]
            #[allow(clippy::needless_lifetimes)]
            pub const fn view<'a>($($borrow)? self, operand: &'a $Operand) -> &'a T {
                &$($deref)* *operand
            }
        }

        impl<T: Number> Probe<$Operand, case::$Case> {
            /// Returns the primitive, if `as Target` can lose nothing. A generic `const fn` cannot cast, so the caller does.
            #[inline(always)]
            pub const fn widen<Target>($($borrow)? self, operand: $Operand) -> T
            where
                T: Lossless<Target>,
            {
                $($deref)* operand
            }
        }
    };
}
with_primitive_operands!(read);

macro_rules! boolean {
    ($($Operand:ty, [$($deref:tt)*];)*) => {$(
        impl Probe<$Operand, case::Boolean> {
            /// Returns 1 or 0, because Rust cannot cast a `bool` straight to a float.
            #[inline(always)]
            #[allow(clippy::extra_unused_type_parameters)]
            pub const fn widen<Target>(&self, operand: $Operand) -> u8 {
                $($deref)* operand as u8
            }
        }
    )*};
}
boolean!(bool, []; &bool, [*]; &mut bool, [*]; &&bool, [* *];);

impl<T> Probe<T, case::Other> {
    /// Returns the operand as it is.
    #[inline(always)]
    pub const fn value(&mut self, operand: T) -> T {
        operand
    }

    /// Returns the operand as it is.
    #[inline(always)]
    pub const fn number(&mut self, operand: T) -> T {
        operand
    }

    /// No call of this compiles. It exists so that the error is the message of [`Lossless`], and not a missing method.
    pub const fn widen<Target>(&mut self, operand: T) -> u8
    where
        T: Lossless<Target>,
    {
        core::mem::forget(operand);
        0
    }
}

impl<T: ?Sized> Probe<T, case::Other> {
    /// Returns the reference as it is.
    #[inline(always)]
    pub const fn view<'a>(&mut self, operand: &'a T) -> &'a T {
        operand
    }
}

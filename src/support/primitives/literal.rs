//! Giving a literal the type of the operand beside it, which only rustc knows.
//!
//! ```text
//! rpn!(a * 2)      probe(&a).literal_type(0).whole::<2, fit::U7>()
//! rpn!(a * 1.8)    probe(&a).float_literal_type(0.0).fraction::<0x3fe66666_3ffccccccccccccd>()
//! ```
//!
//! A generic `const fn` cannot convert a number, so the value travels in const parameters and comes out of an associated
//! constant. Whether it fits is a trait bound: `cargo check` would miss a `const` assertion, whose error would also point
//! here and not at the user's literal.

use super::fit::Fits;
use super::operand::with_primitive_operands;
use crate::number::{Float, Integer, Scalar};
use crate::support::probe::{Probe, Type, case};
use expr_runtime::with_integers;

macro_rules! literal_types {
    ($Case:ident: $Operand:ty, [$($borrow:tt)?] self, $deref:tt) => {
        impl<T: Scalar> Probe<$Operand, case::$Case> {
            /// Beside a primitive, an integer literal has that type. The sample is fixed as a `u8`, because rustc slows
            /// down with each literal that it leaves to a default type.
            #[inline(always)]
            pub const fn literal_type($($borrow)? self, _: u8) -> Type<T> {
                Type::NEW
            }

            /// Beside a primitive, a float literal has that type too.
            #[inline(always)]
            pub const fn float_literal_type($($borrow)? self, _: f32) -> Type<T> {
                Type::NEW
            }
        }
    };
}
with_primitive_operands!(literal_types);

impl<T: Integer> Probe<T, case::Integer> {
    /// Gives a type that nothing else has decided the default of a plain integer literal.
    #[inline(always)]
    pub const fn default_to_integer(self, _: T) {}
}

impl<T: Float> Probe<T, case::Float> {
    /// Gives a type that nothing else has decided the default of a plain float literal.
    #[inline(always)]
    pub const fn default_to_float(self, _: T) {}
}

impl<T: ?Sized> Probe<T, case::Other> {
    /// Beside any other type, an integer literal is inferred as the sample is: as a plain Rust literal.
    #[inline(always)]
    pub const fn literal_type<Plain: Copy>(&mut self, _: Plain) -> Type<Plain> {
        Type::NEW
    }

    /// Beside any other type, a float literal is a plain Rust literal too.
    #[inline(always)]
    pub const fn float_literal_type<Plain: Copy>(&mut self, _: Plain) -> Type<Plain> {
        Type::NEW
    }

    /// Does nothing, as the type is already known.
    #[inline(always)]
    pub const fn default_to_integer(&mut self, _: u8) {}

    /// Does nothing, as the type is already known.
    #[inline(always)]
    pub const fn default_to_float(&mut self, _: f32) {}
}

/// A literal that is `N` as an integer. `FLOATS` has its bits as an `f32`, and below them its bits as an `f64`. The two
/// share a parameter because rustc checks each const argument like a small function.
#[diagnostic::on_unimplemented(message = "a literal cannot have the type `{Self}`")]
pub trait Literal<const N: i128, const FLOATS: u128> {
    /// The one of the three values that suits this type.
    const VALUE: Self;
    /// `N` in this type.
    const WHOLE: Self;
}

macro_rules! literals {
    ($($T:ident)*) => {$(literals!($T, N as $T);)*};
    ($T:ident, $value:expr) => {
        #[diagnostic::do_not_recommend]
        #[allow(clippy::unnecessary_cast)]
        impl<const N: i128, const FLOATS: u128> Literal<N, FLOATS> for $T {
            const VALUE: Self = $value;
            const WHOLE: Self = N as $T;
        }
    };
}
with_integers!(literals);
literals!(f32, f32::from_bits((FLOATS >> 64) as u32));
literals!(f64, f64::from_bits(FLOATS as u64));

/// No number fits a `bool`, and [`Fits`] says so. This keeps rustc from adding a second error.
impl<const N: i128, const FLOATS: u128> Literal<N, FLOATS> for bool {
    const VALUE: Self = N != 0;
    const WHOLE: Self = N != 0;
}

impl<T> Type<T> {
    /// A condition as a number: 1 or 0.
    #[inline(always)]
    pub const fn truth(self, holds: bool) -> T
    where
        T: Scalar,
    {
        if holds { T::TRUE } else { T::FALSE }
    }

    /// Zero, or `false`.
    #[inline(always)]
    pub const fn zero(self) -> T
    where
        T: Scalar,
    {
        T::FALSE
    }

    /// The value of `~0`.
    #[inline(always)]
    pub const fn ones(self) -> T
    where
        T: Scalar,
    {
        T::ONES
    }

    /// A literal part that is `N` in every type.
    #[inline(always)]
    pub const fn whole<const N: i128, Class>(self) -> T
    where
        T: Fits<N, Class> + Literal<N, 0>,
    {
        T::WHOLE
    }

    /// A literal part that floats have no value for, such as `1 << 70`.
    #[inline(always)]
    pub const fn integer<const N: i128, Class>(self) -> T
    where
        T: Integer + Fits<N, Class> + Literal<N, 0>,
    {
        T::WHOLE
    }

    /// A literal part whose value depends on the type, such as the `7/2` in `x + 7/2`.
    #[inline(always)]
    pub const fn either<const N: i128, const FLOATS: u128, Class>(self) -> T
    where
        T: Fits<N, Class> + Literal<N, FLOATS>,
    {
        T::VALUE
    }
}

//! Literals of a type that only rustc knows.
//!
//! A generic `const fn` cannot convert, so the value travels in const parameters and comes out of an
//! associated constant. Whether it fits is a trait bound: a `const` assertion would be missed by
//! `cargo check`, and would point here and not at the user's literal.

use crate::number::Integer;
use crate::support::primitives::fit::Fits;
use core::marker::PhantomData;
use expr_runtime::{with_integers, with_numbers};

/// A number or a `bool`.
#[diagnostic::on_unimplemented(message = "expected a primitive number or a `bool`, found `{Self}`")]
pub trait Scalar: Copy {
    /// 0, or `false`.
    const FALSE: Self;
    /// 1, or `true`.
    const TRUE: Self;
    /// The value with every bit set.
    const ONES: Self;
}

#[diagnostic::do_not_recommend]
impl Scalar for bool {
    const FALSE: Self = false;
    const TRUE: Self = true;
    const ONES: Self = true;
}

macro_rules! scalars {
    ($($T:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        #[allow(clippy::unnecessary_cast)]
        impl Scalar for $T {
            const FALSE: Self = 0 as $T;
            const TRUE: Self = 1 as $T;
            const ONES: Self = -1_i8 as $T;
        }
    )*};
}
with_numbers!(scalars);

/// A literal part's value as an integer, and in `FLOATS` the bits of an `f32` above those of an `f64`. They share a
/// parameter, as rustc checks each argument like a small function.
#[diagnostic::on_unimplemented(message = "a literal cannot have the type `{Self}`")]
pub trait Part<const N: i128, const FLOATS: u128> {
    /// The one of the three that suits this type.
    const PART: Self;
    /// `N` in this type.
    const WHOLE: Self;
}

macro_rules! parts {
    ($($T:ident)*) => {$(parts!($T, N as $T);)*};
    ($T:ident, $value:expr) => {
        #[diagnostic::do_not_recommend]
        #[allow(clippy::unnecessary_cast)]
        impl<const N: i128, const FLOATS: u128> Part<N, FLOATS> for $T {
            const PART: Self = $value;
            const WHOLE: Self = N as $T;
        }
    };
}
with_integers!(parts);
parts!(f32, f32::from_bits((FLOATS >> 64) as u32));
parts!(f64, f64::from_bits(FLOATS as u64));

/// No literal fits a `bool`. With this, that is one error and not two.
impl<const N: i128, const FLOATS: u128> Part<N, FLOATS> for bool {
    const PART: Self = N != 0;
    const WHOLE: Self = N != 0;
}

/// Holds a type while rustc infers it, and makes values of it.
#[derive(Debug)]
pub struct Type<T>(PhantomData<T>);

impl<T> Clone for Type<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Type<T> {}

impl<T> Type<T> {
    /// A type that is yet to be inferred.
    pub const NEW: Self = Self(PhantomData);

    /// The type of a sample.
    #[inline(always)]
    pub const fn like(_: T) -> Self
    where
        T: Copy,
    {
        Self::NEW
    }

    /// The type of a place, for code that never runs.
    pub const fn of_place((): (), place: T) -> Self {
        core::mem::forget(place);
        Self::NEW
    }

    /// A value of this type, for code that never runs.
    pub const fn never(self) -> T {
        unreachable!()
    }

    /// Says that another type is this one.
    #[inline(always)]
    pub const fn is(self, _: Self) {}

    /// Says that a value has this type.
    #[inline(always)]
    pub const fn of(self, value: T) -> T {
        value
    }

    /// A condition as a number.
    #[inline(always)]
    pub const fn truth(self, holds: bool) -> T
    where
        T: Scalar,
    {
        if holds { T::TRUE } else { T::FALSE }
    }

    /// Zero.
    #[inline(always)]
    pub const fn zero(self) -> T
    where
        T: Scalar,
    {
        T::FALSE
    }

    /// `~0`.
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
        T: Fits<N, Class> + Part<N, 0>,
    {
        T::WHOLE
    }

    /// A literal part that floats have no value for, such as `1 << 70`.
    #[inline(always)]
    pub const fn integer<const N: i128, Class>(self) -> T
    where
        T: Integer + Fits<N, Class> + Part<N, 0>,
    {
        T::WHOLE
    }

    /// A literal part whose value depends on the type.
    #[inline(always)]
    pub const fn part<const N: i128, const FLOATS: u128, Class>(self) -> T
    where
        T: Fits<N, Class> + Part<N, FLOATS>,
    {
        T::PART
    }
}

//! A literal as it was written, and the constructors that some crates have for one.

use super::Rung;
use crate::number::Scalar;
use crate::support::probe::Type;
use crate::support::probe::{Probe, case};
use core::marker::PhantomData;
use core::num::{Saturating, Wrapping};
use expr_runtime::DIGITS_IN_GROUP;

/// A whole number: whether it is negative, and its size.
#[derive(Clone, Copy, Debug)]
pub struct Whole(pub bool, pub u128);

impl Whole {
    /// The number in an integer type, if that holds it.
    #[inline(always)]
    pub(super) fn to<N: TryFrom<i128> + TryFrom<u128>>(self) -> Option<N> {
        match self {
            Self(true, size) => N::try_from(0_i128.checked_sub_unsigned(size)?).ok(),
            Self(false, size) => N::try_from(size).ok(),
        }
    }

    /// The nearest `f64`.
    #[inline(always)]
    pub(super) fn double(self) -> f64 {
        if self.0 { -(self.1 as f64) } else { self.1 as f64 }
    }

    /// The nearest `f32`.
    #[inline(always)]
    pub(super) fn single(self) -> f32 {
        if self.0 { -(self.1 as f32) } else { self.1 as f32 }
    }
}

/// A number with a point or an exponent, one too long for `u128`, or `pi`. It is never negative.
#[derive(Clone, Copy, Debug)]
pub struct Decimal {
    /// Its digits, [`DIGITS_IN_GROUP`] to an element, with the most significant first.
    pub digits: &'static [u64],
    /// How many of them follow the point.
    pub scale: u32,
    /// Whether they go on for ever, so that a type may keep as many as it can.
    pub is_endless: bool,
    /// The nearest `f32`.
    pub single: f32,
    /// The nearest `f64`.
    pub double: f64,
}

impl Decimal {
    pub(super) const BASE: u64 = 10_u64.pow(DIGITS_IN_GROUP);

    /// Its digits as one number, if `u128` holds that.
    #[inline(always)]
    pub(super) fn numerator(&self) -> Option<u128> {
        self.digits.iter().try_fold(0_u128, |sum, &group| sum.checked_mul(Self::BASE.into())?.checked_add(group.into()))
    }
}

/// What a constructor gives where the type has none of that name.
#[derive(Debug)]
pub struct Missing;

/// Gives every type the constructors that a formula looks for. A type's own come first.
pub trait NoConstructor {
    /// That of `rust_decimal`.
    fn try_from_i128_with_scale(_: i128, _: u32) -> Missing {
        Missing
    }

    /// That of `fixed`.
    fn checked_from_num<N>(_: N) -> Missing {
        Missing
    }
}

impl<T> NoConstructor for T {}

/// A type's own constructors. No trait names them, so generated code has to.
#[derive(Debug)]
pub struct Constructors<T, Scaled, FromWhole, FromReal> {
    pub(super) scaled: Scaled,
    pub(super) from_whole: FromWhole,
    pub(super) from_real: FromReal,
    made: PhantomData<T>,
}

impl<T> Type<T> {
    /// Collects them.
    #[inline(always)]
    pub fn constructors<Scaled: Fn(i128, u32) -> A, FromWhole: Fn(i128) -> B, FromReal: Fn(f64) -> B, A, B>(
        self,
        scaled: Scaled,
        from_whole: FromWhole,
        from_real: FromReal,
    ) -> Constructors<T, Scaled, FromWhole, FromReal> {
        Constructors { scaled, from_whole, from_real, made: PhantomData }
    }
}

impl<T, Scaled, FromWhole, FromReal> Constructors<T, Scaled, FromWhole, FromReal> {
    /// The ladder for a literal.
    #[inline(always)]
    pub const fn ways(&self) -> Rung<Self, 0> {
        Rung::TOP
    }
}

/// Its argument. Only as an argument may a closure have an attribute, such as `#[inline(always)]`.
#[inline(always)]
pub const fn inlined<F>(closure: F) -> F {
    closure
}

/// Where the header's type is a primitive after all, rustc can check a literal as it does for that.
macro_rules! checked_as {
    ($($Case:ident [$($generics:tt)*] $T:ty, [$($by:tt)*] $Primitive:ty;)*) => {$(
        impl<$($generics)*> Probe<$T, case::$Case> {
            /// The primitive that a literal must fit.
            pub const fn primitive($($by)* self) -> Type<$Primitive> {
                Type::NEW
            }
        }
    )*};
}

checked_as! {
    Primitive [N: Scalar] N, [] N;
    Wrapper [N: Scalar] Wrapping<N>, [&] N;
    Wrapper [N: Scalar] Saturating<N>, [&] N;
    Other [T] T, [&mut] f64;
}

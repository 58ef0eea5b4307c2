//! Making a whole literal, by `constructors.for_whole().make(&constructors, n)`.
//!
//! Each rung returns the exact value or `None`. Floats may round.

use super::literal::{Constructors, Whole, literal_ladder};
use super::made::Made;
use crate::number::{Integer, Number};
use crate::support::ladder::{Ladder, rungs};
use crate::support::other_types::binary::{Binary, Bounds};
use crate::support::other_types::outcome::Outcome;
use core::num::{Saturating, Wrapping};

literal_ladder! {
    for_whole(own, n: Whole);
    /// Makes a primitive behind an alias.
    Primitive: impl[T: Number] T = primitive(n);
    /// Makes a `Wrapping`, which has no `From`.
    InWrapping: impl[N: Integer] Wrapping<N> = primitive(n).map(Wrapping);
    /// Makes a `Saturating`, which has no `From`.
    InSaturating: impl[N: Integer] Saturating<N> = primitive(n).map(Saturating);
    /// Calls the type's constructor from digits and a scale.
    ByScale: impl[T, R: Outcome<T>] T where [Scaled: Fn(i128, u32) -> R] =
        n.to().and_then(|n: i128| (own.scaled)(n, 0).succeeded());
    /// Calls the type's constructor from an integer.
    ByConstructor: impl[T, R: Outcome<T>] T where [FromWhole: Fn(i128) -> R] =
        n.to().and_then(|n: i128| (own.from_whole)(n).succeeded());
    /// Converts to an integer of fixed width, whose `From` may panic on a negative number.
    IntoBinary: impl[T: Binary + TryFrom<u64> + TryFrom<u128> + TryFrom<i128>] T = T::try_from(0_u64).ok()
        .filter(|&zero: &T| !n.is_negative || Bounds::of(zero).is_signed())
        .and_then(|_| through_narrowest(n));
    /// Converts from the narrowest of three integer types, which is the quickest for a type that allocates.
    FromNarrowest: impl[T: TryFrom<u64> + TryFrom<u128> + TryFrom<i128>] T = through_narrowest(n);
    /// Converts from `i128`.
    FromI128: impl[T: TryFrom<i128>] T = through::<i128, T>(n);
    /// Converts from `u128`.
    FromU128: impl[T: TryFrom<u128>] T = through::<u128, T>(n);
    /// Converts from `i64`.
    FromI64: impl[T: TryFrom<i64>] T = through::<i64, T>(n);
    /// Converts from `u64`.
    FromU64: impl[T: TryFrom<u64>] T = through::<u64, T>(n);
    /// Converts from the nearest `f64`.
    FromF64: impl[T: From<f64>] T = Some(n.double().into());
    /// Casts to a generic type, unless that gives infinity.
    #[cfg(feature = "num-traits")]
    ByNumCast: impl[T: num_traits::NumCast] T = match n.to::<i128>() {
        Some(n) => T::from(n),
        None => T::from(n.size),
    }
    .filter(|made: &T| made.to_f64().is_none_or(f64::is_finite));
    /// Converts to a generic type by `FromPrimitive`.
    #[cfg(feature = "num-traits")]
    ByFromPrimitive: impl[T: num_traits::FromPrimitive] T = match (n.to(), n.to()) {
        (Some(small), _) => T::from_i64(small),
        (_, Some(large)) => T::from_i128(large),
        _ => T::from_u128(n.size),
    };
    /// Converts from the nearest `f32`, if that is finite.
    FromF32: impl[T: From<f32>] T = Some(n.single()).filter(|single: &f32| single.is_finite()).map(T::from);
    /// Converts from `i32`.
    FromI32: impl[T: TryFrom<i32>] T = through::<i32, T>(n);
    /// Converts from `u32`.
    FromU32: impl[T: TryFrom<u32>] T = through::<u32, T>(n);
    /// Converts from `i16`.
    FromI16: impl[T: TryFrom<i16>] T = through::<i16, T>(n);
    /// Converts from `u16`.
    FromU16: impl[T: TryFrom<u16>] T = through::<u16, T>(n);
    /// Converts from `u8`.
    FromU8: impl[T: TryFrom<u8>] T = through::<u8, T>(n);
}

/// Converts a number by way of the integer type `N`.
#[inline(always)]
fn through<N: TryFrom<i128> + TryFrom<u128>, T: TryFrom<N>>(n: Whole) -> Option<T> {
    T::try_from(n.to()?).ok()
}

#[inline(always)]
fn through_narrowest<T: TryFrom<u64> + TryFrom<u128> + TryFrom<i128>>(n: Whole) -> Option<T> {
    match n.is_negative {
        false if n.size <= u64::MAX.into() => through::<u64, T>(n),
        false => through::<u128, T>(n),
        true => through::<i128, T>(n),
    }
}

#[inline(always)]
fn primitive<T: Number>(n: Whole) -> Option<T> {
    if T::IS_FLOAT {
        return super::decimal::finite_float(n.single(), n.double());
    }
    let bits = n.to::<i128>().unwrap_or(n.size as i128);
    Some(T::of_whole(bits)).filter(|&made: &T| made.as_whole() == bits && (made < T::NOUGHT) == n.is_negative)
}

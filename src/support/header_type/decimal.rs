//! Making a decimal literal, by `constructors.for_decimal().make(&constructors, x, whole)`.
//!
//! An exact type gets every digit or `None`, and a float or a fixed-point type gets the nearest value. Many conversions
//! from a float truncate, so a rung that uses one first checks that the type can hold a half.

use super::literal::{Constructors, DecimalLiteral, Whole, literal_ladder};
use super::made::Made;
use crate::number::Number;
use crate::support::ladder::{Ladder, rungs};
use crate::support::other_types::outcome::Outcome;
use core::mem::needs_drop;
use core::ops::{Add, Div, Mul};

literal_ladder! {
    for_decimal(own, x: &DecimalLiteral, whole: impl Fn(Whole) -> Option<T>);
    /// Makes a primitive float behind an alias.
    Primitive: impl[T: Number] T =
        finite_float(x.single, x.double).filter(|&made: &T| T::IS_FLOAT && keeps_magnitude(made, T::NOUGHT, x));
    /// Calls the type's constructor from digits and a scale.
    ByScale: impl[T, R: Outcome<T>] T where [Scaled: Fn(i128, u32) -> R] =
        with_most_digits(x, |digits: u128, scale: u32| (own.scaled)(digits.try_into().ok()?, scale).succeeded());
    /// Calls the type's constructor from a float.
    ByConstructor: impl[T: PartialEq, R: Outcome<T>] T where [FromReal: Fn(f64) -> R] =
        nearest(x, |real: f64| (own.from_real)(real).succeeded());
    /// Divides two whole numbers. A type that is `Ord` is likely to be exact, so this comes before any float.
    OrderedQuotient: impl[T: Clone + Ord + Add<Output = T> + Mul<Output = T> + Div<Output = T>] T = exact(x, whole);
    /// Converts from `f64`.
    FromF64: impl[T: From<f64> + PartialEq] T = nearest(x, |real: f64| Some(real.into()));
    /// Casts to a generic type, unless that gives infinity.
    #[cfg(feature = "num-traits")]
    ByNumCast: impl[T: num_traits::NumCast + PartialEq] T =
        nearest(x, T::from).filter(|made: &T| made.to_f64().is_none_or(f64::is_finite));
    /// Converts to a generic type by `FromPrimitive`.
    #[cfg(feature = "num-traits")]
    ByFromPrimitive: impl[T: num_traits::FromPrimitive + PartialEq] T = nearest(x, T::from_f64);
    /// Converts from `f32`, if that is finite.
    FromF32: impl[T: From<f32> + PartialEq] T =
        nearest(x, |real: f64| Some(real as f32).filter(|single: &f32| single.is_finite()).map(T::from));
    /// Converts from `f64` to a type that cannot be compared, and so cannot be checked.
    UncheckedF64: impl[T: From<f64>] T = Some(x.double.into());
    /// Converts from `f32` to a type that cannot be compared.
    UncheckedF32: impl[T: From<f32>] T = Some(x.single).filter(|single: &f32| single.is_finite()).map(T::from);
    /// Divides two whole numbers, for a type that has no conversion from a float.
    Quotient: impl[T: Clone + PartialEq + Add<Output = T> + Mul<Output = T> + Div<Output = T>] T = exact(x, whole);
}

/// The one of two floats that has the width of `T`, if it is finite.
#[inline(always)]
pub(super) fn finite_float<T: Number>(single: f32, double: f64) -> Option<T> {
    let value = if size_of::<T>() == size_of::<f32>() { single.into() } else { double };
    value.is_finite().then(|| T::of_real(value))
}

/// Whether a literal has become zero only if it was written as zero.
#[inline(always)]
fn keeps_magnitude<T: PartialEq>(made: T, zero: T, x: &DecimalLiteral) -> bool {
    made != zero || x.digits.iter().all(|&group| group == 0)
}

/// The nearest value, by a conversion from `f64`.
#[inline(always)]
fn nearest<T: PartialEq>(x: &DecimalLiteral, convert: impl Fn(f64) -> Option<T>) -> Option<T> {
    let (zero, half) = (convert(0.0)?, convert(0.5));
    let is_whole = x.scale == 0 && x.numerator().is_some_and(|digits| digits < 1 << f64::MANTISSA_DIGITS);
    if !is_whole && half.is_some_and(|half| half == zero || Some(half) == convert(1.0)) {
        return None;
    }
    // For a type that is no finer than `f32`, rounding twice by way of `f64` could be wrong in the last bit.
    let twice = x.double as f32;
    let real = if twice != x.single && convert(x.double) == convert(twice.into()) { x.single.into() } else { x.double };
    convert(real).filter(|made| keeps_magnitude(made, &zero, x))
}

/// Makes a value from a literal's digits and scale. If that fails, it drops trailing zeros, or the last digits of `pi`.
#[inline(always)]
fn with_most_digits<T>(x: &DecimalLiteral, make: impl Fn(u128, u32) -> Option<T>) -> Option<T> {
    /// A type with fewer decimals than this has no `pi`.
    const FEWEST: u32 = 4;
    let (mut digits, mut scale) = (x.numerator()?, x.scale);
    loop {
        match make(digits, scale) {
            None if scale > 0 && digits % 10 == 0 => digits /= 10,
            None if scale > FEWEST && x.is_irrational => digits = (digits + 5) / 10,
            made => return made,
        }
        scale -= 1;
    }
}

/// The digits over a power of ten, if the quotient is exact.
#[inline]
fn exact<T>(x: &DecimalLiteral, whole: impl Fn(Whole) -> Option<T>) -> Option<T>
where
    T: Clone + PartialEq + Add<Output = T> + Mul<Output = T> + Div<Output = T>,
{
    let small = |size: u128| whole(Whole::positive(size));
    // A float in a wrapper may be `Ord` too. It is recognised by making two neighbouring whole numbers equal.
    let rounds_at =
        |bits: u32| !needs_drop::<T>() && small(1 << bits).is_some_and(|power| Some(power) == small((1 << bits) + 1));
    if rounds_at(f64::MANTISSA_DIGITS) {
        return from_powers_of_two(if rounds_at(f32::MANTISSA_DIGITS) { x.single.into() } else { x.double }, small)
            .filter(|made| small(0).is_some_and(|zero| keeps_magnitude(made, &zero, x)));
    }
    let quotient =
        |digits: T, power: T| Some(digits.clone() / power.clone()).filter(|made| made.clone() * power == digits);
    if x.numerator().is_some() && x.scale <= u128::MAX.ilog10() {
        return with_most_digits(x, |digits, scale| match scale {
            0 => small(digits),
            _ => quotient(small(digits)?, small(10_u128.pow(scale))?),
        });
    }
    // The type may wrap silently, so each multiplication is checked by dividing again.
    let shifted = |sum: T, by: u64, group: u64| {
        let next = sum.clone() * small(by.into())? + small(group.into())?;
        let back = next.clone() / small(by.into())?;
        (back == sum.clone() || back == sum + small(group.into())? / small(by.into())?).then_some(next)
    };
    // A type that is narrower than 128 bits would panic on the way, with a message of its own.
    small(u128::MAX).or_else(|| small(i128::MAX as u128))?;
    let digits = x.digits.iter().try_fold(small(0)?, |sum, &group| shifted(sum, DecimalLiteral::BASE, group))?;
    quotient(digits, (0..x.scale).try_fold(small(1)?, |power, _| shifted(power, 10, 0))?)
}

/// Builds a float that is not negative from its significand and powers of two, which never rounds.
#[inline]
fn from_powers_of_two<T: Mul<Output = T> + Div<Output = T>>(
    value: f64,
    small: impl Fn(u128) -> Option<T>,
) -> Option<T> {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    let bits = Some(value).filter(|value| value.is_finite())?.to_bits();
    let (fraction, biased) = (bits % (1 << FRACTION_BITS), (bits >> FRACTION_BITS) as i32);
    let mut made = small((fraction | u64::from(biased > 0) << FRACTION_BITS).into())?;
    let mut exponent = biased.max(1) - (f64::MAX_EXP - 1) - FRACTION_BITS as i32;
    while exponent != 0 {
        let shift = exponent.clamp(-63, 63);
        let power = small(1 << shift.unsigned_abs())?;
        (made, exponent) = (if shift > 0 { made * power } else { made / power }, exponent - shift);
    }
    Some(made)
}

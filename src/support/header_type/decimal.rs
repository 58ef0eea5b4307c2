//! Making a decimal literal. A type that is exact gets every digit or none, and a float the nearest value.
//!
//! Many conversions from a float truncate, so each such way first tries the type on a half.

use super::Rung;
use super::literal::{Constructors, Decimal, Whole};
use super::whole::ways;
use crate::number::Number;
use crate::support::other_types::outcome::Outcome;
use core::mem::needs_drop;
use core::ops::{Add, Div, Mul};

ways! {
    decimal(own, x: &Decimal, whole: impl Fn(Whole) -> Option<T>);
    0 [T: Number] T => T::IS_FLOAT.then(|| float(x.single, x.double)).flatten().filter(|&made| is_near(made, T::NOUGHT, x));
    1 [T, R: Outcome<T>] T where [Scaled: Fn(i128, u32) -> R] =>
        shortened(x, |digits, scale| (own.scaled)(digits.try_into().ok()?, scale).succeeded());
    2 [T: PartialEq, R: Outcome<T>] T where [FromReal: Fn(f64) -> R] =>
        rounded(x, |real| (own.from_real)(real).succeeded());
    3 [T: Clone + Ord + Add<Output = T> + Mul<Output = T> + Div<Output = T>] T => exact(x, whole);
    4 [T: From<f64> + PartialEq] T => rounded(x, |real| Some(real.into()));
    #[cfg(feature = "num-traits")]
    5 [T: num_traits::NumCast + PartialEq] T =>
        rounded(x, T::from).filter(|made: &T| made.to_f64().is_none_or(f64::is_finite));
    #[cfg(feature = "num-traits")]
    6 [T: num_traits::FromPrimitive + PartialEq] T => rounded(x, T::from_f64);
    7 [T: From<f32> + PartialEq] T => rounded(x, |real| Some(real as f32).filter(|single| single.is_finite()).map(T::from));
    8 [T: From<f64>] T => Some(x.double.into());
    9 [T: From<f32>] T => Some(x.single).filter(|single| single.is_finite()).map(T::from);
    10 [T: Clone + PartialEq + Add<Output = T> + Mul<Output = T> + Div<Output = T>] T => exact(x, whole);
}

/// A primitive float, if it is finite.
#[inline(always)]
pub(super) fn float<T: Number>(single: f32, double: f64) -> Option<T> {
    let value = if size_of::<T>() == size_of::<f32>() { single.into() } else { double };
    value.is_finite().then(|| T::of_real(value))
}

/// Whether a literal that is not zero has stayed so.
#[inline(always)]
fn is_near<T: PartialEq>(made: T, zero: T, x: &Decimal) -> bool {
    made != zero || x.digits.iter().all(|&group| group == 0)
}

/// The nearest value, by a conversion from `f64`.
#[inline(always)]
fn rounded<T: PartialEq>(x: &Decimal, convert: impl Fn(f64) -> Option<T>) -> Option<T> {
    let (zero, half) = (convert(0.0)?, convert(0.5));
    let is_whole = x.scale == 0 && x.numerator().is_some_and(|digits| digits < 1 << f64::MANTISSA_DIGITS);
    if !is_whole && half.is_some_and(|half| half == zero || Some(half) == convert(1.0)) {
        return None;
    }
    // To round the `f64` again could be a bit off, in a type that is no finer than `f32`.
    let twice = x.double as f32;
    let real = if twice != x.single && convert(x.double) == convert(twice.into()) { x.single.into() } else { x.double };
    convert(real).filter(|made| is_near(made, &zero, x))
}

/// Tries a literal's digits and scale. Of `pi`, it tries fewer and fewer.
#[inline(always)]
fn shortened<T>(x: &Decimal, make: impl Fn(u128, u32) -> Option<T>) -> Option<T> {
    /// A type with fewer decimals than this has no `pi`.
    const FEWEST: u32 = 4;
    let (mut digits, mut scale) = (x.numerator()?, x.scale);
    loop {
        match make(digits, scale) {
            None if scale > 0 && digits % 10 == 0 => digits /= 10,
            None if scale > FEWEST && x.is_endless => digits = (digits + 5) / 10,
            made => return made,
        }
        scale -= 1;
    }
}

/// The digits over a power of ten, if the quotient is exact.
#[inline]
fn exact<T>(x: &Decimal, whole: impl Fn(Whole) -> Option<T>) -> Option<T>
where
    T: Clone + PartialEq + Add<Output = T> + Mul<Output = T> + Div<Output = T>,
{
    let small = |size: u128| whole(Whole(false, size));
    // A float in a wrapper may be `Ord` too. It gives itself away by rounding a whole number.
    let rounds_at =
        |bits: u32| !needs_drop::<T>() && small(1 << bits).is_some_and(|power| Some(power) == small((1 << bits) + 1));
    if rounds_at(f64::MANTISSA_DIGITS) {
        return binary(if rounds_at(f32::MANTISSA_DIGITS) { x.single.into() } else { x.double }, small)
            .filter(|made| small(0).is_some_and(|zero| is_near(made, &zero, x)));
    }
    let quotient =
        |digits: T, power: T| Some(digits.clone() / power.clone()).filter(|made| made.clone() * power == digits);
    if x.numerator().is_some() && x.scale <= u128::MAX.ilog10() {
        return shortened(x, |digits, scale| match scale {
            0 => small(digits),
            _ => quotient(small(digits)?, small(10_u128.pow(scale))?),
        });
    }
    // The type may wrap without a word, so each step is undone to see.
    let shifted = |sum: T, by: u64, group: u64| {
        let next = sum.clone() * small(by.into())? + small(group.into())?;
        let back = next.clone() / small(by.into())?;
        (back == sum.clone() || back == sum + small(group.into())? / small(by.into())?).then_some(next)
    };
    // A type that cannot hold this much would stop in the middle, with a message of its own.
    small(u128::MAX).or_else(|| small(i128::MAX as u128))?;
    let digits = x.digits.iter().try_fold(small(0)?, |sum, &group| shifted(sum, Decimal::BASE, group))?;
    quotient(digits, (0..x.scale).try_fold(small(1)?, |power, _| shifted(power, 10, 0))?)
}

/// A float that is not negative, from its significand and powers of two. No step of that rounds.
#[inline]
fn binary<T: Mul<Output = T> + Div<Output = T>>(value: f64, small: impl Fn(u128) -> Option<T>) -> Option<T> {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    let bits = Some(value).filter(|value| value.is_finite())?.to_bits();
    let (fraction, biased) = (bits % (1 << FRACTION_BITS), (bits >> FRACTION_BITS) as i32);
    let mut made = small((fraction | u64::from(biased > 0) << FRACTION_BITS).into())?;
    let mut exponent = biased.max(1) - (f64::MAX_EXP - 1) - FRACTION_BITS as i32;
    while exponent != 0 {
        let step = exponent.clamp(-63, 63);
        let power = small(1 << step.unsigned_abs())?;
        (made, exponent) = (if step > 0 { made * power } else { made / power }, exponent - step);
    }
    Some(made)
}

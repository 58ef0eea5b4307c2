//! `round(x, n)` on a decimal, a fixed-point number or a ratio, from the integers that it is made of.
//!
//! `round(x * 10^n) / 10^n` can overflow though the result fits. So generated code uses that only if neither this module
//! nor `other_types::float` gives a value. No trait names a type's parts, so for `rpn!(Decimal: round(x, 2))` it emits:
//!
//! ```text
//! let parts = {
//!     use {NoConstructor as _, NoParts as _};
//!     header.parts((Decimal::mantissa, Decimal::try_from_i128_with_scale), (Decimal::FRAC_NBITS, Decimal::to_bits, Decimal::from_bits))
//! };
//! parts.roundings().round_to(&parts, &x, 2, Mode::Plain)
//! ```

use super::literal::{Missing, Whole};
use crate::number::Integer;
use crate::support::ladder::{Ladder, rungs};
use crate::support::other_types::outcome::Outcome;
use crate::support::other_types::ratio::Ratio;
use crate::support::probe::Type;
use core::marker::PhantomData;
use expr_runtime::arithmetic::Mode;

/// Gives every type the items that `round(x, n)` looks for. rustc prefers the type's own, if it has them.
#[allow(missing_docs)]
pub trait NoParts {
    const FRAC_NBITS: Missing = Missing;

    fn mantissa() {}

    fn to_bits() {}

    fn from_bits() {}
}

impl<T> NoParts for T {}

/// The items that take a `T` apart and put it together, as a decimal and as a fixed-point number.
#[derive(Debug)]
pub struct Parts<T, Decimal, Fixed> {
    decimal: Decimal,
    fixed: Fixed,
    of: PhantomData<T>,
}

impl<T> Type<T> {
    /// Collects the items of `rust_decimal` and of `fixed`.
    #[inline(always)]
    pub fn parts<Decimal, Fixed>(self, decimal: Decimal, fixed: Fixed) -> Parts<T, Decimal, Fixed> {
        Parts { decimal, fixed, of: PhantomData }
    }
}

impl<T, Decimal, Fixed> Parts<T, Decimal, Fixed> {
    /// Returns the ladder that rounds the type. `N` is for the integers of a ratio.
    #[inline(always)]
    pub fn roundings<N>(&self) -> Ladder<(Self, N), AsDecimal> {
        Ladder::NEW
    }
}

rungs!(AsDecimal AsFixed AsRatio Unknown);

impl<T: PartialEq + Clone, Mantissa, Scaled, R, Fixed> Ladder<(Parts<T, (Mantissa, Scaled), Fixed>, ()), AsDecimal>
where
    Mantissa: Fn(&T) -> i128,
    Scaled: Fn(i128, u32) -> R,
    R: Outcome<T>,
{
    /// Drops digits, and never adds one.
    pub fn round_to(&self, parts: &Parts<T, (Mantissa, Scaled), Fixed>, x: &T, decimals: i32, _: Mode) -> Option<T> {
        let (mantissa, scaled) = &parts.decimal;
        let digits = mantissa(x);
        let make = |digits: i128, scale: u32| scaled(digits, scale).succeeded();
        // The scale is found by trial, because many a trait has a method named `scale`.
        let scale = (0..=i128::MAX.ilog10()).find(|&scale: &u32| make(digits, scale).as_ref() == Some(x))?;
        let Some(dropped @ 1..) = scale.checked_add_signed(-decimals) else { return Some(x.clone()) };
        let kept = 10_u128.checked_pow(dropped).map_or(0, |unit: u128| times_ratio(digits.unsigned_abs(), 1, unit));
        let kept = kept.checked_mul(10_u128.checked_pow(decimals.min(0).unsigned_abs())?)?;
        make(Whole { is_negative: digits < 0, size: kept }.to()?, decimals.max(0).unsigned_abs())
    }
}

impl<T: Copy, Decimal, ToBits, FromBits, N> Ladder<(Parts<T, Decimal, (u32, ToBits, FromBits)>, ()), AsFixed>
where
    ToBits: Fn(T) -> N,
    FromBits: Fn(N) -> T,
    N: Integer,
{
    /// Returns the value nearest to the rounded number.
    pub fn round_to(
        &self,
        parts: &Parts<T, Decimal, (u32, ToBits, FromBits)>,
        x: &T,
        decimals: i32,
        mode: Mode,
    ) -> Option<T> {
        let (fraction_bits, to_bits, from_bits) = &parts.fixed;
        let Whole { is_negative, size } = Whole::of(to_bits(*x));
        let one = 1_u128.checked_shl(*fraction_bits)?;
        let (whole, digits, unit) = rounded(size, one, decimals)?;
        let (size, has_carried) = whole.overflowing_mul(one);
        let (size, has_carried_too) = size.overflowing_add(times_ratio(digits, one, unit));
        let wrapped = N::of_whole(if is_negative { size.wrapping_neg() } else { size } as i128);
        let exact = Whole { is_negative: is_negative && size > 0, size };
        let most = N::of_whole((u128::MAX >> (128 - 8 * size_of::<N>() + usize::from(N::IS_SIGNED))) as i128);
        Some(from_bits(match mode {
            _ if !has_carried && !has_carried_too && Whole::of(wrapped) == exact => wrapped,
            Mode::Wrapping => wrapped,
            Mode::Saturating if is_negative => N::of_whole(!most.as_whole()),
            Mode::Saturating => most,
            _ => return None,
        }))
    }
}

impl<T: Ratio<N>, N, Decimal, Fixed> Ladder<(Parts<T, Decimal, Fixed>, N), AsRatio> {
    /// Returns the rounded number, if it fits in its lowest terms.
    pub fn round_to(&self, _: &Parts<T, Decimal, Fixed>, x: &T, decimals: i32, _: Mode) -> Option<T>
    where
        N: Integer + TryFrom<i128> + TryFrom<u128>,
    {
        let (numerator, denominator): (N, N) = (*x).into();
        let Whole { is_negative, size } = Whole::of(numerator);
        let (whole, mut digits, mut unit) = rounded(size, Whole::of(denominator).size, decimals)?;
        for prime in [2, 5] {
            while digits % prime == 0 && unit % prime == 0 {
                (digits, unit) = (digits / prime, unit / prime);
            }
        }
        let size = whole.checked_mul(unit)?.checked_add(digits)?;
        Some(T::from((Whole { is_negative, size }.to()?, Whole::positive(unit).to()?)))
    }
}

impl<T, Decimal, Fixed> Ladder<(Parts<T, Decimal, Fixed>, ()), Unknown> {
    /// Leaves the rounding to the type's own operators.
    #[inline(always)]
    pub fn round_to(&self, _: &Parts<T, Decimal, Fixed>, _: &T, _: i32, _: Mode) -> Option<T> {
        None
    }
}

/// Rounds `numerator / denominator`, and returns it as `(whole, digits, unit)`, which means `whole + digits / unit`.
#[inline]
fn rounded(numerator: u128, denominator: u128, decimals: i32) -> Option<(u128, u128, u128)> {
    let (whole, rest) = (numerator / denominator, numerator % denominator);
    let power = 10_u128.checked_pow(decimals.unsigned_abs())?;
    Some(match decimals < 0 {
        true => (times_ratio(whole, 1, power).checked_mul(power)?, 0, 1),
        false => (whole, times_ratio(rest, power, denominator), power),
    })
}

/// `a * b / c`, with a half rounded up. The result must fit, but the product need not.
#[inline]
fn times_ratio(a: u128, b: u128, c: u128) -> u128 {
    /// Adds to a quotient and a remainder a number that is at most `c`.
    fn add((quotient, remainder): (u128, u128), addend: u128, c: u128) -> (u128, u128) {
        if addend >= c - remainder { (quotient + 1, addend - (c - remainder)) } else { (quotient, remainder + addend) }
    }
    let (quotient, remainder) = match a.checked_mul(b) {
        Some(product) => (product / c, product % c),
        // Long multiplication, from the highest bit of `b`. Here `a` is at most `c`.
        None => (0..u128::BITS).rev().fold((0, 0), |(quotient, remainder), place| {
            add(add((2 * quotient, remainder), remainder, c), if b >> place & 1 == 1 { a } else { 0 }, c)
        }),
    };
    quotient + u128::from(remainder >= c - remainder)
}

//! A power whose exponent is no literal: by our trait, by the type's own method, or multiplied out.

use super::literal::Whole;
use crate::functions::Pow;
use crate::number::{Integer, Number};
use crate::support::held::Held;
use crate::support::other_types::fallback::Lacking;
use crate::support::primitives::modes::Modal;
use core::ops::{Add, Div, Rem, Sub};
use expr_runtime::arithmetic::Mode;

/// A base, and a whole exponent that is to be multiplied out.
#[derive(Debug)]
pub struct Repeated<T>(T, Whole);

impl<T: Pow<E>, E> Held<(T, E), 90> {
    /// A type that has our trait keeps that meaning.
    #[inline(always)]
    #[track_caller]
    pub fn raised(self) -> T {
        let (base, exponent) = self.take();
        base.pow(exponent)
    }
}

impl<T: Modal + Pow<E>, E: Number> Held<(T, E), 91> {
    /// A primitive has every mode.
    #[inline(always)]
    pub fn raised_in(self, mode: Mode) -> Option<T> {
        let (base, exponent) = self.take();
        <T as Modal>::pow(base, exponent, mode).ok()
    }
}

impl<T, N: Integer> Held<(T, N), 92> {
    /// An integer exponent is multiplied out.
    #[inline(always)]
    pub fn raised(&self) -> Repeated<T> {
        let (base, exponent) = self.take();
        let (is_negative, bits) = (exponent < N::NOUGHT, exponent.as_whole());
        Repeated(base, Whole(is_negative, if is_negative { bits.unsigned_abs() } else { bits as u128 }))
    }

    /// The same.
    #[inline(always)]
    pub fn raised_in(&self, _: Mode) -> Repeated<T> {
        self.raised()
    }
}

impl<T, E> Held<(T, E), 93> {
    /// Any other exponent is for the type's own methods to try.
    #[inline(always)]
    pub fn raised(&mut self) -> Lacking<(T, E)> {
        Lacking(self.take())
    }

    /// The same.
    #[inline(always)]
    pub fn raised_in(&mut self, _: Mode) -> Lacking<(T, E)> {
        self.raised()
    }
}

/// A power, however far it has come.
#[diagnostic::on_unimplemented(
    message = "cannot raise `{T}` to a power of its own type",
    note = "that needs a `powf` method, or the four operators and `%`: an exponent that is one integer needs neither"
)]
pub trait Raise<T> {
    /// Its value. The closures are the formula's own literals and steps, in its mode.
    fn raise(
        self,
        whole: impl Fn(Whole) -> Option<T>,
        multiply: impl Fn(&T, &T) -> Option<T>,
        invert: impl Fn(T) -> Option<T>,
    ) -> Option<T>;
}

macro_rules! raise {
    ($([$($generics:tt)*] $Power:ty, |$this:ident, $whole:pat, $multiply:pat, $invert:pat_param| $value:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Raise<T> for $Power {
            #[inline]
            fn raise(
                $this,
                $whole: impl Fn(Whole) -> Option<T>,
                $multiply: impl Fn(&T, &T) -> Option<T>,
                $invert: impl Fn(T) -> Option<T>,
            ) -> Option<T> {
                $value
            }
        }
    )*};
}

raise! {
    [T] T, |self, _, _, _| Some(self);
    [T] Option<T>, |self, _, _, _| self;
    [T: Clone] Repeated<T>, |self, whole, multiply, invert| {
        let Self(base, Whole(is_negative, size)) = self;
        let power = if size == 0 { whole(Whole(false, 1)) } else { multiplied_out(base, size, multiply) };
        if is_negative { invert(power?) } else { power }
    };
    [T: Clone + PartialEq + Add<Output = T> + Sub<Output = T> + Div<Output = T> + Rem<Output = T>]
    Lacking<(T, T)>, |self, whole, multiply, invert| {
        let (base, exponent) = self.0;
        Repeated(base, as_whole(exponent, &whole)?).raise(whole, multiply, invert)
    };
}

/// Squares and multiplies from the lowest bit up, as a literal exponent does. `size` is not zero.
#[inline]
fn multiplied_out<T: Clone>(mut square: T, mut size: u128, multiply: impl Fn(&T, &T) -> Option<T>) -> Option<T> {
    let mut power: Option<T> = None;
    while size > 1 {
        if size & 1 == 1 {
            power = Some(power.map_or_else(|| Some(square.clone()), |lower| multiply(&lower, &square))?);
        }
        (square, size) = (multiply(&square, &square)?, size >> 1);
    }
    match power {
        Some(lower) => multiply(&lower, &square),
        None => Some(square),
    }
}

/// The whole number that a value is, found bit by bit with the type's own operators.
fn as_whole<T>(mut value: T, whole: impl Fn(Whole) -> Option<T>) -> Option<Whole>
where
    T: Clone + PartialEq + Add<Output = T> + Sub<Output = T> + Div<Output = T> + Rem<Output = T>,
{
    let (zero, one, two) = (whole(Whole(false, 0))?, whole(Whole(false, 1))?, whole(Whole(false, 2))?);
    let mut found = Whole(false, 0);
    for place in 0..u128::BITS {
        if value == zero {
            return Some(found);
        }
        let bit = value.clone() % two.clone();
        if bit != zero {
            let is_negative = bit != one;
            if is_negative && bit.clone() + one.clone() != zero {
                return None;
            }
            found = Whole(is_negative, found.1 | 1 << place);
        }
        value = (value - bit) / two.clone();
    }
    None
}

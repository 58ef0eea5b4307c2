//! A power whose exponent is no whole literal.
//!
//! It calls [`Pow`] if the type implements that, and multiplies an integer exponent out. For any other exponent, generated
//! code tries the type's own methods. If there are none, the exponent must be whole. For `rpn!(Decimal: x^y)`:
//!
//! ```text
//! let operands = (x, y);
//! let attempt = probe(&operands).start_power(operands);
//! let attempt = probe(&attempt).classify(attempt).or_else((0_u8, 0_u8), |(x, y)| x.checked_powd(y));
//! // … and likewise `powc` and `powf`.
//! Raise::<Decimal>::raise(attempt, whole, |a, b| Some(a * b), |a| Some(1 / a))
//! ```

use super::literal::Whole;
use crate::functions::Pow;
use crate::number::{Integer, Number};
use crate::support::other_types::fallback::NoMethod;
use crate::support::primitives::modes::Modal;
use crate::support::probe::{Probe, case};
use core::ops::{Add, Div, Rem, Sub};
use expr_runtime::arithmetic::{Mode, PowerRounds};

/// A base, and a whole exponent that is to be multiplied out.
#[derive(Debug)]
pub struct WholePower<T>(pub T, pub Whole);

impl<T: Pow<E>, E> Probe<(T, E), case::HasTrait> {
    /// Calls the trait.
    #[inline(always)]
    #[track_caller]
    pub fn start_power(self, (base, exponent): (T, E)) -> T {
        base.pow(exponent)
    }
}

impl<T: Modal + Pow<E>, E: Number> Probe<(T, E), case::Primitive> {
    /// Raises a primitive behind an alias, in any mode.
    #[inline(always)]
    pub fn start_power_in(self, (base, exponent): (T, E), mode: Mode) -> Option<T> {
        <T as Modal>::pow(base, exponent, mode).ok()
    }
}

impl<T, N: Integer> Probe<(T, N), case::Integer> {
    /// Prepares to multiply an integer exponent out.
    #[inline(always)]
    pub fn start_power(&self, (base, exponent): (T, N)) -> WholePower<T> {
        WholePower(base, Whole::of(exponent))
    }

    /// Prepares to multiply an integer exponent out. The multiplication that is passed later has the mode.
    #[inline(always)]
    pub fn start_power_in(&self, operands: (T, N), _: Mode) -> WholePower<T> {
        self.start_power(operands)
    }
}

impl<T, E> Probe<(T, E), case::Other> {
    /// Keeps the operands for the type's own methods.
    #[inline(always)]
    pub fn start_power(&mut self, operands: (T, E)) -> NoMethod<(T, E)> {
        NoMethod(operands)
    }

    /// Keeps the operands for the type's own methods.
    #[inline(always)]
    pub fn start_power_in(&mut self, operands: (T, E), _: Mode) -> NoMethod<(T, E)> {
        NoMethod(operands)
    }
}

/// A power that has been computed, or whose operands are still waiting.
#[diagnostic::on_unimplemented(
    message = "cannot raise `{T}` to a power of its own type",
    note = "that needs a `powf` method, or the four operators and `%`: an exponent that is one integer needs neither"
)]
pub trait Raise<T> {
    /// Returns its value. The closures make a literal, multiply and take a reciprocal, in the formula's mode.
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
    [T: Clone + PartialEq] WholePower<T>, |self, whole, multiply, invert| {
        let Self(base, Whole { is_negative, size }) = self;
        if size == 0 {
            return whole(Whole::positive(1));
        }
        if !is_negative {
            return multiply_out(base, size, multiply);
        }
        // An integer has no negative power, and should say so before it multiplies for ever.
        invert(whole(Whole::positive(1))?)?;
        match multiply_out(base.clone(), size, &multiply) {
            Some(power) if Some(&power) != whole(Whole::positive(0)).as_ref() => invert(power),
            // The positive power is too large or too small for the type, but the negative one may have a value.
            _ => multiply_out(invert(base)?, size, multiply),
        }
    };
    [T: Clone + PartialEq + Add<Output = T> + Sub<Output = T> + Div<Output = T> + Rem<Output = T>]
    NoMethod<(T, T)>, |self, whole, multiply, invert| {
        let (base, exponent) = self.0;
        WholePower(base, as_whole(exponent, &whole)?).raise(whole, multiply, invert)
    };
}

/// Multiplies in the order that a literal exponent has. `exponent` is not zero.
#[inline]
fn multiply_out<T: Clone>(base: T, exponent: u128, multiply: impl Fn(&T, &T) -> Option<T>) -> Option<T> {
    let mut square: T = base;
    let mut product: Option<T> = None;
    for round in PowerRounds::new(exponent) {
        if round.multiplies {
            product = Some(product.map_or_else(|| Some(square.clone()), |lower: T| multiply(&lower, &square))?);
        }
        if round.squares {
            square = multiply(&square, &square)?;
        }
    }
    product
}

/// Converts a value to a whole number, if it is one. It finds the bits one by one, with the type's own operators.
fn as_whole<T>(mut value: T, whole: impl Fn(Whole) -> Option<T>) -> Option<Whole>
where
    T: Clone + PartialEq + Add<Output = T> + Sub<Output = T> + Div<Output = T> + Rem<Output = T>,
{
    let (zero, one, two) = (whole(Whole::positive(0))?, whole(Whole::positive(1))?, whole(Whole::positive(2))?);
    let mut found = Whole::positive(0);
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
            found = Whole { is_negative, size: found.size | 1 << place };
        }
        value = (value - bit) / two.clone();
    }
    None
}

//! Floats whose primitive is hidden, such as a generic `T: Float`, an alias or an `OrderedFloat`.
//!
//! Some of the standard library's functions are not accurate enough: its `log(1000, 10)` is below 3. So where a type
//! turns out to be a float, the value is converted and given to the maths that a primitive gets. For `rpn!(log(x, y))`:
//!
//! ```text
//! let kept = (probe_for(function::Log, &x).keep(&x), probe(&y).keep_second(&y));
//! let float = floats(&kept.0).as_float();
//! let call = (kept, probe_for(function::Log, &x).receiver(x).log(y));
//! probe(&call).correct_float(call, float, Operator::Log)
//! ```

use super::function::HasTrait;
use crate::number::{Float, Scalar};
use crate::support::ladder::{Ladder, rungs};
use crate::support::probe::{Probe, case};
use core::ops::Sub;
use expr_runtime::arithmetic::Arithmetic;
use expr_runtime::maths::Native;
use expr_runtime::operator::Operator;

/// The conversions between a type and `f64`. They give `None` unless the type is a float.
#[derive(Debug)]
pub struct AsFloat<T> {
    to: fn(&T) -> Option<f64>,
    from: fn(f64) -> Option<T>,
}

/// Returns the ladder that finds out whether a value is a float.
#[inline(always)]
pub fn floats<T>(_: &T) -> Ladder<T, Primitive> {
    Ladder::NEW
}

rungs!(Primitive ByNumCast ByFromPrimitive NoFloat);

impl Ladder<(), Primitive> {
    /// Makes nothing for an argument that was not kept, so that a debug build of a primitive's formula has no code for it.
    #[inline(always)]
    pub fn as_float(&self) {}
}

impl<T: Float> Ladder<T, Primitive> {
    /// Casts a primitive behind an alias.
    #[inline(always)]
    pub fn as_float(&self) -> AsFloat<T> {
        AsFloat { to: |value: &T| Some(value.as_real()), from: |real: f64| Some(T::of_real(real)) }
    }
}

#[cfg(feature = "num-traits")]
impl<T: num_traits::NumCast + PartialOrd> Ladder<T, ByNumCast> {
    /// Casts a `T: Float`.
    #[inline(always)]
    pub fn as_float(&self) -> AsFloat<T> {
        AsFloat { to: T::to_f64, from: T::from }.if_float()
    }
}

#[cfg(feature = "num-traits")]
impl<T: num_traits::FromPrimitive + PartialOrd> Ladder<T, ByFromPrimitive> {
    /// Converts a `T: RealField`, which has a conversion in only one direction.
    #[inline(always)]
    pub fn as_float(&self) -> AsFloat<T> {
        AsFloat { to: bisect, from: T::from_f64 }.if_float()
    }
}

impl<T> Ladder<T, NoFloat> {
    /// Converts nothing.
    #[inline(always)]
    pub fn as_float(&self) -> AsFloat<T> {
        AsFloat::NONE
    }
}

/// Finds the `f64` that converts to a value, one bit at a time. It gives `None` for NaN, and for zero, whose sign no
/// comparison shows.
#[cfg(feature = "num-traits")]
fn bisect<T: num_traits::FromPrimitive + PartialOrd>(value: &T) -> Option<f64> {
    let side = value.partial_cmp(&T::from_f64(0.0)?).filter(|side| side.is_ne())?;
    let real = |bits: u64| f64::from_bits(bits).copysign(f64::from(side as i8));
    let falls_short =
        |bits: u64| T::from_f64(real(bits)).is_some_and(|guess: T| value.partial_cmp(&guess) == Some(side));
    let below =
        (0..63).rev().fold(0, |bits: u64, place| if falls_short(bits | 1 << place) { bits | 1 << place } else { bits });
    Some(real(below + 1))
}

/// Calls a function of two floats in the precision that `T` has. A type narrower than `f32` is rounded from an `f64`.
macro_rules! in_precision {
    ($T:ty, $function:ident($($x:expr),*)) => {
        match size_of::<$T>() == size_of::<f32>() {
            true => f64::from(Native::<f32>::$function($($x as f32),*)),
            false => Native::<f64>::$function($($x),*),
        }
    };
}

impl<T> AsFloat<T> {
    const NONE: Self = Self { to: |_| None, from: |_| None };

    /// Keeps the conversions if the type has an infinity, and all the precision that its size allows. So a dual number,
    /// which would lose its derivative, is not taken for a float.
    #[cfg(feature = "num-traits")]
    #[inline(always)]
    fn if_float(self) -> Self
    where
        T: PartialOrd,
    {
        let epsilon: f64 = match size_of::<T>() {
            8 => f64::EPSILON,
            4 => f32::EPSILON.into(),
            2 => 1.0 / 128.0,
            _ => return Self::NONE,
        };
        let exceeds_one = |real: f64| (self.from)(real).zip((self.from)(1.0)).is_some_and(|(value, one)| value > one);
        if exceeds_one(1.0 + epsilon) && exceeds_one(f64::INFINITY) { self } else { Self::NONE }
    }

    /// `round(x, decimals)`, if the type is a float.
    #[inline(always)]
    pub fn round_to(self, x: &T, decimals: i32) -> Option<T> {
        let x = (self.to)(x)?;
        (self.from)(in_precision!(T, round_to(x, f64::from(decimals))))
    }

    /// A power whose exponent is a whole literal, if the type is a float.
    #[inline(always)]
    pub fn whole_pow(self, base: &T, exponent: i32) -> Option<T> {
        let base = (self.to)(base)?;
        (self.from)(match size_of::<T>() == size_of::<f32>() {
            true => Arithmetic::<f32>::whole_pow(base as f32, exponent).into(),
            false => Arithmetic::<f64>::whole_pow(base, exponent),
        })
    }

    /// A power whose exponent is a literal part, if the type is a float.
    #[inline(always)]
    pub fn literal_pow(self, (base, exponent): &(T, T)) -> Option<T> {
        const THIRD: f64 = 1.0 / 3.0;
        let (base, exponent) = ((self.to)(base)?, (self.to)(exponent)?);
        let is_third = (self.to)(&(self.from)(THIRD)?) == Some(exponent);
        (self.from)(in_precision!(T, literal_pow(base, if is_third { THIRD } else { exponent })))
    }

    /// One of the functions for which a primitive does not use the standard library.
    #[inline(always)]
    fn call(self, function: Operator, (x, y): &(T, T)) -> Option<T> {
        let x = (self.to)(x)?;
        (self.from)(match function {
            Operator::Cbrt => in_precision!(T, cbrt(x)),
            Operator::Log => in_precision!(T, log(x, (self.to)(y)?)),
            Operator::Asinh => in_precision!(T, asinh(x)),
            Operator::Acosh => in_precision!(T, acosh(x)),
            Operator::Atanh => in_precision!(T, atanh(x)),
            _ => return None,
        })
    }
}

impl<Function, T: HasTrait<Function>> Probe<(Function, T), case::HasTrait> {
    /// Keeps nothing, as the trait already has the right meaning.
    #[inline(always)]
    pub fn keep(self, _: &T) {}
}

macro_rules! keep {
    ($($Case:ident: $Argument:ty;)*) => {$(
        impl<Function, T: Clone + PartialOrd + Sub<Output = T>> Probe<(Function, $Argument), case::$Case> {
            /// Keeps a copy of an argument that may be a float.
            #[inline]
            pub fn keep(&self, argument: &$Argument) -> T {
                T::clone(argument)
            }
        }
    )*};
}
keep!(Ordered: T; Reference: &T; DoubleReference: &&T;);

impl<T: Scalar> Probe<T, case::Primitive> {
    /// Keeps nothing of a primitive, or of a literal whose type the method has yet to decide.
    #[inline(always)]
    pub fn keep_second(self, _: &T) {}
}

impl<T: Clone + PartialOrd> Probe<T, case::Ordered> {
    /// Keeps a copy of a second argument that may be a float.
    #[inline]
    pub fn keep_second(&self, argument: &T) -> T {
        argument.clone()
    }
}

impl<T> Probe<T, case::Other> {
    /// Keeps nothing of a second argument that is no float.
    #[inline(always)]
    pub fn keep_second(&mut self, _: &T) {}
}

impl<T: Sub> Probe<((T, T), T), case::Float> {
    /// Returns the result that a primitive would give, if the type is a float, and otherwise the type's own.
    #[inline]
    pub fn correct_float(self, (arguments, own): ((T, T), T), float: AsFloat<T>, function: Operator) -> T {
        float.call(function, &arguments).unwrap_or(own)
    }
}

impl<Kept, T> Probe<(Kept, T), case::Other> {
    /// Keeps nothing of an argument that is no float.
    #[inline(always)]
    pub fn keep(&mut self, _: &T) {}

    /// Returns the type's own result.
    #[inline(always)]
    pub fn correct_float<Float>(&mut self, (_, own): (Kept, T), _: Float, _: Operator) -> T {
        own
    }
}

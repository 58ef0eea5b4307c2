//! Rounding a quotient, a root or a logarithm exactly, on an integer type that is no primitive.
//!
//! `primitives::rounded` explains the generated code, and wraps such an integer in a [`Wide`]. Everything is computed with
//! the type's plain operators, on values for which they cannot overflow.
//!
//! ```text
//! rpn!(checked: ceil(a / b))    Wide(a).checked_div(b)?.checked_ceil()
//! rpn!(checked: sqrt(x))        if !probe(&x).has_root(&x) { return None }
//! ```

use super::argument::Unused;
use crate::number::Scalar;
use crate::support::probe::{Probe, case};
use core::ops::{Add, Div, Mul, Rem, Shr, Sub};
use expr_runtime::arithmetic::Mode;
use expr_runtime::error::Fault;
use expr_runtime::operator::Operator;

/// A type that is ordered and has the five operators of arithmetic.
pub trait OrderedNumber:
    Clone + Ord + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> + Rem<Output = Self>
{
}

impl<T> OrderedNumber for T where
    T: Clone + Ord + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T> + Rem<Output = T>
{
}

/// A type that is taken for an integer. Decimals and ratios have no `>>`, and fixed-point types take no `u128`.
pub trait WideInteger: OrderedNumber + Shr<usize, Output = Self> + TryFrom<u128> {
    /// Makes 0 or 1.
    #[inline]
    fn from_bit(bit: u128) -> Self {
        Self::try_from(bit).ok().expect("every integer type has 0 and 1")
    }
}

impl<T: OrderedNumber + Shr<usize, Output = T> + TryFrom<u128>> WideInteger for T {}

/// An integer whose quotient, root or logarithm is about to be rounded.
#[derive(Clone, Debug)]
pub struct Wide<T> {
    value: T,
    zero: T,
    one: T,
    /// The least and the greatest value, if the type has such.
    limits: Option<(T, T)>,
}

/// A quotient that waits to be told how to round.
#[derive(Clone, Debug)]
pub struct Quotient<T> {
    dividend: Wide<T>,
    divisor: T,
    mode: Mode,
}

/// A square root or a logarithm that waits to be told how to round.
#[derive(Clone, Debug)]
pub struct Inverse<T>(Operator, Wide<T>);

#[allow(missing_docs)]
impl<T: OrderedNumber> Wide<T> {
    #[inline]
    pub(crate) fn new(value: T, one: T, limits: Option<(T, T)>) -> Self {
        Self { value, zero: one.clone() - one.clone(), one, limits }
    }

    /// Adding the divisor to zero converts it, if it is a reference or a primitive that the type's operators take.
    #[inline]
    fn quotient<B>(self, divisor: B, mode: Mode) -> Quotient<T>
    where
        T: Add<B, Output = T>,
    {
        Quotient { divisor: self.zero.clone() + divisor, dividend: self, mode }
    }

    #[inline]
    pub fn checked_div<B>(self, Unused(divisor): Unused<B>) -> Option<Quotient<T>>
    where
        T: Add<B, Output = T>,
    {
        Some(self.quotient(divisor, Mode::Checked))
    }

    #[inline]
    pub fn wrapping_div<B>(self, Unused(divisor): Unused<B>) -> Quotient<T>
    where
        T: Add<B, Output = T>,
    {
        self.quotient(divisor, Mode::Wrapping)
    }

    #[inline]
    pub fn saturating_div<B>(self, Unused(divisor): Unused<B>) -> Quotient<T>
    where
        T: Add<B, Output = T>,
    {
        self.quotient(divisor, Mode::Saturating)
    }

    #[inline]
    pub fn sqrt(self) -> Inverse<T> {
        Inverse(Operator::Sqrt, self)
    }

    #[inline]
    pub fn log2(self) -> Inverse<T> {
        Inverse(Operator::Log2, self)
    }

    #[inline]
    pub fn log10(self) -> Inverse<T> {
        Inverse(Operator::Log10, self)
    }
}

impl<T: OrderedNumber + Add<B, Output = T>, B> Div<B> for Wide<T> {
    type Output = Quotient<T>;

    #[inline]
    fn div(self, divisor: B) -> Quotient<T> {
        self.quotient(divisor, Mode::Checked)
    }
}

impl<T: OrderedNumber> Quotient<T> {
    fn rounded(self, rounding: Operator) -> Result<T, Fault> {
        let Self { dividend: Wide { value: dividend, zero, one, limits }, divisor, mode } = self;
        if divisor == zero {
            return Err(Fault::DivisionByZero);
        }
        let is_by_minus_one = divisor < zero && divisor.clone() + one.clone() == zero;
        if let Some((least, most)) = limits.filter(|(least, _)| is_by_minus_one && dividend == *least) {
            return match mode {
                Mode::Wrapping => Ok(least),
                Mode::Saturating => Ok(most),
                _ => Err(Fault::Overflow),
            };
        }
        let is_negative = (dividend < zero) != (divisor < zero);
        let remainder = dividend.clone() % divisor.clone();
        let truncated = (dividend - remainder.clone()) / divisor.clone();
        let is_away_from_zero = match rounding {
            _ if remainder == zero => false,
            Operator::Floor => is_negative,
            Operator::Ceil => !is_negative,
            Operator::Round => {
                // The remainder takes the divisor's sign, because a divisor of `MIN` cannot take the other.
                let part = if is_negative { zero.clone() - remainder } else { remainder };
                let rest = divisor.clone() - part.clone();
                if divisor < zero { part <= rest } else { part >= rest }
            }
            _ => false,
        };
        // This cannot overflow: if there is a remainder, the divisor's size is at least 2.
        let away = if is_away_from_zero { one } else { zero };
        Ok(if is_negative { truncated - away } else { truncated + away })
    }
}

impl<T: OrderedNumber + Shr<usize, Output = T>> Inverse<T> {
    fn rounded(self, rounding: Operator) -> Result<T, Fault> {
        let Self(function, Wide { value, zero, one, .. }) = self;
        let two = one.clone() + one.clone();
        let (floor, is_exact) = match function {
            Operator::Sqrt if value >= zero => square_root(value, &one),
            Operator::Log2 if value >= one => logarithm(value, two, &one),
            Operator::Log10 if value >= one => logarithm(value, two.clone() * two.clone() * two.clone() + two, &one),
            _ => return Err(Fault::Domain),
        };
        Ok(if rounding == Operator::Ceil && !is_exact { floor + one } else { floor })
    }
}

/// The floor of a square root by Newton's method, and whether it is exact.
fn square_root<T: OrderedNumber + Shr<usize, Output = T>>(value: T, one: &T) -> (T, bool) {
    if value <= *one {
        return (value, true);
    }
    // The first guess is a power of two above the root, so each round lowers it until it is the floor.
    let (mut root, mut rest) = (one.clone(), value.clone());
    while rest >= *one {
        (root, rest) = (root.clone() + root, rest >> 2);
    }
    loop {
        let lower = (root.clone() + value.clone() / root.clone()) >> 1;
        if lower >= root {
            return (root.clone(), root.clone() * root == value);
        }
        root = lower;
    }
}

/// The floor of a logarithm, and whether it is exact.
fn logarithm<T: OrderedNumber>(value: T, base: T, one: &T) -> (T, bool) {
    let (mut exponent, mut power) = (one.clone() - one.clone(), one.clone());
    let last = value.clone() / base.clone();
    while power <= last {
        (exponent, power) = (exponent + one.clone(), power * base.clone());
    }
    (exponent, power == value)
}

macro_rules! roundings {
    ($Pending:ident: $($Rounding:ident $plain:ident $checked:ident)*) => {
        #[allow(missing_docs)]
        impl<T: OrderedNumber + Shr<usize, Output = T>> $Pending<T> {$(
            #[inline]
            #[track_caller]
            pub fn $plain(self) -> T {
                match self.rounded(Operator::$Rounding) {
                    Ok(value) => value,
                    Err(fault) => panic!("{} in a formula", fault.words()),
                }
            }

            #[inline]
            pub fn $checked(self) -> Option<T> {
                self.rounded(Operator::$Rounding).ok()
            }
        )*}
    };
}
roundings!(Quotient: Floor floor checked_floor Ceil ceil checked_ceil Trunc trunc checked_trunc Round round checked_round);
roundings!(Inverse: Floor floor checked_floor Ceil ceil checked_ceil Trunc trunc checked_trunc);

impl<T: Scalar> Probe<T, case::Primitive> {
    /// Leaves a float to give NaN.
    #[inline(always)]
    pub fn has_root(self, _: &T) -> bool {
        true
    }
}

macro_rules! has_root {
    ($($Case:ident: $Operand:ty;)*) => {$(
        impl<T: WideInteger> Probe<$Operand, case::$Case> {
            /// Whether an integer is not negative. Its own `sqrt` would panic.
            #[inline]
            pub fn has_root(&self, operand: &$Operand) -> bool {
                T::ge(operand, &T::from_bit(0))
            }
        }
    )*};
}
has_root!(Integer: T; Reference: &T; DoubleReference: &&T;);

impl<T> Probe<T, case::Other> {
    /// Leaves any other type to report a failure itself.
    #[inline(always)]
    pub fn has_root(&mut self, _: &T) -> bool {
        true
    }
}

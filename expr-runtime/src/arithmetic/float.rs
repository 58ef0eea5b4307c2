//! Float arithmetic: IEEE 754, and under [`Mode::Checked`] a fault for a step that is not finite.

use super::{Arithmetic, Literals, Mode, Operation, PowerRounds};
use crate::error::Fault;
use crate::maths::{Native, Portable};
use crate::operator::{Family, Operator};
use crate::primitive::Primitive;

/// How a float is raised to a literal exponent. Every form decides it here, so all give the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exponent {
    /// By multiplication, in the order of [`PowerRounds`].
    Whole(i32),
    /// By `sqrt`.
    Half,
    /// By `cbrt`, which is exact at cubes where a rounded third is not.
    Third,
    /// By the power function.
    Other,
}

/// The powers that need a maths library, once for each.
macro_rules! powers {
    ($Maths:ident $T:ident $($qualifier:ident)?) => {
        impl $Maths<$T> {
            /// `x ^ exponent`, where the exponent is a literal part.
            #[inline(always)]
            pub $($qualifier)? fn literal_pow(x: $T, exponent: $T) -> $T {
                match Arithmetic::<$T>::exponent(exponent) {
                    Exponent::Whole(whole) => Arithmetic::<$T>::whole_pow(x, whole),
                    Exponent::Half => Self::sqrt(x),
                    Exponent::Third if x >= 0.0 => Self::cbrt(x),
                    Exponent::Third | Exponent::Other => Self::pow(x, exponent),
                }
            }

            /// `x ^ exponent`, where `odd` says that the exponent was an odd integer before it
            /// became a float, which may have rounded it to an even one.
            #[inline(always)]
            pub $($qualifier)? fn converted_pow(x: $T, exponent: $T, odd: bool) -> $T {
                let power = Self::pow(x, exponent);
                if odd { power.copysign(x) } else { power }
            }

            /// `round(x, decimals)`. A value with no digits so far down is left as it is.
            #[inline(always)]
            pub $($qualifier)? fn round_to(x: $T, decimals: $T) -> $T {
                let scale = Arithmetic::<f64>::whole_pow(10.0, (decimals as i32).saturating_abs()) as $T;
                let scaled = if decimals < 0.0 { x / scale } else { x * scale };
                match scaled.abs() < 1.0 / $T::EPSILON {
                    true if decimals < 0.0 => Self::round(scaled) * scale,
                    true => Self::round(scaled) / scale,
                    false => x,
                }
            }

            /// A power or a float function.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(debug_assertions, inline)]
            $($qualifier)? fn apply(operation: Operation<$T>) -> $T {
                let [a, b, _] = operation.operands;
                match (operation.operator, operation.literals) {
                    (Operator::Power | Operator::Pow, Literals::None) => Self::pow(a, b),
                    (Operator::Power | Operator::Pow, Literals::Last) => Self::literal_pow(a, b),
                    // Multiplied out, `2^-1024` would be the reciprocal of infinity.
                    (Operator::Power | Operator::Pow, Literals::All) => match Self::literal_pow(a, b) {
                        0.0 if b < 0.0 => Self::pow(a, b),
                        power => power,
                    },
                    (Operator::RoundTo, _) => Self::round_to(a, b),
                    (function, _) => match function.rounded() {
                        Some((rounding, Operator::Div)) => Self::function(rounding, a / b, b),
                        Some((rounding, inner)) => Self::function(rounding, Self::function(inner, a, b), b),
                        None => Self::function(function, a, b),
                    },
                }
            }
        }
    };
}

/// A bit operator on floats that have been taken as `i64`.
#[inline(always)]
pub const fn on_bits(operator: Operator, a: Option<i64>, b: Option<i64>) -> Option<i64> {
    let (Some(a), Some(b)) = (a, b) else { return None };
    let result = match operator {
        Operator::Shl => Arithmetic::<i64>::shl(a, b as i128, Mode::Checked),
        Operator::Shr => Arithmetic::<i64>::shr(a, b as i128, Mode::Checked),
        Operator::BitOr => Ok(a | b),
        Operator::BitAnd => Ok(a & b),
        Operator::Xor => Ok(a ^ b),
        _ => Ok(!a),
    };
    if let Ok(bits) = result { Some(bits) } else { None }
}

macro_rules! floats {
    ($($T:ident)*) => {$(
        powers!(Portable $T const);
        powers!(Native $T);

        impl Arithmetic<$T> {
            /// `abs(a)`
            #[inline(always)]
            pub const fn abs(a: $T) -> $T {
                a.abs()
            }

            /// `mod(a, b)`, as `rem_euclid` computes it.
            #[inline(always)]
            pub const fn modulo(a: $T, b: $T) -> $T {
                let remainder = a % b;
                if remainder < 0.0 { remainder + b.abs() } else { remainder }
            }

            /// Classifies a literal exponent.
            #[inline(always)]
            pub const fn exponent(exponent: $T) -> Exponent {
                if exponent as i32 as f64 == exponent as f64 {
                    Exponent::Whole(exponent as i32)
                } else if exponent == 0.5 {
                    Exponent::Half
                } else if exponent == 1.0 / 3.0 {
                    Exponent::Third
                } else {
                    Exponent::Other
                }
            }

            /// `x ^ exponent` by multiplication: see [`Exponent::Whole`].
            #[inline]
            pub const fn whole_pow(x: $T, exponent: i32) -> $T {
                let mut rounds = PowerRounds::new(exponent.unsigned_abs() as u128);
                let mut square: $T = x;
                let mut product: $T = 1.0;
                while let Some(round) = rounds.next_round() {
                    if round.multiplies {
                        product *= square;
                    }
                    if round.squares {
                        square *= square;
                    }
                }
                if exponent < 0 { 1.0 / product } else { product }
            }

            /// An operand of a bit operator, which takes whole values as `i64`.
            #[inline(always)]
            pub const fn to_bits(a: $T) -> Option<i64> {
                // `as` saturates, so 2^63 would come back unchanged without the second test.
                if a as i64 as $T == a && a < i64::MAX as $T { Some(a as i64) } else { None }
            }

            /// The same for a number of any type, given as `value as i128` and as this float. An
            /// integer that the float holds exactly needs no test.
            #[inline(always)]
            pub const fn bits_of<N: Primitive>(_: &N, whole: i128, real: $T) -> Option<i64> {
                let is_exact = !N::IS_FLOAT && (N::IS_SIGNED || whole >= 0) && whole.unsigned_abs() <= 1 << $T::MANTISSA_DIGITS;
                if is_exact { Some(whole as i64) } else { Self::to_bits(real) }
            }

            /// The same for the result of another bit operator, which is first rounded to this float.
            #[inline(always)]
            pub const fn rounded_bits(bits: Option<i64>) -> Option<i64> {
                match bits {
                    Some(bits) => Self::bits_of(&bits, bits as i128, bits as $T),
                    None => None,
                }
            }

            /// A bit operator's result: NaN if an operand was not whole, or a bit was lost.
            #[inline(always)]
            pub const fn from_bits(bits: Option<i64>) -> $T {
                match bits {
                    Some(bits) => bits as $T,
                    None => $T::NAN,
                }
            }

            /// The value, if it is finite.
            #[inline(always)]
            pub const fn finite(a: $T) -> Result<$T, Fault> {
                if a.is_finite() {
                    Ok(a)
                } else {
                    Err(if a.is_nan() { Fault::Domain } else { Fault::Overflow })
                }
            }

            /// Any one step, with const maths.
            #[inline]
            pub const fn apply(operation: Operation<$T>, mode: Mode) -> Result<$T, Fault> {
                let result = match Self::basic(operation) {
                    Some(result) => result,
                    None => Portable::<$T>::apply(operation),
                };
                Self::in_mode(result, operation, mode)
            }

            /// Any one step, with run-time maths.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(debug_assertions, inline)]
            pub(crate) fn apply_native(operation: Operation<$T>, mode: Mode) -> Result<$T, Fault> {
                let result = Self::basic(operation).unwrap_or_else(#[inline(always)] || Native::<$T>::apply(operation));
                Self::in_mode(result, operation, mode)
            }

            /// The steps that need no maths library.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(debug_assertions, inline)]
            const fn basic(operation: Operation<$T>) -> Option<$T> {
                let [a, b, _] = operation.operands;
                Some(match operation.operator {
                    Operator::Add => a + b,
                    Operator::Sub => a - b,
                    Operator::Mul => a * b,
                    Operator::Div => a / b,
                    Operator::Rem => a % b,
                    Operator::Mod => Self::modulo(a, b),
                    Operator::Neg => -a,
                    Operator::Abs => Self::abs(a),
                    Operator::Shl | Operator::Shr | Operator::BitOr | Operator::BitAnd | Operator::Xor => {
                        Self::from_bits(on_bits(operation.operator, Self::to_bits(a), Self::to_bits(b)))
                    }
                    Operator::BitNot => Self::from_bits(on_bits(Operator::BitNot, Self::to_bits(a), Some(0))),
                    Operator::Pi => core::$T::consts::PI,
                    other if other.is_power() || other.rounded().is_some() || matches!(other.row().family, Family::Float) => return None,
                    other => Self::select(other, operation.operands),
                })
            }

            #[inline(always)]
            const fn in_mode(result: $T, operation: Operation<$T>, mode: Mode) -> Result<$T, Fault> {
                // A choice only passes a value on: the step that uses it is checked.
                if !matches!(mode, Mode::Checked) || result.is_finite() || operation.operator.passes_on() {
                    return Ok(result);
                }
                Err(Self::fault(operation.operator, operation.operands[0], operation.operands[1], result))
            }

            /// Why a step on `a` and `b` gave a result that is not finite.
            #[inline]
            pub const fn fault(operator: Operator, a: $T, b: $T, result: $T) -> Fault {
                let is_logarithm = matches!(operator, Operator::Ln | Operator::Log2 | Operator::Log10 | Operator::Log | Operator::Atanh);
                if (operator.divides() && b == 0.0) || (operator.is_power() && a == 0.0) {
                    Fault::DivisionByZero
                } else if is_logarithm || result.is_nan() {
                    Fault::Domain
                } else {
                    Fault::Overflow
                }
            }
}
    )*};
}
floats!(f32 f64);

//! Float arithmetic: IEEE 754, and under `checked` a fault for a result that is not finite.

use super::{Arithmetic, PowerRounds};
use crate::error::Fault;
use crate::maths::{Native, Portable};
use crate::operator::Operator;

/// How a float is raised to a literal exponent. Every form decides it here, so all give the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exponent {
    /// By multiplication, in the order of [`PowerRounds`].
    Whole(i32),
    /// By `sqrt`.
    Half,
    /// By `cbrt`, which is exact for perfect cubes. A power of a rounded 1/3 is not.
    Third,
    /// By the power function.
    Other,
}

/// Gives [`Portable`] or [`Native`] the powers and roundings that are built on its functions.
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

            /// `round(x, decimals)`. A value too large to have digits at that place is returned unchanged.
            #[inline(always)]
            pub $($qualifier)? fn round_to(x: $T, decimals: $T) -> $T {
                let scale = Arithmetic::<$T>::power_of_ten((decimals as i32).saturating_abs());
                let scaled = if decimals < 0.0 { x / scale } else { x * scale };
                match scaled.abs() < 1.0 / $T::EPSILON {
                    true if decimals < 0.0 => Self::round(scaled) * scale,
                    true => Self::round(scaled) / scale,
                    false => x,
                }
            }
        }
    };
}

impl Arithmetic<f64> {
    /// 10 to a power that is not negative.
    #[inline(always)]
    const fn power_of_ten(exponent: i32) -> f64 {
        Self::whole_pow(10.0, exponent)
    }
}

impl Arithmetic<f32> {
    /// 10 to a power that is not negative, rounded from the `f64`. It is looked up, since many chips have no `f64` in hardware.
    #[inline(always)]
    const fn power_of_ten(exponent: i32) -> f32 {
        const POWERS: [f32; f32::MAX_10_EXP as usize + 1] = {
            let mut powers = [0.0; f32::MAX_10_EXP as usize + 1];
            let mut index: usize = 0;
            while index < powers.len() {
                powers[index] = Arithmetic::<f64>::power_of_ten(index as i32) as f32;
                index += 1;
            }
            powers
        };
        if exponent <= f32::MAX_10_EXP { POWERS[exponent as usize] } else { f32::INFINITY }
    }
}

/// Whether an infinite result means that the operand is at the edge of the domain, as in `ln(0)`, and not an overflow.
#[inline]
const fn is_infinite_at_edge(operator: Operator) -> bool {
    use Operator::*;
    match operator {
        Ln | Log2 | Log10 | Log | Atanh => true,
        FloorLog2 | CeilLog2 | FloorLog10 | CeilLog10 => true,
        Choose | Then | Or | And | Not | Eq | Ne | Lt | Le | Gt | Ge | True | False | Pi => false,
        BitOr | BitAnd | Xor | BitNot | Shl | Shr => false,
        Add | Sub | Mul | Div | Rem | Mod | Neg | Power | Pow | Abs | Sign | Min | Max | Clamp => false,
        Floor | Ceil | Round | Trunc | RoundTo | Sqrt | Cbrt | Hypot | Exp => false,
        Sin | Cos | Tan | Asin | Acos | Atan | Atan2 | Sinh | Cosh | Tanh | Asinh | Acosh => false,
        FloorDiv | CeilDiv | RoundDiv | TruncDiv => false,
        FloorSqrt | CeilSqrt => false,
    }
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

            /// `x ^ exponent` by multiplication, in the order of [`PowerRounds`].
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

            /// The value, if it is finite.
            #[inline(always)]
            pub const fn finite(a: $T) -> Result<$T, Fault> {
                if a.is_finite() {
                    Ok(a)
                } else {
                    Err(if a.is_nan() { Fault::Domain } else { Fault::Overflow })
                }
            }

            /// Why an operation on `a` and `b` gave a result that is not finite.
            #[inline]
            pub const fn fault(operator: Operator, a: $T, b: $T, result: $T) -> Fault {
                if (operator.divides() && b == 0.0) || (operator.is_power() && a == 0.0) {
                    Fault::DivisionByZero
                } else if is_infinite_at_edge(operator) || result.is_nan() {
                    Fault::Domain
                } else {
                    Fault::Overflow
                }
            }
        }
    )*};
}
floats!(f32 f64);

#[cfg(test)]
mod tests {
    use super::Arithmetic;

    #[test]
    fn a_power_of_ten_is_the_nearest_f32() {
        extern crate std;
        for exponent in (0..50).chain([400, i32::MAX]) {
            let nearest: f32 = std::format!("1e{exponent}").parse().unwrap();
            assert_eq!(Arithmetic::<f32>::power_of_ten(exponent), nearest, "{exponent}");
        }
    }
}

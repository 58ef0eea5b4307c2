//! Which rule each operator follows, for the evaluators that learn of an operator only as they run.
//!
//! Each `match` names every operator, so a new one does not compile until it has a rule for integers and for floats.

use super::{Arithmetic, BitOperator, Literals, Mode, Operation, count};
use crate::error::Fault;
use crate::maths::{Native, Portable};
use crate::operator::Operator;
use crate::{with_functions, with_integers};

/// A `match` on an operator. To the given arms it adds those that only compare or choose, which all types share.
macro_rules! match_operator {
    ($operator:expr, [$a:ident, $b:ident, $c:ident]: $T:ident, { $($arms:tt)* }) => {{
        const ZERO: $T = 0 as $T;
        match $operator {
            $($arms)*
            Operator::Choose => if $a != ZERO { $b } else { $c },
            Operator::Then => $b,
            Operator::Sign => Arithmetic::<$T>::sign($a),
            Operator::Min => Arithmetic::<$T>::min($a, $b),
            Operator::Max => Arithmetic::<$T>::max($a, $b),
            Operator::Clamp => Arithmetic::<$T>::clamp($a, $b, $c),
            Operator::Or => ($a != ZERO || $b != ZERO) as u8 as $T,
            Operator::And => ($a != ZERO && $b != ZERO) as u8 as $T,
            Operator::Not => ($a == ZERO) as u8 as $T,
            Operator::Eq => ($a == $b) as u8 as $T,
            Operator::Ne => ($a != $b) as u8 as $T,
            Operator::Lt => ($a < $b) as u8 as $T,
            Operator::Le => ($a <= $b) as u8 as $T,
            Operator::Gt => ($a > $b) as u8 as $T,
            Operator::Ge => ($a >= $b) as u8 as $T,
            Operator::True => 1 as $T,
            Operator::False => ZERO,
        }
    }};
}

/// A pattern that matches each float function in the table of functions.
macro_rules! any_float_function {
    (any_number $skipped:tt float { $($Operator:ident $name:ident $parameters:tt $std:ident $checked:tt $maths:tt $example:tt;)* }) => {
        $(Operator::$Operator)|*
    };
}

macro_rules! integers {
    ($($T:ident)*) => {$(
        #[allow(clippy::unnecessary_cast)]
        impl Arithmetic<$T> {
            /// The result of any operation.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(debug_assertions, inline)]
            pub const fn apply(operation: Operation<$T>, mode: Mode) -> Result<$T, Fault> {
                let [a, b, c] = operation.operands;
                Ok(match_operator!(operation.operator, [a, b, c]: $T, {
                    Operator::Add => return Self::add(a, b, mode),
                    Operator::Sub => return Self::sub(a, b, mode),
                    Operator::Mul => return Self::mul(a, b, mode),
                    Operator::Div => return Self::div(a, b, mode),
                    Operator::Rem => return Self::rem(a, b, mode),
                    Operator::Mod => return Self::modulo(a, b, mode),
                    Operator::Neg => return Self::neg(a, mode),
                    Operator::Abs => return Self::abs(a, mode),
                    Operator::Shl => return Self::shl(a, count(&b, b as i128), mode),
                    Operator::Shr => return Self::shr(a, count(&b, b as i128), mode),
                    Operator::Power | Operator::Pow => return Self::pow(a, count(&b, b as i128), mode),
                    Operator::FloorDiv => return Self::rounded_div(Operator::Floor, a, b, Self::div(a, b, mode)),
                    Operator::CeilDiv => return Self::rounded_div(Operator::Ceil, a, b, Self::div(a, b, mode)),
                    Operator::RoundDiv => return Self::rounded_div(Operator::Round, a, b, Self::div(a, b, mode)),
                    Operator::TruncDiv => return Self::rounded_div(Operator::Trunc, a, b, Self::div(a, b, mode)),
                    Operator::FloorSqrt => return Self::floor_sqrt(a),
                    Operator::CeilSqrt => return Self::ceil_sqrt(a),
                    Operator::FloorLog2 => return Self::floor_log2(a),
                    Operator::CeilLog2 => return Self::ceil_log2(a),
                    Operator::FloorLog10 => return Self::floor_log10(a),
                    Operator::CeilLog10 => return Self::ceil_log10(a),
                    Operator::Pi | Operator::RoundTo | with_functions!(any_float_function) => return Err(Fault::Domain),
                    Operator::BitOr => a | b,
                    Operator::BitAnd => a & b,
                    Operator::Xor => a ^ b,
                    Operator::BitNot => !a,
                }))
            }

            /// The same as [`Self::apply`], since integers have no separate run-time maths.
            #[inline(always)]
            pub(crate) const fn apply_native(operation: Operation<$T>, mode: Mode) -> Result<$T, Fault> {
                Self::apply(operation, mode)
            }
        }
    )*};
}
with_integers!(integers);

/// The rules of one float type, with one kind of maths.
macro_rules! float_rules {
    ($Maths:ident $T:ident $($qualifier:ident)?; $($Operator:ident $name:ident($x:ident $(, $other:ident)?))*) => {
        impl $Maths<$T> {
            /// The result of any operation, which may be infinite or NaN.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(debug_assertions, inline)]
            pub(crate) $($qualifier)? fn apply(operation: Operation<$T>) -> $T {
                let [a, b, c] = operation.operands;
                match_operator!(operation.operator, [a, b, c]: $T, {
                    Operator::Add => a + b,
                    Operator::Sub => a - b,
                    Operator::Mul => a * b,
                    Operator::Div => a / b,
                    Operator::Rem => a % b,
                    Operator::Mod => Arithmetic::<$T>::modulo(a, b),
                    Operator::Neg => -a,
                    Operator::Abs => Arithmetic::<$T>::abs(a),
                    Operator::Shl => Arithmetic::<$T>::bitwise(BitOperator::Shl, a, b),
                    Operator::Shr => Arithmetic::<$T>::bitwise(BitOperator::Shr, a, b),
                    Operator::BitOr => Arithmetic::<$T>::bitwise(BitOperator::Or, a, b),
                    Operator::BitAnd => Arithmetic::<$T>::bitwise(BitOperator::And, a, b),
                    Operator::Xor => Arithmetic::<$T>::bitwise(BitOperator::Xor, a, b),
                    Operator::BitNot => Arithmetic::<$T>::bitwise(BitOperator::Not, a, 0.0),
                    Operator::Pi => core::$T::consts::PI,
                    Operator::Power | Operator::Pow => match operation.literals {
                        Literals::None => Self::pow(a, b),
                        Literals::Last => Self::literal_pow(a, b),
                        // Multiplied out, `2^-1024` would be the reciprocal of infinity.
                        Literals::All => match Self::literal_pow(a, b) {
                            0.0 if b < 0.0 => Self::pow(a, b),
                            power => power,
                        },
                    },
                    Operator::RoundTo => Self::round_to(a, b),
                    Operator::FloorDiv => Self::floor(a / b),
                    Operator::CeilDiv => Self::ceil(a / b),
                    Operator::RoundDiv => Self::round(a / b),
                    Operator::TruncDiv => Self::trunc(a / b),
                    Operator::FloorSqrt => Self::floor(Self::sqrt(a)),
                    Operator::CeilSqrt => Self::ceil(Self::sqrt(a)),
                    Operator::FloorLog2 => Self::floor(Self::log2(a)),
                    Operator::CeilLog2 => Self::ceil(Self::log2(a)),
                    Operator::FloorLog10 => Self::floor(Self::log10(a)),
                    Operator::CeilLog10 => Self::ceil(Self::log10(a)),
                    $(Operator::$Operator => {
                        $(let $other: $T = b;)?
                        Self::$name(a $(, $other)?)
                    })*
                })
            }
        }
    };
}

macro_rules! floats {
    (any_number $skipped:tt float { $($Operator:ident $name:ident $parameters:tt $std:ident $checked:tt $maths:tt $example:tt;)* }) => {
        floats!(f32; $($Operator $name $parameters)*);
        floats!(f64; $($Operator $name $parameters)*);
    };
    ($T:ident; $($functions:tt)*) => {
        float_rules!(Portable $T const; $($functions)*);
        float_rules!(Native $T; $($functions)*);

        impl Arithmetic<$T> {
            /// The result of any operation, with const maths.
            #[inline]
            pub const fn apply(operation: Operation<$T>, mode: Mode) -> Result<$T, Fault> {
                Self::in_mode(Portable::<$T>::apply(operation), operation, mode)
            }

            /// The result of any operation, with run-time maths.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(debug_assertions, inline)]
            pub(crate) fn apply_native(operation: Operation<$T>, mode: Mode) -> Result<$T, Fault> {
                Self::in_mode(Native::<$T>::apply(operation), operation, mode)
            }

            /// Under `checked`, turns a result that is not finite into a fault.
            #[inline(always)]
            const fn in_mode(result: $T, operation: Operation<$T>, mode: Mode) -> Result<$T, Fault> {
                // A choice only passes a value on, so it is left to the operation that uses the value.
                if !matches!(mode, Mode::Checked) || result.is_finite() || operation.operator.passes_on() {
                    return Ok(result);
                }
                Err(Self::fault(operation.operator, operation.operands[0], operation.operands[1], result))
            }
        }
    };
}
with_functions!(floats);

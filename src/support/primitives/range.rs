//! Checking an operand against the range that a fact states, and a result against the range of the type after `->`.
//!
//! ```text
//! rpn!(u8: a + 1 where a in 0..4)        Typed::<u8>::is_between(a, 0, 3)
//! rpn!(u8: a << n where n in 0..4, …)    is_within(&n, n as i128, n as f64, [(false, 0), (false, 3)], [0.0, 3.0])
//! rpn!(i16 -> u8: a)                     Typed::<i16>::fits::<u8>(a)
//! rpn!(saturating i16 -> u8: a)          Typed::<i16>::nearest_in::<u8>(a) as u8
//! ```

use crate::number::{Integer, Number};
use crate::typed::Typed;
use expr_runtime::arithmetic::Arithmetic;
use expr_runtime::limits::Limits;
use expr_runtime::{with_integers, with_numbers};

macro_rules! is_between {
    ($($T:ident)*) => {$(
        impl Typed<$T> {
            /// Whether a value of the header's type lies in a range. `RangeInclusive::contains` is not `const`.
            #[inline(always)]
            pub const fn is_between(value: $T, low: $T, high: $T) -> bool {
                low <= value && value <= high
            }
        }
    )*};
}
with_numbers!(is_between);

// The limits are converted at compile time, so the comparisons need no type that is wider than the header's.
macro_rules! integers_fit {
    ($($T:ident)*) => {$(
        impl Typed<$T> {
            /// The least and the greatest value of this type that `To` holds.
            const fn range_of<To: Integer>() -> ($T, $T) {
                let (least, most) = Limits::of::<To>().shared_with(Limits::of::<$T>());
                (least as $T, most as $T)
            }

            /// The value of `To` that is nearest to this one.
            #[inline(always)]
            pub const fn nearest_in<To: Integer>(value: $T) -> $T {
                let (least, most) = const { Self::range_of::<To>() };
                Arithmetic::<$T>::clamp(value, least, most)
            }

            /// Whether `To` holds the value.
            #[inline(always)]
            pub const fn fits<To: Integer>(value: $T) -> bool {
                let (least, most) = const { Self::range_of::<To>() };
                Self::is_between(value, least, most)
            }
        }
    )*};
}
with_integers!(integers_fit);

macro_rules! floats_fit {
    ($($T:ident)*) => {$(
        impl Typed<$T> {
            /// Whether `To` holds a whole value. It does not hold NaN.
            #[inline(always)]
            pub const fn fits<To: Integer>(value: $T) -> bool {
                let (least, end) = const {
                    let (least, end) = Limits::of::<To>().as_floats();
                    (least as $T, end as $T)
                };
                least <= value && value < end
            }
        }
    )*};
}
floats_fit!(f32 f64);

/// An integer of any type: whether it is negative, and its bits.
type AnyInteger = (bool, u128);

/// Whether a number of any type lies in a range. A generic `const fn` cannot cast, so the caller gives it as `value as i128` and
/// `value as f64`, with the range's ends for each.
#[inline(always)]
pub const fn is_within<N: Number>(_: &N, whole: i128, real: f64, integers: [AnyInteger; 2], floats: [f64; 2]) -> bool {
    const fn at_most((a_is_negative, a): AnyInteger, (b_is_negative, b): AnyInteger) -> bool {
        if a_is_negative == b_is_negative { a <= b } else { a_is_negative }
    }
    if N::IS_FLOAT {
        return floats[0] <= real && real <= floats[1];
    }
    let value = (N::IS_SIGNED && whole < 0, whole as u128);
    at_most(integers[0], value) && at_most(value, integers[1])
}

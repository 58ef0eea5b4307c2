//! Checking an operand against the range that a fact states.
//!
//! ```text
//! rpn!(u8: a + 1 where a in 0..4)        Typed::<u8>::is_between(a, 0, 3)
//! rpn!(u8: a << n where n in 0..4, …)    is_within(&n, n as i128, n as f64, [(false, 0), (false, 3)], [0.0, 3.0])
//! ```

use crate::number::Number;
use crate::typed::Typed;
use expr_runtime::with_numbers;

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

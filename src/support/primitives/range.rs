//! Checking a fact's range on an operand that may have any primitive type.
//!
//! ```text
//! rpn!(u8: a << n where n in 0..4, …)    is_within(&n, n as i128, n as f64, [(false, 0), (false, 3)], [0.0, 3.0])
//! ```

use crate::number::Number;

/// An integer of any type: whether it is negative, and its bits.
type AnyInteger = (bool, u128);

/// Whether a number lies in a range. A generic `const fn` cannot cast, so the caller gives it as `value as i128` and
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

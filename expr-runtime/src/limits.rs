//! Whether an integer type holds a number: the rule behind a result type and a table's entries.

use crate::primitive::Primitive;
use core::cmp::Ordering;

/// The range of an integer type.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    is_signed: bool,
    /// The number of bits, not counting the sign bit.
    value_bits: u32,
}

impl Limits {
    /// The limits of `T`.
    #[inline(always)]
    pub const fn of<T: Primitive>() -> Self {
        Self { is_signed: T::IS_SIGNED, value_bits: 8 * size_of::<T>() as u32 - T::IS_SIGNED as u32 }
    }

    /// Whether an integer, given as `value as i128`, lies below, within or above the limits.
    #[inline(always)]
    pub const fn place<N: Primitive>(self, _: &N, whole: i128) -> Ordering {
        if N::IS_SIGNED && whole < 0 {
            if self.is_signed && whole >= -1 << self.value_bits { Ordering::Equal } else { Ordering::Less }
        } else if whole as u128 <= u128::MAX >> (u128::BITS - self.value_bits) {
            Ordering::Equal
        } else {
            Ordering::Greater
        }
    }

    /// The least and the greatest value that both of two types hold.
    pub const fn shared_with(self, other: Self) -> (i128, u128) {
        let bits: u32 = if self.value_bits < other.value_bits { self.value_bits } else { other.value_bits };
        (if self.is_signed && other.is_signed { -1 << bits } else { 0 }, u128::MAX >> (u128::BITS - bits))
    }

    /// The least value, and the one after the greatest. Each is zero or a power of two, and so is exact as a float.
    pub const fn as_floats(self) -> (f64, f64) {
        let end = 2.0 * (1_u128 << (self.value_bits - 1)) as f64;
        (if self.is_signed { -end } else { 0.0 }, end)
    }

    /// Whether a whole float lies within the limits. NaN does not.
    #[inline]
    pub const fn hold(self, real: f64) -> bool {
        let (least, end) = self.as_floats();
        least <= real && real < end
    }

    /// Whether every value of `N` lies within the limits.
    pub const fn hold_every<N: Primitive>(self) -> bool {
        !N::IS_FLOAT && (self.is_signed || !N::IS_SIGNED) && Self::of::<N>().value_bits <= self.value_bits
    }
}

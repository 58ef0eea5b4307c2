//! Whether an integer type holds a number: the rule behind a result type and a table's entries.

use crate::primitive::Primitive;
use core::cmp::Ordering;

/// The range of an integer type.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    is_signed: bool,
    /// Its width, less the sign.
    magnitude: u32,
}

impl Limits {
    /// Those of `T`.
    #[inline(always)]
    pub const fn of<T: Primitive>() -> Self {
        Self { is_signed: T::IS_SIGNED, magnitude: 8 * size_of::<T>() as u32 - T::IS_SIGNED as u32 }
    }

    /// Whether an integer, given as `value as i128`, lies below, within or above them.
    #[inline(always)]
    pub const fn place<N: Primitive>(self, _: &N, whole: i128) -> Ordering {
        if N::IS_SIGNED && whole < 0 {
            if self.is_signed && whole >= -1 << self.magnitude { Ordering::Equal } else { Ordering::Less }
        } else if whole as u128 <= u128::MAX >> (u128::BITS - self.magnitude) {
            Ordering::Equal
        } else {
            Ordering::Greater
        }
    }

    /// Whether a whole float lies within them. NaN does not.
    #[inline(always)]
    pub const fn hold(self, real: f64) -> bool {
        let end = 2.0 * (1_u128 << (self.magnitude - 1)) as f64;
        real < end && real >= if self.is_signed { -end } else { 0.0 }
    }

    /// Whether every value of `N` lies within them.
    pub const fn hold_every<N: Primitive>(self) -> bool {
        !N::IS_FLOAT && (self.is_signed || !N::IS_SIGNED) && Self::of::<N>().magnitude <= self.magnitude
    }
}

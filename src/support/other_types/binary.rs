//! Numbers that are a fixed count of bits, such as `U256`, `I16F16` or a generic `T: PrimInt`.
//!
//! Their own `checked_shl` and the like disagree. One checks only the count, and another fails if `>>` drops a bit. So a
//! shift in a mode is computed here, from Rust's operators. For `rpn!(checked: a << n)`:
//!
//! ```text
//! let (receiver, mut argument) = counts(&operands).shift_operands(operands);
//! receiver.checked_shl(argument.count()?)
//! ```

use super::argument::Slot;
use crate::number::Integer;
use crate::support::probe::{Probe, case};
use crate::typed::or_panic;
use core::ops::{BitXor, Not, Shl, Shr};
use expr_runtime::arithmetic::{Mode, count};
use expr_runtime::error::Fault;

/// A number that is unsigned or in two's complement, as its operators show.
pub trait Binary:
    Copy + Ord + Not<Output = Self> + BitXor<Output = Self> + Shl<usize, Output = Self> + Shr<usize, Output = Self>
{
}

impl<T> Binary for T where
    T: Copy + Ord + Not<Output = T> + BitXor<Output = T> + Shl<usize, Output = T> + Shr<usize, Output = T>
{
}

/// The constants of a [`Binary`] type. No trait names them, so they are worked out from a value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds<T> {
    pub zero: T,
    pub least: T,
    pub most: T,
    pub width: usize,
}

impl<T: Binary> Bounds<T> {
    #[inline]
    #[allow(clippy::eq_op)]
    pub fn of(sample: T) -> Self {
        let zero = sample ^ sample;
        // A type may use fewer bits than it occupies, so the ones are shifted up until only the top bit is left.
        let (mut top, mut width) = (!zero, 1);
        let mut stride = size_of::<T>().next_power_of_two();
        while stride > 0 {
            let higher = top << stride;
            if higher != zero && width + stride <= 8 * size_of::<T>() {
                (top, width) = (higher, width + stride);
            } else {
                stride /= 2;
            }
        }
        let least = top.min(zero);
        Self { zero, least, most: !least, width }
    }

    /// Whether the type has negative values.
    #[inline]
    pub fn is_signed(self) -> bool {
        self.least != self.zero
    }

    /// Whether two values are `MIN` and -1, whose quotient is the only one that overflows.
    #[inline]
    pub fn division_overflows(self, dividend: T, divisor: T) -> bool {
        self.is_signed() && dividend == self.least && divisor == !self.zero
    }
}

/// A value whose shifts have this crate's meaning.
#[derive(Debug)]
pub struct Shifted<T>(pub(super) T);

impl<T: Binary> Shifted<T> {
    #[inline]
    fn left(self, count: i128, mode: Mode) -> Result<T, Fault> {
        let (value, Bounds { zero, least, most, width }) = (self.0, Bounds::of(self.0));
        let places = count.rem_euclid(width as i128) as usize;
        let shifted = value << places;
        match mode {
            Mode::Wrapping => Ok(shifted),
            _ if places as i128 == count && shifted >> places == value => Ok(shifted),
            Mode::Saturating if count >= 0 && value == zero => Ok(zero),
            Mode::Saturating if count >= 0 => Ok(if value < zero { least } else { most }),
            _ => Err(Fault::Overflow),
        }
    }

    #[inline]
    fn right(self, count: i128, mode: Mode) -> Result<T, Fault> {
        let (value, Bounds { zero, width, .. }) = (self.0, Bounds::of(self.0));
        let places = count.rem_euclid(width as i128) as usize;
        match mode {
            _ if mode == Mode::Wrapping || places as i128 == count => Ok(value >> places),
            Mode::Saturating if count >= 0 => Ok(if value < zero { !zero } else { zero }),
            _ => Err(Fault::Overflow),
        }
    }
}

macro_rules! shifts {
    ($($method:ident: $direction:ident $Mode:ident -> $Result:ty, $finish:path;)*) => {
        #[allow(missing_docs)]
        impl<T: Binary> Shifted<T> {$(
            #[inline]
            #[track_caller]
            pub fn $method<N: Integer>(self, n: N) -> $Result {
                $finish(self.$direction(count(&n, n.as_whole()), Mode::$Mode))
            }
        )*}
    };
}
shifts! {
    checked_shl: left Checked -> Option<T>, Result::ok;
    checked_shr: right Checked -> Option<T>, Result::ok;
    wrapping_shl: left Wrapping -> T, or_panic;
    wrapping_shr: right Wrapping -> T, or_panic;
    saturating_shl: left Saturating -> T, or_panic;
    saturating_shr: right Saturating -> T, or_panic;
}

// A `Fallback` on a reference would be found before the method of the value, so a reference is replaced by a copy.

impl<Function, T: Binary> Probe<(Function, &T), case::Binary> {
    /// Copies the argument of a function.
    #[inline]
    pub fn receiver(&self, value: &T) -> T {
        *value
    }
}

impl<A: Binary, B> Probe<(&A, B), case::Binary> {
    /// Copies the first operand.
    #[inline]
    pub fn ordered_operands(&self, (a, b): (&A, B)) -> (A, Slot<B>) {
        (*a, Slot::new(b))
    }
}

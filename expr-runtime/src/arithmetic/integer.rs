//! Integer arithmetic in every overflow mode. Here [`Mode::Plain`] reports overflow, as [`Mode::Checked`] does.

use super::{Arithmetic, Mode};
use crate::error::Fault;
use crate::primitive::Primitive;
use crate::with_integers;

/// Converts a shift's count or an exponent to `i128`. The caller passes `&value` and `value as i128`, because a
/// generic `const fn` cannot cast.
///
/// A `u128` that does not fit becomes a huge number with the same low 126 bits. No shift or power can tell the two apart.
#[inline(always)]
pub const fn count<N: Primitive>(_: &N, cast: i128) -> i128 {
    if N::IS_SIGNED || cast >= 0 { cast } else { (cast & i128::MAX) | (1 << 126) }
}

/// Calls the standard library's checked, wrapping or saturating method, as the mode says.
macro_rules! in_mode {
    ($mode:ident, $a:ident . $checked:ident | $wrapping:ident | $saturating:ident ($($b:expr)?)) => {
        match $mode {
            Mode::Wrapping => Ok($a.$wrapping($($b)?)),
            Mode::Saturating => Ok($a.$saturating($($b)?)),
            Mode::Plain | Mode::Checked => match $a.$checked($($b)?) {
                Some(value) => Ok(value),
                None => Err(Fault::Overflow),
            },
        }
    };
}

macro_rules! integers {
    ($($T:ident)*) => {$(
        #[allow(unused_comparisons, clippy::absurd_extreme_comparisons, clippy::unnecessary_cast)]
        impl Arithmetic<$T> {
            /// `a + b`
            #[inline(always)]
            pub const fn add(a: $T, b: $T, mode: Mode) -> Result<$T, Fault> {
                in_mode!(mode, a.checked_add | wrapping_add | saturating_add(b))
            }

            /// `a - b`
            #[inline(always)]
            pub const fn sub(a: $T, b: $T, mode: Mode) -> Result<$T, Fault> {
                in_mode!(mode, a.checked_sub | wrapping_sub | saturating_sub(b))
            }

            /// `a * b`
            #[inline(always)]
            pub const fn mul(a: $T, b: $T, mode: Mode) -> Result<$T, Fault> {
                in_mode!(mode, a.checked_mul | wrapping_mul | saturating_mul(b))
            }

            /// `a / b`
            #[inline(always)]
            pub const fn div(a: $T, b: $T, mode: Mode) -> Result<$T, Fault> {
                if b == 0 {
                    return Err(Fault::DivisionByZero);
                }
                in_mode!(mode, a.checked_div | wrapping_div | saturating_div(b))
            }

            /// `a % b`. As in Rust, `MIN % -1` is an overflow; its wrapped value, 0, is exact.
            #[inline(always)]
            pub const fn rem(a: $T, b: $T, mode: Mode) -> Result<$T, Fault> {
                if b == 0 {
                    return Err(Fault::DivisionByZero);
                }
                in_mode!(mode, a.checked_rem | wrapping_rem | wrapping_rem(b))
            }

            /// `mod(a, b)`
            #[inline(always)]
            pub const fn modulo(a: $T, b: $T, mode: Mode) -> Result<$T, Fault> {
                if b == 0 {
                    return Err(Fault::DivisionByZero);
                }
                in_mode!(mode, a.checked_rem_euclid | wrapping_rem_euclid | wrapping_rem_euclid(b))
            }

            /// `-a`
            #[inline(always)]
            pub const fn neg(a: $T, mode: Mode) -> Result<$T, Fault> {
                Self::sub(0, a, mode)
            }

            /// `abs(a)`
            #[inline(always)]
            pub const fn abs(a: $T, mode: Mode) -> Result<$T, Fault> {
                if a < 0 { Self::neg(a, mode) } else { Ok(a) }
            }

            /// `a << count`. A lost bit is an overflow. Wrapping masks the count, as Rust does.
            #[inline(always)]
            pub const fn shl(a: $T, count: i128, mode: Mode) -> Result<$T, Fault> {
                let shifted = a.wrapping_shl(count as u32);
                let exact = Self::is_valid_shift(count) && shifted.wrapping_shr(count as u32) == a;
                match mode {
                    Mode::Wrapping => Ok(shifted),
                    _ if exact => Ok(shifted),
                    Mode::Saturating if count >= 0 => Ok(if a == 0 { 0 } else if a < 0 { $T::MIN } else { $T::MAX }),
                    _ => Err(Fault::Overflow),
                }
            }

            /// `a >> count`
            #[inline(always)]
            pub const fn shr(a: $T, count: i128, mode: Mode) -> Result<$T, Fault> {
                match mode {
                    Mode::Wrapping => Ok(a.wrapping_shr(count as u32)),
                    _ if Self::is_valid_shift(count) => Ok(a.wrapping_shr(count as u32)),
                    Mode::Saturating if count >= 0 => Ok(if a < 0 { !0 } else { 0 }),
                    _ => Err(Fault::Overflow),
                }
            }

            #[inline(always)]
            const fn is_valid_shift(count: i128) -> bool {
                0 <= count && count < $T::BITS as i128
            }

            /// `a ^ exponent`
            #[inline(always)]
            pub const fn pow(a: $T, exponent: i128, mode: Mode) -> Result<$T, Fault> {
                if exponent < 0 {
                    Err(Fault::DivisionByZero)
                } else if exponent > u32::MAX as i128 {
                    Self::huge_pow(a, exponent, mode)
                } else {
                    in_mode!(mode, a.checked_pow | wrapping_pow | saturating_pow(exponent as u32))
                }
            }

            /// A power whose exponent does not fit the `u32` that the standard library takes.
            #[cold]
            #[inline]
            const fn huge_pow(mut a: $T, mut exponent: i128, mode: Mode) -> Result<$T, Fault> {
                if !matches!(mode, Mode::Wrapping) {
                    // Every base except -1, 0 and 1 overflows by the 128th power. For those, only the parity matters.
                    return in_mode!(mode, a.checked_pow | wrapping_pow | saturating_pow(128 + (exponent & 1) as u32));
                }
                let mut power: $T = 1;
                while exponent > 0 {
                    power = power.wrapping_mul(a.wrapping_pow(exponent as u16 as u32));
                    a = a.wrapping_pow(1 << 16);
                    exponent >>= 16;
                }
                Ok(power)
            }

            /// Returns the value, since every integer is finite. It matches the float function of this name.
            #[inline(always)]
            pub const fn finite(a: $T) -> Result<$T, Fault> {
                Ok(a)
            }
        }
    )*};
}
with_integers!(integers);

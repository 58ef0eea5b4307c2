//! Integer arithmetic in every overflow mode. Here [`Mode::Plain`] reports overflow, as [`Mode::Checked`] does.
//!
//! A function that takes the mode holds the code of all three, and a debug build links all of it. So divisions and powers,
//! whose code is large, also have a function for each mode, such as `wrapping_div`. Generated code calls those.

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

/// An exponent that fits a `u32`, and gives the same power unless that wraps.
#[inline(always)]
const fn capped(exponent: i128) -> u32 {
    // Every base except -1, 0 and 1 overflows by the 128th power. For those, only the parity matters.
    if exponent > u32::MAX as i128 { 128 + (exponent & 1) as u32 } else { exponent as u32 }
}

#[inline(always)]
const fn or_overflow<T: Copy>(result: Option<T>) -> Result<T, Fault> {
    match result {
        Some(value) => Ok(value),
        None => Err(Fault::Overflow),
    }
}

/// Calls the standard library's checked, wrapping or saturating method, as the mode says.
macro_rules! in_mode {
    ($mode:ident, $a:ident . $checked:ident | $wrapping:ident | $saturating:ident ($b:expr)) => {
        match $mode {
            Mode::Wrapping => Ok($a.$wrapping($b)),
            Mode::Saturating => Ok($a.$saturating($b)),
            Mode::Plain | Mode::Checked => or_overflow($a.$checked($b)),
        }
    };
}

/// Declares the function that takes the mode, and calls the one that is named for it.
macro_rules! by_mode {
    ($doc:literal, $name:ident($a:ident: $T:ty, $b:ident: $B:ty): $checked:ident $wrapping:ident $saturating:ident) => {
        #[doc = $doc]
        #[inline(always)]
        pub const fn $name($a: $T, $b: $B, mode: Mode) -> Result<$T, Fault> {
            match mode {
                Mode::Plain | Mode::Checked => Self::$checked($a, $b),
                Mode::Wrapping => Self::$wrapping($a, $b),
                Mode::Saturating => Self::$saturating($a, $b),
            }
        }
    };
}

/// Declares the functions of an operation that divides. After `=` come the standard library's methods for each mode.
macro_rules! division {
    (
        $T:ident, $doc:literal, $name:ident: $checked:ident $wrapping:ident $saturating:ident
        = $std_checked:ident $std_wrapping:ident $std_saturating:ident
    ) => {
        by_mode!($doc, $name(a: $T, b: $T): $checked $wrapping $saturating);
        division!($T, $doc, $checked = or_overflow($std_checked));
        division!($T, $doc, $wrapping = Ok($std_wrapping));
        division!($T, $doc, $saturating = Ok($std_saturating));
    };
    ($T:ident, $doc:literal, $name:ident = $to_result:ident($method:ident)) => {
        #[doc = concat!($doc, ", in the mode that its name gives.")]
        #[inline(always)]
        pub const fn $name(a: $T, b: $T) -> Result<$T, Fault> {
            if b == 0 { Err(Fault::DivisionByZero) } else { $to_result(a.$method(b)) }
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

            division!($T, "`a / b`", div: checked_div wrapping_div saturating_div = checked_div wrapping_div saturating_div);
            // As in Rust, `MIN % -1` is an overflow. Its wrapped value, 0, is exact, and so serves for saturating too.
            division!($T, "`a % b`", rem: checked_rem wrapping_rem saturating_rem = checked_rem wrapping_rem wrapping_rem);
            division!($T, "`mod(a, b)`", modulo: checked_modulo wrapping_modulo saturating_modulo
                = checked_rem_euclid wrapping_rem_euclid wrapping_rem_euclid);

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

            by_mode!("`a ^ exponent`", pow(a: $T, exponent: i128): checked_pow wrapping_pow saturating_pow);

            /// `a ^ exponent` under `checked`.
            #[inline(always)]
            pub const fn checked_pow(a: $T, exponent: i128) -> Result<$T, Fault> {
                if exponent < 0 { Err(Fault::DivisionByZero) } else { or_overflow(a.checked_pow(capped(exponent))) }
            }

            /// `a ^ exponent` under `saturating`.
            #[inline(always)]
            pub const fn saturating_pow(a: $T, exponent: i128) -> Result<$T, Fault> {
                if exponent < 0 { Err(Fault::DivisionByZero) } else { Ok(a.saturating_pow(capped(exponent))) }
            }

            /// `a ^ exponent` under `wrapping`.
            #[inline(always)]
            pub const fn wrapping_pow(a: $T, exponent: i128) -> Result<$T, Fault> {
                if exponent < 0 {
                    Err(Fault::DivisionByZero)
                } else if exponent > u32::MAX as i128 {
                    Ok(Self::huge_wrapping_pow(a, exponent))
                } else {
                    Ok(a.wrapping_pow(exponent as u32))
                }
            }

            /// A wrapped power whose exponent does not fit the `u32` that the standard library takes.
            #[cold]
            #[inline]
            const fn huge_wrapping_pow(mut a: $T, mut exponent: i128) -> $T {
                let mut power: $T = 1;
                while exponent > 0 {
                    power = power.wrapping_mul(a.wrapping_pow(exponent as u16 as u32));
                    a = a.wrapping_pow(1 << 16);
                    exponent >>= 16;
                }
                power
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

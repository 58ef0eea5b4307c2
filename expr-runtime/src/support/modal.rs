//! The overflow modes for a number whose type the macro cannot see.

use super::bits::FloatBits;
use crate::arithmetic::{Arithmetic, Mode, count};
use crate::error::Fault;
use crate::functions::{Abs, Mod, Pow};
use crate::number::{Integer, Number};
use crate::primitive::with_integers;

/// [`Arithmetic`] as a trait. Floats are only ever `checked`.
#[diagnostic::on_unimplemented(
    message = "`checked`, `wrapping` and `saturating` need a primitive integer or float, found `{Self}`"
)]
#[allow(missing_docs)]
pub trait Modal: Copy {
    fn add(a: Self, b: Self, mode: Mode) -> Result<Self, Fault>;
    fn sub(a: Self, b: Self, mode: Mode) -> Result<Self, Fault>;
    fn mul(a: Self, b: Self, mode: Mode) -> Result<Self, Fault>;
    fn div(a: Self, b: Self, mode: Mode) -> Result<Self, Fault>;
    fn rem(a: Self, b: Self, mode: Mode) -> Result<Self, Fault>;
    fn modulo(a: Self, b: Self, mode: Mode) -> Result<Self, Fault>;
    fn neg(a: Self, mode: Mode) -> Result<Self, Fault>;
    fn abs(a: Self, mode: Mode) -> Result<Self, Fault>;
    fn shl<N: Number>(a: Self, n: N, mode: Mode) -> Result<Self, Fault>
    where
        Self: Pow<N>;
    fn shr<N: Number>(a: Self, n: N, mode: Mode) -> Result<Self, Fault>
    where
        Self: Pow<N>;
    fn pow<N: Number>(a: Self, n: N, mode: Mode) -> Result<Self, Fault>
    where
        Self: Pow<N>;
    fn finite(a: Self) -> Result<Self, Fault>;
}

macro_rules! integers {
    ($($T:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Modal for $T {
            integers!($T: add(a, b) sub(a, b) mul(a, b) div(a, b) rem(a, b) modulo(a, b) neg(a) abs(a); shl shr pow);

            #[inline(always)]
            fn finite(a: $T) -> Result<$T, Fault> {
                Ok(a)
            }
        }
    )*};
    ($T:ident: $($name:ident($($operand:ident),*))*; $($counted:ident)*) => {
        $(#[inline(always)]
        fn $name($($operand: $T,)* mode: Mode) -> Result<$T, Fault> {
            Arithmetic::<$T>::$name($($operand,)* mode)
        })*
        $(#[inline(always)]
        fn $counted<N: Number>(a: $T, n: N, mode: Mode) -> Result<$T, Fault> {
            Arithmetic::<$T>::$counted(a, count(&n, n.as_whole()), mode)
        })*
    };
}
with_integers!(integers);

macro_rules! floats {
    ($($T:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Modal for $T {
            floats! { $T:
                add(a, b) a + b, sub(a, b) a - b, mul(a, b) a * b, div(a, b) a / b, rem(a, b) a % b,
                modulo(a, b) a.modulo(b), neg(a) -a, abs(a) Abs::abs(a);
                shl(a, n) FloatBits(a) << n, shr(a, n) FloatBits(a) >> n, pow(a, n) a.pow(n)
            }

            #[inline(always)]
            fn finite(a: $T) -> Result<$T, Fault> {
                Arithmetic::<$T>::finite(a)
            }
        }
    )*};
    ($T:ident: $($name:ident($($operand:ident),*) $value:expr),*; $($counted:ident($a:ident, $n:ident) $result:expr),*) => {
        $(#[inline(always)]
        fn $name($($operand: $T,)* _: Mode) -> Result<$T, Fault> {
            Self::finite($value)
        })*
        $(#[inline(always)]
        fn $counted<N: Number>($a: $T, $n: N, _: Mode) -> Result<$T, Fault> where $T: Pow<N> {
            Self::finite($result)
        })*
    };
}
floats!(f32 f64);

/// The value of a `wrapping` or `saturating` step, which must be on integers.
#[inline(always)]
#[track_caller]
pub const fn integer_or_panic<T: Integer>(result: Result<T, Fault>) -> T {
    super::or_panic(result)
}

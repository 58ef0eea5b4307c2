//! Computing under `checked`, `wrapping` and `saturating` on a primitive whose type the macro cannot see.
//!
//! ```text
//! rpn!(checked: a + b)               BuiltIn(a).checked_add(b)
//! rpn!(checked: (c ? 1 : 2) + 3)     Modal::add(choice, 3, Mode::Checked)
//! rpn!(wrapping: a + b)              probe(&sum).check_integer()
//! ```
//!
//! The first form also serves other types: `other_types::operands` wraps only primitives. The second is for a type that
//! rustc has yet to infer.

use crate::functions::{Abs, Mod, Pow};
use crate::number::Scalar;
use crate::number::{Integer, Number};
use crate::support::other_types::function::BuiltIn;
use crate::support::primitives::float_bits::FloatBits;
use crate::support::probe::{Probe, case};
use crate::typed::or_panic;
use expr_runtime::arithmetic::{Arithmetic, Mode, count};
use expr_runtime::error::Fault;
use expr_runtime::with_integers;

/// Calls a macro for each operation in each mode, with its method's name and signature on the type `$T`.
macro_rules! each_method {
    ($declare:ident, $T:ident) => {
        each_method! { $declare, $T;
            add checked_add wrapping_add saturating_add (b: $T);
            sub checked_sub wrapping_sub saturating_sub (b: $T);
            mul checked_mul wrapping_mul saturating_mul (b: $T);
            div checked_div wrapping_div saturating_div (b: $T);
            rem checked_rem wrapping_rem saturating_rem (b: $T);
            modulo checked_rem_euclid wrapping_rem_euclid saturating_rem_euclid (b: $T);
            shl checked_shl wrapping_shl saturating_shl (n: N [N]);
            shr checked_shr wrapping_shr saturating_shr (n: N [N]);
            pow checked_pow wrapping_pow saturating_pow (n: N [N]);
            neg checked_neg wrapping_neg saturating_neg ();
            abs checked_abs wrapping_abs saturating_abs ();
        }
    };
    ($declare:ident, $T:ident; $($operation:ident $checked:ident $wrapping:ident $saturating:ident $signature:tt;)*) => {$(
        $declare!($checked $operation Checked $signature Option<$T>, Result::ok);
        $declare!(#[track_caller] $wrapping $operation Wrapping $signature $T, or_panic);
        $declare!(#[track_caller] $saturating $operation Saturating $signature $T, or_panic);
    )*};
}

/// Declares a method of [`InMode`], which by default passes its mode to [`Modal`].
macro_rules! default_method {
    ($(#[$panics:meta])? $method:ident $operation:ident $mode:ident ($($b:ident: $B:ident $([$N:ident])?)?) $Result:ty, $finish:expr) => {
        #[inline(always)]
        $(#[$panics])?
        fn $method $($(<$N: Number>)?)? (a: Self $(, $b: $B)?) -> $Result
        where
            Self: Modal $($(+ Pow<$N>)?)?,
        {
            $finish(<Self as Modal>::$operation(a, $($b,)? Mode::$mode))
        }
    };
}

/// Replaces default methods, so that a debug build links neither the other modes nor a panic that cannot happen.
macro_rules! own_methods {
    ($($name:ident $([$N:ident])? ($($operand:ident: $Operand:ty),*) -> $Result:ty = $value:expr;)*) => {$(
        #[inline(always)]
        fn $name $(<$N: Number>)? ($($operand: $Operand),*) -> $Result {
            $value
        }
    )*};
}

/// A method for each operation in each mode. If it were public, rustc would advise a type that lacks one to implement it.
pub(crate) trait InMode: Sized {
    each_method!(default_method, Self);
}

impl InMode for f32 {}
impl InMode for f64 {}

/// [`Arithmetic`] as a trait. Floats are only ever `checked`.
#[diagnostic::on_unimplemented(
    message = "`checked`, `wrapping` and `saturating` need numbers, found `{Self}`",
    note = "in a formula of more than 4,096 tokens, any type but a primitive must be named in the header"
)]
#[allow(missing_docs, private_bounds)]
pub trait Modal: Copy + InMode {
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

/// A shift's count or an exponent, as [`Arithmetic`] takes it.
#[inline(always)]
fn whole<N: Number>(n: N) -> i128 {
    count(&n, n.as_whole())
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

        #[allow(unused_comparisons, clippy::absurd_extreme_comparisons)]
        impl InMode for $T {
            own_methods! {
                checked_add(a: $T, b: $T) -> Option<$T> = a.checked_add(b);
                wrapping_add(a: $T, b: $T) -> $T = a.wrapping_add(b);
                saturating_add(a: $T, b: $T) -> $T = a.saturating_add(b);
                checked_sub(a: $T, b: $T) -> Option<$T> = a.checked_sub(b);
                wrapping_sub(a: $T, b: $T) -> $T = a.wrapping_sub(b);
                saturating_sub(a: $T, b: $T) -> $T = a.saturating_sub(b);
                checked_mul(a: $T, b: $T) -> Option<$T> = a.checked_mul(b);
                wrapping_mul(a: $T, b: $T) -> $T = a.wrapping_mul(b);
                saturating_mul(a: $T, b: $T) -> $T = a.saturating_mul(b);
                checked_div(a: $T, b: $T) -> Option<$T> = a.checked_div(b);
                wrapping_div(a: $T, b: $T) -> $T = or_panic(Arithmetic::<$T>::wrapping_div(a, b));
                saturating_div(a: $T, b: $T) -> $T = or_panic(Arithmetic::<$T>::saturating_div(a, b));
                checked_rem(a: $T, b: $T) -> Option<$T> = a.checked_rem(b);
                wrapping_rem(a: $T, b: $T) -> $T = or_panic(Arithmetic::<$T>::wrapping_rem(a, b));
                saturating_rem(a: $T, b: $T) -> $T = or_panic(Arithmetic::<$T>::saturating_rem(a, b));
                checked_rem_euclid(a: $T, b: $T) -> Option<$T> = a.checked_rem_euclid(b);
                wrapping_rem_euclid(a: $T, b: $T) -> $T = or_panic(Arithmetic::<$T>::wrapping_modulo(a, b));
                saturating_rem_euclid(a: $T, b: $T) -> $T = or_panic(Arithmetic::<$T>::saturating_modulo(a, b));
                checked_pow[N](a: $T, n: N) -> Option<$T> = Arithmetic::<$T>::checked_pow(a, whole(n)).ok();
                wrapping_pow[N](a: $T, n: N) -> $T = or_panic(Arithmetic::<$T>::wrapping_pow(a, whole(n)));
                saturating_pow[N](a: $T, n: N) -> $T = or_panic(Arithmetic::<$T>::saturating_pow(a, whole(n)));
                wrapping_shl[N](a: $T, n: N) -> $T = a.wrapping_shl(n.as_whole() as u32);
                wrapping_shr[N](a: $T, n: N) -> $T = a.wrapping_shr(n.as_whole() as u32);
                wrapping_neg(a: $T) -> $T = $T::wrapping_sub(0, a);
                saturating_neg(a: $T) -> $T = $T::saturating_sub(0, a);
                wrapping_abs(a: $T) -> $T = if a < 0 { $T::wrapping_sub(0, a) } else { a };
                saturating_abs(a: $T) -> $T = if a < 0 { $T::saturating_sub(0, a) } else { a };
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
            Arithmetic::<$T>::$counted(a, whole(n), mode)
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

/// Unwraps the result of a `wrapping` or `saturating` operation, and refuses one on floats.
#[inline]
#[track_caller]
pub const fn integer_or_panic<T: Integer>(result: Result<T, Fault>) -> T {
    or_panic(result)
}

/// Gives a primitive the method that other types have for one operation in one mode.
macro_rules! built_in_method {
    ($(#[$panics:meta])? $method:ident $operation:ident $mode:ident ($($b:ident: $B:ident $([$N:ident])?)?) $Result:ty, $finish:expr) => {
        #[inline]
        $(#[$panics])?
        pub fn $method $($(<$N: Number>)?)? (self $(, $b: $B)?) -> $Result
        where
            T: Modal $($(+ Pow<$N>)?)?,
        {
            <T as InMode>::$method(self.0 $(, $b)?)
        }
    };
}

#[allow(missing_docs)]
impl<T> BuiltIn<T> {
    each_method!(built_in_method, T);
}

impl<T: Scalar> Probe<T, case::Primitive> {
    /// Refuses a float, which can neither wrap nor saturate.
    #[inline]
    pub fn check_integer(self)
    where
        T: Integer,
    {
    }
}

impl<T> Probe<T, case::Other> {
    /// Accepts any other type, since it had the method that was called.
    #[inline]
    pub fn check_integer(&mut self) {}
}

//! The float functions, twice: [`Portable`] for `const` and for the macro, [`Native`] for run time.

mod portable;
#[cfg(test)]
mod tests;
mod wide;

pub(crate) use wide::times_ten_to;

use crate::operator::Operator;
use core::marker::PhantomData;

/// Const maths. It gives the same bits on every machine. An `f32` is computed as an `f64`.
#[derive(Debug)]
pub struct Portable<T>(PhantomData<T>);

/// Run-time maths: from `std`, or else from `libm`, or else the same as [`Portable`].
#[derive(Debug)]
pub struct Native<T>(PhantomData<T>);

/// The body of a [`Native`] function.
macro_rules! native {
    ($T:ident $name:ident($($x:ident),*) portable) => {
        Portable::<$T>::$name($($x),*)
    };
    ($T:ident $name:ident($($x:ident),*) $std:ident $libm:ident) => {{
        #[cfg(feature = "std")]
        let result = $T::$std($($x),*);
        #[cfg(all(not(feature = "std"), feature = "libm"))]
        let result = from_libm!($T $libm($($x),*));
        #[cfg(not(any(feature = "std", feature = "libm")))]
        let result = Portable::<$T>::$name($($x),*);
        result
    }};
}

/// A function from `libm`, unless it would be more than 2 ulp off.
#[cfg(all(not(feature = "std"), feature = "libm"))]
macro_rules! from_libm {
    (f64 pow($x:ident, $y:ident)) => {
        if portable::is_hard_power($x, $y) { portable::pow($x, $y) } else { libm::pow($x, $y) }
    };
    ($T:ident $name:ident($($x:ident),*)) => {
        libm::Libm::<$T>::$name($($x),*)
    };
}

macro_rules! maths {
    ($T:ident; $($Operator:ident $name:ident($($x:ident),*) [$($source:ident)*];)*) => {
        #[allow(missing_docs, clippy::unnecessary_cast)]
        impl Portable<$T> {
            $(#[inline]
            pub const fn $name($($x: $T),*) -> $T {
                portable::$name($($x as f64),*) as $T
            })*

            #[inline]
            pub(crate) const fn function(function: Operator, x: $T, y: $T) -> $T {
                match function {
                    $(Operator::$Operator => { let [$($x,)* ..] = [x, y]; Self::$name($($x),*) })*
                    _ => $T::NAN,
                }
            }
        }

        #[allow(missing_docs)]
        impl Native<$T> {
            $(#[inline(always)]
            pub fn $name($($x: $T),*) -> $T {
                native!($T $name($($x),*) $($source)*)
            })*

            #[inline(always)]
            pub(crate) fn function(function: Operator, x: $T, y: $T) -> $T {
                match function {
                    $(Operator::$Operator => { let [$($x,)* ..] = [x, y]; Self::$name($($x),*) })*
                    _ => $T::NAN,
                }
            }
        }
    };
    ($($rows:tt)*) => {
        maths!(f32; $($rows)*);
        maths!(f64; $($rows)*);
    };
}

// In brackets: the function's name in `std` and in `libm`. Five are portable at run time too,
// because the platform's would break a promise: `cbrt` and `log` can miss exact powers, and the
// inverse hyperbolic functions of `std` lose many digits near the ends of their domains.
maths! {
    Floor floor(x)     [floor floor];
    Ceil  ceil(x)      [ceil ceil];
    Round round(x)     [round round];
    Trunc trunc(x)     [trunc trunc];
    Sqrt  sqrt(x)      [sqrt sqrt];
    Cbrt  cbrt(x)      [portable];
    Hypot hypot(x, y)  [hypot hypot];
    Pow   pow(x, y)    [powf pow];
    Exp   exp(x)       [exp exp];
    Ln    ln(x)        [ln log];
    Log2  log2(x)      [log2 log2];
    Log10 log10(x)     [log10 log10];
    Log   log(x, base) [portable];
    Sin   sin(x)       [sin sin];
    Cos   cos(x)       [cos cos];
    Tan   tan(x)       [tan tan];
    Asin  asin(x)      [asin asin];
    Acos  acos(x)      [acos acos];
    Atan  atan(x)      [atan atan];
    Atan2 atan2(y, x)  [atan2 atan2];
    Sinh  sinh(x)      [sinh sinh];
    Cosh  cosh(x)      [cosh cosh];
    Tanh  tanh(x)      [tanh tanh];
    Asinh asinh(x)     [portable];
    Acosh acosh(x)     [portable];
    Atanh atanh(x)     [portable];
}

//! Two implementations of the float functions: [`Portable`] for `const` and for the macro, [`Native`] for run time.

mod portable;
#[cfg(test)]
mod tests;
mod wide;

pub use wide::times_ten_to;

use crate::with_functions;
use core::marker::PhantomData;

/// Const maths. It gives the same bits on every machine. An `f32` is computed as an `f64`.
#[derive(Debug)]
pub struct Portable<T>(PhantomData<T>);

/// Run-time maths: from `std`, or else from `libm`, or else the same as [`Portable`].
#[derive(Debug)]
pub struct Native<T>(PhantomData<T>);

/// The body of a [`Native`] function.
macro_rules! native {
    ($T:ident $name:ident($($x:ident),*) $std:ident [portable]) => {
        Portable::<$T>::$name($($x),*)
    };
    ($T:ident $name:ident($($x:ident),*) $std:ident [libm $libm:ident]) => {{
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

/// Gives [`Portable`] and [`Native`] each float function, for one type.
macro_rules! maths {
    ($T:ident; $($name:ident($($x:ident),*) $std:ident $source:tt;)*) => {
        #[allow(missing_docs, clippy::unnecessary_cast)]
        impl Portable<$T> {
            $(#[inline]
            pub const fn $name($($x: $T),*) -> $T {
                portable::$name($($x as f64),*) as $T
            })*
        }

        #[allow(missing_docs)]
        impl Native<$T> {
            $(#[inline(always)]
            pub fn $name($($x: $T),*) -> $T {
                native!($T $name($($x),*) $std $source)
            })*
        }
    };
}

/// Takes the float functions from the table. `pow` is not there, because its trait has two types.
macro_rules! float_functions {
    (any_number $skipped:tt float { $($Operator:ident $name:ident $parameters:tt $std:ident $checked:tt $source:tt $example:tt;)* }) => {
        maths!(f32; pow(x, y) powf [libm pow]; $($name $parameters $std $source;)*);
        maths!(f64; pow(x, y) powf [libm pow]; $($name $parameters $std $source;)*);
    };
}
with_functions!(float_functions);

//! Operations on one primitive type that only generated code and the traits in `functions` need.

use core::marker::PhantomData;
use expr_runtime::arithmetic::{Arithmetic, Mode};
use expr_runtime::error::Fault;
use expr_runtime::with_integers;

/// The helpers for the primitive type `T`. They are written once for each type, because trait methods cannot be `const`.
#[derive(Debug)]
pub struct Typed<T>(PhantomData<T>);

macro_rules! integers {
    ($($T:ident)*) => {$(
        #[allow(unused_comparisons, clippy::absurd_extreme_comparisons)]
        impl Typed<$T> {
            /// `abs(a)`, overflowing as Rust's operators do.
            #[inline(always)]
            pub const fn abs(a: $T) -> $T {
                if a < 0 { 0 - a } else { a }
            }

            /// `a ^ exponent`, overflowing as Rust's operators do.
            #[inline(always)]
            #[track_caller]
            pub const fn pow(a: $T, exponent: i128) -> $T {
                if 0 <= exponent && exponent <= u32::MAX as i128 {
                    a.pow(exponent as u32)
                } else {
                    or_panic(Arithmetic::<$T>::pow(a, exponent, Mode::Checked))
                }
            }
        }
    )*};
}
with_integers!(integers);

/// Unwraps an operation's result, for a formula whose header offers no way to report a fault.
#[inline(always)]
#[track_caller]
pub const fn or_panic<T: Copy>(result: Result<T, Fault>) -> T {
    match result {
        Ok(value) => value,
        Err(Fault::DivisionByZero) => panic!("division by zero in a formula"),
        Err(Fault::Overflow) => panic!("overflow in a formula"),
        Err(Fault::Domain) => panic!("a value is outside a function's domain in a formula"),
    }
}

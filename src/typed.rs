//! Operations on one primitive type that only generated code and the traits in `functions` need.
//!
//! With no mode, an overflow must follow the `overflow-checks` of the user's crate, and report the user's line. An operator
//! written here would follow this crate's setting. So these call `Sub::sub` and `Mul::mul`, which take it from the crate that
//! they are inlined into. Those are not `const`, so with a type in the header, the macro writes the operator itself.

use core::marker::PhantomData;
use core::ops::{Mul, Sub};
use expr_runtime::arithmetic::Arithmetic;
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
            #[track_caller]
            pub fn abs(a: $T) -> $T {
                if a < 0 { Sub::sub(0, a) } else { a }
            }

            /// `a ^ exponent`, overflowing as Rust's operators do.
            #[inline(always)]
            #[track_caller]
            pub fn pow(a: $T, exponent: i128) -> $T {
                let (power, factor) = Self::pow_and_factor(a, exponent);
                _ = Mul::mul(u8::MAX, factor);
                power
            }

            /// The wrapped value of `a ^ exponent`, and a factor that overflows `u8::MAX` if the power overflowed.
            ///
            /// The caller does that multiplication, and so panics exactly when its own `*` would. The standard `pow` follows
            /// the caller's `overflow-checks` too, but reports a line of the standard library.
            #[inline(always)]
            #[track_caller]
            pub const fn pow_and_factor(a: $T, exponent: i128) -> ($T, u8) {
                if 0 <= exponent && exponent <= u32::MAX as i128 {
                    let (power, has_overflowed) = a.overflowing_pow(exponent as u32);
                    (power, if has_overflowed { 2 } else { 1 })
                } else {
                    (or_panic(Arithmetic::<$T>::checked_pow(a, exponent)), 1)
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

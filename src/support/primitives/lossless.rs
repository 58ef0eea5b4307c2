//! The conversions that a type in the header may make.

use crate::number::Number;
use expr_runtime::with_integers;

/// The pairs that `From` allows, and `usize` or `isize` into 64 bits or more.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not convert to `{Target}` without loss",
    label = "this is `{Self}`",
    note = "name a wider type in the header, or convert the operand yourself with `as`"
)]
pub trait Lossless<Target> {}

macro_rules! lossless {
    ($($T:ident: $($Target:ty),*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Lossless<$Target> for $T {}
    )*)*};
}

lossless! {
    u8:    u8, u16, u32, u64, u128, usize, i16, i32, i64, i128, isize, f32, f64;
    u16:   u16, u32, u64, u128, usize, i32, i64, i128, f32, f64;
    u32:   u32, u64, u128, i64, i128, f64;
    u64:   u64, u128, i128;
    u128:  u128;
    usize: usize, u64, u128, i128;
    i8:    i8, i16, i32, i64, i128, isize, f32, f64;
    i16:   i16, i32, i64, i128, isize, f32, f64;
    i32:   i32, i64, i128, f64;
    i64:   i64, i128;
    i128:  i128;
    isize: isize, i64, i128;
    f32:   f32, f64, OrInteger<f32>, OrInteger<f64>;
    f64:   f64, OrInteger<f64>;
}

/// The target of a lone exponent or count, which may be any integer as well as a `T`.
#[derive(Debug)]
pub struct OrInteger<T>(T);

macro_rules! any_integer {
    ($($T:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Target> Lossless<OrInteger<Target>> for $T {}
    )*};
}
with_integers!(any_integer);

/// Whether an exponent, given as `value as i128`, is an odd integer.
#[inline(always)]
pub const fn is_odd<N: Number>(_: &N, cast: i128) -> bool {
    !N::IS_FLOAT && cast & 1 == 1
}

/// Whether a number of any type, given as `value as i128` and `value as f64`, is in a range. An
/// integer's bounds are each whether it is negative, and its bits.
#[inline(always)]
pub const fn is_within<N: Number>(
    _: &N,
    whole: i128,
    real: f64,
    integers: [(bool, u128); 2],
    floats: [f64; 2],
) -> bool {
    const fn at_most((a_is_negative, a): (bool, u128), (b_is_negative, b): (bool, u128)) -> bool {
        if a_is_negative == b_is_negative { a <= b } else { a_is_negative }
    }
    if N::IS_FLOAT {
        return floats[0] <= real && real <= floats[1];
    }
    let value = (N::IS_SIGNED && whole < 0, whole as u128);
    at_most(integers[0], value) && at_most(value, integers[1])
}

//! The conversions that a primitive type in the header may make, as the bound of `probe(&a).widen::<u64>(a)`.

use expr_runtime::with_integers;

/// The pairs that `From` allows, and `usize` or `isize` into 64 bits or more.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not convert to `{Target}` without loss",
    label = "this is `{Self}`",
    note = "name a wider type in the header, or convert the operand yourself with `as`",
    note = "to compare values that are not numbers, such as enums, put the comparison in braces: `{{ a == b }}`"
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

/// The target for an operand that is only an exponent or a shift's count. That may be any integer, as well as a `T`.
#[derive(Debug)]
pub struct OrInteger<T>(T);

macro_rules! any_integer {
    ($($T:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Target> Lossless<OrInteger<Target>> for $T {}
    )*};
}
with_integers!(any_integer);

//! Which types a literal fits, and the error for one that it does not.
//!
//! A bound cannot compare numbers, so the macro sorts each literal into a class and names that.
//!
//! ```text
//! rpn!(a + 300)    type_of_a.whole::<300, fit::U15>()
//! rpn!(1/2 * a)    type_of_a.quotient::<0x3f000000_3fe0000000000000, 1, 2>()
//! rpn!(a << 8)     probe(&a).check_shift::<8, u16>()
//! ```

use super::literal::Literal;
use crate::number::Integer;
use crate::support::probe::{Probe, Type, case};

/// The types that hold the whole number `N`, whose size is `Class`.
#[diagnostic::on_unimplemented(
    message = "overflow: the integer {N} does not fit `{Self}`",
    label = "this takes the type of what it is combined with",
    note = "name a wider type in the header, as in `rpn!(i64: …)`"
)]
pub trait Fits<const N: i128, Class> {}

/// Declares the classes of whole numbers, each named for the bits that it needs. The types in brackets hold it only on
/// targets whose pointers have one of those widths.
macro_rules! sizes {
    ($($Class:ident: $($T:ident)* $([$($width:literal)*: $($Pointer:ident)*])*;)*) => {$(
        #[doc = concat!("The class that fits these, and floats: `", stringify!($($T)*), "`.")]
        #[derive(Debug)]
        pub struct $Class;
        sizes!(@impl $Class: f32 f64 $($T)*);
        $(#[cfg(any($(target_pointer_width = $width),*))] sizes!(@impl $Class: $($Pointer)*);)*
    )*};
    (@impl $Class:ident: $($T:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<const N: i128> Fits<N, $Class> for $T {}
    )*};
}

sizes! {
    U7:   i8 u8 i16 u16 i32 u32 i64 u64 i128 u128 isize usize;
    U8:   u8 i16 u16 i32 u32 i64 u64 i128 u128 isize usize;
    U15:  i16 u16 i32 u32 i64 u64 i128 u128 isize usize;
    U16:  u16 i32 u32 i64 u64 i128 u128 usize ["32" "64": isize];
    U31:  i32 u32 i64 u64 i128 u128 ["32" "64": isize usize];
    U32:  u32 i64 u64 i128 u128 ["32" "64": usize] ["64": isize];
    U63:  i64 u64 i128 u128 ["64": isize usize];
    U64:  u64 i128 u128 ["64": usize];
    U127: i128 u128;
    I8:   i8 i16 i32 i64 i128 isize;
    I16:  i16 i32 i64 i128 isize;
    I32:  i32 i64 i128 ["32" "64": isize];
    I64:  i64 i128 ["64": isize];
    I128: i128;
}

/// The integers that can be shifted by `N`, which needs a type as wide as `Narrowest`. rustc's own
/// lint for this is silent inside a macro.
#[diagnostic::on_unimplemented(
    message = "overflow: cannot shift `{Self}` by {N}, which is not less than its width",
    note = "name a wider type in the header, as in `rpn!({Narrowest}: …)`"
)]
pub trait Shifts<const N: u32, Narrowest> {}

macro_rules! shifts {
    ($($(#[$condition:meta])? $Narrowest:ident: $($T:ident)*;)*) => {$(
        $(#[$condition])?
        const _: () = {$(
            #[diagnostic::do_not_recommend]
            impl<const N: u32> Shifts<N, $Narrowest> for $T {}
        )*};
    )*};
}

shifts! {
    u16: u16 i16 u32 i32 u64 i64 u128 i128 usize isize;
    u32: u32 i32 u64 i64 u128 i128;
    u64: u64 i64 u128 i128;
    u128: u128 i128;
    #[cfg(not(target_pointer_width = "16"))] u32: usize isize;
    #[cfg(target_pointer_width = "64")] u64: usize isize;
}

impl<T: Integer> Probe<T, case::Integer> {
    /// Refuses a literal count of `N` if the integer is too narrow for it.
    #[inline(always)]
    pub const fn check_shift<const N: u32, Narrowest>(self)
    where
        T: Shifts<N, Narrowest>,
    {
    }
}

impl<T: ?Sized> Probe<T, case::Other> {
    /// Accepts any count, as the type's width is not known.
    #[inline(always)]
    #[allow(clippy::extra_unused_type_parameters)]
    pub const fn check_shift<const N: u32, Narrowest>(&mut self) {}
}

/// Declares the literal parts that only some types have a value for. Each has a message of its own,
/// and so needs a trait and a method of its own. After the `=` stands its value as an integer.
macro_rules! parts {
    ($($method:ident $(<$N:ident>)? = $whole:tt: $Trait:ident $(<$A:ident, $B:ident>)? [$($T:ident)*] $message:literal $note:literal;)*) => {$(
        #[doc = concat!("The types that [`Type::", stringify!($method), "`] has a value for.")]
        #[diagnostic::on_unimplemented(message = $message, note = $note, label = "this takes the type of what it is combined with")]
        pub trait $Trait $(<const $A: i128, const $B: i128>)? {}
        parts!(@impl [impl $(<const $A: i128, const $B: i128>)? $Trait $(<$A, $B>)?] $($T)*);

        impl<T> Type<T> {
            #[doc = concat!("A literal part that other types refuse with: \"", $message, "\".")]
            #[inline(always)]
            pub const fn $method<$(const $N: i128,)? const FLOATS: u128 $(, const $A: i128, const $B: i128)?>(self) -> T
            where
                T: $Trait $(<$A, $B>)? + Literal<$whole, FLOATS>,
            {
                T::VALUE
            }
        }
    )*};
    (@impl [$($head:tt)*]) => {};
    (@impl [$($head:tt)*] $T:ident $($rest:ident)*) => {
        #[diagnostic::do_not_recommend]
        $($head)* for $T {}
        parts!(@impl [$($head)*] $($rest)*);
    };
}

parts! {
    fraction = 0: FitsFraction [f32 f64]
        "this is not an integer, so it cannot have the type `{Self}`"
        "name a float type in the header, as in `rpn!(f64: …)`";
    quotient = 0: FitsQuotient<A, B> [f32 f64]
        "`{A}/{B}` would lose its remainder, because this factor has the type `{Self}`"
        "multiply first, as in `x * {A}/{B}` or, to divide by it, `x * {B}/{A}`; drop the remainder with `floor({A}/{B})`; or name a float type in the header, as in `rpn!(f64: …)`";
    reciprocal = 0: FitsReciprocal [f32 f64]
        "division by zero: the integer type `{Self}` has no value for this"
        "name a float type in the header, as in `rpn!(f64: …)`";
    huge = 0: FitsHuge [f32 f64]
        "overflow: this is too large for the integer type `{Self}`"
        "name a float type in the header, as in `rpn!(f64: …)`";
    unsigned<N> = N: FitsUnsigned [u128 f32 f64]
        "overflow: this integer does not fit `{Self}`"
        "name a wider type in the header, as in `rpn!(u128: …)`";
    double = 0: FitsDouble [f64]
        "overflow: this has a finite value as an `f64`, but none as `{Self}`"
        "name a wider type in the header, as in `rpn!(f64: …)`";
}

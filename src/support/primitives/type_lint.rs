//! A warning that fires only for some types.
//!
//! The macro declares a deprecated method on `Verdict<Loud>`, and calls it. A probe alone cannot
//! choose that method: it would take a type that is still being inferred for an integer. So the
//! verdict is an inference of its own, which falls to [`Quiet`] if nothing has decided it.

use crate::support::primitives::literal::Type;
use core::marker::PhantomData;
use expr_runtime::limits::Limits;
use expr_runtime::{primitive::Primitive, with_numbers};

/// The verdict on a type that the warning is about.
#[derive(Clone, Copy, Debug)]
pub struct Loud;

/// The verdict on anything else.
#[derive(Debug)]
pub struct Quiet;

/// A verdict on a type.
#[derive(Debug)]
pub struct Verdict<V>(PhantomData<V>);

/// Every type allows the quiet verdict. rustc prefers the bound of an opaque type, if it has one.
pub trait Allows<V> {}
impl<T> Allows<Quiet> for T {}
impl Allows<Loud> for Loud {}

/// The one type that prefers the loud verdict.
pub const fn loud() -> impl Allows<Loud> + Copy {
    Loud
}

/// Asks whether a type is an integer.
#[derive(Debug)]
pub struct IsInteger;

/// Asks whether `as To` can lose some of a type's values.
#[derive(Debug)]
pub struct MayNotFit<To>(PhantomData<To>);

/// A type's answer to a question.
pub trait Answers<Question, const YES: bool> {}

macro_rules! answers {
    ($($T:ident)*) => {$(
        impl Answers<IsInteger, { !$T::IS_FLOAT }> for $T {}
        answers!($T: u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);
    )*};
    ($T:ident: $($To:ident)*) => {$(
        impl Answers<MayNotFit<$To>, { !Limits::of::<$To>().hold_every::<$T>() }> for $T {}
    )*};
}
with_numbers!(answers);
impl<Question> Answers<Question, false> for bool {}

/// Passes `Opaque` on where the answer is yes.
pub trait Passes<Question, Opaque, Passed, const YES: bool> {}
impl<T: Answers<Question, true>, Question, Opaque> Passes<Question, Opaque, Opaque, true> for T {}
impl<T: Answers<Question, false>, Question, Opaque> Passes<Question, Opaque, (), false> for T {}

impl<T> Type<T> {
    /// Its answer to a question.
    pub const fn verdict<Question, Opaque: Copy, Passed: Allows<V>, V, const YES: bool>(
        self,
        _: Type<Question>,
        _: Opaque,
    ) -> Verdict<V>
    where
        T: Passes<Question, Opaque, Passed, YES>,
    {
        Verdict(PhantomData)
    }
}

impl Verdict<Quiet> {
    /// Says nothing.
    pub const fn doubt(self) {}
}

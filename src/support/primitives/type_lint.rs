//! A warning that is raised only if an operand has a certain type.
//!
//! A macro can warn only by using something deprecated. For `rpn!(a ^ b)` it emits this, in code that never runs:
//!
//! ```text
//! trait Spelling { #[deprecated(note = "…")] fn warn(&self) {} }
//! impl Spelling for Verdict<Loud> {}
//! ask::<IsInteger>().and(type_of_a).verdict().warn();
//! ```
//!
//! A probe cannot choose that method, because it would take a type that is still being inferred for an integer. So the
//! verdict is a type that rustc infers, and it stays [`Quiet`] unless the answer is already known to be yes.

use crate::support::probe::Type;
use core::marker::PhantomData;
use expr_runtime::limits::Limits;
use expr_runtime::{primitive::Primitive, with_numbers};

/// The verdict on a type that the warning is about.
#[derive(Clone, Copy, Debug)]
pub struct Loud;

/// The verdict on any other type.
#[derive(Debug)]
pub struct Quiet;

/// A verdict on a type: [`Loud`] or [`Quiet`].
#[derive(Debug)]
pub struct Verdict<V>(PhantomData<V>);

/// Every type allows the quiet verdict. For an opaque type, rustc prefers the one that its bound names.
pub trait Allows<V> {}
impl<T> Allows<Quiet> for T {}
impl Allows<Loud> for Loud {}

/// A question that has been put to some types. `SoFar` is an opaque type while each has said yes, and `()` after a no.
#[derive(Debug)]
pub struct Inquiry<Question, SoFar>(PhantomData<(Question, SoFar)>);

/// Begins an inquiry, with the one opaque type for which rustc prefers the loud verdict.
pub const fn ask<Question>() -> Inquiry<Question, impl Allows<Loud>> {
    Inquiry::<Question, Loud>(PhantomData)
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

/// Makes `Selected` the opaque type of [`ask`] if the answer is yes, and `()` if it is no.
pub trait Selects<Question, Opaque, Selected, const YES: bool> {}
impl<T: Answers<Question, true>, Question, Opaque> Selects<Question, Opaque, Opaque, true> for T {}
impl<T: Answers<Question, false>, Question, Opaque> Selects<Question, Opaque, (), false> for T {}

impl<Question, SoFar> Inquiry<Question, SoFar> {
    /// Puts the question to one more type.
    pub const fn and<T, Selected, const YES: bool>(self, _: Type<T>) -> Inquiry<Question, Selected>
    where
        T: Selects<Question, SoFar, Selected, YES>,
    {
        Inquiry(PhantomData)
    }

    /// The verdict that follows from the answers.
    pub const fn verdict<V>(self) -> Verdict<V>
    where
        SoFar: Allows<V>,
    {
        Verdict(PhantomData)
    }
}

impl Verdict<Quiet> {
    /// Does nothing, and is not deprecated.
    pub const fn warn(self) {}
}

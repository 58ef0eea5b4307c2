//! Converting an operand to the header's type, without moving it and without changing its value.

use super::{Made, Rung};
use crate::number::Scalar;
use crate::number::{Integer, Number};
use crate::support::primitives::lossless::Lossless;
use crate::support::primitives::non_zero::NonZeroInteger;
use crate::support::probe::Type;
use crate::support::probe::{Probe, case};
use core::num::{Saturating, Wrapping};

/// What a step will do with an operand.
pub mod using {
    /// Take it.
    #[derive(Debug)]
    pub struct Own;
    /// Take it or borrow it.
    #[derive(Debug)]
    pub struct Borrow;
    /// Test it, or count with it, for which any integer will do.
    #[derive(Debug)]
    pub struct Count;
}

/// An operand that some rung has converted. Where none could, the operand itself is asked.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not convert to `{T}` without loss",
    label = "this is `{Self}`",
    note = "an operand needs `From`, or `TryFrom` if it is an integer: convert this one yourself"
)]
pub trait Converts<T, Value = T> {
    /// The value in the header's type, or a reference to it.
    fn converted(self) -> Option<Value>;
}

#[diagnostic::do_not_recommend]
impl<T, Value> Converts<T, Value> for Made<T, Value> {
    #[inline(always)]
    fn converted(self) -> Option<Value> {
        self.0
    }
}

/// Looks past references: to a primitive itself, or to one reference to anything else.
macro_rules! source {
    ($Case:ident [$($generics:tt)*] $Operand:ty, [$($by:tt)*] $operand:ident -> $Source:ty: $value:expr) => {
        impl<'a, $($generics)*> Probe<$Operand, case::$Case> {
            /// What is to be converted.
            #[inline(always)]
            pub fn source($($by)* self, $operand: $Operand) -> $Source {
                $value
            }
        }
    };
}

source!(Primitive [T: Scalar] &'a T, [] operand -> T: *operand);
source!(Reference [T: Scalar] &'a &T, [&] operand -> T: **operand);
source!(Reference [T: Scalar] &'a &mut T, [&] operand -> T: **operand);
source!(DoubleReference [T: Scalar] &'a &&T, [&] operand -> T: ***operand);
source!(NonZero [Z: NonZeroInteger] &'a Z, [&] operand -> Z::Integer: operand.integer());
source!(Other [T] T, [&mut] operand -> T: operand);

impl<T> Type<T> {
    /// The ladder for an operand.
    #[inline(always)]
    pub fn adopting<Use, S>(self, _: Use, _: &S) -> Rung<(Use, S, T), 0> {
        Rung::TOP
    }
}

/// A primitive that can be tested, or counted with.
pub trait Countable {}

impl<N: Integer> Countable for N {}
impl Countable for bool {}

/// An operand that is the header's type behind references.
pub trait Refers<'a, T> {
    /// One reference to it.
    fn referent(self) -> &'a T;
}

macro_rules! refers {
    ($($Reference:ty;)*) => {$(
        impl<'a, T> Refers<'a, T> for $Reference {
            #[inline(always)]
            fn referent(self) -> &'a T {
                self
            }
        }
    )*};
}

refers!(&'a T; &'a mut T; &'a &T; &'a &mut T; &'a &&T;);

/// Each row is a rung: its bounds, the question that it suits, and what it makes of the operand.
macro_rules! rungs {
    ($operand:ident; $($(#[$doc:meta])* $n:literal [$($generics:tt)*] ($Use:ty, $S:ty, $T:ty) -> $Value:ty: $value:expr;)*) => {$(
        impl<$($generics)*> Rung<($Use, $S, $T), $n> {
            $(#[$doc])*
            #[inline(always)]
            pub fn adopt(&self, $operand: $S) -> Made<$T, $Value> {
                Made::new($value)
            }
        }
    )*};
}

rungs! {
    operand;
    /// An integer counts as it is.
    0 [S: Countable, T] (using::Count, S, T) -> S: Some(operand);
    /// A value that nobody else holds.
    1 [Use, T] (Use, T, T) -> T: Some(operand);
    /// A copy.
    2 ['a, Use, S: Refers<'a, T>, T: Copy + 'a] (Use, S, T) -> T: Some(*operand.referent());
    /// A reference, where that will do.
    3 ['a, S: Refers<'a, T>, T: 'a] (using::Borrow, S, T) -> &'a T: Some(operand.referent());
    /// A clone.
    4 ['a, Use, S: Refers<'a, T>, T: Clone + 'a] (Use, S, T) -> T: Some(operand.referent().clone());
    /// A primitive behind an alias takes what it would under its own name.
    5 [Use, S: Number + Lossless<T>, T: Number] (Use, S, T) -> T: Some(cast(operand));
    /// `From`.
    6 [Use, S, T: From<S>] (Use, S, T) -> T: Some(operand.into());
    /// `From`, of a clone.
    8 [Use, S: Clone, T: From<S>] (Use, &S, T) -> T: Some(operand.clone().into());
    /// `TryFrom`, from an integer alone. From a float it would round.
    9 [Use, S: Integer, T: TryFrom<S>] (Use, S, T) -> T: T::try_from(operand).ok();
    /// By way of `f64`, as for a complex number.
    10 [Use, S: Number + Lossless<f64>, T: From<f64>] (Use, S, T) -> T: Some(cast::<S, f64>(operand).into());
    /// By way of `f32`.
    11 [Use, S: Number + Lossless<f32>, T: From<f32>] (Use, S, T) -> T: Some(cast::<S, f32>(operand).into());
    /// By way of `i64`, as for a ratio.
    12 [Use, S: Number + Lossless<i64>, T: From<i64>] (Use, S, T) -> T: Some(cast::<S, i64>(operand).into());
    /// By way of `i32`.
    13 [Use, S: Number + Lossless<i32>, T: From<i32>] (Use, S, T) -> T: Some(cast::<S, i32>(operand).into());
    /// The standard wrappers have no `From`.
    14 [Use, S: Number + Lossless<N>, N: Number] (Use, S, Wrapping<N>) -> Wrapping<N>: Some(Wrapping(cast(operand)));
    /// The same.
    15 [Use, S: Number + Lossless<N>, N: Number] (Use, S, Saturating<N>) -> Saturating<N>: Some(Saturating(cast(operand)));
    /// A condition is 1 or 0.
    16 [Use, T: TryFrom<u8>] (Use, bool, T) -> T: T::try_from(operand.into()).ok();
    /// The same, by way of `f64`.
    17 [Use, T: From<f64>] (Use, bool, T) -> T: Some(f64::from(operand).into());
}

/// Rungs that give the operand back, so that the error is that of [`Converts`].
macro_rules! refusals {
    ($($n:literal [$($T:tt)*])*) => {$(
        impl<Use, S, $($T)*> Rung<(Use, S, T), $n> {
            /// Never compiles.
            pub fn adopt(&self, operand: S) -> S {
                operand
            }
        }
    )*};
}

refusals!(7 [T: Scalar] 18 [T]);

/// `as`, between types that [`Lossless`] has vouched for.
#[inline(always)]
fn cast<S: Number, T: Number>(value: S) -> T {
    if S::IS_FLOAT { T::of_real(value.as_real()) } else { T::of_whole(value.as_whole()) }
}

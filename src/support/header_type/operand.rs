//! Converting an operand to the header's type, without moving it and without changing its value.
//!
//! For the `a` of `rpn!(Decimal: a + 1)`:
//!
//! ```text
//! let source = &a;
//! let source = probe(&source).source(source);
//! Converts::<Decimal, _>::converted(header.conversions(usage::Borrow, &source).convert(source))
//! ```

use super::literal::Whole;
use super::made::Made;
use crate::number::{Integer, Number, Scalar};
use crate::support::ladder::{Ladder, rungs};
use crate::support::other_types::binary::{Binary, Bounds};
use crate::support::other_types::real_power::Decimal;
use crate::support::primitives::lossless::Lossless;
use crate::support::primitives::non_zero::NonZeroInteger;
use crate::support::probe::{Probe, Type, case};
use core::num::{Saturating, Wrapping};

/// What an operation will do with an operand.
pub mod usage {
    /// It takes a value.
    pub struct Own;
    /// It takes a value or a reference.
    pub struct Borrow;
    /// It tests the operand, or uses it as an exponent or a count. Any integer will do for that.
    pub struct Count;
}

/// An operand that a rung has converted. If none could, rustc looks for this trait on the operand and reports that.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not convert to `{T}` without loss",
    label = "this is `{Self}`",
    note = "an operand needs `From`, or `TryFrom` if it is an integer: convert this one yourself"
)]
pub trait Converts<T, Value = T> {
    /// Returns the value in the header's type, or a reference to it.
    fn converted(self) -> Option<Value>;
}

#[diagnostic::do_not_recommend]
impl<T, Value> Converts<T, Value> for Made<T, Value> {
    #[inline(always)]
    fn converted(self) -> Option<Value> {
        self.0
    }
}

macro_rules! sources {
    ($operand:ident; $($Case:ident: impl[$($generics:tt)*] $Operand:ty, [$($borrow:tt)*] self -> $Source:ty = $value:expr;)*) => {$(
        impl<'a, $($generics)*> Probe<$Operand, case::$Case> {
            /// Returns what is to be converted: a primitive itself, or else the operand as it was given.
            #[inline(always)]
            pub fn source($($borrow)* self, $operand: $Operand) -> $Source {
                $value
            }
        }
    )*};
}
sources! {
    operand;
    Primitive: impl[T: Scalar] &'a T, [] self -> T = *operand;
    Reference: impl[T: Scalar] &'a &T, [&] self -> T = **operand;
    Reference: impl[T: Scalar] &'a &mut T, [&] self -> T = **operand;
    DoubleReference: impl[T: Scalar] &'a &&T, [&] self -> T = ***operand;
    NonZero: impl[Z: NonZeroInteger] &'a Z, [&] self -> Z::Integer = operand.integer();
    Other: impl[T] T, [&mut] self -> T = operand;
}

impl<T> Type<T> {
    /// Returns the ladder that converts an operand of type `S` for this usage.
    #[inline(always)]
    pub fn conversions<Usage, S>(self, _: Usage, _: &S) -> Ladder<(Usage, S, T), AsCount> {
        Ladder::NEW
    }
}

/// A primitive that can be tested, or used as an exponent or a count.
pub trait Countable {}

impl<N: Integer> Countable for N {}
impl Countable for bool {}

/// An operand that is the header's type behind references.
pub trait Refers<'a, T> {
    /// Returns a single reference to the value.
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

/// Declares the ladder. Each row has a rung's name, its bounds, the usage, operand and header's type that it suits, and
/// what it returns.
macro_rules! conversions {
    ($operand:ident; $($(#[$doc:meta])* $Rung:ident: impl[$($generics:tt)*] ($Usage:ty, $S:ty, $T:ty) -> $Result:ty = $value:expr;)*) => {
        rungs!($($Rung)*);
        $(impl<$($generics)*> Ladder<($Usage, $S, $T), $Rung> {
            $(#[$doc])*
            #[inline(always)]
            pub fn convert(&self, $operand: $S) -> $Result {
                $value
            }
        })*
    };
}

/// A value of the header's type, if it has one for the operand.
type Owned<T> = Made<T, T>;

conversions! {
    operand;
    /// Leaves an integer that is only tested or counted with as it is.
    AsCount: impl[S: Countable, T] (usage::Count, S, T) -> Made<T, S> = Made::new(Some(operand));
    /// Takes a value of the header's type that nobody else holds.
    Moved: impl[U, T] (U, T, T) -> Owned<T> = Made::new(Some(operand));
    /// Copies a value of the header's type.
    Copied: impl['a, U, S: Refers<'a, T>, T: Copy + 'a] (U, S, T) -> Owned<T> = Made::new(Some(*operand.referent()));
    /// Borrows a value of the header's type, where a reference will do.
    Borrowed: impl['a, S: Refers<'a, T>, T: 'a] (usage::Borrow, S, T) -> Made<T, &'a T> =
        Made::new(Some(operand.referent()));
    /// Clones a value of the header's type.
    Cloned: impl['a, U, S: Refers<'a, T>, T: Clone + 'a] (U, S, T) -> Owned<T> =
        Made::new(Some(operand.referent().clone()));
    /// Widens to a primitive behind an alias, which takes what it would take under its own name.
    Widened: impl[U, S: Number + Lossless<T>, T: Number] (U, S, T) -> Owned<T> = Made::new(Some(cast(operand)));
    /// Converts to an integer of fixed width, whose `From` may panic on a negative number.
    IntoBinary: impl[U, S: Integer, T: Binary + From<S>] (U, S, T) -> Owned<T> =
        Made::new((operand >= S::NOUGHT || Bounds::of(T::from(S::NOUGHT)).is_signed()).then(|| operand.into()));
    /// Converts to a decimal, whose `From` may panic on a 128-bit number.
    IntoDecimal: impl[U, S: Integer, T: Decimal + From<S>] (U, S, T) -> Owned<T> =
        Made::new(holds::<T>(Whole::of(operand).size).then(|| operand.into()));
    /// Converts by `From`.
    ByFrom: impl[U, S, T: From<S>] (U, S, T) -> Owned<T> = Made::new(Some(operand.into()));
    /// Returns the operand, so that a primitive behind an alias gets the error of [`Converts`] and no later rung.
    RefusedByPrimitive: impl[U, S, T: Scalar] (U, S, T) -> S = operand;
    /// Converts a clone by `From`.
    ByFromClone: impl[U, S: Clone, T: From<S>] (U, &S, T) -> Owned<T> = Made::new(Some(operand.clone().into()));
    /// Converts an integer by `TryFrom`. From a float, that might round.
    ByTryFrom: impl[U, S: Integer, T: TryFrom<S>] (U, S, T) -> Owned<T> = Made::new(T::try_from(operand).ok());
    /// Widens to `f64` first, as a complex number needs.
    ThroughF64: impl[U, S: Number + Lossless<f64>, T: From<f64>] (U, S, T) -> Owned<T> = through::<S, f64, T>(operand);
    /// Widens to `f32` first.
    ThroughF32: impl[U, S: Number + Lossless<f32>, T: From<f32>] (U, S, T) -> Owned<T> = through::<S, f32, T>(operand);
    /// Widens to `i64` first, as a ratio needs.
    ThroughI64: impl[U, S: Number + Lossless<i64>, T: From<i64>] (U, S, T) -> Owned<T> = through::<S, i64, T>(operand);
    /// Widens to `i32` first.
    ThroughI32: impl[U, S: Number + Lossless<i32>, T: From<i32>] (U, S, T) -> Owned<T> = through::<S, i32, T>(operand);
    /// Widens to `u64` first.
    ThroughU64: impl[U, S: Number + Lossless<u64>, T: From<u64>] (U, S, T) -> Owned<T> = through::<S, u64, T>(operand);
    /// Widens to `u32` first.
    ThroughU32: impl[U, S: Number + Lossless<u32>, T: From<u32>] (U, S, T) -> Owned<T> = through::<S, u32, T>(operand);
    /// Widens to `u16` first.
    ThroughU16: impl[U, S: Number + Lossless<u16>, T: From<u16>] (U, S, T) -> Owned<T> = through::<S, u16, T>(operand);
    /// Widens to `i16` first.
    ThroughI16: impl[U, S: Number + Lossless<i16>, T: From<i16>] (U, S, T) -> Owned<T> = through::<S, i16, T>(operand);
    /// Widens to `u128` first.
    ThroughU128: impl[U, S: Number + Lossless<u128>, T: From<u128>] (U, S, T) -> Owned<T> = through::<S, u128, T>(operand);
    /// Widens to `i128` first.
    ThroughI128: impl[U, S: Number + Lossless<i128>, T: From<i128>] (U, S, T) -> Owned<T> = through::<S, i128, T>(operand);
    /// Widens into `Wrapping`, which has no `From`.
    IntoWrapping: impl[U, S: Number + Lossless<N>, N: Number] (U, S, Wrapping<N>) -> Owned<Wrapping<N>> =
        Made::new(Some(Wrapping(cast(operand))));
    /// Widens into `Saturating`, which has no `From`.
    IntoSaturating: impl[U, S: Number + Lossless<N>, N: Number] (U, S, Saturating<N>) -> Owned<Saturating<N>> =
        Made::new(Some(Saturating(cast(operand))));
    /// Makes a condition 1 or 0, from a `u8`.
    TruthThroughU8: impl[U, T: TryFrom<u8>] (U, bool, T) -> Owned<T> = Made::new(T::try_from(operand.into()).ok());
    /// Makes a condition 1 or 0, from an `f64`.
    TruthThroughF64: impl[U, T: From<f64>] (U, bool, T) -> Owned<T> = Made::new(Some(f64::from(operand).into()));
    /// Returns the operand, so that the error is that of [`Converts`].
    Refused: impl[U, S, T] (U, S, T) -> S = operand;
}

/// Widens an operand to a primitive that the header's type converts from.
#[inline(always)]
fn through<S: Number + Lossless<Wider>, Wider: Number, T: From<Wider>>(operand: S) -> Owned<T> {
    Made::new(Some(cast::<S, Wider>(operand).into()))
}

/// Whether a decimal type holds a whole number of this size. Its `TryFrom<f64>` is asked, with the leading bits only, so
/// that the float is not rounded up.
#[inline(always)]
fn holds<T: Decimal>(size: u128) -> bool {
    let dropped = (u128::BITS - size.leading_zeros()).saturating_sub(f64::MANTISSA_DIGITS);
    size <= u64::MAX.into() || T::try_from((size >> dropped << dropped) as f64).is_ok()
}

/// `as`, between types for which that loses nothing.
#[inline(always)]
fn cast<S: Number + Lossless<T>, T: Number>(value: S) -> T {
    if S::IS_FLOAT { T::of_real(value.as_real()) } else { T::of_whole(value.as_whole()) }
}

//! A literal as it was written, and the constructors that some crates have for one.
//!
//! No trait names those constructors, so generated code does. It then declares one closure for each kind of literal:
//!
//! ```text
//! let constructors = {
//!     use NoConstructor as _;
//!     header.constructors(Decimal::try_from_i128_with_scale, Decimal::checked_from_num, Decimal::checked_from_num)
//! };
//! let whole = |n| Makes::<Decimal>::made(constructors.for_whole().make(&constructors, n));
//! let decimal = |x| Makes::<Decimal>::made(constructors.for_decimal().make(&constructors, x, whole));
//!
//! 7      whole(Whole::positive(7))
//! 1.8    decimal(&const { DecimalLiteral::new(&[18], 1, 0x3fe66666_3ffccccccccccccd) })
//! ```

use super::made::Made;
use crate::number::{Integer, Scalar};
use crate::support::probe::{Probe, Type, case};
use core::marker::PhantomData;
use core::num::{Saturating, Wrapping};
use expr_runtime::DIGITS_IN_GROUP;

/// A whole number that either `i128` or `u128` holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Whole {
    pub(super) is_negative: bool,
    pub(super) size: u128,
}

impl Whole {
    /// The number `size`, which may be zero.
    #[inline(always)]
    pub const fn positive(size: u128) -> Self {
        Self { is_negative: false, size }
    }

    /// The number `-size`.
    #[inline(always)]
    pub const fn negative(size: u128) -> Self {
        Self { is_negative: true, size }
    }

    /// The value of a primitive integer.
    #[inline(always)]
    pub(super) fn of<N: Integer>(n: N) -> Self {
        if n < N::NOUGHT { Self::negative(n.as_whole().unsigned_abs()) } else { Self::positive(n.as_whole() as u128) }
    }

    /// The number in an integer type, if that holds it.
    #[inline(always)]
    pub(super) fn to<N: TryFrom<i128> + TryFrom<u128>>(self) -> Option<N> {
        match self.is_negative {
            true => N::try_from(0_i128.checked_sub_unsigned(self.size)?).ok(),
            false => N::try_from(self.size).ok(),
        }
    }

    /// The nearest `f64`.
    #[inline(always)]
    pub(super) fn double(self) -> f64 {
        if self.is_negative { -(self.size as f64) } else { self.size as f64 }
    }

    /// The nearest `f32`.
    #[inline(always)]
    pub(super) fn single(self) -> f32 {
        if self.is_negative { -(self.size as f32) } else { self.size as f32 }
    }
}

/// A number with a point or an exponent, one that is too long for `u128`, or `pi`. It is never negative.
#[derive(Clone, Copy, Debug)]
pub struct DecimalLiteral {
    /// Its digits, with [`DIGITS_IN_GROUP`] in each element, and the most significant first.
    pub(super) digits: &'static [u64],
    /// How many of the digits follow the point.
    pub(super) scale: u32,
    /// Whether the digits go on for ever, so that a type may keep as many as it can.
    pub(super) is_irrational: bool,
    /// The nearest `f32`.
    pub(super) single: f32,
    /// The nearest `f64`.
    pub(super) double: f64,
}

impl DecimalLiteral {
    /// The value of one in the next higher element of the digits.
    pub(super) const BASE: u64 = 10_u64.pow(DIGITS_IN_GROUP);

    /// The number `digits / 10^scale`. `floats` has the bits of the nearest `f32`, and below them those of the nearest `f64`.
    pub const fn new(digits: &'static [u64], scale: u32, floats: u128) -> Self {
        let single = f32::from_bits((floats >> 64) as u32);
        Self { digits, scale, is_irrational: false, single, double: f64::from_bits(floats as u64) }
    }

    /// Marks the digits as only the first of an irrational number.
    pub const fn irrational(self) -> Self {
        Self { is_irrational: true, ..self }
    }

    /// Its digits as one number, if `u128` holds that.
    #[inline(always)]
    pub(super) fn numerator(&self) -> Option<u128> {
        self.digits.iter().try_fold(0_u128, |sum, &group| sum.checked_mul(Self::BASE.into())?.checked_add(group.into()))
    }
}

/// What a constructor returns if the type has none of that name.
#[derive(Debug)]
pub struct Missing;

/// Gives every type the constructors that a formula looks for. rustc prefers the type's own, if it has them.
pub trait NoConstructor {
    /// Stands in for the constructor of `rust_decimal`.
    fn try_from_i128_with_scale(_: i128, _: u32) -> Missing {
        Missing
    }

    /// Stands in for the constructor of `fixed`.
    fn checked_from_num<N>(_: N) -> Missing {
        Missing
    }
}

impl<T> NoConstructor for T {}

/// The constructors of `T`. Each is the type's own, or one that returns [`Missing`].
#[derive(Debug)]
pub struct Constructors<T, Scaled, FromWhole, FromReal> {
    pub(super) scaled: Scaled,
    pub(super) from_whole: FromWhole,
    pub(super) from_real: FromReal,
    made: PhantomData<T>,
}

impl<T> Type<T> {
    /// Collects the type's constructors: from digits and a scale, from an integer, and from a float.
    #[inline(always)]
    pub fn constructors<Scaled: Fn(i128, u32) -> A, FromWhole: Fn(i128) -> B, FromReal: Fn(f64) -> B, A, B>(
        self,
        scaled: Scaled,
        from_whole: FromWhole,
        from_real: FromReal,
    ) -> Constructors<T, Scaled, FromWhole, FromReal> {
        Constructors { scaled, from_whole, from_real, made: PhantomData }
    }
}

/// A literal that a rung has made. If none could, rustc looks for this trait on a `PhantomData` and reports that.
#[diagnostic::on_unimplemented(
    message = "a literal cannot have the type `{T}`",
    label = "this has no conversion from such a number",
    note = "a type needs `From` or `TryFrom` of a primitive, and a generic one may use the `num-traits` feature"
)]
pub trait Makes<T> {
    /// Returns the literal, if the type holds it.
    fn made(self) -> Option<T>;
}

#[diagnostic::do_not_recommend]
impl<T> Makes<T> for Made<T, T> {
    #[inline(always)]
    fn made(self) -> Option<T> {
        self.0
    }
}

/// Declares the ladder for one kind of literal: the method that returns it, and the parameters of its `make`. Each row
/// then has a rung's name, its bounds, the type that it suits, and the `Option` that it makes.
macro_rules! literal_ladder {
    (
        $start:ident $parameters:tt;
        $($(#[$attribute:meta])+ $Rung:ident: impl $generics:tt $T:ty $(where $bounds:tt)? = $value:expr;)*
    ) => {
        literal_ladder!(@start $start $parameters $($Rung)*);
        $(literal_ladder!(@rung $parameters [$(#[$attribute])+] $Rung $generics $T [$($bounds)?] $value);)*
    };
    (@start $start:ident ($own:ident $(, $argument:ident: $Argument:ty)*) $First:ident $($Later:ident)*) => {
        rungs!($First $($Later)* Refused);

        impl<T, Scaled, FromWhole, FromReal> Constructors<T, Scaled, FromWhole, FromReal> {
            /// Returns the ladder that makes this kind of literal.
            #[inline(always)]
            pub const fn $start(&self) -> Ladder<Self, $First> {
                Ladder::NEW
            }
        }

        impl<T, Scaled, FromWhole, FromReal> Ladder<Constructors<T, Scaled, FromWhole, FromReal>, Refused> {
            /// Returns no literal, so that the error is that of `Makes`.
            pub fn make(
                &self,
                _: &Constructors<T, Scaled, FromWhole, FromReal>,
                $(_: $Argument,)*
            ) -> core::marker::PhantomData<T> {
                core::marker::PhantomData
            }
        }
    };
    (
        @rung ($own:ident $(, $argument:ident: $Argument:ty)*)
        [$($attribute:tt)*] $Rung:ident [$($generics:tt)*] $T:ty [$([$($bounds:tt)*])?] $value:expr
    ) => {
        $($attribute)*
        impl<Scaled, FromWhole, FromReal, $($generics)*> Ladder<Constructors<$T, Scaled, FromWhole, FromReal>, $Rung>
        $(where $($bounds)*)?
        {
            #[inline(always)]
            #[allow(missing_docs, unused_variables)]
            pub fn make(
                &self,
                $own: &Constructors<$T, Scaled, FromWhole, FromReal>,
                $($argument: $Argument,)*
            ) -> Made<$T, $T> {
                Made::new($value)
            }
        }
    };
}
pub(super) use literal_ladder;

/// Returns its argument. A closure may have an attribute, such as `#[inline(always)]`, only if it is an argument.
#[inline(always)]
pub const fn inlined<F>(closure: F) -> F {
    closure
}

macro_rules! primitives {
    ($($Case:ident: impl[$($generics:tt)*] $T:ty, [$($borrow:tt)*] self -> $Primitive:ty;)*) => {$(
        impl<$($generics)*> Probe<$T, case::$Case> {
            /// Returns the primitive that a literal must fit, so that rustc can check it at compile time. For a type that
            /// holds no primitive this is `f64`, which every literal fits.
            pub const fn primitive($($borrow)* self) -> Type<$Primitive> {
                Type::NEW
            }
        }
    )*};
}
primitives! {
    Primitive: impl[N: Scalar] N, [] self -> N;
    Wrapper: impl[N: Scalar] Wrapping<N>, [&] self -> N;
    Wrapper: impl[N: Scalar] Saturating<N>, [&] self -> N;
    Other: impl[T] T, [&mut] self -> f64;
}

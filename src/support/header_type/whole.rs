//! Making a whole literal. Each way gives that very number or none, but that a float may round it.

use super::Rung;
use super::literal::{Constructors, Whole};
use crate::number::{Integer, Number};
use crate::support::other_types::outcome::Outcome;
use core::marker::PhantomData;
use core::num::{Saturating, Wrapping};

/// A literal that some rung has made. Where none could, a mere marker is asked.
#[diagnostic::on_unimplemented(
    message = "a literal cannot have the type `{T}`",
    label = "this has no conversion from such a number",
    note = "a type needs `From` or `TryFrom` of a primitive, and a generic one may use the `num-traits` feature"
)]
pub trait Makes<T> {
    /// The literal, if the type holds it.
    fn made(self) -> Option<T>;
}

#[diagnostic::do_not_recommend]
impl<T> Makes<T> for super::Made<T, T> {
    #[inline(always)]
    fn made(self) -> Option<T> {
        self.0
    }
}

/// Each row is a rung: its bounds, the type that it suits, and what it makes.
macro_rules! ways {
    ($method:ident($own:ident $(, $argument:ident: $Argument:ty)*);) => {};
    (
        $method:ident($own:ident $(, $argument:ident: $Argument:ty)*);
        $(#[$attribute:meta])* $n:literal [$($generics:tt)*] $T:ty $(where [$($bounds:tt)*])? => $value:expr;
        $($rest:tt)*
    ) => {
        $(#[$attribute])*
        impl<Scaled, FromWhole, FromReal, $($generics)*> Rung<Constructors<$T, Scaled, FromWhole, FromReal>, $n>
        $(where $($bounds)*)?
        {
            /// The literal.
            #[inline(always)]
            #[allow(unused_variables)]
            pub fn $method(
                &self,
                $own: &Constructors<$T, Scaled, FromWhole, FromReal>,
                $($argument: $Argument,)*
            ) -> super::Made<$T, $T> {
                super::Made::new($value)
            }
        }
        ways!($method($own $(, $argument: $Argument)*); $($rest)*);
    };
}

pub(super) use ways;

ways! {
    whole(own, n: Whole);
    0 [T: Number] T => primitive(n);
    1 [N: Integer] Wrapping<N> => primitive(n).map(Wrapping);
    2 [N: Integer] Saturating<N> => primitive(n).map(Saturating);
    3 [T, R: Outcome<T>] T where [Scaled: Fn(i128, u32) -> R] => n.to().and_then(|n| (own.scaled)(n, 0).succeeded());
    4 [T, R: Outcome<T>] T where [FromWhole: Fn(i128) -> R] => n.to().and_then(|n| (own.from_whole)(n).succeeded());
    // The narrowest conversion is the quickest for a type that allocates.
    5 [T: TryFrom<u64> + TryFrom<u128> + TryFrom<i128>] T => match n {
        Whole(false, size) if size <= u64::MAX.into() => by::<u64, T>(n),
        Whole(false, _) => by::<u128, T>(n),
        Whole(true, _) => by::<i128, T>(n),
    };
    6 [T: TryFrom<i128>] T => by::<i128, T>(n);
    7 [T: TryFrom<u128>] T => by::<u128, T>(n);
    8 [T: TryFrom<i64>] T => by::<i64, T>(n);
    9 [T: TryFrom<u64>] T => by::<u64, T>(n);
    10 [T: From<f64>] T => Some(n.double().into());
    #[cfg(feature = "num-traits")]
    11 [T: num_traits::NumCast] T => match n.to::<i128>() {
        Some(n) => T::from(n),
        None => T::from(n.1),
    }
    .filter(|made: &T| made.to_f64().is_none_or(f64::is_finite));
    #[cfg(feature = "num-traits")]
    12 [T: num_traits::FromPrimitive] T => match (n.to(), n.to()) {
        (Some(small), _) => T::from_i64(small),
        (_, Some(large)) => T::from_i128(large),
        _ => T::from_u128(n.1),
    };
    13 [T: From<f32>] T => Some(n.single()).filter(|single| single.is_finite()).map(T::from);
    14 [T: TryFrom<i32>] T => by::<i32, T>(n);
    15 [T: TryFrom<u32>] T => by::<u32, T>(n);
    16 [T: TryFrom<i16>] T => by::<i16, T>(n);
    17 [T: TryFrom<u16>] T => by::<u16, T>(n);
    18 [T: TryFrom<u8>] T => by::<u8, T>(n);
}

impl<T, Scaled, FromWhole, FromReal> Rung<Constructors<T, Scaled, FromWhole, FromReal>, 19> {
    /// Never compiles: it is here so that the error is that of [`Makes`].
    pub fn whole(&self, _: &Constructors<T, Scaled, FromWhole, FromReal>, _: Whole) -> PhantomData<T> {
        PhantomData
    }

    /// The same.
    pub fn decimal<F>(
        &self,
        _: &Constructors<T, Scaled, FromWhole, FromReal>,
        _: &super::Decimal,
        _: F,
    ) -> PhantomData<T> {
        PhantomData
    }
}

#[inline(always)]
fn by<N: TryFrom<i128> + TryFrom<u128>, T: TryFrom<N>>(n: Whole) -> Option<T> {
    T::try_from(n.to()?).ok()
}

#[inline(always)]
fn primitive<T: Number>(n: Whole) -> Option<T> {
    if T::IS_FLOAT {
        return super::decimal::float(n.single(), n.double());
    }
    let bits = n.to::<i128>().unwrap_or(n.1 as i128);
    Some(T::of_whole(bits)).filter(|&made| made.as_whole() == bits && (made < T::NOUGHT) == n.0)
}

//! `floor` and `ceil` of a ratio of primitive integers, whose own methods overflow on the way.
//!
//! ```text
//! rpn!(ceil(x))    probe_for(function::Ceil, &x).receiver(x).ceil()
//! ```

use super::function::function;
use crate::number::Integer;
use crate::support::probe::{Probe, case};
use crate::typed::or_panic;
use core::marker::PhantomData;
use core::ops::Rem;
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::operator::Operator;
use expr_runtime::with_integers;

/// A number that converts to and from a numerator and a denominator of type `N`.
pub trait Ratio<N>: Copy + Ord + Rem<Output = Self> + From<N> + From<(N, N)> + Into<(N, N)> {}

// With one `impl` for each integer, rustc finds `N` by trying them all.
macro_rules! ratios {
    ($($N:ident)*) => {$(
        impl<T: Copy + Ord + Rem<Output = T> + From<$N> + From<($N, $N)> + Into<($N, $N)>> Ratio<$N> for T {}
    )*};
}
with_integers!(ratios);

/// `floor` and `ceil`.
pub trait FloorOrCeil {}

impl FloorOrCeil for function::Floor {}
impl FloorOrCeil for function::Ceil {}

/// A ratio that is rounded as the quotient of its two integers.
#[derive(Clone, Debug)]
pub struct Fraction<T, N>(T, PhantomData<N>);

impl<Function: FloorOrCeil, T: Ratio<N>, N> Probe<(Function, T), case::Ratio<N>> {
    /// Wraps a ratio.
    #[inline]
    pub fn receiver(&self, value: T) -> Fraction<T, N> {
        Fraction(value, PhantomData)
    }
}

impl<Function: FloorOrCeil, T: Ratio<N>, N> Probe<(Function, &T), (case::Reference, case::Ratio<N>)> {
    /// Wraps a copy of a ratio.
    #[inline]
    pub fn receiver(&self, value: &T) -> Fraction<T, N> {
        Fraction(*value, PhantomData)
    }
}

#[allow(missing_docs)]
impl<T: Ratio<N>, N: Integer> Fraction<T, N> {
    #[inline]
    fn rounded(self, division: Operator) -> T {
        let (numerator, denominator): (N, N) = self.0.into();
        let operation = Operation::new(division, [numerator, denominator, denominator]);
        T::from(or_panic(N::apply_inline(operation, Mode::Checked)))
    }

    #[inline]
    pub fn floor(self) -> T {
        self.rounded(Operator::FloorDiv)
    }

    #[inline]
    pub fn ceil(self) -> T {
        self.rounded(Operator::CeilDiv)
    }
}

//! Catching an overflow in a power of literals that stands beside another crate's number.
//!
//! If `amount` is a `U256`, nothing gives a type to the `10` in `amount * 10^digits`. So it is an `i32`, and in a release
//! build the power would wrap unseen. Beside a primitive nothing reads the record, and it costs nothing.
//!
//! ```text
//! let overflow = LiteralOverflow::new();
//! let (base, exponent) = overflow.pow(10, digits);
//! let power = Pow::pow(base, exponent);
//! probe(&amount).check_literals(&overflow);
//! ```

use crate::functions::Pow;
use crate::number::{Number, Scalar};
use crate::support::primitives::modes::Modal;
use crate::support::primitives::operand::with_primitive_operands;
use crate::support::probe::{Probe, case};
use core::cell::Cell;
use expr_runtime::arithmetic::Mode;
use expr_runtime::error::Fault;

/// Records whether an operation on literals has overflowed.
#[derive(Debug, Default)]
pub struct LiteralOverflow(Cell<bool>);

macro_rules! operations {
    ($($operation:ident)*) => {$(
        /// Records whether this operation overflows, and returns its operands.
        #[inline]
        pub fn $operation<T: Modal + Number>(&self, a: T, b: T) -> (T, T) {
            self.record(|| T::$operation(a, b, Mode::Checked));
            (a, b)
        }
    )*};
}

impl LiteralOverflow {
    /// Makes a record of no overflow.
    #[inline]
    pub const fn new() -> Self {
        Self(Cell::new(false))
    }

    operations!(add sub mul);

    /// Records whether this power overflows, and returns its operands.
    #[inline]
    pub fn pow<T: Modal + Number + Pow<N>, N: Number>(&self, base: T, exponent: N) -> (T, N) {
        self.record(|| <T as Modal>::pow(base, exponent, Mode::Checked));
        (base, exponent)
    }

    #[inline]
    fn record<T: Number>(&self, operation: impl FnOnce() -> Result<T, Fault>) {
        if !T::IS_FLOAT && operation().is_err() {
            self.0.set(true);
        }
    }

    #[inline]
    #[track_caller]
    fn assert_none(&self) {
        assert!(
            !self.0.get(),
            "overflow in a formula: its literals are plain Rust integers, so name their type in the header, as in `rpn!(U256: …)`"
        );
    }
}

macro_rules! primitives {
    ($Case:ident: $Operand:ty, [$($borrow:tt)?] self, $deref:tt) => {
        impl<T: Scalar> Probe<$Operand, case::$Case> {
            /// Does nothing. Beside a primitive, literals have its type and overflow as it does.
            #[inline(always)]
            pub const fn check_literals($($borrow)? self, _: &LiteralOverflow) {}
        }
    };
}
with_primitive_operands!(primitives);

impl<T: ?Sized> Probe<T, case::Other> {
    /// Panics if literals have overflowed a type that nobody chose.
    #[inline(always)]
    #[track_caller]
    pub fn check_literals(&mut self, overflow: &LiteralOverflow) {
        overflow.assert_none();
    }
}

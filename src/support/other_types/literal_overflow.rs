//! Powers of literals beside another crate's number.
//!
//! In `amount * 10^digits` nothing gives `10` a type if `amount` is a `U256`, so it is an `i32`, and
//! in a release build the power would wrap unseen. A [`Watch`] notes that. Beside a primitive nobody
//! reads the note, and it costs nothing.

use crate::functions::Pow;
use crate::number::Number;
use crate::support::primitives::modes::Modal;
use core::cell::Cell;
use expr_runtime::arithmetic::Mode;
use expr_runtime::error::Fault;

/// Whether a step on literals has overflowed.
#[derive(Debug, Default)]
pub struct Watch(Cell<bool>);

macro_rules! steps {
    ($($step:ident)*) => {$(
        /// Notes whether this step overflows, and gives its operands back.
        #[inline]
        pub fn $step<T: Modal + Number>(&self, a: T, b: T) -> (T, T) {
            self.note(|| T::$step(a, b, Mode::Checked));
            (a, b)
        }
    )*};
}

impl Watch {
    /// One that has seen nothing.
    #[inline]
    pub const fn new() -> Self {
        Self(Cell::new(false))
    }

    steps!(add sub mul);

    /// The same for a power.
    #[inline]
    pub fn pow<T: Modal + Number + Pow<N>, N: Number>(&self, a: T, n: N) -> (T, N) {
        self.note(|| <T as Modal>::pow(a, n, Mode::Checked));
        (a, n)
    }

    /// Stops a formula whose literals have overflowed a type that nobody chose.
    #[inline]
    #[track_caller]
    pub(in crate::support) fn confirm(&self) {
        assert!(
            !self.0.get(),
            "overflow in a formula: its literals are plain Rust integers, so name their type in the header, as in `rpn!(U256: …)`"
        );
    }

    #[inline]
    fn note<T: Number>(&self, step: impl FnOnce() -> Result<T, Fault>) {
        if !T::IS_FLOAT && step().is_err() {
            self.0.set(true);
        }
    }
}

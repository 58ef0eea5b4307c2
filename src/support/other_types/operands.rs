//! Choosing the receiver and the argument for an operation in a mode.
//!
//! For `rpn!(checked: a - b)`:
//!
//! ```text
//! let operands = (a, b);
//! let (receiver, mut argument) = probe(&operands).ordered_operands(operands);
//! receiver.checked_sub(argument.pass())
//! ```
//!
//! `+` and `*` use `commutative_operands`, and `-a` and `abs(a)` use `single_operand`. Powers and shifts are in `counted`.

use super::argument::Slot;
use super::function::BuiltIn;
use crate::number::Scalar;
use crate::support::probe::{Probe, case};

/// Says that two primitives have one type. It is implemented for the tuple, so that rustc can infer either type from the
/// other: it picks an `impl` only when it knows something of `Self`.
#[diagnostic::on_unimplemented(
    message = "this operand is `{B}`, but the other is `{A}`",
    label = "this is `{B}`",
    note = "a type in the header converts both operands, as in `rpn!(checked i64: …)`"
)]
pub trait Same<A, B> {
    /// Returns the operand as it is.
    fn same(operand: B) -> A;
}

#[diagnostic::do_not_recommend]
impl<A> Same<A, A> for (A, A) {
    #[inline(always)]
    fn same(operand: A) -> A {
        operand
    }
}

impl<A: Scalar, B: Scalar> Probe<(A, B), case::Primitive> {
    /// Wraps two primitives, which must have one type.
    #[inline]
    pub fn commutative_operands(self, (a, b): (A, B)) -> (BuiltIn<A>, BuiltIn<A>)
    where
        (A, B): Same<A, B>,
    {
        (BuiltIn(a), BuiltIn(<(A, B)>::same(b)))
    }
}

impl<A: Scalar, B> Probe<(A, B), case::PrimitiveFirst> {
    /// Swaps the operands, so that `2 * delay` is `delay * 2`. Only the other type has a method for the two.
    #[inline]
    pub fn commutative_operands(&self, (a, b): (A, B)) -> (B, Slot<A>) {
        (b, Slot::new(a))
    }

    /// Wraps a primitive and its second operand, which must have the same type.
    #[inline]
    pub fn ordered_operands(self, (a, b): (A, B)) -> (BuiltIn<A>, BuiltIn<A>)
    where
        (A, B): Same<A, B>,
    {
        (BuiltIn(a), BuiltIn(<(A, B)>::same(b)))
    }
}

impl<A, B> Probe<(A, B), case::Other> {
    /// Leaves the first operand as its own receiver.
    #[inline]
    pub fn commutative_operands(&mut self, (a, b): (A, B)) -> (A, Slot<B>) {
        (a, Slot::new(b))
    }

    /// Leaves the first operand as its own receiver.
    #[inline]
    pub fn ordered_operands(&mut self, (a, b): (A, B)) -> (A, Slot<B>) {
        (a, Slot::new(b))
    }
}

impl<T: Scalar> Probe<T, case::Primitive> {
    /// Wraps a primitive.
    #[inline]
    pub fn single_operand(self, operand: T) -> BuiltIn<T> {
        BuiltIn(operand)
    }
}

impl<T> Probe<T, case::Other> {
    /// Leaves the operand as its own receiver.
    #[inline]
    pub fn single_operand(&mut self, operand: T) -> T {
        operand
    }
}

//! The receiver and the argument of a step in a mode.
//!
//! `a - b` is `match pair(a, b).in_order() { p => p.0.checked_sub(p.1) }`. rustc infers the argument's type from the
//! method that it is given to. The pair lives until the `match` ends, so it can lend that argument.

use crate::number::Scalar;
use crate::support::other_types::argument::{Pass, Slot, slot};
use crate::support::other_types::function::Ours;
use core::cell::Cell;

/// Two operands, whose types choose a method as a [`probe`](crate::support::probe) does. The `Cell` lets `&self` give one away.
#[allow(missing_debug_implementations)]
pub struct Pair<A, B, const CASE: u8>(Slot<A>, Cell<Slot<B>>);

/// Holds two operands for one method call.
#[inline]
pub fn pair<A, B, const CASE: u8>(a: A, b: B) -> Pair<A, B, CASE> {
    Pair(slot(a), Cell::new(slot(b)))
}

/// Two primitives have one type. rustc picks an `impl` only for a known `Self`, so that is the tuple: either operand
/// then gives its type to the other.
#[diagnostic::on_unimplemented(
    message = "this operand is `{B}`, but the other is `{A}`",
    label = "this is `{B}`",
    note = "a type in the header converts both operands, as in `rpn!(checked i64: …)`"
)]
pub trait Same<A, B> {
    /// The operand as it is.
    fn same(operand: B) -> A;
}

#[diagnostic::do_not_recommend]
impl<A> Same<A, A> for (A, A) {
    #[inline(always)]
    fn same(operand: A) -> A {
        operand
    }
}

impl<A: Scalar, B: Scalar> Pair<A, B, 0> {
    /// Two primitives take our steps.
    #[inline]
    pub fn either_way(mut self) -> (Ours<A>, A)
    where
        (A, B): Same<A, B>,
    {
        (Ours(self.0.take()), <(A, B)>::same(self.1.get_mut().take()))
    }
}

impl<A: Scalar, B> Pair<A, B, 1> {
    /// `2 * delay` is `delay * 2`: only the other type has a method for the two.
    #[inline]
    pub fn either_way<'a, Parameter: Pass<'a, A>>(&'a self) -> (B, Parameter) {
        (self.1.replace(Slot::EMPTY).take(), Parameter::share(self.0.borrow()))
    }
}

impl<A: Scalar, B> Pair<A, B, 2> {
    /// A primitive takes our steps.
    #[inline]
    pub fn in_order(mut self) -> (Ours<A>, A)
    where
        (A, B): Same<A, B>,
    {
        (Ours(self.0.take()), <(A, B)>::same(self.1.get_mut().take()))
    }
}

impl<A, B> Pair<A, B, 3> {
    /// Any other value is its own receiver.
    #[inline]
    pub fn in_order<'a, Parameter: Pass<'a, B>>(&'a mut self) -> (A, Parameter) {
        (self.0.take(), Parameter::pass(self.1.get_mut()))
    }

    /// The same.
    #[inline]
    pub fn either_way<'a, Parameter: Pass<'a, B>>(&'a mut self) -> (A, Parameter) {
        self.in_order()
    }
}

//! Handing an operand to a method whose signature only rustc knows.

use super::held::Held;
use super::literal::Scalar;
use super::method::Ours;
use crate::number::Integer;
use core::marker::PhantomData;

/// A parameter that an operand of type `T` can be given to.
#[diagnostic::on_unimplemented(
    message = "this operand is `{T}`, but the method that it is given to takes `{Self}`",
    label = "this is `{T}`",
    note = "a type in the header converts operands and literals, as in `rpn!(checked Decimal: …)`"
)]
pub trait Pass<'a, T, Whose = Theirs> {
    /// Takes the operand, or borrows it.
    fn pass(operand: &'a mut Slot<T, Whose>) -> Self;
}

/// An operand on its way to a method. Ours take it as it is, so that inference flows through.
#[derive(Debug)]
pub struct Slot<T, Whose = Theirs>(Option<T>, PhantomData<Whose>);

/// Marks an operand for another type's method.
#[derive(Debug)]
pub struct Theirs;

/// Marks one for ours.
#[derive(Debug)]
pub struct Direct;

/// An operand for another type's method, which may take a value or a reference.
#[inline]
pub fn slot<T>(operand: T) -> Slot<T> {
    Slot(Some(operand), PhantomData)
}

const ONCE: &str = "generated code passes an operand once";

#[diagnostic::do_not_recommend]
impl<T, Whose> Pass<'_, T, Whose> for T {
    #[inline]
    fn pass(operand: &mut Slot<T, Whose>) -> T {
        let Some(operand) = operand.0.take() else { unreachable!("{ONCE}") };
        operand
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T> Pass<'a, T> for &'a T {
    #[inline]
    fn pass(operand: &'a mut Slot<T>) -> &'a T {
        operand.0.as_ref().expect(ONCE)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Pass<'_, &T> for T {
    #[inline]
    fn pass(operand: &mut Slot<&T>) -> T {
        operand.0.expect(ONCE).clone()
    }
}

/// An operand for a method that is not there. It comes back in a [`Lacking`](super::absent::Lacking).
#[derive(Debug)]
pub struct Kept<T>(pub(super) T);

#[diagnostic::do_not_recommend]
impl<T> Pass<'_, T> for Kept<T> {
    #[inline]
    fn pass(operand: &mut Slot<T>) -> Self {
        Self(T::pass(operand))
    }
}

impl<T> Slot<T, Direct> {
    /// A primitive's exponent or count.
    #[inline]
    pub fn count(self) -> Option<T> {
        self.0
    }

    /// Checks that it can wrap or saturate.
    #[inline]
    pub fn whole(self) -> Self
    where
        T: Integer,
    {
        self
    }
}

impl<T> Slot<T> {
    /// An exponent or a count that is no primitive integer, as the method takes it.
    #[inline]
    pub fn count<'a, Parameter: Pass<'a, T>>(&'a mut self) -> Option<Parameter> {
        Some(Parameter::pass(self))
    }

    /// Whether it can wrap or saturate is for its type to say.
    #[inline]
    pub fn whole(self) -> Self {
        self
    }
}

/// An exponent or a shift's count, for a method that may take any type of integer.
#[derive(Debug)]
pub struct Count<N>(pub(super) N);

impl<N> Count<N> {
    /// The count in the type that the method takes, if that holds it.
    #[inline]
    pub fn count<Parameter: TryFrom<N>>(self) -> Option<Parameter> {
        Parameter::try_from(self.0).ok()
    }
}

impl<A: Scalar, B: Scalar> Held<(A, B), 20> {
    /// Two primitives take our steps.
    #[inline]
    pub fn either_way(self) -> (Ours<A>, Slot<B, Direct>) {
        self.take_ours()
    }
}

impl<A: Scalar, B: Copy> Held<(A, B), 21> {
    /// `2 * delay` is `delay * 2`: only the other type has a method for the two.
    #[inline]
    pub fn either_way(&self) -> (B, Slot<A>) {
        let (a, b) = self.take();
        (b, slot(a))
    }
}

impl<A: Scalar, B> Held<(A, B), 22> {
    /// A primitive takes our steps.
    #[inline]
    pub fn in_order(self) -> (Ours<A>, Slot<B, Direct>) {
        self.take_ours()
    }

    /// The same, for a power or a shift.
    #[inline]
    pub fn counted(self) -> (Ours<A>, Slot<B, Direct>) {
        self.take_ours()
    }
}

impl<A, N: Integer> Held<(A, N), 23> {
    /// Another type's method may want another type of integer.
    #[inline]
    pub fn counted(&self) -> (A, Count<N>) {
        let (a, count) = self.take();
        (a, Count(count))
    }
}

impl<A, B> Held<(A, B), 24> {
    /// Any other value is its own receiver.
    #[inline]
    pub fn in_order(&mut self) -> (A, Slot<B>) {
        let (a, b) = self.take();
        (a, slot(b))
    }

    /// The same.
    #[inline]
    pub fn either_way(&mut self) -> (A, Slot<B>) {
        self.in_order()
    }

    /// The same.
    #[inline]
    pub fn counted(&mut self) -> (A, Slot<B>) {
        self.in_order()
    }
}

impl<A, B, const CASE: u8> Held<(A, B), CASE> {
    #[inline(always)]
    fn take_ours(self) -> (Ours<A>, Slot<B, Direct>) {
        let (a, b) = self.take();
        (Ours(a), Slot(Some(b), PhantomData))
    }
}

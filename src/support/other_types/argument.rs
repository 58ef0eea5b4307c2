//! Handing an operand to a method whose signature only rustc knows.

use crate::number::Integer;
use crate::number::Scalar;
use crate::support::held::Held;
use crate::support::other_types::function::Ours;

/// A parameter that an operand of type `T` can be given to.
#[diagnostic::on_unimplemented(
    message = "this operand is `{T}`, but the method that it is given to takes `{Self}`",
    label = "this is `{T}`",
    note = "a type in the header converts operands and literals, as in `rpn!(checked Decimal: …)`"
)]
pub trait Pass<'a, T> {
    /// Takes the operand, or borrows it.
    fn pass(operand: &'a mut Slot<T>) -> Self;

    /// Copies it, or borrows it.
    fn share(operand: &'a T) -> Self
    where
        T: Copy;
}

/// An operand on its way to a method.
#[derive(Debug)]
pub struct Slot<T>(Option<T>);

/// An operand for another type's method, which may take a value or a reference.
#[inline]
pub fn slot<T>(operand: T) -> Slot<T> {
    Slot(Some(operand))
}

const ONCE: &str = "generated code passes an operand once";

impl<T> Slot<T> {
    pub(in crate::support) const EMPTY: Self = Self(None);

    #[inline(always)]
    pub(in crate::support) fn take(&mut self) -> T {
        let Some(operand) = self.0.take() else { unreachable!("{ONCE}") };
        operand
    }

    #[inline(always)]
    pub(in crate::support) fn borrow(&self) -> &T {
        self.0.as_ref().expect(ONCE)
    }

    /// An exponent or a count that is no primitive integer, as the method takes it.
    #[inline]
    pub fn count<'a, Parameter: Pass<'a, T>>(&'a mut self) -> Option<Parameter> {
        Some(Parameter::pass(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T> Pass<'_, T> for T {
    #[inline]
    fn pass(operand: &mut Slot<T>) -> T {
        operand.take()
    }

    #[inline]
    fn share(operand: &T) -> T
    where
        T: Copy,
    {
        *operand
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T> Pass<'a, T> for &'a T {
    #[inline]
    fn pass(operand: &'a mut Slot<T>) -> &'a T {
        Slot::borrow(operand)
    }

    #[inline]
    fn share(operand: &'a T) -> &'a T {
        operand
    }
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Pass<'_, &T> for T {
    #[inline]
    fn pass(operand: &mut Slot<&T>) -> T {
        operand.take().clone()
    }

    #[inline]
    fn share(operand: &&T) -> T {
        T::clone(operand)
    }
}

/// An operand for a method that is not there. It comes back in a [`Lacking`](crate::support::other_types::fallback::Lacking).
#[derive(Debug)]
pub struct Kept<T>(pub(in crate::support) T);

#[diagnostic::do_not_recommend]
impl<T> Pass<'_, T> for Kept<T> {
    #[inline]
    fn pass(operand: &mut Slot<T>) -> Self {
        Self(operand.take())
    }

    #[inline]
    fn share(operand: &T) -> Self
    where
        T: Copy,
    {
        Self(*operand)
    }
}

/// An exponent or a shift's count, for a method that may take any type of integer.
#[derive(Debug)]
pub struct Count<N>(pub(in crate::support) N);

impl<N> Count<N> {
    /// The count in the type that the method takes, if that holds it.
    #[inline]
    pub fn count<Parameter: TryFrom<N>>(self) -> Option<Parameter> {
        Parameter::try_from(self.0).ok()
    }
}

impl<N> Ours<N> {
    /// Our own methods take a count as it is, so that inference flows through.
    #[inline]
    pub fn count(self) -> Option<N> {
        Some(self.0)
    }
}

impl<A: Scalar, N> Held<(A, N), 22> {
    /// The operands of a power or a shift. A primitive takes our steps.
    #[inline]
    pub fn counted(self) -> (Ours<A>, Ours<N>) {
        let (a, count) = self.take();
        (Ours(a), Ours(count))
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

impl<A, N> Held<(A, N), 24> {
    /// Any other count goes to the method by value or by reference.
    #[inline]
    pub fn counted(&mut self) -> (A, Slot<N>) {
        let (a, count) = self.take();
        (a, slot(count))
    }
}

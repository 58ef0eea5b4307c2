//! Passing an argument to a method whose signature only rustc knows.
//!
//! `Duration::checked_add` takes a value, `BigInt::checked_add` a reference, and `U256::checked_shl` a `usize`. In each
//! call below, rustc infers the return type of `pass` or `count` from the method's parameter.
//!
//! ```text
//! rpn!(checked: a + b)     receiver.checked_add(argument.pass())
//! rpn!(checked: a << n)    receiver.checked_shl(argument.count()?)
//! ```

use super::function::BuiltIn;

/// A parameter type that an operand of type `T` can be passed as.
#[diagnostic::on_unimplemented(
    message = "this operand is `{T}`, but the method that it is given to takes `{Self}`",
    label = "this is `{T}`",
    note = "a type in the header converts operands and literals, as in `rpn!(checked Decimal: …)`"
)]
pub trait Pass<'a, T> {
    /// Takes the operand out of its slot, or borrows it there.
    fn from_slot(operand: &'a mut Slot<T>) -> Self;
}

/// Holds an operand until rustc knows whether the method takes it or borrows it.
#[derive(Debug)]
pub struct Slot<T>(Option<T>);

const PASSED_ONCE: &str = "generated code passes an operand once";

impl<T> Slot<T> {
    /// Puts an operand in a slot.
    #[inline]
    pub fn new(operand: T) -> Self {
        Self(Some(operand))
    }

    /// Returns the operand as the method takes it.
    #[inline]
    pub fn pass<'a, Parameter: Pass<'a, T>>(&'a mut self) -> Parameter {
        Parameter::from_slot(self)
    }

    /// Returns an exponent or a count that is no primitive integer, as the method takes it.
    #[inline]
    pub fn count<'a, Parameter: Pass<'a, T>>(&'a mut self) -> Option<Parameter> {
        Some(Parameter::from_slot(self))
    }

    #[inline(always)]
    fn take(&mut self) -> T {
        self.0.take().expect(PASSED_ONCE)
    }
}

#[diagnostic::do_not_recommend]
impl<T> Pass<'_, T> for T {
    #[inline]
    fn from_slot(operand: &mut Slot<T>) -> T {
        operand.take()
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T> Pass<'a, T> for &'a T {
    #[inline]
    fn from_slot(operand: &'a mut Slot<T>) -> &'a T {
        operand.0.as_ref().expect(PASSED_ONCE)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Pass<'_, &T> for T {
    #[inline]
    fn from_slot(operand: &mut Slot<&T>) -> T {
        operand.take().clone()
    }
}

/// The parameter of a [`Fallback`](super::fallback::Fallback) method, which hands the operand back. It takes any type.
#[derive(Debug)]
pub struct Unused<T>(pub(super) T);

#[diagnostic::do_not_recommend]
impl<T> Pass<'_, T> for Unused<T> {
    #[inline]
    fn from_slot(operand: &mut Slot<T>) -> Self {
        Self(operand.take())
    }
}

/// An exponent or a shift's count, for a method that may take any type of integer.
#[derive(Debug)]
pub struct Count<N>(pub(super) N);

impl<N> Count<N> {
    /// Converts the count to the type that the method takes, if that holds it.
    #[inline]
    pub fn count<Parameter: TryFrom<N>>(self) -> Option<Parameter> {
        Parameter::try_from(self.0).ok()
    }
}

/// A primitive's argument is passed as it is, so that rustc can infer its type from later code.
impl<T> BuiltIn<T> {
    /// Returns the operand.
    #[inline]
    pub fn pass(self) -> T {
        self.0
    }

    /// Returns the exponent or the count.
    #[inline]
    pub fn count(self) -> Option<T> {
        Some(self.0)
    }
}

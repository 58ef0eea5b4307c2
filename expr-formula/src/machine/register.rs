//! What the machine computes with: one row's number, or those of several rows side by side.

use crate::function::Function;
use expr_runtime::error::Fault;
use expr_runtime::number::Number;

/// A value of the machine.
pub(crate) trait Register<T>: Copy {
    /// The same number in every row.
    fn splat(number: T) -> Self;

    /// Applies an operation to every row.
    fn each(operands: [Self; 3], operation: impl Fn([T; 3]) -> Result<T, Fault>) -> Result<Self, Fault>;

    /// Whether it is false as a condition.
    fn is_zero(self) -> bool;

    /// Calls one of the user's functions.
    fn call(function: &Function<T>, arguments: &[Self]) -> Self;
}

impl<T: Number> Register<T> for T {
    #[inline(always)]
    fn splat(number: T) -> T {
        number
    }

    #[inline(always)]
    fn each(operands: [T; 3], operation: impl Fn([T; 3]) -> Result<T, Fault>) -> Result<T, Fault> {
        operation(operands)
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self == T::NOUGHT
    }

    #[inline(always)]
    fn call(function: &Function<T>, arguments: &[T]) -> T {
        function.callable()(arguments)
    }
}

/// How many rows fill half of the vector registers that every x86-64 has.
pub(crate) const ROWS: usize = 16;

/// Several rows. They must all run the same instructions, so their code has no jumps and no calls.
#[derive(Clone, Copy)]
pub(crate) struct Rows<T>(pub(crate) [T; ROWS]);

impl<T: Number> Register<T> for Rows<T> {
    #[inline(always)]
    fn splat(number: T) -> Self {
        Self([number; ROWS])
    }

    #[inline(always)]
    fn each([mut a, b, c]: [Self; 3], operation: impl Fn([T; 3]) -> Result<T, Fault>) -> Result<Self, Fault> {
        for row in 0..ROWS {
            a.0[row] = operation([a.0[row], b.0[row], c.0[row]])?;
        }
        Ok(a)
    }

    fn is_zero(self) -> bool {
        unreachable!("rows side by side never jump")
    }

    fn call(_: &Function<T>, _: &[Self]) -> Self {
        unreachable!("rows side by side never call")
    }
}

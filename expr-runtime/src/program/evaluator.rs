//! How a program is run. It reaches its evaluator only through a pointer, so the linker drops any
//! that no program uses.

use super::parts::{Parts, check_count, check_result};
use crate::MAX_DEPTH;
use crate::arithmetic::Mode;
use crate::error::{ColumnsError, EvalError};
use crate::number::Number;
use crate::token::Token;
use crate::walk::{Failure, Slot, Walk};
use core::panic::RefUnwindSafe;

/// A way to run a program. All give the same results and the same errors.
pub trait Evaluator<T>: Sync + RefUnwindSafe {
    /// See `Program::eval`.
    fn row(&self, parts: &Parts<T>, values: &[T]) -> Result<T, EvalError>;

    /// See `Program::eval_columns`, which has checked the columns' number and lengths.
    fn columns(&self, parts: &Parts<T>, columns: &[&[T]], results: &mut [T]) -> Result<(), ColumnsError>;
}

/// The macro's own straight-line code for a formula of `N` variables.
#[derive(Debug)]
pub struct Compiled<F, const N: usize>(pub F);

impl<T: Number, F, const N: usize> Evaluator<T> for Compiled<F, N>
where
    F: Fn([T; N]) -> Result<T, EvalError> + Sync + RefUnwindSafe,
{
    fn row(&self, _: &Parts<T>, values: &[T]) -> Result<T, EvalError> {
        match to_array(values) {
            Ok(values) => self.0(values),
            Err(error) => Err(error),
        }
    }

    // Compiling a separate loop for each program is slow, and gains nothing without optimisation. So in a debug build
    // programs share one loop, through `dyn`.
    fn columns(&self, _: &Parts<T>, columns: &[&[T]], results: &mut [T]) -> Result<(), ColumnsError> {
        #[cfg(debug_assertions)]
        let code: &dyn Fn([T; N]) -> Result<T, EvalError> = &self.0;
        #[cfg(not(debug_assertions))]
        let code = &self.0;
        each_row(code, columns, results)
    }
}

#[inline]
fn to_array<T: Copy, const N: usize>(values: &[T]) -> Result<[T; N], EvalError> {
    values.try_into().map_err(|_| EvalError::ValueCount { expected: N, found: values.len() })
}

#[inline]
fn each_row<T: Number, const N: usize>(
    code: &(impl Fn([T; N]) -> Result<T, EvalError> + ?Sized),
    columns: &[&[T]],
    results: &mut [T],
) -> Result<(), ColumnsError> {
    // Cut to one length, the columns need no bounds checks, and the loop vectorises.
    let rows: usize = results.len();
    let mut cut: [&[T]; N] = [&[]; N];
    for (index, column) in cut.iter_mut().enumerate() {
        *column = &columns[index][..rows];
    }
    let mut values = [T::NOUGHT; N];
    let mut row: usize = 0;
    while row < rows {
        for index in 0..N {
            values[index] = cut[index][row];
        }
        match code(values) {
            Ok(result) => results[row] = result,
            Err(error) => return Err(ColumnsError::Row { row, error }),
        }
        row += 1;
    }
    Ok(())
}

/// Walks the postfix array.
#[derive(Debug)]
pub struct Walker;

impl<T: Number> Evaluator<T> for Walker {
    fn row(&self, parts: &Parts<T>, values: &[T]) -> Result<T, EvalError> {
        check_count(parts.variables.len(), values.len())?;
        walk(parts, &|variable| values[variable])
    }

    fn columns(&self, parts: &Parts<T>, columns: &[&[T]], results: &mut [T]) -> Result<(), ColumnsError> {
        results.iter_mut().enumerate().try_for_each(|(row, result)| {
            *result =
                walk(parts, &|variable| columns[variable][row]).map_err(|error| ColumnsError::Row { row, error })?;
            Ok(())
        })
    }
}

fn walk<T: Number>(parts: &Parts<T>, read: &dyn Fn(usize) -> T) -> Result<T, EvalError> {
    parts.ranges.iter().try_for_each(|range| range.admit(read(range.variable)))?;
    for condition in parts.conditions {
        if run(parts, condition.tokens, Mode::Plain, read)? == T::NOUGHT {
            return Err(EvalError::OutOfRange { variable: condition.variable });
        }
    }
    check_result(run(parts, parts.tokens, parts.mode, read)?, parts.mode)
}

fn run<T: Number>(
    parts: &Parts<T>,
    tokens: &[Token<T>],
    mode: Mode,
    read: &dyn Fn(usize) -> T,
) -> Result<T, EvalError> {
    let mut stack = [Slot::new(T::NOUGHT); MAX_DEPTH];
    let mut walk = Walk::new(tokens, &[], &mut stack);
    while let Some(token) = walk.peek() {
        match token {
            Token::Variable(variable) => walk.supply(read(variable.into())),
            Token::Call { function, .. } => walk.call(parts.functions[usize::from(function)].call),
            _ => walk.run_next(mode),
        }
    }
    walk.result().map_err(Failure::error)
}

//! How a program is run. It reaches its evaluator only through a pointer, so the linker drops any
//! that no program uses.

use super::parts::{Parts, check_count, check_result};
use crate::MAX_DEPTH;
use crate::arithmetic::Mode;
use crate::error::{ColumnsError, EvalError};
use crate::make_room;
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
        make_room!(walk, |condition| condition != T::NOUGHT);
        match token {
            Token::Variable(variable) => walk.supply(read(variable.into())),
            Token::Call { function, .. } => walk.call(parts.functions[usize::from(function)].call),
            _ => walk.run_next(mode),
        }
    }
    walk.result().map_err(Failure::error)
}

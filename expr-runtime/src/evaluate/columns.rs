//! Evaluation of a block of rows at a time, so that each operator is a loop that vectorises.
//!
//! A block runs both branches of every choice. If any of its steps fails, even in a branch that is
//! not taken, its rows are evaluated again one by one, which finds the real outcome.

use super::Compiled;
use super::loops::{Operand, apply};
use crate::MAX_DEPTH;
use crate::arithmetic::Mode;
use crate::error::ColumnsError;
use crate::number::Number;
use crate::token::Token;
use core::ops::Range;

/// The most rows in a block. A few blocks should stay in the first-level cache.
const BLOCK: usize = 512;

impl<T: Number> Compiled<'_, T> {
    /// See `Program::eval_columns`.
    pub fn eval_columns(&self, columns: &[&[T]], results: &mut [T]) -> Result<(), ColumnsError> {
        if columns.len() != self.inputs {
            return Err(ColumnsError::ColumnCount { expected: self.inputs, found: columns.len() });
        }
        if let Some(column) = columns.iter().position(|column| column.len() != results.len()) {
            return Err(ColumnsError::Length { column, expected: results.len(), found: columns[column].len() });
        }
        // Either way, the blocks on the stack share at most 16 KiB.
        if size_of::<T>() > 8 {
            self.eval_blocks::<1024>(columns, results)
        } else {
            self.eval_blocks::<2048>(columns, results)
        }
    }

    #[inline(never)]
    fn eval_blocks<const BUFFER: usize>(&self, columns: &[&[T]], results: &mut [T]) -> Result<(), ColumnsError> {
        let block = (BUFFER / self.depth / 4 * 4).min(BLOCK);
        let mut buffer = [T::ZERO; BUFFER];
        let mut stack = [Operand::Lane; MAX_DEPTH];
        for (index, results) in results.chunks_mut(block).enumerate() {
            let rows = index * block..index * block + results.len();
            if self.eval_block(columns, rows.clone(), results, &mut buffer, &mut stack).is_none() {
                for (row, result) in rows.zip(results) {
                    let read = |variable: usize| columns[variable][row];
                    let outcome = self.check_ranges(read).and_then(|()| self.eval_admitted(read));
                    *result = outcome.map_err(|error| ColumnsError::Row { row, error })?;
                }
            }
        }
        Ok(())
    }

    /// Fills in a block of results, unless a step fails or calls a function, which must not run
    /// in a branch that is not taken.
    fn eval_block<'c>(
        &self,
        columns: &[&'c [T]],
        rows: Range<usize>,
        results: &mut [T],
        buffer: &mut [T],
        stack: &mut [Operand<'c, T>],
    ) -> Option<()> {
        if !self.ranges.is_empty() {
            rows.clone().try_for_each(|row| self.check_ranges(|variable| columns[variable][row])).ok()?;
        }
        let (length, mut held) = (rows.len(), 0);
        // Integers are checked in the plain mode too, and that one has the quick loops.
        let mode = if self.mode == Mode::Checked && !T::IS_FLOAT { Mode::Plain } else { self.mode };
        for &token in self.tokens {
            let first = held - token.arity();
            stack[first] = match token {
                Token::Number(value) => Operand::Scalar { value, literal: true },
                Token::Constant(value) => Operand::Scalar { value, literal: false },
                Token::Variable(variable) => Operand::Slice(&columns[usize::from(variable)][rows.clone()]),
                Token::Call { .. } => return None,
                Token::Operator(operator) => {
                    // The lane at the bottom of the stack is the results themselves.
                    let (lane, above) = match first {
                        0 => (&mut *results, &mut *buffer),
                        _ => buffer[(first - 1) * length..].split_at_mut(length),
                    };
                    apply(operator, &stack[first..held], lane, above, mode)?
                }
            };
            held = first + 1;
        }
        stack[0].copy_to(results);
        (self.mode != Mode::Checked || results.iter().all(|&result| self.check_result(result).is_ok())).then_some(())
    }
}

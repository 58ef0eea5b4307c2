//! Evaluation of a block of rows at a time, so that each operator is a loop that vectorises.
//!
//! A block runs both branches of every choice. If any of its operations fails, even in a branch that is
//! not taken, its rows are evaluated again one by one, which finds the real outcome.
//!
//! A float formula with no choices or calls takes a quicker path, in `side_by_side`.

mod loops;
mod side_by_side;

use crate::code::Code;
use core::ops::Range;
use expr_runtime::MAX_DEPTH;
use expr_runtime::arithmetic::Mode;
use expr_runtime::error::ColumnsError;
use expr_runtime::number::Number;
use expr_runtime::operator::Operator;
use expr_runtime::program::check_result;
use expr_runtime::token::Token;
use loops::{Operand, apply};

/// The most rows in a block. A few blocks should stay in the first-level cache.
const BLOCK: usize = 512;

impl<T: Number> Code<T> {
    /// Fills in the results, from columns that match them.
    pub(crate) fn eval_columns(&self, columns: &[&[T]], results: &mut [T]) -> Result<(), ColumnsError> {
        if self.can_run_side_by_side() {
            return self.eval_side_by_side(columns, results);
        }
        // A block would hold and compute every arm of a long chain of choices.
        if self.depth > MAX_DEPTH {
            return self.eval_rows(columns, 0, results);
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
        let block = (BUFFER / self.depth / 4 * 4).clamp(1, BLOCK);
        let mut buffer = [T::NOUGHT; BUFFER];
        let mut stack = [Operand::Lane; MAX_DEPTH];
        for (index, results) in results.chunks_mut(block).enumerate() {
            let rows = index * block..index * block + results.len();
            if self.eval_block(columns, rows.clone(), results, &mut buffer, &mut stack).is_none() {
                self.eval_rows(columns, rows.start, results)?;
            }
        }
        Ok(())
    }

    /// Fills in results one by one, from this row on.
    fn eval_rows(&self, columns: &[&[T]], first: usize, results: &mut [T]) -> Result<(), ColumnsError> {
        for (row, result) in (first..).zip(results) {
            *result = self.run(|variable| columns[variable][row]).map_err(|error| ColumnsError::Row { row, error })?;
        }
        Ok(())
    }

    /// Fills in a block of results, or returns `None` if an operation fails or the formula calls a function.
    /// A block runs both branches of a choice, and a call must not run in a branch that is not taken.
    fn eval_block<'c>(
        &self,
        columns: &[&'c [T]],
        rows: Range<usize>,
        results: &mut [T],
        buffer: &mut [T],
        stack: &mut [Operand<'c, T>],
    ) -> Option<()> {
        let length: usize = rows.len();
        let mut held: usize = 0;
        // On integers the plain mode gives the same results as the checked one, and only it has specialised loops.
        let mode = if self.mode == Mode::Checked && !T::IS_FLOAT { Mode::Plain } else { self.mode };
        for &token in &self.tokens {
            let first = held - token.arity();
            stack[first] = match token {
                Token::Number(value) => Operand::Scalar { value, literal: true },
                Token::Constant(value) => Operand::Scalar { value, literal: false },
                Token::Variable(variable) => Operand::Slice(&columns[usize::from(variable)][rows.clone()]),
                // A step's lane is at the far end, as its place on the stack is.
                Token::Let { slot, .. } => {
                    let place = self.depth - 1 - usize::from(slot);
                    stack[place] = move_operand(stack[first], [first, place], results, buffer);
                    Operand::Scalar { value: T::NOUGHT, literal: false }
                }
                Token::Step { slot, .. } => {
                    let place = self.depth - 1 - usize::from(slot);
                    move_operand(stack[place], [place, first], results, buffer)
                }
                Token::Operator(Operator::Then) => move_operand(stack[first + 1], [first + 1, first], results, buffer),
                Token::Operator(operator) => {
                    // The lane at the bottom of the stack is the results themselves.
                    let (lane, above) = match first {
                        0 => (&mut *results, &mut *buffer),
                        _ => buffer[(first - 1) * length..].split_at_mut(length),
                    };
                    apply(operator, &stack[first..held], lane, above, mode)?
                }
                _ => return None,
            };
            held = first + 1;
        }
        stack[0].copy_to(results);
        (self.mode != Mode::Checked || results.iter().all(|&result| check_result(result, self.mode).is_ok()))
            .then_some(())
    }
}

/// Moves an operand from one place on the stack to another. After that it does not count as a literal.
fn move_operand<'c, T: Copy>(
    operand: Operand<'c, T>,
    places: [usize; 2],
    results: &mut [T],
    buffer: &mut [T],
) -> Operand<'c, T> {
    let lane = |place: usize| (place - 1) * results.len()..place * results.len();
    match (operand, places) {
        (Operand::Scalar { value, .. }, _) => return Operand::Scalar { value, literal: false },
        (Operand::Slice(_), _) => {}
        (Operand::Lane, [0, to]) => buffer[lane(to)].copy_from_slice(results),
        (Operand::Lane, [from, 0]) => results.copy_from_slice(&buffer[lane(from)]),
        (Operand::Lane, [from, to]) => buffer.copy_within(lane(from), lane(to).start),
    }
    operand
}

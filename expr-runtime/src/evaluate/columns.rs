//! Evaluation of a block of rows at a time, so that each operator is a loop that vectorises.
//!
//! A block runs both branches of every choice. If any of its steps fails, even in a branch that is
//! not taken, its rows are evaluated again one by one, which finds the real outcome.

use super::Compiled;
use super::machine::known;
use crate::MAX_DEPTH;
use crate::arithmetic::{Literals, Mode, Operation};
use crate::error::{ColumnsError, Fault};
use crate::number::Number;
use crate::operator::Operator;
use crate::token::Token;
use core::ops::Range;

/// The most rows in a block. A few blocks should stay in the first-level cache.
const BLOCK: usize = 512;

/// A block's worth of one operand.
#[derive(Clone, Copy)]
enum Operand<'a, T> {
    /// The same value in every row.
    Scalar { value: T, literal: bool },
    /// Values that are read where they lie.
    Slice(&'a [T]),
    /// Values in the operand's own lane of the buffer.
    Lane,
}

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
                    apply(operator, &stack[first..held], lane, above, self.mode)?
                }
            };
            held = first + 1;
        }
        stack[0].copy_to(results);
        (self.mode != Mode::Checked || results.iter().all(|&result| self.check_result(result).is_ok())).then_some(())
    }
}

impl<T: Copy> Operand<'_, T> {
    fn copy_to(self, lane: &mut [T]) {
        match self {
            Self::Scalar { value, .. } => lane.fill(value),
            Self::Slice(values) => lane.copy_from_slice(values),
            Self::Lane => {}
        }
    }
}

/// Applies one operator to a block. `lane` is the first operand's, and the others' follow in `above`.
fn apply<'c, T: Number>(
    operator: Operator,
    operands: &[Operand<'c, T>],
    lane: &mut [T],
    above: &mut [T],
    mode: Mode,
) -> Option<Operand<'c, T>> {
    let is_literal = |operand: &Operand<T>| matches!(operand, Operand::Scalar { literal: true, .. });
    let literal = operator.keeps_literals() && operands.iter().all(is_literal);
    let literals = Literals::of(literal, operands.last().is_some_and(is_literal));
    let operation = |operands| Operation { operator, operands, literals };

    if operands.iter().all(|operand| matches!(operand, Operand::Scalar { .. })) {
        let mut values = [T::ZERO; 3];
        operands.iter().zip(values.chunks_mut(1)).for_each(|(operand, value)| operand.copy_to(value));
        return Some(Operand::Scalar { value: operation(values).apply(mode).ok()?, literal });
    }
    let succeeded = match *operands {
        [a, b, c] => {
            let (second, third) = above[..2 * lane.len()].split_at_mut(lane.len());
            a.copy_to(lane);
            b.copy_to(second);
            c.copy_to(third);
            let rows = lane.iter_mut().zip(second.iter().zip(third.iter()));
            if operator == Operator::Choose {
                store(rows, |a, (&b, &c)| T::apply_inline(Operation::new(Operator::Choose, [a, b, c]), mode))
            } else {
                store(rows, |a, (&b, &c)| T::apply(operation([a, b, c]), mode))
            }
        }
        [a, Operand::Lane] => binary(operation([T::ZERO; 3]), mode, lane, a, Operand::Slice(&above[..lane.len()])),
        [a, b] => binary(operation([T::ZERO; 3]), mode, lane, a, b),
        _ => binary(operation([T::ZERO; 3]), mode, lane, operands[0], Operand::Scalar { value: T::ZERO, literal }),
    };
    succeeded.then_some(Operand::Lane)
}

/// Chooses the loop for an operator of one or two operands. The common ones get their own.
fn binary<T: Number>(operation: Operation<T>, mode: Mode, lane: &mut [T], a: Operand<T>, b: Operand<T>) -> bool {
    let multiply = |a, b| known(Operator::Mul, a, b, Mode::Plain);
    macro_rules! loops {
        ($($Operator:ident)*) => {
            match (operation.operator, mode, b) {
                $((Operator::$Operator, Mode::Plain, _) => {
                    each(lane, a, b, |a, b| known(Operator::$Operator, a, b, Mode::Plain))
                })*
                (Operator::Power, Mode::Plain, Operand::Scalar { value, literal: true }) if value == T::from_i128(2) => {
                    each(lane, a, b, |a, _| multiply(a, a))
                }
                (Operator::Power, Mode::Plain, Operand::Scalar { value, literal: true }) if value == T::from_i128(3) => {
                    each(lane, a, b, |a, _| multiply(a, multiply(a, a)?))
                }
                _ => each(lane, a, b, |a, b| T::apply(Operation { operands: [a, b, b], ..operation }, mode)),
            }
        };
    }
    loops!(Add Sub Mul Div Neg Abs Min Max Sqrt Exp Ln Sin Cos Eq Ne Lt Le Gt Ge And Or BitAnd BitOr)
}

/// Runs a step on every row, with one loop for each way that its operands can lie.
#[inline(never)]
fn each<T: Number>(lane: &mut [T], a: Operand<T>, b: Operand<T>, step: impl Fn(T, T) -> Result<T, Fault>) -> bool {
    let lane = lane.iter_mut();
    match (a, b) {
        (Operand::Slice(a), Operand::Slice(b)) => store(lane.zip(a.iter().zip(b)), |_, (&a, &b)| step(a, b)),
        (Operand::Slice(a), Operand::Scalar { value: b, .. }) => store(lane.zip(a), |_, &a| step(a, b)),
        (Operand::Scalar { value: a, .. }, Operand::Slice(b)) => store(lane.zip(b), |_, &b| step(a, b)),
        (Operand::Lane, Operand::Slice(b)) => store(lane.zip(b), |a, &b| step(a, b)),
        (Operand::Lane, Operand::Scalar { value: b, .. }) => store(lane.map(|a| (a, b)), step),
        (Operand::Scalar { .. }, Operand::Scalar { .. }) | (_, Operand::Lane) => false,
    }
}

/// Replaces each value by a step's result. It does not stop at a fault, which would keep the loop
/// from vectorising.
#[cfg_attr(not(debug_assertions), inline(always))]
fn store<'a, T: Number, U>(
    rows: impl Iterator<Item = (&'a mut T, U)>,
    step: impl Fn(T, U) -> Result<T, Fault>,
) -> bool {
    let mut succeeded = true;
    for (value, others) in rows {
        let result = step(*value, others);
        succeeded &= result.is_ok();
        *value = result.unwrap_or(T::ZERO);
    }
    succeeded
}

//! The loops that run an operator over a block of rows.

use crate::machine::{apply_known, whole_power};
use expr_runtime::arithmetic::{Literals, Mode, Operation};
use expr_runtime::error::Fault;
use expr_runtime::number::Number;
use expr_runtime::operator::Operator;

/// A block's worth of one operand.
#[derive(Clone, Copy)]
pub(super) enum Operand<'a, T> {
    /// The same value in every row.
    Scalar { value: T, literal: bool },
    /// Values that are read straight from an input column.
    Slice(&'a [T]),
    /// Values in the operand's lane: the part of the buffer that belongs to its place on the stack.
    Lane,
}

impl<T: Copy> Operand<'_, T> {
    pub(super) fn copy_to(self, lane: &mut [T]) {
        match self {
            Self::Scalar { value, .. } => lane.fill(value),
            Self::Slice(values) => lane.copy_from_slice(values),
            Self::Lane => {}
        }
    }
}

/// Applies one operator to a block. `lane` is the first operand's, and the others' follow in `above`.
pub(super) fn apply<'c, T: Number>(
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
        let mut values = [T::NOUGHT; 3];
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
        [a, Operand::Lane] => binary(operation([T::NOUGHT; 3]), mode, lane, a, Operand::Slice(&above[..lane.len()])),
        [a, b] => binary(operation([T::NOUGHT; 3]), mode, lane, a, b),
        _ => binary(operation([T::NOUGHT; 3]), mode, lane, operands[0], Operand::Scalar { value: T::NOUGHT, literal }),
    };
    succeeded.then_some(Operand::Lane)
}

/// Chooses the loop for an operator of one or two operands. The common ones get their own.
fn binary<T: Number>(operation: Operation<T>, mode: Mode, lane: &mut [T], a: Operand<T>, b: Operand<T>) -> bool {
    macro_rules! loops {
        ($($Operator:ident)*) => {
            match (operation.operator, mode, b) {
                $((Operator::$Operator, Mode::Plain, _) => {
                    each(lane, a, b, |a, b| apply_known(Operator::$Operator, a, b, Mode::Plain))
                })*
                (Operator::Power, Mode::Plain, Operand::Scalar { value, literal: true }) if value == T::of_whole(2) => {
                    each(lane, a, b, |a, _| whole_power::<T, 2>(a, Mode::Plain))
                }
                (Operator::Power, Mode::Plain, Operand::Scalar { value, literal: true }) if value == T::of_whole(3) => {
                    each(lane, a, b, |a, _| whole_power::<T, 3>(a, Mode::Plain))
                }
                _ => each(lane, a, b, |a, b| T::apply(Operation { operands: [a, b, b], ..operation }, mode)),
            }
        };
    }
    loops!(Add Sub Mul Div Neg Abs Min Max Sqrt Exp Ln Sin Cos Eq Ne Lt Le Gt Ge And Or BitAnd BitOr)
}

/// Applies an operation to every row, with one loop for each combination of the places that its operands are in.
#[inline(never)]
fn each<T: Number>(lane: &mut [T], a: Operand<T>, b: Operand<T>, compute: impl Fn(T, T) -> Result<T, Fault>) -> bool {
    let lane = lane.iter_mut();
    match (a, b) {
        (Operand::Slice(a), Operand::Slice(b)) => store(lane.zip(a.iter().zip(b)), |_, (&a, &b)| compute(a, b)),
        (Operand::Slice(a), Operand::Scalar { value: b, .. }) => store(lane.zip(a), |_, &a| compute(a, b)),
        (Operand::Scalar { value: a, .. }, Operand::Slice(b)) => store(lane.zip(b), |_, &b| compute(a, b)),
        (Operand::Lane, Operand::Slice(b)) => store(lane.zip(b), |a, &b| compute(a, b)),
        (Operand::Lane, Operand::Scalar { value: b, .. }) => store(lane.map(|a| (a, b)), compute),
        (Operand::Scalar { .. }, Operand::Scalar { .. }) | (_, Operand::Lane) => false,
    }
}

/// Replaces each value by an operation's result. It does not stop at a fault, which would keep the loop
/// from vectorising.
#[cfg_attr(not(debug_assertions), inline(always))]
fn store<'a, T: Number, U>(
    rows: impl Iterator<Item = (&'a mut T, U)>,
    compute: impl Fn(T, U) -> Result<T, Fault>,
) -> bool {
    let mut succeeded = true;
    for (value, others) in rows {
        let result = compute(*value, others);
        succeeded &= result.is_ok();
        *value = result.unwrap_or(T::NOUGHT);
    }
    succeeded
}

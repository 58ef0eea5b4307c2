//! The instruction machine on several rows at once. It is quicker than a block, because its top value stays in vector
//! registers, while a block is loaded and stored for each operator.

use crate::code::Code;
use crate::machine::{self, Opcode, ROWS, Register, Rows};
use expr_runtime::arithmetic::Mode;
use expr_runtime::error::ColumnsError;
use expr_runtime::number::Number;

const DEPTH: usize = 16;

impl<T: Number> Code<T> {
    /// Whether every row runs the same instructions, and none of them can fail.
    pub(super) fn can_run_side_by_side(&self) -> bool {
        let is_straight = |opcode: Opcode| !matches!(opcode, Opcode::Jump | Opcode::JumpUnless | Opcode::Call);
        T::IS_FLOAT
            && self.mode == Mode::Plain
            && self.depth <= DEPTH
            && self.instructions.iter().all(|instruction| is_straight(instruction.opcode))
    }

    #[inline(never)]
    pub(super) fn eval_side_by_side(&self, columns: &[&[T]], results: &mut [T]) -> Result<(), ColumnsError> {
        let mut stack = [Rows::splat(T::NOUGHT); DEPTH];
        let first_left_over: usize = results.len() / ROWS * ROWS;
        for (first, results) in (0..).step_by(ROWS).zip(results.chunks_exact_mut(ROWS)) {
            let read = |variable: usize| {
                Rows(*columns[variable][first..].first_chunk().expect("columns are as long as the results"))
            };
            let found = machine::run(&self.instructions, &[], read, Mode::Plain, &mut stack);
            results.copy_from_slice(&found.map_err(|fault| ColumnsError::Row { row: first, error: fault.error() })?.0);
        }
        self.eval_rows(columns, first_left_over, &mut results[first_left_over..])
    }
}

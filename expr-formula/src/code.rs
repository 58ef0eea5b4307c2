//! A formula in the forms that its evaluators run.

use crate::function::Function;
use crate::machine::{self, Instruction, SHALLOW};
use alloc::vec::Vec;
use expr_runtime::MAX_DEPTH;
use expr_runtime::arithmetic::Mode;
use expr_runtime::error::EvalError;
use expr_runtime::number::Number;
use expr_runtime::program::{check_count, check_result};
use expr_runtime::token::Token;

#[derive(Clone)]
pub(crate) struct Code<T> {
    /// The formula as written, which columns are evaluated from.
    pub(crate) tokens: Vec<Token<T>>,
    /// The formula as instructions for the machine.
    pub(crate) instructions: Vec<Instruction<T>>,
    pub(crate) functions: Vec<Function<T>>,
    pub(crate) mode: Mode,
    /// The number of variables.
    pub(crate) inputs: usize,
    /// The most values that the tokens hold at once.
    pub(crate) depth: usize,
}

impl<T: Number> Code<T> {
    #[inline(always)]
    pub(crate) fn eval(&self, values: &[T]) -> Result<T, EvalError> {
        if self.depth <= SHALLOW && self.mode == Mode::Plain && values.len() == self.inputs {
            Ok(machine::run_shallow(&self.instructions, &self.functions, values)?)
        } else {
            self.eval_any(values)
        }
    }

    #[inline(never)]
    fn eval_any(&self, values: &[T]) -> Result<T, EvalError> {
        check_count(self.inputs, values.len())?;
        self.run(|variable| values[variable])
    }

    /// Runs the machine, with `read` to give each variable's value.
    pub(crate) fn run(&self, read: impl Fn(usize) -> T) -> Result<T, EvalError> {
        let Self { instructions, functions, mode, .. } = self;
        let result = if self.depth <= 4 * SHALLOW {
            machine::run(instructions, functions, read, *mode, &mut [T::NOUGHT; 4 * SHALLOW])?
        } else {
            machine::run(instructions, functions, read, *mode, &mut [T::NOUGHT; MAX_DEPTH])?
        };
        check_result(result, *mode)
    }
}

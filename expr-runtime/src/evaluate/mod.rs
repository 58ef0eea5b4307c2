//! Running a program. All three ways share one arithmetic, and give the same results.
//!
//! | Module | Reads | Used for |
//! |---|---|---|
//! | `machine` | instructions | `eval`, as fast as safe Rust allows |
//! | `walk` | tokens | `const`, lookup tables, proofs, step tables and hand-built programs |
//! | `columns`, with `loops` | tokens | `eval_columns` |

mod columns;
mod loops;
mod machine;
mod walk;

pub use machine::{Instruction, Opcode};
pub use walk::{Failure, Slot, Walk};

use crate::MAX_DEPTH;
use crate::arithmetic::{Mode, Operation};
use crate::error::EvalError;
use crate::number::Number;
use crate::operator::Operator;
use crate::token::Token;

/// The stack size that serves most formulas. Clearing a full stack costs more than running them.
const SHALLOW: usize = 8;

/// Everything that evaluation needs. The compiler fills it in, and vouches for it.
#[derive(Clone, Copy, Debug)]
pub struct Compiled<'a, T> {
    /// The formula as written.
    pub tokens: &'a [Token<T>],
    /// The same formula as instructions, or none for a hand-built program.
    pub code: &'a [Instruction<T>],
    /// What [`Token::Call`] refers to.
    pub functions: &'a [Function<T>],
    /// The ranges of a `where` clause.
    pub ranges: &'a [Range<T>],
    /// What overflow does.
    pub mode: Mode,
    /// The number of variables.
    pub inputs: usize,
    /// The most values that the tokens hold at once.
    pub depth: usize,
}

/// One of the user's functions.
#[derive(Clone, Copy, Debug)]
pub struct Function<T> {
    /// How it is printed.
    pub name: &'static str,
    /// Calls it with a slice of as many arguments as it takes.
    pub call: fn(&[T]) -> T,
}

/// The values that a variable may have.
#[derive(Clone, Copy, Debug)]
pub struct Range<T> {
    /// The variable's position.
    pub variable: usize,
    /// The least value.
    pub low: T,
    /// The greatest value.
    pub high: T,
    /// Whether a float must also be a whole number.
    pub whole: bool,
}

/// Whether a range holds a value, given that value without its fraction. It is a macro because a
/// generic `const fn` cannot compare.
macro_rules! admits {
    ($range:ident, $value:ident, $truncated:expr) => {
        $range.low <= $value && $value <= $range.high && (!$range.whole || $truncated == $value)
    };
}
pub(crate) use admits;

impl<T: Number> Compiled<'_, T> {
    /// See `Program::eval`.
    #[inline(always)]
    pub fn eval(self, values: &[T]) -> Result<T, EvalError> {
        let is_usual = self.depth <= SHALLOW && self.mode == Mode::Plain && self.ranges.is_empty();
        if is_usual && values.len() == self.inputs && !self.code.is_empty() {
            Ok(machine::run_shallow(self.code, self.functions, values)?)
        } else {
            self.eval_any(values)
        }
    }

    #[inline(never)]
    fn eval_any(self, values: &[T]) -> Result<T, EvalError> {
        self.admit(values)?;
        self.eval_admitted(|variable| values[variable])
    }

    /// Checks the number of values and their ranges.
    pub fn admit(&self, values: &[T]) -> Result<(), EvalError> {
        if values.len() != self.inputs {
            return Err(EvalError::ValueCount { expected: self.inputs, found: values.len() });
        }
        self.check_ranges(|variable| values[variable])
    }

    fn check_ranges(&self, read: impl Fn(usize) -> T) -> Result<(), EvalError> {
        self.ranges.iter().try_for_each(|range| {
            let value = read(range.variable);
            let holds = admits!(range, value, T::from_i128(value.to_i128()));
            if holds { Ok(()) } else { Err(EvalError::OutOfRange { variable: range.variable }) }
        })
    }

    fn eval_admitted(&self, read: impl Fn(usize) -> T) -> Result<T, EvalError> {
        let result = if self.code.is_empty() {
            self.walk(&read)?
        } else if self.depth <= 4 * SHALLOW {
            machine::run(self.code, self.functions, read, self.mode, &mut [T::ZERO; 4 * SHALLOW])?
        } else {
            machine::run(self.code, self.functions, read, self.mode, &mut [T::ZERO; MAX_DEPTH])?
        };
        self.check_result(result)
    }

    #[inline(never)]
    fn walk(&self, read: &dyn Fn(usize) -> T) -> Result<T, EvalError> {
        let mut stack = [Slot::new(T::ZERO); MAX_DEPTH];
        let mut walk = Walk::new(self.tokens, &[], &mut stack);
        while let Some(token) = walk.peek() {
            match token {
                Token::Variable(variable) => walk.supply(read(variable.into())),
                _ => walk.step(self.mode),
            }
        }
        walk.result().map_err(Failure::error)
    }

    /// Under `checked` the result is finite, even if it is a variable that no step has touched.
    #[inline]
    pub fn check_result(&self, result: T) -> Result<T, EvalError> {
        if T::IS_FLOAT && self.mode == Mode::Checked {
            T::apply_inline(Operation::new(Operator::Neg, [result; 3]), self.mode)?;
        }
        Ok(result)
    }
}

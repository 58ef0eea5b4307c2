//! Traces of the conversion and the evaluation, recorded from the real algorithms.

use crate::formula::Formula;
use crate::print::Shape;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use expr_compiler::postfix::{Node, Output, Term};
use expr_compiler::value::Literal;
use expr_runtime::error::EvalError;
use expr_runtime::number::Number;
use expr_runtime::program::{Parts, Speller, Spelling, check_count, check_result};
use expr_runtime::token::Token;
use expr_runtime::walk::{Slot, Walk};

/// The state of the conversion to postfix, after one token has been read.
///
/// ```
/// let mut stacks = Vec::new();
/// rpn_expr::Formula::<f64>::builder().parse_with_steps("-(a)", |state| stacks.push(state.stack.join(" ")))?;
/// assert_eq!(stacks, ["neg", "neg (", "neg (", "neg", ""]);
/// # Ok::<(), rpn_expr::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ConversionStep {
    /// The token. It is empty at the end of infix, where the stack is emptied.
    pub token: String,
    /// The operators and brackets that wait, from the bottom up.
    pub stack: Vec<String>,
    /// The postfix so far.
    pub output: Vec<String>,
}

impl ConversionStep {
    pub(crate) fn new(token: &str, stack: Vec<String>, output: &Output) -> Self {
        let word = |node: &Node| match node.term {
            Term::Number(Literal::Int(value)) => value.to_string(),
            Term::Number(Literal::Big(value)) => value.to_string(),
            Term::Number(Literal::Float(value, _)) => Spelling::Number(value).to_string(),
            Term::Name(name) => output.names.list()[usize::from(name)].clone(),
            Term::Let(step) => ["@", &output.steps[usize::from(step)].name].concat(),
            Term::Step(step) => output.steps[usize::from(step)].name.clone(),
            Term::LiteralStep(_) => unreachable!("literal steps are substituted only after reading ends"),
            Term::Operator(operator) => operator.to_string(),
            Term::Call { function, .. } => output.functions.list()[usize::from(function)].clone(),
        };
        Self { token: token.into(), stack, output: output.nodes.iter().map(word).collect() }
    }
}

/// The state of an evaluation, after one token.
///
/// ```
/// let mut stacks = Vec::new();
/// "2 + 3".parse::<rpn_expr::Formula<i32>>()?.eval_with_steps(&[], |state| stacks.push(state.stack))?;
/// assert_eq!(stacks, [vec![2], vec![2, 3], vec![5]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EvalStep<T = f64> {
    /// The token, as postfix writes it.
    pub token: String,
    /// What was done.
    pub action: Action<T>,
    /// The values, from the bottom up.
    pub stack: Vec<T>,
}

/// What an evaluation did with a token.
///
/// ```
/// let mut actions = Vec::new();
/// "2 + 3".parse::<rpn_expr::Formula>()?.eval_with_steps(&[], |state| actions.push(state.action.to_string()))?;
/// assert_eq!(actions, ["push 2", "push 3", "pop 2 and 3, push 5"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Action<T = f64> {
    /// It pushed a number, or a variable's value.
    Push(T),
    /// It replaced operands by their result.
    Apply {
        /// The values that it took, from the bottom up.
        operands: Vec<T>,
        /// The value that it left.
        result: T,
    },
    /// It kept the top value as a step's. The value stays on the stack until a `;` drops it.
    Keep(T),
    /// It passed over the token, which is in a branch that is not taken.
    Skip,
}

impl<T: Number> fmt::Display for Action<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Push(value) => write!(f, "push {}", Spelling::Number(*value)),
            Self::Apply { operands, result } => {
                let operands: Vec<String> = operands.iter().map(|&value| Spelling::Number(value).to_string()).collect();
                write!(f, "pop {}, push {}", operands.join(" and "), Spelling::Number(*result))
            }
            Self::Keep(value) => write!(f, "keep {}", Spelling::Number(*value)),
            Self::Skip => f.write_str("skip"),
        }
    }
}

impl<T: Number> Formula<T> {
    /// Like [`eval`](Self::eval), but traces the evaluation: it reports the state after each token.
    ///
    /// # Errors
    ///
    /// Wherever `eval` fails. The trace up to the token that fails is still reported.
    ///
    /// ```
    /// let mut actions = Vec::new();
    /// let formula: rpn_expr::Formula<i32> = "x ? 6 / x : 0".parse()?;
    /// formula.eval_with_steps(&[0], |state| actions.push(state.action.to_string()))?;
    /// assert_eq!(actions, ["push 0", "skip", "skip", "skip", "push 0", "pop 0 and 0, push 0"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn eval_with_steps(&self, values: &[T], on_token: impl FnMut(EvalStep<T>)) -> Result<T, EvalError> {
        check_count(self.code.inputs, values.len())?;
        check_result(self.with_parts(|parts| self.walk(parts, values, on_token))?, self.code.mode)
    }

    fn walk(&self, parts: &Parts<T>, values: &[T], mut on_token: impl FnMut(EvalStep<T>)) -> Result<T, EvalError> {
        let speller = Speller::new(parts);
        let branches: Vec<Option<Branch>> = self.branches();
        let mut stack = vec![Slot::new(T::NOUGHT); self.code.depth];
        let mut walk = Walk::new(parts.tokens, values, &mut stack);
        // For each place on the stack: its value, unless it stands in for a skipped operand.
        let mut shown: Vec<Option<T>> = Vec::new();
        let mut skip_before = 0;

        for (index, &token) in self.code.tokens.iter().enumerate() {
            if let Some(Branch { position, runs_if, end }) = branches[index]
                && shown[shown.len() - position].is_some_and(|condition| (condition != T::NOUGHT) != runs_if)
            {
                skip_before = end;
            }
            let operands: Vec<T> = shown.drain(shown.len() - token.arity()..).flatten().collect();
            match token {
                // The walk runs a skipped operand and drops its value. A call may have side effects, so it must not run.
                Token::Call { .. } if index < skip_before => walk.supply(T::NOUGHT),
                Token::Call { function, .. } => walk.supply((parts.functions[usize::from(function)].call)(&operands)),
                _ => walk.run_next(parts.mode),
            }
            let Slot { value: result, failure, .. } = walk.stack()[shown.len()];
            if let Some(failure) = failure.filter(|_| index >= skip_before) {
                return Err(failure.error());
            }
            let action = match operands.len() {
                _ if index < skip_before => Action::Skip,
                _ if matches!(token, Token::Let { .. }) => Action::Keep(result),
                0 => Action::Push(result),
                _ => Action::Apply { operands, result },
            };
            shown.push((index >= skip_before).then_some(result));
            let stack = shown.iter().flatten().copied().collect();
            on_token(EvalStep { token: speller.spell(token).to_string(), action, stack });
        }
        Ok(walk.stack()[0].value)
    }

    /// For each token, the operand that starts there and may be skipped.
    fn branches(&self) -> Vec<Option<Branch>> {
        let shape = Shape::new(self);
        let mut branches: Vec<Option<Branch>> = vec![None; self.code.tokens.len()];
        for (index, token) in self.code.tokens.iter().enumerate() {
            let Token::Operator(operator) = token else { continue };
            for (position, last) in shape.operands(index).into_iter().enumerate() {
                if let Some(runs_if) = operator.guard(position) {
                    branches[shape.starts[last]] = Some(Branch { position, runs_if, end: last + 1 });
                }
            }
        }
        branches
    }
}

/// An operand that may be skipped.
#[derive(Clone, Copy)]
struct Branch {
    /// Which operand it is, and so how far under it on the stack its condition lies.
    position: usize,
    /// The value that the condition must have for it to run.
    runs_if: bool,
    /// The position after its last token.
    end: usize,
}

//! What is to be proven, as a list of steps that know their operands.

use super::interval::Interval;
use super::ranges::Input;
use crate::check::Typed;
use crate::value::{NumberType, Value};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// What is to be proven.
pub(super) struct Problem {
    pub(super) number_type: NumberType,
    pub(super) mode: Mode,
    /// The formula, with its literal parts folded.
    pub(super) tokens: Vec<Token<Value>>,
    /// More about each token.
    pub(super) steps: Vec<Step>,
    pub(super) inputs: Vec<Interval>,
    pub(super) result: Option<Interval>,
    /// The type that the result must fit, if it is another.
    pub(super) result_type: Option<NumberType>,
    pub(super) depth: usize,
    /// The work done so far.
    pub(super) spent: Cell<usize>,
}

pub(super) struct Step {
    /// Its node in the formula.
    pub(super) node: usize,
    /// The first step of its subformula.
    pub(super) start: usize,
    /// Its operands. The use of a `let` has that one's value for its operand.
    pub(super) operands: Vec<usize>,
    /// The step that computes its value: itself, unless it only passes on that of a `let`.
    pub(super) origin: usize,
    /// The first step that always has the same value.
    pub(super) number: usize,
    /// The branch that starts here.
    pub(super) branch: Option<Branch>,
}

#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) condition: usize,
    /// What the condition must be for the branch to run.
    pub(super) holds: bool,
    pub(super) last: usize,
}

impl Problem {
    pub(super) fn new(typed: &Typed, inputs: &[Option<Input>], result: Option<Interval>) -> Self {
        let (mut tokens, mut steps, mut stack) = (Vec::new(), Vec::<Step>::new(), Vec::new());
        let (mut numbers, mut values_of_lets) = (BTreeMap::new(), vec![0; typed.steps.len()]);
        for (index, (node, token)) in typed.folded().enumerate() {
            let operands = stack.split_off(stack.len() - token.arity());
            let mut key: Vec<usize> = operands.iter().map(|&operand: &usize| steps[operand].number).collect();
            let identity: (u8, u128) = match token {
                Token::Operator(operator) => {
                    if matches!(operator, Operator::Add | Operator::Mul) {
                        key.sort_unstable();
                    }
                    for (position, &last) in operands.iter().enumerate() {
                        if let Some(holds) = operator.guard(position) {
                            let start = steps[last].start;
                            steps[start].branch = Some(Branch { condition: operands[0], holds, last });
                        }
                    }
                    (0, operator as u128)
                }
                Token::Variable(variable) => (1, variable.into()),
                Token::Number(Value::Float(real)) => (2, real.to_bits().into()),
                Token::Number(whole) => (2, whole.to()),
                _ => (3, index as u128),
            };
            let start = operands.first().map_or(index, |&first| steps[first].start);
            let (operands, origin) = match token {
                Token::Let { step, .. } => {
                    values_of_lets[usize::from(step)] = operands[0];
                    (operands, index)
                }
                Token::Step { step, .. } => {
                    (vec![values_of_lets[usize::from(step)]], steps[values_of_lets[usize::from(step)]].origin)
                }
                Token::Operator(Operator::Then) => (vec![operands[1]], steps[operands[1]].origin),
                _ => (operands, index),
            };
            let number =
                if origin == index { *numbers.entry((identity, key)).or_insert(index) } else { steps[origin].number };
            steps.push(Step { node, start, operands, origin, number, branch: None });
            tokens.push(token);
            stack.push(index);
        }
        let unused = Interval::point(typed.number_type.cast(Value::Int(0)));
        let inputs = inputs.iter().map(|input| input.as_ref().map_or(unused, |input| input.range)).collect();
        let (number_type, mode, depth) = (typed.number_type, typed.mode, typed.depth());
        let result_type = typed.narrowing.filter(|narrowing| narrowing.is_strict()).map(|narrowing| narrowing.to);
        Self { number_type, mode, tokens, steps, inputs, result, result_type, depth, spent: Cell::new(0) }
    }

    /// The steps that these depend on, themselves included, from the last to the first. It stops at
    /// any that `goes_past` refuses.
    pub(super) fn sources(&self, steps: &[usize], goes_past: impl Fn(usize) -> bool) -> impl Iterator<Item = usize> {
        let mut pending: BTreeSet<usize> = steps.iter().copied().collect();
        core::iter::from_fn(move || {
            let step = pending.pop_last()?;
            pending.extend(self.steps[step].operands.iter().filter(|_| goes_past(step)));
            Some(step)
        })
    }

    pub(super) fn spend(&self, steps: usize) {
        self.spent.set(self.spent.get() + steps);
    }
}

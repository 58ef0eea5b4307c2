//! What is to be proven, as a list of steps that know their operands.

use crate::facts::Facts;
use crate::interval::Interval;
use crate::operators::{Rule, row};
use crate::places::without_casts;
use expr_compiler::check::Typed;
use expr_compiler::postfix::Style;
use expr_compiler::span::Span;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::{Literals, Mode};
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;
use std::cell::Cell;
use std::collections::{BTreeMap, BinaryHeap};

/// A formula, after the conditions that it may assume.
pub(crate) struct Problem {
    pub(crate) number_type: NumberType,
    mode: Mode,
    /// The steps, with literal parts folded. A call is a cast.
    pub(crate) tokens: Vec<Token<Value>>,
    /// More about each token.
    pub(crate) nodes: Vec<Node>,
    /// The formula's first step.
    pub(crate) formula_start: usize,
    pub(crate) inputs: Vec<Interval>,
    pub(crate) result: Option<Interval>,
    /// The type that the result must fit, if it is another.
    pub(crate) result_type: Option<NumberType>,
    /// The work done so far.
    pub(crate) work: Cell<usize>,
}

pub(crate) struct Node {
    pub(crate) span: Span,
    /// The first step of its subformula.
    start: usize,
    /// Its operands. The use of a `let` has that one's value for its operand.
    pub(crate) operands: Vec<usize>,
    /// The step that computes its value: itself, unless it only passes on that of a `let`.
    pub(crate) origin: usize,
    /// The first step that always has the same value.
    pub(crate) value_number: usize,
    /// The branch that starts here.
    pub(crate) branch: Option<Branch>,
    /// The type that it casts to.
    pub(crate) cast: Option<NumberType>,
    pub(crate) end: End,
}

/// What a step's value is the end of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Nothing,
    /// A condition of the clause, which holds from here on.
    Fact,
    /// The formula, if it runs.
    Result,
}

#[derive(Clone, Copy)]
pub(crate) struct Branch {
    pub(crate) condition: usize,
    /// What the condition must be for the branch to run.
    pub(crate) holds: bool,
    pub(crate) last: usize,
}

/// What makes two steps' values the same: their kind, and the numbers of their operands.
type ValueNumbers = BTreeMap<((u8, u128), Vec<usize>), usize>;

impl Problem {
    /// A formula with no Rust code, over these ranges.
    pub(crate) fn over(typed: &Typed, inputs: Vec<Interval>) -> Self {
        Self::with(typed, &[], None, inputs)
    }

    /// A formula under the ranges of its facts, and under those conditions that are given.
    pub(crate) fn new(typed: &Typed, conditions: &[Typed], facts: &Facts) -> Self {
        let unused = Interval::point(typed.number_type.cast(Value::Int(0)));
        let inputs = facts.inputs.iter().map(|input| input.as_ref().map_or(unused, |input| input.range));
        Self::with(typed, conditions, Some(facts), inputs.collect())
    }

    fn with(typed: &Typed, conditions: &[Typed], facts: Option<&Facts>, inputs: Vec<Interval>) -> Self {
        let mut problem = Self {
            number_type: typed.number_type,
            mode: typed.mode,
            tokens: Vec::new(),
            nodes: Vec::new(),
            formula_start: 0,
            inputs,
            result: None,
            result_type: typed.narrowing.filter(|narrowing| narrowing.is_strict()).map(|narrowing| narrowing.to),
            work: Cell::new(0),
        };
        let mut numbers = ValueNumbers::new();
        for condition in conditions {
            let last = problem.append(condition, facts, &mut numbers);
            (problem.nodes[last].end, problem.formula_start) = (End::Fact, last + 1);
        }
        let mut ends = vec![problem.append(typed, facts, &mut numbers)];
        while let Some(end) = ends.pop() {
            match problem.tokens[end] {
                Token::Operator(Operator::Choose) => ends.extend(&problem.nodes[end].operands[1..]),
                Token::Operator(Operator::Then) => ends.push(problem.nodes[end].operands[0]),
                _ => problem.nodes[end].end = End::Result,
            }
        }
        problem
    }

    /// Adds a formula's steps, and gives the last.
    fn append(&mut self, typed: &Typed, facts: Option<&Facts>, numbers: &mut ValueNumbers) -> usize {
        let (mut stack, mut values_of_lets) = (Vec::new(), vec![0; typed.steps.len()]);
        for (index, mut token) in typed.folded() {
            let (written, mut operands) = (&typed.nodes()[index], stack.split_off(stack.len() - token.arity()));
            let (mut casts, start) =
                (Vec::new(), operands.first().map_or(self.nodes.len(), |&first: &usize| self.nodes[first].start));
            if let (Some(facts), Style::Opaque) = (facts, written.style) {
                (token, casts) = read_of_place(token, index, typed, facts);
            }
            match token {
                Token::Let { step, .. } => values_of_lets[usize::from(step)] = operands[0],
                Token::Step { step, .. } => operands = vec![values_of_lets[usize::from(step)]],
                Token::Operator(Operator::Then) => operands = vec![operands[1]],
                _ => {}
            }
            if !matches!(token, Token::Call { .. }) {
                self.push(token, written.span, start, operands, numbers);
            }
            for to in casts {
                let last = self.nodes.len();
                self.push(Token::Call { function: 0, arguments: 1 }, written.span, start, vec![last - 1], numbers);
                self.nodes[last].cast = Some(to);
            }
            stack.push(self.nodes.len() - 1);
        }
        self.nodes.len() - 1
    }

    fn push(
        &mut self,
        token: Token<Value>,
        span: Span,
        start: usize,
        operands: Vec<usize>,
        numbers: &mut ValueNumbers,
    ) {
        let (nodes, index) = (&mut self.nodes, self.tokens.len());
        let mut key: Vec<usize> = operands.iter().map(|&operand| nodes[operand].value_number).collect();
        let identity: (u8, u128) = match token {
            Token::Operator(operator) => {
                if matches!(operator, Operator::Add | Operator::Mul) && key[0] > key[1] {
                    key.swap(0, 1);
                }
                for (position, &last) in operands.iter().enumerate() {
                    if let Some(holds) = operator.guard(position) {
                        let start = nodes[last].start;
                        nodes[start].branch = Some(Branch { condition: operands[0], holds, last });
                    }
                }
                (0, operator as u128)
            }
            Token::Variable(variable) => (1, variable.into()),
            Token::Number(Value::Float(real)) => (2, real.to_bits().into()),
            Token::Number(whole) => (2, whole.to()),
            _ => (3, index as u128),
        };
        // A cast that loses nothing passes its value on too.
        let passes_on = matches!(token, Token::Step { .. } | Token::Call { .. } | Token::Operator(Operator::Then));
        let origin = if passes_on { nodes[operands[0]].origin } else { index };
        let value_number =
            if passes_on { nodes[origin].value_number } else { *numbers.entry((identity, key)).or_insert(index) };
        nodes.push(Node { span, start, operands, origin, value_number, branch: None, cast: None, end: End::Nothing });
        self.tokens.push(token);
    }

    /// A node's operator, if it has one that always runs all of its operands.
    pub(crate) fn eager_operator(&self, node: usize) -> Option<Operator> {
        match self.tokens[node] {
            Token::Operator(operator) if row(operator).rule != Rule::ControlFlow => Some(operator),
            _ => None,
        }
    }

    /// How a step treats overflow. That of a condition must not overflow, whatever the header says.
    pub(crate) fn mode_at(&self, node: usize) -> Mode {
        if node < self.formula_start { Mode::Plain } else { self.mode }
    }

    /// Whether an operator's last operand is a literal.
    pub(crate) fn literals_at(&self, node: usize) -> Literals {
        Literals::of(false, node > 0 && matches!(self.tokens[node - 1], Token::Number(_)))
    }

    /// The values that a cast keeps as they are.
    pub(crate) fn lossless_in(&self, to: NumberType) -> Interval {
        match (self.number_type, to) {
            (NumberType::F64, NumberType::F32) => {
                Interval { whole: true, ..Interval::real(-16_777_216.0, 16_777_216.0) }
            }
            (own, NumberType::F32 | NumberType::F64) => Interval::of_type(own),
            (own, _) => Interval { whole: true, ..Interval::within_limits_of(to, own) },
        }
    }

    /// The steps that these depend on, themselves included, from the last to the first. It stops at
    /// any that `goes_past` refuses.
    pub(crate) fn sources(&self, nodes: &[usize], goes_past: impl Fn(usize) -> bool) -> impl Iterator<Item = usize> {
        let mut pending = BinaryHeap::from(nodes.to_vec());
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            while pending.peek() == Some(&node) {
                pending.pop();
            }
            pending.extend(self.nodes[node].operands.iter().filter(|_| goes_past(node)));
            Some(node)
        })
    }

    pub(crate) fn add_work(&self, nodes: usize) {
        self.work.set(self.work.get() + nodes);
    }
}

/// Rust code as the variable or the step that it reads, and the casts after that. A suffix stays a call.
fn read_of_place(token: Token<Value>, written: usize, typed: &Typed, facts: &Facts) -> (Token<Value>, Vec<NumberType>) {
    let (place, casts) = without_casts(match token {
        Token::Variable(name) => &typed.names.list()[usize::from(name)],
        Token::Call { function, .. } => &typed.functions.list()[usize::from(function)],
        _ => return (token, Vec::new()),
    });
    let read = match typed.step_in_scope(&place, written) {
        Some(step) => Token::Step { slot: 0, step },
        None => facts.places.get(&place).map_or(token, |numbers| Token::Variable(numbers[0])),
    };
    (read, casts.into_iter().map(|to| to.on_target(facts.target)).collect())
}

//! What is to be proven: the conditions of the clause and then the formula, as one list of postfix nodes.
//!
//! Each node knows its operands, so a pass needs no stack. Each also has a *value number*, as in a compiler's common
//! subexpression elimination: nodes with the same number always have the same value.

use crate::facts::Facts;
use crate::interval::Interval;
use crate::operators::{Rule, row};
use crate::result::Requirement;
use expr_compiler::check::Typed;
use expr_compiler::place::without_casts;
use expr_compiler::postfix::Style;
use expr_compiler::span::Span;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::{Literals, Mode};
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;
use std::cell::Cell;
use std::collections::{BTreeMap, BinaryHeap};

/// A formula, with the ranges and the conditions that its proof may assume.
pub(crate) struct Problem {
    pub(crate) number_type: NumberType,
    mode: Mode,
    /// What each node is, after constant folding. A `Token::Call` stands for a cast.
    pub(crate) tokens: Vec<Token<Value>>,
    /// How each node relates to the others. It is as long as `tokens`.
    pub(crate) nodes: Vec<Node>,
    /// The formula's first node. Those before it belong to the conditions.
    pub(crate) formula_start: usize,
    /// The range of each variable, as its facts and its type state it.
    stated: Vec<Interval>,
    /// The range of each variable that is searched. The conditions may have narrowed it.
    pub(crate) inputs: Vec<Interval>,
    /// What the result must satisfy, if anything.
    pub(crate) result: Option<Requirement>,
    /// The work done on this problem so far, which the search compares with its budget.
    pub(crate) work: Cell<usize>,
}

/// One element of postfix.
pub(crate) struct Node {
    pub(crate) span: Span,
    /// The first node of its subformula.
    start: usize,
    /// The nodes that give its operands. The use of a step has one operand: the value of that step.
    pub(crate) operands: Vec<usize>,
    /// The node that computes its value. That is itself, unless it is the use of a step, a cast or a `;`.
    pub(crate) origin: usize,
    /// The first node that always has the same value as this one.
    pub(crate) value_number: usize,
    /// The branch that starts at this node.
    pub(crate) branch: Option<Branch>,
    /// The type that it casts to, if it is a cast.
    pub(crate) cast: Option<NumberType>,
    pub(crate) end: End,
}

/// What a node is the last node of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Nothing,
    /// A condition of the clause, which holds from here on.
    Fact,
    /// The formula, or a branch whose value is the formula's result.
    Result,
}

/// An operand of `?:`, `&&` or `||` that runs only for one outcome of a condition.
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    /// The last node of the condition.
    pub(crate) condition: usize,
    /// The outcome for which the branch runs.
    pub(crate) runs_if: bool,
    /// The last node of the branch.
    pub(crate) last: usize,
}

/// Two nodes have the same value if they have the same key.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    /// An operator, and the value numbers of its operands.
    Operation(u8, [usize; 3]),
    Variable(u16),
    /// The bits of a literal.
    Number(u128),
    /// A node that is taken to differ from every other.
    Unique(usize),
}

type ValueNumbers = BTreeMap<Key, usize>;

impl Problem {
    /// The problem of a formula that has no Rust code and no clause, over these ranges.
    pub(crate) fn over(typed: &Typed, inputs: Vec<Interval>) -> Self {
        Self::build(typed, &[], None, inputs)
    }

    /// The problem of a formula under the ranges of its facts, and under the conditions that are given.
    pub(crate) fn new(typed: &Typed, conditions: &[Typed], facts: &Facts) -> Self {
        let unused = Interval::point(typed.number_type.cast(Value::Int(0)));
        let mut inputs = Vec::new();
        for input in &facts.inputs {
            inputs.push(input.as_ref().map_or(unused, |input| input.range));
        }
        Self::build(typed, conditions, Some(facts), inputs)
    }

    fn build(typed: &Typed, conditions: &[Typed], facts: Option<&Facts>, inputs: Vec<Interval>) -> Self {
        let mut problem = Self {
            number_type: typed.number_type,
            mode: typed.mode,
            tokens: Vec::new(),
            nodes: Vec::new(),
            formula_start: 0,
            stated: inputs.clone(),
            inputs,
            result: None,
            work: Cell::new(0),
        };
        let mut numbers = ValueNumbers::new();
        for condition in conditions {
            let last = problem.append(condition, facts, &mut numbers);
            problem.nodes[last].end = End::Fact;
            problem.formula_start = last + 1;
        }
        let mut results = vec![problem.append(typed, facts, &mut numbers)];
        while let Some(result) = results.pop() {
            match problem.tokens[result] {
                Token::Operator(Operator::Choose) => results.extend_from_slice(&problem.nodes[result].operands[1..]),
                Token::Operator(Operator::Then) => results.push(problem.nodes[result].operands[0]),
                _ => problem.nodes[result].end = End::Result,
            }
        }
        problem
    }

    /// Adds the nodes of a formula, and returns the last one.
    fn append(&mut self, typed: &Typed, facts: Option<&Facts>, numbers: &mut ValueNumbers) -> usize {
        let mut stack: Vec<usize> = Vec::new();
        let mut step_values = vec![0; typed.steps.len()];
        for (index, mut token) in typed.folded() {
            let written = &typed.nodes()[index];
            let mut operands = stack.split_off(stack.len() - token.arity());
            let start = operands.first().map_or(self.nodes.len(), |&first: &usize| self.nodes[first].start);
            let mut casts = Vec::new();
            if let (Some(facts), Style::Opaque) = (facts, written.style) {
                (token, casts) = read_of_place(token, index, typed, facts);
            }
            match token {
                Token::Let { step, .. } => step_values[usize::from(step)] = operands[0],
                Token::Step { step, .. } => operands = vec![step_values[usize::from(step)]],
                Token::Operator(Operator::Then) => operands = vec![operands[1]],
                _ => {}
            }
            // The only call that the facts let through is a suffix that consists of casts.
            if !matches!(token, Token::Call { .. }) {
                self.push(token, written.span, start, operands, numbers);
            }
            for to in casts {
                let cast = self.nodes.len();
                self.push(Token::Call { function: 0, arguments: 1 }, written.span, start, vec![cast - 1], numbers);
                self.nodes[cast].cast = Some(to);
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
        let index = self.nodes.len();
        if let Token::Operator(operator) = token {
            for (position, &last) in operands.iter().enumerate() {
                if let Some(runs_if) = operator.guard(position) {
                    let first = self.nodes[last].start;
                    self.nodes[first].branch = Some(Branch { condition: operands[0], runs_if, last });
                }
            }
        }
        // A cast is proven to lose nothing, so it passes its operand's value on too.
        let passes_on = matches!(token, Token::Step { .. } | Token::Call { .. } | Token::Operator(Operator::Then));
        let origin = if passes_on { self.nodes[operands[0]].origin } else { index };
        let value_number = match passes_on {
            true => self.nodes[origin].value_number,
            false => *numbers.entry(self.key(token, &operands)).or_insert(index),
        };
        self.nodes.push(Node {
            span,
            start,
            operands,
            origin,
            value_number,
            branch: None,
            cast: None,
            end: End::Nothing,
        });
        self.tokens.push(token);
    }

    /// The key of the node that is about to be pushed.
    fn key(&self, token: Token<Value>, operands: &[usize]) -> Key {
        match token {
            // A cast shares its operand's value number, but may turn `-0.0` into `0.0`, and `atan2` tells those apart.
            Token::Operator(Operator::Atan2) if self.nodes.iter().any(|node: &Node| node.cast.is_some()) => {
                Key::Unique(self.nodes.len())
            }
            Token::Operator(operator) => {
                let mut numbers = [0; 3];
                for (position, &operand) in operands.iter().enumerate() {
                    numbers[position] = self.nodes[operand].value_number;
                }
                let is_commutative = matches!(operator, Operator::Add | Operator::Mul);
                if is_commutative && numbers[0] > numbers[1] {
                    numbers.swap(0, 1);
                }
                Key::Operation(operator as u8, numbers)
            }
            Token::Variable(variable) => Key::Variable(variable),
            Token::Number(Value::Float(real)) => Key::Number(real.to_bits().into()),
            Token::Number(integer) => Key::Number(integer.to()),
            _ => Key::Unique(self.nodes.len()),
        }
    }

    /// A node's operator, if it has one that always runs all of its operands.
    pub(crate) fn eager_operator(&self, node: usize) -> Option<Operator> {
        match self.tokens[node] {
            Token::Operator(operator) if row(operator).rule != Rule::ControlFlow => Some(operator),
            _ => None,
        }
    }

    /// Whether each value of a point is one that its variable can really have, by its stated range and its type.
    pub(crate) fn admits(&self, point: &[Value]) -> bool {
        point.iter().zip(&self.stated).all(|(&value, range): (&Value, &Interval)| {
            self.number_type.cast(value) == value && range.contains(Interval::point(value))
        })
    }

    /// The variable that a node reads, if it is one.
    pub(crate) fn variable(&self, node: usize) -> Option<usize> {
        if let Token::Variable(variable) = self.tokens[node] { Some(variable.into()) } else { None }
    }

    /// How a node treats overflow. A condition of the clause must not overflow, whatever the header says.
    pub(crate) fn mode_at(&self, node: usize) -> Mode {
        if node < self.formula_start { Mode::Plain } else { self.mode }
    }

    /// Whether an operation's last operand is a literal, which decides how a float's power is computed.
    pub(crate) fn literals_at(&self, node: usize) -> Literals {
        Literals::of(false, node > 0 && matches!(self.tokens[node - 1], Token::Number(_)))
    }

    /// The values that a cast to this type is known to leave unchanged.
    pub(crate) fn lossless_in(&self, to: NumberType) -> Interval {
        match (self.number_type, to) {
            (NumberType::F64, NumberType::F32) => Interval::real(-16_777_216.0, 16_777_216.0).whole_if(true),
            (own, NumberType::F32 | NumberType::F64) => Interval::of_type(own),
            (own, _) => Interval::within_limits_of(to, own).whole_if(true),
        }
    }

    /// The `roots` and the nodes that they depend on, from the last to the first, up to `limit` of them. The search
    /// goes on to a node's operands only if `descends_into` accepts that node.
    pub(crate) fn dependencies(
        &self,
        roots: &[usize],
        limit: usize,
        descends_into: &dyn Fn(usize) -> bool,
    ) -> Vec<usize> {
        let mut pending = BinaryHeap::from(roots.to_vec());
        let mut found = Vec::new();
        while found.len() < limit
            && let Some(node) = pending.pop()
        {
            if found.last() == Some(&node) {
                continue;
            }
            found.push(node);
            if descends_into(node) {
                for &operand in &self.nodes[node].operands {
                    pending.push(operand);
                }
            }
        }
        found
    }

    /// The variables that these nodes depend on and that have more than one value in `inputs`, in order.
    pub(crate) fn free_variables(&self, roots: &[usize], inputs: &[Interval]) -> Vec<usize> {
        let mut is_read = vec![false; inputs.len()];
        for node in self.dependencies(roots, usize::MAX, &|_| true) {
            if let Some(variable) = self.variable(node) {
                is_read[variable] = true;
            }
        }
        (0..inputs.len()).filter(|&variable: &usize| is_read[variable] && !inputs[variable].is_point()).collect()
    }

    pub(crate) fn add_work(&self, work: usize) {
        self.work.set(self.work.get() + work);
    }
}

/// Takes Rust code such as `n as u16` apart into the variable or step that it reads, and the casts that follow. A
/// suffix, as in `(a + b) as u16`, reads nothing and stays a call.
fn read_of_place(token: Token<Value>, node: usize, typed: &Typed, facts: &Facts) -> (Token<Value>, Vec<NumberType>) {
    let (place, mut casts) = without_casts(match token {
        Token::Variable(name) => &typed.names.list()[usize::from(name)],
        Token::Call { function, .. } => &typed.functions.list()[usize::from(function)],
        _ => return (token, Vec::new()),
    });
    let read = match typed.step_in_scope(&place, node) {
        Some(step) => Token::Step { slot: 0, step },
        None => facts.places.get(&place).map_or(token, |numbers: &Vec<u16>| Token::Variable(numbers[0])),
    };
    for to in &mut casts {
        *to = to.on_target(facts.pointer_width);
    }
    (read, casts)
}

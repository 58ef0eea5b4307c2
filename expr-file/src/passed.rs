//! Literals that are passed to a file's function, or returned by one.
//!
//! A literal part is computed in `i128`. A call must give what it would at run time, so a step that
//! takes a passed literal runs in the file's own type and mode. Where that makes a difference, its
//! value is written in its place.

use alloc::vec::Vec;
use expr_compiler::check::{exact_exponent, fold};
use expr_compiler::error::Error;
use expr_compiler::postfix::{Node, Output, Postfix, Rewriter, Style, Term};
use expr_compiler::span::Span;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::{Literals, Mode, Operation};
use expr_runtime::operator::Operator;

/// A formula that is being put together, with the value of each subformula that comes from a passed literal.
pub(super) struct Substitution {
    pub(super) output: Output,
    /// One for each node.
    passed: Vec<Option<Value>>,
    pub(super) number_type: NumberType,
    mode: Mode,
    /// How many nodes have been folded.
    pub(super) work: usize,
}

/// An argument that has been taken out of a [`Substitution`], to be copied back in.
pub(super) struct Argument {
    pub(super) nodes: Vec<Node>,
    value: Option<Value>,
}

impl Substitution {
    pub(super) fn new(output: Output, number_type: NumberType, mode: Mode) -> Self {
        Self { output, passed: Vec::new(), number_type, mode, work: 0 }
    }

    /// Appends a node, whose operands are the last subformulas.
    pub(super) fn push(&mut self, term: Term, span: Span, style: Style) {
        self.output.push(term, span, style);
        self.catch_up();
    }

    /// Takes note of a change that was made to the output directly: one node was added, or some were removed.
    pub(super) fn catch_up(&mut self) {
        let is_added = self.output.nodes.len() > self.passed.len();
        self.passed.resize(self.output.nodes.len(), None);
        if is_added
            && let Term::Operator(operator) = self.last().term
            && (self.last().is_literal || (operator == Operator::BitNot && !self.number_type.is_pointer_sized()))
        {
            let ends: Vec<usize> = self.output.operands(self.passed.len() - 1).collect();
            if ends.iter().any(|&end| self.passed[end].is_some()) {
                self.run(operator, &ends);
            }
        }
    }

    /// The value of the last subformula, if it comes from a passed literal.
    pub(super) fn last_passed(&self) -> Option<Value> {
        self.passed.last().copied().flatten()
    }

    /// Marks the last subformula as a function's argument or result.
    pub(super) fn pass_last(&mut self) {
        let last = self.passed.len() - 1;
        if self.number_type.is_float() || self.passed[last].is_some() {
            return;
        }
        let Some(folded) = self.literal(last).and_then(|part| fold(&part, part.root(), NumberType::I128).ok()) else {
            return;
        };
        self.passed[last] = Some(folded.value);
        if folded.truncated {
            self.replace_last(folded.value);
        }
    }

    pub(super) fn take_argument(&mut self) -> Argument {
        self.pass_last();
        let (start, value) = (self.output.start_of_last(1), self.passed[self.passed.len() - 1]);
        self.passed.truncate(start);
        Argument { nodes: self.output.nodes.split_off(start), value }
    }

    pub(super) fn copy(&mut self, argument: &Argument) -> Result<(), Error> {
        Rewriter::within(&argument.nodes).copy_subformula(argument.nodes.len() - 1, &mut self.output)?;
        self.passed.resize(self.output.nodes.len() - 1, None);
        self.passed.push(argument.value);
        Ok(())
    }

    /// The value of the subformula that ends at a node, if it is made of literals and has one.
    pub(super) fn value(&mut self, end: usize) -> Option<Value> {
        self.passed[end].or_else(|| {
            let part = self.literal(end)?;
            Some(fold(&part, part.root(), self.number_type.domain()).ok()?.value)
        })
    }

    /// Writes a number, or a condition's truth, in place of the last subformula.
    pub(super) fn replace_last(&mut self, value: Value) {
        let (Node { is_condition, span, .. }, start) = (self.last(), self.output.start_of_last(1));
        let passed = self.passed[self.passed.len() - 1].map(|_| value);
        self.output.nodes.truncate(start);
        self.passed.truncate(start);
        self.output.push(
            if is_condition { Term::truth(!value.is_zero()) } else { Term::Number(value.into()) },
            span,
            Style::Plain,
        );
        self.passed.push(passed);
    }

    fn last(&self) -> Node {
        self.output.nodes[self.output.nodes.len() - 1]
    }

    fn literal(&mut self, end: usize) -> Option<Postfix> {
        self.work += Some(self.output.nodes[end]).filter(|node| node.is_literal)?.size();
        self.output.literal_part(end).ok()
    }

    /// Runs the last step, whose operands end at `ends`. One that would fail at run time is left to
    /// be folded as any literal part is.
    fn run(&mut self, operator: Operator, ends: &[usize]) -> Option<()> {
        let (mut operands, mut truncates) = ([Value::Int(0); 3], false);
        for (position, &end) in ends.iter().enumerate() {
            operands[position] = match self.passed[end] {
                Some(value) => value,
                None => {
                    let part = self.literal(end)?;
                    let folded = fold(&part, part.root(), NumberType::I128).ok()?;
                    let is_exponent = operator.is_power() && position == 1;
                    truncates |= folded.truncated;
                    if is_exponent { exact_exponent(&part, part.root(), folded).ok()? } else { folded.value }
                }
            };
        }
        let operation = Operation { operator, operands, literals: Literals::All };
        let widths = self.number_type.widths().iter().filter(|width| operands.iter().all(|&value| width.holds(value)));
        let values: Vec<Value> = widths.filter_map(|width| width.apply(operation, self.mode).ok()).collect();
        let (&value, last) = (values.first()?, self.passed.len() - 1);
        if values.iter().any(|&other| other != value) {
            self.leave_to_target(operator);
            return None;
        }
        if let (Operator::Div, [Value::Int(dividend), Value::Int(divisor), _]) = (operator, operands) {
            truncates |= dividend.wrapping_rem(divisor) != 0;
        }
        self.passed[last] = Some(value);
        if truncates || !self.last().is_literal || NumberType::I128.apply(operation, Mode::Checked) != Ok(value) {
            self.replace_last(value);
        }
        Some(())
    }

    /// Keeps the last step, whose value depends on the width of `usize`, from being folded. A `~`
    /// is never part of a literal, and two of them change nothing.
    fn leave_to_target(&mut self, operator: Operator) {
        let Node { span, style, .. } = self.last();
        self.output.nodes.pop();
        self.passed.pop();
        let later: Vec<Argument> = (1..operator.arity()).map(|_| self.take_argument()).collect();
        (0..2).for_each(|_| self.push(Term::Operator(Operator::BitNot), span, Style::Plain));
        later.iter().rev().for_each(|operand| drop(self.copy(operand)));
        self.push(Term::Operator(operator), span, style);
    }
}

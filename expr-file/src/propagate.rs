//! Constant propagation through the calls of a file's functions.
//!
//! A literal part is computed in `i128`, but a call with literal arguments must give what it would at run time. Under
//! `wrapping u8`, `(200 + 100) / 2` is 150, while `mean(200, 100)` is 22.
//!
//! So a literal that enters or leaves a function is a *typed value*, and an operation on such values is computed in the
//! file's own type and mode. If folding would give the same result, the operation stays as it was written. Otherwise
//! the result is written in its place.

use alloc::vec::Vec;
use expr_compiler::check::{exact_exponent, fold};
use expr_compiler::error::Error;
use expr_compiler::postfix::{Node, Output, Postfix, Rewriter, Style, Term};
use expr_compiler::span::Span;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::{Literals, Mode, Operation};
use expr_runtime::operator::Operator;

/// Writes a formula, and computes each operation on typed values as it is written.
pub(super) struct Writer {
    pub(super) output: Output,
    /// For each node of the output, its typed value if it has one.
    values: Vec<Option<Value>>,
    pub(super) number_type: NumberType,
    mode: Mode,
    /// How many nodes have been copied or folded, which counts towards the file's limit.
    pub(super) work: usize,
}

/// An argument that has been cut out of a [`Writer`]'s output, to be copied back in for each use of its parameter.
pub(super) struct Argument {
    pub(super) nodes: Vec<Node>,
    value: Option<Value>,
}

impl Writer {
    pub(super) fn new(number_type: NumberType, mode: Mode) -> Self {
        Self { output: Output::default(), values: Vec::new(), number_type, mode, work: 0 }
    }

    /// Appends a node, whose operands are the last subformulas.
    pub(super) fn push(&mut self, term: Term, span: Span) {
        self.output.push(term, span, Style::Plain);
        self.catch_up();
    }

    /// Takes note of a change that was made to the output directly: one node was added, or some were removed.
    pub(super) fn catch_up(&mut self) {
        let is_added = self.output.nodes.len() > self.values.len();
        self.values.resize(self.output.nodes.len(), None);
        if is_added
            && let Term::Operator(operator) = self.last().term
            && (self.last().is_literal || (operator == Operator::BitNot && !self.number_type.is_pointer_sized()))
            && self.output.operands(self.values.len() - 1).any(|operand| self.values[operand].is_some())
        {
            self.compute_last(operator);
        }
    }

    /// The typed value of the last subformula, if it has one.
    pub(super) fn last_value(&self) -> Option<Value> {
        self.values.last().copied().flatten()
    }

    /// Makes the last subformula a typed value, if it is literal. Floats need none, as they are folded in their own
    /// type.
    pub(super) fn give_type_to_last(&mut self) {
        let last = self.values.len() - 1;
        if self.number_type.is_float() || self.values[last].is_some() {
            return;
        }
        let Some(part) = self.literal_part(last) else { return };
        let Ok(folded) = fold(&part, part.root(), NumberType::I128) else { return };
        self.values[last] = Some(folded.value);
        if folded.truncated {
            self.replace_last(folded.value);
        }
    }

    /// Cuts the last subformula out.
    pub(super) fn take_argument(&mut self) -> Argument {
        self.give_type_to_last();
        let value = self.last_value();
        let start = self.output.start_of_last(1);
        self.values.truncate(start);
        Argument { nodes: self.output.nodes.split_off(start), value }
    }

    /// Appends a copy of an argument.
    pub(super) fn copy(&mut self, argument: &Argument) -> Result<(), Error> {
        Rewriter::within(&argument.nodes).copy_subformula(argument.nodes.len() - 1, &mut self.output)?;
        self.values.resize(self.output.nodes.len() - 1, None);
        self.values.push(argument.value);
        Ok(())
    }

    /// The value of the subformula that ends at a node, if it is a typed value or a literal part that can be folded.
    pub(super) fn value(&mut self, root: usize) -> Option<Value> {
        self.values[root].or_else(|| {
            let part = self.literal_part(root)?;
            Some(fold(&part, part.root(), self.number_type.domain()).ok()?.value)
        })
    }

    /// Writes a typed value in place of the last subformula: as a number, or for a condition as `true` or `false`.
    pub(super) fn replace_last(&mut self, value: Value) {
        let Node { is_condition, span, .. } = self.last();
        self.remove_last();
        let term = if is_condition { Term::truth(!value.is_zero()) } else { Term::Number(value.into()) };
        self.output.push(term, span, Style::Plain);
        self.values.push(Some(value));
    }

    fn last(&self) -> Node {
        self.output.nodes[self.output.nodes.len() - 1]
    }

    fn remove_last(&mut self) {
        let start = self.output.start_of_last(1);
        self.output.nodes.truncate(start);
        self.values.truncate(start);
    }

    fn literal_part(&mut self, root: usize) -> Option<Postfix> {
        let node = self.output.nodes[root];
        if !node.is_literal {
            return None;
        }
        self.work += node.size();
        self.output.literal_part(root).ok()
    }

    /// Computes the last operation in the file's type. One that would fail at run time is left to be folded, as any
    /// literal part is.
    fn compute_last(&mut self, operator: Operator) {
        let last = self.values.len() - 1;
        let Some((operands, mut truncates)) = self.operand_values(last, operator) else { return };
        let operation = Operation { operator, operands, literals: Literals::All };
        let widths = self.number_type.widths().iter().filter(|width| operands.iter().all(|&value| width.holds(value)));
        let results: Vec<Value> = widths.filter_map(|width| width.apply(operation, self.mode).ok()).collect();
        let Some(&value) = results.first() else { return };
        if results.iter().any(|&other| other != value) {
            return self.leave_to_rustc(operator, operands);
        }
        if let (Operator::Div, [Value::Int(dividend), Value::Int(divisor), _]) = (operator, operands) {
            truncates |= dividend.wrapping_rem(divisor) != 0;
        }
        self.values[last] = Some(value);
        if truncates || !self.last().is_literal || NumberType::I128.apply(operation, Mode::Checked) != Ok(value) {
            self.replace_last(value);
        }
    }

    /// The values of a node's operands, if each has one, and whether a division in them left a remainder.
    fn operand_values(&mut self, node: usize, operator: Operator) -> Option<([Value; 3], bool)> {
        let mut values = [Value::Int(0); 3];
        let mut truncates = false;
        for (position, value) in values.iter_mut().enumerate().take(operator.arity()) {
            let operand = self.output.operand(node, position);
            if let Some(typed) = self.values[operand] {
                *value = typed;
                continue;
            }
            let part = self.literal_part(operand)?;
            let folded = fold(&part, part.root(), NumberType::I128).ok()?;
            truncates |= folded.truncated;
            let is_exponent = operator.is_power() && position == 1;
            *value = if is_exponent { exact_exponent(&part, part.root(), folded).ok()? } else { folded.value };
        }
        Some((values, truncates))
    }

    /// Writes the last operation again so that it is not folded, because its result depends on the width of `usize`.
    /// Its first operand becomes a typed constant, which is not a literal.
    fn leave_to_rustc(&mut self, operator: Operator, operands: [Value; 3]) {
        let Node { span, style, .. } = self.last();
        self.remove_last();
        self.output.push(Term::Number(operands[0].into()), span, Style::TypedConstant);
        for &operand in &operands[1..operator.arity()] {
            self.output.push(Term::Number(operand.into()), span, Style::Plain);
        }
        self.output.push(Term::Operator(operator), span, style);
        self.values.resize(self.output.nodes.len(), None);
    }
}

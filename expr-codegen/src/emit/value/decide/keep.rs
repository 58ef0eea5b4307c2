//! Where a value waits for its user, so that each operand is evaluated once and in order.

use super::{Planner, StackValue};
use crate::emit::value::plan::{Action, Exit, Keep, Kind};
use crate::input::Shape;
use expr_compiler::postfix::{Role, Term};
use expr_runtime::operator::{Operator, Precedence};

/// How many nodes a long formula joins in each `let`. rustc spends far longer on a variable than on a subexpression.
const JOINED: usize = 48;

impl Planner<'_> {
    /// Each operator gets a variable, unless nothing comes after it in its block or operations share their `let`s.
    pub(super) fn choose_keep(&mut self, value: &mut StackValue, operands: &[StackValue]) {
        let index = self.node_of(value);
        let action = self.plan.operations[value.operation].action;
        let is_operator = !operands.is_empty() && !matches!(action, Action::Call | Action::Suffix);
        let ends_block =
            self.formula.parent(index).is_some_and(|(user, position)| match self.formula.nodes()[user].term {
                Term::Operator(user) => user.guard(position).is_some() || user == Operator::Then,
                user => matches!(user, Term::Let(_)),
            });
        let is_last = ends_block || index == self.formula.root() || self.role_of(value) == Role::Argument;
        // Variables are named for their place on the stack, so the next value would shadow those of this one's later operands.
        let would_be_shadowed = value.has_statements && operands.iter().skip(1).any(|operand| operand.has_statements);
        let is_joined = self.is_joining && value.weight < JOINED;
        let needs_variable = (would_be_shadowed || (is_operator && !is_joined)) && !is_last;
        if needs_variable || (self.must_nest(value) && (is_operator || would_be_shadowed)) {
            self.bind(value);
        }
    }

    /// Evaluates a value now, into its variable.
    pub(super) fn bind(&mut self, value: &mut StackValue) {
        if matches!(value.kind, Kind::Literal | Kind::Count(_)) {
            return;
        }
        // A call may give a reference into a temporary, which ends with the `let`.
        if value.kind == Kind::Operand(Shape::Called) && self.role_of(value) == Role::Operand {
            self.load(value);
        }
        let is_scoped = value.has_effects && self.tests(value);
        self.plan.operations[value.operation].keep = if is_scoped { Keep::Scoped } else { Keep::Variable };
        if value.kind.is_operand() {
            value.kind = Kind::Operand(Shape::Local);
        }
        (value.weight, value.has_statements) = (0, true);
    }

    /// Whether a value is, or comes from, a comparison.
    fn tests(&self, value: &StackValue) -> bool {
        let operator = self.formula.nodes()[self.node_of(value)].operator();
        value.kind == Kind::Condition || operator.is_some_and(|found| found.row().precedence == Precedence::Comparison)
    }

    /// Evaluates a value now, unless its code can be repeated as it is.
    pub(super) fn make_repeatable(&mut self, value: &mut StackValue) {
        if value.weight > 0 {
            self.bind(value);
        }
    }

    /// Puts a value's statements in a block with it. Under [`Exit::Nest`] they stay outside, where a failure can skip the rest.
    pub(super) fn enclose(&mut self, value: &mut StackValue) {
        if value.has_statements && !self.must_nest(value) {
            self.plan.operations[value.operation].keep = Keep::Block;
            (value.weight, value.has_statements) = (1, false);
        }
    }

    pub(super) fn must_nest(&self, value: &StackValue) -> bool {
        self.plan.exit == Exit::Nest && value.computes
    }

    /// Binds each operand to a variable if a later one would otherwise run before it, or could change it.
    pub(super) fn keep_in_order(&mut self, operands: &mut [StackValue]) {
        for position in 0..operands.len() {
            let (operand, later) = operands[position..].split_first_mut().expect("the position is in range");
            let is_pending = operand.weight > 0 || (operand.kind.is_operand() && !operand.has_statements);
            let later_runs_first = later.iter().any(|later| later.weight > 0 || later.has_statements);
            let order_matters = operand.has_effects || later.iter().any(|later| later.has_effects);
            if is_pending && later_runs_first && order_matters {
                self.bind(operand);
            }
        }
    }
}

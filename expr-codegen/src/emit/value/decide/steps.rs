//! Steps. Each is one Rust `let`, in a block that ends with the formula that uses them.

use super::{Planner, StackValue};
use crate::emit::value::plan::{Action, Kind};
use crate::input::Shape;

impl Planner<'_> {
    pub(super) fn bind_step(&mut self, node: usize, step: u16, value: &mut StackValue) -> StackValue {
        // A step of an open type gets that from its uses in the formula. If it has none, or Rust code uses it, it needs a default.
        let known = &self.formula.steps[usize::from(step)];
        if value.kind != Kind::Condition && (known.last_use.is_none() || known.is_seen_by_rust) {
            self.give_default_type(value);
        }
        self.steps.insert(step, *value);
        self.push(node, Action::Let(step.into()), Kind::Steps, &[*value])
    }

    pub(super) fn read_step(&mut self, node: usize, step: u16) -> StackValue {
        let StackValue { kind, is_float, divides, .. } = self.steps[&step];
        // A value that may not be `Copy` is borrowed or cloned at each use, as an operand is.
        let is_operand = kind.is_operand() || (kind == Kind::Value && self.is_in_any_type());
        let kind = if is_operand { Kind::Operand(Shape::Local) } else { kind };
        let mut value = StackValue { divides, weight: 0, ..self.push(node, Action::Step(step.into()), kind, &[]) };
        self.prefer_float(&mut value, is_float);
        value
    }

    pub(super) fn sequence(&mut self, node: usize, operands: &mut [StackValue]) -> StackValue {
        if operands[1].kind == Kind::Steps {
            return self.push(node, Action::Chain { may_group: self.is_joining }, Kind::Steps, operands);
        }
        if operands[1].kind == Kind::Literal {
            self.leave_open(&mut operands[1]);
        }
        let StackValue { kind, is_float, divides, .. } = operands[1];
        let kind = if kind.is_operand() { Kind::Operand(Shape::Other) } else { kind };
        let mut value = StackValue { divides, has_statements: false, ..self.push(node, Action::Block, kind, operands) };
        self.prefer_float(&mut value, is_float);
        value
    }
}

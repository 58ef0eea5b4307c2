//! What turns a value into the kind that its user needs.

use super::{Planner, StackValue, untyped};
use crate::emit::value::plan::{Adaptation, Keep, Kind};
use expr_compiler::postfix::Role;
use expr_runtime::arithmetic::Mode;

impl Planner<'_> {
    /// Makes a value a `bool` if it is tested, and otherwise gives it the header's type, if there is one.
    pub(super) fn suit_role(&mut self, value: &mut StackValue) {
        if self.is_in_any_type() {
            return self.suit_role_in_any_type(value);
        }
        let is_taken_as_bits = self.is_taken_as_bits(self.node_of(value));
        if let (Kind::Bits, Some(number_type)) = (value.kind, self.formula.number_type)
            && (self.plan.mode == Mode::Checked || !is_taken_as_bits)
        {
            self.adapt(value, Adaptation::FromBits(number_type));
            self.adapt(value, Adaptation::Finite);
        }
        let adaptation = match (self.role_of(value), value.kind, self.formula.number_type) {
            (Role::Condition, Kind::Condition, _) | (Role::Argument | Role::Receiver, ..) => return,
            (Role::Condition, Kind::Value, Some(number_type)) => Adaptation::TestTyped(number_type),
            (Role::Condition, ..) => {
                self.give_default_type(value);
                Adaptation::Test(untyped::access_beside_number(value.kind))
            }
            (_, Kind::Condition, Some(number_type)) => Adaptation::TruthToNumber(number_type),
            (Role::Result | Role::Operand, Kind::Operand(_), Some(number_type)) if !is_taken_as_bits => {
                Adaptation::Convert(number_type)
            }
            _ => return,
        };
        self.adapt(value, adaptation);
    }

    pub(super) fn adapt(&mut self, value: &mut StackValue, adaptation: Adaptation) {
        let operation = &mut self.plan.operations[value.operation];
        operation.adaptations.push(adaptation);
        value.kind = adaptation.gives(value.kind);
        value.weight += usize::from(operation.keep == Keep::Inline);
    }

    pub(super) fn load(&mut self, value: &mut StackValue) {
        if value.kind.is_operand() {
            self.adapt(value, Adaptation::Load);
        }
    }

    pub(super) fn load_number(&mut self, value: &mut StackValue) {
        if value.kind.is_operand() {
            self.adapt(value, Adaptation::LoadNumber);
        }
    }

    pub(super) fn leave_open(&mut self, value: &mut StackValue) {
        if value.kind.is_open() {
            self.adapt(value, Adaptation::LeaveOpen);
        }
    }

    pub(super) fn give_default_type(&mut self, value: &mut StackValue) {
        if value.kind.is_open() {
            self.adapt(value, Adaptation::DefaultType);
        }
    }

    /// Lets the Rust code that takes a value decide its type, if that is open.
    pub(super) fn give_to_rust(&mut self, value: &mut StackValue) {
        match (value.kind, self.role_of(value)) {
            (Kind::Open, _) | (Kind::Literal, Role::Argument) => self.adapt(value, Adaptation::ExpectedType),
            (Kind::Literal, _) => self.adapt(value, Adaptation::DefaultType),
            _ => {}
        }
    }
}

//! Operations in a header's type that is no primitive. It may not be `Copy`, so operands are borrowed where they can be.

use super::{Planner, StackValue};
use crate::emit::value::can_fail;
use crate::emit::value::plan::{Action, Adaptation, Keep, Kind, Usage};
use crate::input::Shape;
use expr_compiler::check::Purpose;
use expr_compiler::postfix::Role;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};

impl Planner<'_> {
    pub(super) fn is_in_any_type(&self) -> bool {
        self.formula.purpose == Purpose::AnyType
    }

    /// Makes a value a `bool` or the header's type, as its role needs.
    pub(super) fn suit_role_in_any_type(&mut self, value: &mut StackValue) {
        let role = self.role_of(value);
        match (role, value.kind) {
            (Role::Argument | Role::Receiver, _) | (Role::Condition, Kind::Condition) => return,
            (Role::Condition | Role::Exponent | Role::Count, Kind::Operand(_)) => {
                self.adapt(value, Adaptation::ConvertToAnyType(Usage::Count));
            }
            (_, Kind::Operand(_)) => self.adapt(value, Adaptation::ConvertToAnyType(Usage::Own)),
            (_, Kind::Condition) => self.adapt(value, Adaptation::TruthToAnyType),
            _ => {}
        }
        if role == Role::Condition {
            self.adapt(value, Adaptation::TestAnyType);
        }
    }

    pub(super) fn on_any_type(&mut self, node: usize, operator: Operator, operands: &mut [StackValue]) -> Action {
        use Operator::{Add, BitAnd, BitOr, Div, Mul, Rem, Sub, Xor};
        let is_native = (self.plan.mode == Mode::Plain || !can_fail(operator)) && !self.formula.is_rounded(node);
        let can_borrow = matches!(operator, Add | Sub | Mul | Div | Rem | BitAnd | BitOr | Xor) && is_native;
        if (can_borrow || operator.row().family == Family::Logic) && operands.iter().all(|operand| !operand.has_effects)
        {
            operands.iter_mut().for_each(|operand| self.borrow(operand));
        }
        // A conversion takes several statements, which read better in a row than inside another expression.
        if !self.is_joining {
            operands.iter_mut().for_each(|operand: &mut StackValue| self.make_repeatable(operand));
        }
        self.keep_in_order(operands);
        Action::OnAnyType(operator)
    }

    /// Borrows an operand in place of cloning it. That needs a variable or a field, as anything else ends with its statement.
    pub(super) fn borrow(&mut self, value: &mut StackValue) {
        let operation = &mut self.plan.operations[value.operation];
        let is_place = matches!(operation.kind, Kind::Operand(Shape::Local | Shape::Field)) && !value.has_effects;
        if let (true, Keep::Inline, Some(Adaptation::ConvertToAnyType(usage))) =
            (is_place, operation.keep, operation.adaptations.last_mut())
        {
            (*usage, value.kind) = (Usage::Borrow, Kind::Borrowed);
        }
    }
}

//! Operations in a primitive type that the header names.

use super::{Planner, StackValue};
use crate::emit::value::plan::{Action, Adaptation};
use expr_compiler::check::ValueForm;
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};

impl Planner<'_> {
    pub(super) fn typed(&mut self, operator: Operator, number_type: NumberType, operands: &mut [StackValue]) -> Action {
        if self.is_on_float_bits(operator) {
            operands.iter_mut().for_each(|operand| self.adapt(operand, Adaptation::ToBits(number_type)));
            self.keep_in_order(operands);
            return Action::OnBits(operator);
        }
        // Only an exponent or a count can still be unconverted. It must not be evaluated before the first operand.
        if let [first, count] = operands
            && count.kind.is_operand()
        {
            self.make_repeatable(first);
            self.adapt(count, Adaptation::LoadCount(number_type));
            self.bind(count);
        }
        if repeats_operands(self.formula, self.plan.mode) {
            operands.iter_mut().for_each(|operand| self.make_repeatable(operand));
        }
        self.keep_in_order(operands);
        Action::Typed(operator, number_type)
    }

    /// Whether a node's value is given to a bit operator in a formula of floats.
    pub(super) fn is_taken_as_bits(&self, node: usize) -> bool {
        self.formula.user(node).is_some_and(|(user, _)| self.is_on_float_bits(user))
    }

    pub(super) fn is_on_float_bits(&self, operator: Operator) -> bool {
        operator.row().family == Family::Bits && self.formula.number_type.is_some_and(NumberType::is_float)
    }
}

/// Whether the code names each operand again after the operation. A `Program` does so to say why a checked float failed.
fn repeats_operands(formula: &ValueForm, mode: Mode) -> bool {
    formula.is_program() && mode == Mode::Checked && formula.number_type.is_some_and(NumberType::is_float)
}

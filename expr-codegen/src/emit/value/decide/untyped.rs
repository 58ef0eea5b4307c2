//! Operations on operands that keep their Rust types. An open operand takes its type from one that has its own.

use super::{Planner, StackValue};
use crate::emit::value::plan::{Access, Action, Exponent, Kind, Layout};
use crate::emit::value::{can_fail, is_native_bit_operator};
use crate::input::Shape;
use expr_compiler::postfix::Role;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};

impl Planner<'_> {
    pub(super) fn untyped(&mut self, node: usize, operator: Operator, operands: &mut [StackValue]) -> Action {
        let (family, is_plain) = (operator.row().family, self.plan.mode == Mode::Plain);
        if family == Family::Logic {
            return self.comparison(operator, operands);
        }
        // Rust's arithmetic operators take references as they are.
        // `min` of two `NonZero`s is one, and so is their `|`. Other operations work on their integers.
        if (!is_plain && can_fail(operator)) || operator.is_power() || self.formula.is_rounded(node) {
            operands.iter_mut().for_each(|operand| self.load_number(operand));
        }
        let is_native = is_plain && family == Family::Arithmetic;
        if !is_native || operator.is_function() || operator.is_power() {
            operands.iter_mut().for_each(|operand| self.load(operand));
        }
        let action = match operands {
            [base, exponent] if operator.is_power() => self.power(base, exponent),
            _ if operator.is_function() && operator != Operator::Xor => Action::Function(operator),
            _ => self.symbol(operator, operands),
        };
        self.keep_in_order(operands);
        action
    }

    fn symbol(&mut self, operator: Operator, operands: &mut [StackValue]) -> Action {
        let mut numbers = operands.len();
        if let [_, count] = operands
            && self.role_of(count) == Role::Count
        {
            self.give_default_type(count);
            numbers = 1;
        }
        let Some(anchor) = operands[..numbers].iter().position(|operand| !operand.kind.is_open()) else {
            return Action::Open(operator);
        };
        if !self.plan.tries_methods && operator.row().family == Family::Arithmetic {
            return Action::OnPrimitives(operator);
        }
        if let [StackValue { kind: Kind::Value, weight: 1.., .. }, StackValue { kind: Kind::Literal, .. }] = operands
            && (self.plan.layout, self.plan.mode, operator.row().family)
                == (Layout::Uncut, Mode::Plain, Family::Arithmetic)
        {
            return Action::BeforeLiteral(operator);
        }
        // An open operand is computed first, so that its overflow is known before it is used.
        if self.plan.records_overflow
            && let Some(open) = operands.iter_mut().find(|operand| operand.kind == Kind::Open)
        {
            self.make_repeatable(open);
        }
        if is_native_bit_operator(operator, self.plan.mode) || operands.iter().any(|operand| operand.kind.is_open()) {
            self.make_repeatable(&mut operands[anchor]);
        }
        Action::Anchored { operator, anchor }
    }

    fn power(&mut self, base: &mut StackValue, exponent: &mut StackValue) -> Action {
        let kind = match exponent.kind {
            Kind::Literal => Exponent::Literal,
            open if open.is_open() && exponent.divides => Exponent::FromBase,
            _ if exponent.divides => Exponent::OwnQuotient,
            _ => Exponent::Own,
        };
        if matches!(kind, Exponent::Own | Exponent::OwnQuotient) {
            self.give_default_type(exponent);
            if base.kind.is_open() {
                self.make_repeatable(exponent);
            }
        }
        // The code names the exponent first.
        self.make_repeatable(base);
        self.plan.records_overflow |= base.kind.is_open() && kind != Exponent::Literal && self.plan.mode == Mode::Plain;
        Action::Power(kind)
    }

    /// The sides stay in the comparison itself, so that Rust treats them as it would its own.
    fn comparison(&mut self, operator: Operator, operands: &mut [StackValue]) -> Action {
        let [left, right] = operands else { unreachable!("a comparison has two operands") };
        if left.kind.is_open() && right.kind.is_open() {
            self.prefer_float(left, right.is_float);
            self.give_default_type(left);
        }
        let has_effects = left.has_effects || right.has_effects;
        let is_before_code = has_effects && (right.weight > 0 || right.has_statements);
        if left.kind.is_operand() && has_effects && !self.must_nest(right) {
            self.enclose(right);
        } else {
            self.keep_in_order(operands);
        }
        let [left, right] = [operands[0].kind, operands[1].kind];
        let access = |own: Kind, other: Kind, is_before_code: bool| match own {
            _ if other.is_open() => access_beside_number(own),
            Kind::Operand(Shape::Field) if is_before_code => Access::InPlace,
            Kind::Operand(shape) if shape.is_path() || is_before_code => Access::Viewed,
            _ => Access::Direct,
        };
        Action::Compare(operator, [access(left, right, is_before_code), access(right, left, false)])
    }
}

/// How a value is read when it is compared with a number that takes its type.
pub(super) fn access_beside_number(kind: Kind) -> Access {
    match kind {
        Kind::Operand(Shape::Field | Shape::Element) => Access::InPlace,
        _ => Access::Viewed,
    }
}

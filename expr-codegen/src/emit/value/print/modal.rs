//! Operations under `checked`, `wrapping` and `saturating`, as calls of the methods that have those names.

use super::Printer;
use super::method::{own_method, with_fallback};
use super::spelling::{native, std_method};
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, call};
use crate::emit::operand::by_type;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;
use proc_macro2::Ident;

impl Printer<'_> {
    /// An operation that can fail, whose first operand may have any type.
    pub(super) fn in_mode(&self, at: &CodeSpan, operator: Operator, operands: &[Expression]) -> Expression {
        if !self.plan.tries_methods {
            return self.by_trait(at, operator, operands);
        }
        let result = match operands {
            [a, b] if operator.is_power() || matches!(operator, Operator::Shl | Operator::Shr) => {
                self.with_count(at, operator, a, b)
            }
            [a, b] => self.binary(at, operator, a, b),
            _ => self.unary(at, operator, &operands[0]),
        };
        if self.plan.mode == Mode::Checked {
            return self.or_overflow(at, self.as_option(at, result));
        }
        let word = self.mode_word(at);
        result.checked_by(move |result: &Code| code!(word, #word::probe(&#result).check_integer();))
    }

    /// The name `checked_add` or the like, at the operand whose type may lack it.
    pub(super) fn mode_method(&self, operator: Operator, blamed: &CodeSpan) -> Ident {
        blamed.ident(&format!("{:?}_{}", self.plan.mode, std_method(operator)).to_lowercase())
    }

    /// Under `checked`, makes an `Option` of whatever a method returns.
    fn as_option(&self, at: &CodeSpan, result: Expression) -> Expression {
        if self.plan.mode == Mode::Checked { result.passed_to(at, &code!(at, #at::Outcome::succeeded)) } else { result }
    }

    /// A power or a shift.
    fn with_count(&self, at: &CodeSpan, operator: Operator, a: &Expression, b: &Expression) -> Expression {
        let method = self.mode_method(operator, &a.at);
        let count = self.or_overflow(&b.at, call!(b.at, __argument.count()));
        let result = count.passed_to(at, &code!(at, __receiver.#method));
        let prepare = at.ident(if operator.is_power() { "power_operands" } else { "shift_operands" });
        let operands =
            Expression::pair(at, a, b).then("__operands", |both: &Code| call!(at, #at::counts(&#both).#prepare(#both)));
        operands.bind(code!(at, (__receiver, mut __argument)), result)
    }

    fn binary(&self, at: &CodeSpan, operator: Operator, a: &Expression, b: &Expression) -> Expression {
        let method = self.mode_method(operator, &a.at);
        let argument = code!(b.at, __argument.pass());
        let call = code!(at, __receiver.#method(#argument));
        let is_commutative = matches!(operator, Operator::Add | Operator::Mul);
        let order = b.at.ident(if is_commutative { "commutative_operands" } else { "ordered_operands" });
        let operands = by_type(at, Expression::pair(at, a, b), "__operands", &order.into());
        if self.plan.mode == Mode::Checked || !matches!(operator, Operator::Div | Operator::Rem) {
            return operands.bind(code!(at, (__receiver, mut __argument)), Expression::call(at, call));
        }
        // Few types can overflow in a division, so few have these methods, and the plain operator stands in. Its result
        // is given the dividend's type, as the next operation needs a type at once and a literal divisor may leave several.
        let plain = native(at, operator, &[code!(at, __type.of(__left)), code!(at, __right)]).code();
        let plain = code!(at, |(__left, __right)| { let __type = #at::Type::NEW; __type.of(#plain) });
        let result = attempt(at, &call).then("__attempt", |attempt: &Code| {
            let guard = if (self.plan.mode, operator) == (Mode::Saturating, Operator::Div) {
                let [divide, subtract] = ["checked_div", "saturating_sub"].map(|name: &str| own_method(at, name));
                code!(at, saturate(#attempt, #divide, #subtract))
            } else {
                code!(at, avoid_overflow(#attempt))
            };
            call!(at, #at::probe(&#attempt).#guard.or_else((0_u8, 1_u8), #plain))
        });
        operands.bind(code!(at, (mut __receiver, mut __argument)), result)
    }

    /// `-x` or `abs(x)`, with a subtraction for a type that has no such method.
    fn unary(&self, at: &CodeSpan, operator: Operator, a: &Expression) -> Expression {
        let method = self.mode_method(operator, &a.at);
        let subtract = self.mode_method(Operator::Sub, &a.at);
        let difference = self.as_option(at, call!(at, __receiver.#subtract(__argument.pass()))).code();
        let second_choice = a.at.ident(&format!("or_{}", std_method(operator)));
        let second_choice = code!(at, #second_choice(|__receiver, mut __argument| #difference));
        let result = attempt(at, &code!(at, __receiver.#method())).map(|attempt: Expression| {
            let attempt = attempt.code();
            call!(at, #attempt.#second_choice)
        });
        by_type(at, a.clone(), "__operand", &code!(at, single_operand)).bind(code!(at, mut __receiver), result)
    }
}

/// Calls a method that the type may not have. It gives the result, or else the operands for a second choice.
fn attempt(at: &CodeSpan, call: &Code) -> Expression {
    let attempt = by_type(at, with_fallback(at, call), "__attempt", &code!(at, classify));
    by_type(at, attempt, "__attempt", &code!(at, own_receiver))
}

//! What an operation does when it has no value.

use super::Printer;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, call, expression};
use crate::emit::operand::by_type;
use crate::emit::value::plan::Exit;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

impl Printer<'_> {
    /// Leaves the formula with `None`, or a `Program` with an error.
    pub(super) fn leave(&self, at: &CodeSpan, error: &Code) -> Code {
        if self.plan.exit == Exit::Return {
            return code!(at, return #at::Err(#error));
        }
        self.breaks.set(true);
        code!(at, break 'formula #at::None)
    }

    /// The value of an operation that gives an `Option`.
    pub(super) fn or_overflow(&self, at: &CodeSpan, operation: Expression) -> Expression {
        let leave = match self.plan.exit {
            Exit::Panic => at.fail("overflow in a formula"),
            Exit::Return => self.leave(at, &code!(at, #at::EvalError::Overflow)),
            Exit::Break | Exit::Nest => self.leave(at, &Code::Empty),
        };
        operation.unwrap_or(code!(at, #at::Some), leave)
    }

    /// The value of a call that gives a `Result`.
    pub(super) fn or_fault(&self, at: &CodeSpan, call: Code) -> Expression {
        if self.plan.exit == Exit::Return {
            let leave = self.leave(at, &code!(at, __fault.error()));
            return expression!(at, match #call { #at::Ok(__value) => __value, #at::Err(__fault) => #leave });
        }
        if self.plan.mode == Mode::Checked {
            return Expression::call(at, call).unwrap_or(code!(at, #at::Ok), self.leave(at, &Code::Empty));
        }
        if self.formula.number_type.is_some() {
            return call!(at, #at::or_panic(#call));
        }
        let word = self.mode_word(at);
        Expression::call(&word, call).then("__value", |result: &Code| call!(word, #word::integer_or_panic(#result)))
    }

    /// The header's word for its mode. Every operation blames a float on that one word, so rustc reports it once.
    pub(super) fn mode_word(&self, at: &CodeSpan) -> CodeSpan {
        self.context.code_span(self.context.header.mode.map_or(at.span, |(_, span)| span))
    }

    /// A value that, under `checked`, must be finite if it is a float.
    pub(super) fn finite(&self, at: &CodeSpan, value: Expression) -> Expression {
        self.finite_result(at, value, Operator::Add, &[])
    }

    /// The result of an operation, which under `checked` must be finite if it is a float. A `Program` says why it is not,
    /// and for that it repeats the operands.
    pub(super) fn finite_result(
        &self,
        at: &CodeSpan,
        result: Expression,
        operator: Operator,
        operands: &[Code],
    ) -> Expression {
        let number_type = match self.formula.number_type {
            _ if self.plan.mode != Mode::Checked => return result,
            None => return self.or_overflow(at, by_type(at, result, "__value", &code!(at, finite))),
            Some(integer) if !integer.is_float() => return result,
            Some(float) => float,
        };
        let at = at.clone();
        if self.plan.exit != Exit::Return {
            let leave = self.leave(&at, &Code::Empty);
            return result.checked_by(move |value: &Code| code!(at, if !#value.is_finite() { #leave }));
        }
        // The result's own variable may have an operand's name, so it is bound only after the check.
        result.then("__value", |value: &Code| {
            let (name, operator) = (at.primitive(number_type.name()), at.variant(operator));
            let first = operands.first().unwrap_or(value);
            let second = operands.get(1).unwrap_or(first);
            let fault = code!(at, #at::Arithmetic::<#name>::fault(#at::Operator::#operator, #first, #second, #value));
            let leave = self.leave(&at, &code!(at, #fault.error()));
            expression!(at, if #value.is_finite() { #value } else { #leave })
        })
    }
}

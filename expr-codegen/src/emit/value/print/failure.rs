//! What a step does when it has no value.

use super::Printer;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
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

    /// The value of a step that gives an `Option`.
    pub(super) fn or_overflow(&self, at: &CodeSpan, step: &Code) -> Code {
        let leave = match self.plan.exit {
            Exit::Panic => code!(at, #at::fail("overflow in a formula")),
            _ => self.leave(at, &code!(at, #at::EvalError::Overflow)),
        };
        code!(at, match #step { #at::Some(__value) => __value, _ => #leave })
    }

    /// The value of a step that gives a `Result`.
    pub(super) fn unwrap(&self, at: &CodeSpan, step: &Code) -> Code {
        match self.plan.mode {
            mode if mode == Mode::Checked || self.plan.exit == Exit::Return => {
                let leave = self.leave(at, &code!(at, __fault.error()));
                code!(at, match #step { #at::Ok(__value) => __value, #at::Err(__fault) => #leave })
            }
            _ if self.formula.number_type.is_some() => code!(at, #at::or_panic(#step)),
            _ => {
                let word = self.mode_word(at);
                code!(word, match #step { __step => #word::integer_or_panic(__step) })
            }
        }
    }

    /// The header's mode. Every step blames a float on that one word, and rustc reports it once.
    pub(super) fn mode_word(&self, at: &CodeSpan) -> CodeSpan {
        self.context.code_span(self.context.header.mode.map_or(at.span, |(_, span)| span))
    }

    /// A value that, under `checked`, must be finite if it is a float.
    pub(super) fn finite(&self, at: &CodeSpan, value: &Code) -> Code {
        self.finite_step(at, value, Operator::Add, &[code!(at, __value)])
    }

    /// The same for the value of a step, whose operands say why it is not.
    pub(super) fn finite_step(&self, at: &CodeSpan, value: &Code, operator: Operator, operands: &[Code]) -> Code {
        match self.formula.number_type {
            _ if self.plan.mode != Mode::Checked => value.clone(),
            Some(number_type) if number_type.is_float() => {
                let (name, operator) = (at.primitive(number_type.name()), at.variant(operator));
                let (first, second) = (&operands[0], operands.get(1).unwrap_or(&operands[0]));
                let fault =
                    code!(at, #at::Arithmetic::<#name>::fault(#at::Operator::#operator, #first, #second, __value));
                let leave = self.leave(at, &code!(at, #fault.error()));
                code!(at, match #value { __value if __value.is_finite() => __value, __value => #leave })
            }
            Some(_) => value.clone(),
            None => self.or_overflow(at, &at.by_type(&value.clone(), &code!(at, finite), &Code::Empty)),
        }
    }
}

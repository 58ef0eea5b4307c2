//! Functions as method calls, so that a type without our trait can answer with its own method.

use super::Printer;
use super::fragment::Fragment;
use super::spelling::std_method;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

/// An operand's code, and the place to blame if its type lacks a method.
pub(super) struct Argument<'a> {
    pub at: &'a CodeSpan,
    pub code: Code,
}

/// Operands, with the code that each has been given.
pub(super) fn arguments(operands: &[Fragment], codes: Vec<Code>) -> Vec<Argument<'_>> {
    operands.iter().zip(codes).map(|(operand, code)| Argument { at: &operand.at, code }).collect()
}

impl Printer<'_> {
    /// A function whose first argument may have any type.
    pub(super) fn method_call(&self, at: &CodeSpan, operator: Operator, arguments: &[Argument]) -> Code {
        if !matches!(operator, Operator::Sign | Operator::Round) {
            return self.unmended(at, operator, arguments);
        }
        let (value, built_in) = (&arguments[0].code, at.variant(operator));
        let argument = Argument { at: arguments[0].at, code: code!(arguments[0].at, __a) };
        let step = self.unmended(at, operator, std::slice::from_ref(&argument));
        let mended = match operator {
            Operator::Sign => code!(at, __correction.correct_sign(#step)),
            // The closure makes the same call, so that a type which cannot round gives one error.
            _ => {
                let (receiver, method) = (self.receiver(at, operator, &argument.code), argument.at.ident("round"));
                code!(at, __correction.correct_rounding(#step, |__a| #receiver.#method()))
            }
        };
        code!(at, match #value {
            __a => { let __correction = #at::probe_for(#at::function::#built_in, &__a).correction(&__a); #mended }
        })
    }

    fn unmended(&self, at: &CodeSpan, operator: Operator, arguments: &[Argument]) -> Code {
        let (Argument { at: blamed, code: first }, rest) =
            (&arguments[0], arguments[1..].iter().map(|other| &other.code));
        let (method, receiver) = (blamed.ident(&std_method(operator)), self.receiver(at, operator, first));
        if self.plan.mode != Mode::Checked || arguments.len() > 1 {
            return self.finite(at, &code!(at, #receiver.#method(#(#rest),*)));
        }
        let checked = blamed.ident(&format!("checked_{method}"));
        let attempt =
            at.by_type(&attempt(at, &code!(at, { __a }.#checked())), &code!(at, result_or_receiver), &Code::Empty);
        self.finite(at, &code!(at, match #receiver { __a => #attempt.#method() }))
    }

    /// What a function's method is called on.
    fn receiver(&self, at: &CodeSpan, operator: Operator, first: &Code) -> Code {
        if matches!(operator, Operator::Min | Operator::Max | Operator::Clamp) {
            let is_checked = self.plan.mode == Mode::Checked;
            return code!(at, (match #first { __a => #at::probe_for(#at::function::Order::<#is_checked>, &__a).comparer(__a) }));
        }
        let built_in = at.variant(operator);
        code!(at, (match #first { __a => #at::probe_for(#at::function::#built_in, &__a).receiver(__a) }))
    }
}

/// A power by our trait, or else by the type's own `powi` or `powf`.
pub(super) fn own_power(at: &CodeSpan, operands: &[Argument], is_literal: bool) -> Code {
    let [Argument { at: blamed, code: base }, Argument { at: other, code: exponent }] = operands else {
        unreachable!("a power has two operands")
    };
    let (powi, powf, real) = (blamed.ident("powi"), blamed.ident("powf"), passed(other, &code!(other, __b)));
    let whole = code!(other, __b.count().expect("an exponent in a formula does not fit the type that `powi` takes"));
    let attempt = at.by_type(&code!(at, (#base, #exponent)), &code!(at, try_pow::<#is_literal>), &Code::Empty);
    at.by_type(
        &attempt,
        &code!(at, or_own_method),
        &code!(at, |__a, __b| __a.#powi(#whole), |__a, mut __b| __a.#powf(#real)),
    )
}

/// A call of a method that the type may not have, with its result held until rustc knows.
pub(super) fn attempt(at: &CodeSpan, call: &Code) -> Code {
    code!(at, { use #at::Fallback as _; (#call) })
}

/// An operand in a `Slot`, by value or by reference as its method takes it.
pub(super) fn passed(at: &CodeSpan, slot: &Code) -> Code {
    code!(at, #slot.pass())
}

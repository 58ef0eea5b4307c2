//! Functions as method calls, so that a type without this crate's trait can answer with its own method.
//!
//! `src/support/other_types/` in the facade has what this code calls. Each operand's `at` is the place to blame if its
//! type lacks a method.

use super::Printer;
use super::spelling::std_method;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, call, expression};
use crate::emit::operand::by_type;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

impl Printer<'_> {
    /// A function whose first argument may have any type.
    pub(super) fn method_call(&self, at: &CodeSpan, operator: Operator, arguments: &[Expression]) -> Expression {
        let blamed = &arguments[0].at;
        let rest: Vec<Code> = arguments[1..].iter().map(Expression::code).collect();
        arguments[0].clone().then("__argument", |argument: &Code| {
            let result = self.uncorrected(at, blamed, operator, argument, &rest);
            let corrected = match operator {
                Operator::Sign => result.passed_to(at, &code!(at, __correction.correct_sign)),
                // The closure makes the same call, so that a type which cannot round gives one error and not two.
                Operator::Round => result.map(|rounded: Expression| {
                    let rounded = rounded.code();
                    let receiver = self.receiver(at, operator, &code!(blamed, __value));
                    let method = blamed.ident("round");
                    call!(at, __correction.correct_rounding(#rounded, |__value| #receiver.#method()))
                }),
                _ => return result,
            };
            let function = at.variant(operator);
            let probe = code!(at, #at::probe_for(#at::function::#function, &#argument));
            corrected.after(code!(at, let __correction = #probe.correction(&#argument);))
        })
    }

    /// The call of a function's method. Under `checked`, a type's own `checked_exp` comes before its `exp`.
    fn uncorrected(
        &self,
        at: &CodeSpan,
        blamed: &CodeSpan,
        operator: Operator,
        first: &Code,
        rest: &[Code],
    ) -> Expression {
        let method = blamed.ident(&std_method(operator));
        let receiver = self.receiver(at, operator, first);
        if self.plan.mode != Mode::Checked || !rest.is_empty() {
            return self.finite(at, call!(at, #receiver.#method(#(#rest),*)));
        }
        let checked = blamed.ident(&format!("checked_{method}"));
        let attempt = with_fallback(at, &code!(at, __receiver.#checked()));
        let result = by_type(at, attempt, "__attempt", &code!(at, result_or_receiver)).map(|receiver: Expression| {
            let receiver = receiver.code();
            call!(at, #receiver.#method())
        });
        self.finite(at, result.after(code!(at, let mut __receiver = #receiver;)))
    }

    /// What a function's method is called on. `first` is a variable.
    fn receiver(&self, at: &CodeSpan, operator: Operator, first: &Code) -> Code {
        if matches!(operator, Operator::Min | Operator::Max | Operator::Clamp) {
            let is_checked = self.plan.mode == Mode::Checked;
            return code!(at, #at::probe_for(#at::function::Order::<#is_checked>, &#first).comparer(#first));
        }
        let function = at.variant(operator);
        code!(at, #at::probe_for(#at::function::#function, &#first).receiver(#first))
    }
}

/// A power by this crate's trait, or else by the type's own `powi` or `powf`.
pub(super) fn own_power(at: &CodeSpan, base: &Expression, exponent: &Expression, is_literal: bool) -> Expression {
    let [powi, powf] = ["powi", "powf"].map(|name: &str| base.at.ident(name));
    let real = code!(exponent.at, __exponent.pass());
    let whole = code!(
        exponent.at,
        __exponent.count().expect("an exponent in a formula does not fit the type that `powi` takes")
    );
    let operands = Expression::pair(at, base, exponent);
    by_type(at, operands, "__operands", &code!(at, try_pow::<#is_literal>)).then("__attempt", |attempt: &Code| {
        call!(at, #at::probe(&#attempt).or_own_method(
            #attempt,
            |__base, __exponent| __base.#powi(#whole),
            |__base, mut __exponent| __base.#powf(#real),
        ))
    })
}

/// A call of a method that the type may not have. The block keeps the trait of fallbacks away from the user's own code.
pub(super) fn with_fallback(at: &CodeSpan, call: &Code) -> Expression {
    let path = at.full_path();
    expression!(at, { use #path::Fallback as _; #call })
}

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
use expr_compiler::check::Purpose;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;
use expr_runtime::with_functions;

impl Printer<'_> {
    /// A function whose first argument may have any type.
    pub(super) fn method_call(&self, at: &CodeSpan, operator: Operator, arguments: &[Expression]) -> Expression {
        let blamed = &arguments[0].at;
        arguments[0].clone().then("__argument", |first: &Code| match &arguments[1..] {
            // These two may use their second argument twice.
            [second] if matches!(operator, Operator::Log | Operator::Hypot) => {
                second.clone().then("__second", |named: &Code| {
                    self.corrected(at, blamed, operator, first, &[Expression::variable(&second.at, named.clone())])
                })
            }
            rest => self.corrected(at, blamed, operator, first, rest),
        })
    }

    /// The call of a function's method, corrected where types are known to mean something else by it.
    fn corrected(
        &self,
        at: &CodeSpan,
        blamed: &CodeSpan,
        operator: Operator,
        first: &Code,
        rest: &[Expression],
    ) -> Expression {
        let function = at.variant(operator);
        let probe = |argument: &Code| code!(at, #at::probe_for(#at::function::#function, &#argument));
        let correction = || {
            let probe = probe(first);
            code!(at, let __correction = #probe.correction(&#first);)
        };
        let result = self.own_call(at, blamed, operator, first, rest);
        match operator {
            Operator::Sign => self.finite_value(at, result).passed_to(at, &code!(at, __correction.correct_sign)).after(correction()),
            // The closure makes the same call, so that a type which cannot round gives one error and not two.
            Operator::Round => self.finite_value(at, result).map(|rounded: Expression| {
                let rounded = rounded.code();
                let receiver = self.receiver(at, operator, &code!(blamed, __value));
                let method = blamed.ident("round");
                call!(at, #at::probe(&__correction).correct_rounding(__correction, #rounded, |__value| #receiver.#method()))
            }).after(correction()),
            Operator::Sqrt if self.plan.mode == Mode::Checked => {
                let leave = self.leave(at, &Code::Empty);
                self.finite_value(at, result).after(code!(at, if !#at::probe(&#first).has_root(&#first) { #leave }))
            }
            _ if is_always_portable(operator) => {
                let kept = probe(first);
                let kept = code!(at, #kept.keep(&#first));
                let second = rest.first().map(Expression::code);
                let second = second.map_or_else(|| kept.clone(), |other: Code| code!(at, #at::probe(&#other).keep_second(&#other)));
                let both = result.map(|own: Expression| Expression::pair(at, &Expression::named(at, "__kept"), &own));
                let corrected = both.then("__call", |call: &Code| {
                    call!(at, #at::probe(&#call).correct_float(#call, __float, #at::Operator::#function))
                });
                let kept = code!(at, let __kept = (#kept, #second); let __float = #at::floats(&__kept.0).as_float(););
                self.finite_value(at, corrected.after(kept))
            }
            _ => self.finite_value(at, result),
        }
    }

    /// A function's value, which under `checked` must be finite.
    fn finite_value(&self, at: &CodeSpan, value: Expression) -> Expression {
        if self.plan.mode != Mode::Checked {
            return value;
        }
        self.finite(at, by_type(at, value, "__value", &code!(at, unless_wrapped_nan)))
    }

    /// The call of a function's method. In a mode, a type's own `checked_exp` or `saturating_ceil` comes first.
    fn own_call(
        &self,
        at: &CodeSpan,
        blamed: &CodeSpan,
        operator: Operator,
        first: &Code,
        rest: &[Expression],
    ) -> Expression {
        use Operator::{Ceil, Floor, Hypot, Log, Round, Sign, Sqrt};
        let method = blamed.ident(&std_method(operator));
        let in_mode = self.mode_method(operator, blamed);
        let mut receiver = Expression::call(at, self.receiver(at, operator, first));
        let attempt = match (self.plan.mode, operator) {
            (Mode::Checked, _) if rest.is_empty() => Some(with_fallback(at, &code!(at, __receiver.#in_mode()))),
            (Mode::Checked, Hypot | Log)
            | (Mode::Wrapping | Mode::Saturating, Floor | Ceil | Round | Sign | Sqrt | Hypot) => {
                receiver = by_type(at, receiver, "__receiver", &code!(at, asked_in_mode));
                let spare =
                    rest.iter().map(Expression::code).map(|other: Code| code!(at, #at::probe(&#other).spare(&#other)));
                let path = at.full_path();
                Some(expression!(at, { use #path::ModeFallback as _; __receiver.#in_mode(#(#spare),*) }))
            }
            _ => None,
        };
        if let Some(attempt) = attempt {
            let result = by_type(at, attempt, "__attempt", &code!(at, result_or_receiver));
            receiver = receiver.bind(code!(at, mut __receiver), result);
        }
        if self.formula.purpose != Purpose::AnyType || rest.is_empty() {
            return receiver.map(|receiver: Expression| {
                let (receiver, rest) = (receiver.code(), rest.iter().map(Expression::code));
                call!(at, #receiver.#method(#(#rest),*))
            });
        }
        // A header converts every argument to a value, which the method may want to borrow.
        receiver.then("__receiver", |receiver: &Code| {
            let rest = rest.iter().map(|argument: &Expression| {
                let (at, value) = (&argument.at, argument.code());
                code!(at, __slots.slot(#value).pass())
            });
            call!(at, #receiver.#method(#(#rest),*)).after(code!(at, let mut __slots = #at::probe(&#receiver);))
        })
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

    /// A power by this crate's trait, or else by the type's own `powi` or `powf`.
    pub(super) fn own_power(
        &self,
        at: &CodeSpan,
        base: &Expression,
        exponent: &Expression,
        is_literal: bool,
    ) -> Expression {
        let [powi, powf] = ["powi", "powf"].map(|name: &str| base.at.ident(name));
        let real = code!(exponent.at, __exponent.pass());
        let whole = code!(
            exponent.at,
            __exponent.count().expect("an exponent in a formula does not fit the type that `powi` takes")
        );
        let operands = Expression::pair(at, base, exponent);
        let mut attempt = by_type(at, operands, "__operands", &code!(at, try_pow::<#is_literal>));
        if self.plan.mode == Mode::Checked {
            let checked = own_method(at, "checked_powf");
            attempt = attempt.then(
                "__attempt",
                |attempt: &Code| call!(at, #at::probe(&#attempt).try_checked_powf(#attempt, #checked)),
            );
        }
        attempt.then("__attempt", |attempt: &Code| {
            call!(at, #at::probe(&#attempt).or_own_method(
                #attempt,
                |__base, __exponent| __base.#powi(#whole),
                |__base, mut __exponent| __base.#powf(#real),
            ))
        })
    }
}

/// Whether a primitive float never takes a function from the standard library, which is not accurate enough.
fn is_always_portable(operator: Operator) -> bool {
    macro_rules! table {
        ($($group:ident { $($Operator:ident $name:ident $parameters:tt $std:ident $checked:tt [$($maths:tt)*] $example:tt;)* })*) => {
            [$($((Operator::$Operator, stringify!($($maths)*)),)*)*]
        };
    }
    with_functions!(table).contains(&(operator, "portable"))
}

/// A closure that calls a method of two operands, which the type may not have.
pub(super) fn own_method(at: &CodeSpan, name: &str) -> Code {
    let method = at.ident(name);
    let call = with_fallback(at, &code!(at, __left.#method(__right.pass()))).code();
    code!(at, |mut __left, mut __right| #call)
}

/// A call of a method that the type may not have. The block keeps the trait of fallbacks away from the user's own code.
pub(super) fn with_fallback(at: &CodeSpan, call: &Code) -> Expression {
    let path = at.full_path();
    expression!(at, { use #path::Fallback as _; #call })
}

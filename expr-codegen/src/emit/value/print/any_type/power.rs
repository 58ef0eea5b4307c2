//! Powers in a header's type that is no primitive.

use super::literal::fits;
use super::of_header;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, Scope, call};
use crate::emit::value::plan::Kind;
use crate::emit::value::print::Printer;
use crate::emit::value::print::fragment::{Fragment, some};
use crate::emit::value::print::method::{own_method, with_fallback};
use crate::emit::value::print::power::{Factors, ONE_OVER, multiply_out};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;
use proc_macro2::Literal;

/// The methods that may raise a value to a power of its own type, in the order that they are tried. A complex number's
/// `powf` takes a real exponent, so `powc` comes before it.
const OWN_METHODS: [&str; 3] = ["checked_powd", "powc", "powf"];

impl Printer<'_> {
    pub(in crate::emit::value::print) fn any_whole_power(
        &self,
        at: &CodeSpan,
        base: &Fragment,
        exponent: i32,
    ) -> Expression {
        let base = base.grouped();
        let place = code!(at, (*__header.view(&#base)));
        // In these modes, the positive power must not decide the result by overflowing.
        if exponent < -1 && matches!(self.plan.mode, Mode::Checked | Mode::Saturating) {
            let (count, size) = (at.integer(exponent.into()), Literal::u32_unsuffixed(exponent.unsigned_abs()));
            let pending = call!(at, #at::header_type::WholePower(#at::Clone::clone(&#place), #at::header_type::Whole::negative(#size)));
            let power = self.finished(at, pending).code();
            let power = call!(at, #at::floats(&#place).as_float().whole_pow(&#place, #count).or_else(|| #power));
            return self.finite(at, self.or_refuse(at, power, "this power")).after(fits(at, ONE_OVER));
        }
        let power = match multiply_out(at, &place, exponent.unsigned_abs(), |factors| self.product(at, factors)) {
            None => self.whole(at, Value::Int(1)),
            Some(_) if exponent.abs() == 1 => self.finite(at, call!(at, #at::Clone::clone(&#place))),
            Some(power) => power,
        };
        if exponent >= 0 { power } else { self.reciprocal(at, power).after(fits(at, ONE_OVER)) }
    }

    /// The product of two places, in the formula's mode.
    fn product(&self, at: &CodeSpan, factors: Factors) -> Expression {
        match self.plan.mode {
            Mode::Plain => of_header(at, factors.product(at)),
            _ => self.hidden_operation(at, Operator::Mul, &factors.clones(at)),
        }
    }

    fn reciprocal(&self, at: &CodeSpan, value: Expression) -> Expression {
        value.then("__power", |power: &Code| {
            let (has_no_fractions, refuse) = (self.has_no_fractions(at), self.refuse(at, "a negative power"));
            let operands = [self.whole(at, Value::Int(1)), Expression::variable(at, power.clone())];
            self.hidden_operation(at, Operator::Div, &operands).after(code!(at, if #has_no_fractions { #refuse }))
        })
    }

    /// A power whose exponent is an integer or has the header's type.
    pub(super) fn any_power(&self, at: &CodeSpan, operands: &[Fragment]) -> Expression {
        let exponent = match operands[1].kind {
            Kind::Count(count) => at.number_expression(Value::Int(count), NumberType::I128),
            _ => operands[1].value(),
        };
        let both = Expression::pair(at, &operands[0].value(), &exponent);
        let power = both.then("__operands", |both: &Code| {
            let is_literal = !matches!(operands[1].kind, Kind::Count(_)) && self.has_only_literals(operands[1].node);
            let (written, mode) =
                (at.ident(if is_literal { "Literal" } else { "Computed" }), at.variant(self.plan.mode));
            let path = at.full_path();
            let sqrt = code!(at, { use #path::header_type::NoRoot as _; __base.sqrt() });
            let (own, otherwise) = (own_method(at, OWN_METHODS[0]), self.raised(at).code());
            let power = call!(at, #at::probe(&#both).real_power(
                #both,
                #at::header_type::Exponent::#written,
                #at::Mode::#mode,
                __whole,
                |mut __base| #sqrt,
                #own,
                |__operands| #otherwise,
            ));
            if !is_literal {
                return power;
            }
            let power = power.code();
            call!(at, #at::floats(&#both.0).as_float().literal_pow(&#both).or_else(|| #power))
        });
        self.finite(at, self.or_refuse(at, power, "this power, or its exponent if that is no whole number,"))
    }

    /// The `Option` of a power of `__operands`: by this crate's trait, by the type's own method, or multiplied out.
    fn raised(&self, at: &CodeSpan) -> Expression {
        let mode = at.variant(self.plan.mode);
        let mut attempt = match self.plan.mode {
            Mode::Plain => call!(at, #at::probe(&__operands).start_power(__operands)),
            _ => call!(at, #at::probe(&__operands).start_power_in(__operands, #at::Mode::#mode)),
        };
        // The type's own methods neither wrap nor saturate.
        if matches!(self.plan.mode, Mode::Plain | Mode::Checked) {
            for method in OWN_METHODS.map(|name: &str| at.ident(name)) {
                let own = with_fallback(at, &code!(at, __base.#method(#at::Slot::new(__exponent).pass()))).code();
                attempt = attempt.then("__attempt", |earlier: &Code| {
                    call!(at, #at::probe(&#earlier).classify(#earlier).or_else((0_u8, 0_u8), |(mut __base, __exponent)| #own))
                });
            }
        }
        self.finished(at, attempt)
    }

    /// The `Option` of a power that may have yet to be multiplied out.
    fn finished(&self, at: &CodeSpan, attempt: Expression) -> Expression {
        let as_option = |result: Expression| some(result).in_scope(Scope::Labelled).code();
        let multiply = as_option(self.product(at, Factors::Pair(&code!(at, *__x), &code!(at, *__y))));
        let invert = as_option(self.reciprocal(at, Expression::named(at, "__x")));
        let name = self.any_type_tokens();
        attempt.map(|attempt: Expression| {
            let attempt = attempt.code();
            call!(at, #at::header_type::Raise::<#name>::raise(#attempt, __whole, |__x, __y| #multiply, |__x| #invert))
        })
    }
}

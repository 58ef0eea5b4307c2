//! Powers in a header's type that is no primitive.

use super::literal::fits;
use super::of_header;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, Scope, call};
use crate::emit::value::plan::Kind;
use crate::emit::value::print::Printer;
use crate::emit::value::print::fragment::{Fragment, some};
use crate::emit::value::print::method::with_fallback;
use crate::emit::value::print::power::{Factors, ONE_OVER, multiply_out};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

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
        let quotient = value.then("__power", |power: &Code| {
            let operands = [self.whole(at, Value::Int(1)), Expression::variable(at, power.clone())];
            self.hidden_operation(at, Operator::Div, &operands)
        });
        self.untruncated(at, quotient, 0, "a negative power")
    }

    /// A power whose exponent is an integer or has the header's type.
    pub(super) fn any_power(&self, at: &CodeSpan, operands: &[Fragment]) -> Expression {
        let exponent = match operands[1].kind {
            Kind::Count(count) => at.number_expression(Value::Int(count), NumberType::I128),
            _ => operands[1].value(),
        };
        let mode = at.variant(self.plan.mode);
        let mut attempt = Expression::pair(at, &operands[0].value(), &exponent).then("__operands", |both: &Code| {
            match self.plan.mode {
                Mode::Plain => call!(at, #at::probe(&#both).start_power(#both)),
                _ => call!(at, #at::probe(&#both).start_power_in(#both, #at::Mode::#mode)),
            }
        });
        // The type's own methods neither wrap nor saturate.
        if matches!(self.plan.mode, Mode::Plain | Mode::Checked) {
            for method in OWN_METHODS.map(|name: &str| at.ident(name)) {
                let own = with_fallback(at, &code!(at, __base.#method(#at::Slot::new(__exponent).pass()))).code();
                attempt = attempt.then("__attempt", |earlier: &Code| {
                    call!(at, #at::probe(&#earlier).classify(#earlier).or_else((0_u8, 0_u8), |(mut __base, __exponent)| #own))
                });
            }
        }
        let as_option = |result: Expression| some(result).in_scope(Scope::Labelled).code();
        let multiply = as_option(self.product(at, Factors::Pair(&code!(at, *__x), &code!(at, *__y))));
        let invert = as_option(self.reciprocal(at, Expression::named(at, "__x")));
        let name = self.any_type_tokens();
        let power = attempt.map(|attempt: Expression| {
            let attempt = attempt.code();
            call!(at, #at::header_type::Raise::<#name>::raise(#attempt, __whole, |__x, __y| #multiply, |__x| #invert))
        });
        self.finite(at, self.or_refuse(at, power, "this power, or its exponent if that is no whole number,"))
    }
}

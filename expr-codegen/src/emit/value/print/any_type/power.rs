//! Powers in a header's type that is no primitive.

use super::literal::fits;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::value::plan::Kind;
use crate::emit::value::print::Printer;
use crate::emit::value::print::fragment::Fragment;
use crate::emit::value::print::method::passed;
use crate::emit::value::print::power::{Factors, multiply_out};
use expr_compiler::check::{Adaptable, NoInteger};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

impl Printer<'_> {
    pub(in crate::emit::value::print) fn any_whole_power(&self, at: &CodeSpan, base: &Fragment, exponent: i32) -> Code {
        let value = &base.code;
        let place = code!(at, (*__type.view(&#value)));
        let (statements, power) =
            multiply_out(at, &place, exponent.unsigned_abs(), |factors| self.product(at, factors));
        let power = match power {
            None => self.whole(at, Value::Int(1)),
            Some(_) if exponent.abs() == 1 => self.finite(at, &code!(at, #at::Clone::clone(&#place))),
            Some(power) => power,
        };
        if exponent >= 0 {
            return code!(at, { #(#statements)* #power });
        }
        let one =
            Adaptable { integer: Err(NoInteger::Reciprocal), single: Some(1.0), double: Some(1.0), is_float: true };
        let (check, reciprocal) = (fits(at, one), self.reciprocal(at, power));
        code!(at, { #check #(#statements)* #reciprocal })
    }

    /// The product of two places, in the formula's mode.
    fn product(&self, at: &CodeSpan, factors: Factors) -> Code {
        if self.plan.mode == Mode::Plain {
            let product = factors.lent_product(at);
            return code!(at, __type.of(#product));
        }
        self.step_on(at, Operator::Mul, factors.both().map(|factor| code!(at, #at::Clone::clone(&#factor))))
    }

    fn reciprocal(&self, at: &CodeSpan, value: Code) -> Code {
        let quotient = self.step_on(at, Operator::Div, [self.whole(at, Value::Int(1)), code!(at, (#value))]);
        self.untruncated(at, &quotient, 0, "a negative power")
    }

    /// A power whose exponent is an integer or has the header's type.
    pub(super) fn any_power(&self, at: &CodeSpan, operands: &[Fragment]) -> Code {
        let (base, mode) = (&operands[0].code, at.variant(self.plan.mode));
        let exponent = match operands[1].kind {
            Kind::Count(count) => at.number(Value::Int(count), NumberType::I128),
            _ => operands[1].code.clone(),
        };
        let operands = code!(at, (#base, #exponent));
        let mut power = match self.plan.mode {
            Mode::Plain => at.by_type(&operands, &code!(at, start_power), &Code::Empty),
            _ => at.by_type(&operands, &code!(at, start_power_in), &code!(at, #at::Mode::#mode)),
        };
        // These neither wrap nor saturate. A complex number's `powf` takes a real exponent, so `powc` is before it.
        let is_exact = matches!(self.plan.mode, Mode::Plain | Mode::Checked);
        for method in ["checked_powd", "powc", "powf"].into_iter().filter(|_| is_exact) {
            let (method, exponent) = (at.ident(method), passed(at, &code!(at, #at::Slot::new(__b))));
            let own = code!(at, |(__a, __b)| { use #at::Fallback as _; ({ __a }.#method(#exponent)) });
            let attempt = at.by_type(&power, &code!(at, classify), &Code::Empty);
            power = code!(at, #attempt.or_else((0_u8, 0_u8), #own));
        }
        let as_option = |step: Code| code!(at, 'formula: { #at::Some(#step) });
        let multiply = as_option(self.product(at, Factors::Pair(&code!(at, *__x), &code!(at, *__y))));
        let invert = as_option(self.reciprocal(at, code!(at, __x)));
        let name = self.any_type_tokens();
        let power = code!(at, <_ as #at::header_type::Raise<#name>>::raise(#power, __whole, |__x, __y| #multiply, |__x| #invert));
        let power = self.or_refuse(at, &power, "this power, or its exponent if that is no whole number,");
        self.finite(at, &power)
    }
}

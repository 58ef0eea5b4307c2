//! `round(x, n)` in a header's type that is no primitive.

use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, expression};
use crate::emit::value::print::Printer;
use expr_compiler::value::Value;
use expr_runtime::operator::Operator;

impl Printer<'_> {
    /// Rounds a float as a primitive is rounded, a type with known parts by those, and any other by its own operators.
    pub(super) fn rounded_to(&self, at: &CodeSpan, value: Expression, decimals: i128) -> Expression {
        let (name, path, mode) = (self.any_type_tokens(), at.full_path(), at.variant(self.plan.mode));
        let count = at.integer(decimals);
        let parts = code!(at, let __parts = {
            use #path::header_type::{NoConstructor as _, NoParts as _};
            __header.parts(
                (<#name>::mantissa, <#name>::try_from_i128_with_scale),
                (<#name>::FRAC_NBITS, <#name>::to_bits, <#name>::from_bits),
            )
        };);
        let rounded = value.then("__unrounded", |value: &Code| {
            let scaled = self.rounded_by_scaling(at, Expression::variable(at, value.clone()), decimals).code();
            let exact = code!(at, #at::floats(&#value).as_float().round_to(&#value, #count)
                .or_else(|| __parts.roundings().round_to(&__parts, &#value, #count, #at::Mode::#mode)));
            expression!(at, match #exact { #at::Some(__value) => __value, #at::None => #scaled }).after(parts)
        });
        self.finite(at, rounded)
    }

    /// `round(x * 10^n) / 10^n`
    fn rounded_by_scaling(&self, at: &CodeSpan, value: Expression, decimals: i128) -> Expression {
        let scale = self.whole(at, Value::Int(10_i128.pow(decimals.unsigned_abs() as u32)));
        let (there, back) = if decimals < 0 { (Operator::Div, Operator::Mul) } else { (Operator::Mul, Operator::Div) };
        let scaled = self.hidden_operation(at, there, &[value, scale.clone()]);
        self.hidden_operation(at, Operator::Round, &[scaled]).then("__rounded", |rounded: &Code| {
            self.hidden_operation(at, back, &[Expression::variable(at, rounded.clone()), scale])
        })
    }
}

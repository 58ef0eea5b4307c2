//! Literals of a header's type that is no primitive.

use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, call};
use crate::emit::value::print::Printer;
use expr_compiler::check::{Adaptable, NoInteger, Part, Written};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::DIGITS_IN_GROUP;
use proc_macro2::Literal;

/// As many digits as the `u128` of a type's constructor holds.
const PI: &str = "3.1415926535897932384626433832795028842";

impl Printer<'_> {
    /// The statements that name the header's type, and that can make its literals if the formula has asked for any.
    pub(in crate::emit::value::print) fn any_type_prelude(&self) -> Code {
        let Some(any_type) = &self.context.header.any_type else { return Code::Empty };
        let (at, name) = (&self.context.code_span(any_type.span), &any_type.tokens);
        let mut prelude = vec![code!(at, let __header = #at::Type::<#name>::NEW;)];
        let maker = |parameter: Code, made: Code| {
            let literal = code!(at, #at::header_type::Makes::<#name>::made(#made));
            code!(at, #at::header_type::inlined(#[inline(always)] |#parameter| #literal))
        };
        let has_decimals = self.formula.unfolded().any(|(node, _)| {
            matches!(self.formula.part(node), Some(Part::Written(Written::Decimal(..) | Written::Pi)))
        });
        if self.makes_wholes.get() || has_decimals {
            let path = at.full_path();
            let whole = maker(code!(at, __n), code!(at, __constructors.for_whole().make(&__constructors, __n)));
            prelude.push(code!(at,
                let __constructors = {
                    use #path::header_type::NoConstructor as _;
                    __header.constructors(
                        <#name>::try_from_i128_with_scale,
                        <#name>::checked_from_num,
                        <#name>::checked_from_num,
                    )
                };
                let __whole = #whole;
            ));
        }
        if has_decimals {
            let made = code!(at, __constructors.for_decimal().make(&__constructors, __x, __whole));
            let decimal = maker(code!(at, __x: &_), made);
            prelude.push(code!(at, let __decimal = #decimal;));
        }
        prelude.into_iter().collect()
    }

    /// A literal in the header's type.
    pub(in crate::emit::value::print) fn written(&self, at: &CodeSpan, node: usize, written: Written) -> Expression {
        let (text, double, single) = match written {
            Written::Whole(value) => return self.whole(at, value),
            Written::Decimal(double, single) => {
                (self.context.source.text(self.formula.nodes()[node].span), double, single)
            }
            Written::Pi => (PI, std::f64::consts::PI, std::f32::consts::PI),
        };
        let is_pi = written == Written::Pi;
        let (digits, scale) = digits_of(text).or_else(|| digits_of(&format!("{double:e}"))).unwrap_or_default();
        let digits = digits.into_iter().map(Literal::u64_unsuffixed);
        let scale = Literal::u32_unsuffixed(scale);
        let floats = at.float_bits(single, double);
        let irrational = is_pi.then(|| code!(at, .irrational()));
        let literal = code!(at, #at::header_type::DecimalLiteral::new(&[#(#digits),*], #scale, #floats) #irrational);

        let single = Some(single).filter(|single: &f32| single.is_finite());
        let part = Adaptable { integer: Err(NoInteger::Fraction), single, double: Some(double), is_float: true };
        let what = format!("the literal `{}`", if is_pi { "pi" } else { text });
        self.or_refuse(at, call!(at, __decimal(&const { #literal })), &what).after(fits(at, part))
    }

    /// A whole number in the header's type.
    pub(super) fn whole(&self, at: &CodeSpan, value: Value) -> Expression {
        self.makes_wholes.set(true);
        let (sign, size): (&str, u128) = match value.sign().is_lt() {
            true => ("negative", value.to::<i128>().unsigned_abs()),
            false => ("positive", value.to()),
        };
        let (sign, size) = (at.ident(sign), Literal::u128_unsuffixed(size));
        let what = format!("the literal `{}`", NumberType::I128.show(value));
        let made = self.or_refuse(at, call!(at, __whole(#at::header_type::Whole::#sign(#size))), &what);
        // Every primitive holds these.
        if (Value::Int(0)..=Value::Int(i8::MAX.into())).contains(&value) {
            return made;
        }
        let part =
            Adaptable { integer: Ok(value), single: Some(value.to()), double: Some(value.to()), is_float: false };
        made.after(fits(at, part))
    }
}

/// A statement that checks a literal part at compile time, if the type turns out to be a primitive.
pub(super) fn fits(at: &CodeSpan, part: Adaptable) -> Code {
    let part = at.adaptable(part);
    code!(at, let _ = __header.probe().primitive() #part;)
}

/// A decimal's digits in groups, and how many follow the point. Zeros at the end are kept, because a price shows them.
fn digits_of(text: &str) -> Option<(Vec<u64>, u32)> {
    /// Beyond this, an `f64` is infinite or zero.
    const MOST_ZEROS: i64 = 1000;
    let text = text.replace('_', "").to_ascii_lowercase();
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let shift = exponent.parse::<i64>().ok().filter(|exponent| exponent.abs() <= MOST_ZEROS)? - fraction.len() as i64;
    let digits = format!("{whole}{fraction}{}", "0".repeat(shift.max(0) as usize));
    let groups = digits.as_bytes().rchunks(DIGITS_IN_GROUP as usize).rev();
    let groups = groups.map(|group| std::str::from_utf8(group).ok()?.parse().ok()).collect::<Option<Vec<u64>>>()?;
    Some((groups, u32::try_from(-shift.min(0)).ok()?))
}

#[cfg(test)]
mod tests {
    use super::digits_of;

    #[test]
    fn a_decimal_keeps_every_digit() {
        assert_eq!(digits_of("1_0.50"), Some((vec![1050], 2)));
        assert_eq!(digits_of(".25E-3"), Some((vec![25], 5)));
        assert_eq!(digits_of("1.5e19"), Some((vec![15, 0], 0)));
    }
}

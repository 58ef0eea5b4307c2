//! Literals of a header's type that is no primitive.

use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::value::print::Printer;
use expr_compiler::check::{Adaptable, NoInteger, Part, Written};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::DIGITS_IN_GROUP;
use proc_macro2::Literal;

/// As many digits as the `u128` of a type's constructor holds.
const PI: &str = "3.1415926535897932384626433832795028842";

impl Printer<'_> {
    /// The statements that name the type, and that make its literals if the formula has asked for any.
    pub(in crate::emit::value::print) fn any_type_prelude(&self) -> Option<Code> {
        let any_type = self.context.header.any_type.as_ref()?;
        let (at, name) = (&self.context.code_span(any_type.span), &any_type.tokens);
        let (mut prelude, path) = (vec![code!(at, let __type = #at::Type::<#name>::NEW;)], code!(at, #at::header_type));
        let maker = |method: Code| code!(at, <_ as #path::Makes<#name>>::made(__own.#method));
        let has_decimals = self.formula.unfolded().any(|(node, _)| {
            matches!(self.formula.part(node), Some(Part::Written(Written::Decimal(..) | Written::Pi)))
        });
        if self.makes_wholes.get() || has_decimals {
            let whole = maker(code!(at, for_whole().make(&__own, __n)));
            prelude.push(code!(at,
                let __own = {
                    use #path::NoConstructor as _;
                    __type.constructors(
                        |__digits, __scale| <#name>::try_from_i128_with_scale(__digits, __scale),
                        |__n| <#name>::checked_from_num(__n),
                        |__x| <#name>::checked_from_num(__x),
                    )
                };
                let __whole = #path::inlined(#[inline(always)] |__n: #path::Whole| #whole);
            ));
        }
        if has_decimals {
            let decimal = maker(code!(at, for_decimal().make(&__own, __x, __whole)));
            prelude.push(
                code!(at, let __decimal = #path::inlined(#[inline(always)] |__x: &#path::DecimalLiteral| #decimal);),
            );
        }
        Some(prelude.into_iter().collect())
    }

    pub(in crate::emit::value::print) fn written(&self, at: &CodeSpan, node: usize, written: Written) -> Code {
        let (text, double, single) = match written {
            Written::Whole(value) => return self.whole(at, value),
            Written::Decimal(double, single) => {
                (self.context.source.text(self.formula.nodes()[node].span), double, single)
            }
            Written::Pi => (PI, std::f64::consts::PI, std::f32::consts::PI),
        };
        let (digits, scale) = digits_of(text).or_else(|| digits_of(&format!("{double:e}"))).unwrap_or_default();
        let (digits, is_endless) = (digits.into_iter().map(Literal::u64_unsuffixed), written == Written::Pi);
        let floats = at.float_bits(single, double);
        let irrational = is_endless.then(|| code!(at, .irrational()));
        let literal = code!(at, #at::header_type::DecimalLiteral::new(&[#(#digits),*], #scale, #floats) #irrational);
        let made = code!(at, __decimal(&const { #literal }));
        let (single, double) = (Some(single).filter(|single| single.is_finite()), Some(double));
        let check = fits(at, Adaptable { integer: Err(NoInteger::Fraction), single, double, is_float: true });
        let made = self.or_refuse(at, &made, &format!("the literal `{}`", if is_endless { "pi" } else { text }));
        code!(at, { #check #made })
    }

    pub(super) fn whole(&self, at: &CodeSpan, value: Value) -> Code {
        self.makes_wholes.set(true);
        let is_negative = value.sign().is_lt();
        let size = Literal::u128_unsuffixed(if is_negative { value.to::<i128>().unsigned_abs() } else { value.to() });
        let sign = at.ident(if is_negative { "negative" } else { "positive" });
        let made = code!(at, __whole(#at::header_type::Whole::#sign(#size)));
        let made = self.or_refuse(at, &made, &format!("the literal `{}`", NumberType::I128.show(value)));
        // Every primitive holds these.
        if (Value::Int(0)..=Value::Int(i8::MAX.into())).contains(&value) {
            return made;
        }
        let check = fits(
            at,
            Adaptable { integer: Ok(value), single: Some(value.to()), double: Some(value.to()), is_float: false },
        );
        code!(at, { #check #made })
    }
}

/// A statement that checks a literal part while it compiles, if the type turns out to be a primitive.
pub(super) fn fits(at: &CodeSpan, part: Adaptable) -> Code {
    let part = at.adaptable(part);
    code!(at, let _ = __type.probe().primitive() #part;)
}

/// A decimal's digits in groups, and how many follow the point. Zeros at the end are kept: money shows them.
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

//! Steps whose operands all have the header's type. Every one of them is `const`, except float
//! functions when the header does not say so.

use super::Printer;
use super::fragment::Fragment;
use super::spelling::{method, native};
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::value::can_fail;
use crate::emit::value::plan::Kind;
use expr_compiler::postfix::Role;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};

impl Printer<'_> {
    pub(super) fn typed(
        &self,
        at: &CodeSpan,
        operator: Operator,
        number_type: NumberType,
        operands: &[Fragment],
    ) -> Code {
        let name = at.primitive(number_type.name());
        let mut codes: Vec<Code> = operands.iter().map(Fragment::grouped).collect();
        // Only a count or an exponent can have another type, and it comes last.
        let last = &operands[operands.len() - 1];
        if operator.row().family == Family::Logic {
            return native(at, operator, &codes);
        }
        if number_type.is_float() {
            return self.finite_step(at, &self.float_step(at, operator, &codes, last, &name), operator, &codes);
        }
        let mut check = None;
        if let Kind::Count(count) = last.kind {
            let count_type = if u32::try_from(count).is_ok() { NumberType::U32 } else { NumberType::I128 };
            codes[1] = at.number(Value::Int(count), count_type);
            // Only rustc knows how wide the target's pointers are.
            if number_type.is_pointer_sized() && self.plan.mode == Mode::Plain && !operator.is_power() {
                check = at.check_count(&code!(at, #at::probe(&#name::MIN)), count);
            }
        }
        // Rust's shifts take any integer. The runtime's functions take an `i128`.
        let is_shift = matches!(operator, Operator::Shl | Operator::Shr);
        if operator.is_power() || (is_shift && self.plan.mode != Mode::Plain) {
            let (count, whole) = (&codes[1], at.primitive("i128"));
            codes[1] = code!(at, match #count { __count => #at::count(&__count, __count as #whole) });
        }
        let step = self.integer_step(at, operator, &codes, &name);
        if check.is_some() { code!(at, { #check #step }) } else { step }
    }

    pub(super) fn to_bits(&self, value: &Fragment, number_type: NumberType) -> Code {
        let (at, code, name) = (&value.at, &value.code, value.at.primitive(number_type.name()));
        let arithmetic = code!(at, #at::Arithmetic::<#name>);
        match value.kind {
            Kind::Bits => code!(at, #arithmetic::rounded_bits(#code)),
            Kind::Operand(_) => {
                let is_count = self.formula.role(value.node) == Role::Count;
                let (operand, whole) =
                    (at.primitive_operand(code, value.shape, number_type, is_count), at.primitive("i128"));
                code!(at, match #operand { __value => #arithmetic::bits_of(&__value, __value as #whole, __value as #name) })
            }
            _ => code!(at, #arithmetic::to_bits(#code)),
        }
    }

    fn float_step(&self, at: &CodeSpan, operator: Operator, codes: &[Code], last: &Fragment, name: &Code) -> Code {
        let maths = at.ident(if self.context.header.constant.is_some() { "Portable" } else { "Native" });
        let (maths, method) = (code!(at, #at::#maths::<#name>), method(at, operator));
        if last.kind.is_operand() {
            let (base, exponent, whole) = (&codes[0], &last.code, at.primitive("i128"));
            return code!(at, #maths::converted_pow(#base, #exponent as #name, #at::is_odd(&#exponent, #exponent as #whole)));
        }
        match operator.row().family {
            _ if operator.is_power() && self.formula.nodes()[last.node].is_literal => {
                code!(at, #maths::literal_pow(#(#codes),*))
            }
            _ if operator.is_power() => code!(at, #maths::pow(#(#codes),*)),
            Family::Float => code!(at, #maths::#method(#(#codes),*)),
            Family::Arithmetic if !operator.is_function() => native(at, operator, codes),
            _ => code!(at, #at::Arithmetic::<#name>::#method(#(#codes),*)),
        }
    }

    pub(super) fn integer_step(&self, at: &CodeSpan, operator: Operator, codes: &[Code], name: &Code) -> Code {
        let (method, arithmetic, mode) =
            (method(at, operator), code!(at, #at::Arithmetic::<#name>), at.variant(self.plan.mode));
        let standard = |prefix: &str| {
            let method = at.ident(&format!("{prefix}_{method}"));
            code!(at, #name::#method(#(#codes),*))
        };
        if let Some((rounding, inner)) = operator.rounded() {
            if inner == Operator::Div && self.plan.mode == Mode::Plain {
                let rounding = at.variant(rounding);
                return code!(at, #arithmetic::plain_rounded_div(#at::Operator::#rounding, #(#codes),*));
            }
            let (rounding, inner, first) = (at.variant(rounding), at.variant(inner), &codes[0]);
            let second = codes.get(1).cloned().unwrap_or_else(|| at.integer(0));
            let steps = code!(at, #at::Operator::#rounding, #at::Operator::#inner);
            return self.unwrap(at, &code!(at, #arithmetic::rounded(#steps, #first, #second, #at::Mode::#mode)));
        }
        match (operator, self.plan.mode) {
            (Operator::Sign | Operator::Min | Operator::Max | Operator::Clamp, _) => {
                code!(at, #arithmetic::#method(#(#codes),*))
            }
            (Operator::Abs | Operator::Power | Operator::Pow, Mode::Plain) => {
                let method = at.ident(&format!("plain_{method}"));
                code!(at, #arithmetic::#method(#(#codes),*))
            }
            _ if operator != Operator::Mod && (self.plan.mode == Mode::Plain || !can_fail(operator)) => {
                native(at, operator, codes)
            }
            // The commonest steps are written as they would be by hand, which is quicker in debug builds.
            (Operator::Add | Operator::Sub | Operator::Mul, Mode::Checked) => {
                self.or_overflow(at, &standard("checked"))
            }
            (Operator::Add | Operator::Sub | Operator::Mul, mode) => standard(&format!("{mode:?}").to_lowercase()),
            _ => self.unwrap(at, &code!(at, #arithmetic::#method(#(#codes,)* #at::Mode::#mode))),
        }
    }
}

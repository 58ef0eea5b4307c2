//! Steps whose operands all have the header's type. Every one of them is `const`, except float
//! functions when the header does not say so.

use super::item::{Item, Kind};
use super::{Emitter, can_fail, method, rust_operator};
use crate::emit::code_span::{CodeSpan, code};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};
use proc_macro2::TokenStream;

impl Emitter<'_> {
    pub(super) fn typed_step(
        &self,
        at: &CodeSpan,
        operator: Operator,
        operands: &mut [Item],
        number_type: NumberType,
    ) -> TokenStream {
        let name = at.primitive(number_type.name());
        // Only an exponent or a count can still be unconverted. It must not overtake the first operand.
        if operands[operands.len() - 1].kind == Kind::Operand {
            operands[0].make_repeatable(false);
        }
        let mut codes: Vec<TokenStream> = operands.iter().map(Item::grouped).collect();
        let last = &mut operands[codes.len() - 1];
        if last.kind == Kind::Operand {
            last.code = last.at.primitive_operand(&last.as_operand(), number_type, true);
            last.bind();
            codes[1] = last.code.clone();
        }
        let is_counted = operator.is_power() || matches!(operator, Operator::Shl | Operator::Shr);
        match (number_type.is_float(), last.kind) {
            _ if operator.row().family == Family::Logic => native(at, operator, &codes),
            (true, Kind::Operand) if operator.is_power() => {
                let (maths, base, exponent, whole) =
                    (self.maths(at, &name), &codes[0], &codes[1], at.primitive("i128"));
                let is_odd = code!(at, #at::is_odd(&#exponent, #exponent as #whole));
                self.finite(at, &code!(at, #maths::converted_pow(#base, #exponent as #name, #is_odd)))
            }
            (true, kind) => {
                if kind == Kind::Operand {
                    let count = &codes[1];
                    codes[1] = code!(at, #count as #name);
                }
                let is_literal = self.formula.nodes()[last.node].is_literal;
                self.finite(at, &self.float_step(at, operator, &codes, &name, is_literal))
            }
            (false, kind) => {
                if let Kind::Count(count) = kind {
                    codes[1] = at.number(
                        Value::Int(count),
                        if u32::try_from(count).is_ok() { NumberType::U32 } else { NumberType::I128 },
                    );
                }
                // Rust's shifts take any integer. The runtime's functions take an `i128`.
                if is_counted && (self.mode != Mode::Plain || operator.is_power()) {
                    let (count, whole) = (&codes[1], at.primitive("i128"));
                    codes[1] = code!(at, match #count { __count => #at::count(&__count, __count as #whole) });
                }
                self.integer_step(at, operator, &codes, &name)
            }
        }
    }

    fn maths(&self, at: &CodeSpan, name: &TokenStream) -> TokenStream {
        let maths = at.ident(if self.context.header.constant.is_some() { "Portable" } else { "Native" });
        code!(at, #at::#maths::<#name>)
    }

    fn float_step(
        &self,
        at: &CodeSpan,
        operator: Operator,
        codes: &[TokenStream],
        name: &TokenStream,
        ends_in_literal: bool,
    ) -> TokenStream {
        let (method, maths) = (method(at, operator), self.maths(at, name));
        match operator.row().family {
            _ if operator.is_power() && ends_in_literal => code!(at, #maths::literal_pow(#(#codes),*)),
            Family::Float => code!(at, #maths::#method(#(#codes),*)),
            _ if operator.is_power() => code!(at, #maths::pow(#(#codes),*)),
            Family::Arithmetic if !operator.is_function() => native(at, operator, codes),
            _ => code!(at, #at::Arithmetic::<#name>::#method(#(#codes),*)),
        }
    }

    pub(super) fn integer_step(
        &self,
        at: &CodeSpan,
        operator: Operator,
        codes: &[TokenStream],
        name: &TokenStream,
    ) -> TokenStream {
        let (method, arithmetic, mode) =
            (method(at, operator), code!(at, #at::Arithmetic::<#name>), at.variant(self.mode));
        let standard = |prefix: &str| {
            let method = at.ident(&format!("{prefix}_{method}"));
            code!(at, #name::#method(#(#codes),*))
        };
        match (operator, self.mode) {
            (Operator::Sign | Operator::Min | Operator::Max | Operator::Clamp, _) => {
                code!(at, #arithmetic::#method(#(#codes),*))
            }
            (Operator::Abs | Operator::Power | Operator::Pow, Mode::Plain) => {
                let method = at.ident(&format!("plain_{method}"));
                code!(at, #arithmetic::#method(#(#codes),*))
            }
            _ if operator != Operator::Mod && (self.mode == Mode::Plain || !can_fail(operator)) => {
                native(at, operator, codes)
            }
            // The commonest steps are written as they would be by hand, which is quicker in debug builds.
            (Operator::Add | Operator::Sub | Operator::Mul, Mode::Checked) => {
                let (step, leave) = (standard("checked"), self.leave(at));
                code!(at, match #step { #at::Some(__value) => __value, #at::None => #leave })
            }
            (Operator::Add | Operator::Sub | Operator::Mul, mode) => standard(&format!("{mode:?}").to_lowercase()),
            _ => self.unwrap(at, &code!(at, #arithmetic::#method(#(#codes,)* #at::Mode::#mode))),
        }
    }
}

/// A step with Rust's own operator.
pub(super) fn native(at: &CodeSpan, operator: Operator, codes: &[TokenStream]) -> TokenStream {
    let (first, last) = (&codes[0], &codes[codes.len() - 1]);
    match rust_operator(at, operator) {
        Some(symbol) => code!(at, #first #symbol #last),
        None if operator == Operator::Neg => code!(at, -#first),
        None => code!(at, !#first),
    }
}

//! The conversion to the type after `->`.

use super::Printer;
use super::fragment::Fragment;
use crate::code::Code;
use crate::emit::code_span::code;
use crate::emit::expression::{Expression, expression};
use crate::emit::operand::cast;
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;

impl Printer<'_> {
    pub(super) fn narrow(&self, value: &Fragment, from: NumberType, to: NumberType, mode: Mode) -> Expression {
        let at = &value.at;
        let name = at.primitive(to.name());
        let wide_name = at.primitive(from.name());
        let can_fail = mode == Mode::Checked || (mode == Mode::Plain && !to.is_float());
        if mode == Mode::Saturating && !from.is_float() && !to.is_float() {
            return cast(value.value().passed_to(at, &code!(at, #at::Typed::<#wide_name>::nearest_in::<#name>)), to);
        }
        if !can_fail {
            // `as` keeps the low bits of an integer, saturates a float, and rounds to a float.
            return cast(value.value(), to);
        }
        let message = format!("overflow: the result of a formula does not fit `{to}`");
        let fail = if mode == Mode::Checked { self.leave(at, &Code::Empty) } else { at.fail(&message) };
        value.value().then("__wide", |wide: &Code| {
            let fits = if to.is_float() {
                code!(at, (#wide as #name).is_finite())
            } else {
                code!(at, #at::Typed::<#wide_name>::fits::<#name>(#wide))
            };
            expression!(at, #wide as #name).after(code!(at, if !#fits { #fail }))
        })
    }
}

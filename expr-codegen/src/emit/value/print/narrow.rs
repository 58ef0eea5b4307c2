//! The conversion to the type after `->`.

use super::Printer;
use super::fragment::Fragment;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, expression};
use crate::emit::operand::cast;
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;

impl Printer<'_> {
    pub(super) fn narrow(&self, value: &Fragment, from: NumberType, to: NumberType, mode: Mode) -> Expression {
        let at = &value.at;
        let name = at.primitive(to.name());
        let is_between_integers = !from.is_float() && !to.is_float();
        let can_fail = mode == Mode::Checked || (mode == Mode::Plain && !to.is_float());
        if mode == Mode::Saturating && is_between_integers {
            return value.value().then("__wide", |wide: &Code| {
                let place = place_in(at, wide, to);
                expression!(at, match #place {
                    #at::Ordering::Less => #name::MIN,
                    #at::Ordering::Equal => #wide as #name,
                    #at::Ordering::Greater => #name::MAX,
                })
            });
        }
        if !can_fail {
            // `as` keeps the low bits of an integer, saturates a float, and rounds to a float.
            return cast(value.value(), to);
        }
        let message = format!("overflow: the result of a formula does not fit `{to}`");
        let fail = if mode == Mode::Checked { self.leave(at, &Code::Empty) } else { code!(at, #at::fail(#message)) };
        value.value().then("__wide", |wide: &Code| {
            let fits = if is_between_integers {
                let place = place_in(at, wide, to);
                code!(at, #place.is_eq())
            } else if to.is_float() {
                code!(at, (#wide as #name).is_finite())
            } else {
                let real = at.primitive("f64");
                code!(at, #at::Limits::of::<#name>().hold(#wide as #real))
            };
            expression!(at, #wide as #name).after(code!(at, if !#fits { #fail }))
        })
    }
}

/// The `Ordering` that says whether an integer lies below, within or above the range of an integer type.
fn place_in(at: &CodeSpan, integer: &Code, to: NumberType) -> Code {
    let [name, whole] = [to.name(), "i128"].map(|name: &str| at.primitive(name));
    code!(at, #at::Limits::of::<#name>().place(&#integer, #integer as #whole))
}

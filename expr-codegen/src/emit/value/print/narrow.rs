//! The conversion to the type after `->`.

use super::Printer;
use super::fragment::Fragment;
use crate::code::Code;
use crate::emit::code_span::code;
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;

impl Printer<'_> {
    pub(super) fn narrow(&self, value: &Fragment, from: NumberType, to: NumberType, mode: Mode) -> Code {
        let (at, value) = (&value.at, value.grouped());
        let [name, whole, real] = [to.name(), "i128", "f64"].map(|name| at.primitive(name));
        let place = code!(at, #at::Limits::of::<#name>().place(&__wide, __wide as #whole));
        let fits = match mode {
            Mode::Checked if to.is_float() => code!(at, (__wide as #name).is_finite()),
            Mode::Plain | Mode::Checked if from.is_float() && !to.is_float() => {
                code!(at, #at::Limits::of::<#name>().hold(__wide as #real))
            }
            Mode::Plain | Mode::Checked if !to.is_float() => code!(at, #place.is_eq()),
            Mode::Saturating if !from.is_float() && !to.is_float() => {
                return code!(at, match #value {
                    __wide => match #place {
                        #at::Ordering::Less => #name::MIN,
                        #at::Ordering::Equal => __wide as #name,
                        #at::Ordering::Greater => #name::MAX,
                    }
                });
            }
            // `as` keeps the low bits of an integer, saturates a float, and rounds to a float.
            _ => return code!(at, (#value as #name)),
        };
        let message = format!("overflow: the result of a formula does not fit `{to}`");
        let fail = if mode == Mode::Checked { self.leave(at, &Code::Empty) } else { code!(at, #at::fail(#message)) };
        code!(at, match #value { __wide if #fits => __wide as #name, _ => #fail })
    }
}

//! How Rust and the runtime spell each operator.

use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use expr_runtime::operator::Operator;

/// A step with Rust's own operator. It must have one, so it is no power, and no function but `xor`.
pub fn native(at: &CodeSpan, operator: Operator, codes: &[Code]) -> Code {
    let (first, last) = (&codes[0], &codes[codes.len() - 1]);
    match operator {
        Operator::Neg => code!(at, -#first),
        Operator::Not | Operator::BitNot => code!(at, !#first),
        Operator::Xor => code!(at, #first ^ #last),
        _ => {
            let marks = at.marks(operator.row().spelling);
            code!(at, #first #(#marks)* #last)
        }
    }
}

/// The name of the method that the standard library has for an operator, and so other types have too.
pub fn std_method(operator: Operator) -> String {
    match operator {
        Operator::Sign => "signum".into(),
        Operator::Mod => "rem_euclid".into(),
        Operator::Power => "pow".into(),
        _ => format!("{operator:?}").to_lowercase(),
    }
}

/// The name of an operator's function in the runtime.
pub fn method(at: &CodeSpan, operator: Operator) -> proc_macro2::Ident {
    at.ident(&match operator {
        Operator::Mod => "modulo".into(),
        Operator::Power => "pow".into(),
        Operator::RoundTo => "round_to".into(),
        _ => format!("{operator:?}").to_lowercase(),
    })
}

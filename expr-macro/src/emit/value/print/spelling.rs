//! How Rust and the runtime spell each operator.

use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use expr_runtime::operator::Operator;

/// A step with Rust's own operator.
pub fn native(at: &CodeSpan, operator: Operator, codes: &[Code]) -> Code {
    let (first, last) = (&codes[0], &codes[codes.len() - 1]);
    match rust_operator(at, operator) {
        Some(symbol) => code!(at, #first #symbol #last),
        None if operator == Operator::Neg => code!(at, -#first),
        None => code!(at, !#first),
    }
}

/// Rust's own spelling of an operator between two operands.
fn rust_operator(at: &CodeSpan, operator: Operator) -> Option<Code> {
    Some(match operator {
        Operator::Add => code!(at, +),
        Operator::Sub => code!(at, -),
        Operator::Mul => code!(at, *),
        Operator::Div => code!(at, /),
        Operator::Rem => code!(at, %),
        Operator::Eq => code!(at, ==),
        Operator::Ne => code!(at, !=),
        Operator::Lt => code!(at, <),
        Operator::Le => code!(at, <=),
        Operator::Gt => code!(at, >),
        Operator::Ge => code!(at, >=),
        Operator::BitOr => code!(at, |),
        Operator::BitAnd => code!(at, &),
        Operator::Xor => code!(at, ^),
        Operator::Shl => code!(at, <<),
        Operator::Shr => code!(at, >>),
        _ => return None,
    })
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

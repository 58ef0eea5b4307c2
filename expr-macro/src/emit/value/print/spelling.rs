//! How Rust and the runtime spell each operator.

use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use expr_runtime::operator::Operator;

/// A step with Rust's own operator.
pub fn native(at: &CodeSpan, operator: Operator, codes: &[Code]) -> Code {
    let (first, last) = (&codes[0], &codes[codes.len() - 1]);
    match rust_operator(operator) {
        Some(symbol) => {
            let marks = at.marks(symbol);
            code!(at, #first #(#marks)* #last)
        }
        None if operator == Operator::Neg => code!(at, -#first),
        None => code!(at, !#first),
    }
}

/// Rust's own spelling of an operator between two operands.
fn rust_operator(operator: Operator) -> Option<&'static str> {
    Some(match operator {
        Operator::Add => "+",
        Operator::Sub => "-",
        Operator::Mul => "*",
        Operator::Div => "/",
        Operator::Rem => "%",
        Operator::Eq => "==",
        Operator::Ne => "!=",
        Operator::Lt => "<",
        Operator::Le => "<=",
        Operator::Gt => ">",
        Operator::Ge => ">=",
        Operator::BitOr => "|",
        Operator::BitAnd => "&",
        Operator::Xor => "^",
        Operator::Shl => "<<",
        Operator::Shr => ">>",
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

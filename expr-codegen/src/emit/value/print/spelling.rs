//! How Rust and the runtime spell each operator.

use crate::code::Code;
use crate::emit::code_span::CodeSpan;
use crate::emit::expression::{Expression, expression};
use expr_runtime::operator::Operator;
use expr_runtime::with_functions;
use proc_macro2::Ident;

/// An operation with Rust's own operator. It must have one, so it is no power, and no function but `xor`.
pub fn native(at: &CodeSpan, operator: Operator, operands: &[Code]) -> Expression {
    let (first, last) = (&operands[0], &operands[operands.len() - 1]);
    match operator {
        Operator::Neg => expression!(at, -#first),
        Operator::Not | Operator::BitNot => expression!(at, !#first),
        Operator::Xor => expression!(at, #first ^ #last),
        _ => {
            let marks = at.marks(operator.row().spelling);
            expression!(at, #first #(#marks)* #last)
        }
    }
}

/// What an operator's function is called in Rust.
struct Names {
    in_runtime: String,
    in_std: String,
}

fn names(operator: Operator) -> Names {
    macro_rules! table {
        ($($group:ident { $($Operator:ident $name:ident $parameters:tt $std:ident $checked:tt $maths:tt $example:tt;)* })*) => {
            [$($((Operator::$Operator, stringify!($name), stringify!($std)),)*)*]
        };
    }
    const FUNCTIONS: &[(Operator, &str, &str)] = &with_functions!(table);
    if let Some(&(_, in_runtime, in_std)) = FUNCTIONS.iter().find(|row| row.0 == operator) {
        return Names { in_runtime: in_runtime.into(), in_std: in_std.into() };
    }
    let name = match operator {
        Operator::Power => "pow".into(),
        Operator::RoundTo => "round_to".into(),
        _ => format!("{operator:?}").to_lowercase(),
    };
    Names { in_runtime: name.clone(), in_std: name }
}

/// The name of the method that the standard library has for an operator, and that other types use too.
pub fn std_method(operator: Operator) -> String {
    names(operator).in_std
}

/// The name of an operator's function in the runtime.
pub fn method(at: &CodeSpan, operator: Operator) -> Ident {
    at.ident(&names(operator).in_runtime)
}

//! Warnings. Stable Rust has only one that a macro can raise: the use of something deprecated.

use super::Context;
use super::code_span::{CodeSpan, code};
use super::expression::Expression;
use crate::code::Code;
use expr_compiler::postfix::{Postfix, Term};
use expr_compiler::warning::{Concern, Warning};

/// A formula's code, after code that raises its warnings.
pub fn with_warnings(context: &Context, formula: &Postfix, warnings: &[Warning], value: Expression) -> Code {
    let raise = |warning: &Warning| {
        let at = context.code_span(context.source.span(warning.span));
        let message = context.source.message(warning.span, &warning.concern);
        match warning.depends_on {
            Some(part) => {
                let names =
                    formula.subformula(part).filter(|&node| matches!(formula.nodes()[node].term, Term::Name(_)));
                let operands: Vec<Code> = names.map(|node: usize| context.operand(formula, node).tokens).collect();
                by_type(&at, warning.concern, &message, &operands)
            }
            None => item(&at, &message),
        }
    };
    value.after(warnings.iter().map(raise).collect()).code()
}

/// An item that raises a warning.
pub fn item(at: &CodeSpan, message: &str) -> Code {
    code!(
        at,
        const _: () = {
            #[deprecated(note = #message)]
            const SPELLING: () = ();
            SPELLING
        };
    )
}

/// The type of a place, which is neither moved nor borrowed. The code must never run, and what follows it is
/// unreachable. Clippy reports that in a statement, but not in the value of an `if`.
pub(super) fn type_of_place(at: &CodeSpan, place: &Code) -> Code {
    code!(at, #at::type_of_place(#at::diverge(), #place, #at::never_returns))
}

/// A statement that raises one if an operand's type calls for it. It never runs, and so may name the operand again.
fn by_type(at: &CodeSpan, concern: Concern, message: &str, operands: &[Code]) -> Code {
    let question = match concern {
        Concern::UncheckedCast { safe, .. } => {
            let safe = at.primitive(safe.name());
            code!(at, MayNotFit<#safe>)
        }
        _ => code!(at, IsInteger),
    };
    let sample = at.sample(true);
    let types = operands.iter().map(|operand: &Code| type_of_place(at, &code!(at, (#operand))));
    let answers = types.map(|found: Code| code!(at, .and(#found.probe().float_literal_type(#sample))));
    code!(at, if false {
        trait Spelling {
            #[deprecated(note = #message)]
            fn warn(&self) {}
        }
        impl Spelling for #at::type_lint::Verdict<#at::type_lint::Loud> {}
        #at::type_lint::ask::<#at::type_lint::#question>() #(#answers)* .verdict().warn()
    })
}

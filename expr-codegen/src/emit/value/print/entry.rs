//! The start of a typed formula: each variable is converted once, and the facts are checked.

use super::Printer;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::facts::{admitted, condition, refusal, refuse_targets};
use crate::emit::value::plan::Entry;
use expr_prover::{Check, Proof};
use expr_runtime::arithmetic::Mode;
use proc_macro2::Span;

impl Printer<'_> {
    /// The statements that come before the first step.
    pub(super) fn enter(&mut self, proof: Option<&Proof>, given: &[Code]) -> Code {
        let (formula, context, number_type) = (self.formula, self.context, self.context.header.type_or_default());
        // A `Program` checks its own facts.
        let proof = proof.filter(|_| !formula.is_program());
        let (mut statements, names) =
            (vec![refuse_targets(context, proof)], proof.map_or(&formula.names, |proof| &proof.facts.names));
        for (index, (name, entry)) in names.list().iter().zip(&self.plan.entries).enumerate() {
            let (span, input) = match (*entry, proof.and_then(|proof| proof.facts.inputs[index].as_ref())) {
                (Entry::Admitted { is_lone }, Some(input)) => (input.span, Some((input, is_lone))),
                (Entry::Converted { node } | Entry::Loaded { node }, _) => (formula.nodes()[node].span, None),
                // A part takes it as a parameter, which needs a name.
                (Entry::Given, _) if self.plan.layout.has_parts() => {
                    let (at, value) = (context.code_span(Span::call_site()), &given[index]);
                    statements.push(self.bind_name(&at, index, value));
                    continue;
                }
                _ => {
                    self.variables.push(given.get(index).cloned().unwrap_or_default());
                    continue;
                }
            };
            let (at, operand) = (context.code_span(context.source.span(span)), context.source.operand(span, name));
            let value = match input {
                Some((input, is_lone)) => {
                    let refuse = match (formula.mode, input.check) {
                        (Mode::Checked, Check::OnEntry) => self.leave(&at, &Code::Empty),
                        _ => refusal(&at, name, input, number_type),
                    };
                    admitted(&at, &operand, input, number_type, is_lone, &refuse)
                }
                None if formula.number_type.is_none() => {
                    at.through_probe(&operand.tokens, operand.shape, &code!(at, number))
                }
                None => at.converted(&operand.tokens, operand.shape, number_type),
            };
            statements.push(self.bind_name(&at, index, &value));
        }
        for (typed, &(_, span)) in
            proof.into_iter().flat_map(|proof| proof.conditions.iter().zip(&proof.facts.conditions))
        {
            let (at, holds) =
                (context.code_span(context.source.span(span)), condition(context, typed, &self.variables));
            let message = format!("`{}` is false, and the `where` clause needs it", context.source.quote(span));
            let refuse = match formula.mode {
                Mode::Checked => self.leave(&at, &Code::Empty),
                _ => code!(at, #at::fail(#message)),
            };
            statements.push(code!(at, if !#holds { #refuse }));
        }
        statements.into_iter().collect()
    }

    fn bind_name(&mut self, at: &CodeSpan, index: usize, value: &Code) -> Code {
        let variable = at.ident(&format!("__v{index}"));
        self.variables.push(variable.clone().into());
        code!(at, let #variable = #value;)
    }
}

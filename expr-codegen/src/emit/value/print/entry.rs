//! The start of a formula: each variable is converted once, and the facts are checked.

use super::Printer;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::Expression;
use crate::emit::facts::{checked_input, condition, range_panic, refuse_targets};
use crate::emit::operand::RustValue;
use crate::emit::value::plan::{Action, Entry, Operation};
use crate::emit::variables::VariableName;
use expr_compiler::check::Typed;
use expr_compiler::proof::{Check, Proof};
use expr_compiler::span::Span as Place;
use expr_runtime::arithmetic::Mode;
use proc_macro2::Span;

impl Printer<'_> {
    /// The statements that come before the first operation. `variables` has one for each of `names`.
    pub(super) fn enter(
        &mut self,
        proof: Option<&Proof>,
        names: &[String],
        variables: &[VariableName],
        given: &[Code],
    ) -> Code {
        let mut statements = vec![refuse_targets(self.context, proof)];
        // The place in the source that each name has been read from.
        let mut read_at: Vec<Option<Place>> = vec![None; names.len()];
        for (index, name) in names.iter().enumerate() {
            let value = match (self.plan.entries[index], proof) {
                // A part of a long formula takes it as a parameter, which needs a name.
                (Entry::Given, _) if self.plan.layout.has_parts() => {
                    Expression::new(&self.context.code_span(Span::call_site()), given[index].clone())
                }
                (Entry::Given | Entry::AtEachUse, _) | (Entry::Checked(_), None) => {
                    self.variables.push(given.get(index).cloned().unwrap_or_default());
                    continue;
                }
                (Entry::Loaded { node }, _) => {
                    let operand = self.read(*read_at[index].insert(self.formula.nodes()[node].span), name);
                    let method = operand.expression.at.ident("number").into();
                    operand.through_probe(&method)
                }
                (Entry::Converted { node }, _) => {
                    let operand = self.read(*read_at[index].insert(self.formula.nodes()[node].span), name);
                    operand.converted(self.context.header.type_or_default())
                }
                (Entry::Checked(allowed), Some(proof)) => {
                    let input = proof.inputs[index].as_ref().expect("only a name with a fact is checked");
                    let operand = self.read(*read_at[index].insert(input.span), name);
                    let (at, number_type) = (&operand.expression.at, self.context.header.type_or_default());
                    let refuse = match (self.formula.mode, input.check) {
                        (Mode::Checked, Check::OnEntry) => self.leave(at, &Code::Empty),
                        _ => range_panic(at, name, input, number_type),
                    };
                    checked_input(operand, input, number_type, allowed, refuse)
                }
            };
            let variable: Code = variables[index].at(value.at.span).into();
            statements.push(value.bound_to(&variable));
            self.variables.push(variable);
        }
        statements.extend(self.plan.operations.iter().filter_map(|operation| self.mention(operation, &read_at)));
        statements.extend(proof.into_iter().flat_map(|proof: &Proof| self.check_conditions(proof)));
        statements.into_iter().collect()
    }

    fn read(&self, place: Place, name: &str) -> RustValue {
        let at = self.context.code_span(self.context.source.span(place));
        RustValue::new(&at, &self.context.source.operand(place, name))
    }

    /// A statement that does nothing, for a further use of a variable that has been read once. Without it that token would
    /// not reach the expansion, and an editor that renames the variable would miss it.
    fn mention(&self, operation: &Operation, read_at: &[Option<Place>]) -> Option<Code> {
        let Action::Variable(name) = operation.action else { return None };
        let place = self.formula.nodes()[operation.node].span;
        if read_at[name]? == place || self.context.source.is_in_text(place) {
            return None;
        }
        let at = self.context.span_of(self.formula, operation.node);
        let operand = self.context.operand(self.formula, operation.node);
        let tokens = operand.shape.is_path().then_some(operand.tokens)?;
        Some(code!(at, _ = #tokens;))
    }

    fn check_conditions(&self, proof: &Proof) -> Vec<Code> {
        let check = |&(ref typed, place): &(Typed, Place)| {
            let at: CodeSpan = self.context.code_span(self.context.source.span(place));
            let holds = condition(self.context, typed, &self.variables);
            let message = format!("`{}` is false, and the `where` clause needs it", self.context.source.quote(place));
            let refuse = match self.formula.mode {
                Mode::Checked => self.leave(&at, &Code::Empty),
                _ => code!(at, #at::fail(#message)),
            };
            code!(at, if !#holds { #refuse })
        };
        proof.conditions.iter().map(check).collect()
    }
}

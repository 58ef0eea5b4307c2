//! The start of a formula: each variable is converted once, and the facts are checked.

use super::Printer;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::Expression;
use crate::emit::facts::{checked_input, condition, range_panic, refuse_targets};
use crate::emit::operand::{Allowed, RustValue};
use crate::emit::value::plan::Entry;
use crate::emit::variables::VariableName;
use expr_compiler::check::Typed;
use expr_compiler::proof::{Check, Input, Proof};
use expr_compiler::span::Span as Place;
use expr_runtime::arithmetic::Mode;
use proc_macro2::Span;

impl Printer<'_> {
    /// The statements that come before the first operation. `variables` has one for each name.
    pub(super) fn enter(&mut self, variables: &[VariableName], given: &[Code]) -> Code {
        let mut statements = vec![refuse_targets(self.context, self.proof)];
        for (index, name) in self.names.iter().enumerate() {
            let at = || self.context.code_span(Span::call_site());
            let value = match self.plan.entries[index] {
                // A part of a long formula takes it as a parameter, which needs a name.
                Entry::Given if self.plan.layout.has_parts() => Expression::new(&at(), given[index].clone()),
                Entry::Element { is_shared: true, .. } => {
                    let (at, variable) = (at(), variables[index].at(Span::call_site()));
                    statements.push(code!(at, let mut #variable = #at::None;));
                    self.variables.push(variable.into());
                    continue;
                }
                Entry::Given | Entry::AtEachUse | Entry::Element { .. } | Entry::CastOfElement(_) => {
                    self.variables.push(given.get(index).cloned().unwrap_or_default());
                    continue;
                }
                Entry::Loaded { node } => {
                    let operand = self.read(self.formula.nodes()[node].span, name);
                    let method = operand.expression.at.ident("number").into();
                    operand.through_probe(&method)
                }
                Entry::Converted { node } => {
                    let operand = self.read(self.formula.nodes()[node].span, name);
                    operand.converted(self.context.header.type_or_default())
                }
                Entry::Checked(allowed) => self.checked(index, self.read(self.input(index).span, name), allowed),
            };
            let variable: Code = variables[index].at(value.at.span).into();
            statements.push(value.bound_to(&variable));
            self.variables.push(variable);
        }
        let conditions = self.proof.into_iter().flat_map(|proof: &Proof| &proof.conditions);
        statements.extend(conditions.map(|(condition, place)| self.check_condition(condition, *place)));
        statements.into_iter().collect()
    }

    /// What the facts say of a name. It must have some.
    pub(super) fn input(&self, name: usize) -> &Input {
        self.proof.and_then(|proof: &Proof| proof.inputs[name].as_ref()).expect("only a name with facts is checked")
    }

    /// The value of a name in the header's type, after a check of its facts.
    pub(super) fn checked(&self, name: usize, operand: RustValue, allowed: Allowed) -> Expression {
        let (at, input) = (&operand.expression.at, self.input(name));
        let number_type = self.context.header.type_or_default();
        let refuse = match (self.formula.mode, input.check) {
            (Mode::Checked, Check::OnEntry) => self.leave(at, &Code::Empty),
            _ => range_panic(at, &self.names[name], input, number_type),
        };
        checked_input(operand, input, number_type, allowed, refuse)
    }

    fn read(&self, place: Place, name: &str) -> RustValue {
        let at = self.context.code_span(self.context.source.span(place));
        RustValue::new(&at, &self.context.source.operand(place, name))
    }

    fn check_condition(&self, formula: &Typed, place: Place) -> Code {
        let at: CodeSpan = self.context.code_span(self.context.source.span(place));
        let mut given = vec![Code::Empty; self.names.len()];
        for (node, name) in formula.uses() {
            given[name] = match self.plan.entries[name] {
                Entry::Element { .. } | Entry::CastOfElement(_) => {
                    self.element(&self.context.span_of(formula, node), name).grouped()
                }
                _ => self.variables[name].clone(),
            };
        }
        let holds = condition(self.context, formula, &given);
        let message = format!("`{}` is false, and the `where` clause needs it", self.context.source.quote(place));
        let refuse = match self.formula.mode {
            Mode::Checked => self.leave(&at, &Code::Empty),
            _ => at.fail(&message),
        };
        code!(at, if !#holds { #refuse })
    }
}

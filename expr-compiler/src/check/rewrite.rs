//! Writing a formula out again for a type: literal steps are taken out, and on integers a rounding
//! becomes one step with what it rounds.

use super::Unambiguous;
use super::fold::{fold, makes_float};
use crate::error::{Error, Mistake};
use crate::postfix::{LiteralStep, Output, Postfix, Term};
use crate::value::NumberType;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use expr_runtime::operator::Operator;

impl Unambiguous {
    fn needs_rewriting(&self, number_type: Option<NumberType>) -> bool {
        let is_integer = number_type.is_some_and(|known| !known.is_float());
        !self.steps.is_empty()
            || (is_integer && self.nodes().iter().any(|node| node.operator().is_some_and(Operator::rounds)))
    }

    /// The same formula, as a type computes it. A step of literals must have a value in that type,
    /// or if there is none, in some type.
    pub fn rewritten(self, number_type: Option<NumberType>) -> Result<Self, Error> {
        if !self.needs_rewriting(number_type) {
            return Ok(self);
        }
        let mut output = self.blank(&self.names);
        let mut steps = Rewriter::new(&self, number_type);
        for (index, node) in self.nodes().iter().enumerate() {
            if let Some(term) = steps.copy(index, &mut output, |name| name.into())? {
                output.push(term, node.span, node.style);
                output.nodes.last_mut().into_iter().for_each(|last| last.is_grouped = node.is_grouped);
            }
        }
        Ok(Self { postfix: output.finish()?, ..self })
    }
}

/// Carries the nodes of one formula into an output, where its steps may turn out to be literal.
pub struct Rewriter<'a> {
    source: &'a Postfix,
    number_type: Option<NumberType>,
    /// What stands for each step in the output.
    meanings: Vec<Term>,
    /// For each node, whether it is steps that have all been taken out.
    is_gone: Vec<bool>,
}

impl<'a> Rewriter<'a> {
    /// A rewriter for a formula that is computed in this type, if the header names one.
    pub fn new(source: &'a Postfix, number_type: Option<NumberType>) -> Self {
        let is_gone = vec![false; if source.steps.is_empty() { 0 } else { source.nodes().len() }];
        Self { source, number_type, meanings: vec![Term::truth(false); source.steps.len()], is_gone }
    }

    /// The term to push for a node whose operands have been pushed, if any. `rename` gives a step's new name.
    pub fn copy(
        &mut self,
        node: usize,
        output: &mut Output,
        rename: impl FnOnce(&str) -> String,
    ) -> Result<Option<Term>, Error> {
        let found = self.source.nodes()[node];
        Ok(match found.term {
            Term::Let(step) => {
                let (old, last) = (&self.source.steps[usize::from(step)], output.nodes.len() - 1);
                self.is_gone[node] = output.nodes[last].is_literal && !old.is_seen_by_rust;
                if self.is_gone[node] {
                    self.meanings[usize::from(step)] = self.take_out(output)?;
                    return Ok(None);
                }
                self.meanings[usize::from(step)] = Term::Step(output.steps.len() as u16);
                let term = output.new_step(rename(&old.name), found.span)?;
                output.steps.last_mut().into_iter().for_each(|new| new.is_seen_by_rust = old.is_seen_by_rust);
                Some(term)
            }
            Term::Step(step) => Some(self.meanings[usize::from(step)]),
            Term::LiteralStep(step) => Some(add(output, self.source.literal_steps[step as usize].clone())),
            Term::Operator(Operator::Then) => {
                let [left, right] = [0, 1].map(|position| self.is_gone[self.source.operand(node, position)]);
                self.is_gone[node] = left && right;
                (!left && !right).then_some(found.term)
            }
            Term::Operator(_) if self.fused(node + 1).is_some() => None,
            // A file's `ceil(f(x))` must not meet the quotient inside `f` once that is substituted.
            Term::Operator(rounding) if rounding.rounds() && self.is_integer() && self.fused(node).is_none() => {
                return Err(Mistake::NeedsFloat(Some(rounding)).at(found.span));
            }
            term => Some(self.fused(node).map_or(term, Term::Operator)),
        })
    }

    fn is_integer(&self) -> bool {
        self.number_type.is_some_and(|known| !known.is_float())
    }

    fn fused(&self, node: usize) -> Option<Operator> {
        self.source.fused(node).filter(|_| self.is_integer())
    }

    /// Removes the last subformula, which is literal, and gives the term that stands for it.
    fn take_out(&self, output: &mut Output) -> Result<Term, Error> {
        let part = output.literal_part(output.nodes.len() - 1)?;
        let (root, first) = (part.root(), output.start_of_last(1));
        let step = LiteralStep {
            values: LiteralStep::DOMAINS.map(|domain| fold(&part, root, domain)),
            is_float: makes_float(&part, root),
            is_condition: part.nodes()[root].is_condition,
            divides: part.divides(root),
        };
        let usual = if step.is_float { NumberType::F64 } else { NumberType::I128 };
        if self.number_type.is_some() || step.values.iter().all(Result::is_err) {
            step.value(self.number_type.map_or(usual, NumberType::domain))?;
        }
        let term = if root == 0 { output.nodes[first].term } else { add(output, step) };
        output.nodes.truncate(first);
        Ok(term)
    }
}

fn add(output: &mut Output, step: LiteralStep) -> Term {
    output.literal_steps.push(step);
    Term::LiteralStep(output.literal_steps.len() as u32 - 1)
}

//! The pass that specialises a formula for its number type.
//!
//! A step whose value is made of literals is removed, and becomes a literal wherever it is used. On integers, a
//! rounding is fused with the operation that it rounds, so that `ceil(a / b)` is one exact operation.

use super::Unambiguous;
use super::fold::{fold, makes_float};
use crate::error::{Error, Mistake};
use crate::postfix::{LiteralStep, Output, Postfix, Rewriter, Term};
use crate::value::NumberType;
use expr_runtime::operator::Operator;

impl Unambiguous {
    /// The formula specialised for a type. A step of literals must have a value in that type or, if the type is not
    /// known, in some type.
    pub(crate) fn specialised(self, number_type: Option<NumberType>) -> Result<Self, Error> {
        let has_rounding = || self.nodes().iter().any(|node| node.operator().is_some_and(Operator::rounds));
        if self.steps.is_empty() && !(is_integer(number_type) && has_rounding()) {
            return Ok(self);
        }
        let postfix = self.rewrite(&self.names, &mut |rewriter: &mut Rewriter, node: usize, output: &mut Output| {
            specialise(&self, node, number_type, rewriter, output)
        })?;
        Ok(Self { postfix, ..self })
    }
}

/// Writes one node of `source` as a type computes it. `rewriter` must be one for `source`.
pub fn specialise(
    source: &Postfix,
    node: usize,
    number_type: Option<NumberType>,
    rewriter: &mut Rewriter,
    output: &mut Output,
) -> Result<(), Error> {
    let is_last_literal = output.nodes.last().is_some_and(|last| last.is_literal);
    match source.nodes()[node].term {
        Term::Let(step) if is_last_literal && !source.steps[usize::from(step)].is_seen_by_rust => {
            let value = literal_step(output, number_type)?;
            rewriter.remove_step(node, step, value, output);
        }
        // The rounding that comes next is written for both.
        Term::Operator(_) if is_integer(number_type) && source.is_rounded(node) => {}
        Term::Operator(rounding) if is_integer(number_type) && rounding.rounds() => {
            // This looks at the source, so a file's `ceil(f(x))` is not fused with a quotient inside `f`.
            let fused =
                source.fused(node).ok_or_else(|| Mistake::NeedsFloat(Some(rounding)).at(source.nodes()[node].span))?;
            rewriter.replace(node, Term::Operator(fused), output);
        }
        _ => rewriter.copy(node, output)?,
    }
    Ok(())
}

fn is_integer(number_type: Option<NumberType>) -> bool {
    number_type.is_some_and(|known: NumberType| !known.is_float())
}

/// A single term with the value of the last subformula, which is literal.
fn literal_step(output: &mut Output, number_type: Option<NumberType>) -> Result<Term, Error> {
    let last = output.nodes.len() - 1;
    let part = output.literal_part(last)?;
    let root = part.root();
    let step = LiteralStep {
        values: LiteralStep::DOMAINS.map(|domain| fold(&part, root, domain)),
        is_float: makes_float(&part, root),
        is_condition: part.nodes()[root].is_condition,
        divides: part.divides(root),
    };
    let default_domain = if step.is_float { NumberType::F64 } else { NumberType::I128 };
    if number_type.is_some() || step.values.iter().all(Result::is_err) {
        step.value(number_type.map_or(default_domain, NumberType::domain))?;
    }
    Ok(if root == 0 { output.nodes[last].term } else { output.add_literal_step(step) })
}

//! Rewriting postfix into postfix.
//!
//! A pass visits the nodes of a formula in order and writes a new formula to an [`Output`]. When it reaches a node, the
//! node's operands are the last subformulas of that output. The pass may push whatever it likes in the node's place,
//! and calls [`Rewriter::copy`] for each node that it does not change.
//!
//! The rewriter does what all passes have in common. It gives each copied step a new number, so a subformula can be
//! copied any number of times, and it leaves out the `;` of a step that the pass has removed.

use super::{Node, Output, Postfix, Term};
use crate::error::Error;
use crate::names::Names;
use crate::span::Span;
use alloc::vec::Vec;
use expr_runtime::operator::Operator;

/// Copies nodes into an [`Output`], which must number names and functions as the source does.
pub struct Rewriter<'a> {
    nodes: &'a [Node],
    /// The formula whose steps the nodes refer to, or `None` if that is the output itself.
    source: Option<&'a Output>,
    /// The span that every copy gets in place of its own.
    call_site: Option<Span>,
    /// What to write for a use of each step that has been copied or removed, sorted by the step's old number.
    steps: Vec<(u16, Term)>,
    /// The nodes of the removed `let`s, and of each `;` that joined only such nodes, in order.
    removed: Vec<usize>,
}

impl<'a> Rewriter<'a> {
    /// A rewriter for the nodes of a formula.
    pub fn new(source: &'a Output) -> Self {
        Self { source: Some(source), ..Self::within(&source.nodes) }
    }

    /// A rewriter for nodes that were cut out of the output that they are copied to. They may use its earlier steps.
    pub fn within(nodes: &'a [Node]) -> Self {
        Self { nodes, source: None, call_site: None, steps: Vec::new(), removed: Vec::new() }
    }

    /// Attributes every copy to a call of the formula, so that an error in it points at that call.
    #[must_use]
    pub fn called_at(self, span: Span) -> Self {
        Self { call_site: Some(span), ..self }
    }

    /// Copies a node whose operands have been written.
    pub fn copy(&mut self, node: usize, output: &mut Output) -> Result<(), Error> {
        let term = match (self.nodes[node].term, self.source) {
            (Term::Let(step), source) => {
                let old = source.unwrap_or(output).steps[usize::from(step)].clone();
                let new = output.add_step(old, self.nodes[node].span)?;
                self.define(step, Term::Step(new));
                Term::Let(new)
            }
            (term @ Term::Step(step), _) => self.find(step).map_or(term, |found: usize| self.steps[found].1),
            (Term::LiteralStep(step), Some(source)) => {
                output.add_literal_step(source.literal_steps[step as usize].clone())
            }
            (term @ Term::Operator(Operator::Then), _) => {
                let right = node - 1;
                let left = right - self.nodes[right].size();
                match (self.is_removed(left), self.is_removed(right)) {
                    (false, false) => term,
                    (true, true) => {
                        self.removed.push(node);
                        return Ok(());
                    }
                    (true, false) | (false, true) => return Ok(()),
                }
            }
            (term, _) => term,
        };
        self.replace(node, term, output);
        Ok(())
    }

    /// Copies a node together with its operands.
    pub fn copy_subformula(&mut self, root: usize, output: &mut Output) -> Result<(), Error> {
        for node in root + 1 - self.nodes[root].size()..=root {
            self.copy(node, output)?;
        }
        Ok(())
    }

    /// Writes another term in place of a node, with the node's span, style and brackets.
    pub fn replace(&self, node: usize, term: Term, output: &mut Output) {
        let Node { span, style, is_grouped, .. } = self.nodes[node];
        match self.call_site {
            Some(call_site) => output.push(term, call_site, style.without_spelling()),
            None => output.push(term, span, style),
        }
        if is_grouped {
            output.group();
        }
    }

    /// Leaves out the `let` of a step, and the value that has just been written for it. Each use of the step becomes
    /// `value`, which must take no operands.
    pub fn remove_step(&mut self, node: usize, step: u16, value: Term, output: &mut Output) {
        output.nodes.truncate(output.start_of_last(1));
        self.define(step, value);
        self.removed.push(node);
    }

    fn is_removed(&self, node: usize) -> bool {
        self.removed.binary_search(&node).is_ok()
    }

    /// The position of a step in `steps`, or else the position where it belongs.
    fn find(&self, step: u16) -> Result<usize, usize> {
        self.steps.binary_search_by_key(&step, |&(old, _): &(u16, Term)| old)
    }

    fn define(&mut self, step: u16, value: Term) {
        match self.find(step) {
            Ok(found) => self.steps[found].1 = value,
            Err(position) => self.steps.insert(position, (step, value)),
        }
    }
}

/// What a pass does with one node, which is given by its index.
pub type Pass<'a> = &'a mut dyn FnMut(&mut Rewriter, usize, &mut Output) -> Result<(), Error>;

impl Postfix {
    /// The formula that a pass writes when it is given each node in order. It has these names, and the same functions.
    pub fn rewrite(&self, names: &Names, pass: Pass) -> Result<Self, Error> {
        let mut output = Output::new(names.clone(), self.nodes.len(), self.is_infix);
        output.functions = self.functions.clone();
        let mut rewriter = Rewriter::new(self);
        for node in 0..self.nodes.len() {
            pass(&mut rewriter, node, &mut output)?;
        }
        output.finish()
    }

    /// The same formula over other names. `meaning` gives the number or the name that stands for each old name.
    pub fn with_names(
        &self,
        names: &Names,
        mut meaning: impl FnMut(&str, Span) -> Result<Term, Error>,
    ) -> Result<Self, Error> {
        self.rewrite(names, &mut |rewriter: &mut Rewriter, node: usize, output: &mut Output| {
            let Node { term: Term::Name(name), span, .. } = self.nodes[node] else {
                return rewriter.copy(node, output);
            };
            rewriter.replace(node, meaning(&self.names.list()[usize::from(name)], span)?, output);
            Ok(())
        })
    }
}

impl Output {
    /// The literal subformula that ends at a node, as a formula of its own.
    pub fn literal_part(&self, root: usize) -> Result<Postfix, Error> {
        let mut part = Self::default();
        Rewriter::new(self).copy_subformula(root, &mut part)?;
        part.finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::postfix::Style;
    use crate::read::ReadOptions;
    use crate::value::Literal;
    use alloc::format;
    use alloc::string::{String, ToString};

    fn read(text: &str) -> Postfix {
        ReadOptions::default().read_text(text).unwrap().0
    }

    /// The postfix, with each step as its number.
    fn show(formula: &Postfix) -> String {
        let word = |node: &Node| match node.term {
            Term::Number(Literal::Int(value)) => value.to_string(),
            Term::Name(name) => formula.names.list()[usize::from(name)].clone(),
            Term::Operator(operator) => operator.to_string(),
            Term::Let(step) => format!("@{step}"),
            Term::Step(step) => format!("${step}"),
            other => panic!("{other:?}"),
        };
        formula.nodes().iter().map(word).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn each_copy_of_a_subformula_has_new_steps_and_shares_the_outer_ones() {
        let formula = read("let a = x; -(let b = a; b * a)");
        let square_for_minus = formula.rewrite(&formula.names, &mut |rewriter, node, output| {
            if formula.nodes()[node].operator() != Some(Operator::Neg) {
                return rewriter.copy(node, output);
            }
            rewriter.copy_subformula(node - 1, output)?;
            output.push(Term::Operator(Operator::Mul), Span::default(), Style::Plain);
            Ok(())
        });
        assert_eq!(show(&square_for_minus.unwrap()), "x @0 $0 @1 $1 $0 * ; $0 @2 $2 $0 * ; * ;");
    }

    #[test]
    fn a_removed_step_takes_its_semicolon_with_it() {
        let formula = read("let a = x; let b = y; let c = z; a + b + c");
        let without = |removed: &[u16]| {
            let rewritten = formula.rewrite(&formula.names, &mut |rewriter, node, output| {
                match formula.nodes()[node].term {
                    Term::Let(step) if removed.contains(&step) => {
                        rewriter.remove_step(node, step, Term::Number(Literal::Int(7)), output)
                    }
                    _ => rewriter.copy(node, output)?,
                }
                Ok(())
            });
            show(&rewritten.unwrap())
        };
        assert_eq!(without(&[1]), "x @0 z @1 ; $0 7 + $1 + ;");
        assert_eq!(without(&[0, 1]), "z @0 7 7 + $0 + ;");
        assert_eq!(without(&[0, 1, 2]), "7 7 + 7 +");
    }
}

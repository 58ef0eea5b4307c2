//! Writing a postfix sequence.

use super::{Node, Postfix, Style, Term};
use crate::error::{Error, Mistake};
use crate::limit::{Limit, MAX_TOKENS};
use crate::names::Names;
use crate::span::Span;
use alloc::vec::Vec;
use expr_runtime::MAX_DEPTH;

/// A sequence that is still being written. Its writer sees to it that operators have operands.
#[derive(Clone, Debug, Default)]
pub struct Output {
    /// The nodes so far.
    pub nodes: Vec<Node>,
    /// The names so far.
    pub names: Names,
    /// The names of the user's functions so far.
    pub functions: Names,
}

impl Output {
    /// Appends a node, whose operands are the last subformulas.
    #[inline(always)]
    pub fn push(&mut self, term: Term, span: Span, style: Style) {
        let (mut size, mut all_literal, mut branches_are_conditions) = (1, true, true);
        for position in (0..term.arity()).rev() {
            let operand = &self.nodes[self.nodes.len() - size];
            all_literal &= operand.is_literal;
            branches_are_conditions &= operand.is_condition || position == 0;
            size += operand.size();
        }
        let (is_literal, is_condition) = match term {
            Term::Number(_) => (true, false),
            Term::Operator(operator) => {
                (all_literal && operator.keeps_literals(), operator.gives_condition(|_| branches_are_conditions))
            }
            Term::Name(_) | Term::Call { .. } => (false, false),
        };
        let (size, is_grouped, parent, position) = (size as u32, false, u32::MAX, 0);
        self.nodes.push(Node { term, span, style, is_grouped, is_literal, is_condition, size, parent, position });
    }

    /// Marks the last subformula as standing in brackets.
    #[inline]
    pub fn group(&mut self) {
        if let Some(last) = self.nodes.last_mut() {
            last.is_grouped = true;
        }
    }

    /// Where the last `count` subformulas start.
    pub fn start_of_last(&self, count: usize) -> usize {
        (0..count).fold(self.nodes.len(), |end, _| end - self.nodes[end - 1].size())
    }

    /// Swaps the last two subformulas.
    pub fn swap_last_two(&mut self) {
        let (first, second) = (self.start_of_last(2), self.start_of_last(1));
        self.nodes[first..].rotate_left(second - first);
    }

    /// Ends a sequence that holds exactly one formula.
    pub fn finish(self) -> Result<Postfix, Error> {
        let Self { mut nodes, names, functions } = self;
        if let Some(excess) = nodes.get(MAX_TOKENS) {
            return Err(Mistake::Limit(Limit::Tokens).at(excess.span));
        }
        let (mut held, mut depth) = (0, 0);
        for index in 0..nodes.len() {
            let (arity, mut end) = (nodes[index].term.arity(), index);
            for position in (0..arity).rev() {
                let operand = &mut nodes[end - 1];
                (operand.parent, operand.position) = (index as u32, position as u16);
                end -= operand.size();
            }
            nodes[index].parent = u32::MAX;
            held = held + 1 - arity;
            depth = depth.max(held);
            if held > MAX_DEPTH {
                return Err(Mistake::Limit(Limit::Depth).at(nodes[index].span));
            }
        }
        Ok(Postfix { nodes, names, functions, is_infix: false, depth })
    }
}

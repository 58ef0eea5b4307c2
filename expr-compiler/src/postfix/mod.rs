//! The only intermediate form: a postfix sequence in which each node records its size and its parent.
//!
//! A node and the nodes of its operands, which come just before it, are a *subformula*. A subformula of nothing but
//! literals is *literal*, and one that is not inside a larger such subformula is a *literal part*.
//!
//! | Module | Job |
//! |---|---|
//! | `node` | One element of the sequence. |
//! | `step` | What is known of each `let`. |
//! | `output` | Writing a sequence. |
//! | `rewriter` | Copying one sequence into another, with changes. |
//! | This one | Finding the operands, parents and roles in a finished sequence. |

mod node;
mod output;
mod rewriter;
mod step;

pub use node::{ChecksNeeded, Node, Style, Term};
pub use output::Output;
pub use rewriter::{Pass, Rewriter};
pub use step::{Folded, LiteralStep, Quotient, Step};

use crate::error::Error;
use crate::names::Names;
use crate::span::Span;
use crate::value::{NumberType, Value};
use alloc::boxed::Box;
use core::ops::{Deref, RangeInclusive};
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// What a value is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is the formula's value, as a number.
    Result,
    /// It is combined with others of its type.
    Operand,
    /// It is tested, or passed on as true or false.
    Condition,
    /// It is a power's exponent.
    Exponent,
    /// It is a shift's count.
    Count,
    /// It is given to a Rust function.
    Argument,
    /// A Rust suffix follows it.
    Receiver,
    /// It is one or more `let`s, and so has no value.
    Steps,
}

/// One complete formula, within the size limits. A node is identified by its index.
#[derive(Clone, Debug)]
pub struct Postfix {
    /// Each stage takes a formula by value, and a box is quick to move.
    written: Box<Output>,
}

impl Deref for Postfix {
    type Target = Output;

    #[inline]
    fn deref(&self) -> &Output {
        &self.written
    }
}

impl Postfix {
    /// Finishes a sequence that holds exactly one formula, and checks its size.
    #[inline]
    pub(crate) fn new(mut written: Box<Output>) -> Result<Self, Error> {
        written.depth = written.close()?;
        Ok(Self { written })
    }

    /// The sequence. It is never empty.
    #[inline]
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The last node, which gives the formula's value.
    #[inline]
    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    /// Which checks could refuse the formula.
    #[inline]
    pub fn checks_needed(&self) -> ChecksNeeded {
        self.nodes[self.root()].checks_needed
    }

    /// The most values that evaluation holds at once, including the slots of its steps. This counts every arm of a
    /// chain of choices, so it may be more than `MAX_DEPTH`.
    #[inline]
    pub fn depth(&self) -> usize {
        self.written.depth
    }

    /// The nodes of a subformula.
    #[inline]
    pub fn subformula(&self, node: usize) -> RangeInclusive<usize> {
        node + 1 - self.nodes[node].size()..=node
    }

    /// The span from the first token of a subformula to its last.
    pub fn extent(&self, node: usize) -> Span {
        self.nodes[self.subformula(node)].iter().fold(self.nodes[node].span, |span, inner| span.to(inner.span))
    }

    /// The node that takes this one's value, and the position of the value among that node's operands.
    #[inline]
    pub fn parent(&self, node: usize) -> Option<(usize, usize)> {
        let found = &self.nodes[node];
        (found.to_parent > 0).then_some((node + found.to_parent as usize, found.position.into()))
    }

    /// The operator that takes a node's value, and the position of the value among its operands.
    #[inline]
    pub fn user(&self, node: usize) -> Option<(Operator, usize)> {
        let (parent, position) = self.parent(node)?;
        Some((self.nodes[parent].operator()?, position))
    }

    /// What is done with a node's value.
    #[inline]
    pub fn role(&self, node: usize) -> Role {
        let Some((parent, position)) = self.parent(node) else {
            return if self.nodes[node].is_condition { Role::Condition } else { Role::Result };
        };
        let parent = &self.nodes[parent];
        match (parent.operator(), position) {
            (None, _) if matches!(parent.term, Term::Let(_)) => {
                if self.nodes[node].is_condition {
                    Role::Condition
                } else {
                    Role::Operand
                }
            }
            (Some(Operator::Then), _) if self.is_steps(node) => Role::Steps,
            (None, _) if parent.style == Style::Opaque => Role::Receiver,
            (None, _) => Role::Argument,
            (Some(operator), _) if operator.tests(position, parent.is_condition) => Role::Condition,
            (Some(Operator::Power | Operator::Pow), 1) => Role::Exponent,
            (Some(Operator::Shl | Operator::Shr), 1) => Role::Count,
            _ => Role::Operand,
        }
    }

    /// Whether a subformula is one or more `let`s, with nothing after them yet.
    #[inline]
    pub fn is_steps(&self, node: usize) -> bool {
        ends_in_step(&self.nodes[..=node])
    }

    /// Whether a node is a choice that is the last branch of another.
    pub fn continues_chain(&self, node: usize) -> bool {
        continues_chain(&self.nodes, node)
    }

    /// The step that a name refers to in Rust code at a node, if any.
    pub fn step_in_scope(&self, name: &str, node: usize) -> Option<u16> {
        let has_name = |step: &u16| self.steps[usize::from(*step)].name == name;
        let mut inner = node;
        while !self.steps.is_empty()
            && let Some((outer, position)) = self.parent(inner)
        {
            let mut earlier =
                (position == 1 && self.nodes[outer].operator() == Some(Operator::Then)).then(|| self.operand(outer, 0));
            while let Some(steps) = earlier {
                let is_chain = self.nodes[steps].operator().is_some();
                if let Term::Let(step) = self.nodes[steps - usize::from(is_chain)].term
                    && has_name(&step)
                {
                    return Some(step);
                }
                earlier = is_chain.then(|| self.operand(steps, 0));
            }
            inner = outer;
        }
        None
    }

    /// If a node rounds a quotient, a root or a logarithm, the single operator that computes both on integers.
    pub fn fused(&self, node: usize) -> Option<Operator> {
        self.nodes.get(node)?.operator()?.rounding(self.nodes[node.checked_sub(1)?].operator()?)
    }

    /// Whether a node is a quotient, a root or a logarithm that the next node rounds. See [`Self::fused`].
    pub fn is_rounded(&self, node: usize) -> bool {
        self.fused(node + 1).is_some()
    }

    /// Whether a subformula holds a `/`.
    pub fn divides(&self, node: usize) -> bool {
        self.nodes[self.subformula(node)].iter().any(|inner| match inner.term {
            Term::LiteralStep(step) => self.literal_steps[step as usize].divides,
            term => term == Term::Operator(Operator::Div),
        })
    }

    /// Whether a node lies inside a literal part, and is not the part's last node.
    #[inline]
    pub(crate) fn is_folded_away(&self, node: usize) -> bool {
        self.nodes[node].is_literal && self.parent(node).is_some_and(|(parent, _)| self.nodes[parent].is_literal)
    }

    /// Sets for each node whether it is literal. The operands of a literal node must be literal.
    pub(crate) fn set_literal(&mut self, is_literal: &[bool]) {
        self.written.nodes.iter_mut().zip(is_literal).for_each(|(node, &is_literal)| node.is_literal = is_literal);
    }

    /// Forgets how the formula was spelt, and brackets every part of it. After a substitution, parts stand side by side
    /// that no reader saw together, and so must not be taken for ambiguous.
    pub fn forget_spelling(&mut self) {
        for node in &mut self.written.nodes {
            node.style = node.style.without_spelling();
            node.is_grouped = true;
        }
    }

    /// Its steps, so that the macro can mark those that Rust code uses.
    pub fn steps_mut(&mut self) -> &mut [Step] {
        &mut self.written.steps
    }

    /// The token for a node that is no literal step, with a number as that type reads it.
    #[inline(always)]
    pub(crate) fn token(&self, node: &Node, number_type: NumberType) -> Token<Value> {
        match node.term {
            Term::Number(literal) => Token::Number(literal.value_in(number_type)),
            Term::Name(name) => Token::Variable(name),
            Term::Operator(operator) => Token::Operator(operator),
            Term::Call { function, arguments } => Token::Call { function, arguments },
            Term::Let(step) => Token::Let { slot: self.steps[usize::from(step)].slot, step },
            Term::Step(step) => Token::Step { slot: self.steps[usize::from(step)].slot, step },
            Term::LiteralStep(_) => unreachable!("a part that holds a literal step is written as its value"),
        }
    }

    /// Converts it into its names.
    #[inline]
    pub fn into_names(self) -> Names {
        self.written.names
    }

    /// The nodes that remain when each literal part is reduced to its last.
    #[inline]
    pub fn unfolded(&self) -> impl Iterator<Item = (usize, &Node)> {
        self.nodes.iter().enumerate().filter(|&(node, _)| !self.is_folded_away(node))
    }

    /// Each use of a name, in order, as the node and the name's number.
    pub fn uses(&self) -> impl Iterator<Item = (usize, usize)> {
        let name = |(node, found): (usize, &Node)| match found.term {
            Term::Name(name) => Some((node, usize::from(name))),
            _ => None,
        };
        self.nodes.iter().enumerate().filter_map(name)
    }
}

/// See [`Postfix::continues_chain`].
fn continues_chain(nodes: &[Node], node: usize) -> bool {
    let is_choice = |at: usize| nodes.get(at).and_then(Node::operator) == Some(Operator::Choose);
    is_choice(node) && is_choice(node + 1)
}

/// Whether the last subformula is a `let`, or several that `;` has joined.
#[inline]
fn ends_in_step(nodes: &[Node]) -> bool {
    matches!(
        nodes,
        [.., Node { term: Term::Let(_), .. }]
            | [.., Node { term: Term::Let(_), .. }, Node { term: Term::Operator(Operator::Then), .. }]
    )
}

//! Writing a postfix sequence.

use super::{ChecksNeeded, LiteralStep, Node, Postfix, Step, Style, Term, continues_chain, ends_in_step};
use crate::error::{Error, Mistake};
use crate::limit::{Limit, MAX_TOKENS};
use crate::names::Names;
use crate::span::Span;
use alloc::boxed::Box;
use alloc::vec::Vec;
use expr_runtime::MAX_DEPTH;
use expr_runtime::operator::Operator;

/// A sequence that is still being written. The caller must push the operands of each operator before the operator.
#[derive(Clone, Debug, Default)]
pub struct Output {
    /// The nodes so far.
    pub nodes: Vec<Node>,
    /// The names so far.
    pub names: Names,
    /// The names of the user's functions so far.
    pub functions: Names,
    /// The steps so far.
    pub steps: Vec<Step>,
    /// The literal steps so far.
    pub literal_steps: Vec<LiteralStep>,
    /// Whether its source is infix. Some ambiguities are refused only there, so that printed postfix always reads back.
    pub is_infix: bool,
    /// The most values that it holds at once, when it is finished.
    pub depth: usize,
}

impl Output {
    /// An empty sequence that starts with these names, and has capacity for this many nodes.
    #[inline(always)]
    pub(crate) fn new(names: Names, capacity: usize, is_infix: bool) -> Self {
        Self {
            nodes: Vec::with_capacity(capacity),
            names,
            functions: Names::default(),
            steps: Vec::new(),
            literal_steps: Vec::new(),
            is_infix,
            depth: 0,
        }
    }

    /// Appends a node, whose operands are the last subformulas.
    // Inlined, it shrinks to the case at hand. Without optimisation it would only be compiled again for each caller.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, term: Term, span: Span, style: Style) {
        let (is_literal, is_condition) = match term {
            Term::Number(_) => (style != Style::TypedConstant, false),
            Term::Operator(operator) => (operator.keeps_literals(), operator.gives_condition(|_| true)),
            Term::Name(_) | Term::Call { .. } | Term::Let(_) => (false, false),
            Term::Step(step) => (false, self.steps[usize::from(step)].is_condition),
            Term::LiteralStep(step) => (true, self.literal_steps[step as usize].is_condition),
        };
        let mut node = Node {
            term,
            span,
            style,
            is_grouped: false,
            is_literal,
            is_condition,
            checks_needed: ChecksNeeded::by(term, style),
            size: 1,
            height: 1,
            to_parent: 0,
            position: 0,
        };
        let end = self.nodes.len();
        for position in (0..term.arity() as u16).rev() {
            let operand = &mut self.nodes[end - node.size()];
            operand.to_parent = node.size;
            operand.position = position;
            node.size += operand.size;
            node.height = node.height.max(operand.height + u32::from(position));
            node.is_literal &= operand.is_literal;
            node.checks_needed = node.checks_needed.max(operand.checks_needed);
            // A choice or a `;` is a condition only if each value that it may pass on is one.
            if node.is_condition && position > 0 && node.operator().is_some_and(Operator::passes_on) {
                node.is_condition = operand.is_condition;
            }
        }
        if node.is_literal && node.operator().is_some() {
            node.checks_needed = node.checks_needed.max(ChecksNeeded::LiteralParts);
        }
        self.nodes.push(node);
    }

    /// Adds a step whose value is the last subformula, and returns its number. Its `let` is to be pushed next.
    pub fn add_step(&mut self, step: Step, span: Span) -> Result<u16, Error> {
        let number = u16::try_from(self.steps.len()).map_err(|_| Mistake::Limit(Limit::Names).at(span))?;
        let is_condition = self.nodes.last().is_some_and(|last| last.is_condition);
        self.steps.push(Step { is_condition, last_use: None, ..step });
        Ok(number)
    }

    /// Adds a literal step, and returns the term that uses it.
    pub(crate) fn add_literal_step(&mut self, step: LiteralStep) -> Term {
        self.literal_steps.push(step);
        Term::LiteralStep(self.literal_steps.len() as u32 - 1)
    }

    /// Whether the subformula that ends just before the index `end` is one or more `let`s.
    pub(crate) fn is_steps_before(&self, end: usize) -> bool {
        ends_in_step(&self.nodes[..end])
    }

    /// Marks the last subformula as standing in brackets.
    #[inline]
    pub fn group(&mut self) {
        if let Some(last) = self.nodes.last_mut() {
            last.is_grouped = true;
        }
    }

    /// One of a node's operands, counted from 0.
    #[inline]
    pub fn operand(&self, node: usize, position: usize) -> usize {
        (position + 1..self.nodes[node].term.arity()).fold(node - 1, |later, _| later - self.nodes[later].size())
    }

    /// A node's operands, in order.
    pub fn operands(&self, node: usize) -> impl Iterator<Item = usize> {
        (0..self.nodes[node].term.arity()).map(move |position| self.operand(node, position))
    }

    /// Where the last `count` subformulas start.
    pub fn start_of_last(&self, count: usize) -> usize {
        (0..count).fold(self.nodes.len(), |end, _| end - self.nodes[end - 1].size())
    }

    /// Swaps the last two subformulas.
    pub(crate) fn swap_last_two(&mut self) {
        let (first, second) = (self.start_of_last(2), self.start_of_last(1));
        self.nodes[first..].rotate_left(second - first);
    }

    /// Finishes a sequence that holds exactly one formula, and checks its size.
    pub fn finish(self) -> Result<Postfix, Error> {
        Postfix::new(Box::new(self))
    }

    /// Checks the limits, gives each step its slot, and returns how many values evaluation holds at once.
    #[inline]
    pub(super) fn close(&mut self) -> Result<usize, Error> {
        let Self { nodes, steps, .. } = self;
        if let Some(excess) = nodes.get(MAX_TOKENS) {
            return Err(Mistake::Limit(Limit::Tokens).at(excess.span));
        }
        let root = nodes.last_mut().expect("a formula has a node");
        root.to_parent = 0;
        let height = root.height as usize;
        if height <= MAX_DEPTH && steps.is_empty() {
            return Ok(height);
        }
        let room = MAX_DEPTH - height_with_merged_arms(nodes)?;
        Ok(height + allocate_slots(nodes, steps, room)?)
    }
}

/// The most values that wait at once if the earlier arms of each chain of choices are merged into one, as the walk
/// does when its stack is full. It is an error if they pass the limit even so.
fn height_with_merged_arms(nodes: &[Node]) -> Result<usize, Error> {
    let mut held: usize = 0;
    let mut height: usize = 0;
    for (index, node) in nodes.iter().enumerate() {
        let operands = if continues_chain(nodes, index) { 1 } else { node.term.arity() };
        held = held + 1 - operands;
        height = height.max(held);
        if held > MAX_DEPTH {
            return Err(Mistake::Limit(Limit::Depth).at(node.span));
        }
        if node.position == 1 && continues_chain(nodes, index + node.to_parent()) {
            held -= 2;
        }
    }
    Ok(height)
}

/// Gives each step a slot until its last use, and returns how many slots that takes.
fn allocate_slots(nodes: &[Node], steps: &mut [Step], room: usize) -> Result<usize, Error> {
    for (index, node) in nodes.iter().enumerate() {
        if let Term::Step(step) = node.term {
            steps[usize::from(step)].last_use = Some(index);
        }
    }
    let mut free = Vec::new();
    let mut slots = 0;
    for (index, node) in nodes.iter().enumerate() {
        let (Term::Let(step) | Term::Step(step)) = node.term else { continue };
        let step = &mut steps[usize::from(step)];
        if let Term::Let(_) = node.term {
            if free.is_empty() && slots == room {
                return Err(Mistake::Limit(Limit::LiveSteps).at(node.span));
            }
            slots += usize::from(free.is_empty());
            step.slot = free.pop().unwrap_or((slots - 1) as u8);
        }
        if step.last_use.is_none_or(|last| last == index) {
            free.push(step.slot);
        }
    }
    Ok(slots)
}

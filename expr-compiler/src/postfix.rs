//! The one intermediate form: a postfix sequence that knows its own shape.

use crate::error::{Error, Mistake};
use crate::limit::{Limit, MAX_TOKENS};
use crate::span::Span;
use crate::value::Literal;
use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::RangeInclusive;
use expr_runtime::MAX_DEPTH;
use expr_runtime::operator::Operator;
use unicode_normalization::UnicodeNormalization;

/// What a node of the sequence is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term {
    /// A literal.
    Number(Literal),
    /// A variable, a constant or a Rust operand, by its place in [`Postfix::names`].
    Name(u16),
    /// An operator or built-in.
    Operator(Operator),
    /// A call to one of the user's functions.
    Call {
        /// Its place in [`Postfix::functions`].
        function: u16,
        /// How many arguments it is given.
        arguments: u16,
    },
}

impl Term {
    /// `true` or `false`.
    pub fn truth(holds: bool) -> Self {
        Self::Operator(if holds { Operator::True } else { Operator::False })
    }

    /// How many operands it takes.
    #[inline]
    pub fn arity(&self) -> usize {
        match self {
            Self::Number(_) | Self::Name(_) => 0,
            Self::Operator(operator) => operator.arity(),
            Self::Call { arguments, .. } => usize::from(*arguments),
        }
    }
}

/// How a node was written, where that matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// In no special way.
    Plain,
    /// A power written `^`, which some readers take for xor.
    Caret,
    /// A choice written `a if c else b`.
    Reversed,
    /// A number in hex, octal or binary.
    Radix,
    /// Rust code that the compiler cannot see into: an operand, or a suffix such as `.abs()`.
    Opaque,
}

/// One element of the sequence. With the nodes of its operands, just before it, it is a subformula.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// What it is.
    pub term: Term,
    /// Its own token.
    pub span: Span,
    /// How it was written.
    pub style: Style,
    /// Whether the source leaves no doubt about where its subformula ends.
    pub is_grouped: bool,
    /// Whether its subformula is made only of literals.
    pub is_literal: bool,
    /// Whether it gives true or false.
    pub is_condition: bool,
    size: u32,
    parent: u32,
    position: u16,
}

impl Node {
    /// Its operator, if it is one.
    #[inline]
    pub fn operator(&self) -> Option<Operator> {
        if let Term::Operator(operator) = self.term { Some(operator) } else { None }
    }

    /// The number of nodes in its subformula.
    #[inline]
    pub fn size(&self) -> usize {
        self.size as usize
    }
}

/// What the user of a value does with it.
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
}

/// A name in the form that Rust compares names in, NFC: the ohm sign is an omega.
#[inline]
pub fn normalised(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect() }
}

/// Names, [`normalised`] and numbered in order of first appearance.
#[derive(Clone, Debug, Default)]
pub struct Names {
    list: Vec<String>,
    /// Holds all but the first few, which are quicker to search in the list.
    index: BTreeMap<String, u16>,
}

impl Names {
    const FEW: usize = 24;

    /// The name's number, if it has one.
    #[inline]
    pub fn find(&self, name: &str) -> Option<u16> {
        let name = &*normalised(name);
        let is_it = |known: &String| known.as_bytes().first() == name.as_bytes().first() && known == name;
        let listed = self.list.iter().take(Self::FEW).position(is_it);
        listed.map(|position| position as u16).or_else(|| self.index.get(name).copied())
    }

    /// The name's number, which is the next one if it is new.
    pub fn intern(&mut self, name: &str, span: Span) -> Result<u16, Error> {
        if let Some(number) = self.find(name) {
            return Ok(number);
        }
        let number = u16::try_from(self.list.len()).map_err(|_| Mistake::Limit(Limit::Names).at(span))?;
        if self.list.len() >= Self::FEW {
            self.index.insert(normalised(name).into(), number);
        }
        self.list.push(normalised(name).into());
        Ok(number)
    }

    /// Adds a name from a list of variables or parameters.
    pub fn declare(&mut self, name: &str, span: Span) -> Result<(), Error> {
        if Operator::constant(name).is_some() {
            return Err(Mistake::BuiltInName(name.into()).at(span));
        }
        if self.find(name).is_some() {
            return Err(Mistake::Twice(name.into()).at(span));
        }
        self.intern(name, span).map(drop)
    }

    /// The names in order.
    pub fn list(&self) -> &[String] {
        &self.list
    }

    /// The names in order.
    pub fn into_list(self) -> Vec<String> {
        self.list
    }
}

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

/// One whole formula, within the limits. Nodes are known by their index.
#[derive(Clone, Debug)]
pub struct Postfix {
    nodes: Vec<Node>,
    /// The declared variables, and then every other name.
    pub names: Names,
    /// The user's functions.
    pub functions: Names,
    /// Whether it was written in infix. Postfix that was once printed is never refused for its looks.
    pub is_infix: bool,
    depth: usize,
}

impl Postfix {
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

    /// The most values that evaluation holds at once.
    pub fn depth(&self) -> usize {
        self.depth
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

    /// One of a node's operands, counted from 0.
    #[inline]
    pub fn operand(&self, node: usize, position: usize) -> usize {
        (position + 1..self.nodes[node].term.arity()).fold(node - 1, |later, _| later - self.nodes[later].size())
    }

    /// A node's operands, in order.
    pub fn operands(&self, node: usize) -> impl Iterator<Item = usize> {
        (0..self.nodes[node].term.arity()).map(move |position| self.operand(node, position))
    }

    /// The node that takes this one's value, and as which of its operands.
    #[inline]
    pub fn parent(&self, node: usize) -> Option<(usize, usize)> {
        let Node { parent, position, .. } = self.nodes[node];
        (parent != u32::MAX).then_some((parent as usize, position as usize))
    }

    /// The same, if that node is an operator.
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
            (None, _) if parent.style == Style::Opaque => Role::Receiver,
            (None, _) => Role::Argument,
            (Some(operator), _) if operator.tests(position, parent.is_condition) => Role::Condition,
            (Some(Operator::Power | Operator::Pow), 1) => Role::Exponent,
            (Some(Operator::Shl | Operator::Shr), 1) => Role::Count,
            _ => Role::Operand,
        }
    }

    /// Whether a node lies inside a literal part, and is not the part's last node.
    #[inline]
    pub fn is_folded_away(&self, node: usize) -> bool {
        self.nodes[node].is_literal && self.parent(node).is_some_and(|(parent, _)| self.nodes[parent].is_literal)
    }

    /// The nodes that remain when each literal part is reduced to its last.
    #[inline]
    pub fn steps(&self) -> impl Iterator<Item = (usize, &Node)> {
        self.nodes.iter().enumerate().filter(|&(node, _)| !self.is_folded_away(node))
    }

    /// Each use of a name, in order.
    pub fn uses(&self) -> impl Iterator<Item = (usize, usize)> {
        let name = |(node, found): (usize, &Node)| match found.term {
            Term::Name(name) => Some((node, usize::from(name))),
            _ => None,
        };
        self.nodes.iter().enumerate().filter_map(name)
    }
}

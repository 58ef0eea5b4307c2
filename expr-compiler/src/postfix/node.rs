//! The elements of a postfix sequence.

use crate::span::Span;
use crate::value::Literal;
use expr_runtime::operator::{Family, Operator};

/// What a node of the sequence is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term {
    /// A literal.
    Number(Literal),
    /// A variable, a constant or a Rust operand, by its index in the formula's `names`.
    Name(u16),
    /// An operator or built-in.
    Operator(Operator),
    /// A call to one of the user's functions.
    Call {
        /// Its index in the formula's `functions`.
        function: u16,
        /// How many arguments it is given.
        arguments: u16,
    },
    /// `let`, which makes its operand the step at this index in the formula's `steps`.
    Let(u16),
    /// The value of the step at this index in the formula's `steps`.
    Step(u16),
    /// The value of a step that is made of literals, by its index in the formula's `literal_steps`.
    LiteralStep(u32),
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
            Self::Number(_) | Self::Name(_) | Self::Step(_) | Self::LiteralStep(_) => 0,
            Self::Let(_) => 1,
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
    /// A `!` written `not`, which takes a whole comparison.
    Word,
    /// A number in hex, octal or binary.
    Radix,
    /// A number that starts with a 0 and another digit, which C reads as octal.
    LeadingZero,
    /// Rust code that the compiler cannot see into: an operand, or a suffix such as `.abs()`.
    Opaque,
    /// A number that already has the header's type, as `3_usize` does in Rust. It is not a literal, so an operation on
    /// it is not folded, and runs in that type and the header's mode.
    TypedConstant,
}

impl Style {
    /// The style without the choice between spellings that mean the same.
    pub(super) fn without_spelling(self) -> Self {
        match self {
            Self::Plain | Self::Caret | Self::Reversed | Self::Word | Self::Radix | Self::LeadingZero => Self::Plain,
            Self::Opaque | Self::TypedConstant => self,
        }
    }
}

/// Which checks could refuse a subformula. Most formulas are plain arithmetic, and are read much sooner without them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ChecksNeeded {
    /// None, in a float type. It is arithmetic on names, and on single numbers that are in range and not zero.
    NoneOnFloats,
    /// The checks on the values of literal parts. It is arithmetic, so it has only one reading.
    LiteralParts,
    /// All of them.
    All,
}

impl ChecksNeeded {
    /// The checks that a node needs whatever its operands are.
    #[inline(always)]
    pub(super) fn by(term: Term, style: Style) -> Self {
        if !matches!(style, Style::Plain | Style::Caret) {
            return Self::All;
        }
        match term {
            Term::Name(_) | Term::Call { .. } => Self::NoneOnFloats,
            Term::Number(literal) if literal.suits_any_float() => Self::NoneOnFloats,
            Term::Number(_) | Term::Operator(Operator::Clamp | Operator::RoundTo) => Self::LiteralParts,
            Term::Operator(operator)
                if matches!(operator.row().family, Family::Arithmetic | Family::Float) && !operator.passes_on() =>
            {
                Self::NoneOnFloats
            }
            Term::Operator(_) | Term::Let(_) | Term::Step(_) | Term::LiteralStep(_) => Self::All,
        }
    }
}

/// One element of the sequence. The nodes of its operands come just before it.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// What it is.
    pub term: Term,
    /// Where its own token is, without its operands.
    pub span: Span,
    /// How it was written.
    pub style: Style,
    /// Whether its subformula is in brackets, or in a notation that needs none.
    pub is_grouped: bool,
    /// Whether its subformula is made only of literals.
    pub is_literal: bool,
    /// Whether it gives true or false.
    pub is_condition: bool,
    /// Which checks could refuse its subformula.
    pub(crate) checks_needed: ChecksNeeded,
    /// The number of nodes in its subformula.
    pub(super) size: u32,
    /// The most values that its subformula holds at once.
    pub(super) height: u32,
    /// The distance in nodes to its parent, or 0 if it has none.
    pub(super) to_parent: u32,
    /// Its position among its parent's operands.
    pub(super) position: u16,
}

impl Node {
    /// Its operator, if it is one.
    #[inline]
    pub fn operator(&self) -> Option<Operator> {
        if let Term::Operator(operator) = self.term { Some(operator) } else { None }
    }

    /// The distance in nodes to its parent, or 0 if it has none.
    #[inline]
    pub fn to_parent(&self) -> usize {
        self.to_parent as usize
    }

    /// The number of nodes in its subformula.
    #[inline]
    pub fn size(&self) -> usize {
        self.size as usize
    }
}

//! Lexemes: the numbers, names and symbols of a formula. They come from the lexer, or from the macro's Rust tokens.

use crate::error::{Error, Mistake};
use crate::span::Span;
use crate::value::Literal;
use expr_runtime::operator::Operator;

/// The superscript digits, in order.
pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// One number, name or symbol of a formula.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lexeme<'a> {
    /// What it is.
    pub kind: Kind,
    /// Its text.
    pub text: &'a str,
    /// Where it is.
    pub span: Span,
    /// Whether white space comes before it.
    pub is_spaced: bool,
}

/// What a lexeme is. It takes two bytes, and so stays in registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The digits of a literal.
    Number,
    /// An identifier, a keyword or a chain of fields, or in Rust tokens a path.
    Name,
    /// A name after `$`, which is a variable whatever it is called.
    Escaped,
    /// A name after `@`, which postfix and prefix give to a step.
    Let,
    /// Any other Rust operand.
    Operand,
    /// Rust code that applies to the parenthesised formula before it, such as `.abs()`.
    Suffix,
    /// An operator's symbol. `-` and `+` are always binary here, and the yard decides whether they are signs.
    Symbol(Operator),
    /// A run of superscript digits, perhaps after a `⁻`.
    Superscript,
    /// `(`, `[` or `{`.
    Open(u8),
    /// `)`, `]` or `}`.
    Close(u8),
    /// `,`
    Comma,
    /// `;`
    Semicolon,
    /// `?`
    Question,
    /// `:`
    Colon,
    /// `..` or `..=`.
    Range,
    /// A lone `=`.
    Assign,
    /// A superscript next to another power.
    Superscripts,
    /// A character that is not part of the language.
    Unknown,
}

impl Kind {
    /// The symbol that `text` starts with, and its length. Text and Rust tokens share these.
    #[inline(always)]
    pub const fn symbol(text: &[u8]) -> Option<(Self, usize)> {
        let (operator, length) = match text {
            [b'*', b'*', ..] => (Operator::Power, 2),
            [b'|', b'|', ..] => (Operator::Or, 2),
            [b'&', b'&', ..] => (Operator::And, 2),
            [b'=', b'=', ..] => (Operator::Eq, 2),
            [b'!', b'=', ..] => (Operator::Ne, 2),
            [b'<', b'=', ..] => (Operator::Le, 2),
            [b'>', b'=', ..] => (Operator::Ge, 2),
            [b'<', b'<', ..] => (Operator::Shl, 2),
            [b'>', b'>', ..] => (Operator::Shr, 2),
            [b'+', ..] => (Operator::Add, 1),
            [b'-', ..] => (Operator::Sub, 1),
            [b'*', ..] => (Operator::Mul, 1),
            [b'/', ..] => (Operator::Div, 1),
            [b'%', ..] => (Operator::Rem, 1),
            [b'^', ..] => (Operator::Power, 1),
            [b'<', ..] => (Operator::Lt, 1),
            [b'>', ..] => (Operator::Gt, 1),
            [b'|', ..] => (Operator::BitOr, 1),
            [b'&', ..] => (Operator::BitAnd, 1),
            [b'!', ..] => (Operator::Not, 1),
            [b'~', ..] => (Operator::BitNot, 1),
            [b'.', b'.', b'=', ..] => return Some((Self::Range, 3)),
            [b'.', b'.', ..] => return Some((Self::Range, 2)),
            [b',', ..] => return Some((Self::Comma, 1)),
            [b';', ..] => return Some((Self::Semicolon, 1)),
            [b'?', ..] => return Some((Self::Question, 1)),
            [b':', ..] => return Some((Self::Colon, 1)),
            [b'=', ..] => return Some((Self::Assign, 1)),
            _ => return None,
        };
        Some((Self::Symbol(operator), length))
    }

    /// What this symbol becomes if a lone `=` follows it, even after a space.
    pub fn or_equal(self) -> Option<Self> {
        match self {
            Self::Symbol(Operator::Lt) => Some(Self::Symbol(Operator::Le)),
            Self::Symbol(Operator::Gt) => Some(Self::Symbol(Operator::Ge)),
            _ => None,
        }
    }
}

impl Lexeme<'_> {
    /// Whether it is this keyword.
    #[inline]
    pub fn is(&self, keyword: &str) -> bool {
        self.kind == Kind::Name && self.text == keyword
    }

    /// The value of a number.
    #[inline]
    pub(super) fn literal(&self) -> Result<Literal, Error> {
        Literal::parse(self.text).ok_or_else(|| Mistake::MalformedNumber(self.text.into()).at(self.span))
    }

    /// Whether a superscript is negative, and its magnitude.
    pub(super) fn exponent(&self) -> Result<(bool, i128), Error> {
        let digits = self.text.strip_prefix('⁻').unwrap_or(self.text);
        let with_digit = |size: i128, digit: char| {
            size.checked_mul(10)?.checked_add(SUPERSCRIPTS.iter().position(|&known| known == digit)? as i128)
        };
        let size = digits.chars().try_fold(0, with_digit).filter(|_| !digits.is_empty());
        Ok((
            digits.len() < self.text.len(),
            size.ok_or_else(|| Mistake::MalformedNumber(self.text.into()).at(self.span))?,
        ))
    }

    /// The error for a lexeme that is out of place. One that is never valid has a message of its own, and any other
    /// gets the mistake that `otherwise` makes of its text.
    #[cold]
    pub(super) fn refuse(&self, otherwise: impl FnOnce(alloc::string::String) -> Mistake) -> Error {
        let mistake = match self.kind {
            Kind::Unknown => Mistake::Character(self.text.chars().next().unwrap_or('?')),
            Kind::Let => Mistake::Character('@'),
            Kind::Assign => Mistake::Assignment,
            Kind::Superscripts => Mistake::Superscripts,
            _ => otherwise(self.text.into()),
        };
        mistake.at(self.span)
    }
}

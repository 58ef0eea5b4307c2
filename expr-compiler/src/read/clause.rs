//! The `where` clause: `a in 0..=255, b: u8, a <= b, const N = 10, return in 0..100`.

use super::{Arities, Kind, Lexeme, Origin, ReadOptions, words};
use crate::error::{Error, Mistake};
use crate::limit::{Limit, MAX_CONDITIONS};
use crate::names::{Names, normalised};
use crate::postfix::Postfix;
use crate::span::Span;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

/// The facts after `where`, as they were written.
#[derive(Clone, Debug)]
pub struct Clause {
    /// Where the keyword `where` stands.
    pub span: Span,
    /// The ranges in order.
    pub ranges: Vec<StatedRange>,
    /// The conditions in order, each with its whole extent. Their first names are the declared variables.
    pub conditions: Vec<(Postfix, Span)>,
}

/// A fact that gives something a range, such as `a in 0..10`.
#[derive(Clone, Debug)]
pub struct StatedRange {
    /// What kind of thing has the range.
    pub subject: Subject,
    /// The name of that thing, as it was written.
    pub name: String,
    /// Where the name stands.
    pub name_span: Span,
    /// The values that the range allows.
    pub bounds: Bounds,
    /// Where the `..`, the `=` or the type stands.
    pub span: Span,
}

/// What can have a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// A variable, a field or an element.
    Variable,
    /// A Rust constant, after `const`.
    Constant,
    /// `return`.
    Result,
}

/// How a range is given.
#[derive(Clone, Debug)]
pub enum Bounds {
    /// By the name of a type.
    Type(String),
    /// By two formulas, either of which may be left open, and whether the second is included.
    Between(Box<[Option<Postfix>; 2]>, bool),
    /// By a constant's value.
    Exactly(Box<Postfix>),
}

/// Reads what follows the keyword at `span`. `variables` are the declared ones.
pub(super) fn read(
    span: Span,
    lexemes: &[Lexeme],
    variables: &Names,
    functions: Option<&Arities>,
) -> Result<Clause, Error> {
    let mut brackets = 0_usize;
    let ends_fact = |lexeme: &Lexeme| {
        match lexeme.kind {
            Kind::Open(_) => brackets += 1,
            Kind::Close(_) => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        lexeme.kind == Kind::Comma && brackets == 0
    };
    let mut clause = Clause { span, ranges: Vec::new(), conditions: Vec::new() };
    for fact in lexemes.split_inclusive(ends_fact) {
        let (fact, nearby) = match fact {
            [fact @ .., comma] if comma.kind == Kind::Comma => (fact, comma.span),
            _ => (fact, span),
        };
        let (Some(first), Some(last)) = (fact.first(), fact.last()) else {
            return Err(Mistake::MalformedClause.at(nearby));
        };
        if let Some(range) = range(fact, functions)? {
            clause.ranges.push(range);
            continue;
        }
        let condition =
            formula(fact, ReadOptions { variables: variables.clone(), functions, ..ReadOptions::default() })?;
        // Whether a file's function gives a condition is known only once it is substituted.
        if !condition.nodes()[condition.root()].is_condition && !calls_known_function(fact, functions) {
            return Err(malformed(first));
        }
        if clause.conditions.len() == MAX_CONDITIONS {
            return Err(Mistake::Limit(Limit::Conditions).at(first.span));
        }
        clause.conditions.push((condition, first.span.to(last.span)));
    }
    if lexemes.is_empty() { Err(Mistake::MalformedClause.at(span)) } else { Ok(clause) }
}

fn calls_known_function(fact: &[Lexeme], functions: Option<&Arities>) -> bool {
    functions
        .is_some_and(|known: &Arities| fact.iter().any(|name: &Lexeme| known.contains_key(&*normalised(name.text))))
}

fn malformed(at: &Lexeme) -> Error {
    at.refuse(|_| Mistake::MalformedClause)
}

/// Reads a bound or a condition. Even among tokens it is read as text, so that `u8::MAX` is a number.
fn formula(lexemes: &[Lexeme], options: ReadOptions) -> Result<Postfix, Error> {
    match lexemes.iter().find(|lexeme| lexeme.kind == Kind::Range || lexeme.is("where")) {
        Some(stray) => Err(malformed(stray)),
        None => Ok(ReadOptions { origin: Origin::Text, ..options }.read_without_advice(lexemes.into())?.0),
    }
}

/// Reads a fact as a range, or returns `None` if it looks like a condition.
fn range(fact: &[Lexeme], functions: Option<&Arities>) -> Result<Option<StatedRange>, Error> {
    let (subject, fact) = match fact {
        [keyword, name, _, ..] if keyword.is("const") && name.kind == Kind::Name && !name.is("in") => {
            (Subject::Constant, &fact[1..])
        }
        [name, ..] if name.is("return") => (Subject::Result, fact),
        _ => (Subject::Variable, fact),
    };
    let bound = |lexemes: &[Lexeme]| {
        (!lexemes.is_empty()).then(|| formula(lexemes, ReadOptions { functions, ..ReadOptions::default() })).transpose()
    };
    let is_named = matches!(fact[0].kind, Kind::Name | Kind::Escaped | Kind::Operand);
    let (bounds, span) = match fact {
        [_, colon, written] if is_named && colon.kind == Kind::Colon && written.kind == Kind::Name => {
            (Bounds::Type(written.text.into()), written.span)
        }
        [_, keyword, range @ ..] if is_named && keyword.is("in") => {
            let dots = range.iter().position(|lexeme| lexeme.kind == Kind::Range).ok_or_else(|| malformed(keyword))?;
            let ends = [bound(&range[..dots])?, bound(&range[dots + 1..])?];
            let includes_high = range[dots].text == "..=";
            if includes_high && ends[1].is_none() {
                return Err(malformed(&range[dots]));
            }
            (Bounds::Between(Box::new(ends), includes_high), range[dots].span)
        }
        [_, sign, value @ ..] if subject == Subject::Constant && sign.kind == Kind::Assign => {
            (Bounds::Exactly(Box::new(bound(value)?.ok_or_else(|| Mistake::MalformedClause.at(sign.span))?)), sign.span)
        }
        _ if subject == Subject::Variable
            && (fact.iter().any(words::is_logical) || calls_known_function(fact, functions)) =>
        {
            return Ok(None);
        }
        [_, other, ..] if is_named => return Err(malformed(other)),
        _ => return Err(malformed(&fact[0])),
    };
    Ok(Some(StatedRange { subject, name: fact[0].text.into(), name_span: fact[0].span, bounds, span }))
}

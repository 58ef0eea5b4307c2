//! The `where` clause: `a in 0..=255, b: u8, return in 0..100`.

use super::{Kind, Lexeme, Origin, ReadOptions};
use crate::error::{Error, Mistake};
use crate::postfix::Postfix;
use crate::span::Span;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

/// The ranges after `where`, as they were written.
#[derive(Clone, Debug)]
pub struct Clause {
    /// The keyword.
    pub span: Span,
    /// The ranges in order.
    pub ranges: Vec<StatedRange>,
}

/// One variable's range.
#[derive(Clone, Debug)]
pub struct StatedRange {
    /// The variable, or `None` for `return`.
    pub name: Option<String>,
    /// Where the name stands.
    pub name_span: Span,
    /// Its values.
    pub bounds: Bounds,
    /// Where the `..` or the type stands.
    pub span: Span,
}

/// How a range is given.
#[derive(Clone, Debug)]
pub enum Bounds {
    /// By the name of a type.
    Type(String),
    /// By two formulas, and whether the second is included.
    Between(Box<[Postfix; 2]>, bool),
}

/// Reads what follows the keyword at `span`.
pub(super) fn read(span: Span, lexemes: &[Lexeme], origin: Origin) -> Result<Clause, Error> {
    let mut brackets = 0_usize;
    let ends_range = |lexeme: &Lexeme| {
        match lexeme.kind {
            Kind::Open(_) => brackets += 1,
            Kind::Close(_) => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        lexeme.kind == Kind::Comma && brackets == 0
    };
    let ranges = lexemes.split_inclusive(ends_range).map(|range| match range {
        [range @ .., comma] if comma.kind == Kind::Comma => stated(range, comma.span, origin),
        _ => stated(range, span, origin),
    });
    let ranges = ranges.collect::<Result<Vec<StatedRange>, Error>>()?;
    if ranges.is_empty() { Err(Mistake::MalformedClause.at(span)) } else { Ok(Clause { span, ranges }) }
}

fn stated(lexemes: &[Lexeme], nearby: Span, origin: Origin) -> Result<StatedRange, Error> {
    let malformed = |at: &Lexeme| at.refuse(|_| Mistake::MalformedClause);
    let (name, bounds, span) = match lexemes {
        [] => return Err(Mistake::MalformedClause.at(nearby)),
        [operand, ..] if operand.kind == Kind::Operand => return Err(operand.refuse(Mistake::Opaque)),
        [other, ..] if !matches!(other.kind, Kind::Name | Kind::Escaped) => return Err(malformed(other)),
        [name, colon, written] if colon.kind == Kind::Colon && written.kind == Kind::Name => {
            (name, Bounds::Type(written.text.into()), written.span)
        }
        [name, keyword, range @ ..] if keyword.is("in") => {
            let dots = range.iter().position(|lexeme| lexeme.kind == Kind::Range).ok_or_else(|| malformed(keyword))?;
            let bound = |lexemes: &[Lexeme]| {
                let stray = lexemes.iter().find(|lexeme| lexeme.kind == Kind::Range || lexeme.is("where"));
                match (lexemes, stray) {
                    ([], _) => Err(malformed(&range[dots])),
                    (_, Some(stray)) => Err(malformed(stray)),
                    _ => Ok(ReadOptions { origin, ..ReadOptions::default() }.read_list(lexemes)?.0),
                }
            };
            let bounds = Box::new([bound(&range[..dots])?, bound(&range[dots + 1..])?]);
            (name, Bounds::Between(bounds, range[dots].text == "..="), range[dots].span)
        }
        [name] | [_, name, ..] => return Err(malformed(name)),
    };
    Ok(StatedRange { name: (!name.is("return")).then(|| name.text.into()), name_span: name.span, bounds, span })
}

//! Postfix and prefix, which need no brackets and no precedence: only a count of operands.

use super::{Kind, Lexeme, Origin, Parser, style_of};
use crate::error::{Error, Mistake};
use crate::postfix::{Style, Term};
use crate::span::Span;
use alloc::string::String;
use alloc::vec::Vec;
use expr_runtime::operator::Operator;

#[derive(Clone, Copy)]
struct Word<'t> {
    term: Term,
    style: Style,
    text: &'t str,
    span: Span,
}

impl Word<'_> {
    fn short_of_operands(&self, found: usize) -> Error {
        Mistake::ShortOfOperands { operator: self.text.into(), wanted: self.term.arity(), found }.at(self.span)
    }
}

/// Reads postfix up to the end or to `where`.
pub(super) fn read_postfix(parser: &mut Parser) -> Result<(), Error> {
    let (mut held, mut end) = (0, None);
    while let Some(word) = parser.word(end)? {
        if word.term.arity() > held {
            return Err(word.short_of_operands(held));
        }
        held = held + 1 - word.term.arity();
        parser.put(word);
        parser.observe_word(word, Vec::new);
        end = Some(word.span.end);
    }
    match held {
        0 => Err(Mistake::Empty.at(Span::default())),
        1 => Ok(()),
        // Point at the value just under the top, which the last operator failed to take.
        _ => Err(Mistake::LeftOver(held - 1).at(parser.output.nodes[parser.output.start_of_last(1) - 1].span)),
    }
}

/// Reads prefix up to the end or to `where`. An operator waits until it has all its operands.
pub(super) fn read_prefix(parser: &mut Parser) -> Result<(), Error> {
    let mut waiting: Vec<(Word, usize)> = Vec::new();
    let mut end = None;
    while let Some(word) = parser.word(end)? {
        if waiting.is_empty() && end.is_some() {
            return Err(Mistake::LeftOver(1).at(word.span));
        }
        waiting.push((word, 0));
        while let Some((complete, _)) = waiting.pop_if(|(last, found)| *found == last.term.arity()) {
            parser.put(complete);
            if let Some((_, found)) = waiting.last_mut() {
                *found += 1;
            }
        }
        parser.observe_word(word, || waiting.iter().map(|(operator, _)| String::from(operator.text)).collect());
        end = Some(word.span.end);
    }
    match (waiting.last(), end) {
        (Some((operator, found)), _) => Err(operator.short_of_operands(*found)),
        (None, None) => Err(Mistake::Empty.at(Span::default())),
        (None, Some(_)) => Ok(()),
    }
}

impl<'t> Parser<'_, 't> {
    /// The next operand or operator. `previous_end` is where the one before it ended.
    fn word(&mut self, previous_end: Option<u32>) -> Result<Option<Word<'t>>, Error> {
        if self.at_clause() {
            return Ok(None);
        }
        let Some(lexeme) = self.next()? else { return Ok(None) };
        let Lexeme { kind, mut text, mut span, .. } = *lexeme;
        let may_be_sign = self.origin != Origin::Tokens && previous_end != Some(span.start);
        let arity = self.arity(lexeme);

        let (term, style) = if kind == Kind::Symbol(Operator::Sub)
            && let Some(digits) =
                self.next_if(|next| may_be_sign && next.kind == Kind::Number && next.span.start == span.end)
        {
            span = span.to(digits.span);
            let negative =
                digits.literal()?.negated().ok_or_else(|| Mistake::MalformedNumber(digits.text.into()).at(span))?;
            text = digits.text;
            (Term::Number(negative), self.leaf(digits)?.1)
        } else if kind == Kind::Question
            && let Some(colon) = self.next_if(|next| next.kind == Kind::Colon)
        {
            (text, span) = (Operator::Choose.row().spelling, span.to(colon.span));
            (Term::Operator(Operator::Choose), Style::Plain)
        } else {
            match (kind, self.spelled(lexeme), arity) {
                (Kind::Symbol(operator), ..) | (_, Some(operator), _) => (Term::Operator(operator), style_of(lexeme)),
                (Kind::Name, _, Some(arguments)) => {
                    (Term::Call { function: self.output.functions.intern(text, span)?, arguments }, Style::Plain)
                }
                (Kind::Number | Kind::Name | Kind::Escaped | Kind::Operand, ..) => self.leaf(lexeme)?,
                _ => return Err(lexeme.refuse(Mistake::NotInNotation)),
            }
        };
        Ok(Some(Word { term, style, text, span }))
    }

    fn observe_word(&mut self, word: Word, waiting: impl FnOnce() -> Vec<String>) {
        if self.observer.is_some() {
            let is_signed = matches!(word.term, Term::Number(_)) && word.span.range().len() > word.text.len();
            self.observe(&[if is_signed { "-" } else { "" }, word.text].concat(), waiting);
        }
    }

    fn put(&mut self, word: Word) {
        self.output.push(word.term, word.span, word.style);
        self.output.group();
    }
}

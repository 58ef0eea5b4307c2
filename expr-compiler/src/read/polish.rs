//! Postfix and prefix, which need no brackets and no precedence: only a count of operands.

use super::call::check_count;
use super::{Kind, Lexeme, Origin, Parser, style_of};
use crate::error::{Error, Mistake};
use crate::postfix::{Style, Term};
use crate::span::Span;
use alloc::string::String;
use alloc::vec::Vec;
use expr_runtime::operator::Operator;

/// An operand or an operator, which may be several lexemes, as `-3` and `?:` are.
#[derive(Clone, Copy)]
struct Word<'t> {
    term: Term,
    style: Style,
    text: &'t str,
    span: Span,
}

impl Word<'_> {
    /// Its text, with the sign or the `@` that its lexeme leaves out.
    fn written(&self) -> String {
        let mark = match self.term {
            Term::Number(_) if self.span.range().len() > self.text.len() => "-",
            Term::Let(_) => "@",
            _ => "",
        };
        [mark, self.text].concat()
    }

    fn short_of_operands(&self, found: usize) -> Error {
        Mistake::ShortOfOperands { operator: self.text.into(), wanted: self.term.arity(), found }.at(self.span)
    }
}

/// Reads postfix up to the end or to `where`.
pub(super) fn read_postfix(parser: &mut Parser) -> Result<(), Error> {
    let mut held = 0;
    let mut end = None;
    while let Some(word) = parser.word(end)? {
        if word.term.arity() > held {
            return Err(word.short_of_operands(held));
        }
        held = held + 1 - word.term.arity();
        parser.put(word)?;
        parser.observe_word(word, Vec::new);
        end = Some(word.span.end);
    }
    match held {
        0 => Err(Mistake::Empty.at(Span::default())),
        1 => parser.check_ends_in_value(),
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
            parser.put(complete)?;
            if let Some((_, found)) = waiting.last_mut() {
                *found += 1;
            }
        }
        parser.observe_word(word, || waiting.iter().map(|(operator, _)| operator.written()).collect());
        end = Some(word.span.end);
    }
    match (waiting.last(), end) {
        (Some((operator, found)), _) => Err(operator.short_of_operands(*found)),
        (None, None) => Err(Mistake::Empty.at(Span::default())),
        (None, Some(_)) => parser.check_ends_in_value(),
    }
}

impl<'t> Parser<'_, 't> {
    /// The next operand or operator. `previous_end` is where the one before it ended.
    fn word(&mut self, previous_end: Option<u32>) -> Result<Option<Word<'t>>, Error> {
        let Some(ref lexeme) = self.next_if(|next| !next.is("where"))? else { return Ok(None) };
        let Lexeme { kind, mut text, mut span, .. } = *lexeme;
        let may_be_sign = self.origin != Origin::Tokens && previous_end != Some(span.start);
        let arity = self.arity(lexeme);

        let (term, style) = if kind == Kind::Symbol(Operator::Sub)
            && let Some(digits) =
                self.next_if(|next| may_be_sign && next.kind == Kind::Number && next.span.start == span.end)?
        {
            span = span.to(digits.span);
            let negative =
                digits.literal()?.negated().ok_or_else(|| Mistake::MalformedNumber(digits.text.into()).at(span))?;
            text = digits.text;
            (Term::Number(negative), style_of(&digits))
        } else if kind == Kind::Question
            && let Some(colon) = self.next_if(|next| next.kind == Kind::Colon)?
        {
            (text, span) = (Operator::Choose.row().spelling, span.to(colon.span));
            (Term::Operator(Operator::Choose), Style::Plain)
        } else if self.spelled(lexeme) == Some(Operator::Round)
            && let Some(count) = self.count_if(|count| count.text == "2")?
        {
            (text, span) = (Operator::RoundTo.row().spelling, span.to(count.span));
            (Term::Operator(Operator::RoundTo), Style::Plain)
        } else {
            match (kind, self.spelled(lexeme), arity) {
                (Kind::Symbol(operator), ..) | (_, Some(operator), _) => (Term::Operator(operator), style_of(lexeme)),
                (Kind::Semicolon, ..) => (Term::Operator(Operator::Then), Style::Plain),
                // The step gets its number once it has its value.
                (Kind::Let, ..) => (Term::Let(0), Style::Plain),
                (Kind::Name, _, Some(arity)) => {
                    let arguments = self.count_of_arguments(lexeme, arity)?;
                    (Term::Call { function: self.output.functions.intern(text, span)?, arguments }, Style::Plain)
                }
                (Kind::Number | Kind::Name | Kind::Escaped | Kind::Operand, ..) => {
                    (self.leaf(lexeme)?, style_of(lexeme))
                }
                _ => return Err(lexeme.refuse(Mistake::NotInNotation)),
            }
        };
        Ok(Some(Word { term, style, text, span }))
    }

    /// How many arguments a function takes here. If that can vary, the count is written after it, as in `sum:3`.
    fn count_of_arguments(&mut self, name: &Lexeme, arity: [u16; 2]) -> Result<u16, Error> {
        match self.count_if(|count| count.kind == Kind::Number)? {
            Some(count) => check_count(
                name.text,
                name.span,
                arity,
                count.text.parse().map_err(|_| Mistake::Uncounted(name.text.into()).at(count.span))?,
            ),
            _ if arity[0] == arity[1] => Ok(arity[0]),
            _ => Err(Mistake::Uncounted(name.text.into()).at(name.span)),
        }
    }

    /// Takes a `:` and the count after it, if they come next.
    fn count_if(&mut self, is_wanted: fn(&Lexeme) -> bool) -> Result<Option<Lexeme<'t>>, Error> {
        let follows = self.rest.clone().nth(1).as_ref().is_some_and(is_wanted);
        if self.next_if(|colon| follows && colon.kind == Kind::Colon)?.is_some() { self.next() } else { Ok(None) }
    }

    fn observe_word(&mut self, word: Word, waiting: impl FnOnce() -> Vec<String>) {
        if self.observer.is_some() {
            self.observe(&word.written(), waiting);
        }
    }

    fn put(&mut self, word: Word) -> Result<(), Error> {
        self.check_steps(word)?;
        match word.term {
            Term::Let(_) => self.put_step(word.text, word.span)?,
            Term::Operator(operator) => self.put_operator(operator, word.span, word.style),
            term => self.output.push(term, word.span, word.style),
        }
        self.output.group();
        Ok(())
    }

    /// Refuses a misplaced `let`. Only `;` takes them as operands: it needs one or more on its left, and may have one
    /// on its right.
    fn check_steps(&self, word: Word) -> Result<(), Error> {
        let output = &self.output;
        let is_then = word.term == Term::Operator(Operator::Then);
        let mut end = output.nodes.len();
        for position in (0..word.term.arity()).rev() {
            let is_one_more = is_then && position == 1 && matches!(output.nodes[end - 1].term, Term::Let(_));
            if output.is_steps_before(end) != (is_then && position == 0) && !is_one_more {
                return Err(Mistake::PolishStep.at(word.span));
            }
            end -= output.nodes[end - 1].size();
        }
        Ok(())
    }

    /// Refuses a formula that ends in a `let`, and so has no value.
    fn check_ends_in_value(&self) -> Result<(), Error> {
        let end = self.output.nodes.len();
        if self.output.is_steps_before(end) {
            Err(Mistake::PolishStep.at(self.output.nodes[end - 1].span))
        } else {
            Ok(())
        }
    }
}

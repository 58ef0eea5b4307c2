//! Which step a name stands for.
//!
//! In the output, a `let` always comes before the formula that uses it, and its `;` comes after that formula. So a name
//! is in scope between those two nodes, whatever the notation of the source.

use super::{Kind, Lexeme, Parser};
use crate::error::{Error, Mistake};
use crate::names::normalised;
use crate::postfix::{Step, Style, Term};
use crate::span::Span;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use expr_runtime::operator::Operator;

/// For each name, the steps of that name that are in scope. The last shadows the others. It is `None` until the first
/// step, so that other formulas pay nothing for it.
pub(super) type Scope = Option<BTreeMap<String, Vec<u16>>>;

impl<'t> Parser<'_, 't> {
    /// The step that a name stands for, if any.
    #[inline]
    pub(super) fn step_named(&self, name: &str) -> Option<u16> {
        self.scope.as_ref()?.get(&*normalised(name))?.last().copied()
    }

    /// Whether a name is the keyword of a step. Anywhere else, `let` is a variable.
    pub(super) fn begins_step(&self, word: &Lexeme) -> bool {
        word.is("let")
            && self.rest.peek().is_some_and(|name| {
                matches!(name.kind, Kind::Name | Kind::Escaped)
                    && !["if", "else", "where"].iter().any(|other| name.is(other))
            })
    }

    /// Takes the name and the `=` after `let`.
    pub(super) fn step_head(&mut self, keyword: &Lexeme, previous: Option<Lexeme>) -> Result<Lexeme<'t>, Error> {
        use Kind::{Colon, Comma, Open, Question, Semicolon};
        if previous.is_some_and(|last| {
            !matches!(last.kind, Open(_) | Semicolon | Question | Colon | Comma) && !last.is("else")
        }) {
            return Err(Mistake::MisplacedStep.at(keyword.span));
        }
        match (self.next()?, self.next()?) {
            (Some(name), Some(sign))
                if sign.kind == Kind::Assign && super::is_name(name.text.trim_end_matches('′')) =>
            {
                Ok(name)
            }
            (name, other) => Err(Mistake::MalformedStep.at(other
                .filter(|found| found.kind != Kind::Assign)
                .or(name)
                .unwrap_or(*keyword)
                .span)),
        }
    }

    /// Makes the last subformula a step.
    pub(super) fn put_step(&mut self, name: &str, span: Span) -> Result<(), Error> {
        if Operator::constant(name).is_some() {
            return Err(Mistake::BuiltInName(name.into()).at(span));
        }
        let name = String::from(normalised(name));
        let step = self.output.add_step(Step { name: name.clone(), ..Step::default() }, span)?;
        self.scope.get_or_insert_default().entry(name).or_default().push(step);
        self.output.push(Term::Let(step), span, Style::Plain);
        Ok(())
    }

    /// Writes an operator to the output. A `;` with a value on its right ends the scope of the steps on its left.
    #[inline(always)]
    pub(super) fn put_operator(&mut self, operator: Operator, span: Span, style: Style) {
        if operator == Operator::Then {
            self.end_steps();
        }
        self.output.push(Term::Operator(operator), span, style);
    }

    #[cold]
    fn end_steps(&mut self) {
        if self.output.is_steps_before(self.output.nodes.len()) {
            return;
        }
        let start = self.output.start_of_last(2);
        let mut end = self.output.start_of_last(1);
        while end > start {
            let node = self.output.nodes[end - 1];
            if let Term::Let(step) = node.term {
                self.scope
                    .get_or_insert_default()
                    .get_mut(&self.output.steps[usize::from(step)].name)
                    .and_then(Vec::pop);
                end -= node.size();
            } else {
                end -= 1;
            }
        }
    }
}

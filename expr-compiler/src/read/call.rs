//! Function calls: what a name calls, and whether it has the right number of arguments.

use super::{Kind, Lexeme, Origin, Parser, habits};
use crate::error::{Error, Mistake};
use crate::limit::Limit;
use crate::names::normalised;
use crate::postfix::{Output, Style, Term};
use crate::span::Span;
use crate::suggest;
use alloc::string::String;
use expr_runtime::MAX_DEPTH;
use expr_runtime::operator::Operator;

#[derive(Clone, Copy)]
pub(super) enum Callee {
    BuiltIn(Operator),
    /// One of the user's functions, and the least and the most arguments that it takes, if those are known.
    User(u16, Option<[u16; 2]>),
}

/// A call whose closing bracket has not come yet.
pub(super) struct Call<'t> {
    pub(super) name: &'t str,
    span: Span,
    callee: Callee,
    pub(super) commas: usize,
    /// The first comma that stands between two numbers, with no space.
    tight_comma: Option<Span>,
    /// The first comma without a space that could separate thousands, as in `1,500`.
    grouping_comma: Option<Span>,
    /// Whether it surely does: another comma has a space after it, or the digits after it start with 0.
    surely_groups_digits: bool,
}

impl<'t> Parser<'_, 't> {
    /// The built-in operator, function or constant that a name spells.
    pub(super) fn spelled(&self, name: &Lexeme) -> Option<Operator> {
        let in_any_case =
            || (self.origin != Origin::Tokens).then(|| Operator::spelled_in_any_case(&normalised(name.text)))?;
        (name.kind == Kind::Name).then(|| Operator::spelled(name.text).or_else(in_any_case))?
    }

    /// The built-in function that a name spells.
    pub(super) fn built_in(&self, name: &Lexeme) -> Option<Operator> {
        self.spelled(name).filter(|found| found.is_function())
    }

    /// The least and the most arguments that the user's function of this name takes, if it is a known one.
    pub(super) fn arity(&self, name: &Lexeme) -> Option<[u16; 2]> {
        self.functions?.get(&*normalised(name.text)).copied()
    }

    /// Whether a name begins a call. `pi(…)` and a declared `x(…)` do not: they are products that lack a `*`.
    pub(super) fn is_called(&self, name: &Lexeme) -> bool {
        let Some(Lexeme { kind: Kind::Open(open), .. }) = self.rest.peek() else { return false };
        match self.spelled(name) {
            Some(built_in) if built_in != Operator::Neg => built_in.is_function(),
            _ if self.arity(name).is_some() => true,
            _ if self.step_named(name.text).is_some() => false,
            _ => {
                open == b'('
                    && self.output.names.find(name.text).is_none_or(|found| usize::from(found) >= self.declared)
            }
        }
    }

    pub(super) fn begin_call(&mut self, name: &Lexeme<'t>) -> Result<Call<'t>, Error> {
        let callee = match (self.built_in(name), self.functions) {
            (Some(function), _) => Callee::BuiltIn(function),
            _ if self.is_choice(name) => Callee::BuiltIn(Operator::Choose),
            _ if self.origin != Origin::Tokens && name.text.contains('.') => {
                return Err(Mistake::Character('.').at(name.span));
            }
            (None, Some(known)) if self.arity(name).is_none() => {
                let (suggestion, advice) = suggest::function(name.text, known.keys().map(String::as_str));
                return Err(
                    Mistake::Unknown { what: "function", name: name.text.into(), suggestion, advice }.at(name.span)
                );
            }
            (None, _) => Callee::User(self.output.functions.intern(name.text, name.span)?, self.arity(name)),
        };
        Ok(Call::new(name.text, name.span, callee))
    }
}

impl<'t> Call<'t> {
    #[inline]
    pub(super) fn new(name: &'t str, span: Span, callee: Callee) -> Self {
        Self { name, span, callee, commas: 0, tight_comma: None, grouping_comma: None, surely_groups_digits: false }
    }

    /// Whether it is `if(c, a, b)`.
    pub(super) fn is_choice(&self) -> bool {
        matches!(self.callee, Callee::BuiltIn(Operator::Choose))
    }

    /// The function, if it is `min` or `max`. Those take any number of arguments, and are applied to two at a time.
    fn variadic(&self) -> Option<Operator> {
        match self.callee {
            Callee::BuiltIn(function @ (Operator::Min | Operator::Max)) => Some(function),
            _ => None,
        }
    }

    /// Ends an argument that is not the last.
    pub(super) fn comma(&mut self, left: Option<Lexeme>, comma: &Lexeme, right: Option<Lexeme>, output: &mut Output) {
        self.commas += 1;
        match (left, right) {
            (_, Some(right)) if right.is_spaced => self.surely_groups_digits = true,
            (Some(left), Some(right)) if [left.kind, right.kind] == [Kind::Number; 2] && !comma.is_spaced => {
                if habits::are_groups(left.text, right.text) {
                    self.grouping_comma.get_or_insert(comma.span);
                    self.surely_groups_digits |= right.text.starts_with('0');
                }
                if !left.text.contains('.') && !right.text.contains('.') {
                    self.tight_comma.get_or_insert(comma.span);
                }
            }
            _ => {}
        }
        if let (Some(function), 2..) = (self.variadic(), self.commas) {
            output.push(Term::Operator(function), self.span, Style::Plain);
        }
    }

    /// Writes the call to the output. `last_arguments` is 0 if its brackets are empty, and otherwise 1.
    pub(super) fn finish(&self, last_arguments: usize, origin: Origin, output: &mut Output) -> Result<(), Error> {
        let found = self.commas + last_arguments;
        let or_more = self.variadic().is_some();
        let span = self.span;
        let (term, wanted) = match self.callee {
            Callee::BuiltIn(Operator::Log) if found == 1 => return Err(Mistake::LogBase.at(span)),
            // In `round(x * 0,5)`, the comma is a decimal one.
            Callee::BuiltIn(Operator::Round) if found > 1 => match self.tight_comma.or(self.grouping_comma) {
                Some(comma) => return Err(Mistake::StrayComma.at(comma)),
                None => (Term::Operator(Operator::RoundTo), 2),
            },
            Callee::BuiltIn(function) => (Term::Operator(function), function.arity()),
            Callee::User(..) if found > MAX_DEPTH => return Err(Mistake::Limit(Limit::Depth).at(span)),
            Callee::User(function, arity) => {
                let wanted = match arity {
                    Some([least, most]) if least < most => check_count(self.name, span, [least, most], found)?,
                    _ => arity.map_or(found as u16, |[only, _]| only),
                };
                (Term::Call { function, arguments: found as u16 }, wanted.into())
            }
        };
        let in_number = self.grouping_comma.filter(|_| self.surely_groups_digits || !or_more);
        match in_number.or(self.tight_comma.filter(|_| origin == Origin::File)) {
            Some(comma) if found > wanted => return Err(Mistake::StrayComma.at(comma)),
            _ if found < wanted || (found > wanted && !or_more) => {
                return Err(Mistake::Arguments { function: self.name.into(), wanted, or_more, found }.at(span));
            }
            _ => output.push(term, span, Style::Plain),
        }
        Ok(())
    }
}

/// Returns the number of arguments that a function is given, or an error if it does not take that many.
pub(super) fn check_count(name: &str, span: Span, [least, most]: [u16; 2], found: usize) -> Result<u16, Error> {
    let function = name.into();
    let wanted = least.into();
    match u16::try_from(found) {
        Ok(count) if (least..=most).contains(&count) => Ok(count),
        _ if least == most || usize::from(most) == MAX_DEPTH => {
            Err(Mistake::Arguments { function, wanted, or_more: least < most, found }.at(span))
        }
        _ => Err(Mistake::ArgumentsBetween { function, least, most, found }.at(span)),
    }
}

//! Reading and reordering: lexemes in any notation become one [`Postfix`].
//!
//! | Module | Job |
//! |---|---|
//! | `lexeme`, `lexer` | The words, and splitting text into them. |
//! | `shunting_yard` | Infix. |
//! | `polish` | Postfix and prefix. |
//! | `call` | What a name before a bracket calls, and with how many arguments. |
//! | `words` | `and`, `or`, `not` and `if(c, a, b)` in text. |
//! | `scope` | Which step a name stands for. |
//! | `clause` | The facts after `where`. |
//! | `habits` | Advice for what people bring from paper and from other languages. |

mod call;
mod clause;
mod habits;
mod lexeme;
mod lexer;
mod polish;
mod scope;
mod shunting_yard;
#[cfg(test)]
mod tests;
mod words;

pub use clause::{Bounds, Clause, StatedRange, Subject};
pub use lexeme::{Kind, Lexeme};
pub use lexer::{Lexer, is_dotted_name, is_name, is_space};

use crate::error::{Error, Mistake};
use crate::limit::{Limit, MAX_BYTES, MAX_TOKENS};
use crate::names::Names;
use crate::postfix::{Output, Postfix, Style, Term};
use crate::span::Span;
use crate::value::{Literal, NumberType};
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use expr_runtime::operator::Operator;
use scope::Scope;

/// How many lexemes to make room for at once, unless the text is shorter.
const LIKELY_LEXEMES: usize = 256;

/// The order in which a formula's operators and operands are written.
///
/// ```
/// use rpn_expr::{Formula, Notation};
///
/// let formula = Formula::<i32>::builder().notation(Notation::Prefix).parse("* + 1 2 3")?;
/// assert_eq!(formula.to_infix(), "(1 + 2) * 3");
/// # Ok::<(), rpn_expr::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `(a + b) * c`
    #[default]
    Infix,
    /// `a b + c *`
    Postfix,
    /// `* + a b c`
    Prefix,
}

/// Where lexemes come from, which decides what they may mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    /// Rust tokens.
    Tokens,
    /// A string, where functions may be in any letter case and postfix may hold `-3`.
    #[default]
    Text,
    /// A formula file: text whose author may be used to decimal commas.
    File,
}

/// The user's functions, with the least and the most arguments that each takes.
pub type Arities = BTreeMap<String, [u16; 2]>;

/// Is told after each token: its text, the operators that wait, and the output so far.
pub type Observer<'a> = &'a mut dyn FnMut(&str, Vec<String>, &Output);

/// How to read a formula.
#[derive(Default)]
pub struct ReadOptions<'a> {
    /// The notation.
    pub notation: Notation,
    /// The kind of source.
    pub origin: Origin,
    /// The declared variables, which take the first numbers.
    pub variables: Names,
    /// The only functions that there are, or `None` if any other name calls Rust.
    pub functions: Option<&'a Arities>,
    /// Someone who watches the steps.
    pub observer: Option<Observer<'a>>,
}

impl<'a> ReadOptions<'a> {
    /// Reads a formula, and the `where` clause after it if there is one.
    #[inline(always)]
    pub fn read<'t>(self, lexemes: impl Iterator<Item = Lexeme<'t>>) -> Result<(Postfix, Option<Clause>), Error> {
        let mut list = Vec::with_capacity(lexemes.size_hint().1.map_or(0, |bytes| bytes / 2 + 4).min(LIKELY_LEXEMES));
        lexemes.for_each(
            #[inline(always)]
            |lexeme| {
                if list.len() <= MAX_TOKENS {
                    list.push(lexeme)
                }
            },
        );
        let (is_infix, origin) = (self.notation == Notation::Infix, self.origin);
        self.read_list(&list).map_err(|error| if is_infix { habits::explain(error, &list, origin) } else { error })
    }

    #[inline(always)]
    fn read_list(self, list: &[Lexeme]) -> Result<(Postfix, Option<Clause>), Error> {
        let Self { notation, origin, variables, functions, observer } = self;
        let (declared, is_infix) = (variables.list().len(), notation == Notation::Infix);
        let output = Box::write(Box::new_uninit(), Output::new(variables, list.len(), is_infix));
        let (rest, excess) = list.split_at(list.len().min(MAX_TOKENS));
        let mut parser =
            Parser { rest, excess: excess.first(), origin, declared, functions, observer, output, scope: None };

        let clause = parser.read(notation)?;
        Ok((Postfix::new(parser.output)?, clause))
    }

    /// Reads a formula from a string.
    #[inline(always)]
    pub fn read_text(self, text: &str) -> Result<(Postfix, Option<Clause>), Error> {
        check_length(text)?;
        self.read(Lexer::new(text))
    }
}

/// Refuses a text that is too long.
#[inline]
pub fn check_length(text: &str) -> Result<(), Error> {
    if text.len() > MAX_BYTES { Err(Mistake::Limit(Limit::Bytes).at(Span::default())) } else { Ok(()) }
}

/// What the notations share while they read.
struct Parser<'a, 't> {
    rest: &'t [Lexeme<'t>],
    /// The first lexeme past the limit.
    excess: Option<&'t Lexeme<'t>>,
    origin: Origin,
    declared: usize,
    functions: Option<&'a Arities>,
    observer: Option<Observer<'a>>,
    output: Box<Output>,
    scope: Scope,
}

impl<'t> Parser<'_, 't> {
    /// Puts out the formula, and gives the clause after it.
    #[inline]
    fn read(&mut self, notation: Notation) -> Result<Option<Clause>, Error> {
        match notation {
            Notation::Infix => shunting_yard::reorder(self)?,
            Notation::Postfix => polish::read_postfix(self)?,
            Notation::Prefix => polish::read_prefix(self)?,
        }
        self.next()?.map(|keyword| self.clause(keyword)).transpose()
    }

    #[cold]
    fn clause(&mut self, keyword: &Lexeme) -> Result<Clause, Error> {
        let facts = core::mem::take(&mut self.rest);
        // With the clause taken, all that can be left is the lexeme past the limit.
        self.next()?;
        clause::read(keyword.span, facts, &self.output.names.first(self.declared), self.functions)
    }

    #[inline]
    fn next(&mut self) -> Result<Option<&'t Lexeme<'t>>, Error> {
        match (self.rest.split_off_first(), self.excess) {
            (None, Some(excess)) => Err(Mistake::Limit(Limit::Tokens).at(excess.span)),
            (next, _) => Ok(next),
        }
    }

    fn next_if(&mut self, is_wanted: impl Fn(&Lexeme) -> bool) -> Option<&'t Lexeme<'t>> {
        self.rest.first().is_some_and(is_wanted).then(|| self.rest.split_off_first())?
    }

    #[inline]
    fn at_clause(&self) -> bool {
        self.rest.first().is_some_and(|next| next.is("where"))
    }

    /// Gives the term for a number, a name or a Rust operand to `take`. Returning it would cost more than making it.
    #[inline(always)]
    fn leaf<R>(&mut self, lexeme: &Lexeme<'t>, take: impl Fn(&mut Output, Term, Style) -> R) -> Result<R, Error> {
        if lexeme.kind == Kind::Number {
            if let Some(literal) = Literal::parse_short(lexeme.text) {
                return Ok(take(&mut self.output, Term::Number(literal), Style::Plain));
            }
            let style = if Literal::radix(lexeme.text) == 10 { Style::Plain } else { Style::Radix };
            return Ok(take(&mut self.output, Term::Number(lexeme.literal()?), style));
        }
        // No constant, and nothing with a `.` or a `::`, is as short as most variables are.
        if (lexeme.text.len() > 1 || self.scope.is_some())
            && let Some(term) = self.other_than_variable(lexeme)?
        {
            return Ok(take(&mut self.output, term, Style::Plain));
        }
        let style = if lexeme.kind == Kind::Operand { Style::Opaque } else { Style::Plain };
        let name = self.output.names.intern(lexeme.text, lexeme.span)?;
        Ok(take(&mut self.output, Term::Name(name), style))
    }

    /// The constant or the step that a name stands for, if any.
    fn other_than_variable(&self, name: &Lexeme) -> Result<Option<Term>, Error> {
        if let Some(constant) = Operator::constant(name.text).filter(|_| name.kind == Kind::Name) {
            return Ok(Some(Term::Operator(constant)));
        }
        // Among tokens these are Rust's, where a constant has a type and a step may have fields.
        if self.origin != Origin::Tokens {
            if let Some(limit) = NumberType::limit_named(name.text) {
                return Ok(Some(Term::Number(limit.into())));
            }
            if self.scope.is_some()
                && let Some((step, _)) = name.text.split_once('.')
                && self.step_named(step).is_some()
            {
                return Err(Mistake::FieldOfStep(step.into()).at(name.span));
            }
        }
        Ok(self.step_named(name.text).filter(|_| name.kind != Kind::Operand).map(Term::Step))
    }

    #[inline]
    fn observe(&mut self, token: &str, waiting: impl FnOnce() -> Vec<String>) {
        if let Some(observer) = &mut self.observer {
            observer(token, waiting(), &self.output);
        }
    }
}

/// How an operator's symbol was written.
#[inline]
fn style_of(symbol: &Lexeme) -> Style {
    if symbol.text == "^" { Style::Caret } else { Style::Plain }
}

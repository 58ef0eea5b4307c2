//! Reading and reordering: lexemes in any notation become one [`Postfix`].
//!
//! | Module | Job |
//! |---|---|
//! | `lexeme`, `lexer` | What a lexeme is, and splitting text into lexemes. |
//! | `stream` | Taking lexemes one by one, from text or from a list. |
//! | `shunting_yard` | Infix, with a shortcut for simple text. |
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
mod stream;
#[cfg(test)]
mod tests;
mod words;

pub use clause::{Bounds, Clause, StatedRange, Subject};
pub use lexeme::{Kind, Lexeme};
pub use lexer::{Lexer, is_dotted_name, is_name, is_space};
pub use stream::Stream;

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
    /// A formula file. It is read as text is, but `max(1,2,3)` is refused, as it may hold a decimal comma.
    File,
    /// A string that is read on the target, where the width of `usize` is known.
    RunTime,
}

/// The user's functions, with the least and the most arguments that each takes.
pub type Arities = BTreeMap<String, [u16; 2]>;

/// A callback for tracing. After each token it gets the token's text, the operator stack, and the output so far.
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
    /// All the user's functions, or `None` if any name that is not built in may call a Rust function.
    pub functions: Option<&'a Arities>,
    /// A callback that traces the conversion.
    pub observer: Option<Observer<'a>>,
}

impl<'a> ReadOptions<'a> {
    /// Reads a formula, and the `where` clause after it if there is one.
    #[inline(always)]
    pub fn read(self, lexemes: Stream) -> Result<(Postfix, Option<Clause>), Error> {
        let is_infix = self.notation == Notation::Infix;
        let origin = self.origin;
        self.read_without_advice(lexemes.clone())
            .map_err(|error| if is_infix { habits::explain(error, lexemes, origin) } else { error })
    }

    #[inline(always)]
    fn read_without_advice(self, rest: Stream) -> Result<(Postfix, Option<Clause>), Error> {
        let Self { notation, origin, variables, functions, observer } = self;
        let declared = variables.list().len();
        let capacity = rest.likely_count().min(MAX_TOKENS);
        // Allocating first lets the output be built in place.
        let output = Box::write(Box::new_uninit(), Output::new(variables, capacity, notation == Notation::Infix));
        let mut parser =
            Parser { rest, lexemes_allowed: MAX_TOKENS, origin, declared, functions, observer, output, scope: None };
        match notation {
            Notation::Infix => shunting_yard::reorder(&mut parser)?,
            Notation::Postfix => polish::read_postfix(&mut parser)?,
            Notation::Prefix => polish::read_prefix(&mut parser)?,
        }
        let clause = parser.next()?.map(|keyword| parser.clause(keyword.span)).transpose()?;
        Ok((Postfix::new(parser.output)?, clause))
    }

    /// Reads a formula from a string.
    #[inline(always)]
    pub fn read_text(self, text: &str) -> Result<(Postfix, Option<Clause>), Error> {
        check_length(text)?;
        self.read(Lexer::new(text).into())
    }
}

/// Refuses a text that is too long.
#[inline]
pub fn check_length(text: &str) -> Result<(), Error> {
    if text.len() > MAX_BYTES { Err(Mistake::Limit(Limit::Bytes).at(Span::default())) } else { Ok(()) }
}

/// The state that the readers of all three notations share.
struct Parser<'a, 't> {
    rest: Stream<'t>,
    /// How many more lexemes the limit allows.
    lexemes_allowed: usize,
    origin: Origin,
    /// How many variables were declared.
    declared: usize,
    functions: Option<&'a Arities>,
    observer: Option<Observer<'a>>,
    output: Box<Output>,
    scope: Scope,
}

impl<'t> Parser<'_, 't> {
    #[inline(always)]
    fn next(&mut self) -> Result<Option<Lexeme<'t>>, Error> {
        let Some(next) = self.rest.next() else { return Ok(None) };
        self.lexemes_allowed =
            self.lexemes_allowed.checked_sub(1).ok_or_else(|| Mistake::Limit(Limit::Tokens).at(next.span))?;
        Ok(Some(next))
    }

    fn next_if(&mut self, is_wanted: impl Fn(&Lexeme) -> bool) -> Result<Option<Lexeme<'t>>, Error> {
        if self.rest.peek().is_some_and(|next| is_wanted(&next)) { self.next() } else { Ok(None) }
    }

    #[inline]
    fn at_clause(&self) -> bool {
        self.rest.peek().is_some_and(|next| next.is("where"))
    }

    /// Reads all that is left, as the facts after the keyword at `span`.
    #[cold]
    fn clause(&mut self, span: Span) -> Result<Clause, Error> {
        let mut facts = Vec::new();
        while let Some(next) = self.next()? {
            facts.push(next);
        }
        clause::read(span, &facts, &self.output.names.first(self.declared), self.functions)
    }

    /// The term for a number, a name or a Rust operand.
    fn leaf(&mut self, leaf: &Lexeme) -> Result<Term, Error> {
        if leaf.kind == Kind::Number {
            return leaf.literal().map(Term::Number);
        }
        if let Some(constant) = Operator::constant(leaf.text).filter(|_| leaf.kind == Kind::Name) {
            return Ok(Term::Operator(constant));
        }
        // Among tokens, `u8::MAX` and `step.field` are Rust operands, and need no rule here.
        if self.origin != Origin::Tokens {
            if let Some((known, limit)) = NumberType::limit_on_host(leaf.text)
                && (!known.is_pointer_sized() || self.origin == Origin::RunTime)
            {
                return Ok(Term::Number(limit.into()));
            }
            if let Some((step, _)) = leaf.text.split_once('.')
                && self.step_named(step).is_some()
            {
                return Err(Mistake::FieldOfStep(step.into()).at(leaf.span));
            }
        }
        match self.step_named(leaf.text).filter(|_| leaf.kind != Kind::Operand) {
            Some(step) => Ok(Term::Step(step)),
            None => self.output.names.intern(leaf.text, leaf.span).map(Term::Name),
        }
    }

    #[inline]
    fn observe(&mut self, token: &str, waiting: impl FnOnce() -> Vec<String>) {
        if let Some(observer) = &mut self.observer {
            observer(token, waiting(), &self.output);
        }
    }
}

/// How a symbol, a number or a name was written.
#[inline(always)]
fn style_of(lexeme: &Lexeme) -> Style {
    match lexeme.kind {
        Kind::Symbol(Operator::Power) if lexeme.text == "^" => Style::Caret,
        Kind::Number if Literal::radix(lexeme.text) != 10 => Style::Radix,
        Kind::Number if Literal::has_leading_zero(lexeme.text) => Style::LeadingZero,
        Kind::Operand => Style::Opaque,
        _ => Style::Plain,
    }
}

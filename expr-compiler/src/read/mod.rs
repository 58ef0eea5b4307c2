//! Reading and reordering: lexemes in any notation become one [`Postfix`].
//!
//! | Module | Job |
//! |---|---|
//! | `lexeme`, `lexer` | The words, and splitting text into them. |
//! | `shunting_yard` | Infix. |
//! | `polish` | Postfix and prefix. |
//! | `call` | What a name before a bracket calls, and with how many arguments. |
//! | `clause` | The ranges after `where`. |

mod call;
mod clause;
mod lexeme;
mod lexer;
mod polish;
mod shunting_yard;
#[cfg(test)]
mod tests;

pub use clause::{Bounds, Clause, Stated};
pub use lexeme::{Kind, Lexeme};
pub use lexer::{Lexer, is_name, is_space};

use crate::MAX_TOKENS;
use crate::error::{Error, Limit, Mistake};
use crate::postfix::{Names, Output, Postfix, Style, Term};
use crate::span::Span;
use crate::value::Literal;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::iter::Peekable;
use expr_runtime::operator::Operator;

/// The most bytes in a text or a file.
pub const MAX_BYTES: usize = 16 << 20;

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

/// The user's functions, with the number of arguments that each takes.
pub type Arities = BTreeMap<String, u16>;

/// Is told after each token: its text, the operators that wait, and the output so far.
pub type Observer<'a> = &'a mut dyn FnMut(&str, Vec<String>, &Output);

/// How to read a formula.
#[derive(Default)]
pub struct Reader<'a> {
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

impl<'a> Reader<'a> {
    /// Reads a formula, and the `where` clause after it if there is one.
    pub fn read<'t>(self, lexemes: impl Iterator<Item = Lexeme<'t>>) -> Result<(Postfix, Option<Clause>), Error> {
        let Self { notation, origin, variables, functions, observer } = self;
        let declared = variables.list().len();
        let output = Output { nodes: Vec::with_capacity(16), names: variables, functions: Names::default() };
        let mut reading =
            Reading { lexemes: lexemes.peekable(), count: 0, origin, declared, functions, observer, output };
        match notation {
            Notation::Infix => shunting_yard::reorder(&mut reading)?,
            Notation::Postfix => polish::read_postfix(&mut reading)?,
            Notation::Prefix => polish::read_prefix(&mut reading)?,
        }
        let clause = match reading.next()? {
            Some(keyword) => {
                let rest =
                    core::iter::from_fn(|| reading.next().transpose()).collect::<Result<Vec<Lexeme>, Error>>()?;
                Some(clause::read(keyword.span, &rest, origin)?)
            }
            None => None,
        };
        Ok((reading.output.finish()?, clause))
    }

    /// Reads a formula from a string.
    pub fn read_text(self, text: &str) -> Result<(Postfix, Option<Clause>), Error> {
        check_length(text)?;
        self.read(Lexer::new(text))
    }
}

/// Refuses a text that is too long.
pub fn check_length(text: &str) -> Result<(), Error> {
    if text.len() > MAX_BYTES { Err(Mistake::Limit(Limit::Bytes).at(Span::default())) } else { Ok(()) }
}

/// What the notations share while they read.
struct Reading<'a, I: Iterator> {
    lexemes: Peekable<I>,
    count: usize,
    origin: Origin,
    declared: usize,
    functions: Option<&'a Arities>,
    observer: Option<Observer<'a>>,
    output: Output,
}

impl<'t, I: Iterator<Item = Lexeme<'t>>> Reading<'_, I> {
    #[inline]
    fn next(&mut self) -> Result<Option<Lexeme<'t>>, Error> {
        let Some(lexeme) = self.lexemes.next() else { return Ok(None) };
        self.count += 1;
        if self.count > MAX_TOKENS {
            return Err(Mistake::Limit(Limit::Tokens).at(lexeme.span));
        }
        Ok(Some(lexeme))
    }

    #[inline]
    fn at_clause(&mut self) -> bool {
        self.lexemes.peek().is_some_and(|next| next.is("where"))
    }

    /// The term for a number, a name or a Rust operand.
    #[inline]
    fn leaf(&mut self, lexeme: &Lexeme<'t>) -> Result<(Term, Style), Error> {
        Ok(match (lexeme.kind, Operator::spelled(lexeme.text)) {
            (Kind::Number, _) => {
                let style = if Literal::radix(lexeme.text) == 10 { Style::Plain } else { Style::Radix };
                (Term::Number(lexeme.literal()?), style)
            }
            (Kind::Name, Some(constant)) if constant.arity() == 0 => (Term::Operator(constant), Style::Plain),
            (kind, _) => {
                let style = if kind == Kind::Operand { Style::Opaque } else { Style::Plain };
                (Term::Name(self.output.names.intern(lexeme.text, lexeme.span)?), style)
            }
        })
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

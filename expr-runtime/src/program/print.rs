//! How each token is written, so that it reads back as itself.

use super::parts::{Function, Parts};
use crate::arithmetic::Mode;
use crate::number::Number;
use crate::operator::{Family, Operator};
use crate::token::Token;
use core::fmt;

/// Spells the tokens of one program.
pub struct Speller<'a, T> {
    variables: &'a [&'a str],
    steps: &'a [&'a str],
    functions: &'a [Function<'a, T>],
    /// Whether `^` would be refused as a possible xor.
    avoid_caret: bool,
}

/// One token's text.
#[derive(Clone, Copy, Debug)]
pub enum Spelling<'a, T> {
    /// A number, in the fewest digits that read back exactly.
    Number(T),
    /// An operator or a name.
    Word(&'a str),
    /// A variable that postfix and prefix would take for a function, and so write with a `$`.
    Escaped(&'a str),
    /// A function whose number of arguments can vary, and how many this call has.
    Counted(&'a str, u16),
    /// The name that a step is given, after an `@`.
    Let(&'a str),
    /// A step of a program that was built by hand. It has no name, so it is given one such as `_s0`.
    Unnamed {
        /// Whether this token is the step's `let`, and not a use of it.
        is_let: bool,
        /// The step's slot, which ends the name.
        slot: u8,
        /// How many `_` start the name. It is more than any variable starts with.
        underscores: usize,
    },
}

impl<'a, T: Number> Speller<'a, T> {
    /// A speller for these tokens and names.
    pub fn new(parts: &Parts<'a, T>) -> Self {
        let is_bits = |token: &Token<T>| matches!(token, Token::Operator(found) if found.row().family == Family::Bits);
        let avoid_caret = parts.mode == Mode::Wrapping || parts.tokens.iter().any(is_bits);
        Self { variables: parts.variables, steps: parts.steps, functions: parts.functions, avoid_caret }
    }

    /// The token's text in postfix and prefix.
    pub fn spell(&self, token: Token<T>) -> Spelling<'a, T> {
        match token {
            Token::Number(value) | Token::Constant(value) => Spelling::Number(value),
            Token::Operator(Operator::Power) if self.avoid_caret => Spelling::Word("**"),
            Token::Operator(operator) => Spelling::Word(operator.row().spelling),
            Token::Call { function, arguments } => match self.functions[usize::from(function)] {
                Function { name, is_variadic: true, .. } => Spelling::Counted(name, arguments),
                Function { name, .. } => Spelling::Word(name),
            },
            Token::Variable(index) => self.name(self.variables[usize::from(index)]),
            Token::Let { slot, .. } | Token::Step { slot, .. } if self.steps.is_empty() => {
                let most = self.variables.iter().map(|name| name.len() - name.trim_start_matches('_').len()).max();
                Spelling::Unnamed {
                    is_let: matches!(token, Token::Let { .. }),
                    slot,
                    underscores: most.unwrap_or(0) + 1,
                }
            }
            Token::Let { step, .. } => Spelling::Let(self.steps[usize::from(step)]),
            Token::Step { step, .. } => self.name(self.steps[usize::from(step)]),
        }
    }

    fn name(&self, name: &'a str) -> Spelling<'a, T> {
        let is_taken = name == "where"
            || Operator::spelled_in_any_case(name).is_some()
            || self.functions.iter().any(|function| function.name == name);
        if is_taken { Spelling::Escaped(name) } else { Spelling::Word(name) }
    }
}

impl<T: Number> fmt::Display for Spelling<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            // `Display` writes very large and small numbers with hundreds of zeros, and -0.0 as the integer `-0`.
            Self::Number(value) if value.as_real().to_bits() != 0 && !(1e-4..1e16).contains(&value.as_real().abs()) => {
                write!(f, "{value:?}")
            }
            Self::Number(value) => write!(f, "{value}"),
            Self::Word(word) => f.write_str(word),
            Self::Escaped(name) => write!(f, "${name}"),
            Self::Counted(name, arguments) => write!(f, "{name}:{arguments}"),
            Self::Let(name) => write!(f, "@{name}"),
            Self::Unnamed { is_let, slot, underscores } => {
                write!(f, "{}{:_<underscores$}s{slot}", if is_let { "@" } else { "" }, "")
            }
        }
    }
}

impl<T: Number> fmt::Display for Parts<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let speller = Speller::new(self);
        for (index, &token) in self.tokens.iter().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { " " }, speller.spell(token))?;
        }
        Ok(())
    }
}

impl<T: Number> fmt::Debug for Parts<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program")
            .field("variables", &self.variables)
            .field("postfix", &format_args!("{self}"))
            .field("mode", &self.mode)
            .finish_non_exhaustive()
    }
}

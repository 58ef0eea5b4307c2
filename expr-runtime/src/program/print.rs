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
    /// A function that takes several numbers of arguments, and how many it has here.
    Counted(&'a str, u16),
    /// The name that a step is given, after an `@`.
    Let(&'a str),
    /// A step that has no name: whether this is where it is made, its slot, and how many `_` keep it from being a variable.
    Unnamed(bool, u8, usize),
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
                let marks = self.variables.iter().map(|name| name.len() - name.trim_start_matches('_').len()).max();
                Spelling::Unnamed(matches!(token, Token::Let { .. }), slot, marks.unwrap_or(0) + 1)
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
            // At these sizes `Display` writes hundreds of zeros, and its `-0` would read as an integer.
            Self::Number(value) if value.as_real().to_bits() != 0 && !(1e-4..1e16).contains(&value.as_real().abs()) => {
                write!(f, "{value:?}")
            }
            Self::Number(value) => write!(f, "{value}"),
            Self::Word(word) => f.write_str(word),
            Self::Escaped(name) => write!(f, "${name}"),
            Self::Counted(name, arguments) => write!(f, "{name}:{arguments}"),
            Self::Let(name) => write!(f, "@{name}"),
            Self::Unnamed(is_let, slot, marks) => write!(f, "{}{:_<marks$}s{slot}", if is_let { "@" } else { "" }, ""),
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

//! The yard's fast path, for the lexemes that most text is made of.
//!
//! It takes a lexeme only where the textbook's rules are enough, and the previous lexeme does not matter. Such a lexeme
//! is never stored: it stays in registers on its way from the text to the stack or the output.

use super::{Waiting, Want, Yard};
use crate::error::Error;
use crate::postfix::{Style, Term};
use crate::read::call::{Call, Callee};
use crate::read::{Kind, Lexeme, Lexer};
use crate::value::Literal;
use expr_runtime::operator::Operator;

impl<'t> Yard<'_, '_, 't> {
    /// Takes lexemes for as long as they are simple, and says what is wanted after them.
    #[inline(always)]
    pub(super) fn take_simple(&mut self, mut want: Want) -> Result<Want, Error> {
        let Some(mut lexer) = self.parser.rest.lexer().filter(|_| self.parser.observer.is_none()) else {
            return Ok(want);
        };
        while self.parser.lexemes_allowed > 0
            && let Some(lexeme) = lexer.simple()
        {
            let Lexeme { text, span, .. } = lexeme;
            let after = lexer.after(&lexeme);
            want = match (want, lexeme.kind) {
                (Want::Operand, Kind::Number) => match Literal::parse_short(text) {
                    Some(number) if !Literal::has_leading_zero(text) => self.put(Term::Number(number), &lexeme),
                    _ => break,
                },
                (Want::Operand, Kind::Name) => match (text.len() > 1).then(|| Operator::spelled(text)).flatten() {
                    None if self.is_variable(text, &after) => {
                        let variable = self.parser.output.names.intern(text, span)?;
                        self.put(Term::Name(variable), &lexeme)
                    }
                    Some(function) if function.is_function() && after.next_byte() == Some(b'(') => {
                        self.stack.push((Waiting::Function(Call::new(text, span, Callee::BuiltIn(function))), span));
                        Want::Operand
                    }
                    _ => break,
                },
                (Want::Operand, Kind::Open(open)) => self.open(open, span)?,
                (Want::Operator, Kind::Symbol(operator)) => self.binary(operator, &lexeme)?,
                (Want::Operator, Kind::Close(close)) => self.close(close, span, 1)?,
                _ => break,
            };
            self.previous = lexer.at;
            lexer = after;
            self.parser.lexemes_allowed -= 1;
        }
        self.parser.rest.at = lexer.at;
        Ok(want)
    }

    /// Whether a name that is not built in is surely a variable. It is if no step has that name, and an arithmetic
    /// symbol or the end of an operand follows it, which rules out a keyword or a call.
    #[inline(always)]
    fn is_variable(&self, name: &str, after: &Lexer) -> bool {
        matches!(after.next_byte(), None | Some(b')' | b'*' | b'+' | b',' | b'-' | b'/' | b'^'))
            && self.parser.step_named(name).is_none()
    }

    #[inline(always)]
    fn put(&mut self, leaf: Term, lexeme: &Lexeme) -> Want {
        self.parser.output.push(leaf, lexeme.span, Style::Plain);
        Want::Operator
    }
}

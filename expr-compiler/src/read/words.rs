//! `and`, `or`, `not` and `if(c, a, b)` in text.
//!
//! These words are not reserved. Wherever one can be read as a variable or as the user's function, it is read that way.

use super::{Kind, Lexeme, Origin, Parser, Stream};
use expr_runtime::operator::{Family, Operator};

fn is_word(lexeme: &Lexeme, word: &str) -> bool {
    lexeme.kind == Kind::Name && lexeme.text.eq_ignore_ascii_case(word)
}

/// The operator that a word stands for between two operands, if it is `and` or `or`.
pub(super) fn binary_operator(lexeme: &Lexeme) -> Option<Operator> {
    [("and", Operator::And), ("or", Operator::Or)]
        .into_iter()
        .find(|(word, _)| is_word(lexeme, word))
        .map(|found| found.1)
}

/// Whether a lexeme is a comparison or a logical operator.
pub(super) fn is_logical(lexeme: &Lexeme) -> bool {
    matches!(lexeme.kind, Kind::Symbol(operator) if operator.row().family == Family::Logic)
        || binary_operator(lexeme).is_some()
        || is_word(lexeme, "not")
}

/// Whether these lexemes can only be the start of an operand. After a variable, a `-` is a subtraction.
fn begin_operand(mut lexemes: Stream) -> bool {
    let Some(first) = lexemes.next() else { return false };
    match first.kind {
        _ if ["if", "else", "where"].iter().any(|keyword| first.is(keyword)) => false,
        _ if binary_operator(&first).is_some() => {
            !lexemes.next().is_some_and(|next| matches!(next.kind, Kind::Name | Kind::Number | Kind::Open(_)))
        }
        Kind::Symbol(prefix) => prefix.arity() == 1,
        kind => matches!(kind, Kind::Name | Kind::Escaped | Kind::Number | Kind::Open(_)),
    }
}

impl Parser<'_, '_> {
    /// Whether a name where an operand must begin is the operator `not`.
    pub(super) fn is_negation(&self, name: &Lexeme) -> bool {
        if self.origin == Origin::Tokens || !is_word(name, "not") || !begin_operand(self.rest.clone()) {
            return false;
        }
        let mut inside = self.rest.clone();
        let Some(open) = inside.next() else { return false };
        match self.functions {
            _ if !matches!(open.kind, Kind::Open(_)) => true,
            Some(_) => self.arity(name).is_none(),
            // The macro cannot see which Rust functions there are, so what looks like a call on a number is one.
            None => {
                let mut depth = 1;
                let is_inside = |lexeme: &Lexeme| {
                    depth += i32::from(matches!(lexeme.kind, Kind::Open(_)))
                        - i32::from(matches!(lexeme.kind, Kind::Close(_)));
                    depth > 0
                };
                open.is_spaced
                    || open.kind != Kind::Open(b'(')
                    || inside.take_while(is_inside).any(|next| is_logical(&next))
            }
        }
    }

    /// Whether a name that is called is the choice `if(c, a, b)`. In the macro, `IF` may be a Rust function.
    pub(super) fn is_choice(&self, name: &Lexeme) -> bool {
        let is_spelled = if self.functions.is_some() { is_word(name, "if") } else { name.is("if") };
        is_spelled && self.origin != Origin::Tokens && self.arity(name).is_none()
    }
}

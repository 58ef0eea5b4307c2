//! Whether tokens that were built by hand are one whole formula.

use crate::MAX_DEPTH;
use crate::error::TokenError;
use crate::number::Number;
use crate::operator::{Family, Operator};
use crate::token::Token;

/// What a place on the stack holds.
#[derive(Clone, Copy)]
enum Kind {
    Value,
    Step,
    /// Two or more steps, joined by `;`.
    Steps,
}

pub(super) const fn validate<T: Number>(tokens: &[Token<T>], variables: usize) -> Result<(), TokenError> {
    let mut stack = [Kind::Value; MAX_DEPTH];
    let mut held: usize = 0;
    // For each slot whose step is in scope, the position of that step on the stack.
    let mut places: [Option<usize>; MAX_DEPTH] = [None; MAX_DEPTH];
    let mut depth: usize = 0;
    let mut slots: usize = 0;
    let mut token: usize = 0;
    while token < tokens.len() {
        let is_known = match tokens[token] {
            Token::Operator(operator) if !T::IS_FLOAT && matches!(operator.row().family, Family::Float) => {
                return Err(TokenError::NeedsFloat { token });
            }
            Token::Variable(index) => (index as usize) < variables,
            Token::Step { slot, .. } => places[slot as usize].is_some(),
            other => !matches!(other, Token::Call { .. }),
        };
        if !is_known {
            return Err(TokenError::Unknown { token });
        }
        let Some(first) = usize::checked_sub(held, tokens[token].arity()) else {
            return Err(TokenError::MissingOperand { token });
        };
        let Some(result) = result_of(tokens[token], stack.split_at(held).0.split_at(first).1) else {
            return Err(TokenError::MisplacedStep { token });
        };
        match tokens[token] {
            Token::Let { slot, .. } => {
                places[slot as usize] = Some(first);
                slots = greater(slots, slot as usize + 1);
            }
            Token::Operator(Operator::Then) => move_steps(places.split_at_mut(slots).0, first, result),
            _ => {}
        }
        held = first + 1;
        depth = greater(depth, held);
        if depth + slots > MAX_DEPTH {
            return Err(TokenError::TooDeep { token });
        }
        stack[first] = result;
        token += 1;
    }
    match (held, stack[0]) {
        (0, _) => Err(TokenError::Empty),
        (1, Kind::Value) => Ok(()),
        (1, _) => Err(TokenError::MisplacedStep { token: token - 1 }),
        _ => Err(TokenError::LeftOver),
    }
}

const fn greater(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

/// What a token leaves on the stack, or `None` if it cannot take these operands.
const fn result_of<T: Copy>(token: Token<T>, mut operands: &[Kind]) -> Option<Kind> {
    if let Token::Operator(Operator::Then) = token {
        return match operands {
            [Kind::Step | Kind::Steps, Kind::Step] => Some(Kind::Steps),
            [Kind::Step | Kind::Steps, Kind::Value] => Some(Kind::Value),
            _ => None,
        };
    }
    while let [Kind::Value, rest @ ..] = operands {
        operands = rest;
    }
    match token {
        _ if !operands.is_empty() => None,
        Token::Let { .. } => Some(Kind::Step),
        _ => Some(Kind::Value),
    }
}

/// Updates the steps in the operands of a `;`, which start at `first`. If it gives a value, they go out of scope.
/// Otherwise they are now all at `first`.
const fn move_steps(mut places: &mut [Option<usize>], first: usize, result: Kind) {
    while let [place, rest @ ..] = places {
        if matches!(*place, Some(at) if at >= first) {
            *place = if let Kind::Value = result { None } else { Some(first) };
        }
        places = rest;
    }
}

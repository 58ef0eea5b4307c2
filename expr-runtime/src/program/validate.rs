//! Whether tokens that were built by hand are one whole formula.

use crate::MAX_DEPTH;
use crate::error::TokenError;
use crate::number::Number;
use crate::operator::{Family, Operator};
use crate::token::Token;

/// What a place on the stack holds.
#[derive(Clone, Copy)]
enum Held {
    Value,
    Step,
    /// Two or more steps, joined by `;`.
    Steps,
}

pub(super) const fn validate<T: Number>(tokens: &[Token<T>], variables: usize) -> Result<(), TokenError> {
    let (mut stack, mut held) = ([Held::Value; MAX_DEPTH], 0);
    // For each slot whose step may be used: where on the stack that step lies.
    let mut places: [Option<usize>; MAX_DEPTH] = [None; MAX_DEPTH];
    let (mut token, mut depth, mut slots) = (0, 0, 0);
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
        (held, depth) = (first + 1, greater(depth, first + 1));
        if depth + slots > MAX_DEPTH {
            return Err(TokenError::TooDeep { token });
        }
        stack[first] = result;
        token += 1;
    }
    match (held, stack[0]) {
        (0, _) => Err(TokenError::Empty),
        (1, Held::Value) => Ok(()),
        (1, _) => Err(TokenError::MisplacedStep { token: token - 1 }),
        _ => Err(TokenError::LeftOver),
    }
}

const fn greater(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

/// What a token leaves, unless it cannot take these operands.
const fn result_of<T: Copy>(token: Token<T>, mut operands: &[Held]) -> Option<Held> {
    if let Token::Operator(Operator::Then) = token {
        return match operands {
            [Held::Step | Held::Steps, Held::Step] => Some(Held::Steps),
            [Held::Step | Held::Steps, Held::Value] => Some(Held::Value),
            _ => None,
        };
    }
    while let [Held::Value, rest @ ..] = operands {
        operands = rest;
    }
    match token {
        _ if !operands.is_empty() => None,
        Token::Let { .. } => Some(Held::Step),
        _ => Some(Held::Value),
    }
}

/// After a `;` at a place on the stack, the steps from there up lie at that place, or have ended.
const fn move_steps(mut places: &mut [Option<usize>], first: usize, result: Held) {
    while let [place, rest @ ..] = places {
        if matches!(*place, Some(at) if at >= first) {
            *place = if let Held::Value = result { None } else { Some(first) };
        }
        places = rest;
    }
}

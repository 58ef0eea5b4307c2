//! Whether tokens that were built by hand are one whole formula.

use crate::MAX_DEPTH;
use crate::error::TokenError;
use crate::number::Number;
use crate::operator::{Family, Operator};
use crate::token::Token;
use crate::walk::{Slot, Walk};

pub(super) const fn validate<T: Number>(tokens: &[Token<T>], variables: usize) -> Result<(), TokenError> {
    let too_deep: Option<usize> = first_without_room(tokens);
    let mut steps = Steps::new();
    let mut held: usize = 0;
    let mut token: usize = 0;
    while token < tokens.len() {
        let is_known = match tokens[token] {
            Token::Operator(operator) if !T::IS_FLOAT && matches!(operator.row().family, Family::Float) => {
                return Err(TokenError::NeedsFloat { token });
            }
            Token::Variable(index) => (index as usize) < variables,
            Token::Step { slot, .. } => steps.in_scope[slot as usize].is_some(),
            other => !matches!(other, Token::Call { .. }),
        };
        if !is_known {
            return Err(TokenError::Unknown { token });
        }
        let Some(first) = usize::checked_sub(held, tokens[token].arity()) else {
            return Err(TokenError::MissingOperand { token });
        };
        let is_well_placed: bool = match tokens[token] {
            Token::Operator(Operator::Then) => steps.join(first, matches!(tokens[token - 1], Token::Let { .. })),
            _ => !steps.wait_from(first),
        };
        if !is_well_placed {
            return Err(TokenError::MisplacedStep { token });
        }
        if matches!(too_deep, Some(at) if at == token) || steps.count == MAX_DEPTH {
            return Err(TokenError::TooDeep { token });
        }
        if let Token::Let { slot, .. } = tokens[token] {
            steps.add(slot, first);
        }
        held = first + 1;
        token += 1;
    }
    match held {
        0 => Err(TokenError::Empty),
        1 if steps.count == 0 => Ok(()),
        1 => Err(TokenError::MisplacedStep { token: token - 1 }),
        _ => Err(TokenError::LeftOver),
    }
}

const fn first_without_room<T: Number>(tokens: &[Token<T>]) -> Option<usize> {
    Walk::new(tokens, &[], &mut [Slot::new(T::NOUGHT); MAX_DEPTH]).first_without_room()
}

/// Which places on the stack hold steps, and not values.
struct Steps {
    /// Those places, from the bottom up. Each holds one step, or several that `;` has joined.
    waiting: [usize; MAX_DEPTH],
    /// How many of them there are.
    count: usize,
    /// For each slot whose step is in scope, the place of that step.
    in_scope: [Option<usize>; MAX_DEPTH],
    /// How many slots have been used.
    slots: usize,
}

impl Steps {
    const fn new() -> Self {
        Self { waiting: [0; MAX_DEPTH], count: 0, in_scope: [None; MAX_DEPTH], slots: 0 }
    }

    const fn add(&mut self, slot: u8, place: usize) {
        self.waiting[self.count] = place;
        self.count += 1;
        self.in_scope[slot as usize] = Some(place);
        if slot as usize >= self.slots {
            self.slots = slot as usize + 1;
        }
    }

    /// Whether any are at this place or above it.
    const fn wait_from(&self, place: usize) -> bool {
        self.count > 0 && self.waiting[self.count - 1] >= place
    }

    /// Applies a `;` whose operands start at `first`, or returns false if it cannot take them. It needs steps on its left.
    /// One more step on its right joins them, and a value there ends their scope.
    const fn join(&mut self, first: usize, ends_in_let: bool) -> bool {
        self.count -= ends_in_let as usize;
        if !self.wait_from(first) || self.wait_from(first + 1) {
            return false;
        }
        self.count -= !ends_in_let as usize;
        let mut places: &mut [Option<usize>] = self.in_scope.split_at_mut(self.slots).0;
        while let [place, rest @ ..] = places {
            if matches!(*place, Some(at) if at >= first) {
                *place = if ends_in_let { Some(first) } else { None };
            }
            places = rest;
        }
        true
    }
}

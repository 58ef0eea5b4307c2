//! Keeping a long chain of choices within the stack.
//!
//! In postfix, `c ? a : d ? b : z` is `c a d b z ?: ?:`, so every *arm*, a condition with its value, waits on the stack
//! until the chain ends. But only one of two neighbouring arms can matter: the first if its condition holds or has failed,
//! and otherwise the second. When the stack is full, the walk therefore keeps that one, and later skips the other's `?:`.

use super::{Slot, Walk};
use crate::operator::Operator;
use crate::token::Token;

/// A later token that takes values which are on the stack now.
#[derive(Clone, Copy)]
pub(super) struct Consumer {
    /// Its position among the tokens.
    pub(super) token: usize,
    /// The place of its first operand.
    pub(super) first: usize,
    /// The place of the operand that is still being computed.
    pub(super) pending: usize,
}

/// A search for the consumers of the stack, from the top down.
pub struct Lookahead {
    /// The position of the next token to look at.
    token: usize,
    /// The place of the value that is being computed. No consumer has been found yet for those under it.
    pending: usize,
    /// Whether the last consumer ends an arm that lies at `pending`.
    is_after_arm: bool,
}

/// Merges the arms on a walk's stack, if it is full. It is a macro because a generic `const fn` cannot test a condition.
#[macro_export]
macro_rules! make_room {
    ($walk:ident, |$condition:ident| $holds:expr) => {
        if $walk.is_full() {
            let mut search = $walk.look_ahead();
            while let Some(first) = $walk.next_pair_of_arms(&mut search) {
                let $condition = $walk.stack()[first].value;
                $walk.merge_arms(first, $holds);
            }
        }
    };
}

impl<T: Copy> Walk<'_, T> {
    /// Starts a search after the next token.
    pub const fn look_ahead(&self) -> Lookahead {
        Lookahead { token: self.next + 1, pending: self.held - self.tokens[self.next].arity(), is_after_arm: false }
    }

    pub(super) const fn next_consumer(&self, search: &mut Lookahead) -> Option<Consumer> {
        let pending: usize = search.pending;
        let mut held: usize = pending + 1;
        while pending > 0 && search.token < self.tokens.len() {
            let token: usize = search.token;
            let first: usize = held.saturating_sub(self.tokens[token].arity());
            held = first + 1;
            search.token += 1;
            if first < pending {
                search.token += self.stack[first].merged_arms as usize;
                search.pending = first;
                return Some(Consumer { token, first, pending });
            }
        }
        None
    }

    /// Whether the stack has no room for the next token.
    #[inline]
    pub const fn is_full(&self) -> bool {
        match self.tokens[self.next] {
            Token::Let { slot, .. } => self.held + slot as usize >= self.stack.len(),
            token => self.held + self.slots >= self.stack.len() && token.arity() == 0,
        }
    }

    /// The place of the next arm that has a later arm of the same chain just above it.
    pub const fn next_pair_of_arms(&self, search: &mut Lookahead) -> Option<usize> {
        loop {
            let start: usize = search.token;
            let Some(Consumer { token, first, pending }) = self.next_consumer(search) else { return None };
            let is_arm: bool = matches!(self.tokens[token], Token::Operator(Operator::Choose)) && pending == first + 2;
            let is_pair: bool = is_arm && search.is_after_arm && token == start;
            search.is_after_arm = is_arm;
            if is_pair {
                return Some(first);
            }
        }
    }

    /// Replaces the two arms at `first` by the one that can matter. `holds` says whether the first condition is true.
    pub const fn merge_arms(&mut self, first: usize, holds: bool) {
        let [earlier, later] = [self.stack[first], self.stack[first + 2]];
        let merged_arms: usize = earlier.merged_arms as usize + later.merged_arms as usize + 1;
        if merged_arms > u16::MAX as usize {
            return;
        }
        let literal =
            earlier.literal && later.literal && self.stack[first + 1].literal && self.stack[first + 3].literal;
        let mut place: usize = if holds || earlier.failure.is_some() { first + 2 } else { first };
        self.held -= 2;
        while place < self.held {
            self.stack[place] = self.stack[place + 2];
            place += 1;
        }
        self.stack[first] = Slot { literal, merged_arms: merged_arms as u16, ..self.stack[first] };
    }

    /// The position of the first token that finds the stack full, even with every chain merged. It computes nothing, and
    /// stops at a token that lacks an operand.
    pub(crate) const fn first_without_room(mut self) -> Option<usize> {
        while let Some(token) = self.peek()
            && token.arity() <= self.held
        {
            make_room!(self, |_condition| false);
            if self.is_full() {
                return Some(self.next);
            }
            if let Token::Let { slot, .. } = token {
                self.reserve(slot);
            }
            self.supply(self.stack[0].value);
        }
        None
    }
}

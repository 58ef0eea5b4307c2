//! The textbook evaluation of a postfix array: one token at a time, on a stack.
//!
//! Postfix puts a choice after its branches, so the walk cannot know that it should skip one. It
//! runs both, and carries a failure as a value that the choice may drop. Arithmetic has no side
//! effects, so the result is the same.
//!
//! The values of steps are kept at the far end of the stack. `chain` makes room on it for a long chain of choices.

mod chain;
#[cfg(test)]
mod tests;

use crate::MAX_DEPTH;
use crate::arithmetic::{Arithmetic, Literals, Mode, Operation};
use crate::error::{EvalError, Fault};
use crate::make_room;
use crate::number::Number;
use crate::token::Token;
use crate::with_numbers;
use chain::Consumer;

/// The first token in a walk that failed to give a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failure {
    /// The position of its token.
    pub token: u32,
    /// What went wrong, or `None` if the token calls a Rust function.
    pub fault: Option<Fault>,
}

impl Failure {
    /// The error that a program reports for it.
    #[inline]
    pub const fn error(self) -> EvalError {
        match self.fault {
            Some(fault) => fault.error(),
            None => EvalError::CallInConst,
        }
    }
}

/// One place on the stack.
#[derive(Clone, Copy, Debug)]
pub struct Slot<T> {
    /// The value. It is meaningless after a failure.
    pub value: T,
    /// Why there is no value.
    pub failure: Option<Failure>,
    /// Whether the value comes from literals alone.
    literal: bool,
    /// If it is the condition of a choice, how many other arms of its chain have been merged into this one.
    merged_arms: u16,
}

impl<T> Slot<T> {
    /// A slot that holds a computed value.
    #[inline]
    pub const fn new(value: T) -> Self {
        Self { value, failure: None, literal: false, merged_arms: 0 }
    }
}

/// An evaluation in progress. It leaves arithmetic to its caller, which lets it be both generic
/// and `const`.
#[derive(Debug)]
pub struct Walk<'a, T> {
    tokens: &'a [Token<T>],
    values: &'a [T],
    stack: &'a mut [Slot<T>],
    /// The position of the next token.
    next: usize,
    /// How many values are on the stack.
    held: usize,
    /// How many places at the far end have been given to steps.
    slots: usize,
}

impl<'a, T: Copy> Walk<'a, T> {
    /// Starts on well-formed tokens, with a stack that is deep enough for them and their steps.
    #[inline]
    pub const fn new(tokens: &'a [Token<T>], values: &'a [T], stack: &'a mut [Slot<T>]) -> Self {
        Self { tokens, values, stack, next: 0, held: 0, slots: 0 }
    }

    /// The next token, unless the walk is over.
    #[inline]
    pub const fn peek(&self) -> Option<Token<T>> {
        if self.next < self.tokens.len() { Some(self.tokens[self.next]) } else { None }
    }

    /// The token after the next.
    pub const fn peek_after(&self) -> Option<Token<T>> {
        if self.next + 1 < self.tokens.len() { Some(self.tokens[self.next + 1]) } else { None }
    }

    /// The stack, from the bottom up.
    pub const fn stack(&self) -> &[Slot<T>] {
        self.stack.split_at(self.held).0
    }

    /// Runs the next token if it needs no arithmetic. Otherwise it returns the operation, which the caller computes and
    /// passes to [`resume`](Self::resume).
    #[inline]
    pub const fn advance(&mut self) -> Option<Operation<T>> {
        let (arity, slot) = match self.tokens[self.next] {
            Token::Number(value) => (0, Slot { literal: true, ..Slot::new(value) }),
            Token::Constant(value) => (0, Slot::new(value)),
            Token::Variable(variable) => (0, Slot::new(self.values[variable as usize])),
            Token::Step { slot, .. } => (0, self.stack[self.stack.len() - 1 - slot as usize]),
            Token::Let { slot, .. } => {
                self.reserve(slot);
                let value = Slot { literal: false, ..self.stack[self.held - 1] };
                self.stack[self.stack.len() - 1 - slot as usize] = value;
                (1, value)
            }
            Token::Call { arguments, .. } => {
                let failure = Some(Failure { token: self.next as u32, fault: None });
                (arguments as usize, Slot { failure, ..Slot::new(self.stack[0].value) })
            }
            Token::Operator(operator) => {
                let arity: usize = operator.arity();
                let mut operands = [self.stack[0].value; 3];
                let mut all_literal = true;
                let mut last_literal = true;
                let mut position: usize = 0;
                while position < arity {
                    let operand = &self.stack[self.held - arity + position];
                    operands[position] = operand.value;
                    last_literal = operand.literal;
                    all_literal &= last_literal;
                    position += 1;
                }
                let literals = Literals::of(all_literal && operator.keeps_literals(), last_literal);
                return Some(Operation { operator, operands, literals });
            }
        };
        self.replace(arity, slot);
        None
    }

    /// Finishes an operation with its result. `first_holds` says whether its first operand is true, which decides whether
    /// a failure in another operand is skipped.
    #[inline]
    pub const fn resume(&mut self, operation: &Operation<T>, result: Result<T, Fault>, first_holds: bool) {
        let (value, mut failure) = match result {
            Ok(value) => (value, None),
            Err(fault) => (operation.operands[0], Some(Failure { token: self.next as u32, fault: Some(fault) })),
        };
        let arity = operation.operator.arity();
        let mut position = arity;
        while position > 0 {
            position -= 1;
            if let Some(earlier) = self.stack[self.held - arity + position].failure
                && !matches!(operation.operator.guard(position), Some(needed) if needed != first_holds)
            {
                failure = Some(earlier);
            }
        }
        self.replace(arity, Slot { failure, literal: matches!(operation.literals, Literals::All), ..Slot::new(value) });
    }

    /// Runs the next token by replacing its operands with this value.
    #[inline]
    pub const fn supply(&mut self, value: T) {
        self.replace(self.tokens[self.next].arity(), Slot::new(value));
    }

    #[inline]
    const fn reserve(&mut self, slot: u8) {
        if slot as usize >= self.slots {
            self.slots = slot as usize + 1;
        }
    }

    #[inline]
    const fn replace(&mut self, operands: usize, slot: Slot<T>) {
        self.held -= operands;
        if operands > 0 {
            self.next += self.stack[self.held].merged_arms as usize;
        }
        self.stack[self.held] = slot;
        self.held += 1;
        self.next += 1;
    }

    /// The outcome of a walk that is over.
    #[inline]
    pub const fn result(&self) -> Result<T, Failure> {
        match self.stack[0].failure {
            Some(failure) => Err(failure),
            None => Ok(self.stack[0].value),
        }
    }
}

impl<T: Number> Walk<'_, T> {
    /// Runs the next token, with run-time maths.
    pub fn run_next(&mut self, mode: Mode) {
        if let Some(operation) = self.advance() {
            self.resume(&operation, operation.apply(mode), operation.operands[0] != T::NOUGHT);
        }
    }

    /// Runs the next token, which is a call. That may have side effects, so it is made only if its
    /// value will be used.
    #[inline(never)]
    pub fn call(&mut self, function: &(impl Fn(&[T]) -> T + ?Sized)) {
        let count = self.tokens[self.next].arity();
        let arguments: &[Slot<T>] = &self.stack[self.held - count..self.held];
        let mut values = [T::NOUGHT; MAX_DEPTH];
        values.iter_mut().zip(arguments).for_each(|(value, argument)| *value = argument.value);
        let failure = arguments.iter().find_map(|argument| argument.failure);
        let runs = failure.is_none() && self.is_needed();
        let value = if runs { function(&values[..count]) } else { T::NOUGHT };
        self.replace(count, Slot { failure, ..Slot::new(value) });
    }

    /// Whether straight-line code would reach the next token. It would not in a branch that is skipped, or after a failure.
    fn is_needed(&self) -> bool {
        let mut search = self.look_ahead();
        while let Some(Consumer { token, first, pending }) = self.next_consumer(&mut search) {
            let holds = self.stack[first].value != T::NOUGHT;
            let runs = |at: usize| !matches!(self.tokens[token], Token::Operator(user) if user.guard(at - first) == Some(!holds));
            if !runs(pending) || (first..pending).any(|at| runs(at) && self.stack[at].failure.is_some()) {
                return false;
            }
        }
        true
    }
}

macro_rules! run_const {
    ($($T:ident)*) => {$(
        #[allow(clippy::unnecessary_cast)]
        impl Walk<'_, $T> {
            /// Walks to the end, with const maths.
            #[inline]
            pub const fn run_const(mut self, mode: Mode) -> Result<$T, Failure> {
                while self.next < self.tokens.len() {
                    make_room!(self, |condition| condition != 0 as $T);
                    if let Some(operation) = self.advance() {
                        let result = Arithmetic::<$T>::apply(operation, mode);
                        self.resume(&operation, result, operation.operands[0] != 0 as $T);
                    }
                }
                self.result()
            }
        }
    )*};
}
with_numbers!(run_const);

//! The elements of a postfix array.

use crate::operator::Operator;

/// One element of a postfix array.
///
/// ```
/// use rpn_expr::{Operator, Token, rpn};
///
/// let expected = [Token::Variable(0), Token::Number(2), Token::Operator(Operator::Mul)];
/// assert_eq!(rpn!(i32: |x| x * 2).tokens(), expected);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Token<T = f64> {
    /// A literal.
    Number(T),
    /// The value of a named constant. Unlike a literal, it is never multiplied out as an exponent.
    Constant(T),
    /// The variable at this position in the program's list.
    Variable(u16),
    /// An operator, built-in function or built-in constant.
    Operator(Operator),
    /// A call to one of the user's functions.
    Call {
        /// Which of the program's functions, numbered in order of first appearance.
        function: u16,
        /// How many arguments it takes from the stack.
        arguments: u16,
    },
    /// `let`, which keeps the value before it as a step. Its result may only be an operand of [`Operator::Then`].
    Let {
        /// Where the value is kept. A step that will not be used again gives up its slot.
        slot: u8,
        /// Which of the program's steps it is, numbered in order.
        step: u16,
    },
    /// The value of a step.
    Step {
        /// The slot of its [`Token::Let`].
        slot: u8,
        /// The number of its [`Token::Let`].
        step: u16,
    },
}

impl<T> Token<T> {
    /// How many values it takes from the stack. Every token then pushes one.
    ///
    /// ```
    /// let tokens = rpn_expr::rpn!(|x| -x + 1).tokens();
    /// assert_eq!(tokens.iter().map(|token| token.arity()).collect::<Vec<_>>(), [0, 1, 0, 2]);
    /// ```
    #[inline]
    pub const fn arity(&self) -> usize {
        match self {
            Self::Number(_) | Self::Constant(_) | Self::Variable(_) | Self::Step { .. } => 0,
            Self::Let { .. } => 1,
            Self::Operator(operator) => operator.arity(),
            Self::Call { arguments, .. } => *arguments as usize,
        }
    }

    /// The same token for another type of number.
    #[doc(hidden)]
    #[inline]
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Token<U> {
        match self {
            Self::Number(value) => Token::Number(convert(value)),
            Self::Constant(value) => Token::Constant(convert(value)),
            Self::Variable(variable) => Token::Variable(variable),
            Self::Operator(operator) => Token::Operator(operator),
            Self::Call { function, arguments } => Token::Call { function, arguments },
            Self::Let { slot, step } => Token::Let { slot, step },
            Self::Step { slot, step } => Token::Step { slot, step },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Token;

    #[test]
    fn a_token_of_a_32_bit_type_takes_eight_bytes() {
        assert_eq!((size_of::<Token<f32>>(), size_of::<Token<i32>>()), (8, 8));
    }
}

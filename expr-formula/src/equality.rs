//! When two formulas are the same.

use crate::formula::Formula;
use crate::function::Function;
use crate::print::Shape;
use alloc::vec;
use alloc::vec::Vec;
use expr_runtime::number::Number;
use expr_runtime::operator::{Family, Operator};
use expr_runtime::token::Token;

/// Two formulas are equal if they have the same steps, variables, mode and functions. Spaces, needless
/// brackets and the notation do not count, and a constant equals a literal that computes alike.
///
/// ```
/// use rpn_expr::Formula;
///
/// assert_eq!("(a) + 1".parse::<Formula>()?, Formula::from_postfix("a 1 +")?);
/// assert_ne!("a + 1".parse::<Formula>()?, "1 + a".parse()?);
/// # Ok::<(), rpn_expr::ParseError>(())
/// ```
impl<T: Number> PartialEq for Formula<T> {
    fn eq(&self, other: &Self) -> bool {
        (&self.variables, &self.steps, self.code.mode) == (&other.variables, &other.steps, other.code.mode)
            && self.meaning() == other.meaning()
            && self.callees().zip(other.callees()).all(|(a, b)| a.is(b))
    }
}

impl<T: Number> Formula<T> {
    fn callees(&self) -> impl Iterator<Item = &Function<T>> {
        self.code.tokens.iter().filter_map(|token| match *token {
            Token::Call { function, .. } => self.code.functions.get(usize::from(function)),
            _ => None,
        })
    }

    /// The tokens, with each number as its size and then a negation if it has one. Sizes are bits, so a NaN is itself.
    fn meaning(&self) -> Vec<Token<u128>> {
        // A float function of literals has const maths, and a literal exponent is multiplied out. A constant is no literal there.
        let (tokens, shape) = (&self.code.tokens, Shape::new(self));
        let mut matters = vec![false; tokens.len()];
        for (index, token) in tokens.iter().enumerate().rev().filter(|_| T::IS_FLOAT) {
            let Token::Operator(operator) = *token else { continue };
            let is_maths = (operator.is_power() || operator.row().family == Family::Float) && shape.is_literal(index);
            for (position, operand) in shape.operands(index).into_iter().enumerate() {
                matters[operand] =
                    matters[index] || is_maths || (operator.is_power() && position == 1 && shape.is_literal(operand));
            }
        }
        let size = |value: T| match (T::IS_FLOAT, T::IS_SIGNED) {
            (true, _) => value.as_real().abs().to_bits().into(),
            (_, true) => value.as_whole().unsigned_abs(),
            _ => value.as_whole() as u128,
        };
        let meaning = |(&token, matters): (&Token<T>, bool)| {
            let is_negative =
                matches!(token, Token::Number(value) | Token::Constant(value) if value.as_real().is_sign_negative());
            let first = match token {
                Token::Constant(value) if !matters => Token::Number(size(value)),
                _ => token.map(size),
            };
            [Some(first), is_negative.then_some(Token::Operator(Operator::Neg))]
        };
        tokens.iter().zip(matters).flat_map(meaning).flatten().collect()
    }
}

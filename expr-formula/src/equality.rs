//! When two formulas are the same.

use crate::formula::Formula;
use crate::function::Function;
use crate::print::Shape;
use alloc::vec;
use alloc::vec::Vec;
use expr_runtime::number::Number;
use expr_runtime::operator::{Family, Operator};
use expr_runtime::token::Token;

/// Two formulas are equal if they have the same postfix, variables, mode and functions. Spaces, needless
/// brackets and the notation do not count, and a constant equals a literal of its value wherever both give the
/// same result.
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
            && self.normalised() == other.normalised()
            && self.callees().zip(other.callees()).all(|(a, b)| a.is_same_as(b))
    }
}

impl<T: Number> Formula<T> {
    fn callees(&self) -> impl Iterator<Item = &Function<T>> {
        self.code.tokens.iter().filter_map(|token| match *token {
            Token::Call { function, .. } => self.code.functions.get(usize::from(function)),
            _ => None,
        })
    }

    /// The tokens in a form that can be compared. A negative number becomes its magnitude and a negation, and a float
    /// becomes its bits, so that a NaN equals itself.
    fn normalised(&self) -> Vec<Token<u128>> {
        // A constant differs from a literal in two places: a float function of literals uses const maths, and a literal
        // exponent is multiplied out.
        let tokens: &[Token<T>] = &self.code.tokens;
        let shape = Shape::new(self);
        let mut differs_from_literal = vec![false; tokens.len()];
        for (index, token) in tokens.iter().enumerate().rev().filter(|_| T::IS_FLOAT) {
            let Token::Operator(operator) = *token else { continue };
            let is_maths = (operator.is_power() || operator.row().family == Family::Float) && shape.is_literal(index);
            for (position, operand) in shape.operands(index).into_iter().enumerate() {
                differs_from_literal[operand] = differs_from_literal[index]
                    || is_maths
                    || (operator.is_power() && position == 1 && shape.is_literal(operand));
            }
        }
        let magnitude = |value: T| match (T::IS_FLOAT, T::IS_SIGNED) {
            (true, _) => value.as_real().abs().to_bits().into(),
            (_, true) => value.as_whole().unsigned_abs(),
            _ => value.as_whole() as u128,
        };
        let normalised = |(&token, differs_from_literal): (&Token<T>, bool)| {
            let is_negative =
                matches!(token, Token::Number(value) | Token::Constant(value) if value.as_real().is_sign_negative());
            let first = match token {
                Token::Constant(value) if !differs_from_literal => Token::Number(magnitude(value)),
                _ => token.map(magnitude),
            };
            [Some(first), is_negative.then_some(Token::Operator(Operator::Neg))]
        };
        tokens.iter().zip(differs_from_literal).flat_map(normalised).flatten().collect()
    }
}

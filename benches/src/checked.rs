//! The Rust that one would write by hand for a float formula under `checked`.

use crate::formulas::Case;
use rpn_expr::{Operator, Token};

/// The helper that the code from [`checked_by_hand`] calls.
pub const FINITE: &str = "fn finite(value: f64) -> Option<f64> { if value.is_finite() { Some(value) } else { None } }";

struct Expression {
    code: String,
    /// Whether it is made of literals alone, so that nobody would check it.
    is_literal: bool,
}

/// The formula with a check on each operation. `x * y + z` becomes `Some(finite(finite(x * y)? + z)?)`.
pub fn checked_by_hand(case: &Case) -> String {
    let mut stack: Vec<Expression> = Vec::new();
    for &token in case.program.tokens() {
        let operands: Vec<Expression> = stack.split_off(stack.len() - token.arity());
        stack.push(match token {
            Token::Number(value) => Expression { code: format!("{value:?}"), is_literal: true },
            Token::Variable(index) => {
                Expression { code: case.program.variables()[usize::from(index)].into(), is_literal: false }
            }
            Token::Operator(operator) => operation(operator, &operands),
            other => panic!("{other:?} is not in the benchmark's formulas"),
        });
    }
    format!("Some({})", stack[0].code)
}

fn operation(operator: Operator, operands: &[Expression]) -> Expression {
    let code: String = match (operator, operands) {
        (Operator::Power, [base, exponent]) => format!("{}.powi({})", base.code, exponent.code.trim_end_matches(".0")),
        (_, [left, right]) => format!("{} {operator} {}", left.code, right.code),
        (_, [argument]) => format!("{}.{operator}()", argument.code),
        _ => panic!("`{operator}` is not in the benchmark's formulas"),
    };
    let is_literal: bool = operands.iter().all(|operand| operand.is_literal);
    Expression { code: if is_literal { format!("({code})") } else { format!("finite({code})?") }, is_literal }
}

//! Rough bounds on every value in a table, by interval arithmetic. Most tables hold no large number, and one pass over
//! their formula spares each entry the search for one.

use expr_runtime::MAX_DEPTH;
use expr_runtime::arithmetic::{Arithmetic, Mode, Operation};
use expr_runtime::operator::{Family, Operator};
use expr_runtime::token::Token;

/// The least and the greatest value.
type Interval = [f64; 2];

/// Whether every value is surely smaller than `limit`, in a table with these lengths.
pub(super) const fn stay_below(limit: f64, mut tokens: &[Token<f64>], lengths: [usize; 2]) -> bool {
    let mut stack: [Interval; MAX_DEPTH + 2] = [[0.0; 2]; MAX_DEPTH + 2];
    let mut steps: [Interval; MAX_DEPTH] = [[0.0; 2]; MAX_DEPTH];
    let mut held: usize = 0;
    while let [token, rest @ ..] = tokens {
        let first: usize = held - token.arity();
        if first == MAX_DEPTH {
            return false;
        }
        stack[first] = match *token {
            Token::Number(value) | Token::Constant(value) => [value; 2],
            Token::Variable(index) => [0.0, lengths[index as usize] as f64],
            Token::Step { slot, .. } => steps[slot as usize],
            Token::Let { slot, .. } => {
                steps[slot as usize] = stack[first];
                stack[first]
            }
            Token::Operator(operator) => {
                match of_operation(operator, [stack[first], stack[first + 1], stack[first + 2]]) {
                    Some(interval) => interval,
                    None => return false,
                }
            }
            // Nothing is known of a call, or of a kind of token that has no rule here.
            _ => return false,
        };
        if !(-limit < stack[first][0] && stack[first][1] < limit) {
            return false;
        }
        held = first + 1;
        tokens = rest;
    }
    true
}

/// The bounds of a result, if there is a rule for them.
const fn of_operation(operator: Operator, [a, b, c]: [Interval; 3]) -> Option<Interval> {
    use Operator::*;
    let excludes_zero: bool = b[0] > 0.0 || b[1] < 0.0;
    match operator {
        _ if matches!(operator.row().family, Family::Logic) => Some([0.0, 1.0]),
        Sin | Cos | Sign | Tanh => Some([-1.0, 1.0]),
        Then => Some(b),
        Choose | Clamp => Some([b[0].min(c[0]), b[1].max(c[1])]),
        Abs => Some([0.0, a[1].max(-a[0])]),
        Rem | Mod if excludes_zero => Some([b[0].min(-b[1]), b[1].max(-b[0])]),
        BitAnd if b[0] >= 0.0 => Some([0.0, b[1]]),
        Pi | Add | Sub | Mul | Neg | Min | Max | Floor | Ceil | Round | Trunc => at_corners(operator, a, b),
        Sqrt | Cbrt | Exp | Ln | Log2 | Log10 | Atan => at_corners(operator, a, b),
        Div if excludes_zero => at_corners(operator, a, b),
        Power | Pow if a[0] >= 0.0 => at_corners(operator, a, b),
        _ => None,
    }
}

/// The bounds of an operation that only rises or only falls with each operand.
const fn at_corners(operator: Operator, a: Interval, b: Interval) -> Option<Interval> {
    let mut bounds: Interval = [f64::INFINITY, f64::NEG_INFINITY];
    let mut corner: usize = 0;
    while corner < 4 {
        let operation = Operation::new(operator, [a[corner / 2], b[corner % 2], 0.0]);
        let Ok(value) = Arithmetic::<f64>::apply(operation, Mode::Checked) else { return None };
        bounds = [bounds[0].min(value), bounds[1].max(value)];
        corner += 1;
    }
    Some(bounds)
}

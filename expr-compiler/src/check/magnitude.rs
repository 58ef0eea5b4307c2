//! How large an integer subformula can be, as a reader sees at a glance. It keeps a warning off a cast that loses
//! nothing. Only the prover knows facts and relations.

use super::fold::fold;
use crate::postfix::{Node, Postfix};
use crate::value::{NumberType, Value};
use alloc::vec::Vec;
use expr_runtime::operator::Operator;

/// How far a value may lie from zero, in each direction.
#[derive(Clone, Copy)]
struct Reach {
    below: u128,
    above: u128,
}

impl Reach {
    fn of_value(value: Value) -> Self {
        match value {
            Value::Int(whole @ ..0) => Self { below: whole.unsigned_abs(), above: 0 },
            _ => Self { below: 0, above: value.to() },
        }
    }

    fn of_type(integer: NumberType) -> Self {
        let (least, greatest) = integer.limits();
        Self::of_value(least).each(Self::of_value(greatest), u128::max)
    }

    fn each(self, other: Self, combine: fn(u128, u128) -> u128) -> Self {
        Self { below: combine(self.below, other.below), above: combine(self.above, other.above) }
    }

    fn map(self, change: impl Fn(u128) -> u128) -> Self {
        Self { below: change(self.below), above: change(self.above) }
    }

    fn negated(self) -> Self {
        Self { below: self.above, above: self.below }
    }
}

/// Whether every value of a subformula fits the integer type `to`, if it is computed in the integer type `from` and does
/// not wrap.
pub(super) fn surely_fits(formula: &Postfix, root: usize, from: NumberType, to: NumberType) -> bool {
    // A pointer-sized type may be as wide as 64 bits, or as narrow as 16.
    let any = Reach::of_type(from.on_target(64));
    let room = Reach::of_type(to.on_target(16));
    let mut stack: Vec<Reach> = Vec::new();
    for index in formula.subformula(root).filter(|&index| !formula.is_folded_away(index)) {
        let node: &Node = &formula.nodes()[index];
        let operands = stack.split_off(stack.len() - if node.is_literal { 0 } else { node.term.arity() });
        let reach = match node.operator() {
            _ if node.is_condition => Some(Reach { below: 0, above: 1 }),
            _ if node.is_literal => literal(formula, index).map(Reach::of_value),
            Some(operator) => {
                let last = literal(formula, index - 1).and_then(Value::whole).and_then(|last| last.try_into().ok());
                of_operation(operator, &operands, last)
            }
            None => None,
        };
        stack.push(reach.unwrap_or(any).each(any, u128::min));
    }
    stack[0].below <= room.below && stack[0].above <= room.above
}

fn literal(formula: &Postfix, node: usize) -> Option<Value> {
    formula.nodes()[node]
        .is_literal
        .then(|| fold(formula, node, NumberType::I128).ok())
        .flatten()
        .map(|part| part.value)
}

/// The reach of an operation's result, if there is a rule for it. `last` is its last operand, if that is a literal
/// that is not negative.
fn of_operation(operator: Operator, operands: &[Reach], last: Option<u128>) -> Option<Reach> {
    use Operator::*;
    Some(match (operator, operands, last) {
        (Add, &[a, b], _) => a.each(b, u128::saturating_add),
        (Sub, &[a, b], _) => a.each(b.negated(), u128::saturating_add),
        (Mul, &[a, b], _) if b.below == 0 => a.map(|size: u128| size.saturating_mul(b.above)),
        (Mul, &[a, b], _) if a.below == 0 => b.map(|size: u128| size.saturating_mul(a.above)),
        (Div | TruncDiv, &[a, _], Some(divisor @ 1..)) => a.map(|size: u128| size / divisor),
        (FloorDiv, &[a, _], Some(divisor @ 1..)) => {
            Reach { below: a.below.div_ceil(divisor), above: a.above / divisor }
        }
        (CeilDiv | RoundDiv, &[a, _], Some(divisor @ 1..)) => a.map(|size: u128| size.div_ceil(divisor)),
        (Div, &[a, b], _) if b.below == 0 => a,
        (Shr, &[a, _], Some(count @ ..128)) => Reach { below: a.below.div_ceil(1 << count), above: a.above >> count },
        (Rem, &[a, _], Some(divisor @ 1..)) => a.map(|size: u128| size.min(divisor - 1)),
        (Mod, _, Some(divisor @ 1..)) => Reach { below: 0, above: divisor - 1 },
        (BitAnd, &[a, b], _) => [a, b].into_iter().filter(|mask| mask.below == 0).min_by_key(|mask| mask.above)?,
        (Min, &[a, b], _) => Reach { below: a.below.max(b.below), above: a.above.min(b.above) },
        (Max, &[a, b], _) => Reach { below: a.below.min(b.below), above: a.above.max(b.above) },
        (Clamp, &[_, a, b], _) | (Choose, &[_, a, b], _) => a.each(b, u128::max),
        (Sign, &[a], _) => a.map(|size: u128| size.min(1)),
        (FloorSqrt, &[a], _) => Reach { below: 0, above: a.above.isqrt() },
        (FloorLog2 | CeilLog2 | FloorLog10 | CeilLog10, &[a], _) => {
            Reach { below: 0, above: (u128::BITS - a.above.leading_zeros()).into() }
        }
        _ => return None,
    })
}

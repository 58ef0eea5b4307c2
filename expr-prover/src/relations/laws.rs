//! What each integer operator is as a polynomial, or else the laws that bind it to its operands.
//!
//! These hold for a step that has neither wrapped nor saturated, and are asked of no other.

use super::Case;
use super::polynomial::Polynomial;
use crate::interval::Interval;
use expr_compiler::value::Value;
use expr_runtime::operator::Operator;

/// An operand, and its bounds.
pub(super) type Operand<'a> = (&'a Polynomial, Interval);

/// A shift's count as the power of two that it scales by, if it is one number that the type can shift by.
fn scale(count: Interval, bits: u32) -> Option<Polynomial> {
    let count = count.low.whole().filter(|&whole| count.is_point() && (0..bits.into()).contains(&whole))?;
    Some(Polynomial::constant(Value::unsigned(1 << count)))
}

/// The true value of a step, however large, if that is a polynomial.
pub(super) fn polynomial(operator: Operator, operands: &[Operand], bits: u32) -> Option<Polynomial> {
    let ((a, _), (b, second)) = (operands[0], operands[operands.len() - 1]);
    match operator {
        Operator::Add => a.plus(b),
        Operator::Sub => a.minus(b),
        Operator::Mul => a.times(b),
        Operator::Neg => a.negated(),
        Operator::Shl => a.times(&scale(second, bits)?),
        Operator::Power | Operator::Pow => {
            let exponent = second.low.whole().filter(|whole| second.is_point() && (0..=4).contains(whole))?;
            (0..exponent).try_fold(Polynomial::constant(1), |power, _| power.times(a))
        }
        _ => None,
    }
}

/// The cases that `own`, the value of any other step, falls into. There is always one that holds.
pub(super) fn cases(operator: Operator, own: &Polynomial, operands: &[Operand], bits: u32) -> Option<Vec<Case>> {
    use Operator::{Abs, BitAnd, BitOr, CeilSqrt, Clamp, Div, Floor, FloorSqrt, Max, Min, Mod, Rem, Shr, Trunc, Xor};
    let ((a, first), (b, second)) = (operands[0], operands[operands.len().min(2) - 1]);
    let is =
        |guards: Vec<Polynomial>, value: &Polynomial| Case { guards, value: Some(value.clone()), ..Case::default() };
    let obeys = |laws: Vec<Polynomial>| Some(vec![Case { laws, ..Case::default() }]);
    let [is_natural, other_is_natural] = [first, second].map(|bounds| bounds.low.sign().is_ge());
    match operator.rounded().filter(|&(_, inner)| inner == Div).map_or(operator, |(rounding, _)| rounding) {
        Min => Some(vec![is(vec![b.minus(a)?], a), is(vec![a.minus(b)?], b)]),
        Max => Some(vec![is(vec![a.minus(b)?], a), is(vec![b.minus(a)?], b)]),
        Abs => Some(vec![is(vec![a.clone()], a), is(vec![a.negated()?], &a.negated()?)]),
        // If the bounds cross, the high one wins.
        Clamp => {
            let high = operands[2].0;
            let (within, below) = (vec![a.minus(b)?, high.minus(a)?], vec![b.minus(a)?, high.minus(b)?]);
            Some(vec![
                is(within, a),
                is(below, b),
                is(vec![a.minus(high)?], high),
                is(vec![b.minus(high)?.plus_whole(-1)?], high),
            ])
        }
        Div => quotient(Trunc, own, operands[0], operands[1]),
        rounding if rounding.rounds() => quotient(rounding, own, operands[0], operands[1]),
        Rem | Mod => remainder(operator, own, operands[0], operands[1]),
        Shr => match scale(second, bits) {
            Some(divisor) => obeys(rounded(Floor, own, a, &divisor)?),
            None => obeys(vec![a.minus(own)?]).filter(|_| is_natural),
        },
        BitAnd => obeys(
            [(a, is_natural), (b, other_is_natural)]
                .iter()
                .filter(|side| side.1)
                .map(|side| side.0.minus(own))
                .collect::<Option<_>>()?,
        ),
        BitOr if is_natural && other_is_natural => obeys(vec![own.minus(a)?, own.minus(b)?, a.plus(b)?.minus(own)?]),
        Xor if is_natural && other_is_natural => obeys(vec![a.plus(b)?.minus(own)?]),
        FloorSqrt | CeilSqrt => obeys(vec![a.minus(own)?]),
        _ => None,
    }
}

/// Each sign that an operand may have, as 1 or -1, with what says that it has it, unless it has no other.
/// `least` is the least size that it has.
fn signs((value, bounds): Operand, least: i128) -> Option<Vec<(Polynomial, Vec<Polynomial>)>> {
    let (may_be_positive, may_be_negative) =
        (bounds.high.sign().is_gt() || bounds.low.sign().is_ge(), bounds.low.sign().is_lt());
    let guarded = |sign: i128| {
        let sign = Polynomial::constant(sign);
        let guard = value.times(&sign)?.plus_whole(-least)?;
        Some((sign, Some(guard).filter(|_| may_be_positive && may_be_negative).into_iter().collect()))
    };
    [(1, may_be_positive), (-1, may_be_negative)]
        .into_iter()
        .filter(|sign| sign.1)
        .map(|sign| guarded(sign.0))
        .collect()
}

/// The laws of `n / d`, rounded so, for a `d` above 0.
fn rounded(rounding: Operator, own: &Polynomial, n: &Polynomial, d: &Polynomial) -> Option<Vec<Polynomial>> {
    let left = n.minus(&own.times(d)?)?;
    let (left, is_half) = match rounding {
        Operator::Floor => (left, false),
        Operator::Ceil => (left.negated()?, false),
        _ => (left.plus(&left)?, true),
    };
    Some(if is_half { vec![d.plus(&left)?, d.minus(&left)?] } else { vec![d.minus(&left)?.plus_whole(-1)?, left] })
}

fn quotient(rounding: Operator, own: &Polynomial, dividend: Operand, divisor: Operand) -> Option<Vec<Case>> {
    let mut cases = Vec::new();
    for (sign, guards) in signs(divisor, 1)? {
        let (n, d) = (dividend.0.times(&sign)?, divisor.0.times(&sign)?);
        if rounding != Operator::Trunc {
            cases.push(Case { guards, laws: rounded(rounding, own, &n, &d)?, ..Case::default() });
            continue;
        }
        for (other_sign, more) in signs(dividend, 0)? {
            let towards_zero = if other_sign == sign { Operator::Floor } else { Operator::Ceil };
            cases.push(Case {
                guards: [guards.clone(), more].concat(),
                laws: rounded(towards_zero, own, &n, &d)?,
                ..Case::default()
            });
        }
    }
    Some(cases)
}

fn remainder(operator: Operator, own: &Polynomial, dividend: Operand, divisor: Operand) -> Option<Vec<Case>> {
    let mut cases = Vec::new();
    for (sign, guards) in signs(divisor, 1)? {
        for (other_sign, more) in signs(dividend, 0)? {
            let is_euclidean_of_negative = operator == Operator::Mod && other_sign != Polynomial::constant(1);
            let size = if is_euclidean_of_negative { own.clone() } else { own.times(&other_sign)? };
            let mut laws = vec![divisor.0.times(&sign)?.minus(&size)?.plus_whole(-1)?];
            if !is_euclidean_of_negative {
                laws.push(dividend.0.times(&other_sign)?.minus(&size)?);
            }
            laws.push(size);
            cases.push(Case { guards: [guards.clone(), more].concat(), laws, ..Case::default() });
        }
    }
    Some(cases)
}

#[cfg(test)]
mod tests {
    use super::super::i256::I256;
    use super::*;
    use expr_compiler::value::NumberType;
    use expr_runtime::arithmetic::{Mode, Operation};

    #[test]
    fn the_real_arithmetic_always_falls_into_a_case_and_obeys_its_laws() {
        let (atoms, mut checked) = ([0, 1, 2, 3].map(Polynomial::atom), 0);
        let small = || (-7..=7).map(Value::Int);
        for &operator in Operator::ALL
            .iter()
            .filter(|operator| operator.arity() > 0 && operator.row().family != expr_runtime::operator::Family::Float)
        {
            let thirds = || small().take(if operator.arity() == 3 { 15 } else { 1 });
            for values in small().flat_map(|a| small().flat_map(move |b| thirds().map(move |c| [a, b, c]))) {
                let Ok(own) = NumberType::I32.apply(Operation::new(operator, values), Mode::Checked) else { continue };
                let at = |polynomial: &Polynomial| {
                    polynomial.bounds(|atom| Some([I256::from(*values.get(atom as usize).unwrap_or(&own)); 2])).unwrap()
                        [0]
                };
                // Which laws are given depends on the bounds, so each value is put in several.
                let around = |value: Value| {
                    [
                        Interval::point(value),
                        Interval::point(value).hull(Interval::point(Value::Int(0))),
                        Interval::new(Value::Int(-9), Value::Int(9)),
                    ]
                };
                for bounds in around(values[0]).into_iter().flat_map(|a| around(values[1]).map(|b| [a, b, b])) {
                    let operands: Vec<Operand> = atoms.iter().zip(bounds).take(operator.arity()).collect();
                    let holds = |case: &Case| {
                        case.guards.iter().chain(&case.laws).all(|law| !at(law).is_negative())
                            && case.value.iter().all(|value| at(value) == own.into())
                    };
                    let is_right = polynomial(operator, &operands, 32).map(|value| at(&value) == own.into());
                    let is_right =
                        is_right.or_else(|| Some(cases(operator, &atoms[3], &operands, 32)?.iter().any(holds)));
                    assert_ne!(is_right, Some(false), "{operator} of {values:?} in {bounds:?}");
                    checked += usize::from(is_right.is_some());
                }
            }
        }
        assert!(checked > 50_000, "{checked}");
    }
}

//! Each integer operation as a polynomial, or else as the inequalities that tie it to its operands.
//!
//! These hold only for an operation that has neither wrapped nor saturated, and the caller proves that first. Nothing
//! is assumed of an operator that is not named here: it becomes an atom with only its bounds.

use super::Case;
use super::polynomial::Polynomial;
use crate::interval::Interval;
use expr_compiler::value::Value;
use expr_runtime::operator::Operator;

/// An operand's value and its bounds.
pub(super) type Operand<'a> = (&'a Polynomial, Interval);

/// How a quotient is rounded to a whole number.
#[derive(Clone, Copy)]
enum Rounding {
    Down,
    Up,
    Nearest,
}

/// One sign that an operand may have.
struct Sign {
    /// The constant 1 or -1.
    unit: Polynomial,
    /// What is not negative when the operand has this sign. It is empty if the operand can have no other.
    guards: Vec<Polynomial>,
}

/// The power of two that a shift scales by, if its count is a single number less than `bits`.
fn scale(count: Interval, bits: u32) -> Option<Polynomial> {
    let whole = count.low.whole()?;
    (count.is_point() && (0..bits.into()).contains(&whole)).then(|| Polynomial::constant(Value::unsigned(1 << whole)))
}

/// The exact value of an operation, however large it is, if that is a polynomial of its operands.
pub(super) fn polynomial(operator: Operator, operands: &[Operand], bits: u32) -> Option<Polynomial> {
    let (a, _) = operands[0];
    let (b, b_bounds) = operands[operands.len() - 1];
    match operator {
        Operator::Add => a.plus(b),
        Operator::Sub => a.minus(b),
        Operator::Mul => a.times(b),
        Operator::Neg => a.negated(),
        Operator::Shl => a.times(&scale(b_bounds, bits)?),
        Operator::Power | Operator::Pow => {
            let exponent =
                b_bounds.low.whole().filter(|whole: &i128| b_bounds.is_point() && (0..=4).contains(whole))?;
            (0..exponent).try_fold(Polynomial::constant(1), |power: Polynomial, _| power.times(a))
        }
        _ => None,
    }
}

/// The cases for the `result` of an operation that is not a polynomial. At least one of them always holds.
pub(super) fn cases(operator: Operator, result: &Polynomial, operands: &[Operand], bits: u32) -> Option<Vec<Case>> {
    use Operator::*;
    let (first, second) = (operands[0], operands[operands.len().min(2) - 1]);
    let (a, b) = (first.0, second.0);
    let (a_is_natural, b_is_natural) = (first.1.low.sign().is_ge(), second.1.low.sign().is_ge());
    let equals =
        |value: &Polynomial, guards: Vec<Polynomial>| Case { guards, value: Some(value.clone()), ..Case::default() };
    let obeys = |laws: Vec<Polynomial>| Some(vec![Case { laws, ..Case::default() }]);
    match operator {
        Min => Some(vec![equals(a, vec![b.minus(a)?]), equals(b, vec![a.minus(b)?])]),
        Max => Some(vec![equals(a, vec![a.minus(b)?]), equals(b, vec![b.minus(a)?])]),
        Abs => Some(vec![equals(a, vec![a.clone()]), equals(&a.negated()?, vec![a.negated()?])]),
        Clamp => {
            let (low, high) = (b, operands[2].0);
            Some(vec![
                equals(a, vec![a.minus(low)?, high.minus(a)?]),
                equals(low, vec![low.minus(a)?, high.minus(low)?]),
                equals(high, vec![a.minus(high)?]),
                // If the bounds cross, the high one wins.
                equals(high, vec![low.minus(high)?.plus_whole(-1)?]),
            ])
        }
        Div | TruncDiv => truncated_quotient(result, first, second),
        FloorDiv => rounded_quotient(Rounding::Down, result, a, second),
        CeilDiv => rounded_quotient(Rounding::Up, result, a, second),
        RoundDiv => rounded_quotient(Rounding::Nearest, result, a, second),
        Rem | Mod => remainder(operator == Mod, result, first, second),
        Shr => match scale(second.1, bits) {
            Some(divisor) => obeys(quotient_laws(Rounding::Down, result, a, &divisor)?),
            None if a_is_natural => obeys(vec![a.minus(result)?]),
            None => None,
        },
        BitAnd => {
            let mut laws = Vec::new();
            for (operand, is_natural) in [(a, a_is_natural), (b, b_is_natural)] {
                if is_natural {
                    laws.push(operand.minus(result)?);
                }
            }
            obeys(laws)
        }
        BitOr if a_is_natural && b_is_natural => {
            obeys(vec![result.minus(a)?, result.minus(b)?, a.plus(b)?.minus(result)?])
        }
        Xor if a_is_natural && b_is_natural => obeys(vec![a.plus(b)?.minus(result)?]),
        FloorSqrt | CeilSqrt => obeys(vec![a.minus(result)?]),
        _ => None,
    }
}

/// The signs that an operand may have. `least_size` is 1 for a divisor, which is never zero, and otherwise 0.
fn signs((value, bounds): Operand, least_size: i128) -> Option<Vec<Sign>> {
    let may_be_negative = bounds.low.sign().is_lt();
    let may_be_positive = bounds.high.sign().is_gt() || !may_be_negative;
    let mut signs = Vec::new();
    for (unit, is_possible) in [(1, may_be_positive), (-1, may_be_negative)] {
        if is_possible {
            let unit = Polynomial::constant(unit);
            let guard = value.times(&unit)?.plus_whole(-least_size)?;
            signs
                .push(Sign { unit, guards: if may_be_positive && may_be_negative { vec![guard] } else { Vec::new() } });
        }
    }
    Some(signs)
}

/// The polynomials that are not negative if `quotient` is `n / d`, rounded in this way, and `d` is positive.
fn quotient_laws(rounding: Rounding, quotient: &Polynomial, n: &Polynomial, d: &Polynomial) -> Option<Vec<Polynomial>> {
    let remainder = n.minus(&quotient.times(d)?)?;
    let is_below_divisor = |size: Polynomial| Some(vec![d.minus(&size)?.plus_whole(-1)?, size]);
    match rounding {
        Rounding::Down => is_below_divisor(remainder),
        Rounding::Up => is_below_divisor(remainder.negated()?),
        Rounding::Nearest => {
            let twice = remainder.plus(&remainder)?;
            Some(vec![d.plus(&twice)?, d.minus(&twice)?])
        }
    }
}

/// A rounded quotient has one case for each sign of the divisor.
fn rounded_quotient(
    rounding: Rounding,
    result: &Polynomial,
    dividend: &Polynomial,
    divisor: Operand,
) -> Option<Vec<Case>> {
    let mut cases = Vec::new();
    for Sign { unit, guards } in signs(divisor, 1)? {
        let laws = quotient_laws(rounding, result, &dividend.times(&unit)?, &divisor.0.times(&unit)?)?;
        cases.push(Case { guards, laws, ..Case::default() });
    }
    Some(cases)
}

/// A truncated quotient rounds down if its operands have the same sign, and up if they do not.
fn truncated_quotient(result: &Polynomial, dividend: Operand, divisor: Operand) -> Option<Vec<Case>> {
    let mut cases = Vec::new();
    for divisor_sign in signs(divisor, 1)? {
        let (n, d) = (dividend.0.times(&divisor_sign.unit)?, divisor.0.times(&divisor_sign.unit)?);
        for dividend_sign in signs(dividend, 0)? {
            let rounding = if dividend_sign.unit == divisor_sign.unit { Rounding::Down } else { Rounding::Up };
            let guards = [divisor_sign.guards.clone(), dividend_sign.guards].concat();
            cases.push(Case { guards, laws: quotient_laws(rounding, result, &n, &d)?, ..Case::default() });
        }
    }
    Some(cases)
}

/// A remainder is smaller than the divisor. Unless it is the Euclidean remainder of a negative number, it also has the
/// dividend's sign, and is no larger than the dividend.
fn remainder(is_euclidean: bool, result: &Polynomial, dividend: Operand, divisor: Operand) -> Option<Vec<Case>> {
    let mut cases = Vec::new();
    for divisor_sign in signs(divisor, 1)? {
        for dividend_sign in signs(dividend, 0)? {
            let follows_dividend = !is_euclidean || dividend_sign.unit == Polynomial::constant(1);
            let size = if follows_dividend { result.times(&dividend_sign.unit)? } else { result.clone() };
            let mut laws = vec![divisor.0.times(&divisor_sign.unit)?.minus(&size)?.plus_whole(-1)?];
            if follows_dividend {
                laws.push(dividend.0.times(&dividend_sign.unit)?.minus(&size)?);
            }
            laws.push(size);
            let guards = [divisor_sign.guards.clone(), dividend_sign.guards].concat();
            cases.push(Case { guards, laws, ..Case::default() });
        }
    }
    Some(cases)
}

#[cfg(test)]
mod tests {
    use super::super::i256::I256;
    use super::super::polynomial::Atom;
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
                    polynomial
                        .bounds(&|atom: Atom| Some([I256::from(*values.get(atom as usize).unwrap_or(&own)); 2]))
                        .unwrap()[0]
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

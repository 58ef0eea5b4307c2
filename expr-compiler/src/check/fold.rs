//! Constant folding: computing a part of a formula that is made only of literals.

use crate::error::{Error, Mistake};
use crate::postfix::{Folded, Postfix, Quotient, Role, Term};
use crate::span::Span;
use crate::value::{NumberType, Value};
use alloc::vec::Vec;
use expr_runtime::arithmetic::{Literals, Mode, Operation};
use expr_runtime::error::Fault;
use expr_runtime::operator::{Family, Operator};
use expr_table::needs_float;

/// Computes the part that ends at `root`, in the type `domain`, with every operation checked.
#[inline]
pub fn fold(postfix: &Postfix, root: usize, domain: NumberType) -> Result<Folded, Error> {
    match postfix.nodes()[root].term {
        Term::Number(_) => number(postfix, root, domain, true),
        _ => fold_operations(postfix, root, domain),
    }
}

fn fold_operations(postfix: &Postfix, root: usize, domain: NumberType) -> Result<Folded, Error> {
    let mut stack: Vec<Folded> = Vec::new();
    for index in postfix.subformula(root) {
        let node = &postfix.nodes()[index];
        // On integers, a rounding is one operation with what it rounds.
        if !domain.is_float() && index < root && postfix.fused(index + 1).is_some() {
            continue;
        }
        let fused = postfix.fused(index).filter(|_| !domain.is_float());
        let Some(operator) = fused.or(node.operator()) else {
            // `i128::MIN` is written as the negation of a number that only `u128` holds.
            let may_be_big = domain == NumberType::I128 && postfix.user(index) == Some((Operator::Neg, 0));
            stack.push(number(postfix, index, domain, may_be_big)?);
            continue;
        };
        if fused.is_none() {
            check_function(postfix, index, domain)?;
        }
        let first = stack.len() - operator.arity();
        let mut operands = [Value::Int(0); 3];
        for (operand, folded) in operands.iter_mut().zip(&stack[first..]) {
            *operand = folded.value;
        }
        if operator.is_power() && !domain.is_float() {
            operands[1] = exact_exponent(postfix, index - 1, stack[first + 1])?;
        }
        let fault = |fault: Fault| Mistake::Fault { fault, operator, number_type: domain }.at(node.span);
        let value = match (operator, operands) {
            (Operator::Neg, [Value::Big(size), ..]) if domain == NumberType::I128 => {
                0_i128.checked_sub_unsigned(size).map(Value::Int).ok_or(Fault::Overflow)
            }
            (Operator::Clamp, [_, low, high]) if low > high => return Err(Mistake::CrossedBounds.at(node.span)),
            _ => domain.apply(Operation { operator, operands, literals: Literals::All }, Mode::Checked),
        };
        let mut folded = Folded::exact(value.map_err(fault)?);
        track_remainders(&mut folded, operator, &stack[first..], node.span);
        stack.truncate(first);
        stack.push(folded);
    }
    Ok(stack[0])
}

/// The value of a number or a literal step. `may_be_big` allows an integer above `i128::MAX`.
#[inline]
fn number(postfix: &Postfix, index: usize, domain: NumberType, may_be_big: bool) -> Result<Folded, Error> {
    let node = &postfix.nodes()[index];
    let literal = match node.term {
        Term::Number(literal) => literal,
        Term::LiteralStep(step) => return postfix.literal_steps[step as usize].value(domain),
        _ => return Err(Mistake::BoundNotLiteral.at(node.span)),
    };
    match literal.value_in(domain) {
        Value::Float(_) if !domain.is_float() => Err(Mistake::NeedsFloat(None).at(node.span)),
        value @ Value::Big(_) if may_be_big => Ok(Folded::exact(value)),
        value => fit(value, domain, node.span).map(Folded::exact),
    }
}

/// Returns the value, or an error if the type does not hold it.
#[inline]
pub(super) fn fit(value: Value, number_type: NumberType, span: Span) -> Result<Value, Error> {
    if number_type.holds(value) { Ok(value) } else { Err(Mistake::DoesNotFit { value, number_type }.at(span)) }
}

/// Refuses a float function on integers, and a `round` to decimals that are not a small whole literal.
#[inline]
pub(super) fn check_function(postfix: &Postfix, node: usize, number_type: NumberType) -> Result<(), Error> {
    /// Any higher power of ten is not exact in an `f64`.
    const MOST_DECIMALS: i128 = 22;
    let decimals =
        || fold(postfix, node - 1, NumberType::F64).ok()?.value.whole().filter(|found| found.abs() <= MOST_DECIMALS);
    match postfix.nodes()[node].operator() {
        Some(operator) if !number_type.is_float() && operator.row().family == Family::Float => {
            Err(Mistake::NeedsFloat(Some(operator)).at(postfix.nodes()[node].span))
        }
        Some(Operator::RoundTo) if decimals().is_none() => Err(Mistake::Decimals.at(postfix.extent(node - 1))),
        _ => Ok(()),
    }
}

/// Records in an operation's result whether a division has left a remainder, and whether that division is a factor.
fn track_remainders(result: &mut Folded, operator: Operator, operands: &[Folded], span: Span) {
    result.truncated = operands.iter().any(|operand| operand.truncated);
    result.factor = match operator {
        Operator::Mul | Operator::Div | Operator::Neg => operands.iter().find_map(|operand| operand.factor),
        Operator::Power | Operator::Pow => operands[0].factor,
        _ => None,
    };
    if let (Operator::Div, [a, b]) = (operator, operands)
        && let (Value::Int(dividend), Value::Int(divisor)) = (a.value, b.value)
        && dividend.wrapping_rem(divisor) != 0
    {
        result.truncated = true;
        result.factor.get_or_insert(Quotient { dividend, divisor, span });
    }
}

/// The exact value of an integer's literal exponent. Its divisions never truncate: `x^(1/2)` must not become `x^0`.
pub fn exact_exponent(postfix: &Postfix, root: usize, folded: Folded) -> Result<Value, Error> {
    let mut value = folded.value;
    if folded.truncated {
        let real = fold(postfix, root, NumberType::F64)?.value;
        value =
            Value::Int(real.whole().ok_or_else(|| Mistake::FractionalExponent(real.to()).at(postfix.extent(root)))?);
    }
    if value.sign().is_lt() { Err(Mistake::NegativeExponent.at(postfix.extent(root))) } else { Ok(value) }
}

/// Whether a subformula holds a float literal, `pi`, a float function, or a literal exponent that
/// is negative or fractional.
pub(crate) fn makes_float(postfix: &Postfix, root: usize) -> bool {
    postfix.subformula(root).any(|index| {
        let node = &postfix.nodes()[index];
        let is_float = match node.term {
            Term::Number(literal) => matches!(literal.value_in(NumberType::I128), Value::Float(_)),
            Term::Operator(operator) => operator.row().family == Family::Float,
            Term::LiteralStep(step) => postfix.literal_steps[step as usize].is_float,
            _ => false,
        };
        let is_exponent = index != root && node.is_literal && postfix.role(index) == Role::Exponent;
        is_float
            || (is_exponent && fold(postfix, index, NumberType::F64).is_ok_and(|real| needs_float(real.value.to())))
    })
}

/// Whether a part multiplies or divides something else, so that its remainder would be magnified.
#[inline]
pub(super) fn is_factor(postfix: &Postfix, part: usize) -> bool {
    matches!(postfix.user(part), Some((Operator::Mul, _))) || is_divisor(postfix, part)
}

/// Whether a part is the divisor of a quotient, rounded or not.
#[inline]
pub(super) fn is_divisor(postfix: &Postfix, part: usize) -> bool {
    matches!(postfix.user(part), Some((user, 1)) if user.rounded().map_or(user, |(_, inner)| inner) == Operator::Div)
}

/// Refuses a literal part that makes its operator always fail: a zero divisor, or crossed bounds of `clamp`.
#[inline]
pub(super) fn check_use(postfix: &Postfix, part: usize, value: Value, domain: NumberType) -> Result<(), Error> {
    let Some((parent, position)) = postfix.parent(part) else { return Ok(()) };
    let user = &postfix.nodes()[parent];
    match (user.operator(), position) {
        (Some(operator), 1) if operator.divides() && value.is_zero() => {
            Err(Mistake::Fault { fault: Fault::DivisionByZero, operator, number_type: domain }.at(user.span))
        }
        (Some(Operator::Clamp), 2) => {
            let low = postfix.operand(parent, 1);
            let is_crossed =
                postfix.nodes()[low].is_literal && fold(postfix, low, domain).is_ok_and(|low| low.value > value);
            if is_crossed { Err(Mistake::CrossedBounds.at(user.span)) } else { Ok(()) }
        }
        _ => Ok(()),
    }
}

//! The literal parts of a formula whose header names a type that only rustc knows.
//!
//! Every operation must run in that type: `1/3` is exact for a ratio, and `0.1 + 0.2` for a decimal. So
//! only exact integer arithmetic is folded, because it has the same result in every type.

use super::Unambiguous;
use super::fold::{check_use, fold};
use super::value_form::Part;
use crate::error::Error;
use crate::postfix::{Postfix, Role, Term};
use crate::value::{Literal, NumberType, Value};
use alloc::vec;
use alloc::vec::Vec;
use expr_runtime::arithmetic::{Literals, Mode, Operation};
use expr_runtime::operator::{Family, Operator};

/// A literal that the generated code converts to the header's type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Written {
    /// An integer.
    Whole(Value),
    /// A decimal, as the nearest `f64` and `f32`. Its digits are in the source.
    Decimal(f64, f32),
    /// `pi`.
    Pi,
}

/// Splits a formula's literal parts until each is one number or exact integer arithmetic. Returns, for each node, the
/// value of the part that ends there. A part that is passed to a Rust function is not split, and gets no value.
pub(super) fn split_literal_parts(formula: &mut Unambiguous) -> Result<Vec<Option<Part>>, Error> {
    let mut parts: Vec<Option<Part>> = vec![None; formula.nodes().len()];
    let mut stays_literal = vec![false; parts.len()];
    for node in (0..parts.len()).filter(|&node| formula.nodes()[node].is_literal) {
        parts[node] = count(formula, node).or_else(|| number(formula, node, &parts));
        stays_literal[node] = parts[node].is_some();
        let is_argument = formula.role(node) == Role::Argument && !formula.nodes()[node].is_condition;
        if is_argument || matches!(parts[node], Some(Part::Count(_))) {
            stays_literal[formula.subformula(node)].fill(true);
            parts[node] = parts[node].filter(|_| !is_argument);
        }
    }
    formula.postfix.set_literal(&stays_literal);

    let mut found = vec![None; parts.len()];
    for (node, part) in formula.unfolded().filter_map(|(node, _)| Some((node, parts[node]?))) {
        let Part::Written(Written::Whole(value)) = part else {
            found[node] = Some(part);
            continue;
        };
        check_use(formula, node, value, NumberType::I128)?;
        let is_truth = formula.role(node) == Role::Condition || formula.nodes()[node].is_condition;
        found[node] = Some(if is_truth { Part::Truth(!value.is_zero()) } else { part });
    }
    Ok(found)
}

/// The value of a node, if it is a whole exponent, a shift's count or the decimals of `round`.
fn count(formula: &Postfix, node: usize) -> Option<Part> {
    let counts = matches!(formula.role(node), Role::Exponent | Role::Count)
        || formula.user(node) == Some((Operator::RoundTo, 1));
    let value = |domain: NumberType| fold(formula, node, domain).ok().filter(|folded| !folded.truncated)?.value.whole();
    counts.then(|| value(NumberType::I128).or_else(|| value(NumberType::F64))).flatten().map(Part::Count)
}

/// The value of a node, if it is one number, or an operation on integers with an exact integer result.
fn number(formula: &Postfix, node: usize, parts: &[Option<Part>]) -> Option<Part> {
    let operator = match formula.nodes()[node].term {
        Term::Number(Literal::Float(double, single)) => return Some(Part::Written(Written::Decimal(double, single))),
        Term::Number(whole) => return Some(Part::Written(Written::Whole(whole.value_in(NumberType::I128)))),
        Term::Operator(Operator::Pi) => return Some(Part::Written(Written::Pi)),
        Term::Operator(operator) if operator.row().family != Family::Float => operator,
        _ => return None,
    };
    let mut wholes = [0; 3];
    for (whole, operand) in wholes.iter_mut().zip(formula.operands(node)) {
        let (Part::Count(value) | Part::Written(Written::Whole(Value::Int(value)))) = parts[operand]? else {
            return None;
        };
        *whole = value;
    }
    let [a, b, _] = wholes;
    let is_exact = match operator {
        Operator::Div => a.checked_rem(b)? == 0,
        Operator::Power | Operator::Pow => b >= 0,
        Operator::Shl => b < a.unsigned_abs().leading_zeros().into(),
        _ => true,
    };
    if !is_exact {
        return None;
    }
    let operation = Operation { operator, operands: wholes.map(Value::Int), literals: Literals::All };
    Some(Part::Written(Written::Whole(NumberType::I128.apply(operation, Mode::Checked).ok()?)))
}

//! The warning for an integer quotient that loses its whole value, because the divisor is never less than the dividend.
//!
//! Such a quotient is 0, or 1 at the very end of its range. That is a mistake in `i / 255 * 100`, but it is just what is
//! meant by the carry in `year + (month + 1) / 12`. So where it can be 1, the warning depends on what it is used for.

use crate::interval::Interval;
use crate::operators::comparison;
use crate::problem::Problem;
use crate::rules::magnitude;
use expr_compiler::check::Typed;
use expr_compiler::value::Value;
use expr_compiler::warning::{Concern, Warning};
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;
use expr_table::MAX_ENTRIES;

/// The length of one dimension of a table, as far as the macro can see it.
#[derive(Clone, Copy, Debug)]
pub enum TableLength {
    /// A length that is written as a number.
    Known(usize),
    /// A Rust constant that the formula uses too, by the number of its name.
    Name(u16),
}

/// Returns a warning for each quotient that loses its whole value at every index of a table.
///
/// A length that is a Rust constant is given a small and then a large value. What holds for both is taken to hold
/// for any length.
pub fn zero_quotients_in_table(typed: &Typed, lengths: &[TableLength]) -> Vec<Warning> {
    let mut warnings = with_constant_length(typed, lengths, 3);
    let when_large = with_constant_length(typed, lengths, MAX_ENTRIES);
    warnings.retain(|warning: &Warning| when_large.contains(warning));
    warnings
}

/// The warnings for a table if each of its lengths that is a Rust constant has this value.
fn with_constant_length(typed: &Typed, lengths: &[TableLength], value: usize) -> Vec<Warning> {
    let integer = |value: usize| Value::Int(value as i128);
    // The formula's first names are the indices, and the rest are constants.
    let mut inputs = Vec::new();
    for length in lengths {
        let length = if let TableLength::Known(known) = *length { known.max(1) } else { value };
        inputs.push(Interval::new(integer(0), integer(length - 1)));
    }
    for name in lengths.len()..typed.names.list().len() {
        let is_it = |length: &TableLength| matches!(*length, TableLength::Name(found) if usize::from(found) == name);
        if !lengths.iter().any(is_it) {
            return Vec::new();
        }
        inputs.push(Interval::point(integer(value)));
    }
    zero_quotients(&Problem::over(typed, inputs))
}

/// Returns a warning for each `/` of the formula whose dividend is never larger than its divisor, unless it is a carry.
pub(crate) fn zero_quotients(problem: &Problem) -> Vec<Warning> {
    let quotient = Token::Operator(Operator::Div);
    let mut warnings = Vec::new();
    if problem.number_type.is_float() || !problem.tokens[problem.formula_start..].contains(&quotient) {
        return warnings;
    }
    let bounds = problem.bounds();
    let uses = uses(problem, &bounds);
    for (index, node) in problem.nodes.iter().enumerate().skip(problem.formula_start) {
        if problem.tokens[index] == quotient
            && let (Some(dividend), Some(divisor)) = (bounds[node.operands[0]], bounds[node.operands[1]])
        {
            let largest_dividend = magnitude(dividend.low).max(magnitude(dividend.high));
            let smallest_divisor = magnitude(divisor.nearest_to_zero(problem.number_type));
            let is_always_zero = largest_dividend < smallest_divisor;
            let misleads = is_always_zero || (largest_dividend == smallest_divisor && uses[index] != Use::Carry);
            if misleads && smallest_divisor > 1 && !dividend.is_point() {
                warnings.push(Concern::ZeroQuotient.at(node.span));
            }
        }
    }
    warnings
}

/// What a value is used for, from the least to the most likely to need a quotient's fraction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    /// It is only added, subtracted or tested.
    Carry,
    /// It is the result, or is used in some other way.
    Value,
    /// It is multiplied or raised to a power.
    Scaled,
}

/// What each node's value is used for. A step that has several uses gets the greatest of them.
fn uses(problem: &Problem, bounds: &[Option<Interval>]) -> Vec<Use> {
    let last = problem.nodes.len() - 1;
    let mut uses = vec![Use::Carry; last + 1];
    uses[last] = Use::Value;
    for user in (problem.formula_start..=last).rev() {
        let operands = &problem.nodes[user].operands;
        for (position, &operand) in operands.iter().enumerate() {
            let used_for = match problem.tokens[user] {
                // Adding a constant only shifts a fraction, so `(1 - i / 255) * 100` still scales one.
                Token::Operator(Operator::Add | Operator::Sub) => {
                    let adds_constant = bounds[operands[1 - position]].is_some_and(Interval::is_point);
                    if adds_constant && uses[user] == Use::Scaled { Use::Scaled } else { Use::Carry }
                }
                Token::Operator(Operator::Mul | Operator::Shl | Operator::Power | Operator::Pow) => Use::Scaled,
                Token::Operator(operator) if comparison(operator).is_some() || operator.tests(position, false) => {
                    Use::Carry
                }
                Token::Operator(Operator::Choose | Operator::Then | Operator::Neg) => uses[user],
                Token::Operator(_) => uses[user].max(Use::Value),
                // The rest are casts and steps, which pass their operand on. Nothing uses the `let` itself.
                _ => uses[user],
            };
            uses[operand] = uses[operand].max(used_for);
        }
    }
    uses
}

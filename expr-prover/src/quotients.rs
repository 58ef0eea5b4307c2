//! The warning for an integer quotient that loses its whole value, because the divisor is never less than the dividend.

use crate::interval::Interval;
use crate::problem::Problem;
use crate::rules::magnitude;
use expr_compiler::check::Typed;
use expr_compiler::value::Value;
use expr_compiler::warning::{Concern, Warning};
use expr_runtime::MAX_ENTRIES;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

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
/// A length that is a Rust constant is given a small and then a large value. What holds for both is taken to hold for any.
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

/// Returns a warning for each `/` of the formula whose dividend is never larger than its divisor.
pub(crate) fn zero_quotients(problem: &Problem) -> Vec<Warning> {
    let quotient = Token::Operator(Operator::Div);
    let mut warnings = Vec::new();
    if problem.number_type.is_float() || !problem.tokens[problem.formula_start..].contains(&quotient) {
        return warnings;
    }
    let bounds = problem.bounds();
    for index in problem.formula_start..problem.nodes.len() {
        let node = &problem.nodes[index];
        if problem.tokens[index] == quotient
            && let (Some(dividend), Some(divisor)) = (bounds[node.operands[0]], bounds[node.operands[1]])
        {
            let largest_dividend = magnitude(dividend.low).max(magnitude(dividend.high));
            let smallest_divisor = magnitude(divisor.nearest_to_zero(problem.number_type));
            if smallest_divisor > 1 && largest_dividend <= smallest_divisor && !dividend.is_point() {
                warnings.push(Concern::ZeroQuotient.at(node.span));
            }
        }
    }
    warnings
}

//! Integer quotients that lose everything, because the divisor is never less than the dividend.

use crate::interval::Interval;
use crate::problem::Problem;
use crate::rules::magnitude;
use expr_compiler::check::Typed;
use expr_compiler::value::Value;
use expr_compiler::warning::{Concern, Warning};
use expr_runtime::MAX_ENTRIES;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// One length of a table, as far as the macro can see it.
#[derive(Clone, Copy, Debug)]
pub enum TableLength {
    /// Its value.
    Known(usize),
    /// The name in the formula that it is also.
    Name(u16),
}

/// The warnings for quotients that are 0 at every index. A length that is a Rust constant is given
/// two values in turn, and what holds for both is taken to hold for any.
pub fn zero_quotients_in_table(typed: &Typed, lengths: &[TableLength]) -> Vec<Warning> {
    let at_size = |size: usize| {
        let last =
            |length: &TableLength| if let TableLength::Known(known) = *length { known.max(1) - 1 } else { size - 1 };
        let is_length = |name: usize| {
            lengths.iter().any(|length| matches!(*length, TableLength::Name(found) if usize::from(found) == name))
        };
        let constants =
            (lengths.len()..typed.names.list().len()).map(|name| is_length(name).then_some([size as i128; 2]));
        let ends: Option<Vec<[i128; 2]>> =
            lengths.iter().map(|length| Some([0, last(length) as i128])).chain(constants).collect();
        ends.map_or_else(Vec::new, |ends| zero_quotients_between(typed, &ends))
    };
    let (mut warnings, others) = (at_size(3), at_size(MAX_ENTRIES));
    warnings.retain(|warning| others.contains(warning));
    warnings
}

/// A warning for each such `/`, given the least and greatest value of each name.
fn zero_quotients_between(typed: &Typed, ends: &[[i128; 2]]) -> Vec<Warning> {
    let input = |&[low, high]: &[i128; 2]| Interval::new(Value::Int(low), Value::Int(high));
    zero_quotients(typed, &Problem::over(typed, ends.iter().map(input).collect()))
}

pub(crate) fn zero_quotients(typed: &Typed, problem: &Problem) -> Vec<Warning> {
    let is_quotient = |&node: &usize| problem.tokens[node] == Token::Operator(Operator::Div);
    let mut quotients = (problem.formula_start..problem.nodes.len()).filter(is_quotient).peekable();
    if typed.number_type.is_float() || quotients.peek().is_none() {
        return Vec::new();
    }
    let bounds = problem.bounds();
    let loses_all = |&node: &usize| {
        let [Some(dividend), Some(divisor)] = [0, 1].map(|position| bounds[problem.nodes[node].operands[position]])
        else {
            return false;
        };
        let largest = magnitude(dividend.low).max(magnitude(dividend.high));
        let smallest = magnitude(divisor.nearest_to_zero(typed.number_type));
        smallest > 1 && largest <= smallest && !dividend.is_point()
    };
    quotients.filter(loses_all).map(|node| Concern::ZeroQuotient.at(problem.nodes[node].span)).collect()
}

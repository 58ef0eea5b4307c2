//! Integer quotients that lose everything, because the divisor is never less than the dividend.

use super::interval::Interval;
use super::problem::Problem;
use super::rules::magnitude;
use crate::check::Typed;
use crate::value::Value;
use crate::warning::{Concern, Warning};
use alloc::vec::Vec;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// A warning for each such `/`, given the least and greatest value of each name.
pub fn zero_quotients_between(typed: &Typed, ends: &[[i128; 2]]) -> Vec<Warning> {
    let input = |&[low, high]: &[i128; 2]| Interval::new(Value::Int(low), Value::Int(high));
    zero_quotients(typed, &Problem::over(typed, ends.iter().map(input).collect()))
}

pub(super) fn zero_quotients(typed: &Typed, problem: &Problem) -> Vec<Warning> {
    let is_quotient = |&step: &usize| problem.tokens[step] == Token::Operator(Operator::Div);
    let mut quotients = (problem.first..problem.steps.len()).filter(is_quotient).peekable();
    if typed.number_type.is_float() || quotients.peek().is_none() {
        return Vec::new();
    }
    let bounds = problem.bounds();
    let loses_all = |&step: &usize| {
        let [Some(dividend), Some(divisor)] = [0, 1].map(|position| bounds[problem.steps[step].operands[position]])
        else {
            return false;
        };
        let largest = magnitude(dividend.low).max(magnitude(dividend.high));
        let smallest = magnitude(divisor.simplest(typed.number_type));
        smallest > 1 && largest <= smallest && !dividend.is_point()
    };
    quotients.filter(loses_all).map(|step| Concern::ZeroQuotient.at(problem.steps[step].span)).collect()
}

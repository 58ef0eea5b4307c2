//! Looking for a change that would make a formula prove: another type, or one more fact.
//!
//! Each candidate is given to the prover, so a message suggests only what really works.

use crate::facts::Facts;
use crate::problem::Problem;
use expr_compiler::check::{Typed, Unambiguous};
use expr_compiler::postfix::{Output, Style, Term};
use expr_compiler::read::Clause;
use expr_compiler::value::{Literal, NumberType, Value};
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::operator::Operator;

/// The most variables that candidate facts are made from.
const MOST_VARIABLES: usize = 4;

/// A function that says whether a formula proves under a clause, within a small budget.
pub(crate) type Proves<'a> = &'a dyn Fn(&Typed, &Clause) -> bool;

/// Returns the narrowest type of the same kind in which the formula proves. If that one does not hold every value of
/// the present type, the narrowest one that does and that proves comes second.
pub(crate) fn types_that_prove(typed: &Typed, clause: &Clause, proves: Proves) -> Vec<NumberType> {
    let present = typed.number_type;
    let mut found = Vec::new();
    for &other in NumberType::ALL {
        let is_candidate = other != present && other.is_float() == present.is_float() && !other.is_pointer_sized();
        let is_wider = other.holds(present.limits().0) && other.holds(present.limits().1);
        if is_candidate
            && (is_wider || found.is_empty())
            && Typed::new(Unambiguous::clone(typed), other).is_ok_and(|retyped: Typed| proves(&retyped, clause))
        {
            found.push(other);
            if is_wider {
                break;
            }
        }
    }
    found
}

/// The facts that might keep a node from failing, such as `x > 0` and `a <= b`. They are about the variables that the
/// node depends on, and a weaker fact comes before a stronger one.
pub(crate) fn candidate_facts(problem: &Problem, node: usize) -> Vec<Comparison> {
    let mut variables = problem.free_variables(&[node], &problem.inputs);
    variables.truncate(MOST_VARIABLES);
    let mut candidates = Vec::new();
    for operator in [Operator::Ge, Operator::Gt] {
        for &left in &variables {
            candidates.push(Comparison { left, operator, right: None });
        }
    }
    for operator in [Operator::Le, Operator::Lt] {
        for &left in &variables {
            for &right in &variables {
                if left != right {
                    candidates.push(Comparison { left, operator, right: Some(right) });
                }
            }
        }
    }
    candidates
}

/// Returns the text of the first candidate with which the formula proves.
pub(crate) fn fact_that_proves(
    typed: &Typed,
    clause: &Clause,
    facts: &Facts,
    candidates: &[Comparison],
    proves: Proves,
) -> Option<String> {
    for &Comparison { left, operator, right } in candidates {
        let mut output = Output { names: facts.names.clone(), ..Output::default() };
        let right_term = right.map_or(Term::Number(Literal::Int(0)), |right: usize| Term::Name(right as u16));
        for term in [Term::Name(left as u16), right_term, Term::Operator(operator)] {
            output.push(term, clause.span, Style::Plain);
        }
        let mut with_fact = clause.clone();
        with_fact.conditions.push((output.finish().ok()?, clause.span));
        if proves(typed, &with_fact) {
            let names = facts.names.list();
            return Some(format!("{} {operator} {}", names[left], right.map_or("0", |right: usize| &names[right])));
        }
    }
    None
}

/// A comparison of a variable with another, or with 0.
pub(crate) struct Comparison {
    left: usize,
    operator: Operator,
    right: Option<usize>,
}

impl Comparison {
    /// Whether it is false when the variables have these values.
    pub(crate) fn rules_out(&self, point: &[Value], number_type: NumberType) -> bool {
        let right = self.right.map_or(number_type.cast(Value::Int(0)), |right: usize| point[right]);
        let operation = Operation::new(self.operator, [point[self.left], right, right]);
        number_type.apply(operation, Mode::Plain).is_ok_and(Value::is_zero)
    }
}

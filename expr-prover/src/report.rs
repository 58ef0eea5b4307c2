//! The wording of the error for a formula that is not proven.

use crate::analysis::Doubt;
use crate::counterexample::Counterexample;
use crate::facts::{Facts, Input};
use crate::interval::Interval;
use crate::problem::Problem;
use crate::result::Requirement;
use expr_compiler::error::{Error, Mistake};
use expr_compiler::place::without_casts;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::error::Fault;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// The most variables that a counterexample lists.
const MOST_LISTED: usize = 100;

/// What fails, or may fail.
#[derive(Clone, Copy)]
enum Failure {
    Operation(Operator, Fault),
    /// A cast to this type changes the value.
    Cast(NumberType),
    /// The result does not meet this requirement.
    Result(Requirement),
}

impl Failure {
    fn at(problem: &Problem, node: usize, fault: Option<Fault>) -> Self {
        match (problem.tokens[node], fault, problem.nodes[node].cast) {
            (Token::Operator(operator), Some(fault), _) => Self::Operation(operator, fault),
            (_, Some(_), Some(to)) => Self::Cast(to),
            _ => Self::Result(problem.result.expect("without a fault, only a requirement on the result can fail")),
        }
    }
}

/// The error for a formula that a counterexample refutes. The formula proves in `other_types`, and also with `fact`.
pub(crate) fn refuted(
    problem: &Problem,
    facts: &Facts,
    counterexample: &Counterexample,
    other_types: &[NumberType],
    fact: Option<String>,
) -> Error {
    let number_type = problem.number_type;
    let failure = Failure::at(problem, counterexample.node, counterexample.fault);
    let values = *counterexample.values;
    let what = match failure {
        Failure::Operation(operator, fault) => failed_operation(operator, fault, values, number_type),
        Failure::Cast(to) => format!("this can be `{} as {to}`, which loses value", number_type.show(values[0])),
        Failure::Result(requirement) => failed_result(requirement, values[0], number_type),
    };
    let mut shown = Vec::new();
    let mut inputs = Vec::new();
    for (variable, name) in facts.names.list().iter().enumerate() {
        let value = counterexample.point[variable];
        if without_casts(name).1.is_empty() && NumberType::limit_named(name).is_none() {
            // An input of an integer type is written as an integer, in a float formula too.
            let is_integer = facts.inputs[variable].as_ref().is_some_and(|input: &Input| input.rust_type.is_some());
            let written = value.whole().filter(|_| is_integer).map_or(value, Value::Int);
            shown.push(format!("{name} = {}", number_type.show(written)));
            inputs.push(value);
        }
    }
    if shown.len() > MOST_LISTED {
        shown.truncate(MOST_LISTED);
        shown.push("…".into());
    }
    let shown = if shown.is_empty() { "the formula itself".into() } else { shown.join(", ") };
    let mut help: Vec<String> = Vec::new();
    match (other_types, failure) {
        ([], Failure::Result(requirement)) if is_only_fractional(requirement, values[0]) => {
            help.push("wrap the formula in `round`, `floor` or `ceil`".into());
        }
        ([], _) if fact.is_some() => {}
        ([], _) => help.push("narrow the ranges, or guard against this case with `?:`, `min` or `max`".into()),
        ([only], _) => help.push(format!("`{only}` is the narrowest type that proves; or narrow the ranges")),
        ([narrowest, wider, ..], _) => help.push(format!(
            "`{narrowest}` is the narrowest type that proves, and `{wider}` also holds every `{number_type}`"
        )),
    }
    help.extend(fact.as_deref().map(add_fact));
    let report = format!("{what}\ncounterexample: {shown}\nhelp: {}", help.join("\nhelp: "));
    Mistake::Unproven { report, counterexample: Some(inputs) }.at(problem.nodes[counterexample.node].span)
}

/// The error for a formula that the prover gave up on. The formula proves with `fact`.
pub(crate) fn undecided(problem: &Problem, doubt: &Doubt, fact: Option<String>) -> Error {
    let (claim, subject) = match Failure::at(problem, doubt.node, doubt.fault) {
        Failure::Operation(operator, fault) => {
            (format!("this `{operator}` never fails ({})", fault.words()), "its operands")
        }
        Failure::Cast(to) => (format!("this cast to `{to}` loses nothing"), "its operand"),
        Failure::Result(Requirement { allowed, conversion, .. }) => {
            let whole = if allowed.whole && conversion.to.is_float() { "is whole and " } else { "" };
            (format!("the result {whole}stays in {}", show_range(allowed, conversion.to)), "it")
        }
    };
    let mut bounds = Vec::new();
    for &range in &doubt.bounds {
        bounds.push(show_range(range, problem.number_type));
    }
    let help = match fact {
        Some(fact) => add_fact(&fact),
        None => "narrow the ranges, or use `checked` without ranges to test each operation at run time".into(),
    };
    let report = format!(
        "could not prove that {claim}\nthe bounds reached for {subject}: {}\nhelp: {help}",
        bounds.join(" and ")
    );
    Mistake::Unproven { report, counterexample: None }.at(problem.nodes[doubt.node].span)
}

fn add_fact(fact: &str) -> String {
    format!("it proves with `{fact}`, so if that always holds, add it to the `where` clause")
}

/// Says how an operation fails on these operands.
fn failed_operation(operator: Operator, fault: Fault, operands: [Value; 3], number_type: NumberType) -> String {
    let operation = show_operation(operator, operands, number_type);
    let wide = if number_type.is_float() { NumberType::F64 } else { NumberType::I128 };
    let is_exact = operands[..operator.arity()].iter().all(|&value: &Value| wide.holds(value));
    match (fault, wide.apply(Operation::new(operator, operands), Mode::Checked)) {
        (Fault::Overflow, Ok(value)) if is_exact && !number_type.holds(value) => {
            format!("overflow: `{operation}` reaches {}, which does not fit `{number_type}`", wide.show(value))
        }
        (Fault::Overflow, _) => format!("overflow: this can be `{operation}`, which overflows `{number_type}`"),
        (Fault::DivisionByZero, _) => format!("division by zero: this can be `{operation}`"),
        (Fault::Domain, _) => format!("this can be `{operation}`, which is outside the domain of `{operator}`"),
    }
}

/// Says how a result fails its requirement.
fn failed_result(requirement: Requirement, result: Value, number_type: NumberType) -> String {
    let to = requirement.conversion.to;
    let computed = number_type.show(result);
    let Some(returned) = requirement.convert(result) else {
        return format!("overflow: the result can reach {computed}, which does not fit `{to}`");
    };
    let is_changed = returned != result && (returned.whole().is_none() || returned.whole() != result.whole());
    let value = match is_changed {
        true => format!("{computed}, or {} as `{to}`", to.show(returned)),
        false => to.show(returned).to_string(),
    };
    if is_only_fractional(requirement, result) {
        return format!("the result can be {value}, which is not whole as its `return` type must be");
    }
    format!("the result can reach {value}, which is outside the `return` range {}", show_range(requirement.allowed, to))
}

/// Whether a result that fails its requirement is within the range, and so fails only by not being whole.
fn is_only_fractional(requirement: Requirement, result: Value) -> bool {
    requirement.convert(result).is_some_and(|returned: Value| requirement.allowed.holds(returned))
}

fn show_range(range: Interval, number_type: NumberType) -> String {
    format!("{}..={}", number_type.show(range.low), number_type.show(range.high))
}

/// An operation with these operands, written as infix.
fn show_operation(operator: Operator, operands: [Value; 3], number_type: NumberType) -> String {
    if let Some((rounding, inner)) = operator.rounded() {
        return format!("{rounding}({})", show_operation(inner, operands, number_type));
    }
    let mut shown = Vec::new();
    for &value in &operands[..operator.arity()] {
        shown.push(number_type.show(value).to_string());
    }
    match (operator, &shown[..]) {
        (Operator::Neg, [a]) => format!("-({a})"),
        (Operator::Power, [a, b]) if a.starts_with('-') => format!("({a}) ^ {b}"),
        (_, [a, b]) if !operator.is_function() => format!("{a} {operator} {b}"),
        _ => format!("{operator}({})", shown.join(", ")),
    }
}

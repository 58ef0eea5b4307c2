//! The wording of the error for a formula that is not proven.

use crate::analysis::Doubt;
use crate::counterexample::Counterexample;
use crate::facts::Facts;
use crate::interval::Interval;
use crate::places::without_casts;
use crate::problem::Problem;
use expr_compiler::error::Mistake;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::error::Fault;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;
use std::fmt;

/// The most variables that a counterexample lists.
const MOST_LISTED: usize = 100;

/// Why a formula is not proven.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Report {
    number_type: NumberType,
    result_type: Option<NumberType>,
    failure: Failure,
    evidence: Evidence,
}

/// What fails, or may fail.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Failure {
    Operation(Operator, Fault),
    /// A cast to this type changes the value.
    Cast(NumberType),
    /// The result leaves this range.
    Result(Interval),
}

/// What the prover has to show for it.
#[derive(Clone, Debug, PartialEq)]
enum Evidence {
    Counterexample {
        inputs: Vec<(String, Value)>,
        values: [Value; 3],
        other_types: Vec<NumberType>,
    },
    /// The best bounds that it reached, and a fact with which the formula would prove.
    Bounds(Vec<Interval>, Option<String>),
}

impl Report {
    fn new(problem: &Problem, node: usize, fault: Option<Fault>, evidence: Evidence) -> Self {
        let failure = match (problem.tokens[node], fault, problem.nodes[node].cast) {
            (Token::Operator(operator), Some(fault), _) => Failure::Operation(operator, fault),
            (_, Some(_), Some(to)) => Failure::Cast(to),
            _ => Failure::Result(problem.result.unwrap_or(Interval::of_type(problem.number_type))),
        };
        Self { number_type: problem.number_type, result_type: problem.result_type, failure, evidence }
    }

    pub(crate) fn refuted(
        problem: &Problem,
        facts: &Facts,
        counterexample: &Counterexample,
        other_types: Vec<NumberType>,
    ) -> Self {
        let inputs = facts.names.list().iter().cloned().zip(counterexample.point.iter().copied());
        let inputs = inputs
            .filter(|(name, _)| without_casts(name).1.is_empty() && NumberType::limit_named(name).is_none())
            .collect();
        Self::new(
            problem,
            counterexample.node,
            counterexample.fault,
            Evidence::Counterexample { inputs, values: *counterexample.values, other_types },
        )
    }

    pub(crate) fn undecided(problem: &Problem, doubt: &Doubt, fact: Option<String>) -> Self {
        Self::new(problem, doubt.node, doubt.fault, Evidence::Bounds(doubt.bounds.clone(), fact))
    }

    /// Turns the report into an error.
    pub(crate) fn into_mistake(self) -> Mistake {
        let counterexample = match &self.evidence {
            Evidence::Counterexample { inputs, .. } => Some(inputs.iter().map(|&(_, value)| value).collect()),
            Evidence::Bounds(..) => None,
        };
        Mistake::Unproven { report: self.to_string(), counterexample }
    }

    fn range(&self, range: Interval) -> String {
        format!("{}..={}", self.number_type.show(range.low), self.number_type.show(range.high))
    }

    /// Whether the result type holds a value.
    fn fits(&self, value: Value) -> bool {
        self.result_type.is_none_or(|narrow| Interval::within_limits_of(narrow, self.number_type).holds(value))
    }

    /// An operation with these operands, written as infix.
    fn operation(&self, operator: Operator, values: [Value; 3]) -> String {
        let shown: Vec<String> =
            values[..operator.arity()].iter().map(|&value| self.number_type.show(value).to_string()).collect();
        if let Some((rounding, inner)) = operator.rounded() {
            return format!("{rounding}({})", self.operation(inner, values));
        }
        match (operator, &shown[..]) {
            (Operator::Neg, [a]) => format!("-({a})"),
            (Operator::Power, [a, b]) if a.starts_with('-') => format!("({a}) ^ {b}"),
            (_, [a, b]) if !operator.is_function() => format!("{a} {operator} {b}"),
            _ => format!("{operator}({})", shown.join(", ")),
        }
    }

    /// Writes the first line of a refutation. `values` are the operands that fail, or the result.
    fn write_failure(&self, f: &mut fmt::Formatter<'_>, values: [Value; 3]) -> fmt::Result {
        let number_type = self.number_type;
        let (operator, fault) = match self.failure {
            Failure::Operation(operator, fault) => (operator, fault),
            Failure::Cast(to) => {
                return write!(f, "this can be `{} as {to}`, which loses value", number_type.show(values[0]));
            }
            Failure::Result(range) if range.holds(values[0]) => {
                let value = number_type.show(values[0]);
                return write!(f, "the result can be {value}, which is not whole as its `return` type must be");
            }
            Failure::Result(_) if !self.fits(values[0]) => {
                let result_type = self.result_type.unwrap_or(number_type);
                return write!(
                    f,
                    "overflow: the result can reach {}, which does not fit `{result_type}`",
                    number_type.show(values[0])
                );
            }
            Failure::Result(range) => {
                let (value, range) = (number_type.show(values[0]), self.range(range));
                return write!(f, "the result can reach {value}, which is outside the `return` range {range}");
            }
        };
        let operation = self.operation(operator, values);
        let wide = if number_type.is_float() { NumberType::F64 } else { NumberType::I128 };
        let is_exact = values.iter().take(operator.arity()).all(|&value| wide.holds(value));
        match (fault, wide.apply(Operation::new(operator, values), Mode::Checked)) {
            (Fault::Overflow, Ok(value)) if is_exact && !number_type.holds(value) => {
                write!(f, "overflow: `{operation}` reaches {}, which does not fit `{number_type}`", wide.show(value))
            }
            (Fault::Overflow, _) => write!(f, "overflow: this can be `{operation}`, which overflows `{number_type}`"),
            (Fault::DivisionByZero, _) => write!(f, "division by zero: this can be `{operation}`"),
            (Fault::Domain, _) => write!(f, "this can be `{operation}`, which is outside the domain of `{operator}`"),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number_type = self.number_type;
        match &self.evidence {
            Evidence::Counterexample { inputs, values, other_types } => {
                self.write_failure(f, *values)?;
                let show = |(name, value): &(String, Value)| format!("{name} = {}", number_type.show(*value));
                let listed: Vec<String> = inputs.iter().take(MOST_LISTED).map(show).collect();
                let more = if inputs.len() > MOST_LISTED { ", …" } else { "" };
                let listed = if inputs.is_empty() { "the formula itself".into() } else { listed.join(", ") };
                write!(f, "\ncounterexample: {listed}{more}\nhelp: ")?;
                match other_types[..] {
                    [] if matches!(self.failure, Failure::Result(range) if range.holds(values[0])) => {
                        write!(f, "wrap the formula in `round`, `floor` or `ceil`")
                    }
                    [] => write!(f, "narrow the ranges, or guard against this case with `?:`, `min` or `max`"),
                    [only] => write!(f, "`{only}` is the narrowest type that proves; or narrow the ranges"),
                    [narrowest, wider, ..] => write!(
                        f,
                        "`{narrowest}` is the narrowest type that proves, and `{wider}` also holds every `{number_type}`"
                    ),
                }
            }
            Evidence::Bounds(bounds, fact) => {
                let bounds: Vec<String> = bounds.iter().map(|&range| self.range(range)).collect();
                match self.failure {
                    Failure::Operation(operator, fault) => {
                        write!(f, "could not prove that this `{operator}` never fails ({})", fault.words())?;
                        write!(f, "\nthe bounds reached for its operands: {}", bounds.join(" and "))?;
                    }
                    Failure::Cast(to) => {
                        write!(f, "could not prove that this cast to `{to}` loses nothing")?;
                        write!(f, "\nthe bounds reached for its operand: {}", bounds.join(""))?;
                    }
                    Failure::Result(range) => {
                        let whole = if range.whole && number_type.is_float() { "is whole and " } else { "" };
                        write!(f, "could not prove that the result {whole}stays in {}", self.range(range))?;
                        write!(f, "\nthe bounds reached for it: {}", bounds.join(""))?;
                    }
                }
                match fact {
                    Some(fact) => write!(
                        f,
                        "\nhelp: it proves with `{fact}`, so if that always holds, add it to the `where` clause"
                    ),
                    None => write!(
                        f,
                        "\nhelp: narrow the ranges, or use `checked` without ranges to test each operation at run time"
                    ),
                }
            }
        }
    }
}

//! Soundness where integers and floats meet: inputs of integer types in float formulas, casts, and `->`.
//!
//! Each seed gives a formula whose every input can be tried, and claims about its result that are just true or just
//! false. A proof must hold for every input, and a counterexample must be one of the inputs and must fail.

mod generate;
mod reference;

use super::*;
use fastrand::Rng;
use generate::Subject;
use reference::Number::{self, Int, Real};
use reference::{limits, parse_real};
use std::cmp::Ordering;

/// A fact about the result.
enum Claim {
    Nothing,
    Type(&'static str),
    Range { low: Option<String>, high: Option<String>, includes_high: bool },
}

impl Claim {
    /// A claim whose ends are at or beside the least and the greatest result.
    fn new(rng: &mut Rng, results: &[Number], result_type: &str) -> Self {
        let extreme = |wanted: Ordering| {
            let finite = results.iter().copied().filter(|result| result.real().is_finite());
            finite.reduce(|a, b| if b.partial_cmp(&a) == Some(wanted) { b } else { a }).unwrap_or(Int(1))
        };
        match rng.u8(..12) {
            0 => Self::Nothing,
            1 => Self::Type(rng.choice(["bool", "u8", "i8", "u16", "u32", "i64", "usize"]).unwrap()),
            _ => Self::Range {
                low: end_near(rng, extreme(Ordering::Less), result_type),
                high: end_near(rng, extreme(Ordering::Greater), result_type),
                includes_high: rng.u8(..3) > 0,
            },
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Nothing | Self::Range { low: None, high: None, .. } => String::new(),
            Self::Type(name) => format!(", return: {name}"),
            Self::Range { low, high, includes_high } => {
                let dots = if *includes_high && high.is_some() { "..=" } else { ".." };
                format!(", return in {}{dots}{}", low.as_deref().unwrap_or(""), high.as_deref().unwrap_or(""))
            }
        }
    }

    fn holds_for(&self, result: Number, result_type: &str, pointer_width: u32) -> bool {
        let against = |end: &String| match (result, end.parse::<i128>()) {
            (Int(result), Ok(end)) => result.cmp(&end),
            (Int(result), Err(_)) => (result as f64).total_cmp(&end.parse().unwrap()),
            (Real(result), _) => result.partial_cmp(&parse_real(end, result_type)).unwrap(),
        };
        match self {
            Self::Nothing | Self::Range { low: None, high: None, .. } => true,
            Self::Type(name) => {
                let (low, high) = limits(name, pointer_width).unwrap();
                match result {
                    Int(result) => (low..=high).contains(&result),
                    Real(result) => result.fract() == 0.0 && (low..=high).contains(&(result as i128)),
                }
            }
            Self::Range { low, high, includes_high } => {
                result.real().is_finite()
                    && low.iter().all(|low| against(low).is_ge())
                    && high.iter().all(|high| against(high).is_lt() || (*includes_high && against(high).is_eq()))
            }
        }
    }
}

/// An end of a range, as text: this value, a neighbour of it, the same to fewer digits, or none.
fn end_near(rng: &mut Rng, value: Number, result_type: &str) -> Option<String> {
    let choice = rng.usize(..7);
    let text = match value {
        _ if choice == 6 => return None,
        Int(value) if choice == 5 && value.abs() < 1 << 20 => format!("{value}.5"),
        Int(value) => (value + [0, 0, 0, 1, -1, 0][choice]).to_string(),
        Real(value) if choice == 5 => format!("{value:.*e}", rng.usize(..9)),
        Real(value) if result_type == "f32" => {
            let value = value as f32;
            format!("{:?}", [value, value, value, value.next_up(), value.next_down()][choice])
        }
        Real(value) => format!("{:?}", [value, value, value, value.next_up(), value.next_down()][choice]),
    };
    parse_real(&text, result_type).is_finite().then_some(text)
}

/// What the prover said of one claim.
#[derive(Clone, Copy, PartialEq)]
enum Answer {
    Proof,
    Counterexample,
    Neither,
}

/// Puts a claim to the prover, and returns an error if its answer is false.
fn judge(subject: &Subject, claim: &Claim, typed: &Typed, clause: &Clause) -> Result<Answer, String> {
    let result_type = subject.to.unwrap_or(subject.from);
    let breaks = |row: &[Number], width: u32| {
        let outcome = subject.run(row, width);
        outcome.is_some_and(|result| !result.is_some_and(|result| claim.holds_for(result, result_type, width)))
    };
    let error = match prove(typed, clause) {
        Ok(proof) => {
            for width in [16, 32, 64].into_iter().filter(|width| proof.refusals.iter().all(|found| found.0 != *width)) {
                if let Some(row) = subject.rows().find(|row| breaks(row, width)) {
                    return Err(format!("a false proof, as {row:?} shows for {width}-bit pointers"));
                }
            }
            return Ok(Answer::Proof);
        }
        Err(error) => error,
    };
    match &*error.mistake {
        Mistake::Unproven { counterexample: Some(values), .. } => {
            let row: Vec<Number> = values
                .iter()
                .map(|&value| if let Value::Float(real) = value { Real(real) } else { Int(value.to()) })
                .collect();
            // The text tells `-0.0`, which no integer is, from `0.0`.
            let is_allowed = |(value, (_, allowed)): (&Number, &(String, Vec<Number>))| {
                allowed.iter().any(|other| other == value && format!("{other:?}") == format!("{value:?}"))
            };
            match row.iter().zip(&subject.variables).all(is_allowed) && breaks(&row, 64) {
                true => Ok(Answer::Counterexample),
                false => Err(format!("a false counterexample: {error}")),
            }
        }
        Mistake::NeverMet | Mistake::EmptyRange
            if subject.rows().any(|row| subject.run(&row, 64).is_some() && !breaks(&row, 64)) =>
        {
            Err(format!("a false refusal: {error}"))
        }
        _ => Ok(Answer::Neither),
    }
}

/// `CLAIMS=500000` goes on until that many claims that involve a float have a proof or a counterexample.
#[test]
fn claims_with_integer_inputs_and_result_types_are_sound() {
    let wanted: usize = std::env::var("CLAIMS").map_or(6000, |count| count.parse().unwrap());
    let (mut answers, mut faults, mut with_floats) = (Vec::new(), Vec::new(), 0);
    for seed in 0..2 * wanted as u64 {
        if with_floats >= wanted {
            break;
        }
        let rng = &mut Rng::with_seed(seed);
        let subject = Subject::new(rng);
        let result_type = subject.to.unwrap_or(subject.from);
        let results: Vec<Number> = subject.rows().filter_map(|row| subject.run(&row, 64)?).collect();
        let conditions: String = subject.conditions.iter().map(|condition| format!(", {condition}")).collect();
        for _ in 0..2 {
            let claim = Claim::new(rng, &results, result_type);
            let [(a, _), (b, _)] = &subject.variables;
            let arrow = subject.to.map_or(String::new(), |to| format!(" -> {to}"));
            let header = format!("{} {}{arrow}", subject.mode, subject.from);
            let text = format!("{header}: {} where {a}, {b}{conditions}{}", subject.formula, claim.text());
            // A literal part may fail by itself, as `1 / 0` does.
            let Ok((typed, clause)) = check_with_header(&text) else { continue };
            let answer = judge(&subject, &claim, &typed, &clause);
            let has_float = subject.from.starts_with('f') || result_type.starts_with('f');
            with_floats += usize::from(has_float && answer != Ok(Answer::Neither));
            match answer {
                Ok(answer) => answers.push(answer),
                Err(fault) => faults.push(format!("seed {seed}: {text}\n{fault}")),
            }
        }
    }
    let count = |wanted: Answer| answers.iter().filter(|&&answer| answer == wanted).count();
    let (proofs, counterexamples) = (count(Answer::Proof), count(Answer::Counterexample));
    println!("{proofs} proofs, {counterexamples} counterexamples and {} with neither", count(Answer::Neither));
    let false_proofs = faults.iter().filter(|fault| fault.contains("a false proof")).count();
    let examples = faults[..faults.len().min(12)].join("\n\n");
    assert!(faults.is_empty(), "{} false answers, {false_proofs} of them proofs:\n\n{examples}", faults.len());
    assert!(with_floats >= wanted && proofs.min(counterexamples) > wanted / 4, "too few verdicts to mean much");
}

#![no_main]

use expr_compiler::check::{Typed, Unambiguous};
use expr_compiler::error::Mistake;
use expr_compiler::read::ReadOptions;
use expr_compiler::span::Span;
use expr_compiler::value::{NumberType, Value};
use expr_prover::prove;
use rpn_expr::{Formula, Mode, Number};

/// Checks that a counterexample really fails. It also checks that a proven formula does not fail at any combination of
/// the ends and middles of its ranges that meets its conditions.
fn check<T: Number>(text: &str, mode: Mode) -> Option<()> {
    let (postfix, clause) = ReadOptions::default().read_text(text).ok()?;
    let (typed, clause) = (Typed::new(Unambiguous::new(postfix, mode).ok()?, NumberType::of::<T>()).ok()?, clause?);
    let outcome = prove(&typed, &clause);
    let formula = &text[..clause.span.range().start];
    match outcome {
        Ok(proof) => {
            let parser = Formula::<T>::builder().variables(proof.names.list());
            let parse = |&(_, span): &(_, Span)| parser.clone().mode(Mode::Checked).parse(&text[span.range()]).ok();
            let conditions: Vec<Formula<T>> = clause.conditions.iter().map(parse).collect::<Option<_>>()?;
            let formula = parser.mode(mode).parse(formula).ok()?;
            for mut digits in 0..81 {
                let pick = |input: &Option<expr_compiler::proof::Input>| {
                    let (range, choice) = (input.as_ref().expect("every name has a range").range, digits % 3);
                    digits /= 3;
                    let middle = T::of_real(f64::midpoint(range.low.to(), range.high.to()).trunc());
                    let is_inside = (range.low..=range.high).contains(&Value::of(middle));
                    [range.low.to(), range.high.to(), if is_inside { middle } else { range.low.to() }][choice]
                };
                let values: Vec<T> = proof.inputs.iter().map(pick).collect();
                let eval = |formula: &Formula<T>| formula.eval(&values);
                let unmet = conditions.iter().map(eval).find(|holds| !holds.is_ok_and(|holds| holds != T::NOUGHT));
                assert!(unmet.unwrap_or_else(|| eval(&formula)).is_ok(), "a false proof, at {values:?}");
            }
        }
        Err(error) => {
            assert!(text.get(error.span.range()).is_some() && !error.to_string().is_empty());
            let Mistake::Unproven { counterexample, .. } = *error.mistake else { return None };
            let values: Vec<T> = counterexample?.iter().map(|value| value.to()).collect();
            let formula = Formula::<T>::builder().mode(mode).parse(formula).ok()?;
            // What is refuted may be the result's range, or a condition's own arithmetic.
            let may_be_elsewhere = text.contains("return") || !clause.conditions.is_empty();
            assert!(may_be_elsewhere || formula.eval(&values).is_err(), "a false counterexample, {values:?}");
        }
    }
    Some(())
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.len() % 6 {
        0 => check::<i8>(text, Mode::Plain),
        1 => check::<u128>(text, Mode::Plain),
        2 => check::<i64>(text, Mode::Saturating),
        3 => check::<i32>(text, Mode::Wrapping),
        4 => check::<f32>(text, Mode::Checked),
        _ => check::<f64>(text, Mode::Checked),
    };
});

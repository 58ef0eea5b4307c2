mod bounds;
mod claims;
mod related;
mod results;
mod soundness;
mod targets;
mod verdicts;

use super::analysis::Method;
use super::*;
use expr_compiler::error::Mistake;
use expr_compiler::read::{Kind, Lexeme, Lexer, ReadOptions};
use expr_compiler::value::Value;
use expr_runtime::arithmetic::Mode;

fn check(text: &str, number_type: NumberType, mode: Mode) -> Result<(Typed, Clause), Error> {
    let mut variables = expr_compiler::names::Names::default();
    ["a", "b"].into_iter().try_for_each(|name| variables.declare(name, Default::default()))?;
    let (postfix, clause) = ReadOptions { variables, ..ReadOptions::default() }.read_text(text)?;
    Ok((Typed::new(Unambiguous::new(postfix, mode)?, number_type)?, clause.unwrap()))
}

/// Reads a formula of `a` and `b` after a header such as `wrapping u16 -> u8:`. Text has no casts, so a word such as
/// `as_u8` or `as_u8_as_u16` is made into one, as the macro's reader would give it.
fn check_with_header(text: &str) -> Result<(Typed, Clause), Error> {
    let (header, formula) = text.split_once(':').unwrap();
    let modes = [("checked", Mode::Checked), ("wrapping", Mode::Wrapping), ("saturating", Mode::Saturating)];
    let mode = modes.iter().find(|(word, _)| header.contains(word)).map_or(Mode::Plain, |found| found.1);
    let types: Vec<NumberType> = header.split(' ').filter_map(NumberType::named).collect();
    let with_casts = formula.replace("as_", "as ").replace("_as", " as");
    let lexemes: Vec<Lexeme> = Lexer::new(formula)
        .map(|lexeme| match lexeme.text.starts_with("as_") {
            true => Lexeme { kind: Kind::Suffix, text: &with_casts[lexeme.span.range()], ..lexeme },
            false => lexeme,
        })
        .collect();
    let mut variables = expr_compiler::names::Names::default();
    ["a", "b"].into_iter().try_for_each(|name| variables.declare(name, Default::default()))?;
    let (postfix, clause) = ReadOptions { variables, ..ReadOptions::default() }.read(lexemes[..].into())?;
    let mut formula = Unambiguous::new(postfix, mode)?;
    if let [from, to] = types[..] {
        formula = formula.giving(from, to)?;
    }
    Ok((Typed::new(formula, types[0])?, clause.unwrap()))
}

/// Each formula's verdict must contain the words beside it.
#[track_caller]
fn assert_verdicts(cases: &[(&str, &str)]) {
    for (text, words) in cases {
        let outcome = check_with_header(text).and_then(|(typed, clause)| prove(&typed, &clause));
        let verdict = outcome.map_or_else(|error| error.to_string(), |_| "proven".into());
        assert!(verdict.contains(words), "{text}\n{verdict}");
    }
}

fn problem(typed: &Typed, clause: &Clause) -> Problem {
    let facts = Facts::new(typed, clause, 64).unwrap();
    Problem::new(typed, &typed_conditions(&facts, typed.number_type).unwrap(), &facts)
}

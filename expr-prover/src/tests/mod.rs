mod bounds;
mod related;
mod soundness;
mod verdicts;

use super::analysis::Method;
use super::*;
use expr_compiler::error::Mistake;
use expr_compiler::read::ReadOptions;
use expr_compiler::value::Value;
use expr_runtime::arithmetic::Mode;

fn check(text: &str, number_type: NumberType, mode: Mode) -> Result<(Typed, Clause), Error> {
    let mut variables = expr_compiler::names::Names::default();
    ["a", "b"].into_iter().try_for_each(|name| variables.declare(name, Default::default()))?;
    let (postfix, clause) = ReadOptions { variables, ..ReadOptions::default() }.read_text(text)?;
    Ok((Typed::new(Unambiguous::new(postfix, mode)?, number_type)?, clause.unwrap()))
}

fn problem(typed: &Typed, clause: &Clause) -> Problem {
    let facts = Facts::new(typed, clause, 64).unwrap();
    Problem::new(typed, &typed_conditions(&facts, typed.number_type).unwrap(), &facts)
}

//! What would make a formula prove: another type, or one more fact.

use crate::analysis::Doubt;
use crate::facts::Facts;
use crate::problem::Problem;
use expr_compiler::check::{Typed, Unambiguous};
use expr_compiler::postfix::{Output, Style, Term};
use expr_compiler::read::Clause;
use expr_compiler::value::{Literal, NumberType};
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// The most variables that a fact is looked for among.
const MOST_VARIABLES: usize = 4;

/// Whether a formula proves under a clause, with little effort.
pub(crate) type Proves<'a> = &'a dyn Fn(&Typed, &Clause) -> bool;

/// The narrowest type of the same kind that proves the formula and, if that one does not hold
/// every value of the present type, the narrowest that does.
pub(crate) fn types_that_prove(typed: &Typed, clause: &Clause, proves: Proves) -> Vec<NumberType> {
    let present = typed.number_type;
    let proves = |&other: &NumberType| {
        Typed::new(Unambiguous::clone(typed), other).is_ok_and(|retyped| proves(&retyped, clause))
    };
    let is_rival =
        |other: &NumberType| *other != present && other.is_float() == present.is_float() && !other.is_pointer_sized();
    let is_wider = |other: &NumberType| other.holds(present.limits().0) && other.holds(present.limits().1);
    let mut rivals = NumberType::ALL.iter().copied().filter(is_rival);
    let narrowest = rivals.find(proves);
    let wider = narrowest.filter(|found| !is_wider(found)).and_then(|_| rivals.filter(is_wider).find(proves));
    narrowest.into_iter().chain(wider).collect()
}

/// A fact such as `x > 0` or `a <= b`, about the variables of a step in doubt, with which the formula proves.
pub(crate) fn fact_that_proves(
    typed: &Typed,
    clause: &Clause,
    facts: &Facts,
    problem: &Problem,
    doubt: &Doubt,
    proves: Proves,
) -> Option<String> {
    let variable = |node: usize| match problem.tokens[node] {
        Token::Variable(name) if !problem.inputs[usize::from(name)].is_point() => Some(name),
        _ => None,
    };
    let mut is_source = vec![false; problem.inputs.len()];
    problem.sources(&[doubt.node], |_| true).filter_map(variable).for_each(|name| is_source[usize::from(name)] = true);
    let variables: Vec<u16> = (0..=u16::MAX).zip(is_source).filter_map(|(name, is_it)| is_it.then_some(name)).collect();
    let variables = || variables.iter().copied().take(MOST_VARIABLES);
    let pairs = || variables().flat_map(|a| variables().filter(move |&b| a != b).map(move |b| (a, Some(b))));
    // The weaker fact comes first.
    let signs = [Operator::Ge, Operator::Gt].into_iter().flat_map(|sign| variables().map(move |a| (sign, (a, None))));
    let orders = [Operator::Le, Operator::Lt].into_iter().flat_map(|order| pairs().map(move |pair| (order, pair)));
    signs.chain(orders).find_map(|(operator, (a, b)): (Operator, (u16, Option<u16>))| {
        let (mut output, mut clause) = (Output { names: facts.names.clone(), ..Output::default() }, clause.clone());
        for term in [Term::Name(a), b.map_or(Term::Number(Literal::Int(0)), Term::Name), Term::Operator(operator)] {
            output.push(term, clause.span, Style::Plain);
        }
        clause.conditions.push((output.finish().ok()?, clause.span));
        let name = |name: u16| facts.names.list()[usize::from(name)].as_str();
        proves(typed, &clause).then(|| format!("{} {operator} {}", name(a), b.map_or("0", name)))
    })
}

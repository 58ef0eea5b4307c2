//! The `where` clause as one interval for each name.

use super::interval::{Interval, neighbour};
use crate::check::{Typed, fold, is_not_of_literal};
use crate::error::{Error, Mistake};
use crate::postfix::{Postfix, Style, Term};
use crate::read::{Bounds, Clause, StatedRange};
use crate::suggest::closest;
use crate::value::{NumberType, Value};
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::operator::Operator;

/// What a variable may be.
#[derive(Clone, Debug)]
pub struct Input {
    /// Its values.
    pub range: Interval,
    /// The Rust type that enforces them, if one was named in place of bounds.
    pub rust_type: Option<String>,
}

/// The range of each name, and that of the result.
pub(super) fn resolve(typed: &Typed, clause: &Clause) -> Result<(Vec<Option<Input>>, Option<Interval>), Error> {
    if typed.number_type.is_pointer_sized() {
        let reason = "the width of `usize` and `isize` depends on the target, so name a type such as `u32`";
        return Err(Mistake::ClauseNotHere(reason).at(clause.span));
    }
    let names = typed.names.list();
    for node in typed.nodes() {
        match (node.term, node.style) {
            (Term::Call { function, .. }, _) => {
                return Err(Mistake::Opaque(typed.functions.list()[usize::from(function)].clone()).at(node.span));
            }
            (Term::Name(name), Style::Opaque) => {
                return Err(Mistake::Opaque(names[usize::from(name)].clone()).at(node.span));
            }
            (Term::Let(step), _) if typed.steps[usize::from(step)].is_seen_by_rust => {
                return Err(Mistake::ClauseNotHere("Rust code uses this step, and the macro cannot see into that")
                    .at(node.span));
            }
            _ => {}
        }
    }
    let (mut inputs, mut result) = (vec![None; names.len()], None);
    for stated in &clause.ranges {
        let place = match &stated.name {
            None => &mut result,
            Some(name) => match typed.names.find(name) {
                Some(found) => &mut inputs[usize::from(found)],
                None => {
                    let suggestion = closest(name, names.iter().map(String::as_str));
                    return Err(Mistake::UnusedRange { name: name.clone(), suggestion }.at(stated.name_span));
                }
            },
        };
        if place.replace(input(stated, typed.number_type)?).is_some() {
            return Err(Mistake::Twice(stated.name.as_deref().unwrap_or("return").into()).at(stated.name_span));
        }
    }
    match typed.uses().find(|&(_, name)| inputs[name].is_none()) {
        Some((node, name)) => Err(Mistake::NoRange(names[name].clone()).at(typed.nodes()[node].span)),
        None => Ok((inputs, allowed_results(typed, result.map(|input: Input| input.range), clause)?)),
    }
}

/// The results that end up in the `return` range, and that fit the result type if they must.
fn allowed_results(typed: &Typed, stated: Option<Interval>, clause: &Clause) -> Result<Option<Interval>, Error> {
    let Some(narrowing) = typed.narrowing else { return Ok(stated) };
    let number_type = typed.number_type;
    let (all, fitting) = (Interval::of_type(number_type), Interval::fitting(narrowing.to.widths()[0], number_type));
    let mut allowed = stated
        .map_or(Some(fitting), |stated| stated.meet(fitting, number_type))
        .ok_or_else(|| Mistake::EmptyRange.at(clause.span))?;
    let reaches = [allowed.low == fitting.low, allowed.high == fitting.high];
    // What is cut down to a value in the range is in the range too.
    let is_open = |end: usize| {
        reaches[end] && (narrowing.mode == Mode::Saturating || (narrowing.mode == Mode::Wrapping && reaches[1 - end]))
    };
    allowed.low = if is_open(0) { all.low } else { allowed.low };
    allowed.high = if is_open(1) { all.high } else { allowed.high };
    Ok(Some(allowed))
}

fn input(stated: &StatedRange, number_type: NumberType) -> Result<Input, Error> {
    match &stated.bounds {
        Bounds::Type(name) => {
            let range = type_range(name, number_type, stated.name.is_none());
            let range = range.ok_or_else(|| Mistake::RangeType { name: name.clone(), number_type }.at(stated.span))?;
            Ok(Input { range, rust_type: Some(name.clone()) })
        }
        Bounds::Between(ends, includes_high) => {
            let (low, mut high) = (bound(&ends[0], number_type)?, Some(bound(&ends[1], number_type)?));
            if !includes_high {
                // `0..256` is a range of `u8`, so the step down is taken in a wider type.
                let wide = if matches!(high, Some(Value::Big(_))) { NumberType::U128 } else { number_type.domain() };
                high = high.and_then(|high| neighbour(high, false, wide));
            }
            let high = high.filter(|&high| low <= high).ok_or_else(|| Mistake::EmptyRange.at(stated.span))?;
            for (value, end) in [low, high].into_iter().zip(&**ends) {
                if !number_type.holds(value) {
                    return Err(Mistake::DoesNotFit { value, number_type }.at(end.extent(end.root())));
                }
            }
            Ok(Input { range: Interval::new(low, high), rust_type: None })
        }
    }
}

fn bound(formula: &Postfix, number_type: NumberType) -> Result<Value, Error> {
    if let Some(not) = (0..formula.nodes().len()).find(|&node| is_not_of_literal(formula, node)) {
        return Err(Mistake::NotAsNumber.at(formula.nodes()[not].span));
    }
    // A last `~` is applied in the header's type, so `~0` is its greatest value if it is unsigned.
    if let [.., last] = formula.nodes()
        && last.operator() == Some(Operator::BitNot)
        && formula.nodes()[formula.root() - 1].is_literal
    {
        let value = fold(formula, formula.root() - 1, number_type.domain())?.value;
        let flipped = number_type.apply(Operation::new(Operator::BitNot, [value; 3]), Mode::Checked);
        return flipped
            .ok()
            .filter(|_| number_type.holds(value))
            .ok_or_else(|| Mistake::DoesNotFit { value, number_type }.at(last.span));
    }
    let is_hidden = |term: Term| matches!(term, Term::Name(_) | Term::Call { .. });
    match formula
        .nodes()
        .iter()
        .find(|node| is_hidden(node.term))
        .or(formula.nodes().iter().find(|node| !node.is_literal))
    {
        Some(node) => Err(Mistake::BoundNotLiteral.at(node.span)),
        None => Ok(fold(formula, formula.root(), number_type.domain())?.value),
    }
}

/// The values of the named type, if the header's type holds them all. The result of an integer
/// formula may name any integer type, since it holds only what both do.
fn type_range(name: &str, number_type: NumberType, is_result: bool) -> Option<Interval> {
    let (low, high) = match NumberType::named(name) {
        Some(named) if !named.is_float() && !named.is_pointer_sized() => named.limits(),
        _ if name == "bool" => (Value::Int(0), Value::Int(1)),
        _ => return None,
    };
    if is_result && !number_type.is_float() {
        return Interval::new(low, high).meet(Interval::of_type(number_type), number_type);
    }
    let convert = |end: Value| {
        Some(number_type.cast(end)).filter(|cast| *cast == end || cast.whole().map(Value::Int) == Some(end))
    };
    Some(Interval { whole: true, ..Interval::new(convert(low)?, convert(high)?) })
}

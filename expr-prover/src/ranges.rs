//! Reading one stated range or type as an interval.

use crate::interval::{Interval, neighbour};
use expr_compiler::check::{Typed, fold, is_not_of_literal};
use expr_compiler::error::{Error, Mistake};
use expr_compiler::names::Names;
use expr_compiler::postfix::{Postfix, Term};
use expr_compiler::read::{Bounds, Clause, StatedRange, Subject};
use expr_compiler::span::Span;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::operator::Operator;

/// The values that the formula may have before `->` converts it: those that end up in the `return` range, and that fit
/// the result type if they must.
pub(crate) fn allowed_results(
    typed: &Typed,
    stated: Option<Interval>,
    clause: &Clause,
) -> Result<Option<Interval>, Error> {
    let Some(narrowing) = typed.narrowing else { return Ok(stated) };
    let number_type = typed.number_type;
    let (all, within_limits_of) =
        (Interval::of_type(number_type), Interval::within_limits_of(narrowing.to, number_type));
    let allowed = stated
        .map_or(Some(within_limits_of), |stated| stated.intersection(within_limits_of, number_type))
        .ok_or_else(|| Mistake::EmptyRange.at(clause.span))?;
    let reaches = [allowed.low == within_limits_of.low, allowed.high == within_limits_of.high];
    // A result that saturates or wraps to a value in the range is allowed too.
    let is_open = |end: usize| {
        reaches[end] && (narrowing.mode == Mode::Saturating || (narrowing.mode == Mode::Wrapping && reaches[1 - end]))
    };
    let low = if is_open(0) { all.low } else { allowed.low };
    let high = if is_open(1) { all.high } else { allowed.high };
    Ok(Some(Interval::new(low, high).whole_if(allowed.whole)))
}

/// Reads the ranges of one clause, and remembers the constants that it states.
pub struct Ranges {
    number_type: NumberType,
    pointer_width: u32,
    /// The constants whose values have been stated so far.
    constants: Vec<(String, Value)>,
}

impl Ranges {
    /// A reader for ranges of this type, on a target whose pointers have this many bits.
    pub fn new(number_type: NumberType, pointer_width: u32) -> Self {
        Self { number_type, pointer_width, constants: Vec::new() }
    }

    /// Returns the values that a stated range or type allows.
    pub fn read(&mut self, stated: &StatedRange) -> Result<Interval, Error> {
        let number_type = self.number_type;
        let fit = |value: Value, end: &Postfix| match number_type.holds(value) {
            true => Ok(value),
            false => Err(Mistake::DoesNotFit { value, number_type }.at(end.extent(end.root()))),
        };
        match &stated.bounds {
            Bounds::Type(name) => type_range(name, number_type, self.pointer_width, stated.subject == Subject::Result)
                .ok_or_else(|| Mistake::RangeType { name: name.clone(), number_type }.at(stated.span)),
            Bounds::Exactly(formula) => {
                let value = fit(self.bound(formula)?, formula)?;
                self.constants.push((stated.name.clone(), value));
                Ok(Interval::point(value))
            }
            Bounds::Between(ends, includes_high) => {
                let [first, last] = &**ends;
                let (least, greatest) = number_type.limits();
                let low = first.as_ref().map_or(Ok(least), |end| self.bound(end))?;
                let mut high = Some(last.as_ref().map_or(Ok(greatest), |end| self.bound(end))?);
                if last.is_some() && !includes_high {
                    // `0..256` is a range of `u8`, so the value before its end is found in a wider type.
                    let wide =
                        if matches!(high, Some(Value::Big(_))) { NumberType::U128 } else { number_type.domain() };
                    high = high.and_then(|high| neighbour(high, false, wide));
                }
                let high = high
                    .filter(|&high| low <= high || last.is_none())
                    .ok_or_else(|| Mistake::EmptyRange.at(stated.span))?;
                for (value, end) in [(low, first), (high, last)] {
                    end.as_ref().map(|end| fit(value, end)).transpose()?;
                }
                Ok(Interval::new(low, high))
            }
        }
    }

    /// The value of one end of a range, which may use literals and the constants stated so far.
    fn bound(&self, formula: &Postfix) -> Result<Value, Error> {
        let number_type = self.number_type;
        let value_of = |name: &str, span: Span| match self.constants.iter().rfind(|(known, _)| known == name) {
            Some(&(_, value)) => Ok(Term::Number(value.into())),
            None => Err(Mistake::UnknownBound(name.into()).at(span)),
        };
        let formula = &formula.with_names(&Names::default(), value_of)?;
        if let Some(not) = (0..formula.nodes().len()).find(|&node| is_not_of_literal(formula, node)) {
            return Err(Mistake::NotAsNumber.at(formula.nodes()[not].span));
        }
        // An outermost `~` is applied in the header's type, so that `~0` is the greatest value of an unsigned one.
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
        let is_call = |term: Term| matches!(term, Term::Call { .. });
        match formula
            .nodes()
            .iter()
            .find(|node| is_call(node.term))
            .or(formula.nodes().iter().find(|node| !node.is_literal))
        {
            Some(node) => Err(Mistake::BoundNotLiteral.at(node.span)),
            None => Ok(fold(formula, formula.root(), number_type.domain())?.value),
        }
    }
}

/// The values of the named integer type or `bool`, if the header's type holds them all. The result of an integer
/// formula may have any integer type, which then allows the values that both types hold.
fn type_range(name: &str, number_type: NumberType, pointer_width: u32, is_result: bool) -> Option<Interval> {
    let (low, high) = match NumberType::named(name) {
        Some(named) if !named.is_float() => named.on_target(pointer_width).limits(),
        _ if name == "bool" => (Value::Int(0), Value::Int(1)),
        _ => return None,
    };
    if is_result && !number_type.is_float() {
        return Interval::new(low, high).intersection(Interval::of_type(number_type), number_type);
    }
    let convert = |end: Value| {
        Some(number_type.cast(end)).filter(|cast| *cast == end || cast.whole().map(Value::Int) == Some(end))
    };
    Interval::new(convert(low)?, convert(high)?).whole_numbers()
}

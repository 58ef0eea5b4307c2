//! Reading one stated range or type as an interval.

use crate::interval::{Interval, neighbour};
use expr_compiler::check::{fold, is_not_of_literal};
use expr_compiler::error::{Error, Mistake};
use expr_compiler::names::Names;
use expr_compiler::postfix::{Postfix, Term};
use expr_compiler::read::{Bounds, Clause, StatedRange, Subject};
use expr_compiler::span::Span;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::operator::Operator;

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

    /// Returns the values that a stated range or type allows. The header's type must hold them all.
    pub fn read(&mut self, stated: &StatedRange) -> Result<Interval, Error> {
        let number_type = self.number_type;
        let fit = |value: Value, end: &Postfix| match number_type.holds(value) {
            true => Ok(value),
            false => Err(Mistake::DoesNotFit { value, number_type }.at(end.extent(end.root()))),
        };
        match &stated.bounds {
            Bounds::Type(name) => {
                let named = self.named_type(name, stated.span)?;
                let (low, high) = (number_type.cast(named.low), number_type.cast(named.high));
                let is_exact = |cast: Value, end: Value| cast == end || cast.whole().map(Value::Int) == Some(end);
                match is_exact(low, named.low) && is_exact(high, named.high) {
                    true => Ok(Interval::new(low, high).whole_if(true)),
                    false => Err(Mistake::RangeType { name: name.clone(), number_type }.at(stated.span)),
                }
            }
            Bounds::Exactly(formula) => {
                let value = fit(self.bound(formula, number_type)?, formula)?;
                self.constants.push((stated.name.clone(), value));
                Ok(Interval::point(value))
            }
            Bounds::Between(ends, includes_high) => {
                let [first, last] = &**ends;
                let (least, greatest) = number_type.limits();
                let low = first.as_ref().map_or(Ok(least), |end: &Postfix| self.bound(end, number_type))?;
                let high = match last {
                    Some(end) if *includes_high => Some(self.bound(end, number_type)?),
                    Some(end) => previous(self.bound(end, number_type)?, number_type),
                    None => Some(greatest),
                };
                let high = high.filter(|&high: &Value| low <= high || last.is_none());
                let high = high.ok_or(Mistake::EmptyRange.at(stated.span))?;
                for (value, end) in [(low, first), (high, last)] {
                    end.as_ref().map(|end: &Postfix| fit(value, end)).transpose()?;
                }
                Ok(Interval::new(low, high))
            }
        }
    }

    /// Returns the values that a fact on `return` allows, in the type `to` that the formula returns.
    pub(crate) fn read_result(&mut self, stated: &StatedRange, to: NumberType) -> Result<Interval, Error> {
        let all = Interval::of_type(to);
        let allowed = match &stated.bounds {
            Bounds::Type(name) => self.named_type(name, stated.span)?.limits_in(to).whole_numbers(),
            // An end may lie beyond the type after `->`, as in `u16 -> u8` with `return in 0..=1000`.
            Bounds::Between(ends, includes_high) if to != self.number_type => {
                let [first, last] = &**ends;
                let low = first.as_ref().map_or(Ok(all.low), |end: &Postfix| self.result_bound(end, to))?;
                let high = last.as_ref().map_or(Ok(all.high), |end: &Postfix| self.result_bound(end, to))?;
                between(low, high, *includes_high || last.is_none(), to)
            }
            Bounds::Between(..) | Bounds::Exactly(_) => return self.read(stated),
        };
        allowed.ok_or(Mistake::EmptyRange.at(stated.span))
    }

    /// The values of the integer type or the `bool` that a fact names.
    fn named_type(&self, name: &str, span: Span) -> Result<Interval, Error> {
        match NumberType::named(name) {
            Some(named) if !named.is_float() => Ok(Interval::of_type(named.on_target(self.pointer_width))),
            _ if name == "bool" => Ok(Interval::new(Value::Int(0), Value::Int(1))),
            _ => Err(Mistake::RangeType { name: name.into(), number_type: self.number_type }.at(span)),
        }
    }

    /// One end of the range of a result that is converted to `to`. For a float it is rounded to that type, and for an
    /// integer it may have a fraction.
    fn result_bound(&self, formula: &Postfix, to: NumberType) -> Result<Value, Error> {
        let from = self.number_type;
        let flips_bits = formula.nodes()[formula.root()].operator() == Some(Operator::BitNot);
        let value = if !from.is_float() && (flips_bits || !to.is_float()) {
            self.bound(formula, from)?
        } else {
            // An `f64` rounds an integer above 2^53, so the exact one is used if it is the same number.
            match (self.bound(formula, NumberType::F64), self.bound(formula, NumberType::I128)) {
                (Ok(real), Ok(exact)) if NumberType::F64.cast(exact) == real => exact,
                (Err(_), Ok(exact)) => exact,
                (real, _) => real?,
            }
        };
        Ok(if to.is_float() { to.cast(value) } else { value })
    }

    /// The value of one end of a range, which may use literals and the constants stated so far.
    fn bound(&self, formula: &Postfix, number_type: NumberType) -> Result<Value, Error> {
        let value_of = |name: &str, span: Span| match self.constants.iter().rfind(|(known, _)| known == name) {
            Some(&(_, value)) => Ok(Term::Number(value.into())),
            None => Err(Mistake::UnknownBound(name.into()).at(span)),
        };
        let formula = &formula.with_names(&Names::default(), value_of)?;
        let (nodes, root) = (formula.nodes(), formula.root());
        if let Some(not) = (0..nodes.len()).find(|&node: &usize| is_not_of_literal(formula, node)) {
            return Err(Mistake::NotAsNumber.at(nodes[not].span));
        }
        // An outermost `~` is applied in the header's type, so that `~0` is the greatest value of an unsigned one.
        if nodes[root].operator() == Some(Operator::BitNot) && nodes[root - 1].is_literal {
            let value = fold(formula, root - 1, number_type.domain())?.value;
            return match number_type.apply(Operation::new(Operator::BitNot, [value; 3]), Mode::Checked) {
                Ok(flipped) if number_type.holds(value) => Ok(flipped),
                _ => Err(Mistake::DoesNotFit { value, number_type }.at(nodes[root].span)),
            };
        }
        let call = nodes.iter().find(|node| matches!(node.term, Term::Call { .. }));
        match call.or(nodes.iter().find(|node| !node.is_literal)) {
            Some(node) => Err(Mistake::BoundNotLiteral.at(node.span)),
            None => Ok(fold(formula, root, number_type.domain())?.value),
        }
    }
}

/// The ranges of a clause, with the constants first, because one may stand in a bound that is written before it.
pub(crate) fn in_reading_order(clause: &Clause) -> Vec<&StatedRange> {
    let (mut constants, mut others): (Vec<&StatedRange>, Vec<&StatedRange>) =
        clause.ranges.iter().partition(|stated: &&StatedRange| stated.subject == Subject::Constant);
    constants.append(&mut others);
    constants
}

/// The value before the excluded end of a range. That end need not fit the type: `0..256` is a range of `u8`.
fn previous(end: Value, number_type: NumberType) -> Option<Value> {
    neighbour(end, false, if matches!(end, Value::Big(_)) { NumberType::U128 } else { number_type.domain() })
}

/// The values of a type between two ends, which may lie beyond its limits. For an integer type, they may be floats.
fn between(low: Value, high: Value, includes_high: bool, number_type: NumberType) -> Option<Interval> {
    let low = match low {
        Value::Float(real) if !number_type.is_float() => integers_in(real, f64::MAX)?[0],
        _ => low,
    };
    let (high, includes_high) = match high {
        Value::Float(real) if !number_type.is_float() => {
            let is_some_integer = real % 1.0 == 0.0 && real < u128::MAX as f64;
            (integers_in(f64::MIN, real)?[1], includes_high || !is_some_integer)
        }
        _ => (high, includes_high),
    };
    let high = if includes_high { high } else { previous(high, number_type)? };
    Interval::new(low, high).intersection(Interval::of_type(number_type), number_type)
}

/// The least and the greatest integer between two floats that some primitive type holds, if there is one.
fn integers_in(low: f64, high: f64) -> Option<[Value; 2]> {
    let [least, greatest] = Interval::real(low, high).integers();
    (least <= greatest).then_some([least, greatest])
}

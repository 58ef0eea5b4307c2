//! What each operator does to intervals.
//!
//! Most operators only rise or only fall with each operand, at least while its sign stays the same.
//! Their extremes, and so their failures, lie at the corners, where the real arithmetic is run.
//! Rounding keeps that order, so for `+ - * /` and `sqrt` the bounds are exact for floats too.

use crate::interval::{Interval, Order, greatest, least, neighbour};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::{Literals, Mode, Operation};
use expr_runtime::error::Fault;
use expr_runtime::operator::{Family, Operator};
use std::cell::Cell;

/// The rules for one type and mode.
pub(crate) struct Rules<'a> {
    pub(crate) number_type: NumberType,
    pub(crate) mode: Mode,
    /// The work done so far, in arithmetic steps.
    pub(crate) work: &'a Cell<usize>,
}

/// A step with intervals for operands.
#[derive(Clone, Copy)]
pub(crate) struct IntervalOperation<'a> {
    pub(crate) operator: Operator,
    pub(crate) operands: &'a [Interval],
    pub(crate) literals: Literals,
    /// What is known about the first operand against the second, beyond their bounds.
    pub(crate) order: Order,
}

/// The orders of its operands that make a comparison true.
pub(crate) fn comparison(operator: Operator) -> Option<Order> {
    let (less, equal, greater) = match operator {
        Operator::Lt => (true, false, false),
        Operator::Le => (true, true, false),
        Operator::Eq => (false, true, false),
        Operator::Ne => (true, false, true),
        Operator::Ge => (false, true, true),
        Operator::Gt => (false, false, true),
        _ => return None,
    };
    Some(Order { less, equal, greater })
}

impl Rules<'_> {
    /// Bounds on a step's value, or a fault that the bounds cannot rule out.
    pub(crate) fn apply(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        match self.without_wrapping(operation) {
            Err(Fault::Overflow) if self.mode == Mode::Wrapping => Ok(Interval::of_type(self.number_type)),
            outcome => outcome,
        }
    }

    fn without_wrapping(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        use Operator::{Abs, Add, BitAnd, BitOr, Clamp, Div, Max, Min, Mod, Mul, Neg, Not, Rem, Sign, Sub, Xor};
        let IntervalOperation { operator, operands, order, .. } = operation;
        let (a, b) = (operands[0], operands[operands.len().min(2) - 1]);
        let is_float = self.number_type.is_float();
        if operator.divides() && b.may_be_zero() {
            return Err(Fault::DivisionByZero);
        }
        if let Some(holds) = comparison(operator) {
            let order = order.and(Order::between(a, b));
            return Ok(self.truth(order.and(holds.opposite()).is_possible(), order.and(holds).is_possible()));
        }
        let mut result = match operator {
            Not => self.truth(a.may_be_nonzero(), a.may_be_zero()),
            Sub => self.difference(operation)?,
            Mul if order == Order::EQUAL => self.square(a)?,
            Mul | Neg | Sign if a.excludes_zero || b.excludes_zero => self.by_sign(operation)?,
            Div | Abs => self.by_sign(operation)?,
            _ if operator.rounded().is_some() => self.by_sign(operation)?,
            Rem | Mod => self.remainder(operation)?,
            _ if operator.is_power() && !is_float => self.integer_power(operation)?,
            _ if operator.is_power() || operator.row().family == Family::Float => self.float_function(operation)?,
            _ if is_float && operator.row().family == Family::Bits => self.float_bits(operation)?,
            BitAnd | BitOr | Xor if !(a.is_point() && b.is_point()) => self.bits(operator, a, b),
            _ => self.corners(operation)?,
        };
        let keeps_whole = matches!(operator, Add | Sub | Mul | Neg | Abs | Rem | Mod | Min | Max | Clamp);
        result.whole |= operator == Sign || (keeps_whole && operands.iter().all(|operand| operand.whole));
        Ok(result)
    }

    /// A condition's value.
    pub(crate) fn truth(&self, may_fail: bool, may_hold: bool) -> Interval {
        let number = |holds: bool| self.number_type.cast(Value::Int(holds.into()));
        Interval { whole: true, ..Interval::new(number(!may_fail && may_hold), number(may_hold)) }
    }

    /// The real arithmetic, with every fault reported. Only saturation keeps the order of results.
    pub(crate) fn at(&self, operator: Operator, operands: [Value; 3], literals: Literals) -> Result<Value, Fault> {
        self.work.set(self.work.get() + 1);
        let mode = if self.mode == Mode::Saturating { Mode::Saturating } else { Mode::Checked };
        self.number_type.apply(Operation { operator, operands, literals }, mode)
    }

    fn of_two(&self, operator: Operator, a: Value, b: Value) -> Result<Value, Fault> {
        self.at(operator, [a, b, b], Literals::None)
    }

    /// The hull of the values at every combination of the operands' ends.
    pub(crate) fn corners(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let mut bounds: Option<(Value, Value)> = None;
        'corner: for corner in 0..1 << operation.operands.len() {
            let mut values = [operation.operands[0].low; 3];
            for (position, operand) in operation.operands.iter().enumerate() {
                let is_high = corner >> position & 1 == 1;
                if is_high && operand.is_point() {
                    continue 'corner;
                }
                values[position] = if is_high { operand.high } else { operand.low };
            }
            let value = self.at(operation.operator, values, operation.literals)?;
            let (low, high) = bounds.unwrap_or((value, value));
            bounds = Some((least(low, value), greatest(high, value)));
        }
        bounds.map(|(low, high)| Interval::new(low, high)).ok_or(Fault::Domain)
    }

    /// [`Self::corners`] for each combination of the signs of one or two operands.
    pub(crate) fn by_sign(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let seconds = match operation.operands {
            [_, second] => second.by_sign(self.number_type),
            _ => [Some(operation.operands[0]), None, None],
        };
        let firsts = operation.operands[0].by_sign(self.number_type).into_iter().flatten();
        let pairs = firsts.flat_map(|first| seconds.into_iter().flatten().map(move |second| [first, second]));
        hull(
            pairs.map(|pair| {
                self.corners(IntervalOperation { operands: &pair[..operation.operands.len()], ..operation })
            }),
        )
    }

    /// `a - b`, where a condition may have ruled out the corners on one side of zero.
    fn difference(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let (a, b, order) = (operation.operands[0], operation.operands[1], operation.order);
        let zero = self.number_type.cast(Value::Int(0));
        let low = if order.less || a.low > b.high { self.of_two(Operator::Sub, a.low, b.high)? } else { zero };
        let high = if order.greater || a.high < b.low { self.of_two(Operator::Sub, a.high, b.low)? } else { zero };
        let difference = Interval { whole: a.whole && b.whole, ..Interval::new(low, high) };
        let may_saturate_to_zero = self.mode == Mode::Saturating && order.less;
        if order.equal || may_saturate_to_zero {
            return Ok(difference);
        }
        Ok(difference.without_zero(self.number_type).unwrap_or(difference))
    }

    /// `a * a`, which is never negative.
    fn square(&self, a: Interval) -> Result<Interval, Fault> {
        hull(a.by_sign(self.number_type).into_iter().flatten().map(|part| {
            self.corners(IntervalOperation {
                operator: Operator::Mul,
                operands: &[part, part],
                literals: Literals::None,
                order: Order::ANY,
            })
        }))
    }

    fn remainder(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let (a, b) = (operation.operands[0], operation.operands[1]);
        // The corners are not the extremes here, but they do hold `MIN % -1`.
        let at_corners = self.by_sign(operation)?;
        if b.is_point() && (a.is_point() || self.has_one_quotient(a, b.low)) {
            return Ok(at_corners);
        }
        let zero = self.number_type.cast(Value::Int(0));
        let largest = match (b.low, b.high) {
            // A float's Euclidean remainder can round up to the divisor itself.
            (Value::Float(low), Value::Float(high)) => Value::Float(low.abs().max(high.abs())),
            (low, high) => Value::unsigned(magnitude(low).max(magnitude(high)) - 1),
        };
        let keeps_sign = operation.operator == Operator::Rem || a.low.sign().is_ge();
        Ok(match keeps_sign {
            true if a.low.sign().is_ge() => Interval::new(zero, least(a.high, largest)),
            true => {
                let smallest = self.of_two(Operator::Sub, zero, largest)?;
                Interval::new(greatest(a.low, smallest), greatest(zero, least(a.high, largest)))
            }
            false => Interval::new(zero, largest),
        })
    }

    /// Whether a remainder by this divisor never starts again while the dividend runs through `a`.
    fn has_one_quotient(&self, a: Interval, divisor: Value) -> bool {
        let quotient = |dividend: Value| self.of_two(Operator::Div, dividend, divisor);
        !self.number_type.is_float() && a.low.sign().is_ge() && quotient(a.low) == quotient(a.high)
    }

    fn integer_power(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let (base, exponent) = (operation.operands[0], operation.operands[1]);
        if exponent.low.sign().is_lt() {
            return Err(Fault::DivisionByZero);
        }
        // A negative base alternates in sign, so both parities count at each end.
        let inward = |end: Value, up: bool| neighbour(end, up, self.number_type).filter(|&next| exponent.holds(next));
        let ends = [Some(exponent.low), inward(exponent.low, true), inward(exponent.high, false), Some(exponent.high)];
        let ends = ends.into_iter().flatten().take(if exponent.is_point() { 1 } else { 4 });
        hull(ends.map(|end| self.by_sign(IntervalOperation { operands: &[base, Interval::point(end)], ..operation })))
    }

    /// `&`, `|` and `xor`, none of which sets a bit above those of its operands.
    fn bits(&self, operator: Operator, a: Interval, b: Interval) -> Interval {
        let width = |end: Value| if let Value::Int(negative @ ..0) = end { !negative as u128 } else { end.to() };
        let widest = [a.low, a.high, b.low, b.high].into_iter().map(width).fold(0, u128::max);
        let ones = u128::MAX.checked_shr(widest.leading_zeros()).unwrap_or(0);
        let (low, high) = match (operator, a.low.sign().is_ge(), b.low.sign().is_ge()) {
            (Operator::BitAnd, true, true) => (Value::Int(0), least(a.high, b.high)),
            (Operator::BitAnd, true, false) => (Value::Int(0), a.high),
            (Operator::BitAnd, false, true) => (Value::Int(0), b.high),
            (Operator::BitOr, true, true) => (greatest(a.low, b.low), Value::unsigned(ones)),
            (_, true, true) => (Value::Int(0), Value::unsigned(ones)),
            _ => (Value::Int(!(ones as i128)), Value::unsigned(ones)),
        };
        Interval::new(low, high)
    }

    /// A bit operator on floats, by the rule for `i64`.
    fn float_bits(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let as_integer = |operand: Interval| {
            let end = |end: Value| end.whole().map(Value::Int).filter(|&end| NumberType::I64.holds(end));
            let ends = end(operand.low).zip(end(operand.high)).filter(|_| operand.whole || operand.is_point());
            ends.map(|(low, high)| Interval::new(low, high)).ok_or(Fault::Domain)
        };
        let operands =
            [as_integer(operation.operands[0])?, as_integer(operation.operands[operation.operands.len() - 1])?];
        let on_integers = Rules { number_type: NumberType::I64, mode: Mode::Checked, work: self.work };
        let bits = on_integers
            .apply(IntervalOperation { operands: &operands[..operation.operands.len()], ..operation })
            .map_err(|_| Fault::Domain)?;
        Ok(Interval { whole: true, ..Interval::new(self.number_type.cast(bits.low), self.number_type.cast(bits.high)) })
    }
}

pub(crate) fn magnitude(value: Value) -> u128 {
    if let Value::Int(signed) = value { signed.unsigned_abs() } else { value.to() }
}

/// The hull of one or more parts, or the first fault among them.
fn hull(mut parts: impl Iterator<Item = Result<Interval, Fault>>) -> Result<Interval, Fault> {
    let first = parts.next().ok_or(Fault::Domain)??;
    parts.try_fold(first, |all, part| Ok(all.hull(part?)))
}

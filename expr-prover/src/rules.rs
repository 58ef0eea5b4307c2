//! Interval arithmetic: bounds on an operation's result, from bounds on its operands.
//!
//! Most operators are monotone in each operand, at least while its sign stays the same. Their extremes, and so their
//! failures, lie at the *corners*, where every operand is at one end of its interval. The rules run the runtime's own
//! arithmetic there. Rounding is monotone too, so the bounds of `+ - * /` and `sqrt` are exact even for floats.

use crate::interval::{Interval, Order, greatest, least, neighbour};
use crate::operators::{BitRule, Rule, Whole, row};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::{Literals, Mode, Operation};
use expr_runtime::error::Fault;
use expr_runtime::operator::Operator;
use std::cell::Cell;

/// The interval arithmetic of one type and one overflow mode.
pub(crate) struct Rules<'a> {
    pub(crate) number_type: NumberType,
    pub(crate) mode: Mode,
    /// The work done so far. Each operation on single values adds 1.
    pub(crate) work: &'a Cell<usize>,
}

/// An operator with intervals for operands.
#[derive(Clone, Copy)]
pub(crate) struct IntervalOperation<'a> {
    pub(crate) operator: Operator,
    pub(crate) operands: &'a [Interval],
    pub(crate) literals: Literals,
    /// How the first operand may compare with the second, as far as that is known from more than their bounds.
    pub(crate) order: Order,
}

impl<'a> IntervalOperation<'a> {
    /// An operation on operands of which nothing is known but their bounds.
    pub(crate) fn new(operator: Operator, operands: &'a [Interval]) -> Self {
        Self { operator, operands, literals: Literals::None, order: Order::ANY }
    }

    /// The first two operands. The only operand of a unary operator is given twice.
    pub(crate) fn pair(self) -> [Interval; 2] {
        [self.operands[0], self.operands[self.operands.len().min(2) - 1]]
    }
}

impl Rules<'_> {
    /// Returns bounds on an operation's result, or a fault that the operands' bounds cannot rule out.
    pub(crate) fn apply(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        match self.without_wrapping(operation) {
            Err(Fault::Overflow) if self.mode == Mode::Wrapping => Ok(Interval::of_type(self.number_type)),
            outcome => outcome,
        }
    }

    fn without_wrapping(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let [a, b] = operation.pair();
        if operation.operator.divides() && b.may_be_zero() {
            return Err(Fault::DivisionByZero);
        }
        let row = row(operation.operator);
        let is_float = self.number_type.is_float();
        let result = match row.rule {
            // These have no bounds as a function of their operands' bounds, so nothing is ruled out.
            Rule::Folded | Rule::ControlFlow => return Err(Fault::Domain),
            Rule::Comparison(true_in) => {
                let order = operation.order.and(Order::between(a, b));
                self.truth(order.and(true_in.opposite()).is_possible(), order.and(true_in).is_possible())
            }
            Rule::Not => self.truth(a.may_be_nonzero(), a.may_be_zero()),
            Rule::Difference => self.difference(operation)?,
            Rule::Product if operation.order == Order::EQUAL => self.square(a)?,
            // Taking each sign apart keeps zero out of the result.
            Rule::Product | Rule::MonotoneKeepingZero if a.excludes_zero || b.excludes_zero => {
                self.by_sign(operation)?
            }
            Rule::Product | Rule::MonotoneKeepingZero | Rule::Monotone => self.corners(operation)?,
            Rule::MonotoneBySign => self.by_sign(operation)?,
            Rule::Remainder => self.remainder(operation, true)?,
            Rule::EuclideanRemainder => self.remainder(operation, false)?,
            Rule::Power if is_float => self.float_power(operation)?,
            Rule::Power => self.integer_power(operation)?,
            Rule::Bits(_) if is_float => self.float_bits(operation)?,
            Rule::Bits(rule) => self.integer_bits(rule, operation)?,
            Rule::ExactFunction => self.exact_function(operation)?,
            Rule::Function(shape, image) => self.library_function(shape, image, operation)?,
        };
        let is_whole = match row.whole {
            Whole::Always => true,
            Whole::IfOperandsAre => operation.operands.iter().all(|operand: &Interval| operand.whole),
            Whole::Unknown => false,
        };
        Ok(result.whole_if(is_whole))
    }

    /// Bounds on a condition, which is 0 if it is false and 1 if it is true.
    pub(crate) fn truth(&self, may_be_false: bool, may_be_true: bool) -> Interval {
        let number = |is_true: bool| self.number_type.cast(Value::Int(is_true.into()));
        Interval::new(number(!may_be_false && may_be_true), number(may_be_true)).whole_if(true)
    }

    /// Runs one operation on single values. Wrapping is not monotone, so it is reported as an overflow.
    fn evaluate(&self, operator: Operator, operands: [Value; 3], literals: Literals) -> Result<Value, Fault> {
        self.work.set(self.work.get() + 1);
        let mode = if self.mode == Mode::Saturating { Mode::Saturating } else { Mode::Checked };
        self.number_type.apply(Operation { operator, operands, literals }, mode)
    }

    fn evaluate_binary(&self, operator: Operator, a: Value, b: Value) -> Result<Value, Fault> {
        self.evaluate(operator, [a, b, b], Literals::None)
    }

    /// The hull of the results at every combination of the operands' ends.
    pub(crate) fn corners(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let mut bounds: Option<(Value, Value)> = None;
        // Each bit of `corner` chooses one operand's end.
        'corner: for corner in 0..1 << operation.operands.len() {
            let mut values = [operation.operands[0].low; 3];
            for (position, operand) in operation.operands.iter().enumerate() {
                let is_high = corner >> position & 1 == 1;
                if is_high && operand.is_point() {
                    continue 'corner;
                }
                values[position] = if is_high { operand.high } else { operand.low };
            }
            let value = self.evaluate(operation.operator, values, operation.literals)?;
            let (low, high) = bounds.unwrap_or((value, value));
            bounds = Some((least(low, value), greatest(high, value)));
        }
        bounds.map(|(low, high)| Interval::new(low, high)).ok_or(Fault::Domain)
    }

    /// The hull of [`Self::corners`] over each combination of the signs of one or two operands.
    pub(crate) fn by_sign(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let seconds = match operation.operands {
            [_, second] => second.by_sign(self.number_type),
            _ => [Some(operation.operands[0]), None, None],
        };
        let mut hull: Option<Interval> = None;
        for first in operation.operands[0].by_sign(self.number_type) {
            for second in seconds {
                let (Some(first), Some(second)) = (first, second) else { continue };
                let operands = &[first, second][..operation.operands.len()];
                hull = Some(self.corners(IntervalOperation { operands, ..operation })?.hull_with(hull));
            }
        }
        hull.ok_or(Fault::Domain)
    }

    /// Bounds on `a - b`. A known order, as in `a > b ? a - b : 0`, rules out the corner on one side of zero.
    fn difference(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let [a, b] = operation.pair();
        let order = operation.order;
        let zero = self.number_type.cast(Value::Int(0));
        let subtract = |a: Value, b: Value| self.evaluate_binary(Operator::Sub, a, b);
        let low = if order.less || a.low > b.high { subtract(a.low, b.high)? } else { zero };
        let high = if order.greater || a.high < b.low { subtract(a.high, b.low)? } else { zero };
        let difference = Interval::new(low, high).whole_if(a.whole && b.whole);
        let may_saturate_to_zero = self.mode == Mode::Saturating && order.less;
        if order.equal || may_saturate_to_zero {
            return Ok(difference);
        }
        Ok(difference.without_zero(self.number_type).unwrap_or(difference))
    }

    /// Bounds on `a * a`, which is never negative.
    fn square(&self, a: Interval) -> Result<Interval, Fault> {
        let mut hull: Option<Interval> = None;
        for part in a.by_sign(self.number_type) {
            let Some(part) = part else { continue };
            hull = Some(self.corners(IntervalOperation::new(Operator::Mul, &[part, part]))?.hull_with(hull));
        }
        hull.ok_or(Fault::Domain)
    }

    /// Bounds on `a % b`, which has the sign of its dividend, or on `mod(a, b)`, which does not.
    fn remainder(&self, operation: IntervalOperation, has_dividends_sign: bool) -> Result<Interval, Fault> {
        let [a, b] = operation.pair();
        // The extremes need not be at the corners, but the only overflow, `MIN % -1`, is at one.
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
        Ok(if a.low.sign().is_ge() {
            Interval::new(zero, least(a.high, largest))
        } else if has_dividends_sign {
            let smallest = self.evaluate_binary(Operator::Sub, zero, largest)?;
            Interval::new(greatest(a.low, smallest), greatest(zero, least(a.high, largest)))
        } else {
            Interval::new(zero, largest)
        })
    }

    /// Whether every integer in `dividends` has the same quotient. The remainder is then monotone.
    fn has_one_quotient(&self, dividends: Interval, divisor: Value) -> bool {
        let quotient = |dividend: Value| self.evaluate_binary(Operator::Div, dividend, divisor);
        !self.number_type.is_float()
            && dividends.low.sign().is_ge()
            && quotient(dividends.low) == quotient(dividends.high)
    }

    fn integer_power(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let [base, exponent] = operation.pair();
        if exponent.low.sign().is_lt() {
            return Err(Fault::DivisionByZero);
        }
        let power = |exponent: Value| {
            self.by_sign(IntervalOperation { operands: &[base, Interval::point(exponent)], ..operation })
        };
        let mut hull = power(exponent.low)?;
        if !exponent.is_point() {
            // The powers of a negative base alternate in sign, so each end needs an odd and an even exponent.
            let second = neighbour(exponent.low, true, self.number_type).unwrap_or(exponent.high);
            let second_last = neighbour(exponent.high, false, self.number_type).unwrap_or(exponent.low);
            for other in [second, second_last, exponent.high] {
                hull = hull.hull(power(other)?);
            }
        }
        Ok(hull)
    }

    fn integer_bits(&self, rule: BitRule, operation: IntervalOperation) -> Result<Interval, Fault> {
        let [a, b] = operation.pair();
        if a.is_point() && b.is_point() {
            return self.corners(operation);
        }
        // `&`, `|` and `xor` set no bit above those of their operands, apart from copies of a sign bit.
        let bits = |end: Value| if let Value::Int(negative @ ..0) = end { !negative as u128 } else { end.to() };
        let used = bits(a.low) | bits(a.high) | bits(b.low) | bits(b.high);
        let ones = u128::MAX.checked_shr(used.leading_zeros()).unwrap_or(0);
        let (low, high) = match (rule, a.low.sign().is_ge(), b.low.sign().is_ge()) {
            (BitRule::Monotone, ..) => return self.corners(operation),
            (BitRule::And, true, true) => (Value::Int(0), least(a.high, b.high)),
            (BitRule::And, true, false) => (Value::Int(0), a.high),
            (BitRule::And, false, true) => (Value::Int(0), b.high),
            (BitRule::Or, true, true) => (greatest(a.low, b.low), Value::unsigned(ones)),
            (BitRule::Xor, true, true) => (Value::Int(0), Value::unsigned(ones)),
            (BitRule::And | BitRule::Or | BitRule::Xor, ..) => (Value::Int(!(ones as i128)), Value::unsigned(ones)),
        };
        Ok(Interval::new(low, high))
    }

    /// A bit operator takes whole floats as `i64`, so it has the rule for that type.
    fn float_bits(&self, operation: IntervalOperation) -> Result<Interval, Fault> {
        let as_integers = |operand: Interval| {
            let end = |end: Value| end.whole().map(Value::Int).filter(|&end: &Value| NumberType::I64.holds(end));
            match (end(operand.low), end(operand.high)) {
                (Some(low), Some(high)) if operand.whole || operand.is_point() => Ok(Interval::new(low, high)),
                _ => Err(Fault::Domain),
            }
        };
        let [a, b] = operation.pair();
        let operands = &[as_integers(a)?, as_integers(b)?][..operation.operands.len()];
        let on_integers = Rules { number_type: NumberType::I64, mode: Mode::Checked, work: self.work };
        let bits = on_integers.apply(IntervalOperation { operands, ..operation }).or(Err(Fault::Domain))?;
        Ok(Interval::new(self.number_type.cast(bits.low), self.number_type.cast(bits.high)))
    }
}

/// The absolute value of an integer.
pub(crate) fn magnitude(value: Value) -> u128 {
    if let Value::Int(signed) = value { signed.unsigned_abs() } else { value.to() }
}

//! Intervals of finite values of one number type, and the orders in which two values can stand.

use expr_compiler::proof::Range;
use expr_compiler::value::{NumberType, Value};
use std::ops::Deref;

/// The values from `low` to `high`, both included. An interval of floats that holds zero holds both `0.0` and `-0.0`.
///
/// If an interval holds only whole numbers, its ends are whole too. Proofs depend on that: the ends are tried as inputs,
/// and splitting an interval counts from them. So its fields can be read, through `Deref`, but only this module can set
/// them, and `whole_numbers` is the only way to make a range of floats whole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval(Fields);

/// The fields of an [`Interval`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fields {
    /// The least value.
    pub low: Value,
    /// The greatest value.
    pub high: Value,
    /// Whether it holds only whole numbers.
    pub whole: bool,
    /// Whether zero is left out, although it lies between the ends.
    pub(crate) excludes_zero: bool,
}

impl Deref for Interval {
    type Target = Fields;

    #[inline(always)]
    fn deref(&self) -> &Fields {
        &self.0
    }
}

/// One end of an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Low,
    High,
}

pub(crate) fn least(a: Value, b: Value) -> Value {
    if b < a { b } else { a }
}

pub(crate) fn greatest(a: Value, b: Value) -> Value {
    if b > a { b } else { a }
}

impl Interval {
    /// Every value of the ends' type from `low` to `high`.
    pub(crate) fn new(low: Value, high: Value) -> Self {
        Self(Fields { low, high, whole: !matches!(low, Value::Float(_)), excludes_zero: false })
    }

    pub(crate) fn point(value: Value) -> Self {
        let whole = !matches!(value, Value::Float(real) if real % 1.0 != 0.0);
        Self(Fields { low: value, high: value, whole, excludes_zero: false })
    }

    pub(crate) fn real(low: f64, high: f64) -> Self {
        Self::new(Value::Float(low), Value::Float(high))
    }

    pub(crate) fn of_type(number_type: NumberType) -> Self {
        let (low, high) = number_type.limits();
        Self::new(low, high)
    }

    /// The values of `number_type` that are within the limits of another type.
    pub(crate) fn within_limits_of(other: NumberType, number_type: NumberType) -> Self {
        Self::of_type(other).limits_in(number_type)
    }

    /// The values of `number_type` that are within this interval, which must be all the values of another type.
    pub(crate) fn limits_in(self, number_type: NumberType) -> Self {
        let [low, high] = if number_type.is_float() {
            // The greatest value of an integer type is odd. An even float has been rounded up, out of the type.
            let high = number_type.cast(self.high);
            let is_beyond = self.whole && high.to::<f64>() % 2.0 == 0.0;
            [number_type.cast(self.low), neighbour(high, false, number_type).filter(|_| is_beyond).unwrap_or(high)]
        } else {
            self.integers()
        };
        let own = Self::of_type(number_type);
        Self::new(greatest(own.low, low), least(own.high, high))
    }

    /// The least and the greatest of its integers that some primitive type holds. If there are none, the first is
    /// the greater.
    pub(crate) fn integers(self) -> [Value; 2] {
        self.to_range().integers()
    }

    pub(crate) fn to_range(self) -> Range {
        Range { low: self.low, high: self.high, whole: self.whole }
    }

    pub(crate) fn is_point(self) -> bool {
        self.low == self.high
    }

    /// Whether a value lies within its bounds. This does not check that the value is whole.
    pub fn holds(self, value: Value) -> bool {
        self.low <= value && value <= self.high && !(self.excludes_zero && value.is_zero())
    }

    /// Whether it holds every value of another.
    pub(crate) fn contains(self, other: Self) -> bool {
        let is_whole = other.whole || (other.is_point() && Self::point(other.low).whole);
        self.holds(other.low) && self.holds(other.high) && (is_whole || !self.whole)
    }

    pub(crate) fn may_be_zero(self) -> bool {
        self.low.sign().is_le() && self.high.sign().is_ge() && !self.excludes_zero
    }

    pub(crate) fn may_be_nonzero(self) -> bool {
        !(self.low.is_zero() && self.high.is_zero())
    }

    /// The smallest interval that holds both intervals.
    pub(crate) fn hull(self, other: Self) -> Self {
        let (low, high) = (least(self.low, other.low), greatest(self.high, other.high));
        let excludes_zero = low.sign().is_lt() && high.sign().is_gt() && !self.may_be_zero() && !other.may_be_zero();
        Self(Fields { low, high, whole: self.whole && other.whole, excludes_zero })
    }

    /// The hull with another interval, if there is one.
    pub(crate) fn hull_with(self, other: Option<Self>) -> Self {
        other.map_or(self, |other: Self| other.hull(self))
    }

    /// Its whole numbers, or `None` if it has none.
    pub(crate) fn whole_numbers(self) -> Option<Self> {
        let (Value::Float(low), Value::Float(high)) = (self.low, self.high) else { return Some(self) };
        // An end that rounds to zero moves on to the next whole number if zero is left out.
        let end = |rounded: f64, next: f64| match rounded == 0.0 {
            true if self.excludes_zero => next,
            // No integer converts to `-0.0`.
            true => 0.0,
            false => rounded,
        };
        let (low, high) = (end(low.ceil(), 1.0), end(high.floor(), -1.0));
        let excludes_zero = self.excludes_zero && low < 0.0 && high > 0.0;
        (low <= high).then_some(Self(Fields {
            low: Value::Float(low),
            high: Value::Float(high),
            whole: true,
            excludes_zero,
        }))
    }

    /// These bounds for a value that is known to be whole if `is_whole` is true.
    pub(crate) fn whole_if(self, is_whole: bool) -> Self {
        if is_whole && !self.whole { self.whole_numbers().unwrap_or(self) } else { self }
    }

    /// The values that are in both intervals, or `None` if there are none.
    pub(crate) fn intersection(self, other: Self, number_type: NumberType) -> Option<Self> {
        let both = Self::new(greatest(self.low, other.low), least(self.high, other.high));
        if both.low > both.high {
            return None;
        }
        let both = if self.whole || other.whole { both.whole_numbers()? } else { both };
        if self.excludes_zero || other.excludes_zero { both.without_zero(number_type) } else { Some(both) }
    }

    /// Its values other than zero, or `None` if there are none.
    pub(crate) fn without_zero(self, number_type: NumberType) -> Option<Self> {
        let [negative, _, positive] = self.by_sign(number_type);
        positive.map(|positive: Self| positive.hull_with(negative)).or(negative)
    }

    /// Splits it into its negative values, zero and its positive values. A part that is empty is `None`.
    pub(crate) fn by_sign(self, number_type: NumberType) -> [Option<Self>; 3] {
        let zero = number_type.cast(Value::Int(0));
        let beside_zero = |side: i128| match self.whole {
            true => number_type.cast(Value::Int(side)),
            false => neighbour(zero, side > 0, number_type).unwrap_or(zero),
        };
        let part = |low: Value, high: Value| Self(Fields { low, high, whole: self.whole, excludes_zero: false });
        [
            self.low.sign().is_lt().then(|| part(self.low, least(self.high, beside_zero(-1)))),
            self.may_be_zero().then(|| part(zero, zero)),
            self.high.sign().is_gt().then(|| part(greatest(self.low, beside_zero(1)), self.high)),
        ]
    }

    /// Its value that is nearest to zero.
    pub(crate) fn nearest_to_zero(self, number_type: NumberType) -> Value {
        greatest(self.low, least(self.high, number_type.cast(Value::Int(0))))
    }

    /// A value about halfway from `low` to `high`, which is less than `high` unless the interval is a point. With
    /// `by_rank`, as many floats lie on one side of it as on the other, so that few splits reach the tiny ones.
    pub(crate) fn middle(self, by_rank: bool, number_type: NumberType) -> Value {
        let middle = match (self.low, self.high) {
            (Value::Float(low), Value::Float(high)) => {
                let middle = if low < 0.0 && high > 0.0 {
                    0.0
                } else if by_rank {
                    f64::from_bits(u64::midpoint(low.abs().to_bits(), high.abs().to_bits())).copysign(low + high)
                } else {
                    f64::midpoint(low, high)
                };
                number_type.cast(Value::Float(if self.whole { middle - middle % 1.0 } else { middle }))
            }
            (Value::Int(low), Value::Int(high)) => Value::Int((low & high) + ((low ^ high) >> 1)),
            (low, high) => Value::unsigned(u128::midpoint(low.to(), high.to())),
        };
        if self.low <= middle && middle < self.high { middle } else { self.low }
    }

    /// Splits an interval that is not a point into two that do not overlap, and that together hold all of its values.
    pub(crate) fn split(self, by_rank: bool, number_type: NumberType) -> [Self; 2] {
        let middle = self.middle(by_rank, number_type);
        let next = neighbour(middle, true, number_type).unwrap_or(self.high);
        [Self::new(self.low, middle).whole_if(self.whole), Self::new(next, self.high).whole_if(self.whole)]
    }
}

/// The next value of the type above or below this one, or `None` at the type's finite limit.
pub(crate) fn neighbour(value: Value, up: bool, number_type: NumberType) -> Option<Value> {
    let next = match (value, up) {
        (Value::Float(real), true) if number_type == NumberType::F32 => Value::of((real as f32).next_up()),
        (Value::Float(real), false) if number_type == NumberType::F32 => Value::of((real as f32).next_down()),
        (Value::Float(real), true) => Value::Float(real.next_up()),
        (Value::Float(real), false) => Value::Float(real.next_down()),
        (Value::Int(whole), false) => Value::Int(whole.checked_sub(1)?),
        (Value::Int(whole @ ..0), true) => Value::Int(whole + 1),
        (_, true) => Value::unsigned(value.to::<u128>().checked_add(1)?),
        (Value::Big(whole), false) => Value::unsigned(whole - 1),
    };
    number_type.holds(next).then_some(next)
}

/// Which of `<`, `==` and `>` may hold between two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Order {
    pub(crate) less: bool,
    pub(crate) equal: bool,
    pub(crate) greater: bool,
}

impl Order {
    pub(crate) const ANY: Self = Self { less: true, equal: true, greater: true };
    pub(crate) const LESS: Self = Self { less: true, equal: false, greater: false };
    pub(crate) const GREATER: Self = Self { less: false, equal: false, greater: true };
    pub(crate) const EQUAL: Self = Self { less: false, equal: true, greater: false };

    /// The orders that a value of `a` and a value of `b` can be in.
    pub(crate) fn between(a: Interval, b: Interval) -> Self {
        let only_at_zero = |point: Interval, other: Interval| !point.may_be_nonzero() && other.excludes_zero;
        let equal = a.low <= b.high && b.low <= a.high && !only_at_zero(a, b) && !only_at_zero(b, a);
        Self { less: a.low < b.high, equal, greater: a.high > b.low }
    }

    /// The orders that the two values can be in once they are swapped.
    pub(crate) fn reversed(self) -> Self {
        Self { less: self.greater, greater: self.less, ..self }
    }

    /// The orders that this one rules out. No value is NaN, so they are those for which a comparison is false.
    pub(crate) const fn opposite(self) -> Self {
        Self { less: !self.less, equal: !self.equal, greater: !self.greater }
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Self { less: self.less && other.less, equal: self.equal && other.equal, greater: self.greater && other.greater }
    }

    pub(crate) fn is_possible(self) -> bool {
        self.less || self.equal || self.greater
    }
}

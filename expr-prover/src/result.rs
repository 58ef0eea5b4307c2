//! What a formula's result must satisfy: it must fit the type after `->`, and then meet the facts on `return`.
//!
//! Those facts speak of the value that is returned. So a result is first converted as the generated code converts it,
//! which may round, saturate or wrap, and only then compared with their range.

use crate::interval::{Interval, greatest, least};
use expr_compiler::check::{Narrowing, Typed};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;

/// The conversion of a result, and the values that it may then have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Requirement {
    /// The type that the formula is computed in.
    from: NumberType,
    /// The conversion to the type that is returned. Without `->`, it is to the same type.
    pub(crate) conversion: Narrowing,
    /// The values that may be returned, in the type that is returned.
    pub(crate) allowed: Interval,
}

impl Requirement {
    /// The requirement on a formula whose `return` facts allow `stated`, or `None` if any result will do.
    pub(crate) fn new(typed: &Typed, stated: Option<Interval>) -> Option<Self> {
        let conversion = typed.narrowing.unwrap_or(Narrowing { to: typed.number_type, mode: Mode::Plain });
        let must_fit = typed.narrowing.is_some_and(Narrowing::is_strict);
        let allowed = stated.or(must_fit.then(|| Interval::of_type(conversion.to)))?;
        Some(Self { from: typed.number_type, conversion, allowed })
    }

    /// The value that is returned for a result, or `None` if it does not fit or is no longer finite.
    pub(crate) fn convert(&self, result: Value) -> Option<Value> {
        let Narrowing { to, mode } = self.conversion;
        let cast = match (result, to) {
            // `NumberType::cast` takes such a value through `f64`, which rounds it twice.
            (Value::Big(big), NumberType::F32) => Value::of(big as f32),
            _ => to.cast(result),
        };
        if to.is_float() {
            return to.holds(cast).then_some(cast);
        }
        let fitting = Interval::within_limits_of(to, self.from);
        if self.conversion.is_strict() {
            fitting.holds(result).then_some(cast)
        } else if mode == Mode::Saturating && !self.from.is_float() {
            Some(greatest(fitting.low, least(result, fitting.high)))
        } else {
            // `as` keeps the low bits of an integer, and saturates a float.
            Some(cast)
        }
    }

    /// Whether every result within these bounds meets the requirement. For a single value, the answer is exact.
    pub(crate) fn is_met_by(&self, results: Interval) -> bool {
        let (Some(low), Some(high)) = (self.convert(results.low), self.convert(results.high)) else { return false };
        // Every conversion is monotone, except where an integer wraps around between the two ends.
        let width = |low: Value, high: Value| high.to::<u128>().wrapping_sub(low.to());
        let may_wrap =
            self.conversion.mode == Mode::Wrapping && !self.from.is_float() && !self.conversion.to.is_float();
        if may_wrap && (low > high || width(low, high) != width(results.low, results.high)) {
            return self.allowed.contains(Interval::of_type(self.conversion.to));
        }
        // A whole number stays whole when it is rounded to a float.
        self.allowed.contains(Interval::new(low, high).whole_if(results.whole))
    }

    /// About which results meet the requirement, in the formula's own type. This only tells `refine` which bounds are
    /// worth proving, so it need not be exact.
    pub(crate) fn goal(&self) -> Option<Interval> {
        let [low, high] = match self.from.is_float() {
            true => [self.from.cast(self.allowed.low), self.from.cast(self.allowed.high)],
            false => self.allowed.integers(),
        };
        let own = Interval::of_type(self.from);
        let fitting = Interval::within_limits_of(self.conversion.to, self.from);
        let goal = Interval::new(low, high).intersection(fitting, self.from)?;
        // Where saturation allows the furthest result on one side, it allows all of them.
        let saturates = |end: Value| self.conversion.mode == Mode::Saturating && self.is_met_by(Interval::point(end));
        let low = if saturates(own.low) { own.low } else { goal.low };
        let high = if saturates(own.high) { own.high } else { goal.high };
        Some(Interval::new(low, high))
    }
}

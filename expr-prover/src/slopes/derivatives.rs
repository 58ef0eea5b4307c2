//! The differentiable operators over the real numbers: each one's value, its slope along each operand, and how far it
//! may round. Nothing is assumed of an operator that is not named here: it becomes a leaf, with only its bounds.

use super::reals::Reals;
use crate::interval::Interval;
use crate::rules::{IntervalOperation, Rules};
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;
use std::cell::Cell;
use std::f64::consts::{LN_2, LN_10};

/// An operation that is differentiable, or that is continuous and has a slope on each side of a kink, as `abs` does.
#[derive(Clone, Copy)]
pub(super) struct Smooth {
    pub(super) operator: Operator,
    /// Whether both operands are the same value.
    pub(super) is_square: bool,
    /// The exponent, if it is a power that is multiplied out.
    pub(super) whole_exponent: Option<u32>,
}

/// Bounds on a function's exact values, by the interval rules for `f64`, which allow for more than its rounding.
fn function(operator: Operator, operands: &[Reals], work: &Cell<usize>) -> Option<Reals> {
    let interval = |reals: Reals| Interval::real(reals.low, reals.high);
    let intervals = [interval(operands[0]), interval(operands[operands.len() - 1])];
    let rules = Rules { number_type: NumberType::F64, mode: Mode::Plain, work };
    let found = rules.apply(IntervalOperation::new(operator, &intervals[..operands.len()])).ok()?;
    Some(Reals::outwards(found.low.to(), found.high.to()))
}

/// Bounds on the exact values of a whole power.
fn power(base: Reals, exponent: u32) -> Reals {
    let of_end = |end: f64| (0..exponent).fold(Reals::ONE, |power, _| power * Reals::point(end));
    let base = if exponent.is_multiple_of(2) { base.abs() } else { base };
    Reals::new(of_end(base.low).low, of_end(base.high).high)
}

impl Smooth {
    /// Bounds on its exact values.
    pub(super) fn value(self, a: Reals, b: Reals, work: &Cell<usize>) -> Option<Reals> {
        use Operator::{Abs, Add, Div, Max, Min, Mul, Neg, Sub};
        Some(match (self.operator, self.whole_exponent) {
            (_, Some(exponent)) => power(a, exponent),
            (Add, _) => a + b,
            (Sub, _) => a - b,
            (Mul, _) if self.is_square => a.squared(),
            (Mul, _) => a * b,
            (Div, _) => a * b.reciprocal()?,
            (Neg, _) => -a,
            (Abs, _) => a.abs(),
            (Min, _) => Reals::new(a.low.min(b.low), a.high.min(b.high)),
            (Max, _) => Reals::new(a.low.max(b.low), a.high.max(b.high)),
            (other, _) => function(other, &[a, b][..other.arity()], work)?,
        })
    }

    /// Bounds on its slope along each operand, wherever the operands and its result are in these intervals.
    pub(super) fn slopes(self, a: Reals, b: Reals, result: Reals, work: &Cell<usize>) -> Option<[Reals; 2]> {
        use Operator::*;
        let of = |operator: Operator, operand: Reals| function(operator, &[operand], work);
        let zero = Reals::ZERO;
        let first = match (self.operator, self.whole_exponent) {
            (_, Some(exponent)) => Reals::point(exponent.into()) * power(a, exponent - 1),
            (Add, _) => return Some([Reals::ONE, Reals::ONE]),
            (Sub, _) => return Some([Reals::ONE, -Reals::ONE]),
            (Mul, _) => return Some([b, a]),
            (Div, _) => return Some([b.reciprocal()?, -result * b.reciprocal()?]),
            (Min | Max, _) if a.high >= b.low && b.high >= a.low => return Some([Reals::new(0.0, 1.0); 2]),
            (Min | Max, _) => {
                return Some(if (a.high < b.low) == (self.operator == Min) {
                    [Reals::ONE, zero]
                } else {
                    [zero, Reals::ONE]
                });
            }
            (Hypot, _) => return Some([a * result.reciprocal()?, b * result.reciprocal()?]),
            (Power | Pow, _) => return Some([b * result * a.reciprocal()?, result * of(Ln, a)?]),
            (Neg, _) => -Reals::ONE,
            (Abs, _) => {
                Reals::new(if a.low >= 0.0 { 1.0 } else { -1.0 }, if a.high > 0.0 || a.low >= 0.0 { 1.0 } else { -1.0 })
            }
            (Sqrt, _) => (result + result).reciprocal()?,
            (Cbrt, _) => (Reals::point(3.0) * result.squared()).reciprocal()?,
            (Exp, _) => result,
            (Ln, _) => a.reciprocal()?,
            (Log2, _) => (a * Reals::new(LN_2.next_down(), LN_2.next_up())).reciprocal()?,
            (Log10, _) => (a * Reals::new(LN_10.next_down(), LN_10.next_up())).reciprocal()?,
            // Over about half a turn or more, a wave's bounds say more than its slope does.
            (Sin | Cos, _) if a.high - a.low > 3.0 => return None,
            (Sin, _) => of(Cos, a)?,
            (Cos, _) => -of(Sin, a)?,
            (Tan, _) => of(Cos, a)?.squared().reciprocal()?,
            (Asin, _) => of(Sqrt, Reals::ONE - a.squared())?.reciprocal()?,
            (Acos, _) => -of(Sqrt, Reals::ONE - a.squared())?.reciprocal()?,
            (Atan, _) => (Reals::ONE + a.squared()).reciprocal()?,
            (Sinh, _) => of(Cosh, a)?,
            (Cosh, _) => of(Sinh, a)?,
            (Tanh, _) => Reals::ONE - result.squared(),
            _ => return None,
        };
        Some([first, zero])
    }

    /// How far its computed value may be from the exact one, given bounds on its first operand and its exact result.
    pub(super) fn rounding(self, a: Reals, result: Reals, number_type: NumberType) -> Option<f64> {
        use Operator::*;
        let (ulp, least) = match number_type {
            NumberType::F32 => (f32::EPSILON.into(), f32::MIN_POSITIVE.into()),
            _ => (f64::EPSILON, f64::MIN_POSITIVE),
        };
        let ulps = match (self.operator, self.whole_exponent) {
            // In any order of multiplications, a whole power gathers fewer roundings than it has factors.
            (_, Some(exponent)) => f64::from(exponent),
            (Neg | Abs | Min | Max, _) => return Some(0.0),
            (Add | Sub | Mul | Div | Sqrt, _) => 1.0,
            // `x^(1/3)` is computed as a cube root, which differs from the power with the rounded exponent.
            (Power | Pow, _) => 10.0 + a.low.recip().max(a.high).min(1000.0),
            (Hypot | Cbrt | Exp | Ln | Log2 | Log10, _) => 10.0,
            (Sin | Cos | Tan | Asin | Acos | Atan | Sinh | Cosh | Tanh, _) => 10.0,
            _ => return None,
        };
        Some(ulps * ulp * result.size() + least)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use expr_compiler::value::Value;
    use expr_runtime::arithmetic::Operation;

    #[test]
    fn every_slope_holds_the_difference_quotient() {
        let (work, mut checked) = (Cell::new(0), 0);
        let smooth = Operator::ALL.iter().filter(|operator| {
            matches!(operator.arity(), 1 | 2) && operator.rounded().is_none() && **operator != Operator::RoundTo
        });
        let smooth =
            smooth.map(|&operator| (operator, None)).chain([1, 2, 5].map(|exponent| (Operator::Power, Some(exponent))));
        for (operator, whole_exponent) in smooth {
            let smooth = Smooth { operator, is_square: false, whole_exponent };
            for [a, b] in [[0.3, 1.7], [-0.6, 0.4], [2.2, -1.3], [-0.0004, -0.0002], [-0.0002, -0.0004]] {
                let (b, width) = (whole_exponent.map_or(b, f64::from), 0.001);
                let at = |a: f64, b: f64| {
                    NumberType::F64
                        .apply(Operation::new(operator, [a, b, b].map(Value::Float)), Mode::Plain)
                        .unwrap()
                        .to::<f64>()
                };
                let (first, second) = (Reals::new(a, a + width), Reals::new(b, b + width));
                let Some(result) = smooth.value(first, second, &work) else { continue };
                let Some(slopes) = smooth.slopes(first, second, result, &work) else { continue };
                let moved = [at(a + width, b), at(a, b + width)];
                for (slope, moved) in
                    slopes.into_iter().zip(moved).take(if whole_exponent.is_some() { 1 } else { operator.arity() })
                {
                    let quotient = (moved - at(a, b)) / width;
                    assert!(
                        slope.low - 1e-7 <= quotient && quotient <= slope.high + 1e-7,
                        "{operator} at {a}, {b}: {quotient} is not in {slope:?}"
                    );
                    checked += 1;
                }
                assert!((result.low..=result.high).contains(&at(a, b)), "{operator} at {a}, {b}");
            }
        }
        assert!(checked > 150, "{checked}");
    }
}

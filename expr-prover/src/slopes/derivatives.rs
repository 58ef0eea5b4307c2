//! Each smooth operator over the reals: its value, its slope along each operand, and how far it may round.

use super::reals::Reals;
use crate::interval::{Interval, Order};
use crate::rules::{IntervalOperation, Rules};
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::{Literals, Mode};
use expr_runtime::operator::Operator;
use std::cell::Cell;
use std::f64::consts::{LN_2, LN_10};

const ONE: Reals = Reals::point(1.0);

/// A step that has a slope, or that has a corner with a slope on each side.
#[derive(Clone, Copy)]
pub(super) struct Smooth {
    pub(super) operator: Operator,
    /// Whether its operands are one value.
    pub(super) is_square: bool,
    /// A literal exponent that is multiplied out.
    pub(super) whole_exponent: Option<u32>,
}

/// A function, by the interval rules for `f64`. They allow for more than its rounding.
fn function(operator: Operator, operands: &[Reals], work: &Cell<usize>) -> Option<Reals> {
    let intervals = [operands[0], operands[operands.len() - 1]].map(|reals| Interval::real(reals.0, reals.1));
    let operation = IntervalOperation {
        operator,
        operands: &intervals[..operands.len()],
        literals: Literals::None,
        order: Order::ANY,
    };
    let found = Rules { number_type: NumberType::F64, mode: Mode::Plain, work }.apply(operation).ok()?;
    Some(Reals(found.low.to::<f64>().next_down(), found.high.to::<f64>().next_up()))
}

fn power(base: Reals, exponent: u32) -> Reals {
    let of_end = |end: f64| (0..exponent).fold(ONE, |power, _| power * Reals::point(end));
    let base = if exponent.is_multiple_of(2) { base.abs() } else { base };
    Reals(of_end(base.0).0, of_end(base.1).1)
}

impl Smooth {
    /// Its true values.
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
            (Min, _) => Reals(a.0.min(b.0), a.1.min(b.1)),
            (Max, _) => Reals(a.0.max(b.0), a.1.max(b.1)),
            (other, _) => function(other, &[a, b][..other.arity()], work)?,
        })
    }

    /// Its slopes, wherever its operands and its `own` value are in these intervals.
    pub(super) fn slopes(self, a: Reals, b: Reals, own: Reals, work: &Cell<usize>) -> Option<[Reals; 2]> {
        use Operator::*;
        let of = |operator: Operator, operand: Reals| function(operator, &[operand], work);
        let (zero, either) = (Reals::point(0.0), Reals(0.0, 1.0));
        let first = match (self.operator, self.whole_exponent) {
            (_, Some(exponent)) => Reals::point(exponent.into()) * power(a, exponent - 1),
            (Add, _) => return Some([ONE, ONE]),
            (Sub, _) => return Some([ONE, -ONE]),
            (Mul, _) => return Some([b, a]),
            (Div, _) => return Some([b.reciprocal()?, -own * b.reciprocal()?]),
            (Min | Max, _) if a.1 >= b.0 && b.1 >= a.0 => return Some([either, either]),
            (Min | Max, _) => {
                return Some(if (a.1 < b.0) == (self.operator == Min) { [ONE, zero] } else { [zero, ONE] });
            }
            (Hypot, _) => return Some([a * own.reciprocal()?, b * own.reciprocal()?]),
            (Power | Pow, _) => return Some([b * own * a.reciprocal()?, own * of(Ln, a)?]),
            (Neg, _) => -ONE,
            (Abs, _) => Reals(if a.0 >= 0.0 { 1.0 } else { -1.0 }, if a.1 > 0.0 || a.0 >= 0.0 { 1.0 } else { -1.0 }),
            (Sqrt, _) => (own + own).reciprocal()?,
            (Cbrt, _) => (Reals::point(3.0) * own.squared()).reciprocal()?,
            (Exp, _) => own,
            (Ln, _) => a.reciprocal()?,
            (Log2, _) => (a * Reals(LN_2.next_down(), LN_2.next_up())).reciprocal()?,
            (Log10, _) => (a * Reals(LN_10.next_down(), LN_10.next_up())).reciprocal()?,
            // Over half a turn or more, its bounds say more than its slope does.
            (Sin | Cos, _) if a.1 - a.0 > 3.0 => return None,
            (Sin, _) => of(Cos, a)?,
            (Cos, _) => -of(Sin, a)?,
            (Tan, _) => of(Cos, a)?.squared().reciprocal()?,
            (Asin, _) => of(Sqrt, ONE - a.squared())?.reciprocal()?,
            (Acos, _) => -of(Sqrt, ONE - a.squared())?.reciprocal()?,
            (Atan, _) => (ONE + a.squared()).reciprocal()?,
            (Sinh, _) => of(Cosh, a)?,
            (Cosh, _) => of(Sinh, a)?,
            (Tanh, _) => ONE - own.squared(),
            _ => return None,
        };
        Some([first, zero])
    }

    /// How far its computed value may be from the true one, for these operands and this true value.
    pub(super) fn rounding(self, a: Reals, own: Reals, number_type: NumberType) -> Option<f64> {
        use Operator::*;
        let (ulp, least) = match number_type {
            NumberType::F32 => (f32::EPSILON.into(), f32::MIN_POSITIVE.into()),
            _ => (f64::EPSILON, f64::MIN_POSITIVE),
        };
        let ulps = match (self.operator, self.whole_exponent) {
            (_, Some(exponent)) => f64::from(exponent),
            (Neg | Abs | Min | Max, _) => return Some(0.0),
            (Add | Sub | Mul | Div | Sqrt, _) => 1.0,
            // A literal third is a cube root, which the exponent's own rounding sets apart from a power.
            (Power | Pow, _) => 10.0 + a.0.recip().max(a.1).min(1000.0),
            (Hypot | Cbrt | Exp | Ln | Log2 | Log10, _) => 10.0,
            (Sin | Cos | Tan | Asin | Acos | Atan | Sinh | Cosh | Tanh, _) => 10.0,
            _ => return None,
        };
        Some(ulps * ulp * own.size() + least)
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
                let (first, second) = (Reals(a, a + width), Reals(b, b + width));
                let Some(own) = smooth.value(first, second, &work) else { continue };
                let Some(slopes) = smooth.slopes(first, second, own, &work) else { continue };
                let moved = [at(a + width, b), at(a, b + width)];
                for (slope, moved) in
                    slopes.into_iter().zip(moved).take(if whole_exponent.is_some() { 1 } else { operator.arity() })
                {
                    let quotient = (moved - at(a, b)) / width;
                    assert!(
                        slope.0 - 1e-7 <= quotient && quotient <= slope.1 + 1e-7,
                        "{operator} at {a}, {b}: {quotient} is not in {slope:?}"
                    );
                    checked += 1;
                }
                assert!((own.0..=own.1).contains(&at(a, b)), "{operator} at {a}, {b}");
            }
        }
        assert!(checked > 150, "{checked}");
    }
}

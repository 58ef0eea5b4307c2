//! Tight bounds on floats, by the mean-value form.
//!
//! # The method
//!
//! A node is treated as a function of *leaves*. Those are the variables, and the nodes that have no derivative, such as
//! `floor` or a choice. One backward sweep, as in reverse-mode automatic differentiation, gives an interval for the
//! function's slope along each leaf. Where a slope keeps its sign, the extreme lies at one end of that leaf. The leaf is
//! fixed there, and the slopes are found again. Over the leaves that are left, the function is at most its value at a
//! centre, plus each slope times the distance from that centre. This overestimates by the square of a range's width,
//! where interval arithmetic overestimates by the width.
//!
//! # Why it is sound
//!
//! 1. Each operation gets an interval that holds both its exact and its computed values. That is its interval over the
//!    real numbers, rounded outwards, and widened by the most that the operation may round.
//! 2. By the mean-value theorem, the computed result differs from the exact one by at most the sum, over the
//!    operations, of each one's rounding times the slope along it. That sum is added to both bounds.
//! 3. The leaves are taken to vary independently, and conditions are ignored. Both can only widen the bounds.
//! 4. An operation whose slope is unbounded somewhere is a leaf, with the bounds that interval arithmetic gave it.

mod derivatives;
mod reals;

use crate::interval::{Interval, Side};
use crate::problem::Problem;
use derivatives::Smooth;
use expr_compiler::value::Value;
use expr_runtime::arithmetic::Literals;
use expr_runtime::token::Token;
use reals::Reals;

/// The most nodes that a function is made of. An operation whose operands are beyond those is a leaf.
const MOST_NODES: usize = 512;

/// The most times that the slopes are found for one bound.
const MOST_SWEEPS: usize = 24;

/// The largest whole exponent of a power that is not a leaf.
const MOST_FACTORS: i128 = 32;

/// One value of a function.
#[derive(Clone, Copy)]
enum Term {
    /// A value that is taken to vary freely, with the number of the variable if it is one.
    Leaf(Option<usize>),
    /// An operation, with the positions of its operands among the terms.
    Operation(Smooth, [usize; 2]),
}

/// A node as a function of its leaves.
pub(crate) struct Function<'a> {
    problem: &'a Problem,
    /// One term for each value number, with operands before their users. The last one is the result.
    terms: Vec<Term>,
    /// An interval for each term, which holds both its exact and its computed values.
    values: Vec<Reals>,
    /// How far the computed result may be from the exact one.
    rounding: Reals,
}

/// A bound on a function.
pub(crate) struct Bound {
    pub(crate) value: f64,
    /// The variable whose range loosens the bound most.
    pub(crate) loosest: Option<usize>,
}

impl<'a> Function<'a> {
    /// Makes the function whose result is the node `last`. `known` gives the bounds of a node that has run.
    pub(crate) fn new(problem: &'a Problem, last: usize, known: &dyn Fn(usize) -> Option<Interval>) -> Option<Self> {
        let has_no_branches =
            |node: usize| !matches!(problem.tokens[node], Token::Operator(operator) if operator.is_lazy());
        let mut nodes = problem.dependencies(&[last], MOST_NODES, &has_no_branches);
        problem.add_work(4 * nodes.len());
        let mut function = Self { problem, terms: Vec::new(), values: Vec::new(), rounding: Reals::ZERO };
        // The position of each value number among the terms.
        let mut positions: Vec<Option<usize>> = vec![None; last + 1];
        let mut roundings: Vec<f64> = Vec::new();
        while let Some(node) = nodes.pop() {
            let value_number = problem.nodes[node].value_number;
            if positions[value_number].is_some() {
                continue;
            }
            let (term, value, rounding) = match function.smooth(node, &positions) {
                Some(found) => found,
                None => (Term::Leaf(problem.variable(node)), Reals::of(known(node)?), 0.0),
            };
            positions[value_number] = Some(function.terms.len());
            function.terms.push(term);
            function.values.push(value);
            roundings.push(rounding);
        }
        let count = positions[problem.nodes[last].value_number]? + 1;
        function.terms.truncate(count);
        function.values.truncate(count);
        let slopes = function.sweep(&function.values)?;
        for position in 0..count {
            function.rounding = function.rounding + slopes[position] * Reals::within(roundings[position]);
        }
        Some(function)
    }

    /// Returns a node's term, its values and the most that it rounds, if it is an operation whose slopes are bounded.
    fn smooth(&self, node: usize, positions: &[Option<usize>]) -> Option<(Term, Reals, f64)> {
        let problem = self.problem;
        let operator = problem.eager_operator(node)?;
        let position = |operand: usize| positions[problem.nodes[operand].value_number];
        let (a, b) = match problem.nodes[node].operands[..] {
            [only] => (position(only)?, position(only)?),
            [first, second] => (position(first)?, position(second)?),
            _ => return None,
        };
        let has_literal_exponent = operator.is_power() && problem.literals_at(node) == Literals::Last;
        let whole_exponent = match Value::Float(self.values[b].low).whole().filter(|_| has_literal_exponent) {
            Some(exponent @ 1..=MOST_FACTORS) => Some(exponent as u32),
            // Any other whole power is multiplied out too, and may round further than a library's function does.
            Some(_) => return None,
            None => None,
        };
        let smooth = Smooth { operator, is_square: a == b, whole_exponent };
        let exact = smooth.value(self.values[a], self.values[b], &problem.work)?;
        let rounding = smooth.rounding(self.values[a], exact, problem.number_type)?;
        let value = exact + Reals::within(rounding);
        let [along_a, along_b] = smooth.slopes(self.values[a], self.values[b], value, &problem.work)?;
        let is_bounded = value.is_finite() && along_a.is_finite() && along_b.is_finite();
        is_bounded.then_some((Term::Operation(smooth, [a, b]), value, rounding))
    }

    /// Fills in the exact value of each operation from the values of the leaves, and returns the result.
    fn evaluate(&self, values: &mut [Reals]) -> Option<Reals> {
        self.problem.add_work(values.len() / 4);
        for position in 0..values.len() {
            if let Term::Operation(smooth, [a, b]) = self.terms[position] {
                values[position] = smooth.value(values[a], values[b], &self.problem.work)?;
            }
        }
        values.last().copied().filter(|result: &Reals| result.is_finite())
    }

    /// The slope of the result along each term, which is also known as that term's adjoint.
    fn sweep(&self, values: &[Reals]) -> Option<Vec<Reals>> {
        self.problem.add_work(values.len() * 3 / 4);
        let mut slopes = vec![Reals::ZERO; values.len()];
        *slopes.last_mut()? = Reals::ONE;
        for position in (0..values.len()).rev() {
            if let Term::Operation(smooth, [a, b]) = self.terms[position] {
                let [along_a, along_b] = smooth.slopes(values[a], values[b], values[position], &self.problem.work)?;
                slopes[a] = slopes[a] + slopes[position] * along_a;
                slopes[b] = slopes[b] + slopes[position] * along_b;
            }
        }
        slopes.iter().all(|slope: &Reals| slope.is_finite()).then_some(slopes)
    }

    /// A bound on one side of the computed result. It stops looking for a tighter one once it has reached `wanted`.
    pub(crate) fn bound(&self, side: Side, wanted: f64) -> Option<Bound> {
        // A lower bound on a function is an upper bound on its negation.
        let sign = if side == Side::High { 1.0 } else { -1.0 };
        let exact = self.upper_bound(Reals::point(sign), sign * wanted - 2.0 * self.rounding.size())?;
        let value = sign * (Reals::point(exact.value) + self.rounding).high;
        value.is_finite().then_some(Bound { value, ..exact })
    }

    /// An upper bound on `sign` times the exact result.
    fn upper_bound(&self, sign: Reals, wanted: f64) -> Option<Bound> {
        let mut values = self.values.clone();
        let mut sweeps = 0;
        loop {
            let by_intervals = (sign * self.evaluate(&mut values)?).high;
            if by_intervals <= wanted {
                return Some(Bound { value: by_intervals, loosest: None });
            }
            let slopes = self.sweep(&values)?;
            let mut centre = values.clone();
            let mut has_fixed_a_leaf = false;
            // How far the result can rise above its value at the centre, and the leaf that adds most to that.
            let mut rise = Reals::ZERO;
            let (mut largest_rise, mut loosest) = (0.0, None);
            for position in 0..values.len() {
                let (Term::Leaf(variable), range) = (self.terms[position], values[position]) else { continue };
                if range.low >= range.high {
                    continue;
                }
                let slope = sign * slopes[position];
                if slope.low >= 0.0 || slope.high <= 0.0 {
                    centre[position] = Reals::point(if slope.low >= 0.0 { range.high } else { range.low });
                    values[position] = centre[position];
                    has_fixed_a_leaf = true;
                    continue;
                }
                centre[position] = Reals::point(best_centre(range, slope));
                let own_rise = slope * (range - centre[position]);
                rise = rise + own_rise;
                if own_rise.high > largest_rise {
                    (largest_rise, loosest) = (own_rise.high, variable);
                }
            }
            let value = by_intervals.min((sign * self.evaluate(&mut centre)? + rise).high);
            sweeps += 1;
            if value <= wanted || !has_fixed_a_leaf || sweeps == MOST_SWEEPS {
                return Some(Bound { value, loosest });
            }
        }
    }
}

/// The centre that gives the least upper bound where a slope has both signs. From there, the function can rise as far
/// towards one end of the range as towards the other.
fn best_centre(range: Reals, slope: Reals) -> f64 {
    let share = (slope.high / (slope.high - slope.low)).clamp(0.0, 1.0);
    (range.low * (1.0 - share) + range.high * share).clamp(range.low, range.high)
}

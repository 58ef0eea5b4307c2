//! Tight bounds on floats, by the mean-value form.
//!
//! # The method
//!
//! A step is taken as a function of *leaves*: variables, and steps with no slope, such as `floor` or a
//! choice. One sweep back from it gives an interval for its slope along each leaf. Where a slope keeps
//! its sign, the extreme lies at one end of that leaf, which is then fixed, and the slopes are found
//! again. For the leaves that are left, the step is at most its value at the centre plus each slope
//! times the distance. That errs by the square of a range's width, where intervals err by the width.
//!
//! # Why it is sound
//!
//! 1. Each step gets an interval that holds both its true and its computed values: that of the
//!    real arithmetic, rounded outwards, and widened by the most that the step may round.
//! 2. By the mean-value theorem on each step, the computed value differs from the true one by at most
//!    the sum of each step's rounding times the slope along that step. That sum is added to both bounds.
//! 3. Leaves are taken to vary freely, and conditions are ignored, which can only widen the bounds.
//! 4. A step whose slope is unbounded somewhere is a leaf, with the bounds that intervals gave it.

mod derivatives;
mod reals;

use crate::interval::{Interval, Side};
use crate::problem::Problem;
use derivatives::Smooth;
use expr_compiler::value::Value;
use expr_runtime::arithmetic::Literals;
use expr_runtime::token::Token;
use reals::Reals;
use std::collections::BTreeMap;

/// The most steps that are taken into account. Those before them are leaves.
const MOST_NODES: usize = 512;

/// The most times that slopes are found for one bound.
const MOST_SWEEPS: usize = 24;

/// The largest exponent that counts as multiplied out.
const MOST_FACTORS: i128 = 32;

#[derive(Clone, Copy)]
enum Term {
    /// It holds the variable that it is, if it is one.
    Leaf(Option<u16>),
    Operation(Smooth, [usize; 2]),
}

/// A step as a function of its leaves, with each value once.
pub(crate) struct Function<'a> {
    problem: &'a Problem,
    terms: Vec<Term>,
    values: Vec<Reals>,
    /// The most that rounding can move the last value.
    rounding: Reals,
}

/// A bound, and the variable whose range costs it the most.
pub(crate) struct Bound {
    pub(crate) value: f64,
    pub(crate) loosest: Option<u16>,
}

impl<'a> Function<'a> {
    /// `known` gives the bounds of a step that has run.
    pub(crate) fn new(problem: &'a Problem, last: usize, known: &dyn Fn(usize) -> Option<Interval>) -> Option<Self> {
        let goes_past = |node: usize| !matches!(problem.tokens[node], Token::Operator(operator) if operator.is_lazy());
        let nodes: Vec<usize> = problem.sources(&[last], goes_past).take(MOST_NODES).collect();
        let mut function = Self { problem, terms: Vec::new(), values: Vec::new(), rounding: Reals::point(0.0) };
        let (mut positions, mut roundings) = (BTreeMap::<usize, usize>::new(), Vec::new());
        problem.add_work(4 * nodes.len());
        for &node in nodes.iter().rev() {
            if positions.contains_key(&problem.nodes[node].value_number) {
                continue;
            }
            let (term, value, rounding) = match function.smooth(node, &positions) {
                Some(found) => found,
                None => {
                    let (bounds, token) = (known(node)?, problem.tokens[node]);
                    let variable = if let Token::Variable(variable) = token { Some(variable) } else { None };
                    (Term::Leaf(variable), Reals(bounds.low.to(), bounds.high.to()), 0.0)
                }
            };
            positions.insert(problem.nodes[node].value_number, function.terms.len());
            function.terms.push(term);
            function.values.push(value);
            roundings.push(rounding);
        }
        let count = positions[&problem.nodes[last].value_number] + 1;
        function.terms.truncate(count);
        function.values.truncate(count);
        for (slope, rounding) in function.sweep(&function.values)?.into_iter().zip(roundings) {
            function.rounding = function.rounding + slope * Reals(-rounding, rounding);
        }
        Some(function)
    }

    /// A step as a node, with its values and its rounding, if it has a slope everywhere.
    fn smooth(&self, node: usize, positions: &BTreeMap<usize, usize>) -> Option<(Term, Reals, f64)> {
        let (problem, work) = (self.problem, &self.problem.work);
        let Token::Operator(operator) = problem.tokens[node] else { return None };
        let (first, last) = (problem.nodes[node].operands.first()?, problem.nodes[node].operands.last()?);
        let [a, b] = [first, last].map(|&operand| positions.get(&problem.nodes[operand].value_number).copied());
        let (a, b) = a.zip(b).filter(|_| operator.arity() <= 2 && !operator.is_lazy() && !operator.passes_on())?;
        let exponent = Value::Float(self.values[b].0)
            .whole()
            .filter(|_| operator.is_power() && problem.literals_at(node) == Literals::Last);
        // Any other whole exponent may round further than a function does.
        if exponent.is_some_and(|exponent| !(1..=MOST_FACTORS).contains(&exponent)) {
            return None;
        }
        let smooth = Smooth { operator, is_square: a == b, whole_exponent: exponent.map(|exponent| exponent as u32) };
        let exact = smooth.value(self.values[a], self.values[b], work)?;
        let rounding = smooth.rounding(self.values[a], exact, problem.number_type)?;
        let value = exact + Reals(-rounding, rounding);
        let slopes = smooth.slopes(self.values[a], self.values[b], value, work)?;
        (value.is_finite() && slopes.iter().all(|slope| slope.is_finite())).then_some((
            Term::Operation(smooth, [a, b]),
            value,
            rounding,
        ))
    }

    /// Finds the true value of each step again, from those of the leaves.
    fn evaluate(&self, values: &mut [Reals]) -> Option<Reals> {
        self.problem.add_work(values.len() / 4);
        for (position, term) in self.terms.iter().enumerate() {
            if let Term::Operation(smooth, [a, b]) = *term {
                values[position] = smooth.value(values[a], values[b], &self.problem.work)?;
            }
        }
        values.last().copied().filter(|last| last.is_finite())
    }

    /// The slope of the last value along each.
    fn sweep(&self, values: &[Reals]) -> Option<Vec<Reals>> {
        self.problem.add_work(values.len() * 3 / 4);
        let mut slopes = vec![Reals::point(0.0); values.len()];
        *slopes.last_mut()? = Reals::point(1.0);
        for (position, term) in self.terms.iter().enumerate().rev() {
            if let Term::Operation(smooth, [a, b]) = *term {
                let [along_a, along_b] = smooth.slopes(values[a], values[b], values[position], &self.problem.work)?;
                slopes[a] = slopes[a] + slopes[position] * along_a;
                slopes[b] = slopes[b] + slopes[position] * along_b;
            }
        }
        slopes.iter().all(|slope| slope.is_finite()).then_some(slopes)
    }

    /// A bound on the computed value: an upper one, or else a lower. The search ends once it reaches `wanted`.
    pub(crate) fn bound(&self, side: Side, wanted: f64) -> Option<Bound> {
        let sign = if side == Side::High { 1.0 } else { -1.0 };
        let Bound { value, loosest } = self.greatest(Reals::point(sign), sign * wanted - 2.0 * self.rounding.size())?;
        let value = sign * (Reals::point(value) + self.rounding).1;
        value.is_finite().then_some(Bound { value, loosest })
    }

    /// An upper bound on `sign` times the true value.
    fn greatest(&self, sign: Reals, wanted: f64) -> Option<Bound> {
        let (mut values, mut sweeps) = (self.values.clone(), 0);
        let is_free = |values: &[Reals], position: usize| {
            matches!(self.terms[position], Term::Leaf(_)) && values[position].0 < values[position].1
        };
        loop {
            let plain = (sign * self.evaluate(&mut values)?).1;
            if plain <= wanted {
                return Some(Bound { value: plain, loosest: None });
            }
            let (slopes, mut centre, mut is_reduced) = (self.sweep(&values)?, values.clone(), false);
            let (mut spread, mut loosest) = (Reals::point(0.0), (0.0, None));
            for position in (0..values.len()).filter(|&position| is_free(&values, position)) {
                let (slope, Reals(low, high)) = (sign * slopes[position], values[position]);
                // From this centre, the two ends can gain the same.
                let share = (slope.1 / (slope.1 - slope.0)).clamp(0.0, 1.0);
                let middle = if slope.0 >= 0.0 {
                    high
                } else if slope.1 <= 0.0 {
                    low
                } else {
                    (low * (1.0 - share) + high * share).clamp(low, high)
                };
                centre[position] = Reals::point(middle);
                if slope.0 >= 0.0 || slope.1 <= 0.0 {
                    is_reduced = true;
                    continue;
                }
                let gain = slope * (values[position] - centre[position]);
                spread = spread + gain;
                loosest = if gain.1 > loosest.0 { (gain.1, Some(position)) } else { loosest };
            }
            let value = plain.min((sign * self.evaluate(&mut centre.clone())? + spread).1);
            sweeps += 1;
            if value <= wanted || !is_reduced || sweeps == MOST_SWEEPS {
                let variable =
                    |position: usize| if let Term::Leaf(variable) = self.terms[position] { variable } else { None };
                return Some(Bound { value, loosest: loosest.1.and_then(variable) });
            }
            for position in 0..values.len() {
                let slope = slopes[position];
                if is_free(&values, position) && ((sign * slope).0 >= 0.0 || (sign * slope).1 <= 0.0) {
                    values[position] = centre[position];
                }
            }
        }
    }
}

//! Running the real evaluator at single points. A counterexample comes only from here.

use super::interval::Interval;
use super::problem::Problem;
use crate::value::Value;
use alloc::boxed::Box;
use alloc::format;
use alloc::vec;
use alloc::vec::Vec;
use expr_runtime::arithmetic::Mode;
use expr_runtime::error::Fault;
use expr_runtime::walk::{Slot, Walk};

/// The most steps that are spent on the edges of the ranges, and again on shrinking.
const ALLOWANCE: usize = 20_000;

/// Inputs that break a formula.
#[derive(Clone, Debug)]
pub(super) struct Witness {
    pub(super) point: Vec<Value>,
    pub(super) step: usize,
    /// `None` stands for a result outside its range.
    pub(super) fault: Option<Fault>,
    /// The step's operands, or the result.
    pub(super) values: Box<[Value; 3]>,
}

pub(super) struct Trials<'a> {
    problem: &'a Problem,
    stack: Vec<Slot<Value>>,
    /// The operands of each step that last failed.
    operands: Vec<[Value; 3]>,
    /// A fixed sequence that varies the samples.
    seed: u64,
}

impl<'a> Trials<'a> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        let (stack, operands) =
            (vec![Slot::new(Value::Int(0)); problem.depth], vec![[Value::Int(0); 3]; problem.tokens.len()]);
        Self { problem, stack, operands, seed: 1 }
    }

    /// Evaluates the formula at a point.
    pub(super) fn try_point(&mut self, point: &[Value]) -> Result<(), Witness> {
        let Problem { number_type, ref tokens, result, .. } = *self.problem;
        let mode = if number_type.is_float() { Mode::Checked } else { self.problem.mode };
        self.problem.spend(tokens.len());
        let walk = Walk::new(tokens, point, &mut self.stack);
        let (step, fault, values) =
            match number_type.evaluate(walk, mode, |step, operands| self.operands[step] = operands) {
                Ok(value) if result.is_none_or(|allowed| allowed.contains(Interval::point(value))) => return Ok(()),
                Ok(value) => (tokens.len() - 1, None, [value; 3]),
                Err(failure) => (failure.token as usize, failure.fault, self.operands[failure.token as usize]),
            };
        Err(Witness { point: point.to_vec(), step, fault, values: Box::new(values) })
    }

    /// The values of a range where trouble is most likely.
    fn edges(&self, side: Interval) -> Vec<Value> {
        let number_type = self.problem.number_type;
        let units = [1, -1].map(|unit: i128| number_type.cast(Value::Int(unit)));
        let mut edges = Vec::new();
        for value in [side.simplest(number_type), side.high, side.low].into_iter().chain(units) {
            if side.holds(value) && !edges.contains(&value) {
                edges.push(value);
            }
        }
        edges
    }

    /// Tries the combinations of every range's edges, as far as the allowance goes.
    pub(super) fn try_edges(&mut self, sides: &[Interval]) -> Result<(), Witness> {
        let edges: Vec<Vec<Value>> = sides.iter().map(|&side| self.edges(side)).collect();
        let combinations = edges.iter().fold(1_usize, |count, edges| count.saturating_mul(edges.len()));
        (0..combinations.min(ALLOWANCE / 4 / self.problem.tokens.len())).try_for_each(|mut digits| {
            let pick = |edges: &Vec<Value>| {
                let value = edges[digits % edges.len()];
                digits /= edges.len();
                value
            };
            self.try_point(&edges.iter().map(pick).collect::<Vec<Value>>())
        })
    }

    /// Tries one corner or centre of a region.
    pub(super) fn try_sample(&mut self, sides: &[Interval]) -> Result<(), Witness> {
        let number_type = self.problem.number_type;
        let mut draw = || {
            self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            self.seed >> 61
        };
        // Half of the samples put every variable in the same place, which is where sums overflow.
        let shared = draw();
        let pick = |side: &Interval| match if shared < 4 { shared } else { draw() % 4 } {
            0 => side.low,
            1 | 2 => side.high,
            _ => side.middle(false, number_type),
        };
        let point: Vec<Value> = sides.iter().map(pick).collect();
        self.try_point(&point)
    }

    /// Moves each value towards zero, and towards few digits, while the same step still fails.
    pub(super) fn shrink(&mut self, mut witness: Witness) -> Witness {
        let (number_type, end) = (self.problem.number_type, self.problem.spent.get() + ALLOWANCE);
        let variables = 0..witness.point.len();
        for variable in variables.clone().rev().chain(variables) {
            let side = self.problem.inputs[variable];
            let mut adopt = |witness: &mut Witness, value: Value| {
                if self.problem.spent.get() > end || !side.holds(value) || (side.whole && !Interval::point(value).whole)
                {
                    return false;
                }
                let mut point = witness.point.clone();
                point[variable] = value;
                let failed = self.try_point(&point).err();
                let same = failed.filter(|other| (other.step, other.fault) == (witness.step, witness.fault));
                same.map(|smaller| *witness = smaller).is_some()
            };
            let mut good = side.simplest(number_type);
            if adopt(&mut witness, good) {
                continue;
            }
            if let (false, Value::Float(real)) = (side.whole, witness.point[variable]) {
                let rounded = (0..17).filter_map(|digits: usize| format!("{real:.digits$e}").parse().ok());
                rounded.map(|rounded| number_type.cast(Value::Float(rounded))).any(|value| adopt(&mut witness, value));
                continue;
            }
            loop {
                let bad = witness.point[variable];
                let between = Interval { whole: true, ..Interval::point(good).hull(Interval::point(bad)) };
                let middle = between.middle(false, number_type);
                if middle == between.low {
                    break;
                }
                if !adopt(&mut witness, middle) {
                    good = middle;
                }
            }
        }
        witness
    }
}

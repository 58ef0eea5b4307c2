//! Running the real arithmetic at single points. A counterexample comes only from here.

use crate::interval::Interval;
use crate::problem::{End, Problem};
use expr_compiler::value::Value;
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::error::Fault;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// The most steps that are spent on the edges of the ranges, and again on shrinking.
const ALLOWANCE: usize = 20_000;

/// Inputs that break a formula.
#[derive(Clone, Debug)]
pub(crate) struct Counterexample {
    pub(crate) point: Vec<Value>,
    pub(crate) node: usize,
    /// `None` stands for a result outside its range.
    pub(crate) fault: Option<Fault>,
    /// The step's operands, or the result.
    pub(crate) values: Box<[Value; 3]>,
}

pub(crate) struct Sampler<'a> {
    problem: &'a Problem,
    /// The value of each step at the last point.
    values: Vec<Value>,
    /// Whether any point so far has met the conditions.
    pub(crate) has_met_conditions: bool,
    /// A fixed sequence that varies the samples.
    seed: u64,
}

impl<'a> Sampler<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Self {
        Self { problem, values: vec![Value::Int(0); problem.tokens.len()], has_met_conditions: false, seed: 1 }
    }

    /// Evaluates the formula at a point, unless that fails one of the conditions.
    pub(crate) fn try_point(&mut self, point: &[Value]) -> Result<(), Counterexample> {
        let (problem, mut index) = (self.problem, 0);
        let counterexample = |node: usize, fault: Option<Fault>, values: [Value; 3]| Counterexample {
            point: point.to_vec(),
            node,
            fault,
            values: Box::new(values),
        };
        problem.add_work(problem.tokens.len());
        while let Some(node) = problem.nodes.get(index) {
            self.has_met_conditions |= index == problem.formula_start;
            if let Some(skipped) = node.branch.filter(|branch| self.values[branch.condition].is_zero() == branch.holds)
            {
                index = skipped.last + 1;
                continue;
            }
            let mut operands = [problem.number_type.cast(Value::Int(0)); 3];
            operands.iter_mut().zip(&node.operands).for_each(|(value, &operand)| *value = self.values[operand]);
            self.values[index] = match self.value(index, operands, point) {
                Ok(value) if node.end != End::Fact || !value.is_zero() => value,
                Err(fault) if index >= problem.formula_start => {
                    return Err(counterexample(index, Some(fault), operands));
                }
                _ => return Ok(()),
            };
            index += 1;
        }
        let result = self.values[index - 1];
        match problem.result {
            Some(allowed) if !allowed.contains(Interval::point(result)) => {
                Err(counterexample(index - 1, None, [result; 3]))
            }
            _ => Ok(()),
        }
    }

    fn value(&self, node: usize, operands: [Value; 3], point: &[Value]) -> Result<Value, Fault> {
        let (problem, number_type) = (self.problem, self.problem.number_type);
        match (problem.tokens[node], problem.nodes[node].cast) {
            (Token::Number(value), _) => Ok(value),
            (Token::Variable(variable), _) => Ok(point[usize::from(variable)]),
            (Token::Operator(operator), _) if operator != Operator::Then => {
                let mode = if number_type.is_float() { Mode::Checked } else { problem.mode_at(node) };
                number_type.apply(Operation { operator, operands, literals: problem.literals_at(node) }, mode)
            }
            (_, Some(to)) if !problem.lossless_in(to).contains(Interval::point(operands[0])) => Err(Fault::Overflow),
            _ => Ok(operands[0]),
        }
    }

    /// The values of a range where trouble is most likely.
    fn edges(&self, side: Interval) -> Vec<Value> {
        let number_type = self.problem.number_type;
        let units = [1, -1].map(|unit: i128| number_type.cast(Value::Int(unit)));
        let mut edges = Vec::new();
        for value in [side.nearest_to_zero(number_type), side.high, side.low].into_iter().chain(units) {
            if side.holds(value) && !edges.contains(&value) {
                edges.push(value);
            }
        }
        edges
    }

    /// Tries the combinations of every range's edges, as far as the allowance goes.
    pub(crate) fn try_edge_cases(
        &mut self,
        sides: &[Interval],
        is_done: impl Fn(&Self) -> bool,
    ) -> Result<(), Counterexample> {
        let edges: Vec<Vec<Value>> = sides.iter().map(|&side| self.edges(side)).collect();
        let combinations = edges.iter().fold(1_usize, |count, edges| count.saturating_mul(edges.len()));
        (0..combinations.min(ALLOWANCE / 4 / self.problem.tokens.len())).try_for_each(|mut digits| {
            if is_done(self) {
                return Ok(());
            }
            let pick = |edges: &Vec<Value>| {
                let value = edges[digits % edges.len()];
                digits /= edges.len();
                value
            };
            self.try_point(&edges.iter().map(pick).collect::<Vec<Value>>())
        })
    }

    /// Tries one corner or centre of a region.
    pub(crate) fn try_sample(&mut self, sides: &[Interval]) -> Result<(), Counterexample> {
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
    pub(crate) fn shrink(&mut self, mut counterexample: Counterexample) -> Counterexample {
        let (number_type, end) = (self.problem.number_type, self.problem.work.get() + ALLOWANCE);
        let variables = 0..counterexample.point.len();
        for variable in variables.clone().rev().chain(variables) {
            let side = self.problem.inputs[variable];
            let mut adopt = |counterexample: &mut Counterexample, value: Value| {
                if self.problem.work.get() > end || !side.holds(value) || (side.whole && !Interval::point(value).whole)
                {
                    return false;
                }
                let mut point = counterexample.point.clone();
                point[variable] = value;
                let failed = self.try_point(&point).err();
                let same =
                    failed.filter(|other| (other.node, other.fault) == (counterexample.node, counterexample.fault));
                same.map(|smaller| *counterexample = smaller).is_some()
            };
            let mut good = side.nearest_to_zero(number_type);
            if adopt(&mut counterexample, good) {
                continue;
            }
            if let (false, Value::Float(real)) = (side.whole, counterexample.point[variable]) {
                let rounded = (0..17).filter_map(|digits: usize| format!("{real:.digits$e}").parse().ok());
                rounded
                    .map(|rounded| number_type.cast(Value::Float(rounded)))
                    .any(|value| adopt(&mut counterexample, value));
                continue;
            }
            loop {
                let bad = counterexample.point[variable];
                let between = Interval { whole: true, ..Interval::point(good).hull(Interval::point(bad)) };
                let middle = between.middle(false, number_type);
                if middle == between.low {
                    break;
                }
                if !adopt(&mut counterexample, middle) {
                    good = middle;
                }
            }
        }
        counterexample
    }
}

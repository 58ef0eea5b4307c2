//! Finding counterexamples, by running the runtime's own arithmetic at single points, and shrinking them.

use crate::interval::Interval;
use crate::problem::{End, Problem};
use expr_compiler::value::Value;
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::error::Fault;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// The most work that is spent on combinations of edge cases.
const EDGE_CASE_WORK: usize = 5_000;

/// The most work that is spent on shrinking a counterexample.
const SHRINKING_WORK: usize = 20_000;

/// Inputs that meet the facts, and for which the formula fails.
#[derive(Clone, Debug)]
pub(crate) struct Counterexample {
    /// The value of each variable.
    pub(crate) point: Vec<Value>,
    pub(crate) node: usize,
    /// How the node fails. It is `None` if the node is the result, and is outside its range.
    pub(crate) fault: Option<Fault>,
    /// The node's operands, or the result.
    pub(crate) values: Box<[Value; 3]>,
}

/// Evaluates a problem at single points.
pub(crate) struct Sampler<'a> {
    problem: &'a Problem,
    /// The value of each node at the latest point.
    values: Vec<Value>,
    /// Whether any point so far has met the conditions of the clause.
    pub(crate) has_met_conditions: bool,
    /// The state of the generator that varies the samples. It always starts the same.
    seed: u64,
}

impl<'a> Sampler<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Self {
        Self { problem, values: vec![Value::Int(0); problem.tokens.len()], has_met_conditions: false, seed: 1 }
    }

    /// Returns a counterexample if a point meets all of the facts, and the formula fails there.
    ///
    /// Every counterexample comes from here, so a mistake in choosing points can lose one, but cannot show a false one.
    pub(crate) fn try_point(&mut self, point: &[Value]) -> Result<(), Counterexample> {
        match self.run(point) {
            Err(counterexample) if self.problem.admits(point) => Err(counterexample),
            _ => Ok(()),
        }
    }

    /// Evaluates the conditions at a point, and then the formula if they hold.
    fn run(&mut self, point: &[Value]) -> Result<(), Counterexample> {
        let problem = self.problem;
        let counterexample = |node: usize, fault: Option<Fault>, values: [Value; 3]| Counterexample {
            point: point.to_vec(),
            node,
            fault,
            values: Box::new(values),
        };
        problem.add_work(problem.tokens.len());
        let zero = problem.number_type.cast(Value::Int(0));
        let mut index = 0;
        while let Some(node) = problem.nodes.get(index) {
            self.has_met_conditions |= index == problem.formula_start;
            if let Some(branch) = node.branch
                && self.values[branch.condition].is_zero() == branch.runs_if
            {
                index = branch.last + 1;
                continue;
            }
            let mut operands = [zero; 3];
            for (position, &operand) in node.operands.iter().enumerate() {
                operands[position] = self.values[operand];
            }
            self.values[index] = match self.evaluate(index, operands, point) {
                Ok(value) if node.end == End::Fact && value.is_zero() => return Ok(()),
                Ok(value) => value,
                // The arithmetic of a condition has a proof of its own.
                Err(_) if index < problem.formula_start => return Ok(()),
                Err(fault) => return Err(counterexample(index, Some(fault), operands)),
            };
            index += 1;
        }
        let result = self.values[index - 1];
        match problem.result {
            Some(requirement) if !requirement.is_met_by(Interval::point(result)) => {
                Err(counterexample(index - 1, None, [result; 3]))
            }
            _ => Ok(()),
        }
    }

    /// The value of one node, given those of its operands.
    fn evaluate(&self, node: usize, operands: [Value; 3], point: &[Value]) -> Result<Value, Fault> {
        let problem = self.problem;
        match (problem.tokens[node], problem.nodes[node].cast) {
            (Token::Number(value), _) => Ok(value),
            (Token::Variable(variable), _) => Ok(point[usize::from(variable)]),
            (Token::Operator(operator), _) if operator != Operator::Then => {
                let mode = if problem.number_type.is_float() { Mode::Checked } else { problem.mode_at(node) };
                problem.number_type.apply(Operation { operator, operands, literals: problem.literals_at(node) }, mode)
            }
            (_, Some(to)) if !problem.lossless_in(to).contains(Interval::point(operands[0])) => Err(Fault::Overflow),
            // Even a cast that loses no value may drop the sign of a zero.
            (_, Some(to)) => Ok(problem.number_type.cast(to.cast(operands[0]))),
            _ => Ok(operands[0]),
        }
    }

    /// The values of a range at which a failure is most likely: its ends, and 0, 1 and -1.
    fn edge_cases(&self, range: Interval) -> Vec<Value> {
        let number_type = self.problem.number_type;
        let (one, minus_one) = (number_type.cast(Value::Int(1)), number_type.cast(Value::Int(-1)));
        let mut cases = Vec::new();
        for value in [range.nearest_to_zero(number_type), range.high, range.low, one, minus_one] {
            if range.holds(value) && !cases.contains(&value) {
                cases.push(value);
            }
        }
        cases
    }

    /// Tries combinations of the variables' edge cases, until one fails, `is_done` says to stop or the work is spent.
    pub(crate) fn try_edge_cases(&mut self, is_done: fn(&Sampler) -> bool) -> Result<(), Counterexample> {
        let mut cases: Vec<Vec<Value>> = Vec::new();
        let mut combinations = 1_usize;
        for &range in &self.problem.inputs {
            let of_variable = self.edge_cases(range);
            combinations = combinations.saturating_mul(of_variable.len());
            cases.push(of_variable);
        }
        for combination in 0..combinations.min(EDGE_CASE_WORK / self.problem.tokens.len()) {
            if is_done(self) {
                break;
            }
            // The number of the combination has one digit for each variable.
            let mut digits = combination;
            let mut point = Vec::with_capacity(cases.len());
            for of_variable in &cases {
                point.push(of_variable[digits % of_variable.len()]);
                digits /= of_variable.len();
            }
            self.try_point(&point)?;
        }
        Ok(())
    }

    /// Tries one point of a region, with each variable at an end or at the middle of its interval.
    pub(crate) fn try_sample(&mut self, region: &[Interval]) -> Result<(), Counterexample> {
        // Half of the samples make the same choice for every variable, since that is where sums overflow.
        let shared = self.random_below_8();
        let mut point = Vec::with_capacity(region.len());
        for range in region {
            let choice = if shared < 4 { shared } else { self.random_below_8() % 4 };
            point.push(match choice {
                0 => range.low,
                1 | 2 => range.high,
                _ => range.middle(false, self.problem.number_type),
            });
        }
        self.try_point(&point)
    }

    /// The top three bits of a linear congruential generator.
    fn random_below_8(&mut self) -> u64 {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        self.seed >> 61
    }

    /// Moves each value towards zero, or to fewer digits, for as long as the same node fails in the same way.
    pub(crate) fn shrink(&mut self, mut counterexample: Counterexample) -> Counterexample {
        let work_limit = self.problem.work.get() + SHRINKING_WORK;
        // Shrinking one variable may make room for another, so each gets two turns.
        for variable in (0..counterexample.point.len()).rev() {
            self.shrink_variable(&mut counterexample, variable, work_limit);
        }
        for variable in 0..counterexample.point.len() {
            self.shrink_variable(&mut counterexample, variable, work_limit);
        }
        counterexample
    }

    fn shrink_variable(&mut self, counterexample: &mut Counterexample, variable: usize, work_limit: usize) {
        let number_type = self.problem.number_type;
        let range = self.problem.inputs[variable];
        let mut failing = counterexample.point[variable];
        // This puts a value into the counterexample if it fails in the same way, and returns whether it did.
        let mut adopt = |value: Value| {
            if self.problem.work.get() > work_limit || !range.contains(Interval::point(value)) {
                return false;
            }
            let mut point = counterexample.point.clone();
            point[variable] = value;
            match self.try_point(&point) {
                Err(smaller) if (smaller.node, smaller.fault) == (counterexample.node, counterexample.fault) => {
                    *counterexample = smaller;
                    true
                }
                _ => false,
            }
        };
        let mut passing = range.nearest_to_zero(number_type);
        if adopt(passing) {
            return;
        }
        if let (false, Value::Float(real)) = (range.whole, failing) {
            for digits in 0..17 {
                let rounded = format!("{real:.digits$e}").parse().unwrap_or(real);
                if adopt(number_type.cast(Value::Float(rounded))) {
                    break;
                }
            }
            return;
        }
        // Bisect between a whole number that passes and one that fails.
        loop {
            let between = Interval::point(passing).hull(Interval::point(failing));
            let middle = between.middle(false, number_type);
            if middle == between.low {
                break;
            }
            if adopt(middle) {
                failing = middle;
            } else {
                passing = middle;
            }
        }
    }
}

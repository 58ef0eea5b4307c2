//! One pass over a formula with an interval for each variable.
//!
//! Inside a branch, its condition is known to hold. What follows from that is kept by value number,
//! which is the same for subformulas that are written alike, so `x - 1 > 0 ? ln(x - 1) : 0` proves.

use crate::interval::{Interval, Order, neighbour};
use crate::operators::{Rule, comparison, row};
use crate::problem::{Branch, End, Problem};
use crate::relations::Relations;
use crate::rules::{IntervalOperation, Rules};
use expr_compiler::value::Value;
use expr_runtime::arithmetic::Mode;
use expr_runtime::error::Fault;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// How hard a pass tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Intervals,
    /// See `refine`.
    Refined,
}

/// A failure that the intervals cannot rule out.
#[derive(Clone, Debug)]
pub(crate) struct Doubt {
    pub(crate) node: usize,
    /// `None` stands for a result outside its range.
    pub(crate) fault: Option<Fault>,
    /// The step's operands, or the result.
    pub(crate) bounds: Vec<Interval>,
    /// The steps whose variables could settle it: its own, and the conditions that it runs under.
    pub(crate) causes: Vec<usize>,
    /// The variable that is most worth splitting, if that is known.
    pub(crate) loosest: Option<u16>,
}

impl Problem {
    /// Bounds on the result for these inputs, or the first doubt. There are no bounds if
    /// conditions show that nothing in these intervals can reach the end.
    pub(crate) fn analyse(&self, inputs: &[Interval], method: Method) -> Result<Option<Interval>, Doubt> {
        let count = self.nodes.len();
        let mut pass = Pass::new(self, method);
        pass.run(inputs, count)?;
        match (pass.bounds[count - 1], self.result) {
            (Some(found), Some(allowed)) if !allowed.contains(found) => Err(pass.doubt(count - 1, None, vec![found])),
            (found, _) => Ok(found),
        }
    }

    /// Narrows each variable's range to what the conditions leave of it.
    pub(crate) fn narrow_inputs(&mut self) {
        // A second round carries a bound back along a chain.
        for _ in 0..if self.formula_start > 0 { 2 } else { 0 } {
            let mut pass = Pass::new(self, Method::Intervals);
            pass.run(&self.inputs, self.formula_start).ok();
            let narrowed = |node: usize| match (self.tokens[node], pass.assumed[self.nodes[node].value_number]) {
                (Token::Variable(variable), Some(known)) => Some((usize::from(variable), known)),
                _ => None,
            };
            for (variable, known) in (0..self.formula_start).filter_map(narrowed).collect::<Vec<(usize, Interval)>>() {
                self.inputs[variable] = Interval { low: known.low, high: known.high, ..self.inputs[variable] };
            }
        }
    }

    /// Bounds on each step, as far as the first doubt.
    pub(crate) fn bounds(&self) -> Vec<Option<Interval>> {
        let mut pass = Pass::new(self, Method::Intervals);
        pass.run(&self.inputs, self.nodes.len()).ok();
        pass.bounds
    }
}

pub(crate) struct Pass<'a> {
    pub(crate) problem: &'a Problem,
    /// Each step's values, or `None` if it never runs.
    pub(crate) bounds: Vec<Option<Interval>>,
    /// What the open branches say about each value number.
    assumed: Vec<Option<Interval>>,
    undo: Vec<(usize, Option<Interval>)>,
    /// What they say about pairs of value numbers.
    orders: Vec<(usize, usize, Order)>,
    /// The open branches, with the lengths that `undo` and `orders` had before each.
    open: Vec<(Branch, usize, usize)>,
    method: Method,
    /// In a refined pass over integers, what relates them.
    pub(crate) relations: Option<Relations<'a>>,
    /// In one over floats, the variable that has kept a bound from being tight enough.
    pub(crate) loosest: Option<u16>,
}

impl<'a> Pass<'a> {
    fn new(problem: &'a Problem, method: Method) -> Self {
        let (bounds, assumed) = (vec![None; problem.nodes.len()], vec![None; problem.nodes.len()]);
        let relations = (method == Method::Refined && !problem.number_type.is_float()).then(|| Relations::new(problem));
        Self {
            problem,
            bounds,
            assumed,
            undo: Vec::new(),
            orders: Vec::new(),
            open: Vec::new(),
            method,
            relations,
            loosest: None,
        }
    }

    fn rules(&self, mode: Mode) -> Rules<'a> {
        Rules { number_type: self.problem.number_type, mode, work: &self.problem.work }
    }

    /// Bounds the steps before `end`.
    fn run(&mut self, inputs: &[Interval], end: usize) -> Result<(), Doubt> {
        let (nodes, mut node) = (&self.problem.nodes, 0);
        self.problem.add_work(nodes.len());
        while node < end {
            match nodes[node].branch {
                Some(branch) if !self.enter(branch) => node = branch.last,
                _ => {
                    if !self.open.is_empty() && matches!(self.problem.tokens[node], Token::Step { .. }) {
                        self.revisit(node);
                    }
                    let outcome = match self.method {
                        Method::Intervals => self.bound(node, inputs).map(|found| self.bounds[node] = found),
                        Method::Refined => self.refine(node, inputs),
                    };
                    match outcome {
                        // A condition's own arithmetic has a proof of its own.
                        Err(_) if node < self.problem.formula_start => {
                            let anything = Interval::of_type(self.problem.number_type);
                            self.bounds[node] = Some(anything);
                            self.relations.iter_mut().for_each(|relations| relations.record_atom(node, anything));
                        }
                        outcome => outcome?,
                    }
                }
            }
            self.leave(node);
            if nodes[node].end == End::Fact && self.assume(node, true).is_none() {
                return Ok(());
            }
            node += 1;
        }
        Ok(())
    }

    /// Bounds a `let` again where it is used, with what the open branches know, as if it were written out there.
    fn revisit(&mut self, used: usize) {
        /// Learning less is always sound, and keeps a long chain of steps linear.
        const MOST: usize = 128;
        let problem = self.problem;
        let operator = |node: usize| match problem.tokens[node] {
            Token::Operator(operator) if !operator.is_lazy() && !operator.passes_on() => Some(operator),
            _ => None,
        };
        // The bounds of a branch hold only where it runs.
        let is_straight = |node: usize| operator(node).is_some() || problem.nodes[node].origin != node;
        let sources: Vec<usize> = problem.sources(&[used], is_straight).take(MOST).collect();
        problem.add_work(sources.len());
        for &node in sources.iter().rev() {
            if let Some(Ok(Some(found))) =
                operator(node).map(|operator| self.operate(operator, node, problem.mode_at(node)))
            {
                self.learn(node, found);
            }
        }
    }

    pub(crate) fn bound(&self, index: usize, inputs: &[Interval]) -> Result<Option<Interval>, Doubt> {
        let node = &self.problem.nodes[index];
        let found = match self.problem.tokens[index] {
            Token::Number(value) => Some(Interval::point(value)),
            Token::Variable(variable) => Some(inputs[usize::from(variable)]),
            Token::Let { .. } | Token::Step { .. } | Token::Operator(Operator::Then) => self.bounds[node.operands[0]],
            Token::Operator(operator) if operator.is_lazy() => self.choose(operator, &node.operands),
            Token::Operator(operator) => self.operate(operator, index, self.problem.mode_at(index))?,
            _ => self.cast(index)?,
        };
        Ok(found.and_then(|found| self.with_assumptions(index, found)))
    }

    pub(crate) fn with_assumptions(&self, node: usize, bounds: Interval) -> Option<Interval> {
        let fact = self.assumed[self.problem.nodes[node].value_number];
        fact.map_or(Some(bounds), |fact| bounds.intersection(fact, self.problem.number_type))
    }

    pub(crate) fn operate(&self, operator: Operator, index: usize, mode: Mode) -> Result<Option<Interval>, Doubt> {
        let nodes = &self.problem.nodes[index].operands;
        let Some(operands) = nodes.iter().map(|&operand| self.known(operand)).collect::<Option<Vec<Interval>>>() else {
            return Ok(None);
        };
        let literals = self.problem.literals_at(index);
        let heeds_order = matches!(row(operator).rule, Rule::Difference | Rule::Product | Rule::Comparison(_));
        let order = if heeds_order { self.order(nodes[0], nodes[1]) } else { Order::ANY };
        match self.rules(mode).apply(IntervalOperation { operator, operands: &operands, literals, order }) {
            Ok(found) => Ok(Some(found)),
            Err(fault) => Err(self.doubt(index, Some(fault), operands)),
        }
    }

    /// The bounds of a node's operands, unless one of them never runs.
    pub(crate) fn operand_bounds(&self, node: usize) -> Option<Vec<Interval>> {
        self.problem.nodes[node].operands.iter().map(|&operand| self.known(operand)).collect()
    }

    /// The value of a cast, which must lose nothing.
    fn cast(&self, index: usize) -> Result<Option<Interval>, Doubt> {
        let node = &self.problem.nodes[index];
        match (self.known(node.operands[0]), node.cast) {
            (Some(found), Some(to)) if !self.problem.lossless_in(to).contains(found) => {
                Err(self.doubt(index, Some(Fault::Overflow), vec![found]))
            }
            (found, _) => Ok(found),
        }
    }

    fn doubt(&self, node: usize, fault: Option<Fault>, bounds: Vec<Interval>) -> Doubt {
        let facts = (0..self.problem.formula_start).filter(|&fact| self.problem.nodes[fact].end == End::Fact);
        let causes = self.open.iter().map(|(branch, ..)| branch.condition).chain(facts).chain([node]).collect();
        Doubt { node, fault, bounds, causes, loosest: self.loosest }
    }

    /// A step's bounds, with all that is known of them now.
    pub(crate) fn known(&self, node: usize) -> Option<Interval> {
        self.with_assumptions(node, self.bounds[node]?)
    }

    /// The value of a lazy operator, from the operands that can run.
    fn choose(&self, operator: Operator, operands: &[usize]) -> Option<Interval> {
        let (first, second) = (self.bounds[operands[0]]?, self.bounds[operands[1]]);
        let may_fail = second.is_some_and(Interval::may_be_zero);
        let may_hold = second.is_some_and(Interval::may_be_nonzero);
        match operator {
            Operator::And => Some(self.rules(Mode::Plain).truth(first.may_be_zero() || may_fail, may_hold)),
            Operator::Or => Some(self.rules(Mode::Plain).truth(may_fail, first.may_be_nonzero() || may_hold)),
            Operator::Choose => second.into_iter().chain(self.bounds[operands[2]]).reduce(Interval::hull),
            _ => Some(Interval::of_type(self.problem.number_type)),
        }
    }

    /// What is known about the value of step `a` against that of step `b`.
    fn order(&self, a: usize, b: usize) -> Order {
        let by_shape = Order { less: !self.is_at_least(a, b), equal: true, greater: !self.is_at_least(b, a) };
        let (a, b) = (self.problem.nodes[a].value_number, self.problem.nodes[b].value_number);
        self.problem.add_work(self.orders.len() / 16);
        self.orders.iter().fold(by_shape, |known, &(left, right, order)| {
            match ((left, right) == (a, b), (left, right) == (b, a)) {
                (true, _) => known.and(order),
                (_, true) => known.and(order.reversed()),
                _ => known,
            }
        })
    }

    /// Whether `a >= b` by their shape alone, as `max(x, y) >= x` and `x >= min(x, y)` are.
    fn is_at_least(&self, a: usize, b: usize) -> bool {
        let Problem { nodes, tokens, .. } = self.problem;
        let bounded = |node: usize, by: Operator| {
            let node = nodes[node].origin;
            let operands = if tokens[node] == Token::Operator(by) { &nodes[node].operands[..] } else { &[] };
            operands.iter().copied().chain([node]).map(|node| nodes[node].value_number)
        };
        bounded(a, Operator::Max).any(|lower| bounded(b, Operator::Min).any(|upper| lower == upper))
    }

    /// Opens a branch, and says whether it can run.
    fn enter(&mut self, branch: Branch) -> bool {
        self.relations.iter_mut().for_each(Relations::enter);
        self.open.push((branch, self.undo.len(), self.orders.len()));
        let can_run = self.assume(branch.condition, branch.holds).is_some();
        self.relations.iter_mut().for_each(Relations::end_condition);
        can_run
    }

    /// Forgets what the branches that end at this step knew.
    fn leave(&mut self, node: usize) {
        while let Some((_, facts, orders)) = self.open.pop_if(|(branch, ..)| branch.last == node) {
            for (number, before) in self.undo.drain(facts..).rev() {
                self.assumed[number] = before;
            }
            self.orders.truncate(orders);
            self.relations.iter_mut().for_each(|relations| relations.leave(node));
        }
    }

    /// Learns what follows from a condition's outcome, unless that outcome is impossible.
    fn assume(&mut self, condition: usize, holds: bool) -> Option<()> {
        /// Learning less is always sound, and keeps a long chain of `&&` linear.
        const MOST: usize = 64;
        let (problem, mut pending) = (self.problem, vec![(condition, holds)]);
        for _ in 0..MOST {
            let Some((node, holds)) = pending.pop() else { break };
            problem.add_work(2);
            let bounds = self.bounds[node]?;
            let zero = Interval::point(problem.number_type.cast(Value::Int(0)));
            self.learn(node, if holds { bounds.without_zero(problem.number_type)? } else { zero })?;
            let node = problem.nodes[node].origin;
            let operands = &problem.nodes[node].operands;
            match (problem.tokens[node], holds) {
                (Token::Operator(Operator::Not), _) => pending.push((operands[0], !holds)),
                (Token::Operator(Operator::And), true) | (Token::Operator(Operator::Or), false) => {
                    self.relations.iter_mut().for_each(|relations| relations.reopen(operands[1]));
                    pending.extend(operands.iter().map(|&operand| (operand, holds)));
                }
                (Token::Operator(operator), _) => {
                    if let Some(order) = comparison(operator) {
                        self.assume_order(operands[0], operands[1], if holds { order } else { order.opposite() })?;
                    }
                }
                _ => {}
            }
        }
        Some(())
    }

    fn assume_order(&mut self, a: usize, b: usize, order: Order) -> Option<()> {
        let (nodes, number_type) = (&self.problem.nodes, self.problem.number_type);
        if let Some(relations) = &mut self.relations
            && !relations.record_order(a, b, order, self.open.is_empty())
        {
            return None;
        }
        self.orders.push((nodes[a].value_number, nodes[b].value_number, order));
        for (own, other, order) in [(a, b, order), (b, a, order.reversed())] {
            let (mut allowed, other) = (self.known(own)?, self.known(other)?);
            let beyond = |end: Value, up: bool| if order.equal { Some(end) } else { neighbour(end, up, number_type) };
            let excludes = |end: Value| !order.equal && other.is_point() && other.low == end;
            if !order.less || excludes(allowed.low) {
                allowed.low = beyond(other.low, true)?;
            }
            if !order.greater || excludes(allowed.high) {
                allowed.high = beyond(other.high, false)?;
            }
            allowed.excludes_zero = !order.equal && !other.may_be_nonzero();
            self.learn(own, allowed)?;
        }
        Some(())
    }

    pub(crate) fn learn(&mut self, node: usize, allowed: Interval) -> Option<()> {
        let known = self.known(node)?.intersection(allowed, self.problem.number_type)?;
        let number = self.problem.nodes[node].value_number;
        self.relations.iter_mut().for_each(|relations| relations.record_bounds(node, known));
        self.undo.push((number, self.assumed[number].replace(known)));
        Some(())
    }
}

//! One pass of abstract interpretation: it runs the formula with an interval in place of each value.
//!
//! Inside a branch, the pass assumes the branch's condition. It files what follows from that by value number, so it
//! applies wherever the same subformula is written again. That is how `x - 1 > 0 ? ln(x - 1) : 0` is proven.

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

/// The most nodes that are bounded again at one use of a step. A limit keeps a long chain of steps linear, and
/// learning less is always sound.
const MOST_REVISITED: usize = 128;

/// The most parts of one condition that are assumed, which keeps a long chain of `&&` linear.
const MOST_ASSUMED: usize = 64;

/// How hard a pass tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// Interval arithmetic alone.
    Intervals,
    /// Interval arithmetic, with the tighter bounds of `refine` where that is not enough.
    Refined,
}

/// A failure that a pass could not rule out. It may or may not be real.
#[derive(Clone, Debug)]
pub(crate) struct Doubt {
    pub(crate) node: usize,
    /// How the node may fail. It is `None` if the node is the result, and may be outside its range.
    pub(crate) fault: Option<Fault>,
    /// The bounds of the node's operands, or those of the result.
    pub(crate) bounds: Vec<Interval>,
    /// The node and the conditions that it runs under. Splitting one of their variables may remove the doubt.
    pub(crate) causes: Vec<usize>,
    /// The variable whose range loosens the bounds most, if that is known.
    pub(crate) loosest: Option<usize>,
}

impl Problem {
    /// Returns bounds on the result for these inputs, or the first doubt. There are no bounds if the pass shows that
    /// none of these inputs meets the conditions.
    pub(crate) fn analyse(&self, inputs: &[Interval], method: Method) -> Result<Option<Interval>, Doubt> {
        let last = self.nodes.len() - 1;
        let mut pass = Pass::new(self, method);
        pass.run(inputs, self.nodes.len())?;
        match (pass.bounds[last], self.result) {
            (Some(found), Some(requirement)) if !requirement.is_met_by(found) => {
                Err(pass.doubt(last, None, vec![found]))
            }
            (found, _) => Ok(found),
        }
    }

    /// Narrows each variable's range to what the conditions of the clause leave of it.
    pub(crate) fn narrow_inputs(&mut self) {
        if self.formula_start == 0 {
            return;
        }
        // The second round carries a bound back along a chain such as `a <= b, b <= 10`.
        for _ in 0..2 {
            let mut pass = Pass::new(self, Method::Intervals);
            pass.run(&self.inputs, self.formula_start).ok();
            let assumed = pass.assumed;
            for node in 0..self.formula_start {
                if let (Some(variable), Some(known)) = (self.variable(node), assumed[self.nodes[node].value_number]) {
                    self.inputs[variable] = Interval::new(known.low, known.high).whole_if(known.whole);
                }
            }
        }
    }

    /// The bounds that interval arithmetic gives each node, up to the first doubt.
    pub(crate) fn bounds(&self) -> Vec<Option<Interval>> {
        let mut pass = Pass::new(self, Method::Intervals);
        pass.run(&self.inputs, self.nodes.len()).ok();
        pass.bounds
    }
}

/// The state of one pass.
pub(crate) struct Pass<'a> {
    pub(crate) problem: &'a Problem,
    method: Method,
    /// The bounds of each node, or `None` if it never runs.
    pub(crate) bounds: Vec<Option<Interval>>,
    /// The bounds that the conditions in force give each value number.
    assumed: Vec<Option<Interval>>,
    /// Each change to `assumed`, as a value number and its earlier entry.
    undo: Vec<(usize, Option<Interval>)>,
    /// How pairs of value numbers compare, by the conditions in force.
    orders: Vec<(usize, usize, Order)>,
    /// The branches that the pass is inside, from the outermost in.
    open: Vec<OpenBranch>,
    /// What is known of how integers depend on each other. Only a refined pass over integers has it.
    pub(crate) relations: Option<Relations<'a>>,
    /// In a refined pass over floats, the variable that kept a bound from being tight enough.
    pub(crate) loosest: Option<usize>,
}

/// A branch, with the lengths that `undo` and `orders` had when the pass entered it.
struct OpenBranch {
    branch: Branch,
    undo_length: usize,
    orders_length: usize,
}

impl<'a> Pass<'a> {
    fn new(problem: &'a Problem, method: Method) -> Self {
        let has_relations = method == Method::Refined && !problem.number_type.is_float();
        Self {
            problem,
            method,
            bounds: vec![None; problem.nodes.len()],
            assumed: vec![None; problem.nodes.len()],
            undo: Vec::new(),
            orders: Vec::new(),
            open: Vec::new(),
            relations: has_relations.then(|| Relations::new(problem)),
            loosest: None,
        }
    }

    fn rules(&self, mode: Mode) -> Rules<'a> {
        Rules { number_type: self.problem.number_type, mode, work: &self.problem.work }
    }

    /// Bounds the nodes before `end`. It stops early if a condition of the clause cannot hold.
    fn run(&mut self, inputs: &[Interval], end: usize) -> Result<(), Doubt> {
        let nodes = &self.problem.nodes;
        self.problem.add_work(nodes.len());
        let mut node = 0;
        while node < end {
            match nodes[node].branch {
                Some(branch) if !self.enter(branch) => node = branch.last,
                _ => self.visit(node, inputs)?,
            }
            self.leave(node);
            if nodes[node].end == End::Fact && self.assume(node, true).is_none() {
                break;
            }
            node += 1;
        }
        Ok(())
    }

    /// Finds and keeps the bounds of a node that may run.
    fn visit(&mut self, node: usize, inputs: &[Interval]) -> Result<(), Doubt> {
        if !self.open.is_empty() && matches!(self.problem.tokens[node], Token::Step { .. }) {
            self.revisit(node);
        }
        let outcome = match self.method {
            Method::Intervals => self.bound(node, inputs).map(|found: Option<Interval>| self.bounds[node] = found),
            Method::Refined => self.refine(node, inputs),
        };
        if outcome.is_ok() || node >= self.problem.formula_start {
            return outcome;
        }
        // The arithmetic of a condition has a proof of its own, so here it only has an unknown value.
        let anything = Interval::of_type(self.problem.number_type);
        self.bounds[node] = Some(anything);
        if let Some(relations) = &mut self.relations {
            relations.record_atom(node, anything);
        }
        Ok(())
    }

    /// Bounds a step again where a branch uses it, as if it were written out under that branch's condition.
    fn revisit(&mut self, step_use: usize) {
        let problem = self.problem;
        // It stays out of any branches inside the step, whose bounds hold only where they run.
        let always_runs = |node: usize| problem.eager_operator(node).is_some() || problem.nodes[node].origin != node;
        let mut nodes = problem.dependencies(&[step_use], MOST_REVISITED, &always_runs);
        problem.add_work(nodes.len());
        while let Some(node) = nodes.pop() {
            if let Some(operator) = problem.eager_operator(node)
                && let Ok(Some(found)) = self.operate(operator, node, problem.mode_at(node))
            {
                self.learn(node, found);
            }
        }
    }

    /// The bounds that interval arithmetic gives a node, or `None` if it never runs.
    pub(crate) fn bound(&self, node: usize, inputs: &[Interval]) -> Result<Option<Interval>, Doubt> {
        let operands = &self.problem.nodes[node].operands;
        let found = match self.problem.tokens[node] {
            Token::Number(value) => Some(Interval::point(value)),
            Token::Variable(variable) => Some(inputs[usize::from(variable)]),
            Token::Let { .. } | Token::Step { .. } | Token::Operator(Operator::Then) => self.bounds[operands[0]],
            Token::Operator(Operator::Choose) => self.choice(operands),
            Token::Operator(operator @ (Operator::And | Operator::Or)) => self.short_circuit(operator, operands),
            Token::Operator(operator) => self.operate(operator, node, self.problem.mode_at(node))?,
            _ => self.cast(node)?,
        };
        Ok(found.and_then(|found: Interval| self.with_assumptions(node, found)))
    }

    /// Narrows a node's bounds by the conditions in force.
    pub(crate) fn with_assumptions(&self, node: usize, bounds: Interval) -> Option<Interval> {
        match self.assumed[self.problem.nodes[node].value_number] {
            Some(assumed) => bounds.intersection(assumed, self.problem.number_type),
            None => Some(bounds),
        }
    }

    /// The bounds of a node that has run, with all that has been learnt since.
    pub(crate) fn known(&self, node: usize) -> Option<Interval> {
        self.with_assumptions(node, self.bounds[node]?)
    }

    /// The bounds of a node's operands, unless one of them never runs.
    pub(crate) fn operand_bounds(&self, node: usize) -> Option<Vec<Interval>> {
        let mut bounds = Vec::with_capacity(3);
        for &operand in &self.problem.nodes[node].operands {
            bounds.push(self.known(operand)?);
        }
        Some(bounds)
    }

    /// Applies the interval rule of a node's operator to what is known of its operands.
    pub(crate) fn operate(&self, operator: Operator, node: usize, mode: Mode) -> Result<Option<Interval>, Doubt> {
        let Some(bounds) = self.operand_bounds(node) else { return Ok(None) };
        let operands = &self.problem.nodes[node].operands;
        let uses_order = matches!(row(operator).rule, Rule::Difference | Rule::Product | Rule::Comparison(_));
        let order = if uses_order { self.order(operands[0], operands[1]) } else { Order::ANY };
        let literals = self.problem.literals_at(node);
        match self.rules(mode).apply(IntervalOperation { operator, operands: &bounds, literals, order }) {
            Ok(found) => Ok(Some(found)),
            Err(fault) => Err(self.doubt(node, Some(fault), bounds)),
        }
    }

    /// The bounds of a cast, which must lose nothing.
    fn cast(&self, node: usize) -> Result<Option<Interval>, Doubt> {
        let cast = &self.problem.nodes[node];
        match (self.known(cast.operands[0]), cast.cast) {
            (Some(found), Some(to)) if !self.problem.lossless_in(to).contains(found) => {
                Err(self.doubt(node, Some(Fault::Overflow), vec![found]))
            }
            (found, _) => Ok(found),
        }
    }

    /// The bounds of `?:`, which are the hull of the branches that can run.
    fn choice(&self, operands: &[usize]) -> Option<Interval> {
        self.bounds[operands[0]]?;
        let (if_true, if_false) = (self.bounds[operands[1]], self.bounds[operands[2]]);
        if_false.map(|if_false: Interval| if_false.hull_with(if_true)).or(if_true)
    }

    /// The bounds of `&&` or `||`, whose second operand has none if it never runs.
    fn short_circuit(&self, operator: Operator, operands: &[usize]) -> Option<Interval> {
        let (first, second) = (self.bounds[operands[0]]?, self.bounds[operands[1]]);
        let is_and = operator == Operator::And;
        let may_be_false = (is_and && first.may_be_zero()) || second.is_some_and(Interval::may_be_zero);
        let may_be_true = (!is_and && first.may_be_nonzero()) || second.is_some_and(Interval::may_be_nonzero);
        Some(self.rules(Mode::Plain).truth(may_be_false, may_be_true))
    }

    fn doubt(&self, node: usize, fault: Option<Fault>, bounds: Vec<Interval>) -> Doubt {
        let mut causes = vec![node];
        for open in &self.open {
            causes.push(open.branch.condition);
        }
        for fact in 0..self.problem.formula_start {
            if self.problem.nodes[fact].end == End::Fact {
                causes.push(fact);
            }
        }
        Doubt { node, fault, bounds, causes, loosest: self.loosest }
    }

    /// How the value of node `a` may compare with that of node `b`, by their form and by the conditions in force.
    fn order(&self, a: usize, b: usize) -> Order {
        let mut known = Order { less: !self.is_at_least(a, b), equal: true, greater: !self.is_at_least(b, a) };
        let pair = (self.problem.nodes[a].value_number, self.problem.nodes[b].value_number);
        self.problem.add_work(self.orders.len() / 16);
        for &(left, right, order) in &self.orders {
            if (left, right) == pair {
                known = known.and(order);
            } else if (right, left) == pair {
                known = known.and(order.reversed());
            }
        }
        known
    }

    /// Whether `a >= b` follows from their form alone, as `x >= x`, `max(x, y) >= x` and `x >= min(x, y)` do.
    fn is_at_least(&self, a: usize, b: usize) -> bool {
        let Problem { nodes, tokens, .. } = self.problem;
        // The value numbers of a node and, if it is this `min` or `max`, of its operands.
        let candidates = |node: usize, extreme: Operator| {
            let origin = nodes[node].origin;
            let mut numbers = [nodes[origin].value_number; 3];
            if tokens[origin] == Token::Operator(extreme) {
                numbers[0] = nodes[nodes[origin].operands[0]].value_number;
                numbers[1] = nodes[nodes[origin].operands[1]].value_number;
            }
            numbers
        };
        let at_least_b = candidates(b, Operator::Min);
        candidates(a, Operator::Max).iter().any(|at_most_a: &usize| at_least_b.contains(at_most_a))
    }

    /// Opens a branch and assumes its condition. Returns whether the branch can run.
    fn enter(&mut self, branch: Branch) -> bool {
        if let Some(relations) = &mut self.relations {
            relations.enter();
        }
        self.open.push(OpenBranch { branch, undo_length: self.undo.len(), orders_length: self.orders.len() });
        let can_run = self.assume(branch.condition, branch.runs_if).is_some();
        if let Some(relations) = &mut self.relations {
            relations.end_condition();
        }
        can_run
    }

    /// Closes the branches that end at this node, and forgets what was learnt inside them.
    fn leave(&mut self, node: usize) {
        while let Some(open) = self.open.pop_if(|open: &mut OpenBranch| open.branch.last == node) {
            while self.undo.len() > open.undo_length
                && let Some((number, before)) = self.undo.pop()
            {
                self.assumed[number] = before;
            }
            self.orders.truncate(open.orders_length);
            if let Some(relations) = &mut self.relations {
                relations.leave(node);
            }
        }
    }

    /// Learns what follows from a condition having this outcome. Returns `None` if it cannot have it.
    fn assume(&mut self, condition: usize, outcome: bool) -> Option<()> {
        let problem = self.problem;
        let zero = Interval::point(problem.number_type.cast(Value::Int(0)));
        let mut pending = vec![(condition, outcome)];
        for _ in 0..MOST_ASSUMED {
            let Some((node, is_true)) = pending.pop() else { break };
            problem.add_work(2);
            let bounds = self.bounds[node]?;
            self.learn(node, if is_true { bounds.without_zero(problem.number_type)? } else { zero })?;
            let origin = problem.nodes[node].origin;
            let Token::Operator(operator) = problem.tokens[origin] else { continue };
            let operands = &problem.nodes[origin].operands;
            if let Some(order) = comparison(operator) {
                self.assume_order(operands[0], operands[1], if is_true { order } else { order.opposite() })?;
            } else if operator == Operator::Not {
                pending.push((operands[0], !is_true));
            } else if matches!((operator, is_true), (Operator::And, true) | (Operator::Or, false)) {
                // Both operands have run, and both had this outcome.
                if let Some(relations) = &mut self.relations {
                    relations.reopen(operands[1]);
                }
                pending.push((operands[0], is_true));
                pending.push((operands[1], is_true));
            }
        }
        Some(())
    }

    /// Learns how two nodes compare, and narrows each by the other's bounds. Returns `None` if they cannot compare so.
    fn assume_order(&mut self, a: usize, b: usize, order: Order) -> Option<()> {
        let is_in_clause = self.open.is_empty();
        if let Some(relations) = &mut self.relations
            && !relations.record_order(a, b, order, is_in_clause)
        {
            return None;
        }
        self.orders.push((self.problem.nodes[a].value_number, self.problem.nodes[b].value_number, order));
        self.narrow_by(a, order, b)?;
        self.narrow_by(b, order.reversed(), a)
    }

    /// Narrows a node to the values that are in this order with some value of another node.
    fn narrow_by(&mut self, node: usize, order: Order, other: usize) -> Option<()> {
        let number_type = self.problem.number_type;
        let (own, other) = (self.known(node)?, self.known(other)?);
        let beyond = |end: Value, up: bool| if order.equal { Some(end) } else { neighbour(end, up, number_type) };
        let excludes = |end: Value| !order.equal && other.is_point() && other.low == end;
        let low = if !order.less || excludes(own.low) { beyond(other.low, true)? } else { own.low };
        let high = if !order.greater || excludes(own.high) { beyond(other.high, false)? } else { own.high };
        let allowed = own.intersection(Interval::new(low, high), number_type)?;
        let is_nonzero = !order.equal && !other.may_be_nonzero();
        self.learn(node, if is_nonzero { allowed.without_zero(number_type)? } else { allowed })
    }

    /// Learns that a node is in `allowed`, until the innermost open branch ends. Returns `None` if it cannot be.
    pub(crate) fn learn(&mut self, node: usize, allowed: Interval) -> Option<()> {
        let known = self.known(node)?.intersection(allowed, self.problem.number_type)?;
        if let Some(relations) = &mut self.relations {
            relations.record_bounds(node, known);
        }
        let number = self.problem.nodes[node].value_number;
        self.undo.push((number, self.assumed[number].replace(known)));
        Some(())
    }
}

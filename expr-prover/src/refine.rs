//! The refined pass, which works harder where interval arithmetic cannot rule a failure out.
//!
//! Interval arithmetic treats every operand as independent, so it gives `a - a / 2` a negative lower bound. This is
//! known as the dependency problem. The refined pass tightens just the bounds that stand in the way of the proof: by
//! `relations` for integers, and by `slopes` for floats.

use crate::analysis::{Doubt, Pass};
use crate::interval::{Interval, Side, neighbour};
use crate::operators::{Domain, row};
use crate::problem::End;
use crate::result::Requirement;
use crate::slopes::Function;
use expr_compiler::value::Value;
use expr_runtime::arithmetic::Mode;
use expr_runtime::error::Fault;
use expr_runtime::operator::{Family, Operator};
use expr_runtime::token::Token;

impl Pass<'_> {
    /// Bounds a node, after tightening whatever is needed to show that it does not fail.
    pub(crate) fn refine(&mut self, node: usize, inputs: &[Interval]) -> Result<(), Doubt> {
        let problem = self.problem;
        if let Some(to) = problem.nodes[node].cast {
            self.tighten(problem.nodes[node].operands[0], problem.lossless_in(to));
        }
        // This is the node's operator, if it is proven neither to fail nor to overflow.
        let exact = problem.eager_operator(node).filter(|&operator: &Operator| self.rule_out_faults(operator, node));
        self.bounds[node] = match exact {
            // Without overflow all modes agree, and saturation cuts the bounds to the type's limits.
            Some(operator) if !problem.number_type.is_float() => {
                let found = self.operate(operator, node, Mode::Saturating)?;
                found.and_then(|found: Interval| self.with_assumptions(node, found))
            }
            _ => self.bound(node, inputs)?,
        };
        self.record_relations(node, exact);
        if problem.nodes[node].end == End::Result
            && let Some(goal) = problem.result.as_ref().and_then(Requirement::goal)
        {
            self.tighten(node, goal);
            self.bounds[node] = self.known(node);
        }
        Ok(())
    }

    /// Tries to prove that an operation neither fails nor overflows, and returns whether it did.
    fn rule_out_faults(&mut self, operator: Operator, node: usize) -> bool {
        let problem = self.problem;
        let Err(doubt) = self.operate(operator, node, Mode::Plain) else { return true };
        if let Some(relations) = &mut self.relations
            && let Some(value) = relations.exact_value(node, operator, &doubt.bounds)
        {
            let (least, greatest) = problem.number_type.limits();
            // A condition of the clause has a proof of its own.
            return node < problem.formula_start
                || (relations.is_bounded(&value, least, Side::Low)
                    && relations.is_bounded(&value, greatest, Side::High));
        }
        let operands = &problem.nodes[node].operands;
        for position in (0..operands.len()).rev() {
            for allowed in self.safe_ranges(operator, position, doubt.fault) {
                if self.tighten(operands[position], allowed) && self.operate(operator, node, Mode::Plain).is_ok() {
                    return true;
                }
            }
        }
        false
    }

    /// The ranges of one operand in which the operation might not fail. They are guesses, which the caller checks.
    fn safe_ranges(&self, operator: Operator, position: usize, fault: Option<Fault>) -> Vec<Interval> {
        let number_type = self.problem.number_type;
        let (least, greatest) = number_type.limits();
        let number = |real: f64| number_type.cast(Value::Float(real));
        let next_to = |real: f64, up: bool| neighbour(number(real), up, number_type).unwrap_or(number(real));
        // A quotient or a function may overflow near zero. Any other overflow needs more than a sign.
        let is_too_large =
            fault == Some(Fault::Overflow) && !operator.divides() && operator.row().family != Family::Float;
        match row(operator).domain {
            Domain::WithinOne => vec![Interval::new(number(-1.0), number(1.0))],
            Domain::StrictlyWithinOne => vec![Interval::new(next_to(-1.0, true), next_to(1.0, false))],
            Domain::AtLeastOne => vec![Interval::new(number(1.0), greatest)],
            Domain::ShiftCount if position == 1 => {
                vec![Interval::new(number(0.0), number(f64::from(number_type.bits() - 1)))]
            }
            Domain::ShiftCount | Domain::BySign if is_too_large => Vec::new(),
            Domain::ShiftCount | Domain::BySign => {
                // A float divisor may be so small that the quotient overflows.
                let small = if number_type.is_float() { 1e-18 } else { 1.0 };
                let mut ranges = vec![Interval::new(number(small), greatest)];
                if least.sign().is_lt() {
                    ranges.push(Interval::new(least, number(-small)));
                }
                ranges.push(Interval::new(number(0.0), greatest));
                ranges
            }
        }
    }

    /// Tightens a node's bounds towards `allowed`, as far as can be proven. Returns whether they changed.
    fn tighten(&mut self, node: usize, allowed: Interval) -> bool {
        let number_type = self.problem.number_type;
        let Some(before) = self.known(node) else { return false };
        if before.high < allowed.low || before.low > allowed.high {
            return false;
        }
        let (is_too_low, is_too_high) = (before.low < allowed.low, before.high > allowed.high);
        let function = match (is_too_low || is_too_high) && number_type.is_float() {
            true => Function::new(self.problem, node, &|node: usize| self.known(node)),
            false => None,
        };
        let mut low = before.low;
        if is_too_low {
            low = self.tighter_bound(node, function.as_ref(), allowed.low, Side::Low).unwrap_or(low);
        }
        let mut high = before.high;
        if is_too_high {
            high = self.tighter_bound(node, function.as_ref(), allowed.high, Side::High).unwrap_or(high);
        }
        self.learn(node, Interval::new(low, high));
        self.known(node) != Some(before)
    }

    /// Returns a proven bound on one side of a node. It is `wanted` for integers, and the best one found for floats.
    fn tighter_bound(&mut self, node: usize, function: Option<&Function>, wanted: Value, side: Side) -> Option<Value> {
        if let Some(relations) = &mut self.relations {
            return relations.is_bounded(&relations.value(node), wanted, side).then_some(wanted);
        }
        let bound = function?.bound(side, wanted.to())?;
        let falls_short = (bound.value > wanted.to()) == (side == Side::High);
        if falls_short {
            self.loosest = self.loosest.or(bound.loosest);
        }
        // The node's value is a float of this type, so rounding its bound to the type cannot cross it.
        let rounded = self.problem.number_type.cast(Value::Float(bound.value));
        self.problem.number_type.holds(rounded).then_some(rounded)
    }

    /// Adds a node that has run to the relations. `exact` is its operator, if that is proven not to overflow.
    fn record_relations(&mut self, node: usize, exact: Option<Operator>) {
        let problem = self.problem;
        let operands = self.operand_bounds(node);
        let (Some(relations), Some(bounds)) = (&mut self.relations, self.bounds[node]) else { return };
        if problem.tokens[node] == Token::Operator(Operator::Choose) {
            let mut branches = problem.nodes[node].operands[1..].to_vec();
            branches.retain(|&last: &usize| self.bounds[last].is_some());
            relations.record_choice(node, &branches, bounds);
        } else if let (Some(operator), Some(operands)) = (exact, operands) {
            relations.record_exact(node, operator, &operands, bounds);
        } else if problem.nodes[node].origin != node || matches!(problem.tokens[node], Token::Let { .. }) {
            relations.record_copy(node);
        } else {
            relations.record_atom(node, bounds);
        }
    }
}

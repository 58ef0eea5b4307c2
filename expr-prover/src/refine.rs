//! Where intervals leave a step in doubt, a refined pass asks `relations` about integers, and `slopes` about floats.

use crate::analysis::{Doubt, Pass};
use crate::interval::{Interval, neighbour};
use crate::problem::End;
use crate::slopes::Function;
use expr_compiler::value::Value;
use expr_runtime::arithmetic::Mode;
use expr_runtime::error::Fault;
use expr_runtime::operator::{Family, Operator};
use expr_runtime::token::Token;

impl Pass<'_> {
    /// Bounds a step, and tightens what it must to rule a failure out.
    pub(crate) fn refine(&mut self, node: usize, inputs: &[Interval]) -> Result<(), Doubt> {
        let problem = self.problem;
        if let Some(to) = problem.nodes[node].cast {
            self.tighten(problem.nodes[node].operands[0], problem.lossless_in(to));
        }
        let is_exact = match problem.tokens[node] {
            Token::Operator(operator) if !operator.is_lazy() && !operator.passes_on() => {
                self.rule_out_faults(operator, node)
            }
            _ => false,
        };
        self.bounds[node] = match (problem.tokens[node], is_exact) {
            // A step that cannot overflow is the same in every mode, and saturating cuts its bounds to the type.
            (Token::Operator(operator), true) if !problem.number_type.is_float() => {
                self.operate(operator, node, Mode::Saturating)?.and_then(|found| self.with_assumptions(node, found))
            }
            _ => self.bound(node, inputs)?,
        };
        self.note(node, is_exact);
        if let (End::Result, Some(allowed)) = (problem.nodes[node].end, problem.result) {
            self.tighten(node, allowed);
            self.bounds[node] = self.known(node);
        }
        Ok(())
    }

    fn operand_bounds(&self, node: usize) -> Option<Vec<Interval>> {
        self.problem.nodes[node].operands.iter().map(|&operand| self.known(operand)).collect()
    }

    /// Says whether an operator's step is proven neither to fail nor to overflow.
    fn rule_out_faults(&mut self, operator: Operator, node: usize) -> bool {
        let (problem, number_type) = (self.problem, self.problem.number_type);
        let Err(Doubt { fault, bounds, .. }) = self.operate(operator, node, Mode::Plain) else { return true };
        if let Some(relations) = &mut self.relations
            && let Some(value) = relations.true_value(node, operator, &bounds)
        {
            let (least, greatest) = number_type.limits();
            return node < problem.formula_start
                || (relations.is_bounded(&value, least, false) && relations.is_bounded(&value, greatest, true));
        }
        for (position, &operand) in problem.nodes[node].operands.iter().enumerate().rev() {
            for allowed in self.domains(operator, position, fault) {
                if self.tighten(operand, allowed) && self.operate(operator, node, Mode::Plain).is_ok() {
                    return true;
                }
            }
        }
        false
    }

    /// The ranges of an operand that might rule a fault out.
    fn domains(&self, operator: Operator, position: usize, fault: Option<Fault>) -> Vec<Interval> {
        let number_type = self.problem.number_type;
        let ((least, greatest), number) = (number_type.limits(), |whole: i128| number_type.cast(Value::Int(whole)));
        let beside = |value: Value, up: bool| neighbour(value, up, number_type);
        // A float divisor may be so small that the quotient overflows.
        let small = if number_type.is_float() { number_type.cast(Value::Float(1e-18)) } else { number(1) };
        let negated =
            |value: Value| Some(number_type.cast(Value::Float(-value.to::<f64>()))).filter(|_| least.sign().is_lt());
        let ends = match (operator, position, fault) {
            (Operator::Shl | Operator::Shr, 1, _) => {
                Vec::from([(Some(number(0)), Some(number(i128::from(number_type.bits()) - 1)))])
            }
            (Operator::Asin | Operator::Acos, ..) => Vec::from([(Some(number(-1)), Some(number(1)))]),
            (Operator::Atanh, ..) => Vec::from([(beside(number(-1), true), beside(number(1), false))]),
            (Operator::Acosh, ..) => Vec::from([(Some(number(1)), Some(greatest))]),
            (_, _, Some(Fault::Overflow)) if !operator.divides() && operator.row().family != Family::Float => {
                Vec::new()
            }
            _ => Vec::from([
                (Some(small), Some(greatest)),
                (Some(least), negated(small)),
                (Some(number(0)), Some(greatest)),
            ]),
        };
        ends.into_iter().filter_map(|(low, high)| Some(Interval::new(low?, high?))).collect()
    }

    /// Tightens a step's bounds towards those that are allowed, and says whether they have changed.
    fn tighten(&mut self, node: usize, allowed: Interval) -> bool {
        let number_type = self.problem.number_type;
        let Some(before) = self.known(node).filter(|known| known.high >= allowed.low && known.low <= allowed.high)
        else {
            return false;
        };
        let sides = [(false, allowed.low, before.low < allowed.low), (true, allowed.high, before.high > allowed.high)];
        let is_needed = sides.iter().any(|side| side.2) && self.relations.is_none();
        let function = is_needed.then(|| Function::new(self.problem, node, |node| self.known(node))).flatten();
        let mut tightened = Interval::of_type(number_type);
        for (is_upper, wanted, _) in sides.into_iter().filter(|side| side.2) {
            let found = match (&mut self.relations, &function) {
                (Some(relations), _) => {
                    relations.is_bounded(&relations.value(node), wanted, is_upper).then_some(wanted)
                }
                (_, Some(function)) => function.bound(is_upper, wanted.to()).and_then(|bound| {
                    self.loosest = self.loosest.or(bound.loosest.filter(|_| (bound.value > wanted.to()) == is_upper));
                    // The value is one of the type's, so rounding its bound cannot cross it.
                    Some(number_type.cast(Value::Float(bound.value))).filter(|&end| number_type.holds(end))
                }),
                _ => None,
            };
            *(if is_upper { &mut tightened.high } else { &mut tightened.low }) =
                found.unwrap_or(if is_upper { before.high } else { before.low });
        }
        self.learn(node, tightened);
        self.known(node) != Some(before)
    }

    /// Tells the relations of a step that has run.
    fn note(&mut self, node: usize, is_exact: bool) {
        let (problem, operands) = (self.problem, self.operand_bounds(node));
        let (Some(relations), Some(bounds)) = (&mut self.relations, self.bounds[node]) else { return };
        match (problem.tokens[node], operands) {
            (Token::Operator(Operator::Choose), _) => {
                let branches =
                    problem.nodes[node].operands[1..].iter().copied().filter(|&last| self.bounds[last].is_some());
                relations.note_choice(node, branches, bounds);
            }
            (Token::Operator(operator), Some(operands)) if is_exact => {
                relations.note_exact(node, operator, &operands, bounds)
            }
            (Token::Let { .. } | Token::Step { .. } | Token::Call { .. } | Token::Operator(Operator::Then), _) => {
                relations.note_copy(node)
            }
            _ => relations.note_atom(node, bounds),
        }
    }
}

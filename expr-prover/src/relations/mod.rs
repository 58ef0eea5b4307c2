//! Relations between integers, which interval arithmetic forgets, decided by Fourier–Motzkin elimination.
//!
//! # The method
//!
//! Each node's value is kept as a polynomial over *atoms*. A sum, a difference or a product is the polynomial that it
//! looks like, so the order and grouping of the formula do not matter. A variable, a quotient, a `min` or a choice is a
//! new atom. Everything else that is known has the form "this polynomial is not negative":
//!
//! - a fact, or the condition of an open branch, where `a <= b` becomes `b - a >= 0`;
//! - the bounds of an atom;
//! - the *laws* of an atom, in each of its cases. If `q = n / d` and neither is negative, one is `n - d * q >= 0`.
//!
//! To show that `claim >= 0`, the search eliminates the claim's atoms one at a time, from the latest to the earliest,
//! until the bounds of the atoms settle what is left. Unlike in the textbook method, an atom's coefficient may be a
//! polynomial itself.
//!
//! # Why it is sound
//!
//! 1. A polynomial is an operation's value only if the operation does not overflow, so one is kept only where that is
//!    proven. An operation that may wrap or saturate is an atom with nothing but bounds.
//! 2. If `a >= 0`, `c >= 0`, `known >= 0` and `c * (claim + 1) - a * known - 1 >= 0`, then `c * (claim + 1) >= 1`. So
//!    `claim > -1`, and since it is whole, it is not negative. The signs of `a` and `c` are proven by the same search.
//!    If `c >= 1`, it is enough that `c * claim - a * known >= 0`.
//! 3. An atom's cases cover all of its values, and the claim must hold in each case that can arise.
//! 4. What is learnt in a branch is dropped at its end, and comes back only inside that case of its choice.
//! 5. Coefficients are exact. If one overflows, or the budget runs out, nothing is proven.
//!
//! None of this holds for floats, because they round. They go to `slopes` instead.

mod elimination;
mod i256;
mod laws;
mod polynomial;

use crate::interval::{Interval, Order, Side};
use crate::problem::Problem;
use elimination::Search;
use expr_compiler::value::Value;
use expr_runtime::operator::Operator;
use i256::I256;
use polynomial::Atom;
pub(crate) use polynomial::Polynomial;
use std::rc::Rc;

/// The most work for one claim, counted in terms of polynomials.
const CLAIM_WORK: usize = 6_000;

/// The most work for all the claims of one pass, counted in terms of polynomials.
const PASS_WORK: usize = 30_000;

/// What the prover's budget is charged for each of those terms.
const TERM_WORK: usize = 6;

/// One thing that is known about the atoms.
#[derive(Clone)]
enum Knowledge {
    /// This polynomial is not negative.
    Fact(Rc<Polynomial>),
    /// The least and the greatest value of an atom.
    Bounds(Atom, [I256; 2]),
    /// The ways in which an atom may get its value. At least one of them holds.
    Cases(Atom, Rc<[Case]>),
    /// The search is inside a case of this atom, where none of these polynomials is negative.
    Laws(Atom, Rc<[Polynomial]>),
}

/// One way in which an atom may get its value.
#[derive(Default)]
struct Case {
    /// The conditions for this case, as polynomials of the operands that are not negative.
    guards: Vec<Polynomial>,
    /// Polynomials that contain the atom itself, and that are not negative in this case.
    laws: Vec<Polynomial>,
    /// What the atom equals in this case, if that is a polynomial.
    value: Option<Polynomial>,
    /// For a choice, what was known inside the branch that gives this value.
    inner: Vec<Knowledge>,
}

/// What one pass has learnt so far.
pub(crate) struct Relations<'a> {
    problem: &'a Problem,
    /// The value of each node.
    values: Vec<Polynomial>,
    known: Vec<Knowledge>,
    /// The branches that the pass is inside, from the outermost in.
    open: Vec<OpenBranch>,
    /// The branches that have ended, each at the index of its last node.
    closed: Vec<ClosedBranch>,
    work_left: usize,
}

/// The positions in `known` at which a branch's condition and then its own nodes began to add to it.
struct OpenBranch {
    condition_start: usize,
    body_start: usize,
}

/// What was learnt in a branch that has ended. The entries before `body_start` came from its condition.
#[derive(Clone, Default)]
struct ClosedBranch {
    known: Vec<Knowledge>,
    body_start: usize,
}

impl<'a> Relations<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Self {
        let values = vec![Polynomial::default(); problem.nodes.len()];
        let closed = vec![ClosedBranch::default(); problem.nodes.len()];
        Self { problem, values, known: Vec::new(), open: Vec::new(), closed, work_left: PASS_WORK }
    }

    pub(crate) fn value(&self, node: usize) -> Polynomial {
        self.values[node].clone()
    }

    fn operands(&self, node: usize, bounds: &[Interval]) -> Vec<laws::Operand<'_>> {
        self.problem.nodes[node]
            .operands
            .iter()
            .map(|&operand| &self.values[operand])
            .zip(bounds.iter().copied())
            .collect()
    }

    /// The value of an operation before any overflow, if that is a polynomial. `bounds` are those of its operands.
    pub(crate) fn exact_value(&self, node: usize, operator: Operator, bounds: &[Interval]) -> Option<Polynomial> {
        self.problem.add_work(TERM_WORK * 4);
        laws::polynomial(operator, &self.operands(node, bounds), self.problem.number_type.bits())
    }

    /// Records an operation that is proven not to overflow.
    pub(crate) fn record_exact(&mut self, node: usize, operator: Operator, operands: &[Interval], bounds: Interval) {
        if let Some(value) = self.exact_value(node, operator, operands) {
            self.values[node] = value;
            return;
        }
        self.record_atom(node, bounds);
        let cases =
            laws::cases(operator, &self.values[node], &self.operands(node, operands), self.problem.number_type.bits());
        self.record_cases(node, cases);
    }

    /// Records a node of which only the bounds are known.
    pub(crate) fn record_atom(&mut self, node: usize, bounds: Interval) {
        self.values[node] = match bounds.is_point() {
            true => Polynomial::constant(bounds.low),
            false => Polynomial::atom(self.problem.nodes[node].value_number as Atom),
        };
        self.record_bounds(node, bounds);
    }

    /// Records a node whose value is that of its operand.
    pub(crate) fn record_copy(&mut self, node: usize) {
        self.values[node] = self.value(self.problem.nodes[node].operands[0]);
    }

    /// Records a choice. `branches` has the last node of each branch that can run.
    pub(crate) fn record_choice(&mut self, node: usize, branches: &[usize], bounds: Interval) {
        let case = |&last: &usize| Case {
            value: Some(self.values[last].clone()),
            inner: std::mem::take(&mut self.closed[last].known),
            ..Case::default()
        };
        let cases = branches.iter().map(case).collect();
        self.record_atom(node, bounds);
        self.record_cases(node, Some(cases));
    }

    fn record_cases(&mut self, node: usize, cases: Option<Vec<Case>>) {
        if let (Some(atom), Some(cases)) = (self.values[node].as_atom(), cases) {
            self.known.push(Knowledge::Cases(atom, cases.into()));
        }
    }

    pub(crate) fn record_bounds(&mut self, node: usize, bounds: Interval) {
        let Some(atom) = self.values[node].as_atom() else { return };
        let ends = [bounds.low, bounds.high].map(I256::from);
        self.problem.add_work(self.known.len() / 4);
        if !self.known.iter().any(|known| matches!(*known, Knowledge::Bounds(of, same) if (of, same) == (atom, ends))) {
            self.known.push(Knowledge::Bounds(atom, ends));
        }
    }

    /// Records how two nodes compare. For a condition of the clause, it returns `false` if that contradicts what
    /// is already known.
    pub(crate) fn record_order(&mut self, a: usize, b: usize, order: Order, is_in_clause: bool) -> bool {
        for (greater, lesser, holds) in [(a, b, !order.less), (b, a, !order.greater)] {
            let gap = self.values[greater]
                .minus(&self.values[lesser])
                .and_then(|gap| gap.plus_whole(-i128::from(!order.equal)));
            let Some(gap) = gap.filter(|_| holds) else { continue };
            if is_in_clause && self.proves(gap.negated().and_then(|less| less.plus_whole(-1))) {
                return false;
            }
            self.known.push(Knowledge::Fact(gap.into()));
        }
        true
    }

    /// Opens a branch, whose condition is recorded next.
    pub(crate) fn enter(&mut self) {
        self.open.push(OpenBranch { condition_start: self.known.len(), body_start: self.known.len() });
    }

    /// Marks the end of the innermost branch's condition. What is recorded from now on comes from its own nodes.
    pub(crate) fn end_condition(&mut self) {
        if let Some(branch) = self.open.last_mut() {
            branch.body_start = self.known.len();
        }
    }

    /// Closes the innermost branch, and sets aside what was learnt in it.
    pub(crate) fn leave(&mut self, last: usize) {
        let Some(OpenBranch { condition_start, body_start }) = self.open.pop() else { return };
        self.closed[last] =
            ClosedBranch { known: self.known.split_off(condition_start), body_start: body_start - condition_start };
    }

    /// Brings back what was learnt from a branch's own nodes, once the branch is known to have run. What came from its
    /// condition is left out, or each `&&` of a chain would double what is known.
    pub(crate) fn reopen(&mut self, last: usize) {
        let branch = &self.closed[last];
        self.known.extend_from_slice(&branch.known[branch.body_start..]);
    }

    /// Whether a value is proven never to pass a bound on this side.
    pub(crate) fn is_bounded(&mut self, value: &Polynomial, bound: Value, side: Side) -> bool {
        let excess = value.minus(&Polynomial::constant(bound));
        self.proves(if side == Side::High { excess.and_then(|excess| excess.negated()) } else { excess })
    }

    /// Whether a polynomial is proven never to be negative. It is `None` if it grew too large to build.
    fn proves(&mut self, claim: Option<Polynomial>) -> bool {
        let work_left = self.work_left.min(CLAIM_WORK);
        let mut search = Search { known: std::mem::take(&mut self.known), work_left, depth: 0, skipped_a_fact: false };
        let is_proven = claim.is_some_and(|claim| search.proves(&claim));
        let work = work_left - search.work_left;
        self.known = search.known;
        self.work_left -= work;
        self.problem.add_work(TERM_WORK * work);
        is_proven
    }
}

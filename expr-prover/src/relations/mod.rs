//! Relations between integers, which intervals forget.
//!
//! # The method
//!
//! Each step's value is kept as a polynomial over *atoms*. A sum, a difference or a product is the
//! polynomial that it looks like, so the order and grouping of the formula do not matter. A variable,
//! a quotient, a `min` or a choice is a new atom. Whatever else is known says that some polynomial is
//! not negative:
//!
//! - a fact, or the condition of an open branch: `a <= b` is `b - a >= 0`;
//! - an atom's bounds;
//! - an atom's laws, in each of its cases: for `q = n / d` with neither negative, `n - d * q >= 0`.
//!
//! To show `claim >= 0`, the search removes the claim's atoms one at a time, from the latest down,
//! until bounds settle what is left. That is Fourier–Motzkin elimination, with slopes that may be
//! polynomials themselves.
//!
//! # Why it is sound
//!
//! 1. A polynomial is the step's true value only if the step has not overflowed. So one is kept only
//!    where that is proven. A step that may wrap or saturate is an atom with nothing but bounds.
//! 2. If `a >= 0`, `c >= 0`, `known >= 0` and `c * (claim + 1) - a * known - 1 >= 0`, then
//!    `c * (claim + 1) >= 1`. So `claim > -1`, and being whole, it is not negative. The signs of `a`
//!    and `c` are proven by the same search. If `c >= 1`, it is enough that `c * claim - a * known >= 0`.
//! 3. An atom's cases cover all its values, and the claim must hold in each that can arise.
//! 4. What a branch knows ends with it, and comes back only inside that case of its choice.
//! 5. Coefficients are exact. If one overflows, or the budget ends, nothing is proven.
//!
//! None of this holds for floats, which round. They never come here.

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

/// The most work for one claim, and for all those of one pass.
const CLAIM_FUEL: usize = 6_000;
const PASS_FUEL: usize = 30_000;

/// What the prover's budget is charged for that work, in basic steps.
const COST: usize = 6;

#[derive(Clone)]
enum Knowledge {
    /// This is not negative.
    Fact(Rc<Polynomial>),
    Bounds(Atom, [I256; 2]),
    Cases(Atom, Rc<[Case]>),
    /// The search is inside a case of this atom, where none of these is negative.
    Laws(Atom, Rc<[Polynomial]>),
}

/// One way that an atom may come by its value.
#[derive(Default)]
struct Case {
    /// None of these is negative if it arises.
    guards: Vec<Polynomial>,
    /// Nor are these, which hold the atom itself.
    laws: Vec<Polynomial>,
    /// What the atom then equals.
    value: Option<Polynomial>,
    /// What was known inside the branch that gives that.
    inner: Vec<Knowledge>,
}

/// What one pass has learnt so far.
pub(crate) struct Relations<'a> {
    problem: &'a Problem,
    /// Each step's value.
    values: Vec<Polynomial>,
    known: Vec<Knowledge>,
    /// How much was known before each open branch, and once its condition was.
    marks: Vec<[usize; 2]>,
    /// What each closed branch knew, by its last step, and how much of that came from its condition.
    closed: Vec<(Vec<Knowledge>, usize)>,
    fuel: usize,
}

impl<'a> Relations<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Self {
        let values = vec![Polynomial::default(); problem.nodes.len()];
        let closed = vec![(Vec::new(), 0); problem.nodes.len()];
        Self { problem, values, known: Vec::new(), marks: Vec::new(), closed, fuel: PASS_FUEL }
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

    /// The true value of an operator's step, if it is a polynomial. `bounds` are those of its operands.
    pub(crate) fn exact_value(&self, node: usize, operator: Operator, bounds: &[Interval]) -> Option<Polynomial> {
        self.problem.add_work(COST * 4);
        laws::polynomial(operator, &self.operands(node, bounds), self.problem.number_type.bits())
    }

    /// Notes an operator's step that is proven not to overflow.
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

    /// Notes a step of which only bounds are known.
    pub(crate) fn record_atom(&mut self, node: usize, bounds: Interval) {
        self.values[node] = match bounds.is_point() {
            true => Polynomial::constant(bounds.low),
            false => Polynomial::atom(self.problem.nodes[node].value_number as Atom),
        };
        self.record_bounds(node, bounds);
    }

    /// Notes a step that passes its operand on.
    pub(crate) fn record_copy(&mut self, node: usize) {
        self.values[node] = self.value(self.problem.nodes[node].operands[0]);
    }

    /// Notes a choice between the branches that can run.
    pub(crate) fn record_choice(&mut self, node: usize, branches: &[usize], bounds: Interval) {
        let case = |&last: &usize| Case {
            value: Some(self.values[last].clone()),
            inner: std::mem::take(&mut self.closed[last]).0,
            ..Case::default()
        };
        let cases = branches.iter().map(case).collect();
        self.record_atom(node, bounds);
        self.record_cases(node, Some(cases));
    }

    fn record_cases(&mut self, node: usize, cases: Option<Vec<Case>>) {
        self.known
            .extend(self.values[node].as_atom().zip(cases).map(|(atom, cases)| Knowledge::Cases(atom, cases.into())));
    }

    pub(crate) fn record_bounds(&mut self, node: usize, bounds: Interval) {
        let Some(atom) = self.values[node].as_atom() else { return };
        let ends = [bounds.low, bounds.high].map(I256::from);
        self.problem.add_work(self.known.len() / 4);
        if !self.known.iter().any(|known| matches!(*known, Knowledge::Bounds(of, same) if (of, same) == (atom, ends))) {
            self.known.push(Knowledge::Bounds(atom, ends));
        }
    }

    /// Notes how two steps compare, and says whether they can.
    pub(crate) fn record_order(&mut self, a: usize, b: usize, order: Order, is_fact: bool) -> bool {
        for (greater, lesser, holds) in [(a, b, !order.less), (b, a, !order.greater)] {
            let gap = self.values[greater]
                .minus(&self.values[lesser])
                .and_then(|gap| gap.plus_whole(-i128::from(!order.equal)));
            let Some(gap) = gap.filter(|_| holds) else { continue };
            if is_fact && self.proves(gap.negated().and_then(|less| less.plus_whole(-1))) {
                return false;
            }
            self.known.push(Knowledge::Fact(gap.into()));
        }
        true
    }

    /// Opens a branch, whose condition is noted next.
    pub(crate) fn enter(&mut self) {
        self.marks.push([self.known.len(); 2]);
    }

    /// Says that what is noted from now on comes from the branch's own steps.
    pub(crate) fn end_condition(&mut self) {
        self.marks.last_mut().into_iter().for_each(|[_, own]| *own = self.known.len());
    }

    pub(crate) fn leave(&mut self, last: usize) {
        let [start, own] = self.marks.pop().unwrap_or_default();
        self.closed[last] = (self.known.split_off(start), own - start);
    }

    /// Learns again what a branch's own steps gave, now that it is known to have run. With what its condition gave too,
    /// each `&&` of a chain would double what is known.
    pub(crate) fn reopen(&mut self, last: usize) {
        let (known, own) = &self.closed[last];
        self.known.extend_from_slice(&known[*own..]);
    }

    /// Whether a value is never below a bound, or with `is_upper`, never above it.
    pub(crate) fn is_bounded(&mut self, value: &Polynomial, bound: Value, side: Side) -> bool {
        let excess = value.minus(&Polynomial::constant(bound));
        self.proves(if side == Side::High { excess.and_then(|excess| excess.negated()) } else { excess })
    }

    fn proves(&mut self, claim: Option<Polynomial>) -> bool {
        let fuel = self.fuel.min(CLAIM_FUEL);
        let mut search = Search { known: std::mem::take(&mut self.known), fuel, nested: 0, was_cut: false };
        let is_proven = claim.is_some_and(|claim| search.proves(&claim));
        (self.known, self.fuel) = (search.known, self.fuel - (fuel - search.fuel));
        self.problem.add_work(COST * (fuel - search.fuel));
        is_proven
    }
}

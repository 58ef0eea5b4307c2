//! The search for a proof or a counterexample. Its budget counts steps, never time, so it reaches
//! the same verdict on every machine.

use crate::analysis::{Doubt, Method};
use crate::counterexample::{Counterexample, Sampler};
use crate::interval::{Interval, neighbour};
use crate::problem::Problem;
use expr_compiler::value::Value;
use expr_runtime::token::Token;
use std::collections::VecDeque;
use std::rc::Rc;

/// How many steps each method may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Budget {
    pub(crate) splitting: usize,
    /// For splitting with refined passes.
    pub(crate) refining: usize,
    pub(crate) exhaustive: usize,
}

impl Budget {
    pub(crate) const FULL: Self = Self { splitting: 400_000, refining: 600_000, exhaustive: 1 << 21 };
    /// For the facts that a message might suggest.
    pub(crate) const ONE_PASS: Self = Self { splitting: 0, refining: 0, exhaustive: 0 };
    /// For the types that a message might suggest.
    pub(crate) const BRIEF: Self = Self { splitting: 10_000, refining: 10_000, exhaustive: 10_000 };
}

pub(crate) enum Verdict {
    Proven,
    /// No input meets the conditions.
    Vacuous,
    Refuted(Counterexample),
    /// The budget ran out. This is what is left in doubt.
    Undecided(Doubt),
}

/// A box of inputs, and how often each of its sides has been split.
#[derive(Clone)]
struct Region {
    sides: Vec<Interval>,
    splits: Vec<u16>,
    /// The doubt about the region that it is half of.
    doubt: Option<Rc<Doubt>>,
}

pub(crate) fn decide(problem: &Problem, budget: Budget) -> Verdict {
    let mut sampler = Sampler::new(problem);
    let cost_of_all = points(problem).map(|points| points.saturating_mul(problem.tokens.len()));
    let cost_of_all = cost_of_all.filter(|&cost| cost <= budget.exhaustive);
    let outcome = match problem.analyse(&problem.inputs, Method::Intervals) {
        Ok(None) => return Verdict::Vacuous,
        Ok(Some(_)) => Ok(None),
        Err(doubt) => settle(problem, &mut sampler, doubt, budget, cost_of_all),
    };
    match outcome {
        Ok(None) if problem.formula_start > 0 && is_vacuous(problem, &mut sampler, cost_of_all.is_some()) => {
            Verdict::Vacuous
        }
        Ok(None) => Verdict::Proven,
        Ok(Some(doubt)) => Verdict::Undecided(doubt),
        Err(counterexample) => Verdict::Refuted(sampler.shrink(counterexample)),
    }
}

/// Tries each method in turn, and gives the doubt that is left.
fn settle(
    problem: &Problem,
    sampler: &mut Sampler,
    first: Doubt,
    budget: Budget,
    cost_of_all: Option<usize>,
) -> Result<Option<Doubt>, Counterexample> {
    sampler.try_edge_cases(&problem.inputs, |_| budget == Budget::ONE_PASS)?;
    // Splitting is usually far quicker than trying every value, but it is not worth more than a
    // share of the work that is sure to settle the matter.
    let share = |budget: usize| cost_of_all.map_or(budget, |cost| budget.min(cost / 8));
    let mut best = first;
    for (method, budget) in [(Method::Refined, budget.refining), (Method::Intervals, budget.splitting)] {
        match split(problem, sampler, method, share(budget))? {
            Split::Proven => return Ok(None),
            Split::Doubtful(Some(left)) if method == Method::Refined => best = left,
            Split::Doubtful(_) => {}
        }
    }
    if cost_of_all.is_some() { try_every_input(problem, sampler, |_| false).map(|()| None) } else { Ok(Some(best)) }
}

/// Whether it can be shown that no input meets the conditions.
fn is_vacuous(problem: &Problem, sampler: &mut Sampler, can_try_all: bool) -> bool {
    let has_met_conditions = |sampler: &Sampler| sampler.has_met_conditions;
    sampler.try_edge_cases(&problem.inputs, has_met_conditions).ok();
    if sampler.has_met_conditions || can_try_all {
        return try_every_input(problem, sampler, has_met_conditions).is_ok() && !sampler.has_met_conditions;
    }
    matches!(problem.analyse(&problem.inputs, Method::Refined), Ok(None))
}

enum Split {
    Proven,
    /// With the bounds over all the regions where the earliest such step is still in doubt.
    Doubtful(Option<Doubt>),
}

/// Halves the regions that are in doubt until none is left.
fn split(problem: &Problem, sampler: &mut Sampler, method: Method, budget: usize) -> Result<Split, Counterexample> {
    let mut regions =
        VecDeque::from([Region { sides: problem.inputs.clone(), splits: vec![0; problem.inputs.len()], doubt: None }]);
    let (start, mut left) = (problem.work.get(), Vec::new());
    while problem.work.get() - start <= budget {
        // Going deep finds a lone bad value. Going wide finds what a dead end would hide, and tightens the bounds evenly.
        let goes_deep = method == Method::Intervals && problem.work.get() - start < budget / 2;
        let Some(mut region) = (if goes_deep { regions.pop_back() } else { regions.pop_front() }) else { break };
        problem.add_work(region.sides.len());
        let Err(doubt) = problem.analyse(&region.sides, method) else { continue };
        sampler.try_sample(&region.sides)?;
        let side = side_to_split(problem, &region, &doubt);
        region.doubt = Some(Rc::new(doubt));
        let Some(side) = side else {
            left.push(region);
            continue;
        };
        region.splits[side] += 1;
        let by_rank = method == Method::Intervals && region.splits[side] % 3 == 0;
        for half in region.sides[side].split(by_rank, problem.number_type) {
            region.sides[side] = half;
            regions.push_back(region.clone());
        }
    }
    left.extend(regions);
    let doubts = || left.iter().filter_map(|region| region.doubt.as_deref());
    let earliest = doubts().map(|doubt| doubt.node).min();
    let widest = doubts().filter(|doubt| Some(doubt.node) == earliest).cloned().reduce(|mut all, one| {
        all.bounds.iter_mut().zip(one.bounds).for_each(|(all, one)| *all = all.hull(one));
        all
    });
    Ok(if left.is_empty() { Split::Proven } else { Split::Doubtful(widest) })
}

/// The variable that loosens a doubt most, or else the least-split one that bears on it.
fn side_to_split(problem: &Problem, region: &Region, doubt: &Doubt) -> Option<usize> {
    // Another variable may be what keeps that one's slope in doubt, so each gets a turn.
    let is_its_turn = region.splits.iter().map(|&splits| usize::from(splits)).sum::<usize>() % 8 != 7;
    if let Some(side) = doubt.loosest.map(usize::from).filter(|&side| is_its_turn && !region.sides[side].is_point()) {
        return Some(side);
    }
    let tokens = problem.sources(&doubt.causes, |_| true).map(|node| &problem.tokens[node]);
    let variables =
        tokens.filter_map(|token| if let Token::Variable(side) = *token { Some(usize::from(side)) } else { None });
    variables.filter(|&side| !region.sides[side].is_point()).min_by_key(|&side| (region.splits[side], side))
}

/// The number of inputs. Floats are not counted: trying them all with the prover's maths would
/// say nothing about another platform's.
fn points(problem: &Problem) -> Option<usize> {
    problem.inputs.iter().try_fold(1_usize, |points, side| match (side.low, side.high) {
        (Value::Float(_), _) => None,
        (low, high) => {
            points.checked_mul(usize::try_from(high.to::<u128>().wrapping_sub(low.to())).ok()?.checked_add(1)?)
        }
    })
}

fn try_every_input(
    problem: &Problem,
    sampler: &mut Sampler,
    is_done: impl Fn(&Sampler) -> bool,
) -> Result<(), Counterexample> {
    let mut point: Vec<Value> = problem.inputs.iter().map(|side| side.low).collect();
    'points: while !is_done(sampler) {
        sampler.try_point(&point)?;
        // Count up, as an odometer does.
        for (value, side) in point.iter_mut().zip(&problem.inputs) {
            if *value < side.high {
                *value = neighbour(*value, true, problem.number_type).unwrap_or(side.high);
                continue 'points;
            }
            *value = side.low;
        }
        break;
    }
    Ok(())
}

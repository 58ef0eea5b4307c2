//! The search for a proof or a counterexample, by branch and bound.
//!
//! A *region* has an interval for each variable. If a pass over a region leaves a doubt, the search tries one point in
//! it, and then halves it along one variable. The formula is proven when no region is left. If there are few enough
//! inputs, the last resort is to try them all.
//!
//! The budget counts work and never time, so the verdict is the same on every machine.

use crate::analysis::{Doubt, Method};
use crate::counterexample::{Counterexample, Sampler};
use crate::interval::{Interval, neighbour};
use crate::problem::Problem;
use expr_compiler::value::Value;
use std::collections::VecDeque;
use std::rc::Rc;

/// How much work each method may do. One arithmetic operation counts as 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Budget {
    /// For branch and bound with interval arithmetic alone.
    pub(crate) splitting: usize,
    /// For branch and bound with refined passes.
    pub(crate) refining: usize,
    /// For trying every input.
    pub(crate) exhaustive: usize,
}

impl Budget {
    /// The budget for the formula that the user wrote.
    pub(crate) const FULL: Self = Self { splitting: 400_000, refining: 600_000, exhaustive: 1 << 21 };
    /// The budget for each type that a message might suggest.
    pub(crate) const BRIEF: Self = Self { splitting: 10_000, refining: 10_000, exhaustive: 10_000 };
    /// The budget for each fact that a message might suggest. Each method still makes its first pass.
    pub(crate) const ONE_PASS: Self = Self { splitting: 0, refining: 0, exhaustive: 0 };
}

/// The outcome of a search.
pub(crate) enum Verdict {
    Proven,
    /// No input meets the conditions.
    Vacuous,
    Refuted(Counterexample),
    /// The budget ran out, and this doubt was left.
    Undecided(Doubt),
}

/// A part of the input space.
#[derive(Clone)]
struct Region {
    /// The interval of each variable.
    inputs: Vec<Interval>,
    /// How often each of those has been halved.
    splits: Vec<u16>,
    /// The doubt about the region that this one is a half of.
    doubt: Option<Rc<Doubt>>,
}

/// How branch and bound ended, if it found no counterexample.
enum Outcome {
    Proven,
    /// It holds the earliest node that is still in doubt, with the hull of its bounds over the regions that are left.
    OutOfBudget(Option<Doubt>),
}

/// Proves or refutes a problem, or gives up within the budget.
pub(crate) fn decide(problem: &Problem, budget: Budget) -> Verdict {
    let mut sampler = Sampler::new(problem);
    let exhaustive_work = count_inputs(problem)
        .map(|inputs: usize| inputs.saturating_mul(problem.tokens.len()))
        .filter(|&work: &usize| work <= budget.exhaustive);
    let doubt_left = match problem.analyse(&problem.inputs, Method::Intervals) {
        Ok(None) => return Verdict::Vacuous,
        Ok(Some(_)) => Ok(None),
        Err(doubt) => resolve(problem, &mut sampler, doubt, budget, exhaustive_work),
    };
    match doubt_left {
        Ok(None) if is_vacuous(problem, &mut sampler, exhaustive_work.is_some()) => Verdict::Vacuous,
        Ok(None) => Verdict::Proven,
        Ok(Some(doubt)) => Verdict::Undecided(doubt),
        Err(counterexample) => Verdict::Refuted(sampler.shrink(counterexample)),
    }
}

/// Tries each method in turn on a doubt, and returns the doubt that is left. `exhaustive_work` is the work of trying
/// every input, if the budget allows that.
fn resolve(
    problem: &Problem,
    sampler: &mut Sampler,
    mut doubt: Doubt,
    budget: Budget,
    exhaustive_work: Option<usize>,
) -> Result<Option<Doubt>, Counterexample> {
    if budget != Budget::ONE_PASS {
        sampler.try_edge_cases(|_| false)?;
    }
    for (method, budget) in [(Method::Refined, budget.refining), (Method::Intervals, budget.splitting)] {
        // Splitting is usually far quicker than trying every input, but only the latter is sure to give a verdict.
        let share = exhaustive_work.map_or(budget, |work: usize| budget.min(work / 8));
        match branch_and_bound(problem, sampler, method, share)? {
            Outcome::Proven => return Ok(None),
            Outcome::OutOfBudget(Some(tighter)) if method == Method::Refined => doubt = tighter,
            Outcome::OutOfBudget(_) => {}
        }
    }
    if exhaustive_work.is_none() {
        return Ok(Some(doubt));
    }
    try_every_input(problem, sampler, |_| false)?;
    Ok(None)
}

/// Whether it can be shown that no input meets the conditions.
fn is_vacuous(problem: &Problem, sampler: &mut Sampler, can_try_every_input: bool) -> bool {
    if problem.formula_start == 0 {
        return false;
    }
    let is_done = |sampler: &Sampler| sampler.has_met_conditions;
    sampler.try_edge_cases(is_done).ok();
    if sampler.has_met_conditions {
        false
    } else if can_try_every_input {
        try_every_input(problem, sampler, is_done).is_ok() && !sampler.has_met_conditions
    } else {
        matches!(problem.analyse(&problem.inputs, Method::Refined), Ok(None))
    }
}

/// Halves the regions that are in doubt, until none is left or the budget is spent.
fn branch_and_bound(
    problem: &Problem,
    sampler: &mut Sampler,
    method: Method,
    budget: usize,
) -> Result<Outcome, Counterexample> {
    let mut pending = VecDeque::new();
    pending.push_back(Region { inputs: problem.inputs.clone(), splits: vec![0; problem.inputs.len()], doubt: None });
    let mut unsettled: Vec<Region> = Vec::new();
    let work_before = problem.work.get();
    while problem.work.get() - work_before <= budget {
        // Depth first finds a lone bad value. Breadth first is not trapped by a dead end, and tightens bounds evenly.
        let is_depth_first = method == Method::Intervals && problem.work.get() - work_before < budget / 2;
        let Some(mut region) = (if is_depth_first { pending.pop_back() } else { pending.pop_front() }) else { break };
        problem.add_work(region.inputs.len());
        let Err(doubt) = problem.analyse(&region.inputs, method) else { continue };
        sampler.try_sample(&region.inputs)?;
        let variable = variable_to_split(problem, &region, &doubt);
        region.doubt = Some(Rc::new(doubt));
        let Some(variable) = variable else {
            unsettled.push(region);
            continue;
        };
        region.splits[variable] += 1;
        let by_rank = method == Method::Intervals && region.splits[variable] % 3 == 0;
        for half in region.inputs[variable].split(by_rank, problem.number_type) {
            region.inputs[variable] = half;
            pending.push_back(region.clone());
        }
    }
    unsettled.append(&mut pending.into());
    Ok(if unsettled.is_empty() { Outcome::Proven } else { Outcome::OutOfBudget(earliest_doubt(&unsettled)) })
}

/// The doubt about the earliest node in these regions, with the hull of its bounds in all of them.
fn earliest_doubt(regions: &[Region]) -> Option<Doubt> {
    let mut earliest: Option<Doubt> = None;
    for region in regions {
        let Some(doubt) = region.doubt.as_deref() else { continue };
        match &mut earliest {
            Some(earliest) if earliest.node < doubt.node => {}
            Some(earliest) if earliest.node == doubt.node => {
                for (hull, &bounds) in earliest.bounds.iter_mut().zip(&doubt.bounds) {
                    *hull = hull.hull(bounds);
                }
            }
            _ => earliest = Some(doubt.clone()),
        }
    }
    earliest
}

/// The variable that loosens a doubt's bounds most, or else the least often split of those that it depends on.
fn variable_to_split(problem: &Problem, region: &Region, doubt: &Doubt) -> Option<usize> {
    // The loosest variable may be so only because of another's range, so every eighth split ignores it.
    let splits: usize = region.splits.iter().map(|&splits: &u16| usize::from(splits)).sum();
    if let Some(loosest) = doubt.loosest
        && splits % 8 != 7
        && !region.inputs[loosest].is_point()
    {
        return Some(loosest);
    }
    let variables = problem.free_variables(&doubt.causes, &region.inputs);
    variables.into_iter().min_by_key(|&variable: &usize| region.splits[variable])
}

/// The number of inputs, if they are integers and `usize` can count them. Trying every float with the prover's maths
/// would say nothing about another platform's.
fn count_inputs(problem: &Problem) -> Option<usize> {
    let mut count = 1_usize;
    for range in &problem.inputs {
        if problem.number_type.is_float() {
            return None;
        }
        let width = usize::try_from(range.high.to::<u128>().wrapping_sub(range.low.to())).ok()?;
        count = count.checked_mul(width.checked_add(1)?)?;
    }
    Some(count)
}

/// Tries every input in order, until one fails or `is_done` says to stop.
fn try_every_input(
    problem: &Problem,
    sampler: &mut Sampler,
    is_done: fn(&Sampler) -> bool,
) -> Result<(), Counterexample> {
    let mut point: Vec<Value> = problem.inputs.iter().map(|range: &Interval| range.low).collect();
    'points: while !is_done(sampler) {
        sampler.try_point(&point)?;
        // Count up as an odometer does, with a digit for each variable.
        for (value, range) in point.iter_mut().zip(&problem.inputs) {
            if *value < range.high {
                *value = neighbour(*value, true, problem.number_type).unwrap_or(range.high);
                continue 'points;
            }
            *value = range.low;
        }
        break;
    }
    Ok(())
}

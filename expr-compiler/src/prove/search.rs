//! The search for a proof or a counterexample. Its budget counts steps, never time, so it reaches
//! the same verdict on every machine.

use super::analysis::Doubt;
use super::interval::{Interval, neighbour};
use super::problem::Problem;
use super::witness::{Trials, Witness};
use crate::value::Value;
use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use expr_runtime::token::Token;

/// How many steps each method may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Budget {
    pub(super) splitting: usize,
    pub(super) trying_all: usize,
}

impl Budget {
    pub(super) const FULL: Self = Self { splitting: 400_000, trying_all: 1 << 21 };
    /// For the types that a message might suggest.
    pub(super) const BRIEF: Self = Self { splitting: 10_000, trying_all: 10_000 };
}

pub(super) enum Verdict {
    Proven,
    /// No input meets the conditions.
    Vacuous,
    Refuted(Witness),
    /// The budget ran out. This is the doubt about the ranges as a whole.
    Undecided(Doubt),
}

/// A box of inputs, and how often each of its sides has been split.
#[derive(Clone)]
struct Region {
    sides: Vec<Interval>,
    splits: Vec<u16>,
}

pub(super) fn decide(problem: &Problem, budget: Budget) -> Verdict {
    let doubt = match problem.analyse(&problem.inputs) {
        Ok(None) => return Verdict::Vacuous,
        Ok(Some(_)) => return Verdict::Proven,
        Err(doubt) => doubt,
    };
    let mut trials = Trials::new(problem);
    let cost_of_all = points(problem).map(|points| points.saturating_mul(problem.tokens.len()));
    let cost_of_all = cost_of_all.filter(|&cost| cost <= budget.trying_all);
    // Splitting is usually far quicker than trying every value, but it is not worth more than a
    // share of the work that is sure to settle the matter.
    let splitting = cost_of_all.map_or(budget.splitting, |cost| budget.splitting.min(cost / 8));
    let outcome = trials.try_edges(&problem.inputs).and_then(|()| split(problem, &mut trials, splitting));
    let outcome = match outcome {
        Ok(false) if cost_of_all.is_some() => try_all(problem, &mut trials).map(|()| true),
        other => other,
    };
    match outcome {
        Ok(true) => Verdict::Proven,
        Ok(false) => Verdict::Undecided(doubt),
        Err(witness) => Verdict::Refuted(trials.shrink(witness)),
    }
}

/// Halves the regions that are in doubt until none is left, and says whether that happened.
fn split(problem: &Problem, trials: &mut Trials, budget: usize) -> Result<bool, Witness> {
    let mut regions = VecDeque::from([Region { sides: problem.inputs.clone(), splits: vec![0; problem.inputs.len()] }]);
    let (start, mut is_complete) = (problem.spent.get(), true);
    loop {
        let spent = problem.spent.get() - start;
        // Going deep finds a lone bad value. Going wide finds what a dead end would hide.
        let next = if spent < budget / 2 { regions.pop_back() } else { regions.pop_front() };
        let Some(mut region) = next else { return Ok(is_complete) };
        if spent > budget {
            return Ok(false);
        }
        problem.spend(region.sides.len());
        let Err(doubt) = problem.analyse(&region.sides) else { continue };
        trials.try_sample(&region.sides)?;
        let Some(side) = side_to_split(problem, &region, &doubt) else {
            is_complete = false;
            continue;
        };
        region.splits[side] += 1;
        for half in region.sides[side].split(region.splits[side] % 3 == 0, problem.number_type) {
            region.sides[side] = half;
            regions.push_back(region.clone());
        }
    }
}

/// The least-split variable that bears on a doubt.
fn side_to_split(problem: &Problem, region: &Region, doubt: &Doubt) -> Option<usize> {
    let tokens = problem.sources(&doubt.causes, |_| true).map(|step| &problem.tokens[step]);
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

fn try_all(problem: &Problem, trials: &mut Trials) -> Result<(), Witness> {
    let mut point: Vec<Value> = problem.inputs.iter().map(|side| side.low).collect();
    'points: loop {
        trials.try_point(&point)?;
        // Count up, as an odometer does.
        for (value, side) in point.iter_mut().zip(&problem.inputs) {
            if *value < side.high {
                *value = neighbour(*value, true, problem.number_type).unwrap_or(side.high);
                continue 'points;
            }
            *value = side.low;
        }
        return Ok(());
    }
}

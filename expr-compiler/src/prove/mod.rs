//! Range proofs: for every input in range, no step fails and the result is in its own range.
//!
//! | Module | Job |
//! |---|---|
//! | `ranges` | The `where` clause as one interval for each variable. |
//! | `problem` | The formula as steps that know their operands. |
//! | `interval` | Sets of values. |
//! | `rules`, `functions` | What each operator does to intervals. |
//! | `analysis` | One pass over the formula, which learns from conditions. |
//! | `search` | Splitting ranges and trying values, within a budget. |
//! | `witness` | Evaluating at one point, and making a counterexample small. |
//! | `quotients` | Warning of an integer quotient that is always 0. |
//! | `report` | Saying what failed, and what to do. |

mod analysis;
mod functions;
mod interval;
mod problem;
mod quotients;
mod ranges;
mod report;
mod rules;
mod search;
#[cfg(test)]
mod tests;
mod witness;

pub use interval::Interval;
pub use quotients::zero_quotients_between;
pub use ranges::Input;

use crate::check::{Typed, Unambiguous};
use crate::error::Error;
use crate::read::Clause;
use crate::value::NumberType;
use crate::warning::Warning;
use alloc::vec::Vec;
use expr_runtime::error::Fault;
use problem::Problem;
use report::Report;
use search::{Budget, Verdict};

/// A formula's ranges, under which it is known not to fail.
#[derive(Clone, Debug)]
pub struct Proof {
    /// The range of each of the formula's names, in order. Only an unused one can be `None`.
    pub inputs: Vec<Option<Input>>,
    /// What the ranges show to be doubtful.
    pub warnings: Vec<Warning>,
}

/// Proves a formula over the ranges of its clause.
pub fn prove(typed: &Typed, clause: &Clause) -> Result<Proof, Error> {
    prove_within(typed, clause, Budget::FULL)
}

fn prove_within(typed: &Typed, clause: &Clause, budget: Budget) -> Result<Proof, Error> {
    let (inputs, result) = ranges::resolve(typed, clause)?;
    let problem = Problem::new(typed, &inputs, result);
    let (report, step) = match search::decide(&problem, budget) {
        Verdict::Proven => return Ok(Proof { inputs, warnings: quotients::zero_quotients(typed, &problem) }),
        Verdict::Refuted(witness) => {
            let other_types =
                if witness.fault == Some(Fault::Overflow) { types_that_prove(typed, clause) } else { Vec::new() };
            (Report::refuted(&problem, typed.names.list(), &witness, other_types), witness.step)
        }
        Verdict::Undecided(doubt) => (Report::undecided(&problem, &doubt), doubt.step),
    };
    Err(report.into_mistake().at(typed.nodes()[problem.steps[step].node].span))
}

/// The narrowest type of the same kind that proves the formula and, if that one does not hold
/// every value of the present type, the narrowest that does.
fn types_that_prove(typed: &Typed, clause: &Clause) -> Vec<NumberType> {
    let present = typed.number_type;
    let proves = |&other: &NumberType| {
        let Ok(retyped) = Typed::new(Unambiguous::clone(typed), other) else { return false };
        ranges::resolve(&retyped, clause).is_ok_and(|(inputs, result)| {
            matches!(search::decide(&Problem::new(&retyped, &inputs, result), Budget::BRIEF), Verdict::Proven)
        })
    };
    let is_rival =
        |other: &NumberType| *other != present && other.is_float() == present.is_float() && !other.is_pointer_sized();
    let is_wider = |other: &NumberType| other.holds(present.limits().0) && other.holds(present.limits().1);
    let mut rivals = NumberType::ALL.iter().copied().filter(is_rival);
    let narrowest = rivals.find(proves);
    let wider = narrowest.filter(|found| !is_wider(found)).and_then(|_| rivals.filter(is_wider).find(proves));
    narrowest.into_iter().chain(wider).collect()
}

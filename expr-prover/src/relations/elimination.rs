//! The search for a proof that a polynomial is never negative, by eliminating its atoms one at a time.

use super::i256::I256;
use super::polynomial::{Atom, Polynomial};
use super::{Case, Knowledge};
use std::rc::Rc;

/// The most facts that a proof may use one after the other.
const MOST_FACTS: u8 = 5;

/// The greatest depth to which the search recurses.
const MOST_DEPTH: u8 = 40;

/// The state of the search for one claim.
pub(super) struct Search {
    pub(super) known: Vec<Knowledge>,
    /// The work that is left, counted in terms of polynomials.
    pub(super) work_left: usize,
    pub(super) depth: u8,
    /// Whether a fact was passed over because the limit on facts had been reached.
    pub(super) skipped_a_fact: bool,
}

impl Search {
    /// Whether `claim >= 0`, by iterative deepening: it tries with no facts, then with one, and so on, since most proofs
    /// are short.
    pub(super) fn proves(&mut self, claim: &Polynomial) -> bool {
        for facts in 0..=MOST_FACTS {
            self.skipped_a_fact = false;
            if self.holds(Some(claim.clone()), facts) {
                return true;
            } else if !self.skipped_a_fact {
                break;
            }
        }
        false
    }

    /// Whether `claim >= 0`, using at most this many facts one after the other.
    fn holds(&mut self, claim: Option<Polynomial>, facts: u8) -> bool {
        let Some(claim) = claim.filter(|_| self.work_left > 0 && self.depth < MOST_DEPTH) else { return false };
        self.work_left = self.work_left.saturating_sub(1 + claim.size() + self.known.len() / 16);
        let latest = match (claim.bounds(&|atom: Atom| self.bounds(atom)), claim.latest()) {
            (Some([low, _]), _) if !low.is_negative() => return true,
            (Some([_, high]), _) if high.is_negative() => return false,
            (_, None) => return false,
            (_, Some(latest)) => latest,
        };
        self.depth += 1;
        let holds = match self.cases(latest) {
            Some(cases) => cases.iter().all(|case| self.holds_in(case, latest, &claim, facts)),
            None => self.eliminate(latest, &claim, facts),
        };
        self.depth -= 1;
        holds
    }

    /// The tightest bounds that are known for an atom.
    fn bounds(&self, atom: Atom) -> Option<[I256; 2]> {
        let stated = self.known.iter().filter_map(|known| match *known {
            Knowledge::Bounds(of, bounds) if of == atom => Some(bounds),
            _ => None,
        });
        stated.reduce(|[low, high], [other_low, other_high]| [low.max(other_low), high.min(other_high)])
    }

    /// An atom's cases, unless the search is inside one of them.
    fn cases(&self, atom: Atom) -> Option<Rc<[Case]>> {
        self.known.iter().rev().find_map(|known| match known {
            Knowledge::Cases(of, cases) if *of == atom => Some(Some(cases.clone())),
            Knowledge::Laws(of, _) if *of == atom => Some(None),
            _ => None,
        })?
    }

    /// Whether a claim holds in one case of an atom, or that case cannot arise.
    fn holds_in(&mut self, case: &Case, atom: Atom, claim: &Polynomial, facts: u8) -> bool {
        let opposite = |guard: &Polynomial| guard.negated()?.plus_whole(-1);
        if case.guards.iter().any(|guard| self.holds(opposite(guard), facts)) {
            return true;
        }
        let before = self.known.len();
        self.known.extend_from_slice(&case.inner);
        for guard in &case.guards {
            self.known.push(Knowledge::Fact(guard.clone().into()));
        }
        let holds = match &case.value {
            Some(value) => self.holds(claim.substitute(atom, value), facts),
            None => {
                self.known.push(Knowledge::Laws(atom, case.laws.as_slice().into()));
                self.eliminate(atom, claim, facts)
            }
        };
        self.known.truncate(before);
        holds
    }

    /// Tries to prove a claim by eliminating its latest atom: with one of its laws, with a fact, or by its bounds.
    fn eliminate(&mut self, atom: Atom, claim: &Polynomial, facts: u8) -> bool {
        let mut relevant = Vec::new();
        for known in self.known.clone().iter().rev() {
            match known {
                Knowledge::Laws(of, laws)
                    if *of == atom && laws.iter().any(|law| self.cancel_with(law, atom, claim, facts)) =>
                {
                    return true;
                }
                Knowledge::Fact(fact) if fact.has(atom) => relevant.push(fact.clone()),
                _ => {}
            }
        }
        self.skipped_a_fact |= facts == 0 && !relevant.is_empty();
        let mut by_fact = |fact: &Rc<Polynomial>| {
            fact.atoms().into_iter().any(|other| claim.has(other) && self.cancel_with(fact, other, claim, facts - 1))
        };
        (facts > 0 && relevant.iter().any(&mut by_fact)) || self.at_an_end(atom, claim, facts)
    }

    /// Tries to prove a claim by cancelling an atom against a polynomial that is `known` not to be negative.
    ///
    /// If `claim = a * atom + …` and `known = c * atom + …`, where `a` and `c` have the same sign, then the atom
    /// cancels in `|c| * (claim + 1) - |a| * known - 1`.
    fn cancel_with(&mut self, known: &Polynomial, atom: Atom, claim: &Polynomial, facts: u8) -> bool {
        let (a, c) = (claim.split(atom).0, known.split(atom).0);
        let mut are_not_negative =
            |a: &Polynomial, c: &Polynomial| self.holds(Some(c.clone()), facts) && self.holds(Some(a.clone()), facts);
        let (a, c) = if are_not_negative(&a, &c) {
            (a, c)
        } else if let (Some(a), Some(c)) = (a.negated(), c.negated())
            && are_not_negative(&a, &c)
        {
            (a, c)
        } else {
            return false;
        };
        let rest = || c.times(claim)?.minus(&a.times(known)?);
        // Because the claim is whole, the rest may fall short of zero by `c - 1`. If `c` has atoms, adding that can
        // make the claim harder to prove, so it is tried without as well.
        let slack = c.plus_whole(-1);
        self.holds(rest().zip(slack.as_ref()).and_then(|(rest, slack)| rest.plus(slack)), facts)
            || (c.latest().is_some() && self.holds(slack, facts) && self.holds(rest(), facts))
    }

    /// Tries to prove a claim with an end of an atom's range in place of the atom, since a linear function is
    /// least at an end.
    fn at_an_end(&mut self, atom: Atom, claim: &Polynomial, facts: u8) -> bool {
        let (Some([low, high]), (slope, rest)) = (self.bounds(atom), claim.split(atom)) else { return false };
        let at = |end: I256| slope.times(&Polynomial::constant(end))?.plus(&rest);
        match slope.bounds(&|atom: Atom| self.bounds(atom)) {
            Some([least, _]) if !least.is_negative() => self.holds(at(low), facts),
            Some([_, greatest]) if greatest <= I256::ZERO => self.holds(at(high), facts),
            // Whichever sign the slope has, the claim is at least its value at one of the two ends.
            _ => self.holds(at(low), facts) && self.holds(at(high), facts),
        }
    }
}

//! The search for a proof that a polynomial is never negative.

use super::i256::I256;
use super::polynomial::{Atom, Polynomial};
use super::{Case, Knowledge};
use std::rc::Rc;

/// The most facts that one line of a proof may chain.
const MOST_FACTS: u8 = 5;

/// The search calls itself, to no greater depth than this.
const MOST_NESTED: u8 = 40;

pub(super) struct Search {
    pub(super) known: Vec<Knowledge>,
    /// The work that is left, in terms of polynomials.
    pub(super) fuel: usize,
    pub(super) nested: u8,
    /// Whether a fact was passed over, because enough of them were chained already.
    pub(super) was_cut: bool,
}

impl Search {
    /// Tries with no facts, then with one, and so on, since short proofs are the likely ones.
    pub(super) fn proves(&mut self, claim: &Polynomial) -> bool {
        for facts in 0..=MOST_FACTS {
            self.was_cut = false;
            if self.holds(Some(claim.clone()), facts) {
                return true;
            } else if !self.was_cut {
                break;
            }
        }
        false
    }

    /// Whether `claim >= 0`, by way of at most this many facts in a row.
    fn holds(&mut self, claim: Option<Polynomial>, facts: u8) -> bool {
        let Some(claim) = claim.filter(|_| self.fuel > 0 && self.nested < MOST_NESTED) else { return false };
        self.fuel = self.fuel.saturating_sub(1 + claim.size() + self.known.len() / 16);
        let latest = match (claim.bounds(|atom| self.bounds(atom)), claim.latest()) {
            (Some([low, _]), _) if !low.is_negative() => return true,
            (Some([_, high]), _) if high.is_negative() => return false,
            (_, None) => return false,
            (_, Some(latest)) => latest,
        };
        self.nested += 1;
        let holds = match self.cases(latest) {
            Some(cases) => cases.iter().all(|case| self.holds_in(case, latest, &claim, facts)),
            None => self.eliminate(latest, &claim, facts),
        };
        self.nested -= 1;
        holds
    }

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
        self.known.extend(
            case.inner.iter().cloned().chain(case.guards.iter().cloned().map(|guard| Knowledge::Fact(guard.into()))),
        );
        let holds = match &case.value {
            Some(value) => self.holds(claim.with(atom, value), facts),
            None => {
                self.known.push(Knowledge::Laws(atom, case.laws.as_slice().into()));
                self.eliminate(atom, claim, facts)
            }
        };
        self.known.truncate(before);
        holds
    }

    /// Gets rid of the latest atom by one of its laws, by its bounds or by a fact.
    fn eliminate(&mut self, atom: Atom, claim: &Polynomial, facts: u8) -> bool {
        let mut bearing = Vec::new();
        for known in self.known.clone().iter().rev() {
            match known {
                Knowledge::Laws(of, laws) if *of == atom && laws.iter().any(|law| self.by(law, atom, claim, facts)) => {
                    return true;
                }
                Knowledge::Fact(fact) if fact.has(atom) => bearing.push(fact.clone()),
                _ => {}
            }
        }
        self.was_cut |= facts == 0 && !bearing.is_empty();
        let mut by_fact = |fact: &Rc<Polynomial>| {
            fact.atoms().into_iter().any(|other| claim.has(other) && self.by(fact, other, claim, facts - 1))
        };
        (facts > 0 && bearing.iter().any(&mut by_fact)) || self.by_bounds(atom, claim, facts)
    }

    /// With `claim = a * atom + …` and `known = c * atom + …`, where `a` and `c` have one sign, the
    /// atom cancels in `|c| * (claim + 1) - |a| * known - 1`.
    fn by(&mut self, known: &Polynomial, atom: Atom, claim: &Polynomial, facts: u8) -> bool {
        let (a, c) = (claim.split(atom).0, known.split(atom).0);
        let signed = [Some((a.clone(), c.clone())), a.negated().zip(c.negated())];
        let mut has_sign = |(a, c): &(Polynomial, Polynomial)| {
            self.holds(Some(c.clone()), facts) && self.holds(Some(a.clone()), facts)
        };
        let Some((a, c)) = signed.into_iter().flatten().find(&mut has_sign) else { return false };
        let rest = || c.times(claim)?.minus(&a.times(known)?);
        // What being whole adds is `c - 1`. With atoms of its own, that can also lead the search astray.
        let slack = c.plus_whole(-1);
        self.holds(rest().zip(slack.as_ref()).and_then(|(rest, slack)| rest.plus(slack)), facts)
            || (c.latest().is_some() && self.holds(slack, facts) && self.holds(rest(), facts))
    }

    /// A claim that only rises or only falls with an atom is least at one end of it.
    fn by_bounds(&mut self, atom: Atom, claim: &Polynomial, facts: u8) -> bool {
        let (Some([low, high]), (slope, rest)) = (self.bounds(atom), claim.split(atom)) else { return false };
        let at = |end: I256| slope.times(&Polynomial::constant(end))?.plus(&rest);
        match slope.bounds(|atom| self.bounds(atom)) {
            Some([least, _]) if !least.is_negative() => self.holds(at(low), facts),
            Some([_, greatest]) if greatest <= I256::ZERO => self.holds(at(high), facts),
            // Whatever the sign of the slope is, one of the two is below the claim.
            _ => self.holds(at(low), facts) && self.holds(at(high), facts),
        }
    }
}

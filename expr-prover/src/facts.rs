//! The `where` clause as a range for each name, and conditions over those names.

use crate::interval::Interval;
use crate::places::{is_place, without_casts, words};
use crate::ranges::{Ranges, allowed_results};
use expr_compiler::check::{Typed, Unambiguous};
use expr_compiler::error::{Error, Mistake};
use expr_compiler::names::{Names, normalised};
use expr_compiler::postfix::{Postfix, Style, Term};
use expr_compiler::read::{Bounds, Clause, StatedRange, Subject};
use expr_compiler::span::Span;
use expr_compiler::suggest::closest;
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;
use std::collections::BTreeMap;

/// What a name may be.
#[derive(Clone, Debug)]
pub struct Input {
    /// Its values.
    pub range: Interval,
    /// The Rust type that it must have, if one was named.
    pub rust_type: Option<String>,
    /// When its values are checked.
    pub check: Check,
    /// Its first use, or else the fact that names it.
    pub span: Span,
}

/// When a range is enforced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Check {
    /// Its Rust type holds no other values.
    ByType,
    /// Before the first step.
    OnEntry,
    /// By rustc, since it is a constant.
    WhenBuilt,
}

/// A clause, for one type on one target.
#[derive(Clone, Debug)]
pub struct Facts {
    /// The formula's names, and then those that only the facts have.
    pub names: Names,
    /// The range of each. One that is unused has none, nor has a cast, which is known by what it casts.
    pub inputs: Vec<Option<Input>>,
    /// The conditions over those names, in order, each with its extent.
    pub conditions: Vec<(Unambiguous, Span)>,
    pub(crate) result: Option<Interval>,
    /// The numbers of the names, by their text without spaces.
    pub(crate) places: BTreeMap<String, Vec<u16>>,
    pub(crate) target: u32,
}

impl Facts {
    pub(crate) fn new(typed: &Typed, clause: &Clause, target: u32) -> Result<Self, Error> {
        let (inputs, conditions, places) = Default::default();
        let mut facts = Self { names: typed.names.clone(), inputs, conditions, result: None, places, target };
        for (condition, span) in &clause.conditions {
            for (node, name) in condition.uses() {
                facts.names.intern(&condition.names.list()[name], condition.nodes()[node].span)?;
            }
            let renumber = |name: &str, _| Ok(Term::Name(facts.names.find(name).unwrap_or_default()));
            facts
                .conditions
                .push((Unambiguous::new(condition.with_names(&facts.names, renumber)?, Mode::Plain)?, *span));
        }
        let conditions: Vec<Unambiguous> = facts.conditions.iter().map(|(condition, _)| condition.clone()).collect();
        facts.name_places(&conditions, typed, clause)?;
        facts.state_ranges(typed, clause)?;
        for condition in &conditions {
            facts.cover(condition, typed.number_type, true)?;
        }
        facts.cover(typed, typed.number_type, false)?;
        facts.result = allowed_results(typed, facts.result, clause)?;
        Ok(facts)
    }

    /// Adds the constants, and whatever is named only before a cast, and lists every name by its place.
    fn name_places(&mut self, conditions: &[Unambiguous], typed: &Postfix, clause: &Clause) -> Result<(), Error> {
        let is_cast = |stated: &StatedRange, names: &Names| {
            let casts = names.list().iter().map(|name| without_casts(name)).filter(|(_, casts)| !casts.is_empty());
            casts.into_iter().any(|(place, _)| place == without_casts(&stated.name).0)
        };
        let limits: Vec<String> = self
            .names
            .list()
            .iter()
            .map(|name| without_casts(name).0)
            .filter(|place| NumberType::limit_named(place).is_some())
            .collect();
        for limit in limits {
            self.names.intern(&limit, clause.span)?;
        }
        let has_rust_code = conditions.iter().map(|condition| &**condition).chain([typed]).any(has_rust_code);
        for stated in clause.ranges.iter().filter(|stated| stated.subject != Subject::Result) {
            if stated.subject == Subject::Constant || (has_rust_code && is_cast(stated, &self.names)) {
                self.names.intern(&stated.name, stated.name_span)?;
            }
        }
        for (number, name) in self.names.list().iter().enumerate() {
            if let (place, casts) = without_casts(name)
                && casts.is_empty()
            {
                self.places.entry(place).or_default().push(number as u16);
            }
        }
        self.inputs = vec![None; self.names.list().len()];
        Ok(())
    }

    fn state_ranges(&mut self, typed: &Typed, clause: &Clause) -> Result<(), Error> {
        let (number_type, mut ranges) = (typed.number_type, Ranges::new(typed.number_type, self.target));
        // A constant may stand in a bound that comes before it.
        let (constants, others): (Vec<&StatedRange>, Vec<&StatedRange>) =
            clause.ranges.iter().partition(|stated| stated.subject == Subject::Constant);
        for stated in constants.into_iter().chain(others) {
            let both = |a: Interval, b: Interval| {
                a.intersection(b, number_type).ok_or_else(|| Mistake::NeverMet.at(stated.span))
            };
            if stated.subject == Subject::Result {
                let range = ranges.read(stated)?;
                self.result = Some(self.result.map_or(Ok(range), |earlier| both(earlier, range))?);
                continue;
            }
            let (numbers, range) = (self.numbers_of(stated)?, ranges.read(stated)?);
            let (rust_type, check) = match &stated.bounds {
                Bounds::Type(name) => (Some(name.clone()), Check::ByType),
                _ if stated.subject == Subject::Constant => (None, Check::WhenBuilt),
                _ => (None, Check::OnEntry),
            };
            for number in numbers {
                let new = Input { range, rust_type: rust_type.clone(), check, span: stated.name_span };
                let input = &mut self.inputs[usize::from(number)];
                *input = Some(match input.take() {
                    Some(old) if old.rust_type.is_some() && new.rust_type.is_some() => {
                        return Err(Mistake::Twice(stated.name.clone()).at(stated.name_span));
                    }
                    Some(old) => Input {
                        range: both(old.range, range)?,
                        rust_type: old.rust_type.or(new.rust_type),
                        check: old.check.max(check),
                        span: old.span,
                    },
                    None => new,
                });
            }
        }
        Ok(())
    }

    /// The names that a range is for. There are several only if they differ in spaces.
    fn numbers_of(&self, stated: &StatedRange) -> Result<Vec<u16>, Error> {
        let (place, casts) = without_casts(&normalised(&stated.name));
        if !casts.is_empty()
            || !(is_place(&place) || stated.subject == Subject::Constant || expr_compiler::read::is_name(&place))
        {
            return Err(Mistake::Opaque(stated.name.clone()).at(stated.name_span));
        }
        self.places.get(&place).cloned().ok_or_else(|| {
            let suggestion = closest(&stated.name, self.names.list().iter().map(String::as_str));
            Mistake::UnusedRange { name: stated.name.clone(), suggestion }.at(stated.name_span)
        })
    }

    /// Sees that the prover knows all that a formula names. What a condition names may be any value of the type.
    fn cover(&mut self, formula: &Postfix, number_type: NumberType, is_condition: bool) -> Result<(), Error> {
        let mut unranged = None;
        // It goes backwards, so that what is kept of a name is its first use.
        for (index, node) in formula.nodes().iter().enumerate().rev() {
            let (Term::Name(name) | Term::Call { function: name, .. }) = node.term else { continue };
            let is_call = matches!(node.term, Term::Call { .. });
            let text = &if is_call { &formula.functions } else { &formula.names }.list()[usize::from(name)];
            let (place, casts) = without_casts(text);
            let opaque = || Mistake::Opaque(text.clone()).at(node.span);
            if !number_type.is_float() && casts.iter().any(|to| to.is_float()) {
                return Err(opaque());
            }
            if is_call || (!casts.is_empty() && formula.step_in_scope(&place, index).is_some()) {
                if is_call && (!place.is_empty() || node.style != Style::Opaque) {
                    return Err(opaque());
                }
                continue;
            }
            let is_step = |word: &str| {
                formula.steps.iter().any(|step| step.is_seen_by_rust && step.name.trim_end_matches('′') == word)
            };
            if node.style == Style::Opaque && (!is_place(&place) || words(&place).any(is_step)) {
                return Err(opaque());
            }
            let number = match casts.is_empty() {
                true => name,
                false => self
                    .places
                    .get(&place)
                    .map(|numbers| numbers[0])
                    .ok_or_else(|| Mistake::NoRange(place.clone()).at(node.span))?,
            };
            let input = &mut self.inputs[usize::from(number)];
            let implied = match NumberType::limit_named(&place).map(|limit| (limit, number_type.cast(limit))) {
                Some((limit, value)) if number_type.is_float() || limit == value => {
                    Some((Interval::point(value), Check::WhenBuilt))
                }
                Some((value, _)) => return Err(Mistake::DoesNotFit { value, number_type }.at(node.span)),
                None => is_condition.then(|| (Interval::of_type(number_type), Check::OnEntry)),
            };
            *input =
                input.take().or(implied.map(|(range, check)| Input { range, rust_type: None, check, span: node.span }));
            match input {
                Some(input) if casts.is_empty() => input.span = node.span,
                Some(_) => {}
                None => unranged = Some(Mistake::NoRange(place).at(node.span)),
            }
        }
        unranged.map_or(Ok(()), Err)
    }
}

fn has_rust_code(formula: &Postfix) -> bool {
    formula.nodes().iter().any(|node| node.style == Style::Opaque)
}

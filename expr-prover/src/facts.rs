//! Reading a `where` clause into a range for each name, and a list of conditions over those names.

use crate::interval::Interval;
use crate::methods::unreadable;
use crate::ranges::{Ranges, in_reading_order};
use crate::result::Requirement;
use expr_compiler::check::{Typed, Unambiguous};
use expr_compiler::error::{Error, Mistake};
use expr_compiler::names::{Names, normalised};
use expr_compiler::place::{is_place, variables, without_casts};
use expr_compiler::postfix::{Postfix, Style, Term};
use expr_compiler::proof::Check;
use expr_compiler::read::{Bounds, Clause, StatedRange, Subject, is_name};
use expr_compiler::span::Span;
use expr_compiler::suggest::closest;
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;
use std::collections::BTreeMap;

/// What the facts say about one name.
#[derive(Clone, Debug)]
pub(crate) struct Input {
    /// The values that it may have.
    pub range: Interval,
    /// The Rust type that it must have, if a fact names one.
    pub rust_type: Option<String>,
    /// When its range is enforced.
    pub check: Check,
    /// Its first use, or else the fact that names it.
    pub span: Span,
}

/// What a `where` clause means for one type on one target.
#[derive(Clone, Debug)]
pub(crate) struct Facts {
    /// The formula's names, followed by those that only the facts use.
    pub names: Names,
    /// What is known of each name. An unused name has no entry. Nor has a cast such as `n as u16`, where `n` has it.
    pub inputs: Vec<Option<Input>>,
    /// The conditions over those names, in order, each with its span.
    pub conditions: Vec<(Unambiguous, Span)>,
    /// What the result must satisfy, if anything.
    pub(crate) result: Option<Requirement>,
    /// The numbers of the names that each place is written as. The key is from `without_casts`.
    pub(crate) places: BTreeMap<String, Vec<u16>>,
    pub(crate) pointer_width: u32,
}

impl Facts {
    /// Reads a clause, and checks that it says enough about everything that the formula uses.
    pub(crate) fn new(typed: &Typed, clause: &Clause, pointer_width: u32) -> Result<Self, Error> {
        let mut facts = Self {
            names: typed.names.clone(),
            inputs: Vec::new(),
            conditions: Vec::new(),
            result: None,
            places: BTreeMap::new(),
            pointer_width,
        };
        let mut conditions = Vec::new();
        for (condition, span) in &clause.conditions {
            conditions.push((facts.with_shared_names(condition)?, *span));
        }
        // This comes first, or the fact on `x` would be called unused where the formula has only `x.sqrt()`.
        for (condition, _) in &conditions {
            check_readable(condition, typed.number_type)?;
        }
        check_readable(typed, typed.number_type)?;
        facts.add_unlisted_names(typed, clause)?;
        facts.index_places();
        facts.read_ranges(typed, clause)?;
        for (condition, _) in &conditions {
            facts.check_operands(condition, typed.number_type, true)?;
        }
        facts.check_operands(typed, typed.number_type, false)?;
        facts.conditions = conditions;
        Ok(facts)
    }

    /// Adds a condition's names to `self.names`, and returns the condition with their numbers there.
    fn with_shared_names(&mut self, condition: &Postfix) -> Result<Unambiguous, Error> {
        for (node, name) in condition.uses() {
            self.names.intern(&condition.names.list()[name], condition.nodes()[node].span)?;
        }
        let renumber = |name: &str, _| Ok(Term::Name(self.names.find(name).unwrap_or_default()));
        Unambiguous::new(condition.with_names(&self.names, renumber)?, Mode::Plain)
    }

    /// Adds the names that no formula has as an operand: the constants, and whatever is only ever cast.
    fn add_unlisted_names(&mut self, typed: &Postfix, clause: &Clause) -> Result<(), Error> {
        let mut cast_places: Vec<String> = Vec::new();
        for number in 0..self.names.list().len() {
            let (place, casts) = without_casts(&self.names.list()[number]);
            if NumberType::limit_named(&place).is_some() {
                self.names.intern(&place, clause.span)?;
            }
            if !casts.is_empty() {
                cast_places.push(place);
            }
        }
        let has_rust_code = has_rust_code(typed) || clause.conditions.iter().any(|(found, _)| has_rust_code(found));
        for stated in &clause.ranges {
            let is_needed = match stated.subject {
                Subject::Result => false,
                Subject::Constant => true,
                Subject::Variable => has_rust_code && cast_places.contains(&without_casts(&stated.name).0),
            };
            if is_needed {
                self.names.intern(&stated.name, stated.name_span)?;
            }
        }
        self.inputs = vec![None; self.names.list().len()];
        Ok(())
    }

    fn index_places(&mut self) {
        for (number, name) in self.names.list().iter().enumerate() {
            let (place, casts) = without_casts(name);
            if casts.is_empty() {
                self.places.entry(place).or_default().push(number as u16);
            }
        }
    }

    fn read_ranges(&mut self, typed: &Typed, clause: &Clause) -> Result<(), Error> {
        let mut ranges = Ranges::new(typed.number_type, self.pointer_width);
        let result_type = typed.narrowing.map_or(typed.number_type, |narrowing| narrowing.to);
        let mut returned: Option<Interval> = None;
        for stated in in_reading_order(clause) {
            if stated.subject == Subject::Result {
                let range = ranges.read_result(stated, result_type)?;
                let both = returned.unwrap_or(range).intersection(range, result_type);
                returned = Some(both.ok_or(Mistake::NeverMet.at(stated.span))?);
            } else {
                self.read_input_range(stated, &mut ranges, typed.number_type)?;
            }
        }
        self.result = Requirement::new(typed, returned);
        Ok(())
    }

    /// Adds one stated range to what is already known of its variable or constant.
    fn read_input_range(
        &mut self,
        stated: &StatedRange,
        ranges: &mut Ranges,
        number_type: NumberType,
    ) -> Result<(), Error> {
        let numbers = self.numbers_of(stated)?;
        let range = ranges.read(stated)?;
        let (rust_type, check) = match &stated.bounds {
            Bounds::Type(name) => (Some(name.clone()), Check::ByType),
            _ if stated.subject == Subject::Constant => (None, Check::WhenBuilt),
            _ => (None, Check::OnEntry),
        };
        for number in numbers {
            let first = Input { range, rust_type: None, check, span: stated.name_span };
            let input = self.inputs[usize::from(number)].get_or_insert(first);
            if input.rust_type.is_some() && rust_type.is_some() {
                return Err(Mistake::Twice(stated.name.clone()).at(stated.name_span));
            }
            input.range = input.range.intersection(range, number_type).ok_or(Mistake::NeverMet.at(stated.span))?;
            input.rust_type = input.rust_type.take().or(rust_type.clone());
            input.check = input.check.max(check);
        }
        Ok(())
    }

    /// The numbers of the names that a range is for. There are several only if they differ in their spaces.
    fn numbers_of(&self, stated: &StatedRange) -> Result<Vec<u16>, Error> {
        let (place, casts) = without_casts(&normalised(&stated.name));
        if !casts.is_empty() || !(is_place(&place) || stated.subject == Subject::Constant || is_name(&place)) {
            return Err(Mistake::Opaque(stated.name.clone()).at(stated.name_span));
        }
        self.places.get(&place).cloned().ok_or_else(|| {
            let suggestion = closest(&stated.name, self.names.list().iter().map(String::as_str));
            Mistake::UnusedRange { name: stated.name.clone(), suggestion }.at(stated.name_span)
        })
    }

    /// Checks that each input of a formula has a range. A name in
    /// a condition needs no range of its own: it may then be any value of the type.
    fn check_operands(&mut self, formula: &Postfix, number_type: NumberType, is_condition: bool) -> Result<(), Error> {
        let mut first_without_range = None;
        // This goes backwards, so that the span which is kept for a name is that of its first use.
        for index in (0..formula.nodes().len()).rev() {
            let span = formula.nodes()[index].span;
            let Some(read) = self.input_read_at(formula, index)? else { continue };
            let implied = match NumberType::limit_named(&read.place) {
                Some(limit) if number_type.is_float() || number_type.holds(limit) => {
                    Some((Interval::point(number_type.cast(limit)), Check::WhenBuilt))
                }
                Some(value) => return Err(Mistake::DoesNotFit { value, number_type }.at(span)),
                None => is_condition.then(|| (Interval::of_type(number_type), Check::OnEntry)),
            };
            let input = &mut self.inputs[usize::from(read.number)];
            if let (None, Some((range, check))) = (&input, implied) {
                *input = Some(Input { range, rust_type: None, check, span });
            }
            match input {
                Some(input) if !read.is_cast => input.span = span,
                Some(_) => {}
                None => first_without_range = Some(Mistake::NoRange(read.place).at(span)),
            }
        }
        first_without_range.map_or(Ok(()), Err)
    }

    /// The input that a node reads, if it reads one.
    fn input_read_at(&self, formula: &Postfix, index: usize) -> Result<Option<Read>, Error> {
        let node = &formula.nodes()[index];
        let Term::Name(name) = node.term else { return Ok(None) };
        let (place, casts) = without_casts(&formula.names.list()[usize::from(name)]);
        if casts.is_empty() {
            return Ok(Some(Read { number: name, place, is_cast: false }));
        }
        if formula.step_in_scope(&place, index).is_some() {
            return Ok(None);
        }
        match self.places.get(&place) {
            Some(numbers) => Ok(Some(Read { number: numbers[0], place, is_cast: true })),
            None => Err(Mistake::NoRange(place).at(node.span)),
        }
    }

    /// These facts were read for one target. This makes each range that ends at a limit of `usize` or `isize` there end
    /// at the limit that stands for every target's.
    pub(crate) fn restore_limits(&mut self, number_type: NumberType) {
        let on_target = Interval::of_type(number_type.on_target(self.pointer_width));
        let general = Interval::of_type(number_type);
        for input in &mut self.inputs {
            let Some(Input { range, .. }) = input else { continue };
            let low = if range.low == on_target.low { general.low } else { range.low };
            let high = if range.high == on_target.high { general.high } else { range.high };
            *range = Interval::new(low, high).whole_if(range.whole);
        }
    }
}

/// A use of an input in a formula.
struct Read {
    /// The number of the input's name.
    number: u16,
    /// Its text, without casts.
    place: String,
    is_cast: bool,
}

/// Checks that all the Rust code in a formula is of a kind that the prover can read: places and casts.
fn check_readable(formula: &Postfix, number_type: NumberType) -> Result<(), Error> {
    // This goes backwards, so that the outermost of nested calls is the one that is reported.
    for (index, node) in formula.nodes().iter().enumerate().rev() {
        let (code, arguments) = match node.term {
            Term::Name(name) => (&formula.names.list()[usize::from(name)], None),
            Term::Call { function, arguments } => {
                (&formula.functions.list()[usize::from(function)], Some(arguments.into()))
            }
            _ => continue,
        };
        let (place, casts) = without_casts(code);
        let is_readable = if !number_type.is_float() && casts.iter().any(|to: &NumberType| to.is_float()) {
            false
        } else if arguments.is_some() {
            // A suffix is a call of the code that follows a bracket, and may consist only of casts.
            place.is_empty() && node.style == Style::Opaque
        } else {
            let casts_a_step = !casts.is_empty() && formula.step_in_scope(&place, index).is_some();
            if node.style == Style::Opaque && !casts_a_step && is_place(&place) {
                check_uses_no_step(formula, index, &place)?;
            }
            casts_a_step || node.style != Style::Opaque || is_place(&place)
        };
        if !is_readable {
            return Err(unreadable(code, arguments, number_type).at(node.span));
        }
    }
    Ok(())
}

/// Checks that a place means what it does in the `where` clause, where the formula's steps are not in scope.
fn check_uses_no_step(formula: &Postfix, node: usize, place: &str) -> Result<(), Error> {
    let variables = variables(place);
    for step in formula.steps.iter().filter(|step| step.is_seen_by_rust) {
        let name = step.name.trim_end_matches('′');
        if variables.contains(&name) && formula.step_in_scope(&step.name, node).is_some() {
            let place = place.replace('′', "");
            let report = format!(
                "`{place}` uses the step `{name}`, which no fact can name: make that `let` a Rust statement before the formula"
            );
            return Err(Mistake::Unproven { report, counterexample: None }.at(formula.nodes()[node].span));
        }
    }
    Ok(())
}

fn has_rust_code(formula: &Postfix) -> bool {
    formula.nodes().iter().any(|node| node.style == Style::Opaque)
}

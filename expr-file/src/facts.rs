//! Putting earlier definitions into a `where` clause.

use super::{Body, Scope};
use alloc::vec::Vec;
use expr_compiler::check::Unambiguous;
use expr_compiler::error::{Error, Mistake};
use expr_compiler::postfix::Postfix;
use expr_compiler::read::{Bounds, Clause, Subject};
use expr_prover::Ranges;
use expr_runtime::arithmetic::Mode;

impl Scope<'_> {
    /// Substitutes earlier definitions into a clause, so that it names only the `declared` parameters. Returns `None`
    /// if it uses a definition that has an error.
    pub(super) fn substitute_facts(&mut self, mut clause: Clause, declared: usize) -> Result<Option<Clause>, Error> {
        let bounds = clause.ranges.iter_mut().flat_map(|stated| match &mut stated.bounds {
            Bounds::Type(_) => Vec::new(),
            Bounds::Between(ends, _) => ends.iter_mut().flatten().collect(),
            Bounds::Exactly(value) => Vec::from([&mut **value]),
        });
        let conditions = clause.conditions.iter_mut().map(|(condition, _)| (condition, declared));
        for (formula, declared) in bounds.map(|bound: &mut Postfix| (bound, 0)).chain(conditions) {
            if formula.nodes()[formula.root()].is_literal {
                continue;
            }
            self.check_names(&Unambiguous::new(formula.clone(), Mode::Plain)?, declared)?;
            let Some(substituted) = self.substitute(formula, declared)? else { return Ok(None) };
            *formula = substituted;
            formula.forget_spelling();
        }
        if let Some((_, span)) = clause.conditions.iter().find(|(fact, _)| !fact.nodes()[fact.root()].is_condition) {
            return Err(Mistake::MalformedClause.at(*span));
        }
        // The file's own constants are known, so a fact about one is checked here and now.
        for stated in clause.ranges.iter().filter(|stated| stated.subject == Subject::Constant) {
            let range = Ranges::new(self.options.number_type, usize::BITS).read(stated)?;
            match self.lookup(&stated.name).map(|found| &found.body) {
                Some(None) => return Ok(None),
                Some(&Some(Body::Number(value))) if range.holds(value) => {}
                _ => return Err(Mistake::NotTheConstant(stated.name.clone()).at(stated.name_span)),
            }
        }
        clause.ranges.retain(|stated| stated.subject != Subject::Constant);
        Ok(Some(clause))
    }
}

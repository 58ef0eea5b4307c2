//! When each name is read, converted and checked against its range: once before the first operation, or where it is used.

use super::layout::tries_methods;
use crate::emit::first_uses;
use crate::emit::operand::Allowed;
use crate::emit::value::plan::Entry;
use crate::input::{Effects, Operand};
use expr_compiler::check::ValueForm;
use expr_compiler::place::{is_element, without_casts};
use expr_compiler::postfix::Role;
use expr_compiler::proof::{Check, Input, Proof};

/// What happens to each name. `effects` are those of the whole formula.
pub(super) fn entries(
    formula: &ValueForm,
    proof: Option<&Proof>,
    is_given: &dyn Fn(usize) -> bool,
    effects: Effects,
    operand: &dyn Fn(usize) -> Operand,
) -> Vec<Entry> {
    let mut uses = first_uses(formula, |role| !matches!(role, Role::Result | Role::Operand));
    // The facts may have names of their own.
    uses.resize(proof.map_or(uses.len(), |proof| proof.inputs.len()), None);
    let entry = |(name, first): (usize, Option<(usize, Allowed)>)| {
        // Other Rust code in the formula might change a variable before it is used.
        let cannot_change = |node: usize| effects == Effects::None && operand(node).shape.is_path();
        match (proof.and_then(|proof| proof.inputs[name].as_ref()), first) {
            (Some(_), _) => Entry::Checked(first.map_or(Allowed::AnyInteger, |(_, allowed)| allowed)),
            _ if is_given(name) => Entry::Given,
            (_, Some((node, Allowed::Lossless))) if formula.number_type.is_some() && cannot_change(node) => {
                Entry::Converted { node }
            }
            (_, Some((node, Allowed::Lossless))) if !tries_methods(formula) && cannot_change(node) => {
                Entry::Loaded { node }
            }
            _ => Entry::AtEachUse,
        }
    };
    let mut entries: Vec<Entry> = uses.into_iter().enumerate().map(entry).collect();
    if let Some(proof) = proof {
        defer_elements(formula, proof, &mut entries);
    }
    entries
}

/// Leaves each element that has facts, unless it is a constant, to be read and checked where it is used.
fn defer_elements(formula: &ValueForm, proof: &Proof, entries: &mut [Entry]) {
    let names = proof.names.list();
    // The place and the name of each element so far.
    let mut elements: Vec<(String, usize)> = Vec::new();
    for name in (0..names.len()).filter(|&name: &usize| is_element(&names[name])) {
        let is_constant = proof.inputs[name].as_ref().is_some_and(|input: &Input| input.check == Check::WhenBuilt);
        if let (Entry::Checked(allowed), false) = (entries[name], is_constant) {
            entries[name] = Entry::Element { allowed, is_shared: false };
            elements.push((without_casts(&names[name]).0, name));
        }
    }
    for name in (0..names.len()).filter(|&name: &usize| is_element(&names[name]) && proof.inputs[name].is_none()) {
        let (place, _) = without_casts(&names[name]);
        if let Some(&(_, element)) = elements.iter().find(|(known, _)| *known == place) {
            entries[name] = Entry::CastOfElement(element);
        }
    }

    let mut is_used = vec![false; names.len()];
    // The code of a condition may repeat a name, so each use there counts as two.
    let in_conditions = || proof.conditions.iter().flat_map(|(condition, _)| condition.uses());
    for (_, name) in formula.uses().chain(in_conditions()).chain(in_conditions()) {
        let element = if let Entry::CastOfElement(element) = entries[name] { element } else { name };
        if let Entry::Element { is_shared, .. } = &mut entries[element] {
            *is_shared = std::mem::replace(&mut is_used[element], true);
        }
    }
}

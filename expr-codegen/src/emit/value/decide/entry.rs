//! Which names are read once, before the first operation, to be converted and to have their ranges checked.

use super::layout::tries_methods;
use crate::emit::first_uses;
use crate::emit::operand::Allowed;
use crate::emit::value::plan::Entry;
use crate::input::{Effects, Operand};
use expr_compiler::check::ValueForm;
use expr_compiler::postfix::Role;
use expr_compiler::proof::Proof;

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
    uses.into_iter().enumerate().map(entry).collect()
}

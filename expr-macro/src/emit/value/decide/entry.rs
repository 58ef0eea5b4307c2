//! The start of a typed formula: each variable is converted once, and its range is checked.

use crate::emit::first_uses;
use crate::emit::value::plan::Entry;
use crate::input::{Effects, Operand};
use expr_compiler::check::ValueForm;
use expr_compiler::postfix::Role;
use expr_compiler::prove::Proof;

/// What happens to each name. `effects` are those of the whole formula.
pub(super) fn entries(
    formula: &ValueForm,
    proof: Option<&Proof>,
    has_given_names: bool,
    effects: Effects,
    operand: &dyn Fn(usize) -> Operand,
) -> Vec<Entry> {
    let entry = |(name, first): (usize, Option<(usize, bool)>)| {
        // Only a file's parameter can go unused.
        let (node, is_lone) = first.unwrap_or((formula.root(), false));
        // Other Rust code in the formula might change a variable before its turn.
        let is_steady = || effects == Effects::None && operand(node).shape.is_path();
        match proof.and_then(|proof| proof.inputs[name].as_ref()) {
            Some(_) => Entry::Admitted { node, is_lone },
            None if has_given_names => Entry::Given,
            None if formula.number_type.is_some() && !is_lone && is_steady() => Entry::Converted { node },
            None => Entry::AtEachUse,
        }
    };
    first_uses(formula, |role| !matches!(role, Role::Result | Role::Operand))
        .into_iter()
        .enumerate()
        .map(entry)
        .collect()
}

//! How a long formula is cut up. The macro cannot see whether it stands in a `const fn`, so it never
//! uses closures for a formula that could.

use crate::emit::value::can_fail;
use crate::emit::value::plan::Layout;
use crate::input::Effects;
use expr_compiler::check::{Purpose, ValueForm};
use expr_compiler::postfix::Node;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

/// A formula with more nodes than this is long.
const LONG: usize = 256;

/// The most nodes for which a mode with no type accepts operands of any type. Trying their methods takes rustc three times
/// the memory, so a longer formula accepts only primitives.
const MOST_TRYING: usize = 4096;

pub(super) fn tries_methods(formula: &ValueForm) -> bool {
    let is_untyped = formula.number_type.is_none() && formula.purpose == Purpose::Value;
    !is_untyped || formula.mode == Mode::Plain || formula.nodes().len() <= MOST_TRYING
}

pub(super) fn layout(formula: &ValueForm, has_const_maths: bool, effects: Effects) -> Layout {
    let is_in_mode = |(_, node): (usize, &Node)| {
        formula.mode != Mode::Plain && !node.is_literal && node.operator().is_some_and(can_fail)
    };
    match formula.number_type {
        // A `Program` must report the first operation that fails, and sharing `let`s could change their order.
        _ if formula.nodes().len() <= LONG || formula.is_program() => Layout::Short,
        _ if effects >= Effects::MayReturn => Layout::Uncut,
        Some(known) if has_const_maths || !known.is_float() || !formula.needs_maths() => Layout::ConstFunctions(known),
        _ if formula.purpose == Purpose::AnyType || formula.needs_maths() => Layout::Closures,
        _ if formula.unfolded().any(is_in_mode) || formula.unfolded().any(is_method) => Layout::Closures,
        _ => Layout::Uncut,
    }
}

/// Whether an operation with no type in the header calls a method, which cannot be `const`.
fn is_method((_, node): (usize, &Node)) -> bool {
    !node.is_literal
        && node
            .operator()
            .is_some_and(|operator| operator.is_function() && operator != Operator::Xor && !operator.is_power())
}

//! A result type, as in `u128 -> u64:`.

use super::Unambiguous;
use super::fold::{fit, fold};
use crate::error::{Error, Mistake};
use crate::postfix::{Postfix, Term};
use crate::value::{NumberType, Value};
use alloc::vec;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

/// The conversion of a formula's result, from the type that it is computed in to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Narrowing {
    /// The type of the result.
    pub to: NumberType,
    /// What happens to a result that does not fit. A float formula may saturate here, though its operations cannot.
    pub mode: Mode,
}

impl Narrowing {
    /// Whether a result that does not fit is a failure, rather than being wrapped or saturated.
    pub fn is_strict(self) -> bool {
        matches!(self.mode, Mode::Plain | Mode::Checked)
    }
}

impl Unambiguous {
    /// The formula, computed in the type `from`, with its result converted to the type `to`.
    pub fn giving(self, from: NumberType, to: NumberType) -> Result<Self, Error> {
        let narrowing = Narrowing { to, mode: self.mode };
        let formula = self.specialised(Some(from))?;
        let root = formula.root();
        if from.is_float() && !to.is_float() {
            check_whole(&formula, from, to)?;
        }
        if narrowing.is_strict() && formula.nodes()[root].is_literal && !to.is_float() {
            let value = fold(&formula, root, from.domain())?.value;
            fit(value.whole().map_or(value, Value::Int), to, formula.extent(root))?;
        }
        let mode = if from.is_float() && !narrowing.is_strict() { Mode::Plain } else { formula.mode };
        Ok(Self { mode, narrowing: Some(narrowing), ..formula })
    }
}

/// Refuses a float formula with an integer result, unless every value that it can end in is whole.
fn check_whole(formula: &Postfix, from: NumberType, to: NumberType) -> Result<(), Error> {
    let mut lets = vec![None; formula.steps.len()];
    for (index, node) in formula.nodes().iter().enumerate() {
        if let Term::Let(step) = node.term {
            lets[usize::from(step)] = Some(index - 1);
        }
    }
    let mut pending = vec![formula.root()];
    while let Some(index) = pending.pop() {
        let node = &formula.nodes()[index];
        match node.term {
            _ if node.is_condition => {}
            _ if node.is_literal && fold(formula, index, from)?.value.to::<f64>() % 1.0 == 0.0 => {}
            Term::Step(step) => pending.extend(lets[usize::from(step)].take()),
            Term::Operator(rounding) if rounding.rounds() => {}
            Term::Operator(Operator::Min | Operator::Max | Operator::Clamp) => pending.extend(formula.operands(index)),
            Term::Operator(choice) if choice.passes_on() => pending.extend(formula.operands(index).skip(1)),
            _ => return Err(Mistake::NotWhole(to).at(node.span)),
        }
    }
    Ok(())
}

//! Lets clippy's `arithmetic_side_effects` see that a formula with an integer type can panic.
//!
//! That lint passes over an expression whose text in the source differs from its tokens, as `m` does from the variable
//! that holds the converted `m`. It compares only the first and the last token, and has none to compare for the call of
//! an associated function or for a cast. So the formula gets one such operation, which only clippy compiles.

use super::Printer;
use crate::code::Code;
use crate::emit::code_span::code;
use crate::emit::value::plan::{Action, Operation};
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

impl Printer<'_> {
    /// A statement that raises the lint at the first operator that can panic. It is empty if there is none.
    pub(super) fn panic_lint(&self) -> Code {
        let integer = self.formula.number_type.filter(|number_type: &NumberType| !number_type.is_float());
        let Some(integer) = integer.filter(|_| self.plan.mode == Mode::Plain && !self.formula.is_program()) else {
            return Code::Empty;
        };
        let Some(first) = self.plan.operations.iter().find(|operation: &&Operation| self.can_panic(operation)) else {
            return Code::Empty;
        };
        let at = self.context.span_of(self.formula, first.node);
        let name = at.full_path().primitive(integer.name());
        code!(at, #[cfg(clippy)] let _ = #name::swap_bytes(0) + #name::swap_bytes(0) as #name;)
    }

    /// Whether the lint would report an operation that was written by hand.
    fn can_panic(&self, operation: &Operation) -> bool {
        match operation.action {
            Action::Typed(Operator::Add | Operator::Sub | Operator::Mul | Operator::Neg, _) | Action::WholePower(_) => {
                true
            }
            // In postfix, the divisor ends just before its operator.
            Action::Typed(Operator::Div | Operator::Rem, _) => !self.formula.nodes()[operation.node - 1].is_literal,
            _ => false,
        }
    }
}

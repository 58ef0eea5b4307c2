//! Straight-line code: the postfix sequence is run at compile time, and each operation becomes one `let`.
//!
//! | Module | Job |
//! |---|---|
//! | `decide` | Works out what each operation needs. It makes no tokens. |
//! | `plan` | What it has decided, as plain data. |
//! | `print` | Turns that into tokens. It decides nothing. |

mod decide;
mod plan;
mod print;

use super::Context;
use super::expression::Expression;
use crate::code::Code;
use expr_compiler::check::ValueForm;
use expr_compiler::proof::Proof;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};

/// The code for a formula. `given` may have code for each name, which is then already of the header's type.
pub fn value(context: &Context, formula: &ValueForm, proof: Option<&Proof>, given: &[Code]) -> Expression {
    let is_given = |name: usize| given.get(name).is_some_and(|code| !code.is_empty());
    let plan = decide::plan(formula, proof, context.header.constant.is_some(), &is_given, &|node| {
        context.operand(formula, node)
    });
    context.with_import(|context: &Context| print::print(context, formula, &plan, proof, given))
}

/// Whether an operator on integers can overflow or divide by zero.
fn can_fail(operator: Operator) -> bool {
    use Operator::{Abs, Add, Mul, Neg, Shl, Shr, Sub};
    matches!(operator, Add | Sub | Mul | Neg | Abs | Shl | Shr) || operator.divides() || operator.is_power()
}

/// Whether an operation is written with Rust's own bit operator, which floats lack. A shift in a mode is a method call.
fn is_native_bit_operator(operator: Operator, mode: Mode) -> bool {
    operator.row().family == Family::Bits && (mode == Mode::Plain || !can_fail(operator))
}

//! What a formula knows of its `let` steps.

use crate::error::Error;
use crate::span::Span;
use crate::value::{NumberType, Value};
use alloc::string::String;

/// A named step.
#[derive(Clone, Debug, Default)]
pub struct Step {
    /// Its name. Another step, or a variable, may have the same.
    pub name: String,
    /// Whether it is true or false.
    pub is_condition: bool,
    /// Whether Rust code in the formula names it, so that it must be a variable of that name.
    pub is_seen_by_rust: bool,
    /// Where evaluation keeps it, in a finished formula.
    pub slot: u8,
    /// The node that uses it last, in a finished formula.
    pub last_use: Option<usize>,
}

/// A step that is made of literals, and has been removed from the sequence. It is computed once in each of `i128`,
/// `f32` and `f64`, and is then a literal wherever it is used.
#[derive(Clone, Debug)]
pub struct LiteralStep {
    /// Its value in each of [`Self::DOMAINS`].
    pub(crate) values: [Result<Folded, Error>; 3],
    /// Whether it is a float when no operand or header gives it a type.
    pub(crate) is_float: bool,
    /// Whether it is true or false.
    pub(crate) is_condition: bool,
    /// Whether it holds a `/`.
    pub(crate) divides: bool,
}

impl LiteralStep {
    pub(crate) const DOMAINS: [NumberType; 3] = [NumberType::I128, NumberType::F32, NumberType::F64];

    /// Its value in one of [`Self::DOMAINS`]. Any other integer type gets the value in `i128`.
    pub(crate) fn value(&self, number_type: NumberType) -> Result<Folded, Error> {
        self.values[Self::DOMAINS.iter().position(|&domain| domain == number_type).unwrap_or(0)].clone()
    }
}

/// An integer division that left a remainder.
#[derive(Clone, Copy, Debug)]
pub struct Quotient {
    /// What is divided.
    pub dividend: i128,
    /// What it is divided by.
    pub divisor: i128,
    /// Where the `/` is written.
    pub span: Span,
}

/// A literal part's value.
#[derive(Clone, Copy, Debug)]
pub struct Folded {
    /// The number.
    pub value: Value,
    /// Whether any division in it left a remainder.
    pub truncated: bool,
    /// A division that left a remainder, if it is a factor of the whole part.
    pub factor: Option<Quotient>,
}

impl Folded {
    /// A value that no division has truncated.
    #[inline]
    pub const fn exact(value: Value) -> Self {
        Self { value, truncated: false, factor: None }
    }
}

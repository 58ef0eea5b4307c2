//! What a proof has assumed, as plain data. `expr-prover` makes it, and generated code enforces it.

use crate::check::Typed;
use crate::error::Error;
use crate::names::Names;
use crate::span::Span;
use crate::value::Value;
use crate::warning::Warning;
use alloc::string::String;
use alloc::vec::Vec;
use expr_runtime::maths::Portable;

/// The facts under which a formula is proven not to fail.
#[derive(Clone, Debug)]
pub struct Proof {
    /// The formula's names, followed by those that only the facts use.
    pub names: Names,
    /// What is assumed of each name. An unused name has no entry. Nor has a cast such as `n as u16`, where `n` has it.
    pub inputs: Vec<Option<Input>>,
    /// The conditions over those names, in the order that they are to be checked, each with its span.
    pub conditions: Vec<(Typed, Span)>,
    /// The warnings that follow from the ranges.
    pub warnings: Vec<Warning>,
    /// The pointer widths for which the proof does not hold, each with the error to give on such a target.
    pub refusals: Vec<(u32, Error)>,
}

/// What is assumed of one name.
#[derive(Clone, Debug)]
pub struct Input {
    /// The values that it may have.
    pub range: Range,
    /// The Rust type that it must have, if a fact names one.
    pub rust_type: Option<String>,
    /// When its range is enforced.
    pub check: Check,
    /// Its first use, or else the fact that names it.
    pub span: Span,
}

/// When a range is enforced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Check {
    /// It needs no check, because its Rust type holds no other values.
    ByType,
    /// It is checked at run time: before the formula starts, or for an element, where that is used.
    OnEntry,
    /// It is a constant, so rustc checks it.
    WhenBuilt,
}

/// A range of values of the header's type. For `usize` and `isize`, an end at the type's limit is so on every target.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    /// The least value.
    pub low: Value,
    /// The greatest value.
    pub high: Value,
    /// Whether it holds only whole numbers.
    pub whole: bool,
}

impl Range {
    /// The least and the greatest of its integers that some primitive type holds. If there are none, the first is greater.
    pub fn integers(self) -> [Value; 2] {
        let (Value::Float(low), Value::Float(high)) = (self.low, self.high) else { return [self.low, self.high] };
        if low >= u128::MAX as f64 || high < i128::MIN as f64 {
            return [Value::Int(1), Value::Int(0)];
        }
        let ends = [Portable::<f64>::ceil(low), Portable::<f64>::floor(high)];
        ends.map(|end| if end < 0.0 { Value::Int(end as i128) } else { Value::unsigned(end as u128) })
    }
}

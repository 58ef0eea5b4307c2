//! The checked definitions of a formula file, as plain data. `expr-file` makes them, and `expr-codegen` prints them.

use crate::check::{Typed, ValueForm};
use crate::proof::Proof;
use crate::read::is_name;
use crate::span::Span;
use crate::value::Value;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

/// The name of the table of functions.
pub const TABLE_NAME: &str = "FORMULAS";

/// A constant or a function.
#[derive(Debug)]
pub struct Definition {
    /// Its name, parameters and comment.
    pub head: Head,
    /// Its value or formula. There is none if it has an error, or uses a definition that has one.
    pub body: Option<Body>,
}

/// What stands before a definition's formula.
#[derive(Clone, Debug)]
pub struct Head {
    /// Its name.
    pub name: String,
    /// Where the name stands.
    pub span: Span,
    /// A function's parameters, or `None` for a constant.
    pub parameters: Option<Vec<(String, Span)>>,
    /// The lines of the comment just above it, without their `#` or `//`.
    pub comment: Vec<String>,
}

/// A checked definition.
#[derive(Debug)]
pub enum Body {
    /// A number.
    Number(Value),
    /// A constant condition.
    Truth(bool),
    /// A constant whose value depends on the width of `usize`, and so is left to rustc.
    ByTarget(Box<Function>),
    /// A function.
    Function(Box<Function>),
}

/// A function, with the definitions that it uses substituted.
#[derive(Debug)]
pub struct Function {
    /// The formula as the Rust function computes it.
    pub value_form: ValueForm,
    /// The formula as its `Program` holds it.
    pub typed: Typed,
    /// The proof of its `where` clause, if it has one.
    pub proof: Option<Proof>,
}

/// Whether Rust has no way to write this as one identifier, even a raw one.
pub fn is_unusable_name(name: &str) -> bool {
    matches!(name, "_" | "self" | "Self" | "super" | "crate") || !is_name(name)
}

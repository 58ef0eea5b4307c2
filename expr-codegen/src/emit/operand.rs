//! Code that reads one of the user's operands through a probe. `src/support/mod.rs` in the facade explains probes.

use super::code_span::{CodeSpan, code};
use super::expression::{Expression, call, expression};
use crate::code::Code;
use crate::input::{Effects, Operand, Shape};
use expr_compiler::value::NumberType;

/// The user's own code, with the shape that says how it may be probed.
#[derive(Clone)]
pub struct RustValue {
    pub expression: Expression,
    pub shape: Shape,
}

impl RustValue {
    pub fn new(at: &CodeSpan, operand: &Operand) -> Self {
        let tokens = &operand.tokens;
        // Brackets keep an operand that starts with a block from being read as a statement.
        let expression = match operand.shape.is_path() {
            true => Expression::variable(at, tokens.clone()),
            false => call!(at, (#tokens)).with_temporaries(operand.effects > Effects::None),
        };
        Self { expression, shape: operand.shape }
    }

    /// Calls a method of the operand's probe on the operand, which is evaluated once.
    pub fn through_probe(self, method: &Code) -> Expression {
        let at = self.expression.at.clone();
        self.expression.then("__value", |value: &Code| {
            let probe = probe(&at, value, self.shape);
            call!(at, #probe.#method(#value))
        })
    }

    /// The primitive that it is or refers to, which must convert to the type without loss.
    pub fn primitive(self, number_type: NumberType, allowed: Allowed) -> Expression {
        let at = self.expression.at.clone();
        let name = at.primitive(number_type.name());
        self.through_probe(&match allowed {
            Allowed::Lossless => code!(at, widen::<#name>),
            Allowed::AnyInteger => code!(at, widen::<#at::OrInteger<#name>>),
        })
    }

    /// The operand in a type that it converts to without loss.
    pub fn converted(self, number_type: NumberType) -> Expression {
        cast(self.primitive(number_type, Allowed::Lossless), number_type)
    }
}

/// Which primitives an operand may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allowed {
    /// Those that convert to the header's type without loss.
    Lossless,
    /// Those, and any integer. This is for an operand that is only tested, or used as an exponent or a count.
    AnyInteger,
}

/// The probe of a path. `&` is refused on a `static mut`, and a `ref` pattern is not.
pub fn probe(at: &CodeSpan, path: &Code, shape: Shape) -> Code {
    match shape {
        Shape::Item => code!(at, (match #path { ref __item => #at::probe(__item) })),
        _ => code!(at, #at::probe(&#path)),
    }
}

/// Calls the version of a method that a value's type chooses. `name` is for the variable that holds the value.
pub fn by_type(at: &CodeSpan, value: Expression, name: &str, method: &Code) -> Expression {
    value.then(name, |value: &Code| call!(at, #at::probe(&#value).#method(#value)))
}

/// `value as number_type`.
pub fn cast(value: Expression, number_type: NumberType) -> Expression {
    value.map(|value: Expression| {
        let (at, code) = (&value.at, value.grouped());
        let name = at.primitive(number_type.name());
        expression!(at, #code as #name)
    })
}

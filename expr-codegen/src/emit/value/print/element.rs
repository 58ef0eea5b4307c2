//! An element that has facts, such as the `v[i]` of `i < v.len() ? v[i] : 0 where v[i] in 0..10, …`.
//!
//! Its index may be out of bounds until the formula has tested it. So it is read, and its range is checked, where it is
//! used and not on entry. The proof takes all its uses for one value, so the first that runs keeps the value for the rest.

use super::Printer;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, call};
use crate::emit::operand::{RustValue, cast};
use crate::emit::value::plan::Entry;
use crate::input::Shape;
use expr_compiler::place::without_casts;

impl Printer<'_> {
    /// The element that a name stands for, checked and in the header's type.
    pub(super) fn element(&self, at: &CodeSpan, name: usize) -> Expression {
        match self.plan.entries[name] {
            Entry::Element { allowed, .. } => self.checked(name, self.read_element(at, name), allowed),
            _ => cast(self.element_as_written(at, name), self.context.header.type_or_default()),
        }
    }

    /// The element that a name stands for, checked and in its own type, followed by any casts that the name has.
    pub(super) fn element_as_written(&self, at: &CodeSpan, name: usize) -> Expression {
        let element = if let Entry::CastOfElement(element) = self.plan.entries[name] { element } else { name };
        let Entry::Element { allowed, .. } = self.plan.entries[element] else { unreachable!("it is an element") };
        let primitive = self.read_element(at, element).through_probe(&code!(at, number));
        primitive.then("__element", |value: &Code| {
            let value = Expression::variable(at, value.clone());
            let checked = self.checked(element, RustValue { expression: value.clone(), shape: Shape::Local }, allowed);
            let (_, casts) = without_casts(&self.names[name]);
            casts.into_iter().fold(value, cast).after(checked.bound_to(&code!(at, __checked)))
        })
    }

    /// Reads an element, or takes its value from an earlier use.
    fn read_element(&self, at: &CodeSpan, name: usize) -> RustValue {
        let element = RustValue::new(at, &self.context.source.operand(self.input(name).span, &self.names[name]));
        let Entry::Element { is_shared: true, .. } = self.plan.entries[name] else { return element };
        let kept = &self.variables[name];
        let first_use = element.through_probe(&code!(at, number)).then("__element", |value: &Code| {
            Expression::variable(at, value.clone()).after(code!(at, #kept = #at::Some(#value);))
        });
        let first_use = first_use.code();
        let expression = call!(at, (match #kept { #at::None => #first_use, #at::Some(__element) => __element }));
        RustValue { expression, shape: Shape::Other }
    }
}

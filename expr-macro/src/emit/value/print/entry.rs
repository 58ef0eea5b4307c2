//! The start of a typed formula: each variable is converted once, and its range is checked.

use super::Printer;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::value::plan::Entry;
use crate::input::Operand;
use expr_compiler::prove::{Input, Interval, Proof};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;
use proc_macro2::TokenStream;

impl Printer<'_> {
    /// The statements that come before the first step.
    pub(super) fn enter(&mut self, proof: Option<&Proof>, given: &[TokenStream]) -> TokenStream {
        let (formula, number_type) = (self.formula, self.context.header.type_or_default());
        let mut statements = TokenStream::new();
        for (index, (name, entry)) in formula.names.list().iter().zip(&self.plan.entries).enumerate() {
            let (Entry::Converted { node } | Entry::Admitted { node, .. }) = *entry else {
                self.variables.push(given.get(index).cloned().unwrap_or_default());
                continue;
            };
            let at = self.context.span_of(formula, node);
            let operand = self.context.source.operand(formula.nodes()[node].span, name);
            let value = match (*entry, proof.and_then(|proof| proof.inputs[index].as_ref())) {
                (Entry::Admitted { is_lone, .. }, Some(input)) => {
                    let is_checked = formula.mode == Mode::Checked && input.rust_type.is_none();
                    let refuse = if is_checked {
                        self.leave(&at, &TokenStream::new())
                    } else {
                        refusal(&at, name, input, number_type)
                    };
                    admitted(&at, &operand, input, number_type, is_lone, &refuse)
                }
                _ => at.converted(&operand.tokens, operand.shape, number_type),
            };
            let variable = at.ident(&format!("__v{index}"));
            statements.extend(code!(at, let #variable = #value;));
            self.variables.push(code!(at, #variable));
        }
        statements
    }
}

/// The panic for a variable that is outside its range.
pub fn refusal(at: &CodeSpan, name: &str, input: &Input, number_type: NumberType) -> TokenStream {
    let (low, high) = (number_type.show(input.range.low), number_type.show(input.range.high));
    let message = format!("`{name}` is outside its range, {low}..={high}");
    code!(at, #at::out_of_range(#message))
}

/// An operand in the header's type, or `refuse` if it is outside its range. `is_lone` says that it
/// is only ever a count, an exponent or a condition, and so may be any integer.
pub fn admitted(
    at: &CodeSpan,
    operand: &Operand,
    input: &Input,
    number_type: NumberType,
    is_lone: bool,
    refuse: &TokenStream,
) -> TokenStream {
    let name = at.primitive(number_type.name());
    if let Some(stated) = &input.rust_type {
        let (value, by_way_of) = (
            at.through_probe(&operand.tokens, operand.shape, &code!(at, value)),
            (stated == "bool").then(|| at.primitive("u8")),
        );
        let (stated, by_way_of) = (at.primitive(stated), by_way_of.into_iter());
        return code!(at, { let __value: #stated = #value; __value #(as #by_way_of)* as #name });
    }
    let value = at.primitive_operand(&operand.tokens, operand.shape, number_type, is_lone);
    if is_lone {
        let is_within = is_within(at, input.range);
        return code!(at, { let __value = #value; if #is_within { __value as #name } else { #refuse } });
    }
    let [low, high] = [input.range.low, input.range.high].map(|end| at.number(end, number_type));
    code!(at, {
        #[allow(unreachable_patterns)]
        match #value as #name { __value @ #low..=#high => __value, _ => #refuse }
    })
}

/// Whether `__value` is in a range, judged before a conversion can cut it down.
fn is_within(at: &CodeSpan, range: Interval) -> TokenStream {
    let [low, high] = [range.low, range.high].map(|end| at.number(Value::Float(end.to()), NumberType::F64));
    let [least, greatest] = range.integers().map(|end| {
        let (is_negative, bits) = (end.sign().is_lt(), end.to::<u128>());
        code!(at, (#is_negative, #bits))
    });
    let (whole, real) = (at.primitive("i128"), at.primitive("f64"));
    code!(at, #at::is_within(&__value, __value as #whole, __value as #real, [#least, #greatest], [#low, #high]))
}

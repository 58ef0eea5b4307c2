//! Enforcing the facts of a `where` clause, which a proof has assumed.

use super::Context;
use super::code_span::{CodeSpan, code};
use super::expression::{Expression, Scope, expression};
use super::operand::{Allowed, RustValue, cast};
use crate::code::Code;
use expr_compiler::check::{Typed, Unambiguous, ValueForm};
use expr_compiler::error::Error;
use expr_compiler::proof::{Check, Input, Proof, Range};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;

/// The items that give a compile error on each target where a proof does not hold.
pub(super) fn refuse_targets(context: &Context, proof: Option<&Proof>) -> Code {
    let refuse = |(width, error): &(u32, Error)| {
        let at = context.code_span(context.source.span(error.span));
        let width = width.to_string();
        let error = crate::report::compile_error(context.source.error(error));
        code!(at, #[cfg(target_pointer_width = #width)] const _: () = { #error };)
    };
    proof.into_iter().flat_map(|proof: &Proof| &proof.refusals).map(refuse).collect()
}

/// The panic for a name that is outside its range.
pub(super) fn range_panic(at: &CodeSpan, name: &str, input: &Input, number_type: NumberType) -> Code {
    let name = name.replace('′', "");
    let [low, high] = [input.range.low, input.range.high].map(|end: Value| number_type.show(end));
    let message = match input.range.low == input.range.high {
        true => format!("`{name}` is not {low}, as the `where` clause says"),
        false => format!("`{name}` is outside its range, {low}..={high}"),
    };
    at.fail(&message)
}

/// An operand in the header's type, after a check of its range. `refuse` runs if it is outside.
pub(super) fn checked_input(
    operand: RustValue,
    input: &Input,
    number_type: NumberType,
    allowed: Allowed,
    refuse: Code,
) -> Expression {
    let at = operand.expression.at.clone();
    let value = match &input.rust_type {
        Some(stated) => cast(with_stated_type(operand, stated), number_type),
        None => operand.primitive(number_type, allowed),
    };
    let range = input.range;
    let checked = if input.check == Check::ByType {
        return value;
    } else if allowed == Allowed::AnyInteger || number_type.is_pointer_sized() {
        // A cast could cut the value down into the range, so it comes after the check.
        let at = at.clone();
        let check = move |value: &Code| {
            let is_within = is_within(&at, value, range, number_type);
            code!(at, if !#is_within { #refuse })
        };
        cast(value.checked_by(check), number_type)
    } else {
        let at = at.clone();
        let [low, high] = [range.low, range.high].map(|end: Value| at.number(end, number_type));
        let value = if input.rust_type.is_some() { value } else { cast(value, number_type) };
        let name = at.primitive(number_type.name());
        value.checked_by(
            move |value: &Code| code!(at, if !#at::Typed::<#name>::is_between(#value, #low, #high) { #refuse }),
        )
    };
    if input.check != Check::WhenBuilt {
        return checked;
    }
    let block = checked.in_scope(Scope::Block).code();
    expression!(at, const #block)
}

/// An operand that rustc checks to have the type that a fact states. A `bool` becomes a `u8`, which casts to any number.
fn with_stated_type(operand: RustValue, stated: &str) -> Expression {
    let at = operand.expression.at.clone();
    let name = at.primitive(stated);
    let value = operand.through_probe(&code!(at, number));
    let value = value.bind(code!(at, __value: #name), Expression::named(&at, "__value"));
    if stated == "bool" { cast(value, NumberType::U8) } else { value }
}

/// Whether a primitive of any type is in a range.
fn is_within(at: &CodeSpan, value: &Code, range: Range, number_type: NumberType) -> Code {
    let [low, high] = [range.low, range.high].map(|end: Value| at.number(Value::Float(end.to()), NumberType::F64));
    let [least, greatest] = range.integers().map(|end: Value| {
        let is_negative = end.sign().is_lt();
        let bits = end.to::<u128>();
        code!(at, (#is_negative, #bits))
    });
    let [whole, real, name] = ["i128", "f64", number_type.name()].map(|name: &str| at.primitive(name));
    let is_within =
        code!(at, #at::is_within(&#value, #value as #whole, #value as #real, [#least, #greatest], [#low, #high]));
    match number_type.is_pointer_sized() {
        true => code!(at, (#is_within && #value as #name as #whole == #value as #whole)),
        false => is_within,
    }
}

/// A condition as a `bool`. `given` has code for each of its names, in the header's type.
pub(super) fn condition(context: &Context, condition: &Typed, given: &[Code]) -> Code {
    // It is proven not to overflow, so it may as well wrap.
    let mut formula = Unambiguous::clone(condition);
    formula.mode = if condition.number_type.is_float() { Mode::Plain } else { Mode::Wrapping };
    let formula = ValueForm::new(formula, Some(condition.number_type)).expect("what suits a type suits its value form");
    super::value(context, &formula, None, given).in_scope(Scope::Open).grouped()
}

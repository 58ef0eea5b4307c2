//! Enforcing the facts of a `where` clause, which a proof has taken on trust.

use super::Context;
use super::code_span::{CodeSpan, code};
use crate::code::Code;
use crate::input::Operand;
use expr_compiler::check::{Typed, Unambiguous, ValueForm};
use expr_compiler::value::{NumberType, Value};
use expr_prover::{Check, Input, Interval, Proof};
use expr_runtime::arithmetic::Mode;

/// The items that refuse each target on which a proof does not hold.
pub(super) fn refuse_targets(context: &Context, proof: Option<&Proof>) -> Code {
    let refuse = |(width, error): &(u32, expr_compiler::error::Error)| {
        let (at, width) = (context.code_span(context.source.span(error.span)), width.to_string());
        let error = crate::report::compile_error(context.source.error(error));
        code!(at, #[cfg(target_pointer_width = #width)] const _: () = { #error };)
    };
    proof.into_iter().flat_map(|proof| &proof.refusals).map(refuse).collect()
}

/// The panic for a name that is outside its range.
pub(super) fn refusal(at: &CodeSpan, name: &str, input: &Input, number_type: NumberType) -> Code {
    let (name, [low, high]) =
        (name.replace('′', ""), [input.range.low, input.range.high].map(|end| number_type.show(end)));
    let message = match input.range.low == input.range.high {
        true => format!("`{name}` is not {low}, as the `where` clause says"),
        false => format!("`{name}` is outside its range, {low}..={high}"),
    };
    code!(at, #at::fail(#message))
}

/// An operand in the header's type, or `refuse` if it is outside its range. `is_lone` says that no
/// step computes with it, and so that it may be any integer.
pub(super) fn admitted(
    at: &CodeSpan,
    operand: &Operand,
    input: &Input,
    number_type: NumberType,
    is_lone: bool,
    refuse: &Code,
) -> Code {
    let name = at.primitive(number_type.name());
    let value = match &input.rust_type {
        Some(stated) => {
            let value = at.through_probe(&operand.tokens, operand.shape, &code!(at, number));
            let (by_way_of, stated) =
                ((stated == "bool").then(|| at.primitive("u8")).into_iter(), at.primitive(stated));
            code!(at, { let __value: #stated = #value; __value #(as #by_way_of)* as #name })
        }
        None => at.primitive_operand(&operand.tokens, operand.shape, number_type, is_lone),
    };
    let checked = if input.check == Check::ByType {
        return value;
    } else if is_lone || number_type.is_pointer_sized() {
        let is_within = is_within(at, input.range, number_type);
        code!(at, { let __value = #value; if #is_within { __value as #name } else { #refuse } })
    } else {
        let [low, high] = [input.range.low, input.range.high].map(|end| at.number(end, number_type));
        code!(at, {
            #[allow(unreachable_patterns)]
            match (#value) as #name { __value @ #low..=#high => __value, _ => #refuse }
        })
    };
    if input.check == Check::WhenBuilt { code!(at, const #checked) } else { checked }
}

/// Whether `__value` is in a range, judged before a conversion can cut it down.
fn is_within(at: &CodeSpan, range: Interval, number_type: NumberType) -> Code {
    let [low, high] = [range.low, range.high].map(|end| at.number(Value::Float(end.to()), NumberType::F64));
    let [least, greatest] = range.integers().map(|end| {
        let (is_negative, bits) = (end.sign().is_lt(), end.to::<u128>());
        code!(at, (#is_negative, #bits))
    });
    let (whole, real, name) = (at.primitive("i128"), at.primitive("f64"), at.primitive(number_type.name()));
    let fits = number_type.is_pointer_sized().then(|| code!(at, && __value as #name as #whole == __value as #whole));
    code!(at, #at::is_within(&__value, __value as #whole, __value as #real, [#least, #greatest], [#low, #high]) #fits)
}

/// A condition as a `bool`. `given` has code for each of its names, in the header's type.
pub(super) fn condition(context: &Context, condition: &Typed, given: &[Code]) -> Code {
    // It is proven not to overflow, so it may as well wrap.
    let mut formula = Unambiguous::clone(condition);
    formula.mode = if condition.number_type.is_float() { Mode::Plain } else { Mode::Wrapping };
    let formula = ValueForm::new(formula, Some(condition.number_type)).expect("what suits a type suits its value form");
    super::value(context, &formula, None, given)
}

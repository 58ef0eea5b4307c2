//! Lookup tables: their entries, or a `const` block that computes them.

use super::Context;
use super::code_span::{CodeSpan, code, resembles_constant};
use super::expression::{Expression, Scope, call};
use super::operand::{Allowed, RustValue};
use super::program::token;
use crate::code::Code;
use crate::input::Header;
use expr_compiler::check::{Typed, Unambiguous, ValueForm};
use expr_compiler::error::Error;
use expr_compiler::postfix::Postfix;
use expr_compiler::table::{ConstantPowers, Settled, TableFormula, unfolded};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use std::fmt::Write;

/// A table that the macro has computed, as if its numbers had been pasted in.
pub fn table(context: &Context, entries: &[Value], lengths: &[usize]) -> Expression {
    Expression::new(&context.code_span(Span::call_site()), entries_code(context, entries, lengths))
}

fn entries_code(context: &Context, entries: &[Value], lengths: &[usize]) -> Code {
    let (at, element) = (context.code_span(Span::call_site()), context.header.type_or_default());
    let zero = at.number(element.cast(Value::Int(0)), element);
    if entries.is_empty() {
        return lengths.iter().rev().fold(zero, |inner, length| code!(at, [#inner; #length]));
    }
    // One string is much quicker to hand to rustc than a token at a time. One suffix types it all.
    let mut text = String::new();
    for row in entries.chunks(lengths[lengths.len() - 1]) {
        let mut suffix = if text.is_empty() { element.name() } else { "" };
        text.push('[');
        for &entry in row {
            let written = match entry {
                Value::Float(real) if resembles_constant(real) => {
                    write!(text, "{},", at.number(entry, element).into_token_stream())
                }
                _ => write!(text, "{}{},", element.show(entry), std::mem::take(&mut suffix)),
            };
            written.expect("a string takes any text");
        }
        text.push_str("],");
    }
    let rows: TokenStream = text.trim_end_matches(',').parse().expect("finite numbers are literals");
    let array = if lengths.len() == 1 { rows.into() } else { code!(at, [#rows]) };
    if !element.is_pointer_sized() {
        return array;
    }
    let whole = entries.iter().map(|entry| entry.to::<i128>());
    let [least, greatest] =
        [whole.clone().min(), whole.max()].map(|end| at.number(Value::Int(end.unwrap_or(0)), element));
    code!(at, { let _must_fit_the_target = (#least, #greatest); #array })
}

/// A table that names Rust constants, which only `const` evaluation can see.
pub fn const_table(context: &Context, formula: &Postfix, plan: &TableFormula) -> Expression {
    context.with_import(|context: &Context| const_block(context, formula, plan))
}

fn const_block(context: &Context, formula: &Postfix, plan: &TableFormula) -> Expression {
    let at = context.span_of(formula, formula.root());
    let (lengths, element) = (&context.header.lengths, context.header.type_or_default());
    let indices = &formula.names.list()[..lengths.len()];
    let uses = super::first_uses(formula, |_| true);
    let constants = uses.into_iter().skip(indices.len()).flatten().map(|(node, _)| {
        let at = context.span_of(formula, node);
        let value =
            RustValue::new(&at, &context.operand(formula, node)).primitive(NumberType::F64, Allowed::AnyInteger);
        value.then("__value", |value: &Code| constant(&at, value)).code()
    });
    let count = formula.names.list().len() - indices.len();
    let tokens = match plan {
        TableFormula::Settled(Settled { typed, .. }) => tokens(&at, Ok(typed), array(&at, typed, indices.len())),
        TableFormula::Open { whole, real } => choice_of_tokens(&at, whole.as_ref(), real.as_ref(), indices.len()),
    };

    let unfolded = match plan.in_type(NumberType::F64).and_then(|_| unfolded(formula, element)) {
        Some(written) => unfolded_code(&at, &written, indices.len()),
        None => Code::Empty,
    };

    let [whole, real] = [NumberType::I128, NumberType::F64].map(|domain| {
        let code = plan.in_type(domain).and_then(|typed| straight_line(context, &at, typed, indices.len()));
        match code {
            Some(code) if domain.is_float() => marked_as_const(&at, &code),
            other => other.unwrap_or_else(|| code!(at, #at::None)),
        }
    });

    let (name, zero) = (at.primitive(element.name()), at.number(element.cast(Value::Int(0)), element));
    let [rows, columns] = [0, 1].map(|index| match lengths.get(index) {
        Some(length) => length.value.map_or_else(|| length.tokens.clone().into(), |value| code!(at, #value)),
        None => code!(at, 1),
    });
    let (blank, entry) = match lengths.len() {
        1 => (code!(at, [#zero; #rows]), code!(at, __entries[__at[0]])),
        _ => (code!(at, [[#zero; #columns]; #rows]), code!(at, __entries[__at[0]][__at[1]])),
    };
    let statements = code!(at,
        const { #at::or_compile_error(#at::Table::check_size(#rows, #columns)) };
        #[allow(long_running_const_eval)]
        let __entries = const {
            let __constants: [#at::Constant; #count] = [#(#constants),*];
            let mut __entries = #blank;
            match #at::Table::new(#tokens, &[#(#indices),*], #at::Element::of::<#name>()) #unfolded {
                mut __table => while let #at::Some(__at) = __table.next_indices(#rows, #columns) {
                    let __known = if __table.is_real() { #real } else { #whole };
                    #entry = #at::Typed::<#name>::from_entry(#at::or_compile_error(__table.entry(__at, __known)));
                }
            };
            __entries
        };
    );
    Expression::named(&at, "__entries").after(statements).in_scope(Scope::Block)
}

/// Code for the entry `at`, which `const` evaluation runs several times as fast as it walks the tokens.
/// They are still walked to explain a bad entry, and for powers of constants.
fn straight_line(context: &Context, at: &CodeSpan, typed: &Typed, indices: usize) -> Option<Code> {
    let (domain, mut formula) = (typed.number_type, Unambiguous::clone(typed));
    let powers = ConstantPowers::new(typed, indices);
    if formula.nodes()[formula.root()].is_condition || !powers.exponents.is_empty() || powers.has_base {
        return None;
    }
    formula.mode = if domain.is_float() { Mode::Plain } else { Mode::Checked };
    let name = at.primitive(domain.name());
    let known = |index: usize| match index.checked_sub(indices) {
        Some(constant) => constant_in(at, constant, domain),
        None => code!(at, (__at[#index] as #name)),
    };
    let known: Vec<Code> = (0..formula.names.list().len()).map(known).collect();
    let header = Header { constant: Some(((), at.span)), number_type: Some((domain, at.span)), ..Header::default() };
    let value = super::value(
        &Context { header: &header, ..context.clone() },
        &ValueForm::new(formula, Some(domain)).ok()?,
        None,
        &known,
    )
    .code();
    Some(match domain.is_float() {
        true => code!(at, #at::Some(#at::Entry::Real(#value))),
        false => {
            code!(at, match #value {
                #at::Some(__value) => #at::Some(#at::Entry::Whole(__value)),
                #at::None => #at::None,
            })
        }
    })
}

/// Keeps clippy's `float_arithmetic` off code that runs only at compile time. That lint passes over whatever has its span
/// within that of the last `const` that it has seen, which could otherwise be an array's length.
fn marked_as_const(at: &CodeSpan, code: &Code) -> Code {
    let code = moved_to(code.to_token_stream(), at.span);
    code!(at, const {}; #code)
}

/// The same tokens, with another span.
fn moved_to(tokens: TokenStream, span: Span) -> TokenStream {
    let moved = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), moved_to(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(moved).collect()
}

fn constant_in(at: &CodeSpan, constant: usize, domain: NumberType) -> Code {
    let field = at.ident(if domain.is_float() { "real" } else { "whole" });
    code!(at, __constants[#constant].#field)
}

/// The formula in whichever type its constants call for.
fn choice_of_tokens(
    at: &CodeSpan,
    whole: Result<&Typed, &Error>,
    real: Result<&Typed, &Error>,
    indices: usize,
) -> Code {
    let [mut whole_array, real_array] =
        [whole, real].map(|typed| typed.map_or_else(|_| Vec::new(), |typed| array(at, typed, indices)));
    let ranges = real.map_or_else(|_| Vec::new(), |real| ConstantPowers::new(real, indices).exponents);
    let exponents = ranges.iter().map(|range| &real_array[range.clone()]);
    let exponents: Vec<Code> = exponents.map(|tokens| code!(at, #at::constant_exponent(&[#(#tokens),*]))).collect();
    if let Ok(typed) = whole {
        // An integer `/` would truncate, so an exponent that holds one takes its value as a float.
        let divides: Vec<bool> = typed.folded().map(|(_, found)| found == Token::Operator(Operator::Div)).collect();
        let (mut end, integer) = (usize::MAX, at.primitive("i128"));
        for (range, exponent) in ranges.iter().zip(&exponents).rev() {
            if range.end <= end && divides[range.clone()].contains(&true) {
                whole_array.splice(range.clone(), [token(at, Token::Number(code!(at, #exponent as #integer)))]);
                end = range.start;
            }
        }
    }
    let (whole, real) = (tokens(at, whole, whole_array), tokens(at, real, real_array));
    code!(at, #at::choose_tokens(#whole, #real, &__constants, &[#(#exponents),*]))
}

/// The formula in one type, or the reason why it has no meaning there.
fn tokens(at: &CodeSpan, typed: Result<&Typed, &Error>, array: Vec<Code>) -> Code {
    match typed {
        Ok(typed) => {
            let kind = at.ident(if typed.number_type.is_float() { "Real" } else { "Whole" });
            code!(at, #at::Tokens::#kind(&[#(#array),*]))
        }
        Err(error) => {
            let message = error.to_string();
            code!(at, #at::Tokens::Refused(#message))
        }
    }
}

/// The tokens, with each constant as if its number had been written out.
fn array(at: &CodeSpan, typed: &Typed, indices: usize) -> Vec<Code> {
    let convert = |(_, found): (usize, Token<Value>)| match found {
        Token::Variable(name) if usize::from(name) >= indices => {
            Token::Number(constant_in(at, usize::from(name) - indices, typed.number_type))
        }
        _ => found.map(|value| at.number(value, typed.number_type)),
    };
    typed.folded().map(convert).map(|found| token(at, found)).collect()
}

/// The call that gives a table its tokens with nothing folded, for the entries whose numbers are too large for `f64`.
fn unfolded_code(at: &CodeSpan, written: &[Token<Value>], indices: usize) -> Code {
    let array = |field: &str, number: &dyn Fn(Value) -> Code| {
        let field = at.ident(field);
        let tokens = written.iter().map(|found: &Token<Value>| match *found {
            Token::Variable(name) if usize::from(name) >= indices => {
                let constant = usize::from(name) - indices;
                token(at, Token::Number(code!(at, __constants[#constant].#field)))
            }
            other => token(at, other.map(number)),
        });
        code!(at, &[#(#tokens),*])
    };
    let real = array("real", &|value: Value| at.number(NumberType::F64.cast(value), NumberType::F64));
    let precise = array("precise", &|value: Value| {
        let number_type = match value {
            Value::Int(_) => NumberType::I128,
            Value::Big(_) => NumberType::U128,
            Value::Float(_) => NumberType::F64,
        };
        let constant = constant(at, &at.number_expression(value, number_type).grouped()).code();
        code!(at, #constant.precise)
    });
    code!(at, .with_unfolded(#real, #precise))
}

/// The `Constant` for a value that can be repeated.
fn constant(at: &CodeSpan, value: &Code) -> Expression {
    let (whole, real) = (at.primitive("i128"), at.primitive("f64"));
    call!(at, #at::Constant::new(&#value, #value as #whole, #value as #real))
}

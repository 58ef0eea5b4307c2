//! Lookup tables: their entries, or a `const` block that computes them.

use super::Context;
use super::program::token;
use super::site::{Site, code};
use crate::input::Header;
use expr_compiler::check::{Clear, Typed, ValueForm};
use expr_compiler::error::Error;
use expr_compiler::postfix::Postfix;
use expr_compiler::table::{ConstantPowers, Plan};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;
use proc_macro2::{Span, TokenStream};
use std::fmt::Write;

/// A table that the macro has computed, as if its numbers had been pasted in.
pub fn table(context: &Context, entries: &[Value], lengths: &[usize]) -> TokenStream {
    let (site, element) = (context.site(Span::call_site()), context.header.type_or_default());
    let zero = site.number(element.cast(Value::Int(0)), element);
    if entries.is_empty() {
        return lengths.iter().rev().fold(zero, |inner, length| code!(site, [#inner; #length]));
    }
    // One string is much quicker to hand to rustc than a token at a time. One suffix types it all.
    let mut text = String::new();
    for row in entries.chunks(lengths[lengths.len() - 1]) {
        let mut suffix = if text.is_empty() { element.name() } else { "" };
        text.push('[');
        for &entry in row {
            write!(text, "{}{},", element.show(entry), std::mem::take(&mut suffix)).expect("a string takes any text");
        }
        text.push_str("],");
    }
    let rows: TokenStream = text.trim_end_matches(',').parse().expect("finite numbers are literals");
    let array = if lengths.len() == 1 { rows } else { code!(site, [#rows]) };
    if !element.is_pointer_sized() {
        return if element.is_float() { site.with_floats(&array) } else { array };
    }
    let whole = entries.iter().map(|entry| entry.to::<i128>());
    let [least, greatest] =
        [whole.clone().min(), whole.max()].map(|end| site.number(Value::Int(end.unwrap_or(0)), element));
    code!(site, { let _must_fit_the_target = (#least, #greatest); #array })
}

/// A table that names Rust constants, which only `const` evaluation can see.
pub fn const_table(context: &Context, formula: &Postfix, plan: &Plan) -> TokenStream {
    let site = context.site_of(formula, formula.root());
    let (lengths, element) = (&context.header.lengths, context.header.type_or_default());
    let indices = &formula.names.list()[..lengths.len()];
    let uses = super::first_uses(formula, |_| true);
    let constants = uses.into_iter().skip(indices.len()).flatten().map(|(node, _)| {
        let site = context.site_of(formula, node);
        let value = site.primitive_operand(&context.operand(formula, node), NumberType::F64, true);
        let (whole, real) = (site.primitive("i128"), site.primitive("f64"));
        code!(site, { let __value = #value; #site::Constant::new(&__value, __value as #whole, __value as #real) })
    });
    let count = formula.names.list().len() - indices.len();
    let tokens = match plan {
        Plan::Settled(typed) => tokens(&site, Ok(typed), array(&site, typed, indices.len())),
        Plan::Open { whole, real } => choice_of_tokens(&site, whole.as_ref(), real.as_ref(), indices.len()),
    };

    let [whole, real] = [NumberType::I128, NumberType::F64].map(|domain| {
        let code = plan.in_type(domain).and_then(|typed| straight_line(context, &site, typed, indices.len()));
        code.unwrap_or_else(|| code!(site, #site::None))
    });

    let (name, zero) = (site.primitive(element.name()), site.number(element.cast(Value::Int(0)), element));
    let [rows, columns] = [0, 1].map(|index| match lengths.get(index) {
        Some(length) => length.value.map_or_else(|| length.tokens.clone(), |value| code!(site, #value)),
        None => code!(site, 1),
    });
    let (blank, entry) = match lengths.len() {
        1 => (code!(site, [#zero; #rows]), code!(site, __entries[__at[0]])),
        _ => (code!(site, [[#zero; #columns]; #rows]), code!(site, __entries[__at[0]][__at[1]])),
    };
    code!(site, {
        const { #site::or_refuse(#site::Table::check_size(#rows, #columns)) };
        #[allow(long_running_const_eval, clippy::approx_constant)]
        let __entries = const {
            let __constants: [#site::Constant; #count] = [#(#constants),*];
            let mut __entries = #blank;
            match #site::Table::new(#tokens, &[#(#indices),*], #site::Element::of::<#name>()) {
                mut __table => while let #site::Some(__at) = __table.next_indices(#rows, #columns) {
                    let __known = if __table.is_real() { #real } else { #whole };
                    #entry = #site::Arithmetic::<#name>::from_entry(#site::or_refuse(__table.entry(__at, __known)));
                }
            };
            __entries
        };
        __entries
    })
}

/// Code for the entry `at`, which `const` evaluation runs several times as fast as it walks the tokens.
/// They are still walked to explain a bad entry, and for powers of constants.
fn straight_line(context: &Context, site: &Site, typed: &Typed, indices: usize) -> Option<TokenStream> {
    let (domain, mut clear) = (typed.number_type, Clear::clone(typed));
    let powers = ConstantPowers::new(typed, indices);
    if clear.nodes()[clear.root()].is_condition || !powers.exponents.is_empty() || powers.has_base {
        return None;
    }
    clear.mode = if domain.is_float() { Mode::Plain } else { Mode::Checked };
    let name = site.primitive(domain.name());
    let known = |index: usize| match index.checked_sub(indices) {
        Some(constant) => constant_in(site, constant, domain),
        None => code!(site, (__at[#index] as #name)),
    };
    let known: Vec<TokenStream> = (0..clear.names.list().len()).map(known).collect();
    let header =
        Header { constant: Some(((), site.span)), number_type: Some((domain, site.span)), ..Header::default() };
    let value = super::value(
        &Context { header: &header, ..*context },
        &ValueForm::new(clear, Some(domain)).ok()?,
        None,
        &known,
    );
    Some(match domain.is_float() {
        true => code!(site, #site::Some(#site::Entry::Real(#value))),
        false => {
            code!(site, match #value {
                #site::Some(__value) => #site::Some(#site::Entry::Whole(__value)),
                #site::None => #site::None,
            })
        }
    })
}

fn constant_in(site: &Site, constant: usize, domain: NumberType) -> TokenStream {
    let field = site.ident(if domain.is_float() { "real" } else { "whole" });
    code!(site, __constants[#constant].#field)
}

/// The formula in whichever type its constants call for.
fn choice_of_tokens(
    site: &Site,
    whole: Result<&Typed, &Error>,
    real: Result<&Typed, &Error>,
    indices: usize,
) -> TokenStream {
    let [mut whole_array, real_array] =
        [whole, real].map(|typed| typed.map_or_else(|_| Vec::new(), |typed| array(site, typed, indices)));
    let ranges = real.map_or_else(|_| Vec::new(), |real| ConstantPowers::new(real, indices).exponents);
    let exponents = ranges.iter().map(|range| &real_array[range.clone()]);
    let exponents: Vec<TokenStream> =
        exponents.map(|tokens| code!(site, #site::constant_exponent(&[#(#tokens),*]))).collect();
    if let Ok(typed) = whole {
        // An integer `/` would truncate, so an exponent that holds one takes its value as a float.
        let divides: Vec<bool> = typed.folded().map(|(_, found)| found == Token::Operator(Operator::Div)).collect();
        let (mut end, integer) = (usize::MAX, site.primitive("i128"));
        for (range, exponent) in ranges.iter().zip(&exponents).rev() {
            if range.end <= end && divides[range.clone()].contains(&true) {
                whole_array.splice(range.clone(), [token(site, Token::Number(code!(site, #exponent as #integer)))]);
                end = range.start;
            }
        }
    }
    let (whole, real) = (tokens(site, whole, whole_array), tokens(site, real, real_array));
    code!(site, #site::Tokens::choose(#whole, #real, &__constants, &[#(#exponents),*]))
}

/// The formula in one type, or the reason why it has no meaning there.
fn tokens(site: &Site, typed: Result<&Typed, &Error>, array: Vec<TokenStream>) -> TokenStream {
    match typed {
        Ok(typed) => {
            let kind = site.ident(if typed.number_type.is_float() { "Real" } else { "Whole" });
            code!(site, #site::Tokens::#kind(&[#(#array),*]))
        }
        Err(error) => {
            let message = error.to_string();
            code!(site, #site::Tokens::Refused(#message))
        }
    }
}

/// The tokens, with each constant as if its number had been written out.
fn array(site: &Site, typed: &Typed, indices: usize) -> Vec<TokenStream> {
    let convert = |(_, found): (usize, Token<Value>)| match found {
        Token::Variable(name) if usize::from(name) >= indices => {
            Token::Number(constant_in(site, usize::from(name) - indices, typed.number_type))
        }
        _ => found.map(|value| site.number(value, typed.number_type)),
    };
    typed.folded().map(convert).map(|found| token(site, found)).collect()
}

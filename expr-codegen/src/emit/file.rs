//! The items of a formula file.

use super::code_span::{CodeSpan, code};
use super::{Context, program, value};
use crate::code::Code;
use expr_compiler::check::Unambiguous;
use expr_compiler::definition::{Body, Definition, Function, Head, TABLE_NAME};
use expr_compiler::postfix::Node;
use expr_compiler::span::{Span as Place, is_control};
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Family;
use proc_macro2::Span;
use std::path::Path;

/// A constant or function for each definition, and the table of functions.
pub fn file(context: &Context, definitions: &[Definition], path: &Path, warnings: &[String]) -> Code {
    let at = context.code_span(context.source.span(Place::default()));
    let number_type = at.primitive(context.header.type_or_default().name());
    let items = definitions.iter().map(|definition| item(context, &at, definition));
    // One item each, since rustc is slow to check thousands of closures in one body.
    let (names, programs): (Vec<Code>, Vec<Code>) = definitions
        .iter()
        .enumerate()
        .filter_map(|(index, Definition { head, body })| {
            let Some(Body::Function(function)) = body else { return None };
            let (name, item, declared) =
                (&head.name, at.ident(&format!("__P{index}")), function.typed.names.list().len());
            let program = program(context, &function.typed, declared, function.proof.as_ref()).code();
            Some((code!(at, (#name, #item)), code!(at, const #item: #at::Program<'static, #number_type> = #program;)))
        })
        .unzip();
    let (table, text) = (name(context, TABLE_NAME), at.primitive("str"));
    // Including the file is what makes Cargo rebuild when it changes.
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let watch = path.to_str().map(|path| code!(at, const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);));
    let warnings = warnings.iter().map(|message| super::warning::item(&at, message));
    code!(at,
        #watch
        #(#warnings)*
        #(#items)*
        /// The functions of this file as programs, in the file's order.
        pub const #table: &[(&#text, #at::Program<'static, #number_type>)] = { #(#programs)* &[#(#names),*] };
    )
}

/// The errors, and a stand-in for every item. The stand-ins have a type that contains the first error. rustc accepts such a
/// type anywhere, so no use of them gives a second error.
pub fn broken_file(context: &Context, definitions: &[Definition], errors: Vec<syn::Error>) -> Code {
    let at = context.code_span(Span::call_site());
    let mut errors = errors.into_iter().map(crate::report::compile_error);
    let first = errors.next();
    let stand_in = |name: Code, parameters: Option<usize>| match parameters {
        Some(count) => {
            let parameters = std::iter::repeat_n(code!(at, _: __BrokenFormula), count);
            code!(at, pub const fn #name(#(#parameters),*) -> __BrokenFormula { loop {} })
        }
        None => code!(at, pub const #name: __BrokenFormula = loop {};),
    };
    let heads = definitions.iter().map(|definition| &definition.head);
    let items = heads.map(|head| stand_in(name(context, &head.name), head.parameters.as_ref().map(Vec::len)));
    let table = stand_in(name(context, TABLE_NAME), None);
    let broken = code!(at, <[(); #first] as ::core::iter::IntoIterator>::Item);
    code!(at, #[doc(hidden)] pub type __BrokenFormula = #broken; #(#errors)* #(#items)* #table)
}

fn name(context: &Context, name: &str) -> Code {
    context.source.operand(Place::default(), name).tokens
}

fn item(context: &Context, at: &CodeSpan, definition: &Definition) -> Code {
    let (head, number_type) = (&definition.head, context.header.type_or_default());
    let (name, docs) = (name(context, &head.name), docs(head));
    let item = match &definition.body {
        Some(Body::Number(value)) => {
            let (value, number_type) = (at.number(*value, number_type), at.primitive(number_type.name()));
            code!(at, const #name: #number_type = #value;)
        }
        Some(Body::Truth(holds)) => code!(at, const #name: ::core::primitive::bool = #holds;),
        Some(Body::ByTarget(constant)) => {
            let formula = &constant.value_form;
            let (kind, value) = (result_type(at, formula, number_type), value(context, formula, None, &[]).code());
            let message = format!("overflow: `{}` has no value at this target's width of `{number_type}`", head.name);
            let unwrap = (formula.mode == Mode::Checked).then(|| code!(at, .expect(#message)));
            code!(at, const #name: #kind = #value #unwrap;)
        }
        Some(Body::Function(found)) => function(context, at, &name, found),
        None => return Code::Empty,
    };
    let is_function = head.parameters.is_some().then(|| code!(at, #[inline] #[must_use]));
    // Clippy counts parameters even inside a macro, and by default accepts seven.
    let has_many_parameters =
        head.parameters.as_ref().filter(|all| all.len() > 7).map(|_| code!(at, #[allow(clippy::too_many_arguments)]));
    code!(at,
        #(#[doc = #docs])*
        #is_function
        #has_many_parameters
        pub #item
    )
}

fn function(context: &Context, at: &CodeSpan, name: &Code, function: &Function) -> Code {
    let Function { value_form: formula, typed, proof } = function;
    let number_type = typed.number_type;
    let parameters = formula.names.list().iter().enumerate().map(|(index, parameter)| {
        let stated = proof.as_ref().and_then(|proof| proof.inputs[index].as_ref()?.rust_type.as_deref());
        let (parameter, kind) = (self::name(context, parameter), at.primitive(stated.unwrap_or(number_type.name())));
        code!(at, #parameter: #kind)
    });
    let mut result = result_type(at, formula, number_type);
    if formula.mode == Mode::Checked {
        result = code!(at, #at::Option<#result>);
    }
    let calls_maths = |node: &Node| {
        !node.is_literal && node.operator().is_some_and(|found| found.row().family == Family::Float || found.is_power())
    };
    let checks_maths =
        proof.iter().flat_map(|proof| &proof.conditions).flat_map(|(condition, _)| condition.nodes()).any(calls_maths);
    let needs_maths = number_type.is_float() && (formula.needs_maths() || checks_maths);
    let constant = (!needs_maths || context.header.constant.is_some()).then(|| code!(at, const));
    let known: Vec<Code> = formula.names.list().iter().map(|parameter| self::name(context, parameter)).collect();
    let body = value(context, formula, proof.as_ref(), &known).fn_body();
    code!(at, #constant fn #name(#(#parameters),*) -> #result { #body })
}

fn result_type(at: &CodeSpan, formula: &Unambiguous, number_type: NumberType) -> Code {
    let number_type = formula.narrowing.map_or(number_type, |narrowing| narrowing.to);
    at.primitive(if formula.nodes()[formula.root()].is_condition { "bool" } else { number_type.name() })
}

/// The comment above a definition, as Markdown that shows every character as it is. So a comment
/// can never become a doctest, a link or HTML.
fn docs(head: &Head) -> Vec<String> {
    let escape = |line: &String| {
        let mut escaped = String::new();
        for character in line.chars().map(|character| if is_control(character) { ' ' } else { character }) {
            if character.is_ascii_punctuation() && !matches!(character, ',' | ';' | '?' | '%' | '/') {
                escaped.push('\\');
            }
            escaped.push(character);
        }
        escaped.trim().to_owned()
    };
    let lines: Vec<String> = head.comment.iter().map(escape).collect();
    if lines.iter().all(String::is_empty) { vec!["From a formula file.".into()] } else { lines }
}

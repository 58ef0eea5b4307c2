//! A `Program`: the postfix array as a constant, and straight-line code for it.

use super::code_span::{CodeSpan, code};
use super::expression::{Expression, Scope, call, expression};
use super::operand::{Allowed, RustValue, cast};
use super::variables::VariableNames;
use super::{Context, facts};
use crate::code::Code;
use crate::input::Header;
use expr_compiler::check::{Typed, ValueForm};
use expr_compiler::postfix::{Role, Term};
use expr_compiler::proof::Proof;
use expr_compiler::value::Value;
use expr_runtime::token::Token;
use proc_macro2::Span;

/// A formula with more operations or variables than this is not worth the time to compile, and is walked.
const MOST_COMPILED: usize = 4096;

/// The program whose first `declared` names are its variables.
pub fn program(context: &Context, typed: &Typed, declared: usize, proof: Option<&Proof>) -> Expression {
    let at = context.code_span(Span::call_site());
    let block = context.with_import(|context: &Context| from_parts(context, typed, declared, proof)).code();
    expression!(at, const #block)
}

fn from_parts(context: &Context, typed: &Typed, declared: usize, proof: Option<&Proof>) -> Expression {
    let at = context.code_span(Span::call_site());
    let number_type = typed.number_type;
    let constants = constants(context, typed, declared, proof);
    let array = |formula: &Typed| {
        formula.written(|_, written: Token<Value>| match written {
            Token::Variable(name) if usize::from(name) >= declared => {
                token(&at, Token::Constant(constants[usize::from(name) - declared].clone()))
            }
            _ => token(&at, written.map(|value| at.number(value, number_type))),
        })
    };
    let conditions = proof.into_iter().flat_map(|proof| &proof.conditions).map(|(condition, _)| {
        let (tokens, variable) = (array(condition), blamed(condition, declared));
        code!(at, #at::Condition { tokens: &[#(#tokens),*], variable: #variable })
    });
    let (tokens, refusals) = (array(typed), facts::refuse_targets(context, proof));
    // A constant that only the facts name is checked all the same.
    let unused = constants.iter().skip(typed.names.list().len() - declared);
    let inputs = proof.into_iter().flat_map(|proof| proof.inputs[..declared].iter().enumerate());
    let ranges = inputs.filter_map(|(variable, input)| {
        let range = input.as_ref()?.range;
        let (low, high) = (at.bound(range.low, number_type), at.bound(range.high, number_type));
        let whole = range.whole && number_type.is_float();
        Some((variable, code!(at, #at::Range { variable: #variable, low: #low, high: #high, whole: #whole })))
    });
    let ranges: Vec<(usize, Code)> = ranges.collect();
    let evaluator =
        compiled(context, typed, declared, proof, &constants, &ranges).unwrap_or_else(|| code!(at, #at::Walker));

    let (name, functions) = (at.primitive(number_type.name()), functions(context, typed));
    let (mode, variables) = (at.variant(typed.mode), &typed.names.list()[..declared]);
    let (ranges, steps) = (ranges.iter().map(|(_, range)| range), typed.steps.iter().map(|step| &step.name));
    let program = call!(at,
        #at::Program::<'static, #name>::from_parts(
            #at::Parts {
                tokens: &[#(#tokens),*],
                variables: &[#(#variables),*],
                steps: &[#(#steps),*],
                functions: &[#(#functions),*],
                ranges: &[#(#ranges),*],
                conditions: &[#(#conditions),*],
                mode: #at::Mode::#mode,
            },
            &#evaluator,
        )
    );
    program.after(code!(at, #refusals #(let _ = #unused;)*)).in_scope(Scope::Block)
}

/// The formula's own code, unless it is too long.
fn compiled(
    context: &Context,
    typed: &Typed,
    declared: usize,
    proof: Option<&Proof>,
    constants: &[Code],
    ranges: &[(usize, Code)],
) -> Option<Code> {
    let at = context.code_span(Span::call_site());
    if typed.unfolded().count().max(declared) > MOST_COMPILED {
        return None;
    }
    let names = VariableNames::default().for_each(&typed.names.list()[..declared]);
    let variable = |index: usize| names[index].at(at.span);
    let variables = (0..declared).map(variable).map(Code::from);
    let given: Vec<Code> = variables.clone().chain(constants.iter().cloned()).collect();
    let checks = ranges.iter().map(|(index, range)| {
        let variable = variable(*index);
        code!(at, if let #at::Err(__error) = (#range).admit(#variable) { return #at::Err(__error); })
    });
    // `eval` uses run-time maths, whatever the header says.
    let header = Header { number_type: Some((typed.number_type, at.span)), ..Header::default() };
    let context = &Context { header: &header, ..context.clone() };
    let conditions = proof.into_iter().flat_map(|proof| &proof.conditions).map(|(condition, _)| {
        let (holds, variable) = (facts::condition(context, condition, &given), blamed(condition, declared));
        code!(at, if !#holds { return #at::Err(#at::EvalError::OutOfRange { variable: #variable }); })
    });
    let value = super::value(context, &ValueForm::of_program(typed).ok()?, proof, &given).in_scope(Scope::Open);
    let name = at.primitive(typed.number_type.name());
    let result = value.passed_to(&at, &code!(at, #at::Result::<#name, #at::EvalError>::Ok)).body();
    Some(code!(at, #at::Compiled::<_, #declared>(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |[#(#variables),*]: [#name; #declared]| { #(#checks)* #(#conditions)* #result }
    )))
}

/// The variable that an error names if a condition is false: the first one in it.
fn blamed(condition: &Typed, declared: usize) -> usize {
    condition.uses().map(|(_, name)| name).find(|&name| name < declared).unwrap_or(0)
}

/// A token whose number is already code.
pub(super) fn token(at: &CodeSpan, token: Token<Code>) -> Code {
    match token {
        Token::Number(number) => code!(at, #at::Token::Number(#number)),
        Token::Constant(number) => code!(at, #at::Token::Constant(#number)),
        Token::Variable(variable) => code!(at, #at::Token::Variable(#variable)),
        Token::Operator(operator) => {
            let operator = at.variant(operator);
            code!(at, #at::Token::Operator(#at::Operator::#operator))
        }
        Token::Call { function, arguments } => {
            code!(at, #at::Token::Call { function: #function, arguments: #arguments })
        }
        Token::Let { slot, step } => code!(at, #at::Token::Let { slot: #slot, step: #step }),
        Token::Step { slot, step } => code!(at, #at::Token::Step { slot: #slot, step: #step }),
        _ => unreachable!("the compiler makes no other tokens"),
    }
}

/// The value of each Rust constant in the program's type. Its range, if it has one, is checked
/// when the program is compiled.
fn constants(context: &Context, typed: &Typed, declared: usize, proof: Option<&Proof>) -> Vec<Code> {
    let number_type = typed.number_type;
    let names = proof.map_or(&typed.names, |proof| &proof.names).list();
    let uses = super::first_uses(typed, |role| matches!(role, Role::Exponent | Role::Count));
    let in_condition = |name: usize| {
        let mut conditions = proof.into_iter().flat_map(|proof| &proof.conditions);
        conditions
            .find_map(|(condition, _)| Some(condition.nodes()[condition.uses().find(|found| found.1 == name)?.0].span))
    };
    let constant = |name: usize| {
        let (first, input) = (uses.get(name).copied().flatten(), proof.and_then(|proof| proof.inputs[name].as_ref()));
        let span = first
            .map(|(node, _)| typed.nodes()[node].span)
            .or(input.map(|input| input.span))
            .or_else(|| in_condition(name));
        let span = span.unwrap_or_default();
        let allowed = first.map_or(Allowed::AnyInteger, |(_, allowed)| allowed);
        let at = context.code_span(context.source.span(span));
        let operand = RustValue::new(&at, &context.source.operand(span, &names[name]));
        let value = match input {
            Some(input) => {
                let refuse = facts::range_panic(&at, &names[name], input, number_type);
                facts::checked_input(operand, input, number_type, allowed, refuse)
            }
            // An exponent of any integer type keeps its meaning as a float.
            None if number_type.is_float() => cast(operand.primitive(number_type, allowed), number_type),
            None => operand.converted(number_type),
        };
        let value = value.body();
        code!(at, (const { #value }))
    };
    (declared..names.len()).map(constant).collect()
}

/// The user's functions, each behind a pointer that takes a slice.
fn functions(context: &Context, typed: &Typed) -> Vec<Code> {
    let mut functions = vec![Code::Empty; typed.functions.list().len()];
    for (node, found) in typed.nodes().iter().enumerate() {
        if let Term::Call { function, arguments } = found.term
            && functions[usize::from(function)].is_empty()
        {
            let (at, path) = (context.span_of(typed, node), context.operand(typed, node).tokens);
            let (name, positions) = (&typed.functions.list()[usize::from(function)], 0..usize::from(arguments));
            let number_type = at.primitive(typed.number_type.name());
            let call = code!(at, &|__arguments: &[#number_type]| #path(#(__arguments[#positions]),*));
            functions[usize::from(function)] =
                code!(at, #at::Function::<#number_type> { name: #name, is_variadic: false, call: #call });
        }
    }
    functions
}

//! A `Program`: the postfix array and its instructions, as constants.

use super::Context;
use super::code_span::{CodeSpan, code};
use expr_compiler::check::Typed;
use expr_compiler::code::assemble;
use expr_compiler::postfix::{Role, Term};
use expr_compiler::prove::Proof;
use expr_compiler::value::Value;
use expr_runtime::evaluate::Instruction;
use expr_runtime::token::Token;
use proc_macro2::{Literal, Span, TokenStream};

/// A number in the array.
#[derive(Clone, Copy)]
enum Number {
    Literal(Value),
    /// A Rust constant, counted from the first name that is not a variable.
    Constant(usize),
}

/// The program whose first `declared` names are its variables.
pub fn program(context: &Context, typed: &Typed, declared: usize, proof: Option<&Proof>) -> TokenStream {
    let (at, number_type) = (context.code_span(Span::call_site()), typed.number_type);
    let convert = |token: Token<Value>| match token {
        Token::Variable(name) if usize::from(name) >= declared => {
            Token::Constant(Number::Constant(usize::from(name) - declared))
        }
        _ => token.map(Number::Literal),
    };
    let constants = constants(context, typed, declared, proof);
    let number = |number: Number| match number {
        Number::Literal(value) => at.number(value, number_type),
        Number::Constant(index) => constants[index].clone(),
    };
    let tokens = typed.written(|_, written| token(&at, convert(written).map(number)));
    let units = [0, 1].map(|unit: i128| Number::Literal(number_type.cast(Value::Int(unit))));
    let code = assemble(typed, units, convert).into_iter().map(|instruction| {
        let Instruction { opcode, operator, slot, indices, .. } = instruction;
        let (opcode, operator, number) = (at.variant(opcode), at.variant(operator), number(instruction.number));
        let [slot, first, second] = [slot.into(), indices[0], indices[1]].map(Literal::u16_unsuffixed);
        code!(at, #at::Instruction::new(
            #at::Opcode::#opcode, #at::Operator::#operator, #slot, [#first, #second], #number
        ))
    });
    let inputs = proof.into_iter().flat_map(|proof| proof.inputs[..declared].iter().enumerate());
    let ranges = inputs.filter_map(|(variable, input)| {
        let range = input.as_ref()?.range;
        let (low, high) = (at.number(range.low, number_type), at.number(range.high, number_type));
        let whole = range.whole && number_type.is_float();
        Some(code!(at, #at::Range { variable: #variable, low: #low, high: #high, whole: #whole }))
    });
    let (name, functions) = (at.primitive(number_type.name()), functions(context, typed));
    let (mode, depth, variables) = (at.variant(typed.mode), typed.depth(), &typed.names.list()[..declared]);
    // The arrays hold calls, which are given a `'static` place only from a `const` block.
    let program = at.with_floats(&code!(at,
        #at::Program::<'static, #name>::from_compiled(
            #at::Compiled {
                tokens: &const { [#(#tokens),*] },
                code: &const { [#(#code),*] },
                functions: &const { [#(#functions),*] },
                ranges: &[#(#ranges),*],
                mode: #at::Mode::#mode,
                inputs: #declared,
                depth: #depth,
            },
            &[#(#variables),*],
        )
    ));
    code!(at, const #program)
}

/// A token whose number is already code.
pub(super) fn token(at: &CodeSpan, token: Token<TokenStream>) -> TokenStream {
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
        _ => unreachable!("the compiler makes no other tokens"),
    }
}

/// The value of each Rust constant in the program's type. Its range, if it has one, is checked
/// when the program is compiled.
fn constants(context: &Context, typed: &Typed, declared: usize, proof: Option<&Proof>) -> Vec<TokenStream> {
    let number_type = typed.number_type;
    let constant = |(name, (node, is_lone)): (usize, (usize, bool))| {
        let (at, operand) = (context.span_of(typed, node), context.operand(typed, node));
        let value = match proof.and_then(|proof| proof.inputs[name].as_ref()) {
            Some(input) => {
                let refuse = super::value::refusal(&at, &typed.names.list()[name], input, number_type);
                super::value::admitted(&at, &operand, input, number_type, is_lone, &refuse)
            }
            // An exponent of any integer type keeps its meaning as a float.
            None if is_lone && number_type.is_float() => {
                let (value, name) = (
                    at.primitive_operand(&operand.tokens, operand.shape, number_type, true),
                    at.primitive(number_type.name()),
                );
                code!(at, #value as #name)
            }
            None => at.converted(&operand.tokens, operand.shape, number_type),
        };
        code!(at, const { #value })
    };
    let uses = super::first_uses(typed, |role| matches!(role, Role::Exponent | Role::Count));
    uses.into_iter().enumerate().skip(declared).filter_map(|(name, first)| Some(constant((name, first?)))).collect()
}

/// The user's functions, each behind a pointer that takes a slice.
fn functions(context: &Context, typed: &Typed) -> Vec<TokenStream> {
    let mut functions = vec![TokenStream::new(); typed.functions.list().len()];
    for (node, found) in typed.nodes().iter().enumerate() {
        if let Term::Call { function, arguments } = found.term
            && functions[usize::from(function)].is_empty()
        {
            let (at, path) = (context.span_of(typed, node), context.operand(typed, node).tokens);
            let (name, positions) = (&typed.functions.list()[usize::from(function)], 0..usize::from(arguments));
            let number_type = at.primitive(typed.number_type.name());
            let call = code!(at, |__arguments| #path(#(__arguments[#positions]),*));
            functions[usize::from(function)] = code!(at, #at::Function::<#number_type> { name: #name, call: #call });
        }
    }
    functions
}

//! `rpn!`: which form is meant, and what that form alone requires.

use super::begin;
use expr_codegen::code::Code;
use expr_codegen::emit::{self, Context};
use expr_codegen::input::{AnyType, Cursor, Header, Length, Source, Variables};
use expr_compiler::check::{Typed, Typing, Unambiguous, ValueForm, doubts};
use expr_compiler::error::{Error, Mistake};
use expr_compiler::names::Names;
use expr_compiler::postfix::{Node, Postfix, Style, Term};
use expr_compiler::read::{Clause, Notation};
use expr_compiler::table::{self, TableFormula};
use expr_compiler::value::NumberType;
use expr_compiler::warning::Warning;
use expr_prover::{TableLength, prove, zero_quotients_in_table};
use expr_table::Table;
use proc_macro2::{Span, TokenStream};

/// An `rpn!` whose formula has been read.
struct Invocation {
    source: Source,
    variables: Option<(usize, Span)>,
    postfix: Postfix,
    clause: Option<Clause>,
}

pub fn rpn(input: TokenStream) -> syn::Result<Code> {
    let (krate, header, cursor) = begin(input)?;
    let Invocation { source, variables, postfix, clause } = read(&header, cursor)?;
    if let Some(any_type) = &header.any_type {
        check_any_type(any_type, &header, variables.is_some(), clause.is_some())?;
    }
    let has_float_type = header.type_or_default().is_float() && (header.number_type.is_some() || variables.is_some());
    header.check_mode(has_float_type)?;
    if let (Some((_, span)), true) = (header.result, variables.is_some() || !header.lengths.is_empty()) {
        let message = "a `Program` or a table has one type, and so no `->`: name the wide one and convert the result, or use the value form";
        return Err(syn::Error::new(span, message));
    }
    match (variables, &header.lengths[..]) {
        (None, []) => check_value_header(&header, clause.as_ref(), &source)?,
        (Some(_), []) => {}
        _ => check_table_header(&header, variables)?,
    }
    let context = Context::new(krate, &header, &source);
    let code = Unambiguous::new(postfix, header.mode()).and_then(|formula| {
        source.check_names(&formula, variables.map_or(0, |(declared, _)| declared))?;
        match variables {
            None => value(&context, formula, clause),
            Some((declared, _)) if header.lengths.is_empty() => program(&context, formula, declared, clause),
            Some((declared, _)) => lookup_table(&context, &formula, declared, clause),
        }
    });
    code.map_err(|error| source.error(&error))
}

fn read(header: &Header, mut cursor: Cursor) -> syn::Result<Invocation> {
    let notation = header.notation();
    let with = |variables: Option<Variables>, cursor: Cursor| {
        let mut source = Source::new(cursor, notation)?;
        if variables.is_none() && (header.number_type.is_some() || source.has_steps()) {
            source.separate_by_hygiene();
        }
        let declared = variables.as_ref().map(|list| (list.names.list().len(), list.span));
        let names = variables.map_or_else(Names::default, |list| list.names);
        let (postfix, clause) = source.read(notation, names).map_err(|error| source.error(&error))?;
        Ok(Invocation { source, variables: declared, postfix, clause })
    };
    // In prefix a bar may be the operator. The count of operands lets at most one reading succeed.
    if notation == Notation::Prefix
        && cursor.is_punct(0, '|')
        && let Ok(invocation) = with(None, cursor.clone())
    {
        return Ok(invocation);
    }
    with(Variables::read(&mut cursor)?, cursor)
}

fn check_any_type(any_type: &AnyType, header: &Header, has_variables: bool, has_clause: bool) -> syn::Result<()> {
    Err(match header.constant {
        _ if has_variables => any_type.refuse("a `Program`", "put the value form in a closure or a function"),
        _ if has_clause => any_type.refuse("a proof", "remove `where`, and use `checked`"),
        Some(_) => any_type.refuse("`const`", "another type's operators cannot run at compile time"),
        None => return Ok(()),
    })
}

fn check_value_header(header: &Header, clause: Option<&Clause>, source: &Source) -> syn::Result<()> {
    match (header.number_type, header.constant, clause) {
        (None, Some(((), span)), _) => {
            Err(syn::Error::new(span, "`const` maths needs a type: write `const f64:` or `const f32:`"))
        }
        (None, _, Some(clause)) => {
            Err(source
                .error(&Mistake::ClauseNotHere("name a type in the header, as in `rpn!(u32: …)`").at(clause.span)))
        }
        _ => Ok(()),
    }
}

fn check_table_header(header: &Header, variables: Option<(usize, Span)>) -> syn::Result<()> {
    if let Some((_, span)) = header.mode {
        return Err(syn::Error::new(
            span,
            "a table has no overflow mode, as every entry is checked: use `clamp` or `mod`",
        ));
    }
    if variables.is_none_or(|(declared, _)| declared != header.lengths.len()) {
        let span = variables.map(|(_, span)| span).or(header.number_type.map(|(_, span)| span));
        let wanted =
            if header.lengths.len() == 1 { "one index: write `|i|`" } else { "two indices: write `|row, column|`" };
        return Err(syn::Error::new(
            span.unwrap_or_else(Span::call_site),
            format!("wrong arguments: this table takes {wanted}"),
        ));
    }
    let length = |index: usize| header.lengths.get(index).and_then(|length| length.value).unwrap_or(1);
    let all: TokenStream = header.lengths.iter().map(|length| length.tokens.clone()).collect();
    Table::check_size(length(0), length(1)).map_err(|message| syn::Error::new_spanned(all, message))
}

fn value(context: &Context, formula: Unambiguous, clause: Option<Clause>) -> Result<Code, Error> {
    let number_type = context.header.number_type.map(|(number_type, _)| number_type);
    let formula = match number_type.zip(context.header.result) {
        Some((from, (to, _))) => formula.giving(from, to)?,
        None => formula,
    };
    for (condition, _) in clause.iter().flat_map(|clause| &clause.conditions) {
        context.source.check_names(condition, 0)?;
    }
    let proof = match (clause, number_type) {
        (Some(clause), Some(number_type)) => Some(prove(&Typed::new(formula.clone(), number_type)?, &clause)?),
        _ => None,
    };
    let formula = match context.header.any_type {
        Some(_) => ValueForm::of_any_type(formula)?,
        None => ValueForm::new(formula, number_type)?,
    };
    let mut warnings = doubts(&formula, Typing::Operands(number_type));
    // An operand's own type says nothing of one that it is converted to.
    warnings.retain(|warning| warning.depends_on.is_none() || context.header.any_type.is_none());
    warnings.extend(proof.iter().flat_map(|proof| &proof.warnings));
    Ok(emit::with_warnings(context, &formula, &warnings, emit::value(context, &formula, proof.as_ref(), &[])))
}

fn program(context: &Context, formula: Unambiguous, declared: usize, clause: Option<Clause>) -> Result<Code, Error> {
    check_program(context, &formula, declared)?;
    let typed = Typed::new(formula, context.header.type_or_default())?;
    let proof = clause.map(|clause| prove(&typed, &clause)).transpose()?;
    proof
        .iter()
        .flat_map(|proof| &proof.conditions)
        .try_for_each(|(condition, _)| check_program(context, condition, declared))?;
    let mut warnings = doubts(&typed, Typing::Uniform(typed.number_type));
    warnings.extend(proof.iter().flat_map(|proof| &proof.warnings));
    Ok(emit::with_warnings(context, &typed, &warnings, emit::program(context, &typed, declared, proof.as_ref())))
}

/// A `Program` holds only constants and pointers to functions.
fn check_program(context: &Context, formula: &Unambiguous, declared: usize) -> Result<(), Error> {
    check_constants(context, formula, declared)?;
    let mut arities: Vec<Option<u16>> = vec![None; formula.functions.list().len()];
    for node in formula.nodes() {
        let Term::Call { function, arguments } = node.term else { continue };
        let name = &formula.functions.list()[usize::from(function)];
        let wanted = *arities[usize::from(function)].get_or_insert(arguments);
        if node.style == Style::Opaque {
            return Err(Mistake::RustOnVariable(name.clone()).at(node.span));
        } else if wanted != arguments {
            let (wanted, found) = (wanted.into(), arguments.into());
            return Err(Mistake::Arguments { function: name.clone(), wanted, or_more: false, found }.at(node.span));
        }
    }
    Ok(())
}

fn lookup_table(
    context: &Context,
    formula: &Unambiguous,
    declared: usize,
    clause: Option<Clause>,
) -> Result<Code, Error> {
    if let Some(clause) = clause {
        return Err(
            Mistake::ClauseNotHere("every entry of a table is checked already, so remove `where`").at(clause.span)
        );
    }
    check_constants(context, formula, declared)?;
    if let Some(call) = formula.nodes().iter().find(|node| matches!(node.term, Term::Call { .. })) {
        return Err(Mistake::CallInTable.at(call.span));
    }
    let element = context.header.type_or_default();
    let lengths: Option<Vec<usize>> = context.header.lengths.iter().map(|length| length.value).collect();
    let plan = TableFormula::new(formula, element, declared)?;
    let warnings = plan.in_type(NumberType::I128).map_or_else(Vec::new, |typed| table_warnings(context, typed));
    let code = match (plan, lengths) {
        (TableFormula::Settled(typed), Some(lengths)) if formula.names.list().len() == declared => {
            emit::table(context, &table::entries(&typed, element, &lengths)?, &lengths)
        }
        (plan, _) => emit::const_table(context, formula, &plan),
    };
    Ok(emit::with_warnings(context, formula, &warnings, code))
}

/// The warnings for a table of integers.
fn table_warnings(context: &Context, typed: &Typed) -> Vec<Warning> {
    let seen = |length: &Length| match length.value {
        Some(known) => Some(TableLength::Known(known)),
        None => typed.names.find(&length.tokens.to_string().replace(' ', "")).map(TableLength::Name),
    };
    let lengths: Option<Vec<TableLength>> = context.header.lengths.iter().map(seen).collect();
    let mut warnings = doubts(typed, Typing::Uniform(typed.number_type));
    warnings.extend(lengths.into_iter().flat_map(|lengths| zero_quotients_in_table(typed, &lengths)));
    warnings
}

/// In a `Program` or a table, whatever is not a declared variable must be a Rust constant.
fn check_constants(context: &Context, formula: &Unambiguous, declared: usize) -> Result<(), Error> {
    let names = formula.names.list();
    for (node, name) in formula.uses().filter(|&(_, name)| name >= declared) {
        let span = formula.nodes()[node].span;
        let is_own = |word: &str| {
            let is_step = formula.steps.iter().any(|step| step.is_seen_by_rust && step.name == word);
            is_step || formula.names.find(word).is_some_and(|found| usize::from(found) < declared)
        };
        if context.source.mentions(span, is_own) {
            return Err(Mistake::RustOnVariable(names[name].clone()).at(span));
        }
    }
    let is_constant = |node: &Node, name: &str| {
        let first = name.split('.').next().unwrap_or(name);
        let is_upper_case = first.chars().any(char::is_uppercase) && !first.chars().any(char::is_lowercase);
        is_upper_case || name.contains("::") || node.style == Style::Opaque
    };
    formula.check_names(
        declared,
        is_constant,
        [],
        "add it between the bars, or write a Rust constant's name in upper case",
    )
}

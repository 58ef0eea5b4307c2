//! Writes each random formula in every form. `FORMULAS` and `FIRST_SEED` choose how many, and which.

#[allow(dead_code)]
#[path = "src/tree.rs"]
mod tree;

#[path = "src/reference.rs"]
mod reference;

use expr_compiler::check::{Typed, Unambiguous, ValueForm};
use expr_compiler::read::ReadOptions;
use expr_compiler::value::NumberType;
use expr_formula::Formula;
use expr_runtime::arithmetic::Mode;
use expr_runtime::number::Number;
use reference::Reference;
use std::fmt::Write;
use tree::{Case, TYPES, Tree};

fn main() {
    let setting = |name: &str, default: u64| {
        println!("cargo::rerun-if-env-changed={name}");
        std::env::var(name).map_or(default, |value| value.parse().expect("a number"))
    };
    let (count, first) = (setting("FORMULAS", 400), setting("FIRST_SEED", 0));
    let cases: Vec<(u64, Case)> =
        (first..).map(|seed| (seed, Case::new(seed))).filter(|(_, case)| compiles(case)).take(count as usize).collect();
    let mut code = String::new();
    // One item each, since rustc is slow to check thousands of closures in one body.
    for (seed, case) in &cases {
        writeln!(code, "static CASE_{seed}: Forms<{}> = {};", case.kind, forms(*seed, case)).unwrap();
    }
    for kind in TYPES {
        let names: Vec<String> =
            cases.iter().filter(|(_, case)| case.kind == kind).map(|(seed, _)| format!("&CASE_{seed}")).collect();
        writeln!(code, "pub static {}: &[&Forms<{kind}>] = &[{}];", kind.to_uppercase(), names.join(", ")).unwrap();
    }
    std::fs::write(format!("{}/cases.rs", std::env::var("OUT_DIR").unwrap()), code).unwrap();
}

/// Leaves out the formulas that are rightly refused, such as those that divide by a constant zero.
fn compiles(case: &Case) -> bool {
    fn parses<T: Number>(case: &Case) -> bool {
        let outcome = Formula::<T>::builder().mode(mode_named(case.mode)).parse(&case.text);
        let reasons = ["overflow", "division by zero", "domain", "remainder", "ambiguous `!`", "not xor"];
        outcome
            .inspect_err(|error| {
                assert!(reasons.iter().any(|reason| error.to_string().contains(reason)), "{}: {error}", case.text)
            })
            .is_ok()
    }
    // With no mode, the value form refuses a literal shift that a `Program` reports when it runs.
    let shifts_too_far = || {
        let formula = Unambiguous::new(ReadOptions::default().read_text(&case.text).ok()?.0, Mode::Plain).ok()?;
        ValueForm::new(formula, NumberType::named(case.kind))
            .err()
            .filter(|error| error.to_string().contains("cannot shift"))
    };
    match case.kind {
        _ if case.mode.is_empty() && shifts_too_far().is_some() => false,
        "f64" => parses::<f64>(case),
        "f32" => parses::<f32>(case),
        "i32" => parses::<i32>(case),
        _ => parses::<u8>(case),
    }
}

fn forms(seed: u64, case: &Case) -> String {
    let Case { kind, mode, tree, text, tokens: rust } = case;
    let result = if tree.is_condition() { "bool" } else { kind };
    let function = |input: String| match *mode {
        "checked" => format!("|[a, b, c]| {{ let value: Option<{result}> = rpn!({input}); value.map({kind}::from) }}"),
        _ => format!("|[a, b, c]| {{ let value: {result} = rpn!({input}); Some({kind}::from(value)) }}"),
    };
    let (tokens, string) = (function(format!("{mode} {kind}: {rust}")), function(format!("{mode} {kind}: {text:?}")));
    let returned = if *mode == "checked" { format!("Option<{result}>") } else { result.into() };
    let convert = if *mode == "checked" {
        format!("f(a, b, c).map({kind}::from)")
    } else {
        format!("Some({kind}::from(f(a, b, c)))")
    };
    let constant = format!(
        "|[a, b, c]| {{ const fn f(a: {kind}, b: {kind}, c: {kind}) -> {returned} {{ rpn!(const {mode} {kind}: {text}) }} {convert} }}"
    );
    let is_untypable = tree.is_literal() || tree.any(&|part| has_a_type_of_its_own(part, kind.starts_with('f')));
    let bare = |text: &str| function(if mode.is_empty() { text.into() } else { format!("{mode}: {text}") });
    let untyped = if is_untypable { "None".into() } else { format!("Some({})", bare(text)) };
    let behind_guards = guarded(rust, seed);
    let mut guarded = vec![function(format!("{mode} {kind}: {behind_guards}"))];
    guarded.extend((!is_untypable).then(|| bare(&behind_guards)));
    let is_same_by_alias = !tree.any(&|part| needs_its_own_name(part, kind.starts_with('f')));
    let by_alias = || format!("{{ type Alias = {kind}; {} }}", function(format!("{mode} Alias: {behind_guards}")));
    guarded.extend(is_same_by_alias.then(by_alias));
    let (guarded, called) = (guarded.join(", "), called(seed, case).unwrap_or("None".into()));
    // A literal that does not fit is refused.
    let narrow = tree::NARROW[TYPES.iter().position(|other| other == kind).unwrap()];
    let narrowed =
        format!("|[a, b, c]| Option::<{narrow}>::from(rpn!({mode} {kind} -> {narrow}: {text})).map(f64::from)");
    let narrowed = if tree.is_literal() { "None".into() } else { format!("Some({narrowed})") };
    let proven = with_facts(seed, case).map_or("None".into(), |(ends, input)| {
        let function = function(input).replacen("{ let value", "{ let v = elements([a, b, c]); let value", 1);
        format!("Some(({ends}, {function}))")
    });
    let program = format!("rpn!({mode} {kind}: |a, b, c| {text})");
    format!(
        "Forms {{ seed: {seed}, tokens: {tokens}, text: {string}, constant: {constant}, untyped: {untyped}, \
         guarded: &[{guarded}], called: {called}, narrowed: {narrowed}, proven: {proven}, program: {program} }}"
    )
}

/// The text with each variable as a field, a method, a dereference or a block of a guard.
fn guarded(text: &str, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    replace_variables(text, |index, name| {
        let guard = format!("self::guard({index}, {{ {name} }})");
        // A function's arguments are formulas, and braces keep the call Rust's.
        let shapes = [
            format!("{{ {guard} }}.0"),
            format!("{{ {guard} }}.get()"),
            format!("(*{{ {guard} }})"),
            format!("{{ *{guard} }}"),
        ];
        rng.choice(shapes).unwrap()
    })
}

/// The ends of a range, and the macro's input with that range for each variable, if the formula proves. Some variables
/// become elements of `v`.
fn with_facts(seed: u64, Case { kind, mode, tree, text, tokens }: &Case) -> Option<(String, String)> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (low, high) = *rng.choice(&[(0, 3), (1, 2), (1, 7), (2, 3)]).unwrap();
    let is_used = |index: &usize| tree.any(&|part| matches!(part, Tree::Variable(found) if found == index));
    let facts: Vec<String> =
        (0..3).filter(is_used).map(|index| format!("{} in {low}..={high}", tree::VARIABLES[index])).collect();
    let clause = format!("where {}", facts.join(", "));
    let (formula, read) = ReadOptions::default().read_text(&format!("{text} {clause}")).ok()?;
    let formula = Typed::new(Unambiguous::new(formula, mode_named(mode)).ok()?, NumberType::named(kind)?).ok()?;
    expr_prover::prove(&formula, &read?).ok()?;

    let is_element = [rng.bool(), true, rng.bool()];
    let input = replace_variables(&format!("{tokens} {clause}"), |index, name| match is_element[index] {
        true => format!("v[{index}]"),
        false => name.into(),
    });
    Some((format!("[{low}_{kind}, {high}_{kind}]"), format!("{mode} {kind}: {input}")))
}

fn mode_named(word: &str) -> Mode {
    match word {
        "wrapping" => Mode::Wrapping,
        "saturating" => Mode::Saturating,
        _ => Mode::Plain,
    }
}

/// The text with each variable replaced, given its position and its name.
fn replace_variables(text: &str, mut replacement: impl FnMut(usize, &str) -> String) -> String {
    let word = |word: &str| {
        let name = word.trim_end_matches(|last: char| !last.is_alphanumeric());
        match tree::VARIABLES.iter().position(|variable| *variable == name) {
            Some(index) => replacement(index, name) + &word[name.len()..],
            None => word.into(),
        }
    };
    text.split_inclusive(|character: char| !character.is_alphanumeric()).map(word).collect()
}

/// A file that calls the formula with literals for which it has a value. Only integers are folded in another type.
fn called(seed: u64, Case { kind, mode, tree, text, .. }: &Case) -> Option<String> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let edges: &[i32] = if *kind == "u8" { &[0, 1, 2, 7, 16, 200, 255] } else { &[0, 1, -1, 3, -7, 46_341, i32::MAX] };
    // Literal bounds that cross are refused, and not given a value.
    if tree.any(&|part| matches!(part, Tree::Apply("clamp", _))) {
        return None;
    }
    let [a, b, c] = (0..20).map(|_| [(); 3].map(|()| edges[rng.usize(..edges.len())])).find(|row| match *kind {
        "u8" => u8::evaluate(tree, row.map(|value| value as u8), mode).is_some(),
        _ => *kind == "i32" && i32::evaluate(tree, *row, mode).is_some(),
    })?;
    let path = format!("{}/{seed}.rpn", std::env::var("OUT_DIR").unwrap());
    std::fs::write(&path, format!("f(a, b, c) = {text}\nK = f({a}, {b}, {c})")).unwrap();
    let file = format!("mod file {{ rpn_expr::include_formulas!({mode} {kind}: {path:?}); }}");
    Some(format!("Some(([{a}, {b}, {c}], || {{ {file} Some(file::K.into()) }}))"))
}

impl Tree {
    fn is_condition(&self) -> bool {
        match self {
            Self::Number(text) => matches!(*text, "true" | "false"),
            Self::Step(_, value) => value.is_condition(),
            Self::Apply("?", operands) | Self::Let(_, operands) => operands[1..].iter().all(Self::is_condition),
            _ => matches!(self.level(), 1..=3) || matches!(self, Self::Apply("!", _)),
        }
    }
}

/// Whether a variable gives this part its type.
fn is_anchored(tree: &Tree) -> bool {
    match tree {
        _ if tree.is_condition() => false,
        Tree::Apply("?", operands) | Tree::Let(_, operands) => operands[1..].iter().any(is_anchored),
        Tree::Apply("^" | "pow" | "<<" | ">>", operands) => is_anchored(&operands[0]),
        _ => matches!(tree, Tree::Variable(_)) || tree.operands().iter().any(is_anchored),
    }
}

/// Whether, with no type in the header, this operation computes something in a type that no variable gave it.
fn has_a_type_of_its_own(tree: &Tree, is_float: bool) -> bool {
    let is_adrift = |part: &Tree| !is_anchored(part) && !matches!(part, Tree::Number(text) if text.len() == 1);
    let is_adrift_number = |part: &Tree| is_adrift(part) && (part.is_literal() || !part.is_condition());
    match tree {
        _ if tree.is_literal() => false,
        Tree::Apply("?" | "!", operands) => is_adrift_number(&operands[0]),
        Tree::Apply("&&" | "||", operands) => operands.iter().any(is_adrift_number),
        Tree::Apply("&" | "|" | "xor" | "~" | "<<" | ">>", _) if is_float && !is_anchored(tree) => true,
        Tree::Let(_, parts) => !parts[0].is_literal() && is_adrift_number(&parts[0]),
        Tree::Apply(name, _) if !is_float && tree::ROUNDINGS.contains(name) => !is_anchored(tree),
        Tree::Apply("neg", _) => !is_float && !is_anchored(tree),
        Tree::Apply("^" | "pow", operands) => !operands[1].is_literal() && is_adrift(&operands[1]),
        Tree::Apply("<<" | ">>", operands) => is_adrift(&operands[1]),
        _ => tree.level() == 3 && !tree.operands().iter().any(is_anchored),
    }
}

/// Whether a part means something else behind an alias, where the macro folds only what is the same in every type.
fn needs_its_own_name(tree: &Tree, is_float: bool) -> bool {
    match tree {
        Tree::Number(_) => false,
        _ if tree.is_literal() => true,
        Tree::Let(_, parts) => parts[0].is_literal(),
        Tree::Apply("&" | "|" | "xor" | "~" | "<<" | ">>", _) if is_float => true,
        Tree::Apply("^" | "pow", operands) => matches!(&operands[1], Tree::Number(text) if text.contains('.')),
        Tree::Apply("round", operands) => operands.len() > 1,
        _ => false,
    }
}

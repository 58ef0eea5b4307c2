use super::*;
use crate::emit::Context;
use crate::emit::value::plan::Access::{Direct, Mirrored, Viewed};
use crate::input::{Cursor, Header, Source};
use expr_compiler::check::{Typed, Unambiguous};
use expr_compiler::read::Notation;
use expr_prover::prove;

/// The plan of a value form, or with `||` after the header, of a `Program`'s code.
fn planned(input: &str) -> Plan {
    let is_program = input.contains(": ||");
    let mut cursor = Cursor::new(format!("krate {}", input.replace(": ||", ":")).parse().unwrap());
    let (krate, header) = (cursor.take().unwrap(), Header::read(&mut cursor).unwrap());
    let source = Source::new(cursor, Notation::Infix).unwrap();
    let (postfix, clause) = source.read(Notation::Infix, Default::default()).unwrap();
    let (formula, number_type) =
        (Unambiguous::new(postfix, header.mode()).unwrap(), header.number_type.map(|(found, _)| found));
    let typed = || Typed::new(formula.clone(), number_type.unwrap()).unwrap();
    let proof = clause.map(|clause| prove(&typed(), &clause).unwrap());
    let formula = match (&header.any_type, number_type.zip(header.result)) {
        _ if is_program => ValueForm::of_program(&typed()),
        (Some(_), _) => ValueForm::of_any_type(formula),
        (_, Some((from, (to, _)))) => ValueForm::new(formula.giving(from, to).unwrap(), number_type),
        _ => ValueForm::new(formula, number_type),
    };
    let (formula, context) = (formula.unwrap(), Context { krate: &krate, header: &header, source: &source });
    plan(&formula, proof.as_ref(), header.constant.is_some(), &|_| is_program, &|node| context.operand(&formula, node))
}

/// One letter for each step but the last: inline, block, variable or scoped.
fn keeps(input: &str) -> String {
    let mut letters: String =
        planned(input).operations.iter().map(|step| format!("{:?}", step.keep).remove(0)).collect();
    letters.pop();
    letters
}

#[test]
fn an_operator_gets_a_variable_unless_it_ends_its_block() {
    assert_eq!(keeps("a * b + c"), "IIVII");
    assert_eq!(keeps("a ? b * c : f(d + e * g)"), "IIIIIIIVBII");
}

#[test]
fn an_operand_is_read_before_later_code_can_change_it() {
    assert_eq!([keeps("a + f()"), keeps("f() + a"), keeps("p.x + p.y")], ["VII", "III", "III"]);
}

#[test]
fn a_condition_that_runs_rust_code_is_a_scope() {
    assert_eq!([keeps("f() > 0 ? a : b"), keeps("c > 0 ? a : b")], ["IISIII", "IIVIII"]);
}

#[test]
fn a_field_is_never_borrowed_to_be_compared() {
    let sides = |input| match planned(input).operations.iter().rev().nth(1).unwrap().action {
        Action::Compare(_, sides) => sides,
        other => panic!("{other:?}"),
    };
    assert_eq!([sides("p.x > 1")[0], sides("f().x > a")[0]], [Mirrored, Direct]);
    assert_eq!(
        [sides("a < p.x"), sides("p.x < f()"), sides("p.x == p.y")],
        [[Viewed, Direct], [Mirrored, Direct], [Direct; 2]]
    );
}

#[test]
fn a_variable_is_converted_once_unless_code_may_change_it_or_it_is_only_a_count() {
    assert_eq!(planned("u32: a * a << n").entries, [Entry::Converted { node: 0 }, Entry::AtEachUse]);
    assert_eq!(planned("u32: a * f()").entries, [Entry::AtEachUse]);
}

#[test]
fn only_an_operand_that_may_jump_gives_up_the_labelled_block() {
    let exits = ["a + { break }", "checked: a + f()", "checked: a + { break }", "checked: a + m!()"];
    assert_eq!(exits.map(|input| planned(input).exit), [Exit::Panic, Exit::Break, Exit::Nest, Exit::Nest]);
}

#[test]
fn a_long_formula_gets_closures_only_if_it_cannot_be_const() {
    use crate::emit::value::plan::Layout::{Closures, ConstFunctions, Short, Uncut};
    let layout = |(header, last)| planned(&format!("{header} {} {last}", "x + ".repeat(128))).layout;
    let typed = ConstFunctions(NumberType::F32);
    assert_eq!(planned(&format!("checked: {} -x", "x + ".repeat(127))).layout, Short);
    assert_eq!([("f32:", "abs(x)"), ("const f32:", "sin(x)"), ("checked f32:", "x^2")].map(layout), [typed; 3]);
    assert_eq!([("f32:", "sin(x)"), ("", "abs(x)"), ("", "x^y"), ("checked:", "f(x)")].map(layout), [Closures; 4]);
    assert_eq!(
        [("", "x^2"), ("", "xor(x, y)"), ("checked:", "{ x? }"), ("", "abs({ x.await })")].map(layout),
        [Uncut; 4]
    );
}

/// Checks one thing about each step of some formulas. `-` stands for a step that has nothing to say.
#[track_caller]
fn each_step(describe: fn(&Operation) -> String, cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|&(input, expected)| {
        let words: Vec<String> = planned(input).operations.iter().map(describe).collect();
        let found = words.iter().map(|word| if word.is_empty() { "-" } else { word }).collect::<Vec<_>>().join(" ");
        (found != expected).then(|| format!("{input}\n  expected {expected}\n  found    {found}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

/// A variant's name, without its fields.
fn name(variant: &impl std::fmt::Debug) -> String {
    format!("{variant:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}

#[test]
fn each_kind_of_step_gets_its_action() {
    each_step(
        |step| if step.operands == 0 || step.action == Action::Finish { String::new() } else { name(&step.action) },
        &[
            ("!(a < b) || c", "- - Compare Not - Lazy -"),
            ("f((a + b).abs())", "- - Anchored Suffix Call -"),
            ("let d = a; let e = b; d * e", "- Let - Let Chain - - Anchored Block -"),
            ("(c ? 1 : 2) * 3 << n", "- - - Lazy - Open - Open -"),
            ("xor(abs(a), b**2)**n", "- Function - - WholePower Anchored - Power -"),
            ("f32: (a & b) + c", "- - OnBits - Typed -"),
            ("u8: a << 2", "- - Typed -"),
            ("Decimal: a * b", "- - OnAnyType -"),
        ],
    );
}

#[test]
fn an_exponent_takes_the_bases_type_only_where_its_own_would_truncate() {
    let cases = [
        ("x^0.5", "Literal"),
        ("x^n", "Own"),
        ("x^(c ? 1 : 2)", "Own"),
        ("x^(n / 2)", "OwnQuotient"),
        ("x^(n / 2 + k)", "OwnQuotient"),
        ("x^(n / 2 > k)", "Own"),
        ("x^(let q = n / 2; q)", "OwnQuotient"),
        ("x^(c ? 1/2 : 2)", "FromBase"),
    ];
    for (input, exponent) in cases {
        assert_eq!(
            format!("{:?}", planned(input).operations.iter().nth_back(1).unwrap().action),
            format!("Power({exponent})")
        );
    }
}

#[test]
fn only_a_power_of_a_literal_with_no_mode_is_watched() {
    assert_eq!(
        ["2^n", "2^n + x^n", "x^n", "(c ? 1 : 2)^0.5", "checked: 2^n"].map(|input| planned(input).watches),
        [true, true, false, false, false]
    );
}

#[test]
fn each_value_is_adapted_to_its_user() {
    each_step(
        |step| step.adaptations.iter().map(name).collect::<Vec<_>>().join("+"),
        &[
            ("a + b", "- - - -"),
            ("a & b", "Load Load - -"),
            ("f() * 2", "Load - - -"),
            ("v[i] * 2", "- - - -"),
            ("(c ? 1 : 2) < a", "Test LeaveOpen LeaveOpen - - - -"),
            ("let d = a * b; d & c", "- - - - - Load - - -"),
            ("u8: || a + 1", "- - - -"),
            ("abs(a)", "Load - -"),
            ("a^n", "LoadNumber LoadNumber - -"),
            ("a^1", "Load - - -"),
            ("a^2", "- - - -"),
            ("wrapping: a**2", "LoadNumber - - Detach"),
            ("wrapping: a + b", "LoadNumber LoadNumber - Detach"),
            ("wrapping: a | b", "Load Load - Detach"),
            ("ceil(a / b)", "LoadNumber LoadNumber - - -"),
            ("c ? a : 1", "Test Load LeaveOpen - -"),
            ("c ? 1 : 2", "Test LeaveOpen LeaveOpen - Expect"),
            ("a > 0 && b", "- - - Test - -"),
            ("a << (c ? 1 : 2)", "Load Test LeaveOpen LeaveOpen Settle - -"),
            ("(c ? 1 : 2) < 3", "Test LeaveOpen LeaveOpen Settle - - -"),
            ("(c ? 1 : 2)^2", "Test LeaveOpen LeaveOpen LeaveOpen - - Expect"),
            ("f(1, a)", "Expect - - -"),
            ("7", "- Settle"),
            ("let k = c ? 1 : 2; k * a", "Test LeaveOpen LeaveOpen - - - - - - -"),
            ("let k = c ? 1 : 2; 5", "Test LeaveOpen LeaveOpen Settle - LeaveOpen - Expect"),
            ("let k = c ? 1 : 2; k + v[k]", "Test LeaveOpen LeaveOpen Settle - - - - - -"),
            ("let k = a > b; a", "- - - - - - -"),
            ("checked: a", "Load Finite+Detach"),
            ("checked: a < b", "- - - -"),
            ("checked: 1.5", "- Settle"),
            ("u32: p.x + (a > b)", "Convert - - ToNumber - Detach"),
            ("u32: a << n", "- LoadCount - Detach"),
            ("u32: a + 1 ? f(b, a > 1) : 0", "Convert - NonZero - Convert - - Convert - - Detach"),
            ("u32: a > 1 ? 2 : 0", "- - - - - - Detach"),
            ("u32 -> u8: a", "- Narrow+Detach"),
            ("f32: (a & b) | c", "ToBits ToBits ToBits ToBits FromBits+Finite Detach"),
            ("checked f32: (a & b) | c", "ToBits ToBits FromBits+Finite+ToBits ToBits FromBits+Finite Detach"),
            ("Decimal: c ? f(a) : (a > b)", "Adopt+Holds - Adopt Adopt Adopt CountTruth - Detach"),
            ("Decimal: a > b ? a : 1", "Adopt Adopt - Adopt - - Detach"),
        ],
    );
}

#[test]
fn an_operand_of_any_type_is_borrowed_where_its_operator_takes_references() {
    let uses = |step: &Operation| match step.adaptations.first() {
        Some(Adaptation::Adopt(using)) => name(using),
        _ => String::new(),
    };
    each_step(
        uses,
        &[
            ("Big: a + p.x", "Borrow Borrow - -"),
            ("Big: a < b", "Borrow Borrow - -"),
            ("Big: a^2", "Borrow - - -"),
            ("Big: a^n", "Own Count - -"),
            ("Big: a + f()", "Own Own - -"),
            ("Big: v.first().x^2", "Own - - -"),
            ("Big: ceil(a / b)", "Own Own - - -"),
            ("checked Big: a + b", "Own Own - -"),
            ("checked Big: a & b", "Borrow Borrow - -"),
            ("Big: let d = -a; d * d", "Own - - Borrow Borrow - - -"),
        ],
    );
}

#[test]
fn an_open_value_is_a_float_if_anything_in_it_asks_for_one() {
    let cases = [
        ("(c ? 1 : 2) * 3", false),
        ("(c ? 1 : 2) / 3", false),
        ("(c ? 1/2 : 2) * 3", false),
        ("(c ? 1 : 2) * 1.5", true),
        ("sqrt(c ? 1 : 2)", true),
        ("(c ? 1 : 2)^2", false),
        ("(c ? 1 : 2)^-2", true),
        ("(c ? 1 : 2)^0.5", true),
        ("(c ? 1.5 : 2)^0.5", true),
        ("(c ? 1.5 : 2)^2", true),
        ("let k = c ? 1.5 : 2; k", true),
    ];
    for (input, is_float) in cases {
        assert_eq!(planned(input).operations.last().unwrap().is_float, is_float, "{input}");
    }
}

#[test]
fn a_value_that_its_user_names_twice_is_evaluated_once() {
    let inputs =
        ["v[i] * 2", "v[i] * b", "a * 2", "v[i] & b", "v[i]^2", "STATE^2", "v[i]^n", "2^v[i]", "u8: v[i] << n"];
    assert_eq!(inputs.map(keeps), ["VII", "III", "III", "VII", "VII", "VII", "VII", "IVI", "VVI"]);
}

#[test]
fn the_last_step_of_a_block_needs_no_variable() {
    assert_eq!([keeps("let d = a * b; d + d"), keeps("c && a < b"), keeps("f(a * b)")], ["IIIIIIII", "IIIII", "IIII"]);
}

#[test]
fn steps_that_nest_are_each_held_in_order() {
    assert_eq!([keeps("checked: { break } + a"), keeps("checked: f({ break }, a + b)")], ["VIV", "BIIVV"]);
}

#[test]
fn a_long_formula_joins_its_steps_unless_it_runs_rust_code() {
    let variables = |last| keeps(&format!("f64: {} {last}", "x + ".repeat(240))).matches('V').count();
    assert_eq!([variables("x"), variables("f()")], [9, 239]);
}

#[test]
fn a_very_long_formula_in_a_mode_takes_only_primitives() {
    let plan = |header: &str, terms| planned(&format!("{header} {} -x", "x + ".repeat(terms)));
    let (longest, longer) = (plan("checked:", 2047), plan("checked:", 2048));
    assert_eq!((longest.tries_methods, longest.entries), (true, vec![Entry::AtEachUse]));
    assert_eq!((longer.tries_methods, longer.entries), (false, vec![Entry::Loaded { node: 0 }]));
    assert_eq!(longer.operations[2].action, Action::OnPrimitives(Operator::Add));
    assert!(["", "checked u8:", "checked Big:"].iter().all(|header| plan(header, 2048).tries_methods));
}

#[test]
fn proven_steps_need_no_checks() {
    let mode = |header| planned(&format!("{header} a + 1 where a in 0..9")).mode;
    assert_eq!(
        ["u8:", "checked u8:", "saturating u8:", "checked f64:"].map(mode),
        [Mode::Wrapping, Mode::Wrapping, Mode::Saturating, Mode::Plain]
    );
}

#[test]
fn a_value_form_checks_its_facts_and_a_program_leaves_that_to_its_caller() {
    let [value, program] =
        ["", "||"].map(|bars| planned(&format!("checked u8: {bars} a << n where a in 0..9, n in 0..2")));
    assert_eq!(value.entries, [false, true].map(|is_lone| Entry::Admitted { is_lone }));
    assert_eq!((program.entries, program.exit), (vec![Entry::Given; 2], Exit::Return));
}

#[test]
fn only_what_could_be_overtaken_or_is_named_twice_gets_a_variable() {
    each_step(
        |step| if step.keep == Keep::Inline { String::new() } else { name(&step.keep) },
        &[
            ("u8: f() + 1", "- - - -"),
            ("u8: 1 + f()", "- - - -"),
            ("u8: f() + g()", "Variable - - -"),
            ("f64: a^2", "- - - -"),
            ("let d = a * b; d * 2", "- - - - - - - - -"),
            ("f(let d = a; d)", "- - - - - -"),
            ("p.x << n", "Variable - - -"),
            ("wrapping: p.x & b", "Variable - - -"),
            ("wrapping: p.x << n", "- - - -"),
            ("a < f() + b", "- - - Block - -"),
            ("a < b + c", "- - - Variable - -"),
            ("-a < f() + b", "- Variable - - Variable - -"),
            ("!f() ? a : b", "- Scoped - - - -"),
            ("u8: (f() > 0) + a", "- - Scoped - - -"),
            ("checked: { break } > a", "- - Scoped -"),
            ("checked Big: { break } + a", "Variable - - -"),
            ("checked f64: || f(a) + 1", "- Variable - - -"),
            ("checked i32: || f(a) + 1", "- - - - -"),
            ("f64: || f(a) + 1", "- - - - -"),
            ("checked f64: f(a) + 1", "- - - - -"),
        ],
    );
}

#[test]
fn a_formula_that_cannot_be_cut_asks_for_a_literals_type_without_a_variable() {
    let third = |terms| planned(&format!("x * x + 1 {}", "+ x ".repeat(terms))).operations[4].action;
    assert_eq!(third(200), Action::BeforeLiteral(Operator::Add));
    assert_eq!(third(2), Action::Anchored { operator: Operator::Add, anchor: 0 });
}

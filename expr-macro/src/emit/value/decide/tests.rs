use super::*;
use crate::emit::Context;
use crate::emit::value::plan::Access::{Direct, Mirrored, Viewed};
use crate::input::{Cursor, Header, Source};
use expr_compiler::check::Unambiguous;
use expr_compiler::read::Notation;

fn planned(input: &str) -> Plan {
    let mut cursor = Cursor::new(format!("krate {input}").parse().unwrap());
    let (krate, header) = (cursor.take().unwrap(), Header::read(&mut cursor).unwrap());
    let source = Source::new(cursor, Notation::Infix).unwrap();
    let formula = Unambiguous::new(source.read(Notation::Infix, Default::default()).unwrap().0, header.mode());
    let formula = ValueForm::new(formula.unwrap(), header.number_type.map(|(found, _)| found)).unwrap();
    let context = Context { krate: &krate, header: &header, source: &source };
    plan(&formula, None, header.constant.is_some(), &|_| false, &|node| context.operand(&formula, node))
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
    assert_eq!(sides("p.x > 1")[0], Mirrored);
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

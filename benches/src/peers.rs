//! Evaluating and parsing against other crates, each on its fastest documented path.

use crate::formulas::{CASES, Case};
use crate::timer::{check, geometric_mean, time};
use exmex::Express;
use fasteval::{Compiler, Evaler};
use fee::prelude::*;
use rpn_expr::Formula;
use std::hint::black_box;

const NAMES: [&str; 3] = ["x", "y", "z"];
const INPUT: [f64; 3] = [1.3, 1.7, 2.1];

pub type Times = Vec<(&'static str, f64)>;

/// A locked `fee` context. It is a macro because `fee` does not export the types that a function would return.
macro_rules! fee_context {
    () => {{
        let (mut variables, mut functions) = (fee::SmallResolver::new(), fee::SmallResolver::new());
        NAMES.into_iter().for_each(|name| variables.insert(name, 0.0));
        functions.insert("sqrt", ExprFn::new(|x| x[0].sqrt()));
        functions.insert("sin", ExprFn::new(|x| x[0].sin()));
        functions.insert("cos", ExprFn::new(|x| x[0].cos()));
        functions.insert("exp", ExprFn::new(|x| x[0].exp()));
        functions.insert("ln", ExprFn::new(|x| x[0].ln()));
        Context::new(variables, functions).lock()
    }};
}

/// Rewrites `sqrt`, `exp` and `ln`, which `fasteval` lacks, as its manual advises.
fn for_fasteval(text: &str) -> String {
    let mut text = text.replace("ln(", "log(e(), ").replace("exp(", "e()^(");
    while let Some(start) = text.find("sqrt(") {
        let mut depth = 0;
        let length = text[start..].find(|character| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            character == ')' && depth == 0
        });
        text.insert_str(start + length.expect("brackets pair") + 1, "^0.5");
        text.replace_range(start..start + "sqrt".len(), "");
    }
    text
}

fn fasteval_slab(values: &[std::cell::Cell<f64>; 3]) -> fasteval::Slab {
    let mut slab = fasteval::Slab::with_capacity(256);
    for (name, value) in NAMES.into_iter().zip(values) {
        // SAFETY: every caller keeps `values` for longer than the slab.
        unsafe { slab.ps.add_unsafe_var(name.into(), &*value.as_ptr()) };
    }
    slab
}

fn evaluate(case: &Case) -> Times {
    fn run(case: &Case, who: &'static str, mut eval: impl FnMut(&[f64; 3]) -> f64) -> (&'static str, f64) {
        check(&format!("{who} on {}", case.name), eval(&INPUT), (case.by_hand)(&INPUT));
        (who, time(&format!("eval {} {}", case.name, who.replace("::", " ")), || eval(black_box(&INPUT))))
    }
    let program = black_box(case.program);
    let formula: Formula = Formula::builder().variables(NAMES).parse(case.text).unwrap();

    let context = fee_context!();
    let fee = Expr::compile(case.text, &context).unwrap();
    let mut stack = Vec::with_capacity(32);
    let pointers = NAMES.map(|name| context.get_var_ptr(name).unwrap());

    let values = Default::default();
    let mut slab = fasteval_slab(&values);
    let parsed = fasteval::Parser::new().parse(&for_fasteval(case.text), &mut slab.ps).unwrap();
    let fasteval = parsed.from(&slab.ps).compile(&slab.ps, &mut slab.cs);

    let exmex = exmex::parse::<f64>(case.text).unwrap();
    let used = exmex.var_names().len();
    let meval = case.text.parse::<meval::Expr>().unwrap().bind3("x", "y", "z").unwrap();
    vec![
        run(case, "by hand", black_box(case.by_hand)),
        run(case, "Program::eval", |input| program.eval(input).unwrap()),
        run(case, "Formula::eval", |input| formula.eval(input).unwrap()),
        run(case, "fee", |input| {
            pointers.iter().zip(input).for_each(|(pointer, &value)| pointer.set(value));
            fee.eval(&context, &mut stack).unwrap()
        }),
        run(case, "fasteval", |input| {
            values.iter().zip(input).for_each(|(cell, &value)| cell.set(value));
            fasteval.eval(&slab, &mut fasteval::EmptyNamespace).unwrap()
        }),
        run(case, "exmex", |input| exmex.eval(&input[..used]).unwrap()),
        run(case, "meval", |&[x, y, z]| meval(x, y, z)),
    ]
}

/// Times the conversion from text to the form that `evaluate` runs. The peers' contexts are made beforehand.
fn parse(case: &Case) -> Times {
    let text: &str = case.text;
    let name = |who: &str| format!("parse {} {who}", case.name);
    let context = fee_context!();
    let values = Default::default();
    let translated: String = for_fasteval(text);
    let mut slab = fasteval_slab(&values);
    let parser = fasteval::Parser::new();
    let fasteval = || {
        slab.clear();
        parser.parse(black_box(&translated), &mut slab.ps).unwrap().from(&slab.ps).compile(&slab.ps, &mut slab.cs)
    };
    vec![
        ("Formula", time(&name("Formula"), || black_box(text).parse::<Formula>().unwrap())),
        ("fee", time(&name("fee"), || Expr::compile(black_box(text), &context).unwrap())),
        ("fasteval", time(&name("fasteval"), fasteval)),
        ("exmex", time(&name("exmex"), || exmex::parse::<f64>(black_box(text)).unwrap())),
        ("meval", time(&name("meval"), || black_box(text).parse::<meval::Expr>().unwrap())),
    ]
}

fn means(measure: fn(&Case) -> Times) -> Times {
    // A shared machine's speed drifts, so each contestant keeps its best of three passes.
    let pass = || CASES.iter().map(measure).collect::<Vec<Times>>();
    let mut all = pass();
    for again in [pass(), pass()] {
        all.iter_mut().flatten().zip(again.iter().flatten()).for_each(|(best, other)| best.1 = best.1.min(other.1));
    }
    let mean = |(index, &(who, _)): (usize, &(&'static str, f64))| {
        (who, geometric_mean(all.iter().map(|times| times[index].1)))
    };
    all[0].iter().enumerate().map(mean).collect()
}

fn table(title: &str, times: &Times, ours: usize) -> String {
    let rows = times.iter().map(|(who, time)| format!("| {who} | {time:.1} | {:.2} |\n", time / times[ours].1));
    format!("| {title} | ns | against {} |\n|---|---|---|\n{}", times[ours].0, rows.collect::<String>())
}

pub fn evaluation() -> String {
    let times = means(evaluate);
    crate::chart::draw(&times, CASES.len());
    let sizes = || CASES.iter().map(|case| case.program.tokens().len());
    let (least, most) = (sizes().min().unwrap_or(0), sizes().max().unwrap_or(0));
    format!("{} formulas of {least} to {most} postfix tokens\n\n{}", CASES.len(), table("Evaluation", &times, 0))
}

pub fn parsing() -> String {
    table("Parsing", &means(parse), 0)
}

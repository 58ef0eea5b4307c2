//! Build times.

use crate::checked::{FINITE, checked_by_hand};
use crate::formulas::{CASES, Case};
use crate::project::{Project, dependency, least_time};
use crate::timer::check;

/// A crate whose dependencies are already built.
fn project() -> Project {
    let project = Project::new("builds", &dependency(""));
    project.build_time("fn main() {}");
    project
}

/// A row of the manual's table of build times.
pub fn row(part: &str, build: &str, against: &str, ours: f64, theirs: f64) -> String {
    format!("| `{part}` | {build} | {against} | {ours:.2} s, {theirs:.2} s | {:.2} |\n", ours / theirs)
}

/// The benchmark's formulas, repeated until there are this many.
fn cases(count: usize) -> impl Iterator<Item = &'static Case> {
    CASES.iter().cycle().take(count)
}

/// A `main.rs` that has one function for each body, and prints each one's result on a line.
fn main_calling(result_type: &str, bodies: impl Iterator<Item = String>) -> String {
    let mut functions = String::new();
    let mut names: Vec<String> = Vec::new();
    for (index, body) in bodies.enumerate() {
        functions += &format!("fn f{index}(x: f64, y: f64, z: f64) -> {result_type} {{ {body} }}\n");
        names.push(format!("f{index}"));
    }
    format!(
        "#![allow(unused)]\nuse rpn_expr::rpn;\n{FINITE}\n{functions}\
         fn main() {{ for f in [{}] {{ println!(\"{{:?}}\", f(1.3, 1.7, 2.1)); }} }}",
        names.join(", "),
    )
}

/// A formula file with this many functions.
fn formula_file(count: usize) -> String {
    cases(count).enumerate().map(|(index, case)| format!("f{index}(x, y, z) = {}\n", case.text)).collect()
}

/// The time to build 1,000 functions, one for each case. It then runs them and checks their results.
fn time_thousand(project: &Project, result_type: &str, body: impl Fn(&Case) -> String) -> f64 {
    let time: f64 = project.build_time(&main_calling(result_type, cases(1000).map(body)));
    let printed: String = project.cargo(&["run"]);
    assert_eq!(printed.lines().count(), 1000);
    for (case, line) in cases(1000).zip(printed.lines()) {
        let found: f64 = line.trim_start_matches("Some(").trim_end_matches(')').parse().expect("a number");
        check(case.name, found, (case.by_hand)(&[1.3, 1.7, 2.1]));
    }
    time
}

/// A balanced tree of these terms. Each has 6 tokens, counting its `+`.
fn long_formula(terms: std::ops::Range<usize>) -> String {
    let middle: usize = terms.start.midpoint(terms.end);
    match terms.len() {
        ..=24 => terms.map(|term| format!("x * {term}.5 / y")).collect::<Vec<String>>().join(" + "),
        _ => format!("({}) - ({})", long_formula(terms.start..middle), long_formula(middle..terms.end)),
    }
}

pub fn formulas() -> String {
    let project = project();
    let many = |header: &str, result_type: &str| {
        time_thousand(&project, result_type, |case: &Case| format!("rpn!({header} {})", case.text))
    };
    let by_hand: f64 = time_thousand(&project, "f64", |case: &Case| case.rust.into());
    let with_checks: f64 = time_thousand(&project, "Option<f64>", checked_by_hand);

    let text: String = long_formula(0..2333);
    let one = |body: String| project.build_time(&main_calling("f64", [body].into_iter()));
    let long_by_hand: f64 = one(text.clone());
    [
        ("1,000 formulas", "By hand", many("", "f64"), by_hand),
        ("The same with `f64:`", "By hand", many("f64:", "f64"), by_hand),
        ("The same with `checked:`", "By hand, with checks", many("checked:", "Option<f64>"), with_checks),
        ("The same with `checked f64:`", "By hand, with checks", many("checked f64:", "Option<f64>"), with_checks),
        ("One formula of 14,000 tokens", "By hand", one(format!("rpn!({text})")), long_by_hand),
        ("The same with `f64:`", "By hand", one(format!("rpn!(f64: {text})")), long_by_hand),
    ]
    .map(|(build, against, ours, theirs)| row("builds", build, against, ours, theirs))
    .concat()
}

/// The time to build a formula of 80,000 tokens, against one of 8,000. Each formula also runs, on a stack of 64 KiB.
pub fn long() -> String {
    let project = project();
    let ratio = |(header, number_type): (&str, &str)| {
        let [short, long] = [1_000, 10_000].map(|terms| {
            let formula = "x * y - y + x + ".repeat(terms);
            let main = format!(
                "fn f(x: {number_type}, y: {number_type}) {{ println!(\"{{:?}}\", rpn_expr::rpn!({header} {formula} x)); }}
                 fn main() {{ std::thread::Builder::new().stack_size(64 << 10).spawn(|| f(2 as _, 3 as _)).unwrap().join().unwrap() }}"
            );
            let time = least_time(if terms < 10_000 { 3 } else { 1 }, || {
                project.write("src/main.rs", &main);
                project.cargo(&["build"]);
            });
            assert!(project.cargo(&["run"]).contains(&(5 * terms + 2).to_string()));
            time
        });
        let header: String = if header.is_empty() { "None".into() } else { format!("`{header}`") };
        format!("| {header} | `{number_type}` | {long:.1} s | {:.1} |\n", long / short)
    };
    let in_modes = ["i64:", "checked i64:", "saturating i64:", "checked:", "saturating:"].map(|header| (header, "i64"));
    [("", "f64"), ("f64:", "f64")].into_iter().chain(in_modes).map(ratio).collect()
}

pub fn programs() -> String {
    let project = project();
    let constant =
        |(index, case): (usize, &Case)| format!("const P{index}: Program = rpn!(|x, y, z| {});\n", case.text);
    let constants: String = cases(400).enumerate().map(constant).collect();
    let names: Vec<String> = (0..400).map(|index| format!("P{index}")).collect();
    let used: f64 = project.build_time(&format!(
        "use rpn_expr::{{Program, rpn}};\n{constants}\
         fn main() {{ for program in [{}] {{ println!(\"{{:?}}\", program.eval(&[1.3, 1.7, 2.1])); }} }}",
        names.join(", ")
    ));
    project.write("formulas.rpn", &formula_file(2000));
    let unused: f64 = project.build_time(
        "mod file { rpn_expr::include_formulas!(\"formulas.rpn\"); }\nfn main() { println!(\"{}\", file::f0(1.3, 1.7, 2.1)); }",
    );
    let by_hand = |count: usize| project.build_time(&main_calling("f64", cases(count).map(|case| case.rust.into())));
    [
        ("400 programs, each a `const` that is used", used, by_hand(400)),
        ("A file of 2,000 formulas whose `FORMULAS` is not used", unused, by_hand(2000)),
    ]
    .map(|(build, ours, theirs)| row("programs", build, "Functions by hand", ours, theirs))
    .concat()
}

pub fn tables() -> String {
    let project = project();
    let table = |value: &str| {
        project.build_time(&format!(
            "static SINE: [i16; 65536] = {value};\nfn main() {{ println!(\"{{}}\", SINE[std::env::args().len()]); }}"
        ))
    };
    let pasted: Vec<i16> =
        (0..65536).map(|i| (32767.0 * (std::f64::consts::TAU * f64::from(i) / 65536.0).sin()).round() as i16).collect();
    let sine = table("rpn_expr::rpn!([i16; 65536]: |i| round(32767 * sin(2 * pi * i / 65536)))");
    let file = |count: usize| {
        project.write("formulas.rpn", &formula_file(count));
        project.build_time("mod file { rpn_expr::include_formulas!(\"formulas.rpn\"); }\nfn main() { println!(\"{:?}\", file::FORMULAS); }")
    };
    row("tables", "A sine table of 65,536 entries", "Pasted numbers", sine, table(&format!("{pasted:?}")))
        + &row("tables", "A file of 2,000 formulas", "One of 200", file(2000), file(200))
}

pub fn proofs() -> String {
    const TYPICAL: [&str; 7] = [
        "u64: a - a * b / 10000 where a: u32, b in 0..=10000",
        "u32: a + (b - a) / 2 where a: u32, b: u32, a <= b",
        "u32: a * 3300 / 4095 where a in 0..4096, return in 0..=3300",
        "u32: a > b ? a - b : b - a where a in 0..=1000000, b in 0..=1000000",
        "u32: a * a - a where a in 0..=65535",
        "f64: 1 / (a^2 - 2 * a + 2) where a in -10..=10",
        "f64: exp(-(a / b)^2 / 2) / (sqrt(2 * pi) * b) where a in 1..=3, b in 1..=3",
    ];
    let project = project();
    let main = |formulas: &[&str], copies: usize| {
        let function = |(index, formula): (usize, &&str)| {
            format!("pub fn f{index}(a: u32, b: u32) {{ let _ = rpn_expr::rpn!({formula}); }}\n")
        };
        let functions: String =
            formulas.iter().cycle().take(formulas.len() * copies).enumerate().map(function).collect();
        format!("#![allow(unused)]\n{functions}fn main() {{}}")
    };
    let without_clause = |formula: &'static str| formula.split(" where").next().unwrap_or(formula);
    let added = project.build_time(&main(&TYPICAL, 20)) - project.build_time(&main(&TYPICAL.map(without_clause), 20));
    let give_up = |formula: &str| {
        least_time(3, || {
            project.write("src/main.rs", &main(&[formula], 1));
            assert!(String::from_utf8_lossy(&project.try_cargo(&["build"]).stderr).contains("could not prove"));
        })
    };
    let integers = give_up("u32: (a | b) - xor(a, b) where a: u32, b: u32");
    let floats = give_up("f64: sqrt(sin(a)^2 + cos(a)^2 - 0.9999999999) where a in 0..=100");
    let all = project.build_time(&main(&["u32: (a | b) - xor(a, b) where a in 0..256, b in 0..256"], 1));
    format!(
        "A typical proof adds {:.1} ms. A whole build takes {integers:.2} s to give up on integers, {floats:.2} s on floats, \
         and {all:.2} s to try 65,536 inputs.\n",
        added * 1000.0 / (20 * TYPICAL.len()) as f64,
    )
}

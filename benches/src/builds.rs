//! Build times.

use crate::formulas::CASES;
use crate::project::{Project, dependency, least_time};

fn project() -> Project {
    let project = Project::new("builds", &dependency(""));
    project.build_time("fn main() {}");
    project
}

fn row(what: &str, ours: f64, theirs: f64) -> String {
    format!("| {what} | {ours:.2} s | {theirs:.2} s | {:.2} |\n", ours / theirs)
}

/// A program that calls one function for each body.
fn program(bodies: impl Iterator<Item = String>) -> String {
    let bodies: Vec<String> = bodies.collect();
    let functions = bodies
        .iter()
        .enumerate()
        .map(|(index, body)| format!("fn f{index}(x: f64, y: f64, z: f64) -> f64 {{ {body} }}\n"));
    let names: Vec<String> = (0..bodies.len()).map(|index| format!("f{index}")).collect();
    format!(
        "#![allow(unused)]\nuse rpn_expr::rpn;\n{}fn main() {{ for f in [{}] {{ println!(\"{{}}\", f(1.3, 1.7, 2.1)); }} }}",
        functions.collect::<String>(),
        names.join(", "),
    )
}

pub fn formulas() -> String {
    let project = project();
    let cases = || CASES.iter().cycle().take(1000);
    let by_hand = project.build_time(&program(cases().map(|case| case.rust.into())));
    let many = |header: &str| {
        let unwrap = if header.starts_with("checked") { ".unwrap()" } else { "" };
        project.build_time(&program(cases().map(|case| format!("rpn!({header} {}){unwrap}", case.text))))
    };

    // A balanced tree of 2,333 terms, each of 6 tokens with its `+`.
    fn long(terms: std::ops::Range<usize>) -> String {
        let middle = terms.start.midpoint(terms.end);
        match terms.len() {
            ..=24 => terms.map(|term| format!("x * {term}.5 / y")).collect::<Vec<String>>().join(" + "),
            _ => format!("({}) - ({})", long(terms.start..middle), long(middle..terms.end)),
        }
    }
    let text = long(0..2333);
    let one = |body: String| project.build_time(&program([body].into_iter()));
    let long_by_hand = one(text.clone());
    [
        row("1,000 formulas", many(""), by_hand),
        row("1,000 formulas with `f64:`", many("f64:"), by_hand),
        row("1,000 formulas with `checked:`", many("checked:"), by_hand),
        row("1,000 formulas with `checked f64:`", many("checked f64:"), by_hand),
        row("One formula of 14,000 tokens", one(format!("rpn!({text})")), long_by_hand),
        row("The same with `f64:`", one(format!("rpn!(f64: {text})")), long_by_hand),
    ]
    .concat()
}

/// 80,000 tokens against 8,000. Each formula also runs, on a stack of 64 KiB.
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
        row(&format!("`{header}` on `{number_type}`"), long, short)
    };
    let in_modes = ["i64:", "checked i64:", "saturating i64:", "checked:", "saturating:"].map(|header| (header, "i64"));
    [("", "f64"), ("f64:", "f64")].into_iter().chain(in_modes).map(ratio).collect()
}

pub fn programs() -> String {
    let project = project();
    let cases = |count: usize| CASES.iter().cycle().take(count);
    let used: Vec<String> = cases(400).map(|case| format!("rpn_expr::rpn!(|x, y, z| {})", case.text)).collect();
    let used = project.build_time(&format!(
        "static ALL: [rpn_expr::Program; 400] = [{}];\nfn main() {{ for program in ALL {{ println!(\"{{:?}}\", program.eval(&[1.3, 1.7, 2.1])); }} }}",
        used.join(", ")
    ));
    let lines = cases(2000).enumerate().map(|(index, case)| format!("f{index}(x, y, z) = {}\n", case.text));
    project.write("formulas.rpn", &lines.collect::<String>());
    let unused = project.build_time(
        "mod file { rpn_expr::include_formulas!(\"formulas.rpn\"); }\nfn main() { println!(\"{}\", file::f0(1.3, 1.7, 2.1)); }",
    );
    let by_hand = |count: usize| project.build_time(&program(cases(count).map(|case| case.rust.into())));
    row("400 programs that are all used, against functions by hand", used, by_hand(400))
        + &row(
            "A file of 2,000 formulas whose `FORMULAS` is not used, against functions by hand",
            unused,
            by_hand(2000),
        )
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
        let lines = CASES
            .iter()
            .cycle()
            .take(count)
            .enumerate()
            .map(|(index, case)| format!("f{index}(x, y, z) = {}\n", case.text));
        project.write("formulas.rpn", &lines.collect::<String>());
        project.build_time("mod file { rpn_expr::include_formulas!(\"formulas.rpn\"); }\nfn main() { println!(\"{:?}\", file::FORMULAS); }")
    };
    row("A sine table of 65,536 entries, against pasted numbers", sine, table(&format!("{pasted:?}")))
        + &row("A file of 2,000 formulas, against one of 200", file(2000), file(200))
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

pub fn cold() -> String {
    let time = |name: &str, manifest: &str, formula: &str| {
        let project = Project::new(name, manifest);
        project.write("src/main.rs", &format!("fn main() {{ let x = 2.0; println!(\"{{:?}}\", {formula}); }}"));
        project.cargo(&["fetch"]);
        least_time(3, || {
            project.cargo(&["clean"]);
            project.cargo(&["build"]);
        })
    };
    let ours = time("cold", &dependency(""), "rpn_expr::rpn!(x^2 + 1)");
    let exmex = time(
        "cold-exmex",
        "exmex = \"0.21\"",
        "exmex::Express::eval(&exmex::parse::<f64>(\"x^2 + 1\").unwrap(), &[x])",
    );
    row("A cold build, against a crate that uses `exmex`", ours, exmex)
}

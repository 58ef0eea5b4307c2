//! The value form against the hand-written expression: machine code, debug speed and code size.

use crate::formulas::CASES;
use crate::project::{Project, dependency};
use crate::timer::geometric_mean;

/// A signature, a formula, and the Rust for it.
const MODES: &[(&str, &str, &str)] = &[
    ("(a: u32, b: u32, c: u32) -> u32", "a * b + c / 3", "a * b + c / 3"),
    ("(a: u8, b: u16, c: i32) -> i64", "i64: a * b - c^2", "i64::from(a) * i64::from(b) - i64::from(c).pow(2)"),
    ("(a: i32, b: i32, c: i32) -> i32", "b != 0 ? a / b : max(c, 0)", "if b != 0 { a / b } else { c.max(0) }"),
    ("(a: u32, b: u32, c: u32) -> u32", "(a << 8 | b) & ~c", "(a << 8 | b) & !c"),
    ("(a: u32, b: u32, c: u32) -> Option<u32>", "checked: a * b + c", "a.checked_mul(b)?.checked_add(c)"),
    ("(a: i64, b: i64, c: i64) -> Option<i64>", "checked i64: (a - b) / c", "a.checked_sub(b)?.checked_div(c)"),
    (
        "(a: i32, b: i32, c: i32) -> Option<i32>",
        "checked: -a % b + c^2",
        "a.checked_neg()?.checked_rem(b)?.checked_add(c.checked_pow(2)?)",
    ),
    ("(a: f64, b: f64, c: f64) -> Option<f64>", "checked: a / b", "Some(a / b).filter(|value| value.is_finite())"),
    (
        "(a: u32, b: u32, c: u32) -> u32",
        "wrapping: xor(a, b) * 16777619 + c",
        "(a ^ b).wrapping_mul(16777619).wrapping_add(c)",
    ),
    ("(a: u32, b: u32, c: u32) -> u32", "wrapping u32: (a << b) - c", "a.wrapping_shl(b).wrapping_sub(c)"),
    ("(a: u8, b: u8, c: u8) -> u8", "saturating: a + b - c", "a.saturating_add(b).saturating_sub(c)"),
    ("(a: i16, b: i16, c: i16) -> i16", "saturating i16: a * b + c", "a.saturating_mul(b).saturating_add(c)"),
    (
        "(a: u8, b: u8, c: u8) -> f32",
        "f32: ((a << 8) + b) / 10",
        "(f32::from(u16::from(a) << 8) + f32::from(b)) / 10.0",
    ),
    ("(a: f64, b: f64, c: f64) -> f64", "let d = a - b; d * d + c / d", "{ let d = a - b; d * d + c / d }"),
    (
        "(a: u64, b: u64, c: u64) -> Option<u64>",
        "checked u128 -> u64: a * b / c",
        "u64::try_from(u128::from(a).checked_mul(b.into())?.checked_div(c.into())?).ok()",
    ),
    (
        "(a: u8, b: u8, c: u8) -> u8",
        "saturating i16 -> u8: 2 * a - b",
        "(2 * i16::from(a) - i16::from(b)).clamp(0, 255) as u8",
    ),
    ("(a: f64, b: f64, c: f64) -> f64", "{ generic(a, b, c) }", "0.5 * a * (b * b) + 0.1 * c.sqrt()"),
    ("(a: u32, b: u32, c: u32) -> u32", "u32: ceil(a / b)", "a.div_ceil(b)"),
    ("(a: u64, b: u64, c: u64) -> u64", "u64: floor(sqrt(a))", "a.isqrt()"),
    ("(a: u8, b: u8, c: u8) -> u16", "u16: a * 256 + b where a: u8, b: u8", "u16::from(a) * 256 + u16::from(b)"),
    (
        "(a: u32, b: u32, c: u32) -> u32",
        "u32: a * 3300 / 4095 where a in 0..4096",
        "{ assert!(a < 4096); a * 3300 / 4095 }",
    ),
];

/// The generic function that one row of [`MODES`] calls.
pub const GENERIC: &str =
    "fn generic<T: num_traits::Float>(m: T, v: T, x: T) -> T { rpn_expr::rpn!(T: 1/2 * m * v^2 + 0.1 * sqrt(x)) }";

fn project(name: &str) -> Project {
    Project::new(name, &format!("{}\nnum-traits = \"0.2\"", dependency(", features = [\"num-traits\"]")))
}

/// Every formula of the value form: its signature, its text, and the Rust for it.
pub fn pairs() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    CASES.iter().map(|case| ("(x: f64, y: f64, z: f64) -> f64", case.text, case.rust)).chain(MODES.iter().copied())
}

pub fn instructions() -> String {
    let project = project("assembly");
    let assembly = |body: fn(&str, &str) -> String| {
        let function = |(index, (signature, formula, rust))| {
            format!("#[unsafe(no_mangle)] pub fn f{index}{signature} {{ {} }}\n", body(formula, rust))
        };
        let looped = body("1/2 * m * v^2", "0.5 * m * (v * v)");
        let looped = format!(
            "#[unsafe(no_mangle)] pub fn looped(ms: &mut [f32], vs: &[f32]) {{ for (out, &v) in ms.iter_mut().zip(vs) {{ let m = *out; *out = {looped}; }} }}"
        );
        project.write(
            "src/lib.rs",
            &format!("#![allow(unused)]\n{GENERIC}\n{}{looped}", pairs().enumerate().map(function).collect::<String>()),
        );
        let path = project.folder.join("user.s");
        project.cargo(&["rustc", "--release", "--", "-Ccodegen-units=1", &format!("--emit=asm={}", path.display())]);
        std::fs::read_to_string(path).expect("rustc wrote the assembly")
    };
    let (ours, theirs) = (assembly(|formula, _| format!("rpn_expr::rpn!({formula})")), assembly(|_, rust| rust.into()));
    let body = |assembly: &str, name: &str| -> Vec<String> {
        let lines = assembly
            .lines()
            .skip_while(|line| *line != format!("{name}:"))
            .take_while(|line| !line.contains(".cfi_endproc"));
        let instructions: Vec<String> =
            lines.filter(|line| line.starts_with('\t') && !line.starts_with("\t.")).map(String::from).collect();
        assert!(!instructions.is_empty(), "{name} is not in the assembly");
        instructions
    };
    let mut report = String::new();
    let mut our_total: usize = 0;
    let mut their_total: usize = 0;
    let mut no_longer: usize = 0;
    for (index, (_, formula, _)) in pairs().enumerate() {
        let [ours, theirs] = [&ours, &theirs].map(|assembly| body(assembly, &format!("f{index}")).len());
        our_total += ours;
        their_total += theirs;
        no_longer += usize::from(ours <= theirs);
        if ours > theirs {
            report += &format!("Longer than by hand: `{formula}`, {ours} against {theirs}\n");
        }
    }
    let vectorises = body(&ours, "looped").iter().any(|line| line.contains("mulps") || line.contains(".4s"));
    let vectorises: &str = if vectorises { "Yes" } else { "No" };
    let count: usize = pairs().count();
    report
        + &format!(
            "| `instructions` | Formulas that are no longer, in release | {no_longer} of {count}: {our_total} instructions against {their_total} |\n\
             | `instructions` | A loop over slices vectorises | {vectorises} |\n"
        )
}

/// The speed of a debug build. It is a separate program, so it times itself and does not use `criterion`.
pub fn debug() -> String {
    const TIMER: &str = "macro_rules! time { ($f:ident) => {{
        let (a, b, c) = std::hint::black_box((9 as _, 5 as _, 7 as _));
        let once = |_| { let start = std::time::Instant::now(); let mut n = 0; while n < 100_000 { $f(a, b, c); n += 1; } start.elapsed() };
        (format!(\"{:.6?}\", $f(a, b, c)), (0..15).map(once).min().unwrap().as_secs_f64())
    }} }";
    let project = project("debug");
    let mut functions = String::new();
    let mut calls = String::new();
    for (index, (signature, formula, rust)) in pairs().enumerate() {
        functions += &format!(
            "fn ours{index}{signature} {{ rpn_expr::rpn!({formula}) }}\nfn theirs{index}{signature} {{ {rust} }}\n"
        );
        calls += &format!(
            "let (a, b) = (time!(ours{index}), time!(theirs{index})); assert_eq!(a.0, b.0); println!(\"{{}}\", a.1 / b.1);\n"
        );
    }
    project.write("src/main.rs", &format!("#![allow(unused)]\n{TIMER}\n{GENERIC}\n{functions}fn main() {{ {calls} }}"));
    let ratios: Vec<f64> = project.cargo(&["run"]).lines().map(|line| line.parse().expect("a ratio")).collect();
    let summary = |ratios: &[f64]| {
        format!(
            "{:.2}, and {:.2} at worst",
            geometric_mean(ratios.iter().copied()),
            ratios.iter().copied().fold(0.0, f64::max)
        )
    };
    let (floats, modes) = ratios.split_at(CASES.len());
    format!("| `debug` | Time in a debug build, for the {} | {} |\n", floats.len(), summary(floats))
        + &format!("| `debug` | The same for the {} | {} |\n", modes.len(), summary(modes))
}

/// How many bytes of code and constants four programs add to a `no_std` library.
pub fn size() -> String {
    let size = |features: &str, kind: &str, body: &str| {
        let manifest =
            "[lib]\ncrate-type = [\"cdylib\"]\n[profile.release]\nopt-level = \"s\"\nlto = true\npanic = \"abort\"";
        let project = Project::new(
            "size",
            &format!("{}\n{manifest}", dependency(&format!(", default-features = false, features = [{features}]"))),
        );
        let handler = "#[panic_handler] fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }";
        project.write("src/lib.rs", &format!("#![no_std]\n{handler}\n#[unsafe(no_mangle)] pub extern \"C\" fn f(x: {kind}, y: {kind}) -> {kind} {{ {body} }}"));
        project.cargo(&["build", "--release"]);
        let library = project.folder.join(format!("target/release/libuser.{}", std::env::consts::DLL_EXTENSION));
        let listing =
            std::process::Command::new("size").arg(library).output().expect("`size`, from binutils, is installed");
        String::from_utf8_lossy(&listing.stdout)
            .split_whitespace()
            .find_map(|word| word.parse::<i64>().ok())
            .expect("a size")
    };
    let added = |(features, kind, is_walked): (&str, &str, bool)| {
        let formulas = ["x * y + 1", "(x - y) / 4", "x^2 - 3 * y", "max(x, y) * 5"];
        let mode = if is_walked { ".with_mode(rpn_expr::Mode::Wrapping)" } else { "" };
        let programs = formulas.map(|formula| format!("rpn_expr::rpn!({kind}: |x, y| {formula}){mode}")).join(", ");
        let body = format!(
            "core::hint::black_box([{programs}]).iter().fold(x, |x, program| program.eval(&[x, y]).unwrap_or(x))"
        );
        format!(
            "Four `Program<{kind}>`, {} with features [{features}], add {} bytes\n",
            if is_walked { "walked" } else { "compiled" },
            size(features, kind, &body) - size(features, kind, "x * y")
        )
    };
    [("", "i32", false), ("", "f32", false), ("", "i32", true), ("", "f32", true), ("\"libm\"", "f32", true)]
        .map(added)
        .concat()
}

//! The flash that a formula takes on a Cortex-M4, against the hand-written code.
//!
//! Each function is linked as a program of its own, whose entry point it is. So its size includes all that it calls.

use crate::project::{Project, dependency};
use crate::revision::this_checkout;
use crate::timer::geometric_mean;
use crate::zero_cost::{GENERIC, pairs};
use std::path::Path;
use std::process::{Command, Output};

/// Sizes depend on the compiler, so `.ci/cargo` installs this one, with the target.
const RUST: &str = "1.96";
const TARGET: &str = "thumbv7em-none-eabihf";

/// A signature, a formula, and the Rust for it.
type Pair = (&'static str, &'static str, &'static str);

/// Formulas whose sizes the manual gives one by one.
const SHOWN: &[Pair] = &[
    ("(a: u32) -> u32", "ceil(a / 100)", "a.div_ceil(100)"),
    ("(a: u32) -> u32", "u32: ceil(a / 100)", "a.div_ceil(100)"),
    ("(a: u32, b: u32) -> Option<u32>", "checked: a * b", "a.checked_mul(b)"),
    ("(a: i16, b: i16) -> i16", "saturating: a + b", "a.saturating_add(b)"),
    ("(x: f32) -> f32", "round(x, 2)", "libm::roundf(x * 100.0) / 100.0"),
    ("(x: f32) -> f32", "floor(x)", "libm::floorf(x)"),
    ("(x: f32) -> f32", "sqrt(x)", "libm::sqrtf(x)"),
    ("(x: f32) -> f32", "ln(x)", "libm::logf(x)"),
    ("(x: f32) -> f32", "sin(x)", "libm::sinf(x)"),
];

/// What every program starts with. The trait stands in for the methods of `std` that the hand-written code calls.
const PRELUDE: &str = "#![no_std] #![no_main] #![allow(unused)]
    #[panic_handler] fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }
    trait Maths: Copy + Into<f64> {
        #[inline(always)] fn sqrt(self) -> f64 { libm::sqrt(self.into()) }
        #[inline(always)] fn exp(self) -> f64 { libm::exp(self.into()) }
        #[inline(always)] fn ln(self) -> f64 { libm::log(self.into()) }
        #[inline(always)] fn sin(self) -> f64 { libm::sin(self.into()) }
        #[inline(always)] fn cos(self) -> f64 { libm::cos(self.into()) }
        #[inline(always)] fn powi(self, n: i32) -> f64 { let x = self.into(); if n == 2 { x * x } else { x * (x * x) } }
    }
    impl Maths for f64 {}";

const PROFILES: &str = "
    [profile.s]\ninherits = 'release'\nopt-level = 's'
    [profile.z]\ninherits = 'release'\nopt-level = 'z'
    [profile.0]\ninherits = 'dev'\ndebug = false";

/// The bytes that each of these functions takes, in the profile that is named for its `opt-level`.
fn sizes(profile: &str, features: &str, functions: &[String]) -> Vec<usize> {
    let this_crate: String = dependency(&format!(", default-features = false, features = ['num-traits', {features}]"));
    let others: &str = "libm = '0.2'\nnum-traits = { version = '0.2', default-features = false, features = ['libm'] }";
    let project = Project::new("flash", &format!("{this_crate}\n{others}\n{PROFILES}"));
    let mut cargo = Command::new("bash");
    cargo.arg(this_checkout().join(".ci/cargo")).args([RUST, "build", "--quiet", "--profile", profile]);
    cargo.arg(format!("--target={TARGET}")).current_dir(&project.folder).env("CARGO_TARGET_DIR", "target");
    // A panic's location holds a path, whose length should not count.
    let flags: String = format!("-Clink-arg=--entry=entry\x1f--remap-path-prefix={}=", this_checkout().display());
    cargo.env("CARGO_ENCODED_RUSTFLAGS", flags).env("CARGO_INCREMENTAL", "0");

    std::fs::create_dir_all(project.folder.join("src/bin")).expect("the scratch folder is writable");
    let names: Vec<String> = (0..functions.len()).map(|index: usize| format!("f{index:03}")).collect();
    for (name, function) in names.iter().zip(functions) {
        let generic: &str = if function.contains("generic(") { GENERIC } else { "" };
        let program: String = format!("{PRELUDE}\n{generic}\n#[unsafe(no_mangle)] fn entry{function}");
        project.write(&format!("src/bin/{name}.rs"), &program);
        cargo.args(["--bin", name]);
    }
    let output: Output = cargo.output().expect("bash runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    names.iter().map(|name| flash_of(&project.folder.join("target").join(TARGET).join(profile).join(name))).collect()
}

/// The bytes of a program's code and data. Firmware leaves out the other sections, such as the tables for unwinding.
fn flash_of(program: &Path) -> usize {
    let listing: Output = Command::new("size").arg("-A").arg(program).output().expect("`size`, from binutils, runs");
    let section = |line: &str| -> Option<usize> {
        let mut words = line.split_whitespace();
        matches!(words.next()?, ".text" | ".rodata" | ".data").then_some(words.next()?.parse().ok()?)
    };
    let bytes: usize = String::from_utf8_lossy(&listing.stdout).lines().filter_map(section).sum();
    assert!(bytes > 0, "{} has no code", program.display());
    bytes
}

fn with_macro(&(signature, formula, _): &Pair) -> String {
    format!("{signature} {{ rpn_expr::rpn!({formula}) }}")
}

fn by_hand(&(signature, _, rust): &Pair) -> String {
    format!("{signature} {{ {rust} }}")
}

/// Each formula's bytes, beside those of its Rust.
fn compare(profile: &str, pairs: &[Pair]) -> Vec<(usize, usize)> {
    let functions: Vec<String> = pairs.iter().flat_map(|pair: &Pair| [with_macro(pair), by_hand(pair)]).collect();
    sizes(profile, "'libm'", &functions).chunks(2).map(|both: &[usize]| (both[0], both[1])).collect()
}

pub fn flash() -> String {
    let pairs: Vec<Pair> = SHOWN.iter().copied().chain(pairs()).collect();
    let without_libm: Vec<usize> = sizes("s", "", &SHOWN.iter().map(with_macro).collect::<Vec<String>>());
    let mut rows: Vec<String> = SHOWN.iter().map(|(_, formula, _)| format!("| `{formula}` |")).collect();
    let mut report = String::new();
    for profile in ["s", "z", "0"] {
        let sizes: Vec<(usize, usize)> = compare(profile, &pairs);
        let ratios = sizes.iter().map(|&(ours, theirs)| ours as f64 / theirs as f64);
        let (mean, worst) = (geometric_mean(ratios.clone()), ratios.fold(0.0, f64::max));
        report += &format!(
            "At `{profile}`, {} formulas take {mean:.2} times by hand, and {worst:.2} at worst\n",
            pairs.len()
        );
        for ((_, formula, _), &(ours, theirs)) in pairs.iter().zip(&sizes) {
            let limit: usize = if profile == "0" { theirs * 4 } else { theirs + theirs / 10 + 16 };
            if ours > limit {
                report += &format!("- Above {limit} bytes: `{formula}`, {ours} against {theirs}\n");
            }
        }
        for (row, (ours, theirs)) in rows.iter_mut().zip(sizes) {
            *row += &format!(" {ours} / {theirs} |");
        }
    }
    report += "\n| Formula / by hand | `s` | `z` | 0 | `s`, without `libm` |\n|---|---|---|---|---|\n";
    for (row, bytes) in rows.iter().zip(without_libm) {
        report += &format!("{row} {bytes} |\n");
    }
    report
}

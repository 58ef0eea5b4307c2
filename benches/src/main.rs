//! Measures every figure in `docs/performance.md`, and draws its chart.
//!
//! Run it with `cargo run --release --manifest-path benches/Cargo.toml -- [--against REVISION] [PART…]`.

mod builds;
mod bulk;
mod chart;
mod checked;
mod cold;
mod flash;
mod formulas;
mod peers;
mod project;
mod revision;
mod timer;
mod types;
mod zero_cost;

use revision::{LAST_RELEASE, Revision};
use std::process::ExitCode;
use std::time::Instant;

/// The file in the scratch folder that keeps the latest report.
const REPORT: &str = "report.md";

/// The one part that always compares two revisions, and so is not in [`PARTS`].
const COLD: &str = "cold";

/// A part's name, and the function that measures this checkout and returns its report.
type Part = (&'static str, fn() -> String);

const PARTS: [Part; 14] = [
    ("eval", peers::evaluation),
    ("parse", peers::parsing),
    ("columns", bulk::columns),
    ("scaling", bulk::scaling),
    ("instructions", zero_cost::instructions),
    ("debug", zero_cost::debug),
    ("types", types::types),
    ("size", zero_cost::size),
    ("flash", flash::flash),
    ("builds", builds::formulas),
    ("long", builds::long),
    ("programs", builds::programs),
    ("tables", builds::tables),
    ("proofs", builds::proofs),
];

struct Options {
    /// The revision to measure as well.
    against: Option<String>,
    parts: Vec<String>,
}

fn options() -> Result<Options, String> {
    let known: Vec<&str> = PARTS.iter().map(|&(name, _)| name).chain([COLD]).collect();
    let mut options = Options { against: None, parts: Vec::new() };
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        if argument == "--against" {
            options.against = Some(arguments.next().ok_or("`--against` needs a revision, such as `HEAD~1`")?);
        } else if known.contains(&argument.as_str()) {
            options.parts.push(argument);
        } else {
            return Err(format!("unknown part `{argument}`: choose from {}", known.join(", ")));
        }
    }
    if options.parts.is_empty() {
        options.parts = known.into_iter().map(String::from).collect();
    }
    Ok(options)
}

/// Runs a measurement, and heads its report with how long that took.
fn section(part: &str, measure: impl FnOnce() -> String) -> String {
    let start = Instant::now();
    let report: String = measure();
    format!("Part `{part}`, in {} s:\n\n{report}", start.elapsed().as_secs())
}

fn run() -> Result<(), String> {
    let options: Options = options()?;
    let against: Option<Revision> = options.against.as_deref().map(Revision::extract).transpose()?;
    if let Some(revision) = &against {
        revision.copy_benchmarks();
    }
    let mut sections: Vec<String> = Vec::new();
    for part in &options.parts {
        if let Some(&(_, measure)) = PARTS.iter().find(|(name, _)| name == part) {
            sections.push(section(part, measure));
            if let Some(revision) = &against {
                sections.push(format!("At `{}`. {}", revision.name, revision.measure(part)?));
            }
        } else {
            let earlier: &Revision = match &against {
                Some(revision) => revision,
                None => &Revision::extract(LAST_RELEASE)?,
            };
            sections.push(section(COLD, || cold::cold(earlier)));
        }
    }
    let report: String = sections.join("\n");
    println!("\n# Results\n\n{report}");
    std::fs::write(timer::scratch().join(REPORT), report).map_err(|error| format!("cannot save the report: {error}"))
}

fn main() -> ExitCode {
    run().inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

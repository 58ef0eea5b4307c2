//! Measures every figure in `docs/performance.md`, and draws its chart.
//!
//! Run it with `cargo run --release --manifest-path benches/Cargo.toml [-- PART…]`.

mod builds;
mod bulk;
mod chart;
mod formulas;
mod peers;
mod project;
mod timer;
mod types;
mod zero_cost;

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
    ("builds", builds::formulas),
    ("long", builds::long),
    ("programs", builds::programs),
    ("tables", builds::tables),
    ("proofs", builds::proofs),
    ("cold", builds::cold),
];

fn main() -> Result<(), String> {
    let (wanted, names): (Vec<String>, _) = (std::env::args().skip(1).collect(), PARTS.map(|(name, _)| name));
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!("unknown part {unknown}: choose from {}", names.join(", ")));
    }
    let parts = PARTS.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name));
    let reports: Vec<String> = parts.map(|(name, measure)| format!("## {name}\n\n{}", measure())).collect();
    println!("\n# Results\n\n{}", reports.join("\n"));
    Ok(())
}

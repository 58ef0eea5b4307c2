//! Loads a shop's formulas from a settings file, and evaluates them by name.
//!
//! Run `cargo run -p settings`, or add the path of a file of your own. Put a typo in that to see the caret.

use rpn_expr::Formula;
use std::error::Error;
use std::process::ExitCode;

#[derive(serde::Deserialize)]
struct Settings {
    price: Formula,
    shipping: Formula,
}

fn run() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).unwrap_or_else(|| concat!(env!("CARGO_MANIFEST_DIR"), "/shop.json").into());
    let text = std::fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"))?;
    let settings: Settings = serde_json::from_str(&text)?;

    for (item, cost, kilos) in [("kettle", 24.0, 1.2), ("oven", 310.0, 28.0)] {
        let value_of = |name: &str| match name {
            "item.cost" => Some(cost),
            "item.kilos" => Some(kilos),
            "margin" => Some(0.35),
            _ => None,
        };
        let (price, shipping) = (settings.price.eval_by_name(value_of)?, settings.shipping.eval_by_name(value_of)?);
        println!("{item}: {price:.2}, and {shipping:.2} for shipping");
    }
    Ok(())
}

fn main() -> ExitCode {
    run().inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

//! Timing with `criterion`, and reading its results back so that they can be compared.

use criterion::Criterion;
use std::path::PathBuf;
use std::time::Duration;

/// Where scratch files go.
pub fn scratch() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("target/scratch")
}

/// The median time of one call, in nanoseconds.
pub fn time<R>(name: &str, mut work: impl FnMut() -> R) -> f64 {
    let folder = scratch().join("criterion");
    let mut criterion = Criterion::default()
        .output_directory(&folder)
        .warm_up_time(Duration::from_millis(20))
        .measurement_time(Duration::from_millis(80))
        .sample_size(10)
        .nresamples(1001);
    criterion.bench_function(name, |bencher| bencher.iter(&mut work));
    let estimates = std::fs::read(folder.join(name).join("new/estimates.json")).expect("criterion saves its estimates");
    let estimates: serde_json::Value = serde_json::from_slice(&estimates).expect("they are JSON");
    estimates["median"]["point_estimate"].as_f64().expect("they have a median")
}

pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = values.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// Stops the run if a contestant's answer is not the hand-written one.
pub fn check(name: &str, found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-9 * expected.abs(), "{name} gives {found}, not {expected}");
}

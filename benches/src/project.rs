//! Scratch crates that depend on this checkout, for what only a real build can measure.

use crate::revision::this_checkout;
use crate::timer::scratch;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

pub struct Project {
    pub folder: PathBuf,
}

/// The line of a manifest that depends on this checkout.
pub fn dependency(options: &str) -> String {
    dependency_on(this_checkout(), options)
}

/// The line of a manifest that depends on the checkout in this folder.
pub fn dependency_on(root: &Path, options: &str) -> String {
    format!("rpn-expr = {{ path = {root:?}{options} }}")
}

impl Project {
    /// A crate whose manifest ends with `[dependencies]` and then these lines.
    pub fn new(name: &str, manifest: &str) -> Self {
        let project = Self { folder: scratch().join(name) };
        std::fs::create_dir_all(project.folder.join("src")).expect("the scratch folder is writable");
        project.write(
            "Cargo.toml",
            &format!("[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{manifest}\n"),
        );
        project
    }

    pub fn write(&self, path: &str, text: &str) {
        std::fs::write(self.folder.join(path), text).expect("the scratch folder is writable");
    }

    pub fn try_cargo(&self, arguments: &[&str]) -> Output {
        let mut command = Command::new(env!("CARGO"));
        command.arg("--quiet").args(arguments).current_dir(&self.folder);
        command.env("CARGO_INCREMENTAL", "0").env_remove("CARGO_TARGET_DIR").output().expect("cargo runs")
    }

    /// Runs Cargo, and returns what it printed.
    pub fn cargo(&self, arguments: &[&str]) -> String {
        let output = self.try_cargo(arguments);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8_lossy(&output.stdout).into()
    }

    /// The seconds that a debug build of this `main.rs` takes, with its dependencies already built:
    /// the least of three.
    pub fn build_time(&self, main: &str) -> f64 {
        least_time(3, || {
            self.write("src/main.rs", main);
            self.cargo(&["build"]);
        })
    }
}

/// The seconds that the quickest of several runs takes.
pub fn least_time(runs: usize, mut work: impl FnMut()) -> f64 {
    let once = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    };
    (0..runs).map(once).fold(f64::INFINITY, f64::min)
}

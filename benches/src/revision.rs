//! An earlier commit of this repository, extracted so that it can be measured in the same run.

use crate::timer::scratch;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The commit of the latest release.
pub const LAST_RELEASE: &str = "1a4bb13";

/// The root of the checkout that these benchmarks are in.
pub fn this_checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the benchmarks are in a folder of the repository")
}

pub struct Revision {
    /// The commit's short hash.
    pub name: String,
    /// Where its files are.
    pub root: PathBuf,
}

impl Revision {
    /// Extracts the commit that Git knows by this name into the scratch folder.
    pub fn extract(name: &str) -> Result<Self, String> {
        let commit = format!("{name}^{{commit}}");
        let hash = run(git().args(["rev-parse", "--verify", "--quiet", "--short", "--end-of-options", &commit]))
            .map_err(|_| format!("`{name}` is not a commit of this repository: give one after `--against`"))?;
        let name: String = hash.trim().into();
        let root: PathBuf = scratch().join("revisions").join(&name);
        let archive: PathBuf = root.with_extension("tar");
        std::fs::create_dir_all(&root).expect("the scratch folder is writable");
        run(git().args(["archive", "--output"]).arg(&archive).arg(&name))?;
        run(Command::new("tar").arg("-xf").arg(&archive).arg("-C").arg(&root))?;
        Ok(Self { name, root })
    }

    /// Replaces the revision's benchmarks with these, so that both versions are measured by the same code.
    pub fn copy_benchmarks(&self) {
        let from: &Path = Path::new(env!("CARGO_MANIFEST_DIR"));
        let to: PathBuf = self.root.join("benches");
        std::fs::create_dir_all(to.join("src")).expect("the scratch folder is writable");
        std::fs::create_dir_all(self.root.join(".ci")).expect("the scratch folder is writable");
        let sources = std::fs::read_dir(from.join("src")).expect("the sources are readable");
        let sources = sources.map(|entry| Path::new("src").join(entry.expect("the sources are readable").file_name()));
        for file in sources.chain(["Cargo.toml", "Cargo.lock", "../.ci/cargo", "../.ci/toolchain"].map(PathBuf::from)) {
            std::fs::copy(from.join(&file), to.join(&file)).expect("the scratch folder is writable");
        }
    }

    /// Runs one part of the copied benchmarks, and returns its report.
    pub fn measure(&self, part: &str) -> Result<String, String> {
        let benches: PathBuf = self.root.join("benches");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--release", "--", part]).current_dir(&benches).env_remove("CARGO_TARGET_DIR");
        run(&mut cargo)?;
        let report: PathBuf = benches.join("target/scratch").join(crate::REPORT);
        std::fs::read_to_string(report).map_err(|error| format!("{} wrote no report: {error}", self.name))
    }
}

fn git() -> Command {
    let mut git = Command::new("git");
    git.current_dir(this_checkout());
    git
}

/// Runs a command, and returns its standard output.
fn run(command: &mut Command) -> Result<String, String> {
    let output =
        command.stderr(Stdio::inherit()).output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?} failed"));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

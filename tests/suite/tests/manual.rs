//! What the manual says of other files is true. Its Rust blocks are doctests.

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let all = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    all.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    [files(".", "md"), files("docs", "md")].concat().into_iter().map(|path| (path.clone(), read(path)))
}

/// The label and the target of each `[label]: target`.
fn definitions(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: "))
}

fn inline_links(text: &str) -> impl Iterator<Item = &str> {
    text.split("](").skip(1).filter_map(|rest| rest.split(')').next())
}

#[test]
fn every_quoted_error_is_one_that_a_test_produces() {
    let expected =
        ["ours", "rustc"].into_iter().flat_map(|kind| files(&format!("tests/suite/tests/ui/{kind}"), "stderr"));
    let produced: Vec<String> = expected.chain(["expr-file/src/tests.rs".into()]).map(read).collect();
    let mut quoted = 0;
    for (path, text) in pages() {
        for block in text.split("```text\nerror").skip(1).filter_map(|rest| rest.split("```").next()) {
            let lines = || block.trim_start_matches(':').lines().map(str::trim);
            assert!(produced.iter().any(|output| lines().all(|line| output.contains(line))), "{path:?}: error{block}");
            quoted += 1;
        }
    }
    assert!(quoted >= 10, "{quoted}");
}

#[test]
fn every_quoted_expansion_is_a_snapshot() {
    let snapshots: Vec<String> = files("expr-macro/snapshots", "txt").into_iter().map(read).collect();
    let page = read("docs/architecture.md");
    let quoted: Vec<&str> = page.split("```text\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert_eq!(quoted.len(), 5);
    for block in quoted {
        assert!(snapshots.iter().any(|snapshot| snapshot == block), "{block}");
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for (path, text) in pages() {
        for target in definitions(&text).map(|(_, target)| target).chain(inline_links(&text)) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let linked = fs::read_to_string(path.with_file_name(file)).unwrap_or_else(|_| panic!("{path:?}: {target}"));
            let mut anchors =
                linked.lines().filter_map(|line| Some(line.strip_prefix("## ")?.to_lowercase().replace(' ', "-")));
            assert!(anchor.is_empty() || anchors.any(|found| found == anchor), "{path:?}: {target}");
        }
    }
}

#[test]
fn every_link_leads_to_the_same_place_in_the_api_docs() {
    let modules = read("src/manual.rs");
    for path in files("docs", "md") {
        let text = read(&path);
        assert_eq!(inline_links(&text).next(), None, "{path:?} needs a `[label]`, which `src/manual.rs` can redefine");
        for (label, target) in definitions(&text) {
            let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
            let module = file.trim_start_matches("../").trim_end_matches("/main.rs").split('.').next().unwrap();
            let line = format!("[{label}]: crate::manual::{}{anchor}\n", module.replace('/', "::").replace('-', "_"));
            assert!(modules.contains(&line), "`src/manual.rs` lacks {line}");
        }
        assert!(modules.contains(path.file_name().unwrap().to_str().unwrap()), "`src/manual.rs` lacks {path:?}");
    }
}

#[test]
fn every_source_file_that_is_named_exists() {
    let is_path =
        |code: &&str| ["expr-", "tests/", "benches/"].iter().any(|top| code.starts_with(top)) && code.contains('/');
    for (path, text) in pages() {
        for named in text.split('`').filter(is_path) {
            assert!(root().join(named).exists(), "{path:?}: {named}");
        }
    }
}

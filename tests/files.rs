//! Real Cargo projects: rebuilding when a file changes, and errors.

use std::path::{Path, PathBuf};
use std::process::Command;

struct Project(PathBuf);

impl Project {
    fn new(edition: &str) -> Self {
        let project = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join(edition));
        std::fs::create_dir_all(project.0.join("src")).unwrap();
        let dependency = format!("rpn-expr = {{ path = {:?} }}", env!("CARGO_MANIFEST_DIR"));
        project.write(
            "Cargo.toml",
            &format!(
                "[workspace]\n[package]\nname = 'user{edition}'\nedition = '{edition}'\n[dependencies]\n{dependency}"
            ),
        );
        project.write("Cargo.lock", include_str!("../Cargo.lock"));
        project
    }

    fn write(&self, path: &str, text: &str) {
        std::fs::write(self.0.join(path), text).unwrap();
    }

    /// What the program prints, or the first line of each compile error.
    fn run(&self) -> Result<String, Vec<String>> {
        let mut cargo = Command::new(env!("CARGO"));
        let output = cargo
            .args(["run", "--quiet", "--offline", "--color=never", "--target-dir=../projects"])
            .current_dir(&self.0)
            .output()
            .unwrap();
        let errors = String::from_utf8(output.stderr).unwrap();
        let errors = errors.lines().filter(|line| line.starts_with("error") && !line.contains("could not compile"));
        if output.status.success() {
            Ok(String::from_utf8(output.stdout).unwrap())
        } else {
            Err(errors.map(String::from).collect())
        }
    }
}

#[test]
fn a_file_is_read_again_when_it_changes_and_its_errors_stand_alone() {
    let project = Project::new("2024");
    let main = |path: &str| {
        let uses = r#"fn main() { print!("{}", if file::big(2.0) { file::scale(2.0) * file::K } else { file::FORMULAS.len() as f64 }) }"#;
        project.write("src/main.rs", &format!("mod file {{ rpn_expr::include_formulas!({path:?}); }}\n{uses}"));
    };
    main("a.rpn");
    project.write("a.rpn", "K = 10\nscale(x) = 3 * x\nbig(x) = x > 1");
    assert_eq!(project.run().unwrap(), "60");
    project.write("a.rpn", "K = 10\nscale(x) = 4 * x\nbig(x) = x > 1");
    assert_eq!(project.run().unwrap(), "80");

    project.write("a.rpn", "K = 10\nscale(x) = 3 x\nbig(x) = (x > 1");
    let expected = [
        "error: a.rpn:2:14: expected an operator before `x`: to multiply, write `*`",
        "error: a.rpn:3:10: unclosed `(`: add a `)`",
    ];
    assert_eq!(project.run().unwrap_err(), expected);

    project.write("huge.rpn", &" ".repeat((16 << 20) + 1));
    project.write("binary.rpn", "\u{7f}ELF\0\u{1}\u{2}\u{3}\u{4}\u{5}");
    for (path, words) in
        [("b.rpn", "no such file"), ("src", "not a file"), ("huge.rpn", "limit"), ("binary.rpn", "not text")]
    {
        main(path);
        let errors = project.run().unwrap_err();
        assert!(errors[0].contains(path) && errors[0].contains(words), "{errors:?}");
    }
}

#[test]
fn a_caller_on_edition_2015_sees_the_errors_text() {
    let project = Project::new("2015");
    let main = |body: &str| format!("#[macro_use] extern crate rpn_expr; fn main() {{ print!(\"{{:?}}\", {body}) }}");
    project.write("src/main.rs", &main("rpn!(checked u8: 2^3 + 1)"));
    assert_eq!(project.run().unwrap(), "Some(9)");
    project.write("src/main.rs", &main("rpn!(2 +)"));
    assert_eq!(project.run().unwrap_err(), ["error: expected an operand after `+`: add a number or a name"]);
}

/// A project of its own has only the default features, so it is rustc that normalises the names.
#[test]
fn names_that_are_equal_in_nfc_are_one_name() {
    let project = Project::new("2021");
    let (ohm, omega, composed, decomposed) = ('\u{2126}', '\u{3a9}', "\u{e9}", "e\u{301}");
    project.write("a.rpn", &format!("{ohm} = 2\n{decomposed}({decomposed}₀) = {omega} * {composed}0"));
    let main = format!(
        r#"mod file {{ rpn_expr::include_formulas!("a.rpn"); }}
        fn main() {{
            let program = rpn_expr::rpn!(|{composed}| "let {ohm} = {decomposed} + 1; {omega} * {composed}");
            print!("{{}} {{:?}}", file::{composed}(4.0), program.eval(&[2.0]));
        }}"#
    );
    project.write("src/main.rs", &main);
    assert_eq!(project.run().unwrap(), "8 Ok(6.0)");
}

#[test]
fn a_call_with_literals_runs_its_steps_and_skips_its_branches_as_it_would_at_run_time() {
    #[allow(dead_code)]
    mod file {
        rpn_expr::include_formulas!(saturating u8: "tests/files/hidden.rpn");
    }
    assert_eq!([file::less(1), file::LESS, file::chosen(2), file::for_any(1)], [5; 4]);
    assert_eq!([file::safe(0), file::SAFE], [9; 2]);
}

#[test]
#[cfg(not(target_pointer_width = "16"))]
fn a_call_whose_value_depends_on_the_target_is_computed_in_its_width() {
    macro_rules! check {
        ($($mode:ident)?) => {{
            #[allow(dead_code)]
            mod file {
                rpn_expr::include_formulas!($($mode)? isize: "tests/files/pointer_sized.rpn");
            }
            assert_eq!([file::SHIFTED, file::plus_shifted(1), file::plus_others(1)], [-76_800, -76_799, -171_071]);
            assert_eq!([3, 4].map(|row| file::FORMULAS[row].1.eval(&[1])), [Ok(-76_799), Ok(-171_071)]);
        }};
    }
    check!();
    check!(wrapping);
    check!(saturating);
}

#[test]
fn a_fact_may_call_an_earlier_function() {
    #[allow(dead_code)]
    mod file {
        rpn_expr::include_formulas!(checked u16: "tests/files/called_facts.rpn");
    }
    assert_eq!([file::half(8), file::half(7), file::square(7), file::square(8)], [Some(4), None, Some(49), None]);
    assert_eq!([file::rest(8), file::rest(7), file::rest(102)], [Some(92), None, None]);
}

#[test]
fn a_file_of_usize_knows_its_greatest_value() {
    #[allow(dead_code)]
    mod file {
        rpn_expr::include_formulas!(usize: "tests/files/greatest.rpn");
    }
    assert_eq!([file::TOP, file::room(1)], [usize::MAX, usize::MAX - 1]);
}

//! The calculator, as a process.

#![cfg(feature = "parse")]

use std::io::Write;
use std::process::{Command, Stdio};

/// Its standard output, standard error and exit status.
fn calc(arguments: &[&str], input: &str) -> (String, String, i32) {
    let mut child = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--all-features", "--example", "calc", "--"])
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
        output.status.code().unwrap(),
    )
}

#[test]
fn it_prints_the_answer_alone() {
    let cases: [(&[&str], &str); 11] = [
        (&["let d = 7 - 4; d * d"], "9"),
        (&["--to", "postfix", "let d = a - b; d * d"], "a b - @d d d * ;"),
        (&["3*4+5"], "17"),
        (&["7/2"], "3.5"),
        (&["-3^2", "--int"], "-9"),
        (&["--from", "prefix", "- 1 2"], "-1"),
        (&["--to", "postfix", "(a + b) * c"], "a b + c *"),
        (&["--int", "--compact", "--from", "postfix", "23*73/+"], "8"),
        (&["--compact", "--from", "postfix", "234**"], "24"),
        (&["--compact", "--to", "prefix", "(A+B)*(C-D)"], "*+AB-CD"),
        (&["--compact", "--from", "prefix", "--to", "infix", "--A-BCD"], "A-(B-C)-D"),
    ];
    for (arguments, answer) in cases {
        assert_eq!(calc(arguments, ""), (format!("{answer}\n"), String::new(), 0));
    }
}

#[test]
fn steps_come_first_in_two_aligned_tables() {
    let expected = "\
Conversion
token  operator stack  output
2                      2
+      +               2
30     +               2 30
(end)                  2 30 +

Evaluation
token  action                 value stack
2      push 2                 2
30     push 30                2 30
+      pop 2 and 30, push 32  32

32
";
    assert_eq!(calc(&["--steps", "2 + 30"], "").0, expected);
}

#[test]
fn lines_assign_and_a_bad_one_does_not_stop_the_rest() {
    let input = "B = 10\r\nC = 5\nE = 9\n\nF = 2 +\nF = 2\nA = ((B + C) / 3 - 47 % E) * (F + 8)\nA / (F - 2)\nA == 30";
    let errors = "line 5: error: expected an operand after `+`: add a number or a name\n    2 +\n      ^\n\
                  line 8: error: division by zero\n    A / (F - 2)\n    ^^^^^^^^^^^\n";
    assert_eq!(calc(&["--int"], input), ("B = 10\nC = 5\nE = 9\nF = 2\nA = 30\n1\n".into(), errors.into(), 1));
}

#[test]
fn mistakes_on_the_command_line_say_what_is_wrong() {
    let cases: [(&[&str], &str, i32); 3] = [
        (&["x + 1"], "unknown name `x`", 1),
        (&["--stpes"], "unknown option", 2),
        (&["--compact", "--to", "postfix", "-A"], "--compact", 1),
    ];
    for (arguments, words, status) in cases {
        let (output, errors, found) = calc(arguments, "");
        assert!(output.is_empty() && errors.contains(words) && found == status, "{errors}");
    }
    assert!(calc(&["--help"], "").0.contains("--compact"));
}

//! Formulas as this release printed and serialised them.
//!
//! Each line of `values.tsv` has a type, a mode, the variables with their values, the result and the text that was
//! parsed, with tabs between them. The results were worked out in Python. The other files hold the same formulas in the
//! same order: `printed.tsv` in postfix, prefix and infix, `stored.jsonl` in JSON, and `stored.postcard` end to end.

use rpn_expr::{EvalError, Formula, Mode, Notation, Number};
use std::str::FromStr;

struct Case {
    mode: Mode,
    variables: Vec<(&'static str, &'static str)>,
    result: &'static str,
}

fn columns<const N: usize>(line: &str) -> [&str; N] {
    line.split('\t').collect::<Vec<_>>().try_into().unwrap()
}

fn number<T: FromStr>(text: &str) -> T {
    text.parse().unwrap_or_else(|_| panic!("`{text}` is no number"))
}

impl Case {
    /// Integers are exact, and floats may differ in their last digits. The result `fails` is any error.
    fn check<T: Number + FromStr>(&self, formula: &Formula<T>) {
        let names: Vec<&str> = self.variables.iter().map(|(name, _)| *name).collect();
        let values: Vec<T> = self.variables.iter().map(|(_, value)| number(value)).collect();
        assert_eq!(formula.variables(), names);
        let found = formula.eval(&values);
        let is_right = match (found, self.result) {
            (found, "fails") => found.is_err(),
            (Ok(found), result) if result.contains('.') => {
                (number::<f64>(&found.to_string()) / number::<f64>(result) - 1.0).abs() < 1e-14
            }
            (found, result) => found == Ok(number(result)),
        };
        assert!(is_right, "`{formula}` gives {found:?}, and not {}", self.result);
    }

    /// Reads each form of one formula, and gives the bytes that follow it.
    fn read<'b, T: Number + FromStr>(&self, texts: [&str; 4], json: &str, bytes: &'b [u8]) -> &'b [u8] {
        let builder = Formula::<T>::builder().mode(self.mode).variables(self.variables.iter().map(|(name, _)| name));
        for (notation, text) in
            [Notation::Infix, Notation::Postfix, Notation::Prefix, Notation::Infix].iter().zip(texts)
        {
            self.check(&builder.clone().notation(*notation).parse(text).unwrap());
        }
        let from_json: Formula<T> = serde_json::from_str(json).unwrap();
        let (from_bytes, rest): (Formula<T>, _) = postcard::take_from_bytes(bytes).unwrap();
        self.check(&from_json);
        self.check(&from_bytes);

        // What is written now is read back too.
        self.check::<T>(&serde_json::from_str(&serde_json::to_string(&from_json).unwrap()).unwrap());
        self.check::<T>(&postcard::from_bytes(&postcard::to_allocvec(&from_bytes).unwrap()).unwrap());
        rest
    }
}

#[test]
fn each_written_form_has_its_value() {
    let (mut printed, mut stored) = (include_str!("printed.tsv").lines(), include_str!("stored.jsonl").lines());
    let mut bytes: &[u8] = include_bytes!("stored.postcard");
    for line in include_str!("values.tsv").lines() {
        let [number_type, mode, variables, result, source] = columns(line);
        let mode = match mode {
            "plain" => Mode::Plain,
            "checked" => Mode::Checked,
            "wrapping" => Mode::Wrapping,
            "saturating" => Mode::Saturating,
            _ => panic!("{line}"),
        };
        let variables = variables.split_whitespace().map(|pair| pair.split_once('=').unwrap()).collect();
        let read = match number_type {
            "f64" => Case::read::<f64>,
            "f32" => Case::read::<f32>,
            "i64" => Case::read::<i64>,
            "u8" => Case::read::<u8>,
            "u128" => Case::read::<u128>,
            _ => panic!("{line}"),
        };
        let ([postfix, prefix, infix], json) = (columns(printed.next().unwrap()), stored.next().unwrap());
        bytes = read(&Case { mode, variables, result }, [source, postfix, prefix, infix], json, bytes);
    }
    assert_eq!((printed.next(), stored.next(), bytes.len()), (None, None, 0));
}

#[test]
fn postfix_and_prefix_need_no_list_of_variables() {
    for formula in [Formula::from_postfix("b a - @d d d * b + ;"), Formula::from_prefix("; @d - b a + * d d b")] {
        assert_eq!(formula.unwrap().eval(&[7, 4]), Ok(16));
    }
}

/// These are read, though this release never writes them.
#[test]
fn settings_as_a_person_writes_them() {
    let value = |json: &str| serde_json::from_str::<Formula<u8>>(json).unwrap().eval(&[1, 3]);
    assert_eq!(value(r#""=y × x²""#), Ok(9));
    assert_eq!(value(r#"{ "formula": "y - x" }"#), Err(EvalError::Overflow));
    assert_eq!(value(r#"{ "formula": "y - x", "variables": ["x", "y"] }"#), Ok(2));
    assert_eq!(value(r#"{ "mode": "wrapping", "formula": "y - x" }"#), Ok(254));
    assert_eq!(value(r#"["x - y", ["x", "y"], "saturating"]"#), Ok(0));
}

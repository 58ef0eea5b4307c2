//! The stored form of a `Formula`. The strings here are the format, so none of them may ever change.

use rpn_expr::{Formula, Mode};
use serde_json::{from_str, to_string};

#[test]
fn version_1_is_written_and_read() {
    let plain = Formula::<i32>::builder();
    let stored = [
        (plain.parse("b*(a+2)"), r#""b * (a + 2)""#),
        (plain.clone().constant("K", -3).parse("let d = x.y * K; d if d else z"), r#""let d = x.y * -3; d ? d : z""#),
        (
            plain.clone().variables(["x", "y", "unused"]).parse("y - x"),
            r#"{"formula":"y - x","variables":["x","y","unused"],"mode":"plain"}"#,
        ),
        (plain.clone().mode(Mode::Checked).parse("x"), r#"{"formula":"x","variables":["x"],"mode":"checked"}"#),
        (
            plain.clone().mode(Mode::Wrapping).parse("x**2"),
            r#"{"formula":"x ** 2","variables":["x"],"mode":"wrapping"}"#,
        ),
        (plain.clone().mode(Mode::Saturating).parse("1"), r#"{"formula":"1","variables":[],"mode":"saturating"}"#),
    ];
    for (formula, json) in stored {
        let formula = formula.unwrap();
        assert_eq!(to_string(&formula).unwrap(), json);
        assert_eq!(from_str::<Formula<i32>>(json).unwrap(), formula);
    }
    let (sum, bytes) = (plain.parse("a+1").unwrap(), b"\x05a + 1\x01\x01a\x05plain");
    assert_eq!(postcard::to_allocvec(&sum).unwrap(), bytes);
    assert_eq!(postcard::from_bytes::<Formula<i32>>(bytes).unwrap(), sum);
    assert_eq!(from_str::<Formula<u8>>(r#"{"mode":"wrapping","formula":"y - x"}"#).unwrap().eval(&[1, 3]), Ok(254));
}

#[test]
fn a_formula_that_would_come_back_as_another_is_refused() {
    let parser = Formula::builder().constant("BAD", f64::NAN).constant("N", 3.0).function("f", 1, |x| x[0]);
    for text in ["x + BAD", "x^N", "f(x)"] {
        assert!(
            to_string(&parser.parse(text).unwrap()).unwrap_err().to_string().contains("cannot be stored"),
            "{text}"
        );
    }
}

#[test]
fn a_mistake_fails_when_the_file_is_loaded() {
    let cases = [
        (r#""2 * (x + 1""#, "unclosed `(`: add a `)`\n    2 * (x + 1\n        ^\n"),
        (r#"{"formula":"hieght","variables":["height"]}"#, "did you mean `height`?"),
        (r#"{"formula":"x","mode":"wrapping"}"#, "only integers wrap"),
        (r#"{"formula":"x","mode":"fast"}"#, "unknown variant `fast`"),
        (r#"{"formula":"x","formula":"y"}"#, "duplicate field"),
        (r#"{"text":"x"}"#, "unknown field `text`"),
        ("{}", "missing field `formula`"),
        ("null", "a formula in quotes"),
        (r#"{"formula":{"formula":"x"}}"#, "a formula in quotes, or a number"),
    ];
    for (json, words) in cases {
        let error = from_str::<Formula>(json).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn the_application_prices_its_items() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_settings")).output().unwrap();
    assert_eq!(
        String::from_utf8_lossy(&output.stdout),
        "kettle: 32.40, and 7.00 for shipping\noven: 418.50, and 0.00 for shipping\n"
    );
}

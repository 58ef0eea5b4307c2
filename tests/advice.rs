//! Following a message's advice gives what its author meant.

#![cfg(feature = "parse")]

use rpn_expr::{Formula, Number};

/// Each case is a mistake, the spelling that its message must offer, the mended formula and the
/// value that was meant, for `a` = 7, `b` = 2 and `x` = 4.
#[track_caller]
fn follow<T: Number + From<u8> + Into<f64>>(cases: &[(&str, &str, &str, f64)]) {
    let parser = Formula::<T>::builder().variables(["a", "b", "x"]);
    for &(wrong, offered, mended, meant) in cases {
        let message = parser.parse(wrong).expect_err(wrong).to_string();
        assert!(message.contains(&format!("`{offered}`")), "{wrong}: {message}");
        let found: f64 = parser.parse(mended).expect(mended).eval(&[7, 2, 4].map(T::from)).unwrap().into();
        assert!((found - meant).abs() <= 1e-12 * meant.abs(), "{mended} is {found}, not {meant}");
    }
}

/// Cases whose advice is the whole mended formula.
#[track_caller]
fn replace(cases: &[(&str, &str, f64)]) {
    follow::<f64>(&cases.iter().map(|&(wrong, offered, meant)| (wrong, offered, offered, meant)).collect::<Vec<_>>());
}

#[test]
fn numbers_as_people_write_them() {
    replace(&[
        ("10,000", "10000", 1e4),
        ("1,234,567.5", "1234567.5", 1_234_567.5),
        ("1.234,5", "1234.5", 1234.5),
        ("1.000.000", "1000000", 1e6),
        ("10 000", "10000", 1e4),
        ("10\u{202f}000,25", "10000.25", 10_000.25),
        ("12'000", "12000", 12e3),
        ("1,00,000", "100000", 1e5),
        ("0,500", "0.500", 0.5),
        ("2,5", "2.5", 2.5),
        ("1234,567", "1234.567", 1234.567),
        ("4.7k", "4.7e3", 4700.0),
        ("4k7", "4.7e3", 4700.0),
        ("100µ", "100e-6", 1e-4),
        ("1.5f", "1.5", 1.5),
        ("10u8", "10", 10.0),
        ("15%", "15 / 100", 0.15),
        ("30°", "30 * pi / 180", std::f64::consts::FRAC_PI_6),
    ]);
}

#[test]
fn a_percentage_or_a_thousand_that_would_parse_is_refused() {
    follow::<f64>(&[
        ("x * 20% + 7", "20 / 100", "x * 20 / 100 + 7", 7.8),
        ("x * 20 % - 7", "20 / 100", "x * 20 / 100 - 7", -6.2),
        ("x * a% - 7", "a / 100", "x * a / 100 - 7", -6.72),
        ("x / 20% * 2", "(20 / 100)", "x / (20 / 100) * 2", 40.0),
        ("max(x, 1,500)", "1500", "max(x, 1500)", 1500.0),
        ("max(1,500.5, x)", "1500.5", "max(1500.5, x)", 1500.5),
        ("max(x,1,000)", "1000", "max(x,1000)", 1000.0),
        ("sqrt(1,600)", "1600", "sqrt(1600)", 40.0),
    ]);
    let meant = ["7 % -4", "7%-4", "x % -5 - 1", "min(x,3,500)", "min(3,500)", "clamp(3, 0,100)"];
    assert_eq!(meant.map(|text| text.parse::<Formula>().map(|_| 0).ok()), [Some(0); 6]);
}

#[test]
fn operators_from_other_languages() {
    replace(&[
        ("a mod b", "mod(a, b)", 1.0),
        ("a XOR b", "xor(a, b)", 5.0),
        ("sin²(x)", "sin(x)^2", 4_f64.sin().powi(2)),
    ]);
    follow::<f64>(&[
        ("a <> b", "!=", "a != b", 1.0),
        ("a => b", ">=", "a >= b", 1.0),
        ("a === b", "==", "a == b", 0.0),
        ("a = b", "==", "a == b", 0.0),
        ("|b - a|", "abs(x)", "abs(b - a)", 5.0),
        ("2x", "*", "2 * x", 8.0),
        ("sqrt x", "sqrt(…)", "sqrt(x)", 2.0),
        ("b < x < a", "a < b && b < c", "b < x && x < a", 1.0),
        ("log(x)", "log2(x)", "log2(x)", 2.0),
        ("e^x", "exp(x)", "exp(x)", 4_f64.exp()),
    ]);
    assert!("5!".parse::<Formula>().unwrap_err().to_string().contains("no factorial"));
}

#[test]
fn a_function_that_does_not_exist_is_never_taken_for_another() {
    let x = 4_f64;
    replace(&[
        ("cot(x)", "(1 / tan(x))", x.cos() / x.sin()),
        ("SEC(x)", "(1 / cos(x))", x.cos().recip()),
        ("csc(x)", "(1 / sin(x))", x.sin().recip()),
        ("coth(x)", "(1 / tanh(x))", x.cosh() / x.sinh()),
        ("acot(x)", "atan(1 / x)", std::f64::consts::FRAC_PI_2 - x.atan()),
        ("exp2(x)", "pow(2, x)", x.exp2()),
        ("radians(x)", "(x * pi / 180)", x.to_radians()),
        ("degrees(x)", "(x * 180 / pi)", x.to_degrees()),
    ]);
    follow::<f64>(&[("sqtr(x)", "sqrt", "sqrt(x)", 2.0), ("flor(x)", "floor", "floor(x)", 4.0)]);
    for text in ["sinc(x)", "erf(x)", "logit(x)", "mean(x)", "mode(x)"] {
        assert!(!text.parse::<Formula>().unwrap_err().to_string().contains("did you mean"), "{text}");
    }
}

#[test]
fn integers() {
    follow::<i32>(&[
        ("9/5 * a", "x * 9/5", "a * 9/5", 12.0),
        ("a / (9/5)", "x * 5/9", "a * 5/9", 3.0),
        ("x * 1.5", "x * 3 / 2", "x * 3 / 2", 6.0),
        ("a & !b", "~x", "a & ~b", 5.0),
        ("a ^ 0x2", "xor(a, b)", "xor(a, 0x2)", 5.0),
        ("a ^ 0x2", "pow(a, b)", "pow(a, 0x2)", 49.0),
        ("clamp(x, 3, 0)", "clamp(x, low, high)", "clamp(x, 0, 3)", 3.0),
    ]);
}

/// The last spelling that the error for a text offers.
fn offered<T: Number>(text: &str) -> String {
    text.parse::<Formula<T>>().unwrap_err().to_string().rsplit('`').nth(1).unwrap().into()
}

#[test]
fn what_stands_for_log1p_and_expm1_keeps_its_digits() {
    for (name, function) in [("log1p(x)", f64::ln_1p as fn(f64) -> f64), ("expm1(x)", f64::exp_m1)] {
        let formula: Formula = offered::<f64>(name).parse().unwrap();
        for x in [0.0, 1e-300, 1e-17, -3e-16, 1e-9, -1e-5, -0.999, 4.0, 700.0] {
            let found = formula.eval(&[x]).unwrap();
            assert!((found - function(x)).abs() <= 1e-15 * function(x).abs(), "{name} at {x} is {found}");
        }
    }
}

#[test]
fn a_quotient_too_large_to_multiply_first_is_rounded() {
    let formula: Formula<u64> = format!("x * {}", offered::<u64>("x * (2**64 / 7)")).parse().unwrap();
    let x = 3_u64;
    assert_eq!(
        [formula.eval(&[x]).unwrap(), rpn_expr::rpn!(x * floor(18446744073709551616 / 7))],
        [u64::MAX / 7 * 3; 2]
    );
}

#[test]
fn enums_are_compared_in_braces_under_a_header() {
    let order = 1.cmp(&2);
    assert_eq!(rpn_expr::rpn!(u8: { order == std::cmp::Ordering::Less } ? 5 : 7), 5);
}

//! What is proven, and what the messages say.

use super::*;
use crate::counterexample::Sampler;

fn verdict(text: &str, number_type: NumberType) -> String {
    let outcome = check(text, number_type, Mode::Plain).and_then(|(typed, clause)| prove(&typed, &clause));
    outcome.map_or_else(|error| error.to_string(), |_| "proven".into())
}

#[test]
fn conditions_and_splitting_prove_what_plain_intervals_cannot() {
    let cases = [
        (NumberType::U32, "a > b ? a - b : b - a where a: u32, b: u32"),
        (NumberType::U64, "a <= b || a - b > 1 where a: u64, b: u64"),
        (NumberType::U64, "max(a, b) - min(b, a) where a: u64, b: u64"),
        (NumberType::I64, "a == b ? 0 : 100 / (a - b) where a: i32, b: i32"),
        (NumberType::I64, "!(a == 0 || b == 0) ? 100 / (a * b) : 0 where a: i32, b: i32"),
        (NumberType::I64, "a + b ? 100 / (b + a) : 0 where a: i32, b: i32"),
        (NumberType::U32, "a * a - a where a in 0..=65535"),
        (NumberType::I64, "100 / (2 * a + 1) where a: i32"),
        (NumberType::U32, "(a & 0xFF) << 24 | (b % 256) where a: u32, b: u32"),
        (NumberType::U8, "(a | b) - (a & b) where a in 0..128, b in 0..128"),
        (NumberType::F64, "a - 1 > 0 ? ln(a - 1) : sqrt(a * a) where a in -1e100..1e100"),
        (NumberType::F64, "255 * a^2.2 + sqrt(ln(b)) * 0 where a in 0..=1, b in 1..=2, return in 0..=255"),
        (NumberType::F64, "asin(sin(a)) + 1 / cos(b) where a in -pi..=pi, b in -1.5..=1.5"),
        (NumberType::F32, "((a << 8) | b) / 16 where a: u8, b: u8, return in 0..4096"),
    ];
    for (number_type, text) in cases {
        assert_eq!(verdict(text, number_type), "proven", "{text}");
    }
}

#[test]
fn a_refutation_gives_the_operation_small_inputs_and_a_type() {
    let cases = [
        (
            NumberType::I16,
            "a * 256 + b where a: u8, b: u8",
            "`128 * 256` reaches 32768, which does not fit `i16`\ncounterexample: a = 128, b = 0\nhelp: `u16` is the narrowest type that proves, and `i32`",
        ),
        (
            NumberType::I32,
            "100 / (a - 7351) where a in 0..=1000000",
            "division by zero: this can be `100 / 0`\ncounterexample: a = 7351",
        ),
        (NumberType::I32, "b ? a / b : 0 where a: i32, b: i32", "a = -2147483648, b = -1\nhelp: `i64` is"),
        (NumberType::F64, "1 / (a - 0.3) where a in 0..=1", "counterexample: a = 0.3,"),
        (NumberType::F32, "exp(a) where a in 0..=100", "a = 100.0, b = 0.0\nhelp: `f64` is"),
        (
            NumberType::U16,
            "a * 100 / 250 where a: u8, return in 0..=100",
            "can reach 101, which is outside the `return` range 0..=100\ncounterexample: a = 253",
        ),
        (NumberType::U32, "(a | b) - xor(a, b) where a: u32, b: u32", "could not prove that this `-` never fails"),
    ];
    for (number_type, text, words) in cases {
        assert!(verdict(text, number_type).contains(words), "{}", verdict(text, number_type));
    }
}

#[test]
fn a_clause_must_give_each_variable_one_sound_range() {
    let cases = [
        ("a + b where a: u8", "`b` has no range"),
        ("a where a: u8, c: u8", "unused range"),
        ("a where a: u8, a: u8", "twice"),
        ("a where a in 5..5", "empty range"),
        ("a where a in 0..=256", "256 does not fit `u8`"),
        ("a where a in 0..N", "cannot see the value"),
        ("a where a in 0..0.5", "integer"),
        ("a where a: i8", "without loss"),
        ("f(a) where a: u8", "cannot see into `f`"),
        ("a where a in 0..2^8", "proven"),
        ("a where a in 0..=!0", "`~x`"),
        ("a + 1 where a in 0..=~0", "a = 255"),
    ];
    for (text, words) in cases {
        assert!(verdict(text, NumberType::U8).contains(words), "{text}");
    }
    assert_eq!(verdict("a where a: u8", NumberType::Usize), "proven");
}

#[test]
fn an_integer_type_for_a_floats_result_needs_it_whole() {
    let cases = [
        ("a / 2 where a: u8, return: u8", "can be 0.5, which is not whole"),
        ("a where a in 0..=1, return: bool", "not whole"),
        ("floor(a / 2) where a: u8, return: u8", "proven"),
        ("a * 2 / 2 where a: u8, return: u8", "proven"),
    ];
    for (text, words) in cases {
        assert!(verdict(text, NumberType::F32).contains(words), "{}", verdict(text, NumberType::F32));
    }
}

#[test]
fn an_integer_input_of_a_float_formula_takes_only_whole_values() {
    let cases = [
        (NumberType::F64, "1 / (a - 3) where a: u8, a > 2", "counterexample: a = 3,"),
        (NumberType::F32, "a / 4095 where a: u16, a in 0..4096, return in 0..=1", "proven"),
        (NumberType::F64, "1 / (a - 2.5) where a: u8, a > 2", "proven"),
        (NumberType::F64, "a where a: u8, a in 0.25..0.75", "never all true"),
        (NumberType::F64, "a where a: u8, a > 2, a < 3", "never all true"),
    ];
    for (number_type, text, words) in cases {
        assert!(verdict(text, number_type).contains(words), "{text}: {}", verdict(text, number_type));
    }
}

#[test]
fn a_huge_power_of_a_base_near_one_is_not_falsely_proven() {
    // `1.000000175^4e9` is 1.014170124238735…e304.
    let text = "sqrt(1.0141701242387e304 - a^4e9) where a in 1..=1.000000175";
    assert!(verdict(text, NumberType::F64).contains("counterexample"));
}

#[test]
fn relations_prove_the_same_arithmetic_however_it_is_grouped() {
    let cases = [
        "a - a * bps / 10_000 where a: u64, bps in 0..=10_000",
        "a - bps * a / 100 / 100 where a: u64, bps in 0..=10_000",
        "a - a / 100 * p where a: u64, p in 0..=100",
        "a - ceil(a * p / 100) where a: u64, p in 0..=100",
        "a - round(a * p / 100) where a: u64, p in 0..=100",
        "a - (10_000 - bps) * a / 10_000 where a: u64, bps in 0..=10_000",
        "a - a * p / 100 - a * q / 100 where a: u64, p: u8, q: u8, p + q <= 100",
        "a - (a * p >> 16) where a: u64, p in 0..=65536",
        "let fee = a > 1000 ? a * 3 / 1000 : a / 100; a - max(fee, min(a, 1)) where a: u64",
        "y - y * a / (a + x) - 1 where a: u64, x in 1..2^64, y in 1..2^64",
        "y - x * y / (x + a) where a: u64, x in 1..2^64, y: u64",
        "y - ceil(x * y / (x + a)) where a: u64, x in 1..2^64, y: u64",
        "let net = a * 997; y * net / (x * 1000 + net) where a: u32, x in 1..2^64, y: u64, return: u64",
        "v - v * part / all where v: u64, part: u64, all: u64, part <= all, all > 0",
        "d - a where a <= b, b <= c, c < d",
        "b >= c && b <= a ? a - c : 0 where a: u128, b: u128, c: u128",
        "hi - (hi - lo) / 2 - lo where lo <= hi",
        "lo + (hi - lo) * t / 255 where lo: u64, hi: u64, t: u8, lo <= hi, return: u64",
        "(a * (255 - t) + b * t) / 255 where a: u64, b: u64, t: u8, return: u64",
        "n - n / k * k where n: u128, k in 1..",
        "k - n % k - 1 where n: u128, k in 1..",
        "clamp(x, lo, hi) - lo where x: u128, lo <= hi",
        "(a | b) - (a & b) where a: u128, b: u128",
        "b != 0 && a <= u128::MAX / b ? a * b : 0 where a: u128, b: u128",
        "100 / (c - a) where a < b, b <= c",
        "1 << (b - a) where a <= b, b - a < 128",
    ];
    for text in cases {
        assert_eq!(verdict(text, NumberType::U128), "proven", "{text}");
    }
    let signed = [
        "a + (b - a) * t / 255 where a: i32, b: i32, t: u8, return: i32",
        "(x - lo) * (top - base) / (hi - lo) + base where x: i16, lo: i16, hi: i16, base: u8, top: u8, lo <= x, x <= hi, lo < hi, return: u8",
        "a > b ? a - b : b - a where a: i32, b: i32, return: u32",
    ];
    for text in signed {
        assert_eq!(verdict(text, NumberType::I64), "proven", "{text}");
    }
}

#[test]
fn slopes_bound_a_repeated_float_variable() {
    let cases = [
        "a^5 - 15 * a^4 + 85 * a^3 - 225 * a^2 + 274 * a - 120 where a in 1..=5, return in -3.7..=3.7",
        "a < 3 ? a^3 - 6 * a^2 + 9 * a : (a - 3) * a - 2 * a where a in 0..=5, return in -6.3..=4.1",
        "ln(a^4 - 4 * a^3 + 6 * a^2 - 4 * a + 1.001) where a in -3..=3",
    ];
    for text in cases {
        assert_eq!(verdict(text, NumberType::F64), "proven", "{text}");
    }
    // In real numbers this is 0.
    assert_ne!(verdict("(a + 1000) - a - 1000 where a in 0..=1, return in -1e-9..=1e-9", NumberType::F32), "proven");
}

#[test]
fn facts_that_contradict_each_other_are_refused() {
    for text in ["a where a < b, b < c, c < a", "a where a in 0..5, a in 5..", "a where a in ..99, a * a == 2"] {
        assert!(verdict(text, NumberType::U64).contains("never all true"), "{text}");
    }
}

#[test]
fn giving_up_names_the_best_bounds_and_a_fact_that_would_help() {
    let found = verdict("100 / (3 * b - 3 * a + 1) where a: u32, b: u32", NumberType::I64);
    assert!(found.contains("could not prove") && found.contains("it proves with `a <= b`"), "{found}");
    // Intervals alone give 0..=2.
    let found = verdict("sin(a)^2 + cos(a)^2 where a in 0..=9, return in 0..=1.0000000000001", NumberType::F64);
    assert!(found.contains("could not prove") && found.contains("..=1.000"), "{found}");
}

#[test]
fn a_fact_is_not_divided_by_what_may_be_zero() {
    let verdict =
        |least| verdict(&format!("a - 5 where a: u32, b in {least}..=4000000000, b * a >= b * 5"), NumberType::U64);
    assert_eq!(verdict(1), "proven");
    assert!(verdict(0).contains("b = 0"), "{}", verdict(0));
}

#[test]
fn a_facts_own_arithmetic_must_prove_in_every_mode() {
    for mode in [Mode::Wrapping, Mode::Saturating] {
        let (typed, clause) = check("a where a: u8, b: u8, a + 1 > b", NumberType::U8, mode).unwrap();
        assert!(prove(&typed, &clause).err().unwrap().to_string().contains("`255 + 1`"), "{mode:?}");
    }
}

#[test]
fn a_long_chain_of_conditions_is_not_doubled_at_each_link() {
    let chain: String = (1..300).map(|link| format!("a / {link} < 1000000 && ")).collect();
    let text = format!("{chain}a <= b ? a + (b - a) / 2 : 0 where a: u64, b: u64");
    assert_eq!(verdict(&text, NumberType::U64), "proven");
}

#[test]
fn each_law_proves_something_that_intervals_cannot() {
    let unsigned = [
        "(a << 2) - a * 3",
        "a^2 + b^2 + 2 * a * b - (a + b) * b",
        "a + 1 - min(a, b) - 1",
        "max(a, b) + 1 - b - 1",
        "a - floor(sqrt(a))",
        "a + b - xor(a, b)",
    ];
    for formula in unsigned {
        assert_eq!(verdict(&format!("{formula} where a: u32, b: u32"), NumberType::U128), "proven", "{formula}");
    }
    for formula in ["abs(a) - a", "-a + b + a - b", "abs(a) - abs(a / 3)", "abs(a) - abs(a % 1000003)"] {
        assert_eq!(
            verdict(&format!("{formula} where a: i32, b: i32, return in 0.."), NumberType::I64),
            "proven",
            "{formula}"
        );
    }
}

#[test]
fn a_cast_to_an_integer_drops_the_sign_of_zero() {
    // `atan2(0.0, -1)` is π, and `atan2(-0.0, -1)` is -π.
    let text = "f64: atan2((-a) as_i16, -1) - atan2(-a, -1) where a: u8, return in -1..=1";
    assert_verdicts(&[(text, "can reach 6.28")]);
}

#[test]
fn only_a_point_that_meets_every_fact_is_a_counterexample() {
    let (typed, clause) = check_with_header("f32: sqrt(-a - b) where a: u8, a in 1..9, b in 0..=1, a != 5").unwrap();
    let problem = problem(&typed, &clause);
    let refutes = |point: [f64; 2]| Sampler::new(&problem).try_point(&point.map(Value::Float)).is_err();
    assert!(refutes([2.0, 0.5]));
    // These are not whole, out of range, against the condition, and not an `f32`.
    assert_eq!([[2.5, 0.5], [9.0, 0.5], [5.0, 0.5], [2.0, 0.1]].map(refutes), [false; 4]);
}

#[test]
fn a_quotient_is_warned_of_where_it_misleads_and_not_as_a_carry() {
    let warnings = |formula: &str| {
        let (typed, clause) = check_with_header(&format!("i32: {formula} where a in 0..12, b in 0..10000")).unwrap();
        prove(&typed, &clause).unwrap().warnings.len()
    };
    let carries = [
        "b + (a + 1) / 12",
        "b - (a + 1) / 12",
        "2000 + (a + 1) / 12",
        "(b + (a + 1) / 12) * 365",
        "let carry = (a + 1) / 12; b + carry",
        "b + ((a + 1) / 12) as_u8",
        "(a + 1) / 12 > 0 ? b : 0",
    ];
    for formula in carries {
        assert_eq!(warnings(formula), 0, "{formula}");
    }
    let mistakes = [
        "b + a / 12",
        "a / 11",
        "b + a / 11 * 100",
        "100 * (a / 11)^2",
        "(1 - a / 11) * b",
        "let share = a / 11; share + b * share",
    ];
    for formula in mistakes {
        assert_eq!(warnings(formula), 1, "{formula}");
    }
}

#[test]
fn a_refutation_names_a_missing_fact_only_if_it_proves() {
    let cases = [
        ("u64 -> u8: a * 100 / b where a: u32, b: u32, b > 0", "a <= b"),
        ("u64 -> u8: a * 100 / b where a: u64, a < 2^50, b in 1..", "a <= b"),
        ("u32: b - a where a: u32, b: u32", "a <= b"),
        ("u32: 100 / b where b: u32", "b > 0"),
        ("f64: sqrt(a) where a in -1..=1", "a >= 0"),
        ("f64: sqrt(a - b) where a in 0..=1, b in 0..=1", "b <= a"),
    ];
    for (text, fact) in cases {
        assert_verdicts(&[(text, "counterexample"), (text, &format!("help: it proves with `{fact}`"))]);
        assert_verdicts(&[(&format!("{text}, {fact}"), "proven")]);
    }
    // `a <= b` rules out the first failure here, but the result can still be 300.
    assert_verdicts(&[("u64 -> u8: a * 300 / b where a: u32, b: u32, b > 0", "\nhelp: narrow the ranges")]);
}

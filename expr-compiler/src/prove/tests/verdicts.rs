//! What is proven, and what the messages say.

use super::*;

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
fn a_refutation_gives_the_step_small_inputs_and_a_type() {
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
        (NumberType::U32, "(a | b) - (a & b) where a: u32, b: u32", "could not prove that this `-` never fails"),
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
fn a_huge_power_of_a_base_near_one_is_not_falsely_proven() {
    // `1.000000175^4e9` is 1.014170124238735…e304.
    let text = "sqrt(1.0141701242387e304 - a^4e9) where a in 1..=1.000000175";
    assert!(verdict(text, NumberType::F64).contains("counterexample"));
}

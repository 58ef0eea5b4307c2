//! How tight each rule is in one pass, with no splitting. A rule that gave no useful bound would still be sound.

use super::*;
use NumberType::{F32, F64, I8, I32, U8, U128};

/// The bounds to four decimals, with `*` if zero is left out and `w` if floats are whole, or the doubt.
#[track_caller]
fn bounds(number_type: NumberType, mode: Mode, cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        let (typed, clause) = check(text, number_type, mode).expect(text);
        let problem = problem(&typed, &clause);
        let found = match problem.analyse(&problem.inputs, Method::Intervals) {
            Ok(found) => {
                let found = found.unwrap();
                let [low, high] =
                    [found.low, found.high].map(|end| format!("{:.4}", end.to::<f64>()).parse::<f64>().unwrap() + 0.0);
                let whole = if found.whole && number_type.is_float() { " w" } else { "" };
                format!("{low} {high}{}{whole}", if found.excludes_zero { " *" } else { "" })
            }
            Err(doubt) => doubt.fault.unwrap().words().into(),
        };
        assert_eq!(found, expected, "{text}");
    }
}

fn analysed(text: &str, number_type: NumberType) -> Option<Interval> {
    let (typed, clause) = check(text, number_type, Mode::Plain).unwrap();
    let problem = problem(&typed, &clause);
    problem.analyse(&problem.inputs, Method::Intervals).ok()?
}

const DOMAIN: &str = "outside the function's domain";

#[test]
fn integer_arithmetic() {
    bounds(
        I32,
        Mode::Plain,
        &[
            ("a * b where a in -2..=3, b in -5..=4", "-15 12"),
            ("a * a where a in -4..=3", "0 16"),
            ("a - a where a in -4..=3", "0 0"),
            ("abs(a) where a in -4..=3", "0 4"),
            ("b ? 60 / b : 1 where b in -3..=5", "-60 60 *"),
            ("b ? floor(60 / b) : 1 where b in -3..=5", "-60 60 *"),
            ("a ? -a * 2 : 1 where a in -3..=5", "-10 6 *"),
            ("a ? 2 * a : 1 where a in -3..=5", "-6 10 *"),
            ("a ** b where a in -2..=1, b in 0..=4", "-8 16"),
            ("a ** b where a in 1..=2, b in -1..=4", "division by zero"),
            ("a % 10 where a in 12..=17", "2 7"),
            ("a % 10 where a in 12..=27", "0 9"),
            ("a % b where a in 0..=5, b in 3..=10", "0 5"),
            ("a % b where a in -3..=20, b in -8..=-2", "-3 7"),
            ("a % b where a in -30..=-20, b in 2..=8", "-7 0"),
            ("a % 7 where a in -9..=-9", "-2 -2"),
            ("mod(a, 10) where a in -3..=2", "0 9"),
            ("mod(a, b) where a in 0..=2, b in 5..=9", "0 2"),
        ],
    );
}

#[test]
fn bits() {
    bounds(
        I32,
        Mode::Plain,
        &[
            ("a & b where a in 0..=9, b in 0..=100", "0 9"),
            ("a & b where a in 0..=9, b in -100..=1", "0 9"),
            ("a & b where a in -100..=1, b in 0..=9", "0 9"),
            ("a & b where a in -5..=1, b in -2..=2", "-8 7"),
            ("a | b where a in 3..=9, b in 5..=5", "5 15"),
            ("xor(a, b) where a in 3..=9, b in 5..=16", "0 31"),
            ("xor(a, 6) where a in 3..=3", "5 5"),
            ("~a where a in 3..=9", "-10 -4"),
        ],
    );
    bounds(
        F32,
        Mode::Plain,
        &[
            ("(a << 1) & 6 where a: i8", "0 6 w"),
            ("(a > 0) | (b - a) where a: u8, b: u8", "-256 255 w"),
            ("a & 6 where a in 0..=9", DOMAIN),
            ("a & 6 where a in 3..=3", "2 2 w"),
            ("a << 60 where a: u8", DOMAIN),
        ],
    );
}

#[test]
fn overflow_modes() {
    bounds(
        U8,
        Mode::Wrapping,
        &[
            ("a + 1 where a in 0..255", "1 255"),
            ("a + 2 where a in 0..255", "0 255"),
            ("9 / a where a: u8", "division by zero"),
        ],
    );
    bounds(
        U8,
        Mode::Saturating,
        &[("a - 9 where a in 0..=20", "0 11"), ("a != b ? a - b : 1 where a: u8, b: u8", "0 255")],
    );
    bounds(I8, Mode::Saturating, &[("a > b ? a - b : 1 where a: i8, b: i8", "1 127")]);
}

#[test]
fn conditions() {
    bounds(
        I32,
        Mode::Plain,
        &[
            ("(a < b) + (a <= b) * 2 + (a > b) * 4 + (a >= b) * 8 where a in 0..=5, b in 5..=9", "2 11"),
            ("(a == b) + (a != b) * 2 + (!a ? 4 : 0) where a in 1..=4, b in 5..=9", "2 2"),
            ("!a where a in -1..=1", "0 1"),
            ("a >= b ? a - b : 0 where a in 0..=7, b in 2..=9", "0 5"),
            ("a > 3 ? a : 9 where a in 0..=7", "4 9"),
            ("a != 7 ? a : 0 where a in 0..=7", "0 6"),
            ("a ? (a == 0) + (0 == a) : 0 where a in -7..=7", "0 0"),
            ("a < b ? a - b : -1 where a in 0..=7, b in 2..=9", "-9 -1"),
            ("a != b ? a - b : 1 where a in 0..=7, b in 2..=9", "-9 5 *"),
            ("a > b ? a - b : 9 where a in 10..=17, b in 2..=4", "6 15"),
            ("a < b ? a - b : -9 where a in 2..=4, b in 10..=17", "-15 -6"),
        ],
    );
}

#[test]
fn float_functions() {
    bounds(
        F64,
        Mode::Plain,
        &[
            ("sin(a) where a in 0..=1", "0 0.8415"),
            ("sin(a) where a in 1..=2", "0.8415 1"),
            ("sin(a) where a in 4..=5", "-1 -0.7568"),
            ("sin(a) where a in 101..=102", "0.452 0.9948"),
            ("cos(a) where a in -1..=2", "-0.4161 1"),
            ("cos(a) where a in 3..=4", "-1 -0.6536"),
            ("tan(a) where a in -1..=1", "-1.5574 1.5574"),
            ("tan(a) where a in 1..=2", "-10000000000000000000 10000000000000000000"),
            ("atan2(a, b) where a in 0..=1, b in -2..=-1", "-3.1416 3.1416"),
            ("atan2(a, b) where a in 1..=2, b in -1..=1", "0.7854 2.3562"),
            ("atan2(a, b) where a in -2..=-1, b in -1..=1", "-2.3562 -0.7854"),
            ("atan2(a, b) where a in -1..=1, b in 1..=2", "-0.7854 0.7854"),
            ("cosh(a) + hypot(a, b) where a in -1..=0.5, b in -2..=1", "1 3.7791"),
            ("log(a, b) where a in 2..=8, b in 0.5..=2", DOMAIN),
            ("log(a, b) where a in 2..=8, b in 2..=4", "0.5 3"),
            ("floor(a) * 2 + sign(b) where a in 0.5..=2.5, b in -1..=1", "-1 5 w"),
            ("a^2 + b where a: i8, b in 0..=1", "0 16385"),
            ("a^2 where a: i8", "0 16384 w"),
            ("(a + 1)^-1 where a: u8", "0.0039 1"),
            ("a^b where a in -2..=1, b: bool", "-2 2"),
            ("a^b where a in -2..=1, b in 0..=1", DOMAIN),
            ("a^b where a in -3..=-2, b: bool", "-3 3"),
            ("a^b where a in 0.5..=2, b in -1..=2", "0.25 4"),
            ("mod(a, b) where a in -9..=9, b in -2.5..=-1", "0 2.5"),
        ],
    );
}

/// Each of these is sound only because a bound stops exactly at the edge of the next operation's domain.
#[test]
fn widening_stops_at_each_functions_true_range() {
    let edges = [
        "acos(sin(a)) + acos(cos(a)) + acos(tanh(a)) where a in -50..=50",
        "acosh(cosh(a)) where a in -1..=1",
        "sqrt(pi / 2 - abs(asin(a))) + sqrt(pi - acos(a)) + sqrt(pi - abs(atan2(a, -1))) where a in -1..=1",
        "acosh(exp(a)) + acos(exp(-a)) + sqrt(exp(-1000 * a)) where a in 0..=1",
        "acos(a^b) + acos((a + 1)^-b) + acosh((a + 1)^b) + acosh((1 - a / 2)^-b) where a in 0..=1, b in 0..=2",
        "sqrt(ln(a)) + sqrt(-ln(1 / a)) + sqrt(2 - sqrt(2 * a)) + sqrt(2 - (2 * a)^0.5) + sqrt(4 - a^2) where a in 1..=2",
    ];
    for text in edges {
        for number_type in [F32, F64] {
            assert!(analysed(text, number_type).is_some(), "{text}");
        }
    }
}

#[test]
fn a_function_that_may_round_differently_is_widened() {
    for text in ["log2(a) where a in 2..=8", "(a / 2)^(log2(3) / 2) where a in 2..=8", "-cbrt(-a) where a in 1..=27"] {
        assert!(analysed(text, F64).unwrap().high > Value::Float(3.0 + 1e-15), "{text}");
    }
}

#[test]
fn a_split_shares_out_every_value_about_evenly() {
    let halves = |interval: Interval, by_rank, number_type| {
        let [lower, upper] = interval.split(by_rank, number_type);
        assert_eq!((lower.low, upper.high), (interval.low, interval.high));
        (lower.high, upper.low)
    };
    let (real, whole) = (Interval::real, |low, high| Interval::real(low, high).whole_numbers().unwrap());
    let after = |value: f64| (Value::Float(value), Value::Float(value.next_up()));
    assert_eq!(halves(Interval::new(Value::Int(-9), Value::Int(2)), false, I8), (Value::Int(-4), Value::Int(-3)));
    assert_eq!(halves(Interval::of_type(U128), false, U128), (Value::Int(i128::MAX), Value::Big(1 << 127)));
    assert_eq!(
        [halves(real(-1.0, 9.0), false, F64), halves(real(0.0, 9.0), false, F64), halves(real(-9.0, 0.0), false, F64)],
        [0.0, 4.5, -4.5].map(after)
    );
    assert_eq!([halves(real(1.0, 16.0), true, F64), halves(real(-16.0, -1.0), true, F64)], [4.0, -4.0].map(after));
    assert_eq!(halves(real(1.0_f64.next_down(), 1.0), false, F64), after(1.0_f64.next_down()));
    assert_eq!(halves(whole(0.0, 9.0), false, F32), (Value::Float(4.0), Value::Float(5.0)));
}

#[test]
fn the_ends_of_a_whole_interval_are_whole() {
    bounds(
        F64,
        Mode::Plain,
        &[
            ("a where a: u8, a in 2.5..7", "3 6 w"),
            ("a > 2 && a < 6.5 ? a : 4 where a: u8", "3 6 w"),
            ("a != 0 && a > -0.5 ? a : 1 where a: i8", "1 127 w"),
            ("floor(a) > 2 ? floor(a) : 3 where a in 0..=9.5", "3 9 w"),
        ],
    );
    assert_eq!(Interval::real(0.25, 0.75).whole_numbers(), None);
    assert!(Interval::real(-0.5, 3.0).whole_numbers().unwrap().low.to::<f64>().is_sign_positive());
}

#[test]
fn a_strict_bound_stops_at_the_very_next_value_of_its_type() {
    let ends = |text: &str, number_type| {
        let found = analysed(text, number_type).unwrap();
        (found.low, found.high)
    };
    let (single, double) = ("a > 1 && a < 2 ? a : 1.5 where a in 0..=3", "a ? abs(a) : 1 where a in -1..=1");
    assert_eq!(ends(single, F32), (Value::of(1_f32.next_up()), Value::of(2_f32.next_down())));
    assert_eq!(ends(single, F64), (Value::of(1_f64.next_up()), Value::of(2_f64.next_down())));
    assert_eq!(ends(double, F64), (Value::Float(5e-324), Value::Float(1.0)));
    assert_eq!(ends("a ? a : -1 where a in -1..=0", F64), (Value::Float(-1.0), Value::Float(-5e-324)));
    assert_eq!(ends(&format!("a where a in 0..{}", u128::MAX), U128).1, Value::Big(u128::MAX - 1));
}

#[test]
fn widening_keeps_a_bounds_sign_but_allows_for_underflow() {
    let tiny = analysed("sin(a) where a in 5e-324..=1e-323", F64).unwrap();
    let underflowed = analysed("exp(a) where a in -2000..=-1000", F64).unwrap();
    assert!(tiny.low.is_zero() && tiny.high > Value::Float(1e-323) && underflowed.high > Value::Float(0.0));
}

#[test]
fn a_pole_that_rounding_could_hide_is_assumed_to_be_there() {
    // Each range is the two floats on either side of an odd multiple of π/2.
    for turns in [0.0, -1.0, 7.0, 1e3, -1e6, 1e9, 1e12] {
        let pole: f64 = (turns + 0.5) * std::f64::consts::PI;
        let near = std::iter::successors(Some(pole.next_down().next_down()), |x| Some(x.next_up()));
        let low = near.take(5).find(|x| x.tan() > x.next_up().tan()).unwrap();
        let found = analysed(&format!("tan(a) where a in {low:?}..={:?}", low.next_up()), F64).unwrap();
        assert_eq!(found.high, Value::Float(1e19), "{turns}");
    }
}

#[test]
fn far_from_zero_a_crest_that_rounding_could_hide_is_assumed_to_be_there() {
    // Python gives 0.9316 and 0.8128 for the first two ends. No range here holds a crest or a trough.
    let cases = [
        ("sin(a) where a in 1e8..=100000000.25", "0.8128 0.9316"),
        ("sin(a) where a in 1e15..=1000000000000000.25", "-1 1"),
    ];
    bounds(F64, Mode::Plain, &cases);
}

#[test]
fn rounding_to_decimals_is_exact_for_up_to_six_digits() {
    let ends =
        |range: &str| analysed(&format!("round(a, 2) where a in {range}"), F64).map(|found| (found.low, found.high));
    assert_eq!(ends("-9999..=9999"), Some((Value::Float(-9999.0), Value::Float(9999.0))));
    assert!(ends("0..=10000").unwrap().1 > Value::Float(10000.0));
    assert!(ends("-10001..=0").unwrap().0 < Value::Float(-10001.0));
}

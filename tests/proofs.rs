//! What a proven formula does when it runs. The proofs themselves are tested beside the prover.

use rpn_expr::rpn;

const fn millivolts(raw: u16) -> u32 {
    rpn!(u32: raw * 3300 / 4095 where raw in 0..4096, return in 0..=3300)
}

#[test]
fn a_proven_formula_is_const() {
    assert_eq!(const { [millivolts(0), millivolts(2048), millivolts(4095)] }, [0, 1650, 3300]);
}

#[test]
#[should_panic = "`raw` is outside its range, 0..=4095"]
fn a_value_outside_its_range_panics_by_name() {
    millivolts(4096);
}

#[test]
fn under_checked_it_is_none_instead() {
    let root = |x: f64| rpn!(checked f64: sqrt(1 - x^2) where x in -1..1);
    assert_eq!([-1.0, -0.0, 1.0, f64::NAN].map(root), [Some(0.0), Some(1.0), None, None]);
}

#[test]
fn a_clause_holds_inside_a_string_or_after_it() {
    let both = |x: u8| [rpn!(checked u8: "x + 1 where x in 0..4"), rpn!(checked u8: "x + 1" where x in 0..4)];
    assert_eq!([3, 4].map(both), [[Some(4); 2], [None; 2]]);
}

#[test]
fn a_count_keeps_its_own_type_and_is_checked_before_it_is_narrowed() {
    let bit = |n: u64| rpn!(checked u8: 1 << n where n in 0..8);
    assert_eq!([7, 8, 256].map(bit), [Some(128), None, None]);
}

#[test]
fn fields_constants_and_conditions_take_ranges() {
    struct Frame {
        high: u8,
    }
    const STEP: i32 = 256;
    let (frame, negative) = (Frame { high: 2 }, true);
    assert_eq!(
        rpn!(i32: (negative ? -STEP : STEP) * frame.high where negative: bool, STEP in 0..=256, frame.high: u8),
        -512
    );
}

#[test]
fn the_clause_may_stand_inside_a_string_or_after_it() {
    let x = 4_u8;
    assert_eq!([rpn!(u16: "x * 256" where x: u8), rpn!(u16: "x * 256 where x in 0..2^8")], [1024; 2]);
}

#[test]
fn a_proof_is_made_in_the_headers_mode() {
    let (a, b) = (200_u8, 100_u8);
    assert_eq!([rpn!(saturating u8: a + b where a: u8, b: u8), rpn!(wrapping u8: a + b where a: u8, b: u8)], [255, 44]);
}

#[test]
fn a_counts_range_is_checked_before_it_is_converted() {
    let huge = |n: u128| rpn!(checked i128: 0^n where n in 0..=2^126);
    assert_eq!([1 << 126, (1 << 126) + 1, 1 << 127].map(huge), [Some(0), None, None]);
    let unsigned = |n: u128| rpn!(checked u128: 1^n where n in 170141183460469231731687303715884105729..=340282366920938463463374607431768211455);
    assert_eq!([1 << 127, u128::MAX].map(unsigned), [None, Some(1)]);
    let rounded = |n: i64| rpn!(checked f64: 1^n where n in -0.5..=2^53);
    assert_eq!([-1, 0, 1 << 53, (1 << 53) + 1].map(rounded), [None, Some(1.0), Some(1.0), None]);
    let narrow = |n: i16| rpn!(checked u8: 1 << n where n in 0..8);
    assert_eq!([-256, 7, 256].map(narrow), [None, Some(128), None]);
}

#[test]
fn an_integer_input_of_a_float_formula_is_proven_for_whole_values() {
    let scaled = |n: u16| rpn!(checked f32: n / 4095 where n: u16, n in 0..4096, return in 0..=1);
    assert_eq!([0, 4095, 4096].map(scaled), [Some(0.0), Some(1.0), None]);
    let inverse = |n: u8| rpn!(checked f64: 1 / (n - 2.5) where n: u8, n > 2);
    assert_eq!([2, 3].map(inverse), [None, Some(2.0)]);
}

#[test]
fn a_return_range_holds_for_the_converted_result() {
    let (tenth, n, large) = (0.1_f64, 9_u8, 3.4028235e38_f64);
    assert_eq!(rpn!(f64 -> f32: tenth where tenth in 0..=0.1, return in 0..=0.1), 0.1_f32);
    assert_eq!(rpn!(wrapping u16 -> i8: n + 240 where n in 0..16, return in -16..0), -7);
    assert_eq!(rpn!(checked f64 -> f32: large where large in 0..=3.4028235e38), Some(f32::MAX));
}

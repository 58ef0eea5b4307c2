//! A long formula is cut into parts. It keeps its value, stays `const` if a short one would be, and runs on a small stack.

use rpn_expr::rpn;

/// `rpn!`, on a formula that is repeated twice as often for each `#`, and then ended.
macro_rules! repeated {
    ([$($header:tt)*] [$($formula:tt)*] [] $($end:tt)*) => { rpn!($($header)* $($formula)* $($end)*) };
    ($header:tt [$($formula:tt)*] [# $($times:tt)*] $($end:tt)*) => {
        repeated!($header [$($formula)* $($formula)*] [$($times)*] $($end)*)
    };
}

fn on_small_stack<T: Send + 'static>(work: fn() -> T) -> T {
    std::thread::Builder::new().stack_size(32 * 1024).spawn(work).unwrap().join().unwrap()
}

#[test]
fn a_tree_gives_the_same_value_as_a_program() {
    macro_rules! double {
        ($x:ident [] $($formula:tt)*) => {
            (rpn!($($formula)*), rpn!(checked i64: $($formula)*), rpn!(i64: |$x| $($formula)*).eval(&[$x]))
        };
        ($x:ident [$step:tt $($steps:tt)*] $($formula:tt)*) => { double!($x [$($steps)*] ($($formula)*) * $step - ($($formula)* + $x)) };
    }
    let x = 7_i64;
    let answer = [3, 2, 4, 3, 2, 5, 3, 2].into_iter().fold(x, |value, step| value * step - (value + x));
    assert_eq!(double!(x [3 2 4 3 2 5 3 2] x), (answer, Some(answer), Ok(answer)));
}

#[test]
fn with_a_type_it_is_const_in_every_mode() {
    const fn sums(x: i32) -> (i32, Option<i32>, i32, i32) {
        (
            repeated!([i32:] [x / 1024 +] [# # # # # # # # #] 1),
            repeated!([checked i32:] [x * 3 +] [# # # # # # # # # #] 1),
            repeated!([wrapping i32:] [x * 3 +] [# # # # # # # # # #] 1),
            repeated!([saturating i32:] [x * 3 +] [# # # # # # # # # #] 1),
        )
    }
    assert_eq!(const { sums(1024) }, (513, Some(3_145_729), 3_145_729, 3_145_729));
    assert_eq!(on_small_stack(|| sums(1 << 22)), ((1 << 21) + 1, None, 1, i32::MAX));
}

#[test]
fn with_no_type_and_no_mode_it_is_const_too() {
    const fn sum(x: f64) -> f64 {
        repeated!([] [x * 3 + 1/2 +] [# # # # # # # # # # #] x)
    }
    assert_eq!([const { sum(2.0) }, on_small_stack(|| sum(2.0))], [2048.0 * 6.5 + 2.0; 2]);
}

#[test]
fn with_a_mode_and_no_type_it_takes_references_to_primitives() {
    fn sums(x: &u16) -> (Option<u16>, u16) {
        (
            repeated!([checked:] [x * 2 +] [# # # # # # # # # # #] x),
            repeated!([wrapping:] [x * 2 +] [# # # # # # # # # # #] x),
        )
    }
    assert_eq!(on_small_stack(|| [sums(&1), sums(&16)]), [(Some(4097), 4097), (None, 16)]);
}

#[test]
fn a_part_may_hold_another_type() {
    let delay = std::time::Duration::from_secs(1);
    assert_eq!(repeated!([checked:] [delay * 2 +] [# # # # # # #] delay), Some(delay * 257));
}

#[test]
fn steps_and_conditions_pass_from_part_to_part() {
    const fn count(s: i64, top: bool) -> Option<i64> {
        repeated!([checked i64: let up = s > 0; let s = s * 2;] [let s = up ? s + 1 : s - 1;] [# # # # # # # # # #] s + top)
    }
    assert_eq!([count(5, true), count(-5, false), count(i64::MAX / 2, false)], [Some(1035), Some(-1034), None]);
}

#[test]
fn rust_code_keeps_its_order_and_may_return() {
    fn total(last: Option<f64>) -> Option<f64> {
        let mut calls = 0.0;
        let mut next = || {
            calls += 1.0;
            calls
        };
        let falling = repeated!([] [abs(next()) - 2 * next() +] [# # # # # #] 0);
        let scaled = repeated!([u32:] [{ 2_u8 } * 3 +] [# # # # # # #] 0);
        Some(repeated!([] [abs({ last? }) +] [# # # # # # #] falling + { f64::from(scaled) }))
    }
    let falling: f64 = (0..64).map(|pair| f64::from(2 * pair + 1) - 2.0 * f64::from(2 * pair + 2)).sum();
    assert_eq!([total(Some(-1.0)), total(None)], [Some(128.0 + falling + 768.0), None]);
}

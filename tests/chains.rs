//! A chain of a thousand choices works in every form of the macro. `limits.rs` has the same for `Formula`.

#![deny(warnings)]

use rpn_expr::{EvalError, Program, rpn};

/// `rpn!`, on an arm that is repeated twice as often for each `#`, and then ended.
macro_rules! chain {
    ([$($header:tt)*] [$($arms:tt)*] [] $($end:tt)*) => { rpn!($($header)* $($arms)* $($end)*) };
    ($header:tt [$($arms:tt)*] [# $($times:tt)*] $($end:tt)*) => {
        chain!($header [$($arms)* $($arms)*] [$($times)*] $($end)*)
    };
}

/// 1,024 arms for 1, between one for 0 and one for 2.
macro_rules! tariff {
    ($x:ident, [$($header:tt)*] $($facts:tt)*) => {
        chain!([$($header)* $x == 0 ? 10 :] [$x == 1 ? 20 :] [# # # # # # # # # #] $x == 2 ? $x * 15 : 40 $($facts)*)
    };
}

const PRICES: [u8; 4] = [10, 20, 30, 40];

#[test]
fn as_a_value_in_const_and_under_a_mode() {
    const fn prices(x: u8) -> [u8; 4] {
        [tariff!(x, []), tariff!(x, [u8:]), tariff!(x, [wrapping u8:]), tariff!(x, [checked u8:]).unwrap()]
    }
    assert_eq!(const { [prices(0), prices(1), prices(2), prices(3)] }, PRICES.map(|price| [price; 4]));
    assert_eq!([0_u8, 1, 2, 3].map(|x| tariff!(x, [saturating:])), PRICES);
}

#[test]
fn with_a_proof() {
    assert_eq!([0, 1, 2, 3].map(|x: u8| tariff!(x, [u8:] where x: u8, return in 10..=40)), PRICES);
}

#[test]
fn as_a_program_that_is_walked_or_compiled() {
    const WALKED: Program<u8> = tariff!(x, [u8: |x|]);
    const COMPILED: Program<u8> = chain!([u8: |x|] [x == 1 ? 20 :] [# # # # # # # # #] 60 / x);
    assert_eq!([0, 1, 2, 3].map(|x| WALKED.eval(&[x])), PRICES.map(Ok));
    assert_eq!(const { [WALKED.eval_const(&[1]), WALKED.eval_const(&[2])] }, [Ok(20), Ok(30)]);
    assert_eq!([0, 1, 2].map(|x| COMPILED.eval(&[x])), [Err(EvalError::DivisionByZero), Ok(20), Ok(30)]);
}

#[test]
fn as_a_table() {
    const LENGTH: usize = 4;
    assert_eq!([tariff!(i, [[u8; 4]: |i|]), tariff!(i, [[u8; LENGTH]: |i|])], [PRICES; 2]);
}

#[test]
fn in_the_other_spellings() {
    let with_if = |x: u8| chain!([u8:] [if x == 1 { 20 } else] [# # # # # # # # # #] { x });
    let reversed = |x: u8| chain!([u8:] [20 if x == 1 else] [# # # # # # # # # #] x);
    assert_eq!([with_if(1), with_if(5), reversed(1), reversed(5)], [20, 5, 20, 5]);
}

#[test]
fn only_the_conditions_up_to_the_chosen_arm_run() {
    let mut calls = 0;
    let mut next = || {
        calls += 1;
        calls
    };
    assert_eq!(chain!([] [next() == 150 ? next() :] [# # # # # # # #] 0), 151);

    static CALLS: std::sync::atomic::AtomicI32 = std::sync::atomic::AtomicI32::new(0);
    fn count() -> i32 {
        CALLS.fetch_add(1, std::sync::atomic::Ordering::Relaxed) + 1
    }
    let walked = chain!([i32: |x|] [count() == x ? count() :] [# # # # # # # # # #] 0);
    assert_eq!((walked.eval(&[700]), count()), (Ok(701), 702));
}

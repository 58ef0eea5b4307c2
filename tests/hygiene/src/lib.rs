//! The macros in awkward surroundings. This crate is on edition 2021, and has no dependency on
//! `rpn-expr` itself: only on a crate that renames it and passes it on.
//!
//! Its doctests are run too. There are none, unless a comment in its formula file has become one.

#![deny(warnings, missing_docs, unused_qualifications, trivial_numeric_casts, unused_results)]
#![warn(clippy::pedantic, clippy::nursery)]
#![forbid(unsafe_code)]

use reexport::{rpn, Program};

/// Formulas from a file.
pub mod file {
    reexport::include_formulas!("formulas.rpn");
}

/// A program.
pub const PROGRAM: Program<f32> = rpn!(f32: |x| x > 0 ? pi * x^2 * SCALE : -1_000_000.5);
const SCALE: u8 = 2;

/// Two tables.
pub static TABLES: ([f64; 3], [u32; 3]) = (rpn!([f64; 3]: |i| pi * i), rpn!([u32; 3]: |i| 1_000_000 * i * SCALE));

/// Each kind of code that the value form emits, for clippy to read.
#[must_use]
pub fn plain(x: f64, n: u8, on: bool) -> [f64; 5] {
    [
        rpn!(1 / 2 * x ^ 3 + (x == 0) - sqrt(x) * { x }),
        rpn!(f64: on && n ? pi * x^n : x^-2 + (2^x == n)),
        rpn!((on ? 1 : -1) * x^0 * 10^(x / 20)),
        rpn!(f64: (n << 8 | 1) + f64::from(n).abs()),
        rpn!(const f64: min(x, n, 3) * ln(x) where x in 1..=10, n: u8),
    ]
}

/// Checked and proven formulas have no side effects for clippy to find.
#[deny(clippy::arithmetic_side_effects)]
#[must_use]
pub fn careful(a: i32, b: i32) -> [Option<i32>; 4] {
    [
        rpn!(checked: -a * b / (a - b) % 7 + a^2),
        rpn!(checked i32: (-a * b / (a - b) % 7) << b),
        Some(rpn!(i32: -a * b / (b + 1) % 7 + a^2 where a in 0..100, b in 0..100)),
        Some(rpn!(saturating: a * b - 1)),
    ]
}

#[cfg(test)]
#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types, unused_macros)]
mod hostile {
    mod core {}
    mod std {}
    mod rpn_expr {}
    struct Option;
    struct Some;
    struct None;
    struct Ok;
    struct Type;
    struct u8;
    struct i128;
    fn probe() {}
    macro_rules! panic {
        () => {};
    }

    #[test]
    fn the_users_own_names_change_nothing() {
        let (s0, v0, value, kind, x2) = (1_u16, 2_u16, 3_u16, 4_u16, 5_u16);
        let sum = ::reexport::rpn!(checked: (s0 + v0) * (value ? 2 : 3) * kind + x2^3);
        let typed = ::reexport::rpn!(u32: s0 * value + v0^kind where s0: u16, v0 in 0..9, value in 0..9, kind in 0..9);
        let table = ::reexport::rpn!([u8; 2]: |at| at + super::SCALE);
        let program = ::reexport::rpn!(u8: |entries| entries * 2).eval(&[4]).ok();
        ::core::assert_eq!(::std::format!("{:?}", (sum, typed, table, program)), "(Some(149), 19, [2, 3], Some(8))");
    }
}

#[test]
fn a_macro_from_another_crate_can_wrap_it() {
    assert_eq!(reexport::mean!(1 + 2, 7), 5);
}

#[test]
fn a_macros_variable_is_not_its_callers() {
    macro_rules! from_ten {
        ($other:ident) => {{
            let x = 10;
            (rpn!(i32: x - $other), rpn!(i32: x - $other where x in 10..20, $other in 0..5))
        }};
    }
    let x = 3;
    assert_eq!(from_ten!(x), (7, 7));
}

#[test]
fn careful_formulas_give_their_answers() {
    assert_eq!(careful(9, 3), [Some(77), Some(-32), Some(75), Some(26)]);
}

//! What is proven of a result that `->` converts. The expected values are those of Rust's `as`.

use super::*;

#[test]
fn a_result_is_rounded_before_it_is_compared() {
    assert_verdicts(&[
        // 4294967168 is halfway between 2^32 and the `f32` before it.
        ("f64 -> f32: a / 4294967296 where a: u32, return in 0.0..1.0", "or 1.0 as `f32`, which is outside"),
        ("f64 -> f32: a / 4294967296 where a: u32, return in 0.0..1.0", "a = 4294967168"),
        ("f64 -> f32: a / 4294967296 where a: u32, a < 4294967168, return in 0.0..1.0", "proven"),
        ("f64 -> f32: a / 4294967296 where a: u32, return in 0..=1", "proven"),
        ("f64 -> f32: a where a in 1e-50..=1, return in 1e-45..", "counterexample"),
        ("u32 -> f32: a where a in 0..33554432, return in 0..33554432", "a = 33554431"),
        ("f64 -> f32: a where a: u32, return: u32", "counterexample"),
        // This is just above halfway between two floats, but exactly halfway once it is an `f64`.
        (
            "u128 -> f32: a where const a = 0x8000_0080_0000_0000_0000_0000_0000_0001, return in ..=2^127",
            "counterexample",
        ),
    ]);
}

#[test]
fn the_ends_of_a_return_range_are_values_of_the_result_type() {
    assert_verdicts(&[
        ("f64 -> f32: a where a in 0..=0.1, return in 0..=0.1", "proven"),
        ("f64 -> f32: a where a in 0..=1, return in 0..=1e100", "proven"),
        // The nearest `f32` to a tenth is above the nearest `f64`.
        ("f32 -> f64: a where a in 0..=0.1, return in 0..=0.1", "0.10000000149011612"),
        ("f32 -> u32: floor(a) where a in 0..=16777220, return in 0..=16777219", "counterexample"),
        ("f64 -> u64: floor(a) where a in 0..=2^53 + 4, return in 0..=2^53 + 3", "counterexample"),
        ("f64 -> u8: floor(a) where a in 1..=5.9, return in 0.5..5.5", "proven"),
        ("f32 -> u32: floor(a) where a in 0..=1e9, return: u32", "proven"),
        ("u8 -> f32: a where a in 0..=1, return in 1/2..", "a = 0"),
        ("u64 -> f64: a where a in 0..=9, return in 0..=1 << 63", "proven"),
        ("u32 -> f64: a where a: u32, return in 0..=~0", "proven"),
        ("u16 -> u8: a where a: u8, return in 0..=1000", "proven"),
        ("u16 -> u8: a where a: u8, return in 256..", "empty range"),
    ]);
}

#[test]
fn a_result_wraps_or_saturates_before_it_is_compared() {
    assert_verdicts(&[
        ("wrapping u16 -> i8: a where a: u8, return in 0..=127", "128, or -128 as `i8`"),
        ("wrapping i8 -> u16: a where a: i8, return in 0..=127", "-1, or 65535 as `u16`"),
        ("wrapping u16 -> u8: a + 256 where a in 0..10, return in 0..10", "proven"),
        ("wrapping u8 -> i8: a where a in 251.., return in -5..0", "proven"),
        ("wrapping u64 -> u8: a where a: u64, return: u8", "proven"),
        ("saturating i64 -> u8: a where a in ..=100, return in 0..=100", "proven"),
        ("saturating i64 -> u8: a where a in 1.., return in 1..255", "a = 255"),
        ("saturating u64 -> u8: a - a / 2 + 1 where a: u32, return in 1..", "proven"),
        ("saturating f32 -> i32: round(a) where a in 0..=1e20, return in ..2147483647", "or 2147483647 as `i32`"),
    ]);
}

#[test]
fn only_a_result_that_rounds_to_infinity_overflows_a_float() {
    assert_verdicts(&[
        // This is above `f32::MAX`, and rounds down to it.
        ("f64 -> f32: a where a in 0..=3.4028235e38", "proven"),
        ("f64 -> f32: a where a in 0..=3.4028236e38", "does not fit `f32`"),
        ("u128 -> f32: a where a: u128", "does not fit `f32`"),
        ("saturating u128 -> f32: a where a: u128", "proven"),
        ("saturating u128 -> f32: a where a: u128, return in 0..=1e300", "does not fit `f32`"),
    ]);
}

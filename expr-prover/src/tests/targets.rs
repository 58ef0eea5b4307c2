//! Formulas whose proofs depend on the width of the target's pointers.

use super::*;

/// The pointer widths on which a formula is refused.
fn refused(text: &str) -> Vec<u32> {
    let (typed, clause) = check_with_header(text).unwrap();
    prove(&typed, &clause).unwrap().refusals.iter().map(|refusal| refusal.0).collect()
}

#[test]
fn a_pointer_sized_type_counts_wherever_it_is_named() {
    assert_eq!(refused("usize: a * 2 where a: u16"), [16]);
    assert_eq!(refused("u64 -> usize: a where a: u64"), [32, 16]);
    assert_eq!(refused("f64: a where a: u32, return: usize"), [16]);
    assert_eq!(refused("f64: a where a: usize"), [64]);
    assert_eq!(refused("u64: (a) as_usize where a: u64"), [32, 16]);
    assert_eq!(refused("u64: (a) as_usize_as_u64 where a: u64"), [32, 16]);
}

#[test]
fn a_range_must_have_the_same_ends_on_each_target() {
    assert_eq!(refused("usize: a + 5 where a in 0..=~5"), [32, 16]);
    assert_eq!(refused("usize: a + 5 where a <= ~5"), []);
    assert_eq!(refused("usize: a - 1 + b / 2 * 0 where a in 1..=~0, b in ..9"), []);
}

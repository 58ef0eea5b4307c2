//! A swap in a constant-product pool, with a fee, proven for every `u64`.
//!
//! Allow a fee of `10_001`, or remove `reserve_in > 0`, and the build stops with inputs that break it.

use rpn_expr::rpn;

/// 100%, in basis points.
const WHOLE: u16 = 10_000;

/// What the pool pays out for `amount`, or `None` if it is empty or the fee is above 100%. The proof shows that no
/// operation overflows, and that the result fits a `u64`, so the only checks left are those of the facts.
const fn paid_out(amount: u64, reserve_in: u64, reserve_out: u64, fee: u16) -> Option<u64> {
    rpn!(checked u128 -> u64:
        let net = amount - ceil(amount * fee / WHOLE);
        net * reserve_out / (reserve_in + net)
        where const WHOLE = 10_000, fee in 0..=WHOLE, amount: u64, reserve_in: u64, reserve_out: u64, reserve_in > 0
    )
}

fn main() {
    for amount in [1_000, 1_000_000, u64::MAX] {
        println!("{amount:>20} buys {:?}", paid_out(amount, 1_000_000, 2_000_000, 30));
    }
}

#[test]
fn the_pool_is_never_emptied() {
    assert_eq!(paid_out(1_000, 1_000_000, 2_000_000, 30), Some(997 * 2_000_000 / 1_000_997));
    assert_eq!(paid_out(u64::MAX, 1, u64::MAX, 0), Some(u64::MAX - 1));
    assert_eq!(paid_out(1, 0, 1, 30), None);
}

//! Other crates' types in the header, against what a careful user writes by hand.

use crate::timer::time;
use num_bigint::BigInt;
use rpn_expr::rpn;
use rust_decimal::Decimal;
use std::fmt::Debug;
use std::hint::black_box;

fn row<T, R: PartialEq + Debug>(what: &str, input: &T, ours: impl Fn(&T) -> R, by_hand: impl Fn(&T) -> R) -> String {
    assert_eq!(ours(input), by_hand(input));
    let best =
        |work: &dyn Fn(&T) -> R| (0..5).map(|_| time("types", || work(black_box(input)))).fold(f64::INFINITY, f64::min);
    let (ours, by_hand) = (best(&ours), best(&by_hand));
    format!("| {what} | {ours:.0} ns | {by_hand:.0} ns | {:.2} |\n", ours / by_hand)
}

pub fn types() -> String {
    let price: (Decimal, u8) = (Decimal::new(1999, 2), 19);
    let big: (BigInt, BigInt) = (BigInt::from(3).pow(200), BigInt::from(7).pow(90));
    [
        row(
            "`Decimal: net * (1 + vat / 100) + 0.35`",
            &price,
            |(net, vat)| rpn!(Decimal: net * (1 + vat / 100) + 0.35),
            |&(net, vat)| net * (Decimal::ONE + Decimal::from(vat) / Decimal::ONE_HUNDRED) + Decimal::new(35, 2),
        ),
        row(
            "`BigInt: a^2 + a * b - 1000`",
            &big,
            |(a, b)| rpn!(BigInt: a^2 + a * b - 1000),
            |(a, b)| a * a + a * b - BigInt::from(1000),
        ),
    ]
    .concat()
}

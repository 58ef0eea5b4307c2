//! Prices an order in cents. An order too large for the type gets `None`, and never a wrong price.

use rpn_expr::rpn;

struct Line {
    cents_each: u32,
    count: u32,
    percent_off: u8,
}

/// Tax in hundredths of a percent.
const TAX: u16 = 825;

fn total(lines: &[Line]) -> Option<u64> {
    let net = lines.iter().try_fold(
        0_u64,
        |sum, line| rpn!(checked u64: sum + line.cents_each * line.count * (100 - line.percent_off) / 100),
    )?;
    // Shipping is free from 50.00, and tax is rounded to the nearest cent.
    rpn!(checked u64: net + (net * TAX + 5000) / 10000 + (net < 5000 ? 495 : 0))
}

fn main() {
    let line = |cents_each, count, percent_off| Line { cents_each, count, percent_off };
    let orders = [
        ("two books and a pen", [line(1999, 2, 10), line(250, 1, 0)]),
        ("a discount of 120%", [line(1999, 2, 120), line(250, 1, 0)]),
        ("four billion of everything", [line(u32::MAX, u32::MAX, 0), line(250, 1, 0)]),
    ];
    for (name, lines) in orders {
        match total(&lines) {
            Some(cents) => println!("{name}: {}.{:02}", cents / 100, cents % 100),
            None => println!("{name}: refused"),
        }
    }
}

//! Each form of `rpn!` on a real formula, with its postfix and its result.

use rpn_expr::{Program, rpn};
use std::fmt::{Debug, Display};
use std::time::Duration;

fn show(form: &str, source: &str, postfix: impl Display, result: impl Debug) {
    println!("{form}\n  formula  {source}\n  postfix  {postfix}\n  result   {result:?}\n");
}

/// Shows one invocation. The `Program` beside it is only there to print the postfix.
macro_rules! tour {
    ($form:literal, rpn!($($input:tt)*), $program:expr) => {
        show($form, concat!("rpn!(", stringify!($($input)*), ")"), $program, rpn!($($input)*))
    };
}

#[rustfmt::skip]
fn main() {
    let (m, v) = (80.0, 5.0);
    tour!("Straight-line code, for m = 80 and v = 5", rpn!(1/2 * m * v^2), rpn!(|m, v| 1/2 * m * v^2));
    tour!("The same, pasted as text", rpn!("1/2 × m × v²"), rpn!(|m, v| "1/2 × m × v²"));

    const PERIOD: Program = rpn!(|length| 2 * pi * sqrt(length / 9.81));
    show(
        "A const postfix array, for length = 1",
        "rpn!(|length| 2 * pi * sqrt(length / 9.81))",
        PERIOD,
        PERIOD.eval(&[1.0]),
    );

    let (amount, fee, rate) = (u64::MAX, 30_u16, 90_u8);
    tour!(
        "In steps, computed wide and checked, for amount = u64::MAX, fee = 30 and rate = 90",
        rpn!(checked u128 -> u64: let net = amount - fee; ceil(net * rate / 100)),
        rpn!(u128: |amount, fee, rate| let net = amount - fee; ceil(net * rate / 100))
    );

    let (low, high) = (u64::MAX - 4, u64::MAX);
    tour!(
        "Proven never to overflow, for low = u64::MAX - 4 and high = u64::MAX",
        rpn!(u64: low + (high - low) / 2 where low <= high),
        rpn!(u64: |low, high| low + (high - low) / 2)
    );

    let (base, attempt) = (Duration::from_millis(100), 3);
    tour!("Any number type, for base = 100 ms and attempt = 3", rpn!(checked: base * 2^attempt), rpn!(|base, attempt| base * 2^attempt));

    tour!("A lookup table", rpn!([u8; 8]: |i| round(255 * (i / 7)^2.2)), rpn!(|i| round(255 * (i / 7)^2.2)));

    mod sensor {
        rpn_expr::include_formulas!("examples/thermistor/ntc.rpn");
    }
    let (name, program) = sensor::FORMULAS[0];
    show("From a file, for raw = 1000", &format!("sensor::{name}(raw)"), program, sensor::ohms(1000.0));
}

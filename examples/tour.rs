//! Each form of `rpn!` on a real formula, with its postfix and its result.

use rpn_expr::{Program, rpn};
use std::fmt::{Debug, Display};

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
    tour!("Postfix as input", rpn!(postfix: m v v * * 2 /), rpn!(postfix: |m, v| m v v * * 2 /));

    const PERIOD: Program = rpn!(|length| 2 * pi * sqrt(length / 9.81));
    show(
        "A const postfix array, for length = 1",
        "rpn!(|length| 2 * pi * sqrt(length / 9.81))",
        PERIOD,
        PERIOD.eval(&[1.0]),
    );

    let (price, count) = (3_000_000_000_u32, 2_u32);
    tour!(
        "Checked, for price = 3000000000 and count = 2",
        rpn!(checked: price * count + 5),
        rpn!(|price, count| price * count + 5)
    );

    let raw = 2048_u16;
    tour!(
        "Proven never to overflow, for raw = 2048",
        rpn!(u32: raw * 3300 / 4095 where raw in 0..4096),
        rpn!(u32: |raw| raw * 3300 / 4095)
    );

    tour!("A lookup table", rpn!([u8; 8]: |i| round(255 * (i / 7)^2.2)), rpn!(|i| round(255 * (i / 7)^2.2)));

    mod sensor {
        rpn_expr::include_formulas!("examples/thermistor/ntc.rpn");
    }
    let (name, program) = sensor::FORMULAS[0];
    show("From a file, for raw = 1000", &format!("sensor::{name}(raw)"), program, sensor::ohms(1000.0));
}

//! The formulas that are timed, each beside the Rust that one would write for it by hand.

use rpn_expr::{Program, rpn};

/// One formula in every form.
pub struct Case {
    pub name: &'static str,
    pub text: &'static str,
    pub rust: &'static str,
    pub program: Program<'static>,
    pub by_hand: fn(&[f64; 3]) -> f64,
    pub loop_by_hand: fn([&[f64]; 3], &mut [f64]),
}

macro_rules! cases {
    ($x:ident $y:ident $z:ident; $($name:ident: $text:literal => $rust:expr;)*) => {
        #[allow(unused_variables)]
        pub static CASES: &[Case] = &[$(Case {
            name: stringify!($name),
            text: $text,
            rust: stringify!($rust),
            program: rpn!(|x, y, z| $text),
            by_hand: |&[$x, $y, $z]| $rust,
            loop_by_hand: |[xs, ys, zs], results| {
                for (result, ((&$x, &$y), &$z)) in results.iter_mut().zip(xs.iter().zip(ys).zip(zs)) {
                    *result = $rust;
                }
            },
        }),*];
    };
}

cases! { x y z;
    line: "x * y + z" => x * y + z;
    fahrenheit: "x * 1.8 + 32" => x * 1.8 + 32.0;
    energy: "0.5 * x * y^2" => 0.5 * x * (y * y);
    lerp: "x + (y - x) * z" => x + (y - x) * z;
    parallel: "1 / (1 / x + 1 / y + 1 / z)" => 1.0 / (1.0 / x + 1.0 / y + 1.0 / z);
    luma: "0.2126 * x + 0.7152 * y + 0.0722 * z" => 0.2126 * x + 0.7152 * y + 0.0722 * z;
    length: "sqrt(x^2 + y^2 + z^2)" => (x * x + y * y + z * z).sqrt();
    smoothstep: "x^3 * (x * (x * 6 - 15) + 10)" => x * (x * x) * (x * (x * 6.0 - 15.0) + 10.0);
    gaussian: "exp(0 - (x - y)^2 / (2 * z^2)) / (z * 2.5066)"
        => (0.0 - (x - y) * (x - y) / (2.0 * (z * z))).exp() / (z * 2.5066);
    root: "(sqrt(y^2 + 4 * x * z) - y) / (2 * x)" => ((y * y + 4.0 * x * z).sqrt() - y) / (2.0 * x);
    wave: "x * sin(6.25 * y + z) + 0.5" => x * (6.25 * y + z).sin() + 0.5;
    thermistor: "1 / (1 / 298.15 + ln(x / y) / 3950) - 273.15" => 1.0 / (1.0 / 298.15 + (x / y).ln() / 3950.0) - 273.15;
    gas: "8.314 * x / (y - 0.0427) - 0.364 / y^2 + z" => 8.314 * x / (y - 0.0427) - 0.364 / (y * y) + z;
    heron: "sqrt((x + y + z) * (y + z - x) * (x + z - y) * (x + y - z)) / 4"
        => ((x + y + z) * (y + z - x) * (x + z - y) * (x + y - z)).sqrt() / 4.0;
    rosenbrock: "100 * (y - x^2)^2 + (1 - x)^2 + 100 * (z - y^2)^2 + (1 - y)^2"
        => 100.0 * (y - x * x).powi(2) + (1.0 - x).powi(2) + 100.0 * (z - y * y).powi(2) + (1.0 - y).powi(2);
    bezier: "(1 - x)^3 * y + 3 * (1 - x)^2 * x * 0.25 + 3 * (1 - x) * x^2 * 0.75 + x^3 * z"
        => (1.0 - x).powi(3) * y + 3.0 * (1.0 - x).powi(2) * x * 0.25 + 3.0 * (1.0 - x) * (x * x) * 0.75 + x.powi(3) * z;
    rotation: "x * cos(z) - y * sin(z) + (x * sin(z) + y * cos(z)) / 2"
        => x * z.cos() - y * z.sin() + (x * z.sin() + y * z.cos()) / 2.0;
    horner: "((((((0.11 * x + 0.23) * x - 0.37) * x + 0.41) * x - 0.53) * x + 0.67) * x - 0.79) * x + 0.83"
        => ((((((0.11 * x + 0.23) * x - 0.37) * x + 0.41) * x - 0.53) * x + 0.67) * x - 0.79) * x + 0.83;
    pade: "(x * (135135 + x^2 * (17325 + x^2 * (378 + x^2)))) / (135135 + x^2 * (62370 + x^2 * (3150 + 28 * x^2)))"
        => (x * (135135.0 + x * x * (17325.0 + x * x * (378.0 + x * x))))
            / (135135.0 + x * x * (62370.0 + x * x * (3150.0 + 28.0 * (x * x))));
    determinant: "x * (y * z - 2 * x) - y * (3 * z - x * y) + z * (3 * x - y * y) + (x + 1) * (y + 2) * (z + 3) - (x - y) / (z + 4)"
        => x * (y * z - 2.0 * x) - y * (3.0 * z - x * y) + z * (3.0 * x - y * y) + (x + 1.0) * (y + 2.0) * (z + 3.0)
            - (x - y) / (z + 4.0);
    surface: "1.5 + 0.3 * x - 0.2 * y + 0.7 * z + 0.05 * x^2 + 0.04 * y^2 - 0.03 * z^2 + 0.11 * x * y - 0.13 * x * z + 0.17 * y * z + 0.002 * x^3 - 0.003 * y^3 + 0.005 * z^3 + 0.007 * x * y * z - 0.009 * x^2 * y + 0.001 * y^2 * z"
        => 1.5 + 0.3 * x - 0.2 * y + 0.7 * z + 0.05 * (x * x) + 0.04 * (y * y) - 0.03 * (z * z) + 0.11 * x * y
            - 0.13 * x * z + 0.17 * y * z + 0.002 * x.powi(3) - 0.003 * y.powi(3) + 0.005 * z.powi(3)
            + 0.007 * x * y * z - 0.009 * (x * x) * y + 0.001 * (y * y) * z;
    gravity: "5.9 / sqrt((x - 0.1)^2 + (y - 0.2)^2 + (z - 0.3)^2) + 0.7 / sqrt((x + 3.8)^2 + (y - 0.4)^2 + (z + 0.5)^2) + 19.9 / sqrt((x - 15)^2 + (y + 2)^2 + (z - 6)^2) + 0.6 / sqrt((x + 7)^2 + (y + 8)^2 + (z - 9)^2) + 4.8 / sqrt((x - 4)^2 + (y - 11)^2 + (z + 3)^2) + 0.3 / sqrt((x + 5)^2 + (y + 6)^2 + (z + 7)^2) + 1.2 / sqrt((x - 9)^2 + (y + 1)^2 + (z - 12)^2) + 2.6 / sqrt((x + 13)^2 + (y - 3)^2 + (z + 8)^2) + 0.9 / sqrt((x - 6)^2 + (y + 14)^2 + (z - 5)^2) - 0.5 * (x^2 + y^2)"
        => 5.9 / ((x - 0.1).powi(2) + (y - 0.2).powi(2) + (z - 0.3).powi(2)).sqrt()
            + 0.7 / ((x + 3.8).powi(2) + (y - 0.4).powi(2) + (z + 0.5).powi(2)).sqrt()
            + 19.9 / ((x - 15.0).powi(2) + (y + 2.0).powi(2) + (z - 6.0).powi(2)).sqrt()
            + 0.6 / ((x + 7.0).powi(2) + (y + 8.0).powi(2) + (z - 9.0).powi(2)).sqrt()
            + 4.8 / ((x - 4.0).powi(2) + (y - 11.0).powi(2) + (z + 3.0).powi(2)).sqrt()
            + 0.3 / ((x + 5.0).powi(2) + (y + 6.0).powi(2) + (z + 7.0).powi(2)).sqrt()
            + 1.2 / ((x - 9.0).powi(2) + (y + 1.0).powi(2) + (z - 12.0).powi(2)).sqrt()
            + 2.6 / ((x + 13.0).powi(2) + (y - 3.0).powi(2) + (z + 8.0).powi(2)).sqrt()
            + 0.9 / ((x - 6.0).powi(2) + (y + 14.0).powi(2) + (z - 5.0).powi(2)).sqrt()
            - 0.5 * (x * x + y * y);
}

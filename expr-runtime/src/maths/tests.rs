//! Const and run-time maths against `std` over each function's whole domain, and against values
//! that were worked out in higher precision.

use super::{Native, Portable};
use crate::arithmetic::Operation;
use crate::operator::Operator;
use std::vec::Vec;

macro_rules! by_operator {
    ($($Maths:ident $T:ident),*) => {$(
        impl $Maths<$T> {
            fn function(function: Operator, x: $T, y: $T) -> $T {
                Self::apply(Operation::new(function, [x, y, y]))
            }
        }
    )*};
}
by_operator!(Portable f32, Portable f64, Native f32, Native f64);

/// Edge values, then seeded ones of every magnitude and at the scales where algorithms change.
fn samples(count: usize) -> Vec<f64> {
    let edges = [0.0, 0.5, 0.499_999_999_999_999_94, 1.0, 1.5, 2.0, 2.5, 3.0, 4.69, 22.0, 709.9, 710.4, 710.5, 745.0];
    let extremes =
        [5e-324, 1e-310, f64::MIN_POSITIVE, 2_987_418.66, 4_503_599_627_370_495.5, f64::MAX, f64::INFINITY, f64::NAN];
    let mut samples: Vec<f64> = edges.into_iter().chain(extremes).flat_map(|x| [x, -x]).collect();
    let mut state = 0x9E37_79B9_7F4A_7C15_u64;
    for _ in 0..count {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let unit = (state as i64 as f64) / i64::MAX as f64;
        samples.extend([f64::from_bits(state), unit, 4.0 * unit, 800.0 * unit, 1.0 + unit / 1e6]);
    }
    samples
}

/// The standard library's answer. Its inverse hyperbolic functions lose digits, so those three
/// are rearranged here into forms that do not.
fn expected(function: Operator, x: f64, y: f64) -> f64 {
    let size = x.abs();
    match function {
        Operator::Floor => x.floor(),
        Operator::Ceil => x.ceil(),
        Operator::Round => x.round(),
        Operator::Trunc => x.trunc(),
        Operator::Sqrt => x.sqrt(),
        Operator::Cbrt => x.cbrt(),
        Operator::Hypot => x.hypot(y),
        Operator::Pow => x.powf(y),
        Operator::Exp => x.exp(),
        Operator::Ln => x.ln(),
        Operator::Log2 => x.log2(),
        Operator::Log10 => x.log10(),
        Operator::Log => x.log(y),
        Operator::Sin => x.sin(),
        Operator::Cos => x.cos(),
        Operator::Tan => x.tan(),
        Operator::Asin => x.asin(),
        Operator::Acos => x.acos(),
        Operator::Atan => x.atan(),
        Operator::Atan2 => x.atan2(y),
        Operator::Sinh => x.sinh(),
        Operator::Cosh => x.cosh(),
        Operator::Tanh => x.tanh(),
        Operator::Asinh if size > 1e150 => (size.ln() + 2_f64.ln()).copysign(x),
        Operator::Asinh => x.asinh(),
        Operator::Acosh if x > 1e150 => x.ln() + 2_f64.ln(),
        Operator::Acosh if (1.0..2.0).contains(&x) => (x - 1.0 + ((x - 1.0) * (x + 1.0)).sqrt()).ln_1p(),
        Operator::Acosh => x.acosh(),
        Operator::Atanh => size.atanh().copysign(x),
        other => panic!("{other} has no reference"),
    }
}

fn for_each_case(check: impl Fn(Operator, f64, f64)) {
    let (singles, pairs) = (samples(4000), samples(30));
    for &function in &Operator::ALL[Operator::Pow as usize..=Operator::Atanh as usize] {
        if function.arity() == 1 {
            singles.iter().for_each(|&x| check(function, x, 0.0));
        } else {
            pairs.iter().for_each(|&x| pairs.iter().for_each(|&y| check(function, x, y)));
        }
    }
}

fn tolerance(function: Operator) -> u64 {
    match function {
        Operator::Floor | Operator::Ceil | Operator::Round | Operator::Trunc | Operator::Sqrt => 0,
        _ => 2,
    }
}

#[test]
fn f64_functions_agree_with_std() {
    for_each_case(|function, x, y| {
        let expected = expected(function, x, y);
        for found in [Portable::<f64>::function(function, x, y), Native::<f64>::function(function, x, y)] {
            let close = found.to_bits().abs_diff(expected.to_bits()) <= tolerance(function)
                && found.is_finite() == expected.is_finite();
            assert!(
                close || (found.is_nan() && expected.is_nan()),
                "{function}({x:e}, {y:e}) = {found:e}, not {expected:e}"
            );
        }
    });
}

#[test]
fn f32_functions_agree_with_std() {
    for_each_case(|function, x, y| {
        let narrow = |x: f64| {
            if (x as f32).is_normal() || x == 0.0 || !x.is_finite() {
                x as f32
            } else {
                f32::from_bits(x.to_bits() as u32)
            }
        };
        let (x, y) = (narrow(x), narrow(y));
        let expected = expected(function, x.into(), y.into()) as f32;
        for found in [Portable::<f32>::function(function, x, y), Native::<f32>::function(function, x, y)] {
            let close = u64::from(found.to_bits().abs_diff(expected.to_bits())) <= tolerance(function)
                && found.is_finite() == expected.is_finite();
            assert!(
                close || (found.is_nan() && expected.is_nan()),
                "{function}({x:e}, {y:e}) = {found:e}, not {expected:e}"
            );
        }
    });
}

/// Run-time maths is that of the features in use, so CI runs this with each of them.
#[test]
fn hard_arguments_give_the_true_value_within_an_ulp_or_two() {
    for line in include_str!("hard_arguments.txt").lines() {
        let [name, width, x, y, exact] = line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let function = Operator::spelled(name).unwrap();
        let [x, y, exact] = [x, y, exact].map(|number| number.parse::<f64>().unwrap());
        let [portable, native] = match width {
            "f64" => [Portable::<f64>::function, Native::<f64>::function]
                .map(|maths| maths(function, x, y).to_bits().abs_diff(exact.to_bits())),
            _ => [Portable::<f32>::function, Native::<f32>::function]
                .map(|maths| maths(function, x as f32, y as f32).to_bits().abs_diff((exact as f32).to_bits()).into()),
        };
        assert!(portable <= 1 && native <= 2, "{line}: {portable} and {native} ulp off");
    }
}

#[test]
fn logarithms_are_exact_at_exact_powers() {
    for maths in [Portable::<f64>::function, Native::<f64>::function] {
        for base in 2..200_u64 {
            for exponent in (0..53).take_while(|&exponent| u128::from(base).pow(exponent) < 1 << 53) {
                assert_eq!(
                    maths(Operator::Log, base.pow(exponent) as f64, base as f64),
                    f64::from(exponent),
                    "base {base}"
                );
            }
        }
        for exponent in -307..=308 {
            let power = std::format!("1e{exponent}").parse().unwrap();
            assert_eq!(maths(Operator::Log10, power, 0.0), f64::from(exponent));
        }
        let mut power = 5e-324;
        for exponent in -1074..=1023 {
            assert_eq!(maths(Operator::Log2, power, 0.0), f64::from(exponent));
            power *= 2.0;
        }
    }
    for exponent in 0..=10 {
        assert_eq!(Native::<f32>::log10(10_u64.pow(exponent) as f32), exponent as f32);
    }
}

#[test]
fn roots_are_exact_at_exact_powers() {
    for maths in [Portable::<f64>::function, Native::<f64>::function] {
        for root in (1..20_000).map(f64::from) {
            assert_eq!(maths(Operator::Sqrt, root * root, 0.0), root);
            assert_eq!(maths(Operator::Cbrt, -root * root * root, 0.0), -root);
            assert_eq!(maths(Operator::Hypot, 3.0 * root, 4.0 * root), 5.0 * root);
        }
    }
}

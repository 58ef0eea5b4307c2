//! `floor`, `ceil`, `round` and `trunc` on integers.

use rpn_expr::{EvalError, Program, rpn};

/// The four roundings of a fraction, found by searching the integers around it.
fn by_search(a: i128, b: i128) -> [i128; 4] {
    let (a, b) = if b < 0 { (-a, -b) } else { (a, b) };
    let around = || a / b - 2..=a / b + 2;
    let floor = around().filter(|n| n * b <= a).max().unwrap();
    let ceil = around().filter(|n| n * b >= a).min().unwrap();
    let round = around().min_by_key(|n| ((n * b - a).abs(), -n.abs())).unwrap();
    [floor, ceil, round, if a < 0 { ceil } else { floor }]
}

macro_rules! quotients {
    ($T:ident, $values:expr) => {{
        const PROGRAMS: [Program<$T>; 4] =
            [rpn!($T: |a, b| floor(a / b)), rpn!($T: |a, b| ceil(a / b)), rpn!($T: |a, b| round(a / b)), rpn!($T: |a, b| trunc(a / b))];
        for (a, b) in $values.into_iter().flat_map(|a: $T| $values.into_iter().map(move |b: $T| (a, b))) {
            let expected = if b == 0 { [None; 4] } else { by_search(a.into(), b.into()).map(|exact| $T::try_from(exact).ok()) };
            let typed = [rpn!(checked $T: floor(a / b)), rpn!(checked $T: ceil(a / b)), rpn!(checked $T: round(a / b)), rpn!(checked $T: trunc(a / b))];
            let (compiled, walked) = (PROGRAMS.map(|p| p.eval(&[a, b]).ok()), PROGRAMS.map(|p| p.eval_const(&[a, b]).ok()));
            assert_eq!([typed, compiled, walked], [expected; 3], "{a} / {b}");
        }
    }};
}

#[test]
fn every_quotient_of_bytes_is_rounded_from_its_true_value() {
    quotients!(i8, i8::MIN..=i8::MAX);
    quotients!(u8, 0..=u8::MAX);
}

#[test]
fn no_hidden_step_overflows_at_the_limits() {
    quotients!(i64, [i64::MIN, i64::MIN + 1, -3, -2, -1, 0, 1, 2, i64::MAX / 2, i64::MAX / 2 + 1, i64::MAX]);
    quotients!(u64, [0, 1, 2, 3, u64::MAX / 2, u64::MAX / 2 + 1, u64::MAX - 1, u64::MAX]);
    let (top, least, minus_one) = (u128::MAX, i128::MIN, -1);
    assert_eq!(
        [rpn!(u128: ceil(top / 2)), rpn!(u128: round(top / 2)), rpn!(u128: round((top - 1) / top))],
        [1 << 127, 1 << 127, 1]
    );
    assert_eq!(
        [rpn!(wrapping i128: ceil(least / minus_one)), rpn!(saturating i128: round(least / minus_one))],
        [least, i128::MAX]
    );
}

#[test]
fn roots_and_logarithms_are_exact() {
    for n in i16::MIN..=i16::MAX {
        let around = |power: fn(i32) -> i32, least: i16| {
            let floor = (0..).take_while(|&k| power(k) <= n.into()).last().filter(|_| n >= least)?;
            Some((floor as i16, floor as i16 + i16::from(power(floor) != n.into())))
        };
        assert_eq!(rpn!(checked i16: floor(sqrt(n))).zip(rpn!(checked i16: ceil(sqrt(n)))), around(|k| k * k, 0));
        assert_eq!(rpn!(checked i16: floor(log2(n))).zip(rpn!(checked i16: ceil(log2(n)))), around(|k| 1 << k, 1));
        assert_eq!(
            rpn!(checked i16: trunc(log10(n))).zip(rpn!(checked i16: ceil(log10(n)))),
            around(|k| 10_i32.pow(k as u32), 1)
        );
    }
    let n = u128::MAX;
    assert_eq!([rpn!(u128: ceil(sqrt(n))), rpn!(u128: ceil(log2(n))), rpn!(u128: ceil(log10(n)))], [1 << 64, 128, 39]);
    assert_eq!(rpn!(u8: |n| floor(log2(n))).eval(&[0]), Err(EvalError::Domain));
}

#[test]
fn rounding_is_const_literal_and_provable() {
    const fn divider(clock: u32, baud: u32) -> u32 {
        rpn!(u32: round(clock / baud) where clock: u32, baud in 1200..=4_000_000, return in 0..=3_579_139)
    }
    assert_eq!((const { divider(16_000_000, 115_200) }, rpn!(u8: let k = ceil(7 / 2); k * 2)), (139, 8));
}

#[cfg(feature = "parse")]
#[test]
fn a_rounded_step_prints_as_it_was_written() {
    let formula: rpn_expr::Formula<i32> = "ceil(a * 3 / (b + 1)) - floor(sqrt(a))".parse().unwrap();
    let printed = [formula.to_infix(), formula.to_string(), formula.to_prefix()];
    assert_eq!(
        printed,
        [
            "ceil(a * 3 / (b + 1)) - floor(sqrt(a))",
            "a 3 * b 1 + / ceil a sqrt floor -",
            "- ceil / * a 3 + b 1 floor sqrt a"
        ]
    );
    assert_eq!(rpn_expr::Formula::from_postfix(&printed[1]).unwrap().eval(&[5, 3]), Ok(2));
}

#[test]
fn round_keeps_decimals_of_a_float() {
    let (x, single, huge) = (1234.5678, -0.125_f32, 1e308);
    assert_eq!(
        [rpn!(round(x, 2)), rpn!(f64: round(x, -2)), rpn!("round(x, 0)"), rpn!(round(huge, 2))],
        [1234.57, 1200.0, 1235.0, 1e308]
    );
    assert_eq!([rpn!(round(single, 2)), const { rpn!(const f32: round(pi, 3) * round(1/3, 0)) }], [-0.13, 0.0]);
    assert_eq!(rpn!(f64: round(x, 1) where x in 0..=2000, return in 0..=2000), 1234.6);
    let program = rpn!(|x| round(x, 2));
    assert_eq!(
        (program.to_string().as_str(), program.eval(&[x]), rpn!(postfix: x 2 round:2)),
        ("x 2 round:2", Ok(1234.57), 1234.57)
    );
}

#[test]
fn a_rounded_literal_part_suits_an_integer_with_no_type_in_the_header() {
    let (n, x) = (3_u8, 3.0);
    assert_eq!((rpn!(n * ceil(1000 / 64) + floor(log2(1000))), rpn!(x * ceil(1000 / 64))), (57, 48.0));
}

#[test]
fn integers_need_no_type_in_the_header() {
    for (a, b) in [(7_u32, 2_u32), (8, 2), (u32::MAX, 2), (1, 9)] {
        let (near, n) = ((f64::from(a) / f64::from(b)).round() as u32, &a);
        assert_eq!([rpn!(ceil(a / b)), rpn!(floor(n / b)), rpn!(round(a / b))], [a.div_ceil(b), a / b, near]);
        assert_eq!([rpn!(ceil(a / 4)), rpn!(ceil(100 / b))], [a.div_ceil(4), 100_u32.div_ceil(b)]);
        assert_eq!([rpn!(floor(sqrt(n))), rpn!(floor(log10(a)))], [a.isqrt(), a.ilog10()]);
    }
    let (least, back, zero) = (i8::MIN, -1_i8, 0_i8);
    assert_eq!([rpn!(checked: floor(least / back)), rpn!(checked: ceil(log2(zero)))], [None, None]);
    assert_eq!([rpn!(wrapping: ceil(least / back)), rpn!(saturating: round(least / back))], [i8::MIN, i8::MAX]);
    let (whole, real) = (7, 7.0);
    assert_eq!((rpn!(ceil(whole / 2)), rpn!(ceil(real / 2))), (4, 4.0));
}

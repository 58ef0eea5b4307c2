//! `checked`, `wrapping` and `saturating`, against arithmetic in `i128`.

use rpn_expr::{EvalError, Program, rpn};

/// What the three modes give for an exact result, or for one that only some of them have.
fn in_modes(exact: [Option<i128>; 3], least: i128, greatest: i128) -> [Option<i128>; 3] {
    let [checked, wrapping, saturating] = exact;
    [
        checked.filter(|value| (least..=greatest).contains(value)),
        wrapping.map(|value| (value.rem_euclid(256) - least) % 256 + least),
        saturating.map(|value| value.clamp(least, greatest)),
    ]
}

fn same(exact: i128) -> [Option<i128>; 3] {
    [Some(exact); 3]
}

/// As in Rust, a checked remainder fails where its quotient would overflow.
fn remainder(a: i128, b: i128, exact: Option<i128>) -> [Option<i128>; 3] {
    [exact.filter(|_| (a, b) != (-128, -1)), exact, exact]
}

/// Wrapping masks the count, as Rust does. No other mode has a negative one.
fn shift(b: i128, by: impl Fn(i128) -> i128) -> [Option<i128>; 3] {
    [(0..8).contains(&b).then(|| by(b)), Some(by(b & 7)), (b >= 0).then(|| by(b.min(9)))]
}

fn power(a: i128, b: i128) -> [Option<i128>; 3] {
    let exponent = u32::try_from(b).ok();
    [i128::saturating_pow, i128::wrapping_pow, i128::saturating_pow].map(|pow| exponent.map(|b| pow(a, b)))
}

macro_rules! every_pair {
    ($a:ident $b:ident; $($name:ident: ($($formula:tt)*) = $exact:expr;)*) => {$(
        #[test]
        fn $name() {
            every_pair!(u8, $a $b, ($($formula)*), $exact);
            every_pair!(i8, $a $b, ($($formula)*), $exact);
        }
    )*};
    ($T:ident, $a:ident $b:ident, ($($formula:tt)*), $exact:expr) => {
        const { assert!($T::BITS == 8) };
        let programs: [Program<$T>; 4] = [
            rpn!(checked $T: |$a, $b| $($formula)*),
            rpn!(wrapping $T: |$a, $b| $($formula)*),
            rpn!(saturating $T: |$a, $b| $($formula)*),
            rpn!($T: |$a, $b| $($formula)*),
        ];
        for ($a, $b) in ($T::MIN..=$T::MAX).flat_map(|a| ($T::MIN..=$T::MAX).map(move |b| (a, b))) {
            #[allow(unused_variables)]
            let exact = (|$a: i128, $b: i128| $exact)($a.into(), $b.into());
            let [checked, wrapping, saturating] =
                in_modes(exact, $T::MIN.into(), $T::MAX.into()).map(|value| value.map(|value| value as $T));
            let pair = ($a, $b);
            assert_eq!(programs.each_ref().map(|p| p.eval(&[$a, $b]).ok()), [checked, wrapping, saturating, checked], "{pair:?}");
            assert_eq!([rpn!(checked: $($formula)*), rpn!(checked $T: $($formula)*)], [checked; 2], "{pair:?}");
            if let Some(wrapping) = wrapping {
                assert_eq!([rpn!(wrapping: $($formula)*), rpn!(wrapping $T: $($formula)*)], [wrapping; 2], "{pair:?}");
            }
            if let Some(saturating) = saturating {
                assert_eq!([rpn!(saturating: $($formula)*), rpn!(saturating $T: $($formula)*)], [saturating; 2], "{pair:?}");
            }
        }
    };
}

every_pair! { a b;
    add: (a + b) = same(a + b);
    subtract: (a - b) = same(a - b);
    multiply: (a * b) = same(a * b);
    divide: (a / b) = [a.checked_div(b); 3];
    truncated_remainder: (a % b) = remainder(a, b, a.checked_rem(b));
    euclidean_remainder: (mod(a, b)) = remainder(a, b, a.checked_rem_euclid(b));
    negate: (-a) = same(-a);
    absolute_value: (abs(a)) = same(a.abs());
    sign: (sign(a)) = same(a.signum());
    variable_power: (pow(a, b)) = power(a, b);
    literal_power: (pow(a, 5)) = power(a, 5);
    shift_left: (a << b) = shift(b, |count| a << count);
    shift_right: (a >> b) = shift(b, |count| a >> count);
    and: (a & b) = same(a & b);
    or: (a | b) = same(a | b);
    xor: (xor(a, b)) = same(a ^ b);
    complement: (~a & b) = same(!a & b);
    least: (min(a, b)) = same(a.min(b));
    greatest: (max(a, b)) = same(a.max(b));
    clamp: (clamp(a, b, 127)) = same(a.max(b).min(127));
    comparisons: ((a < b) + (a <= b) * 2 + (a == b) * 4 + (a != b) * 8 + (a >= b) * 16 + (a > b) * 32 + a * 0)
        = same(if a < b { 11 } else if a == b { 22 } else { 56 });
    logic: ((a && b) + (a || b) * 2 + (!a ? 4 : 0) + a * 0)
        = same(i128::from(a != 0 && b != 0) + 2 * i128::from(a != 0 || b != 0) + 4 * i128::from(a == 0));
}

macro_rules! every_type {
    ($($T:ident)*) => {$({
        const TOP: $T = $T::MAX;
        let in_const = const { (rpn!(checked $T: TOP + 1), rpn!(wrapping $T: TOP + 1), rpn!(saturating $T: TOP * 3 - 1)) };
        assert_eq!(in_const, (None, $T::MIN, $T::MAX - 1));
        assert_eq!((rpn!(checked: TOP^2), rpn!(wrapping: pow(TOP, 2)), rpn!(saturating: TOP << 1)), (None, 1, $T::MAX));
        assert_eq!(rpn!($T: |x| x + 1).eval(&[TOP]), Err(EvalError::Overflow));
        assert_eq!(const { rpn!(wrapping $T: |x| x + 1).eval_const(&[TOP]) }, Ok($T::MIN));
    })*};
}

#[test]
fn all_twelve_integers_have_every_mode() {
    every_type!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);
}

#[test]
fn an_exponent_may_be_wider_than_its_base() {
    let (one, three, huge) = (-1_i8, 3_u8, u128::MAX);
    assert_eq!(
        (rpn!(checked: one^huge), rpn!(checked: three^huge), rpn!(saturating: three^huge)),
        (Some(-1), None, 255)
    );
    // The powers of 3 repeat every 64 in eight bits.
    assert_eq!(rpn!(wrapping u8: three**huge), 3_u8.wrapping_pow(63));
    assert_eq!((rpn!(checked: three << huge), rpn!(checked u8: three << 8)), (None, None));
}

#[test]
fn checked_floats_stop_at_the_first_step_that_is_not_finite() {
    let (x, zero, nan) = (1.0_f32, 0.0_f32, f32::NAN);
    assert_eq!([rpn!(checked: 1 / (x / zero)), rpn!(checked f32: 1 / exp(x * 100)), rpn!(checked: nan)], [None; 3]);
    let errors = [rpn!(checked: |x| 1 / x), rpn!(checked: |x| sqrt(x - 1)), rpn!(checked: |x| exp(x + 1000))];
    assert_eq!(
        errors.map(|p| p.eval(&[0.0]).unwrap_err()),
        [EvalError::DivisionByZero, EvalError::Domain, EvalError::Overflow]
    );
}

#[test]
#[should_panic = "division by zero"]
fn wrapping_has_no_answer_to_a_zero_divisor() {
    let (a, b) = (1, 0);
    let _ = rpn!(wrapping: a / b);
}

#[test]
fn operands_may_get_their_type_after_the_step() {
    let (a, b, c) = ("-7".parse().unwrap(), "2".parse().unwrap(), "-128".parse().unwrap());
    let results: [i8; 2] = [rpn!(saturating: a / b), rpn!(saturating: -c)];
    assert_eq!(results, [-3, 127]);
}

#[test]
fn a_first_operand_may_get_its_type_from_the_second() {
    let (sizes, spare) = ([200_u8, 50], 6_u8);
    let (total, parsed) = (sizes.iter().sum(), "3".parse().unwrap());
    assert!(rpn!(checked: total + spare).is_none());
    assert_eq!(rpn!(wrapping: parsed - spare).to_string(), "253");
}

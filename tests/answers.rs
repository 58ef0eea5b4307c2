//! One table of formulas with known answers, run through every form.

use rpn_expr::{Program, rpn};

macro_rules! answers {
    ($($name:ident: $T:ident |$($variable:ident = $value:literal),*| ($($formula:tt)*) $text:literal $postfix:literal = $answer:expr;)*) => {$(
        #[test]
        fn $name() {
            const ANSWER: $T = $answer;
            const PROGRAM: Program<$T> = rpn!($T: |$($variable),*| $($formula)*);
            const fn constant($($variable: $T),*) -> $T {
                rpn!(const $T: $($formula)*)
            }
            $(let $variable: $T = $value;)*
            let values = [$($variable),*];

            assert_eq!(rpn!($($formula)*), ANSWER, "tokens");
            assert_eq!(rpn!($T: $($formula)*), ANSWER, "typed tokens");
            assert_eq!(rpn!($text), ANSWER, "text");
            assert_eq!(rpn!(checked $T: $text), Some(ANSWER), "checked text");
            assert_eq!(rpn!(postfix $T: $postfix), ANSWER, "postfix");
            assert_eq!(const { constant($($value),*) }, ANSWER, "const");
            assert_eq!(PROGRAM.eval(&values), Ok(ANSWER), "program");
            assert_eq!(const { PROGRAM.eval_const(&[$($value),*]) }, Ok(ANSWER), "const program");
            assert_eq!(PROGRAM.to_string(), $postfix);
            #[cfg(feature = "parse")]
            {
                let parsed = rpn_expr::Formula::<$T>::builder().variables(PROGRAM.variables()).parse($text).unwrap();
                assert_eq!((parsed.tokens(), parsed.eval(&values)), (PROGRAM.tokens(), Ok(ANSWER)), "parsed");
            }
        }
    )*};
}

answers! {
    products_come_before_sums: i32 |a = 3| (a + 4 * 5) "a + 4 × 5" "a 4 5 * +" = 23;
    subtraction_groups_to_the_left: i32 |a = 10, b = 3| (a - b - 2) "a − b − 2" "a b - 2 -" = 5;
    brackets_come_first: u8 |a = 2| ((a + 3) * (9 - (a + 1))) "[a + 3] * {9 - (a + 1)}" "a 3 + 9 a 1 + - *" = 30;
    power_groups_to_the_right: u64 |a = 2, b = 3| (a^b^2) "a ** b²" "a b 2 ^ ^" = 512;
    power_comes_before_a_minus_sign: i16 |a = 3| (-a^2) "-a²" "a 2 ^ neg" = -9;
    an_exponent_may_be_negative: f64 |a = 2.0| (a^-2 * 3) "a^-2 * 3" "a 2 neg ^ 3 *" = 0.75;
    a_tiny_power_of_a_literal_is_not_zero: f64 |a = 1.0| (a * 2^-1074) "a * 2^-1074" "a 2 1074 neg ^ *" = 5e-324;
    nor_is_it_in_an_f32: f32 |a = 1.0| (a * 10^-39) "a * 10^-39" "a 10 39 neg ^ *" = 1e-39;
    a_literal_exponent_is_exact: f32 |a = 27.0| (a^(1/3)) "a^(1/3)" "a 1 3 / ^" = 3.0;
    signs_may_pile_up: i8 |a = 5, b = 3| (-a - -b * +2) "-a--b*+2" "a neg b neg 2 * -" = 1;
    a_half_of_a_float_is_not_zero: f64 |m = 3.0, v = 2.0| (1/2 * m * v^2) "=1/2·m·v²" "1 2 / m * v 2 ^ *" = 6.0;
    integer_division_truncates: i64 |a = -7| (a / 2) "a ÷ 2 =" "a 2 /" = -3;
    a_remainder_has_the_dividends_sign: i32 |a = -7| (a % 3 * 10 + mod(a, 3)) "a % 3 * 10 + MOD(a, 3)" "a 3 % 10 * a 3 mod +" = -8;
    only_the_chosen_branch_runs: i32 |a = 7, b = 0| (b != 0 ? a / b : -1) "a / b if b ≠ 0 else -1" "b 0 != a b / 1 neg ?:" = -1;
    choices_group_to_the_right: u32 |n = 2| (n == 1 ? 10 : n == 2 ? 20 : n) "10 if n == 1 else 20 if n == 2 else n" "n 1 == 10 n 2 == 20 n ?: ?:" = 20;
    and_and_or_stop_early: i32 |a = 0| ((a && 6 / a > 1) + (!a || 6 / a) + a) "(a && 6 / a > 1) + (!a || 6 / a) + a" "a 6 a / 1 > && a ! 6 a / || + a +" = 1;
    and_comes_before_or: u8 |a = 1| ((a >= 1 || a > 5 && a > 6) * a) "(a > = 1 || a > 5 && a > 6) * a" "a 1 >= a 5 > a 6 > && || a *" = 1;
    bits_bind_as_in_rust: u16 |a = 0x12, b = 0x3C| (a << 8 | b & ~0b1100) "a << 8 | b & ~0xC" "a 8 << b 12 ~ & |" = 0x1230;
    whole_floats_have_bits: f64 |a = 12.0| (xor(a, 10) >> 1) "xor(a, 10) >> 1" "a 10 xor 1 >>" = 3.0;
    a_literal_part_need_not_fit_on_the_way: u8 |a = 1| (a + (1000 - 900)) "a + (1000 - 900)" "a 100 +" = 101;
    min_and_max_take_many: i128 |a = 3, b = 9| (max(a, b, 4) - min(b, 4, a)) "max(a, b, 4) - Min(b, 4, a)" "a b max 4 max b 4 min a min -" = 6;
    clamp_abs_and_sign: isize |a = -9| (clamp(a, -5, 5) + abs(a) * sign(a)) "clamp(a, -5, 5) + abs(a) * sign(a)" "a 5 neg 5 clamp a abs a sign * +" = -14;
    a_functions_name_can_be_a_variable: f32 |x = 5.0, min = 2.0| ((x - min) / min) "(x - min) / min" "x $min - $min /" = 1.5;
    rounding: f64 |a = -2.5| (floor(a) * 1000 + ceil(a) * 100 + round(a) * 10 + trunc(a)) "floor(a) * 1E3 + ceil(a) * 100 + round(a) * 10 + trunc(a)" "a floor 1000 * a ceil 100 * + a round 10 * + a trunc +" = -3232.0;
    logarithms_are_exact_at_powers: f64 |a = 1000.0| (log10(a) + log(a, 10) + log2(a + 24) + ln(a / a)) "log10(a) + log(a, 10) + log2(a + 24) + ln(a / a)" "a log10 a 10 log + a 24 + log2 + a a / ln +" = 16.0;
    roots: f32 |a = 64.0| (sqrt(a) + cbrt(-a) + hypot(a, 48)) "sqrt[a] + cbrt(-a) + hypot(a, 48)" "a sqrt a neg cbrt + a 48 hypot +" = 84.0;
    angles: f64 |a = 0.0| (sin(a) + cos(a) + tan(a) + arcsin(a) + acos(a + 1) + atan(a) + atan2(a, -1) / pi) "sin(a) + cos(a) + tan(a) + asin(a) + arccos(a + 1) + arctan(a) + atan2(a, -1) / π" "a sin a cos + a tan + a asin + a 1 + acos + a atan + a 1 neg atan2 pi / +" = 2.0;
    hyperbolas: f64 |a = 0.0| (exp(a) + sinh(a) + cosh(a) + tanh(a) + asinh(a) + acosh(a + 1) + atanh(a)) "exp(a) + sinh(a) + cosh(a) + tanh(a) + asinh(a) + acosh(a + 1) + atanh(a)" "a exp a sinh + a cosh + a tanh + a asinh + a 1 + acosh + a atanh +" = 2.0;
}

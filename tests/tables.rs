//! Lookup tables and formula files.

use rpn_expr::rpn;

#[test]
fn a_table_matches_the_script_that_it_replaces() {
    static SINE: [i16; 1024] = rpn!([i16; 1024]: |i| round(32767 * sin(2 * pi * i / 1024)));
    let script = |i: usize| (32767.0 * (std::f64::consts::TAU * i as f64 / 1024.0).sin()).round() as i16;
    assert_eq!(SINE, std::array::from_fn(script));
}

#[test]
fn a_table_is_computed_in_integers_unless_something_is_a_float() {
    assert_eq!(rpn!([u8; 4]: |i| i * 1000 / 255), [0, 3, 7, 11]);
    assert_eq!(rpn!([u8; 4]: |i| round(i * 1000 / 255)), [0, 4, 8, 12]);
    assert_eq!(rpn!([f32; 3]: |i| -i / 2), [0.0, -0.5, -1.0]);
    assert_eq!(rpn!([u64; 2]: |i| 2^64 - 1 - i), [u64::MAX, u64::MAX - 1]);
    assert_eq!(rpn!([i8; 2^1]: |i| 255.0 * i - 128), [-128, 127]);
}

#[test]
fn two_indices_are_row_and_column() {
    const ROWS: usize = 2;
    assert_eq!(rpn!([[u8; 3]; 2]: |row, column| row * 10 + column), [[0, 1, 2], [10, 11, 12]]);
    assert_eq!(rpn!([[u8; 3]; ROWS]: |row, column| row * 10 + column), [[0, 1, 2], [10, 11, 12]]);
    assert_eq!(rpn!([[u8; 0]; 2]: |row, column| row + column), [[0; 0]; 2]);
}

#[test]
fn constants_give_the_same_entries_as_their_numbers() {
    const PEAK: u16 = 1023;
    const GAMMA: f32 = 2.2;
    const TWO: i8 = 2;
    const SCALE: f64 = 2.0;
    assert_eq!(rpn!([u16; 256]: |i| round(PEAK * (i / 255)^GAMMA)), rpn!([u16; 256]: |i| round(1023 * (i / 255)^2.2)));
    assert_eq!(rpn!([f64; 64]: |i| (i / 7)^(TWO + 3)), rpn!([f64; 64]: |i| (i / 7)^5));
    assert_eq!([rpn!([u8; 4]: |i| i / 2 * TWO), rpn!([u8; 4]: |i| i / 2 * SCALE)], [[0, 0, 2, 2], [0, 1, 2, 3]]);
    assert_eq!(rpn!([u8; 2]: |i| (i * 9)^(1 / TWO)), [0, 3]);
    assert_eq!(rpn!([f64; 64]: |i| i ? sin(i / SCALE)^3 / i : 1), rpn!([f64; 64]: |i| i ? sin(i / 2)^3 / i : 1));
    assert_eq!(rpn!([i8; 9]: |i| (i << TWO) - i**TWO % 7), rpn!([i8; 9]: |i| (i << 2) - i**2 % 7));
}

#[test]
fn a_length_may_be_a_const_parameter() {
    const fn multiples<const N: usize>() -> [u16; N] {
        rpn!([u16; N]: |i| i * N)
    }
    assert_eq!(multiples::<3>(), [0, 3, 6]);
}

mod floats {
    rpn_expr::include_formulas!("tests/files/shop.rpn");
}
mod constant {
    rpn_expr::include_formulas!(const f32: "examples/thermistor/ntc.rpn");
}
mod checked {
    rpn_expr::include_formulas!(checked u16: "tests/files/shop.rpn");
}
mod saturating {
    rpn_expr::include_formulas!(saturating u16: "tests/files/shop.rpn");
}
mod postfix {
    rpn_expr::include_formulas!(postfix i32: "tests/files/postfix.rpn");
}

#[test]
fn a_file_takes_every_header() {
    assert_eq!(const { (floats::FEE, floats::total(3.0, 4.0), floats::is_free(60.0, 1.0)) }, (2.5, 14.5, true));
    assert_eq!(const { (checked::FEE, checked::total(3, 4), checked::total(300, 400)) }, (2, Some(14), None));
    assert_eq!(saturating::total(300, 400), u16::MAX);
    assert_eq!(postfix::distance(3, 4), 15);
    assert!((const { constant::celsius(2048.0) } - 25.0).abs() < 1e-4);
}

#[test]
fn a_literal_argument_does_not_break_a_branch_that_it_rules_out() {
    assert_eq!((floats::NOTHING_EACH, checked::each(10, 0), checked::each(10, 5)), (0.0, Some(0), Some(2)));
}

#[test]
fn a_files_ranges_are_checked_and_its_types_are_the_parameters() {
    assert_eq!([checked::word(255_u8, 1), checked::word(1, 256)], [Some(65281), None]);
}

#[test]
fn the_table_of_functions_is_in_file_order() {
    let names: Vec<&str> = checked::FORMULAS.iter().map(|&(name, _)| name).collect();
    assert_eq!(names, ["cost", "total", "is_free", "each", "word"]);
    let total = checked::FORMULAS[1].1;
    assert_eq!(
        (total.variables(), total.to_string().as_str(), total.eval(&[3, 4])),
        (&["n", "price"][..], "n price * 2 +", Ok(14))
    );
}

#[test]
fn a_call_with_literals_gives_what_it_would_at_run_time() {
    mod wrapping {
        rpn_expr::include_formulas!(wrapping u8: "tests/files/calls.rpn");
    }
    mod saturating {
        rpn_expr::include_formulas!(saturating u8: "tests/files/calls.rpn");
    }
    assert_eq!([wrapping::MEAN, wrapping::near(1), wrapping::GUARDED, wrapping::OVER], [22, 22, 1, 4]);
    assert_eq!([saturating::MEAN, saturating::near(1), saturating::GUARDED, saturating::OVER], [127, 127, 2, 255]);
    assert_eq!([wrapping::square(5), wrapping::nine(7)], [25, 7]);
}

#[test]
fn a_files_usize_has_the_targets_width() {
    mod file {
        rpn_expr::include_formulas!(wrapping usize: "tests/files/widths.rpn");
    }
    assert_eq!((file::HALF, file::QUARTER, file::IS_WIDE), (usize::MAX / 2, usize::MAX / 4, usize::BITS > 16));
    assert_eq!(file::MIXED, 65535_usize.wrapping_pow(5).wrapping_mul(3));
}

#[test]
fn constants_in_powers_and_at_the_ends_of_their_types_give_their_numbers_entries() {
    const THREE: u32 = 3;
    const TWO: u8 = 2;
    const LARGE: f32 = 1e25;
    const HUGE: u128 = 1 << 127;
    assert_eq!(rpn!([u32; 4]: |i| i^(THREE / 2 * 2) + 2^(TWO^(THREE / 2 * 2) / 4)), [4, 5, 12, 31]);
    assert_eq!(rpn!([f64; 2]: |i| LARGE * i), [0.0, 1e25]);
    assert_eq!(rpn!([f64; 2]: |i| HUGE * i), [0.0, 2_f64.powi(127)]);
    assert_eq!(rpn!([f64; 2]: |i| TWO^-1024 * i), [0.0, f64::MIN_POSITIVE / 4.0]);
}

/// Checks a table of four entries against Rust, both as the macro computes it and as `const` evaluation does.
macro_rules! check {
    ($T:ident: |$i:ident| $text:literal, $answer:expr) => {{
        const FOUR: usize = 4;
        let answer = [0, 1, 2, 3].map(|$i: i128| $answer as $T);
        assert_eq!([rpn!([$T; 4]: |$i| $text), rpn!([$T; FOUR]: |$i| $text)], [answer; 2], $text);
    }};
}

#[test]
fn a_rounded_quotient_root_or_logarithm_of_integers_is_exact() {
    const E18: i128 = 10_i128.pow(18);
    check!(u64: |i| "floor(10^18 / (i + 3))", E18 / (i + 3));
    check!(u64: |i| "ceil(2^64 / (i + 3))", ((1 << 64) + i + 2) / (i + 3));
    check!(i64: |i| "floor(-(10^18 + 1) / (i + 3))", (-E18 - 1).div_euclid(i + 3));
    check!(i64: |i| "trunc(-(10^18 + 1) / (i + 3))", (-E18 - 1) / (i + 3));
    check!(i64: |i| "round((10^18 + i) / -2)", -(E18 + i + 1) / 2);
    check!(u128: |i| "floor(u128::MAX / (i + 1))", u128::MAX / (i as u128 + 1));
    check!(u32: |i| "floor(sqrt(2^62 - 1 + i))", ((1 << 62) - 1 + i).isqrt());
    check!(u32: |i| "ceil(sqrt(2^62 + i))", (1 << 31) + i.min(1));
    check!(u8: |i| "floor(log2(2^49 - 1 + i))", ((1 << 49) - 1 + i).ilog2());
    check!(u8: |i| "ceil(log10(10^18 + i))", 18 + i.min(1));
    check!(u32: |i| "floor(cbrt(10^18 - 1 + i))", 999_999 + i.min(1));
    check!(i32: |i| "floor(cbrt(-10^18 - i))", -1_000_000 - i.min(1));
    check!(u32: |i| "floor((2^62 - 1 + i)^(1/2))", ((1 << 62) - 1 + i).isqrt());
    check!(u32: |i| "floor(sqrt((2^63 - 2 + i) / 2))", (((1 << 63) - 2 + i) / 2).isqrt());
    check!(u32: |i| "round(sqrt(2^62 + 2^31 + i))", (1 << 31) + i.min(1));
    check!(u64: |i| "floor(sqrt(u128::MAX - i))", (u128::MAX - i as u128).isqrt());
    check!(u8: |i| "floor(log(3^39 - 1 + i, 3))", (3_i128.pow(39) - 1 + i).ilog(3));
    check!(i64: |i| "floor(1e18 / (i + 3)) - 333333333333333000", E18 / (i + 3) - 333_333_333_333_333_000);
    check!(u16: |i| "floor((1e18 + 3 * i) / 3) - 333333333333333000", 333 + i);
    check!(u16: |i| "let big = 10^18 + 1; let third = floor(big / 3); third % 1000 + i", 333 + i);
}

#[test]
fn large_constants_are_exact_in_two_dimensions() {
    const TOTAL: u64 = u64::MAX - 2;
    const HALF: f32 = 0.5;
    let answer = [0, 1].map(|row| [0, 1, 2].map(|column| (TOTAL - row).div_ceil(column + 2)));
    assert_eq!(rpn!([[u64; 3]; 2]: |row, column| ceil((TOTAL - row) / (column + 2))), answer);
    assert_eq!(rpn!([[u64; 3]; 2]: |row, column| ceil((u64::MAX - 2 - row) / (column + 2))), answer);
    assert_eq!(rpn!([u64; 2]: |i| (TOTAL - 1) * HALF + i), [TOTAL / 2, TOTAL / 2 + 1]);
}

#[test]
fn a_table_in_floats_keeps_every_digit_of_a_large_entry() {
    assert_eq!(rpn!([u8; 4]: |i| floor(i / 2) + i / 2 * 2), [0, 1, 3, 4]);
    check!(u64: |i| "2^60 + floor(i / 2) + i / 2 * 2", (1 << 60) + i / 2 + i);
    check!(u64: |i| "floor(3^(13 * i) / 2)", 3_i128.pow(13 * i as u32) / 2);
    check!(i64: |i| "let s = i * 10^6; let cube = -s * s * s / 9; floor(cube)", (-i.pow(3) * 10_i128.pow(18)).div_euclid(9));
    check!(u64: |i| "round(i / 3 * u64::MAX)", i128::from(u64::MAX) / 3 * i);
    check!(u64: |i| "floor(0.1 * 10^19) + 1e18 + i", 2 * 10_i128.pow(18) + i);
    check!(u128: |i| "1e30 + 2.0^(100 + i)", 10_i128.pow(30) + (1 << (100 + i)));
    check!(u64: |i| "(round(10 * sin(i)) << 59) | 1", ([0, 8, 9, 1][i as usize] as u64) << 59 | 1);
    check!(u64: |i| "2^60 + i > 2^60 + 1.0 ? max(2^60 + i, 2^60 + 2) : mod(-2^60 - i, 10)", if i > 1 { (1 << 60) + i } else { 4 - i });
    check!(u64: |i| "min(round(exp(50 * i)), 2^63 + 1)", if i == 0 { 1 } else { (1_u64 << 63) + 1 });
    check!(u64: |i| "round(1000 * exp(50 + i) / exp(53))", [50, 135, 368, 1000][i as usize]);
}

//! Rust code as operands, and the types that literals take beside it.

use rpn_expr::rpn;
use std::cell::RefCell;
use std::time::Duration;

#[test]
fn paths_fields_indices_methods_and_casts_are_single_operands() {
    struct Point {
        x: f64,
        pair: (f64, (f64, f64)),
    }
    let (p, v, i) = (Point { x: 3.0, pair: (1.0, (2.0, 4.0)) }, [1.0, 2.0, 5.0], 1);
    assert_eq!(rpn!(p.x ^ 2 + p.pair.1.1 ^ 2), 25.0);
    assert_eq!(rpn!(v[i + 1] ^ 2 + v.iter().sum::<f64>() / v.len() as f64 * 3), 33.0);
    assert_eq!(rpn!(::core::f64::consts::E ^ 0 + <f64 as Default>::default() + f64::sqrt(16)), 5.0);
    assert_eq!(rpn!((p.x ^ 3 - 30).abs() as u8 * 2 + vec![1, 2][1] + { if i > 0 { 10 } else { 20 } }), 18);
}

#[test]
fn each_operand_runs_once_from_left_to_right() {
    let log = RefCell::new(Vec::new());
    let note = |n: i32| {
        log.borrow_mut().push(n);
        n
    };
    assert_eq!(
        rpn!(note(1)^3 - max(note(2), note(3) * 2) * note(4) + (note(5) > 2 * note(6) ? note(0) : note(7))),
        -16
    );
    assert_eq!(rpn!(i64: note(8) + note(9) * note({ note(10) + 1 })), 107);
    assert_eq!(rpn!(checked: note(12) - (note(13) + 1)^2), Some(-184));
    assert_eq!(*log.borrow(), (1..=13).collect::<Vec<_>>());
}

#[test]
fn a_variable_is_read_before_a_later_operand_changes_it() {
    let (mut x, mut y, mut n) = (1, 1, 1);
    assert_eq!(rpn!(i32: { n += 1; 1 } << n), 4);
    assert_eq!(
        rpn!(
            x + {
                x += 1;
                x
            } * 10
                + x
        ),
        23
    );
    assert_eq!(rpn!(i32: y + { y += 1; y } * 10 + y), 23);
}

#[test]
fn references_to_primitives_count_as_primitives() {
    let samples = [1.0, 4.0, 9.0];
    assert_eq!(samples.iter().map(|x| rpn!(2 * x + sqrt(x))).sum::<f64>(), 34.0);
    assert_eq!(samples.iter().filter(|x| rpn!(x > 2)).count(), 2);
    let total = &mut 3_u8;
    assert_eq!(rpn!(i64: total * 100) + rpn!(i64: *total * (*total)), 309);
}

#[test]
fn comparing_does_not_move() {
    let (a, b) = (String::from("a"), String::from("b"));
    assert!(rpn!(a != b && a < b.to_lowercase()));
    assert_eq!(rpn!(a + &b), "ab");
}

#[test]
fn a_literal_may_follow_an_operand_that_moves() {
    struct Big(Vec<u32>);
    impl std::ops::Mul<u32> for Big {
        type Output = Self;
        fn mul(self, factor: u32) -> Self {
            Self(self.0.into_iter().map(|digit| digit * factor).collect())
        }
    }
    let big = Big(vec![1, 2]);
    assert_eq!(rpn!(big * 2 * 3).0, [6, 12]);
}

#[test]
fn inference_flows_backwards_from_the_result() {
    let (x, n) = (1.5, 40);
    let (single, wide, power): (f32, u64, u64) = (rpn!(2 * x + 1), rpn!(1 << n), rpn!(2 ^ n));
    assert_eq!((single, wide, power), (4.0, 1 << 40, 1 << 40));
}

#[test]
fn choices_and_conditions_adapt_as_literals_do() {
    let (x, y, wait) = (-2.0, 1.5_f32, Duration::from_secs(3));
    assert_eq!(rpn!((x > 0 ? 1 : -1/2) * y + (x < 0)), 0.25);
    assert_eq!(rpn!((x > 0 ? 1 : 2) * wait + wait / 3), Duration::from_secs(7));
}

#[test]
fn a_rust_functions_argument_has_a_type_of_its_own() {
    fn level(index: usize, scale: f32) -> f32 {
        [2.0, 8.0][index] * scale
    }
    let index = 1;
    assert_eq!(rpn!(f64: level(index, 1/2) + level(0, 3)), 10.0);
}

#[test]
fn a_type_in_the_header_widens_in_const_too() {
    const BYTE: u8 = 200;
    const ON: &bool = &true;
    const LENGTH: usize = 3;
    assert_eq!(const { (rpn!(i32: -BYTE * 2), rpn!(f32: ON * BYTE / 16), rpn!(u64: LENGTH^2)) }, (-400, 12.5, 9));
}

#[test]
fn a_formula_of_literals_is_an_integer_unless_something_makes_it_a_float() {
    const SIZE: usize = rpn!(2 ^ 4 + 7 / 2);
    const MASK: u8 = rpn!(~1);
    const ROOT: f32 = rpn!(sqrt(9) + 7 / 2);
    assert_eq!((SIZE, MASK, ROOT, rpn!(2 ^ -1), rpn!(f64: 7/2), rpn!(1 < 2)), (19, 254, 6.5, 0.5, 3.5, true));
    assert_eq!((rpn!(i128: -170141183460469231731687303715884105728), rpn!(u64: 2^64 - 1)), (i128::MIN, u64::MAX));
}

#[test]
fn another_macros_fragment_stays_one_operand() {
    macro_rules! square {
        ($T:ty, $value:expr) => {
            rpn!($T: $value^2)
        };
    }
    let x = 1_u8;
    assert_eq!((square!(i32, 1 + 2), square!(f32, -3), square!(u16, x), square!(i32, 16_i32.isqrt())), (9, 9.0, 1, 16));
}

#[test]
fn text_may_name_keywords_and_any_letter() {
    let (r#as, ω) = (2.0, 3.0);
    assert_eq!(rpn!("as * ω"), 6.0);
}

#[test]
fn a_bar_in_prefix_is_an_operator_if_the_operands_say_so() {
    let (a, b) = (false, true);
    assert_eq!((rpn!(prefix: || a b), rpn!(prefix: || + 1 2).eval(&[])), (true, Ok(3.0)));
}

#[test]
fn another_macros_operator_does_not_fuse_with_the_next() {
    macro_rules! apply {
        ($op:tt, $a:ident, $b:ident) => {
            rpn!($a $op &$b)
        };
    }
    let (a, b) = (6, 3);
    assert_eq!(apply!(&, a, b), 2);
}

#[test]
fn another_macros_fragment_keeps_its_grouping_and_its_names() {
    macro_rules! sizes {
        ($e:expr) => {
            (rpn!(&$e.abs() * 2), rpn!(*&$e.abs() * 2), rpn!($e.abs() * 2))
        };
    }
    macro_rules! twice {
        ($T:ty, $e:expr) => {
            rpn!($T: $e * 2)
        };
    }
    macro_rules! ramp {
        ($n:expr) => {
            rpn!([u8; $n * 2]: |i| i)
        };
    }
    const N: usize = 3;
    let (a, b, pi, π) = (1_i32, 5_i32, 0.25, 4.0);
    assert_eq!((sizes!(a - b), ramp!(N + 1).len(), twice!(i32, -128_i8), twice!(u8, true)), ((8, 8, 8), 8, -256, 2));
    assert_eq!([twice!(f64, pi), twice!(f64, π), rpn!(r#pi * 2), rpn!(f64: r#pi + floor(pi))], [0.5, 8.0, 0.5, 3.25]);
}

#[test]
fn a_conditions_temporaries_end_with_it() {
    let (cell, lock) = (RefCell::new(5), std::sync::Mutex::new(5));
    assert_eq!(rpn!(*cell.borrow() > 0 ? cell.replace(1) : 0), 5);
    assert_eq!(rpn!(&*cell.borrow() * 2 + 1 > 0 ? cell.replace(2) : 0), 1);
    assert_eq!(rpn!(*cell.borrow() ? cell.replace(3) : 0), 2);
    assert_eq!(rpn!(checked i64: (0 < *cell.borrow()) + cell.replace(4)), Some(4));
    assert!(rpn!(*lock.try_lock().unwrap() > 0 && !(*lock.try_lock().unwrap() > 9) && lock.try_lock().is_ok()));
}

#[test]
fn an_operand_may_borrow_from_its_own_temporary() {
    let (cell, name) = (RefCell::new(vec![3]), "Ab");
    assert_eq!(rpn!(cell.borrow().first().unwrap() * 2 + cell.borrow().last().unwrap()), 9);
    assert!(rpn!(name.to_lowercase().as_str() == "AB".to_lowercase() && cell.borrow().first().unwrap() > 2));
}

#[test]
fn a_packed_field_is_never_borrowed() {
    #[repr(C, packed)]
    struct Packet {
        on: bool,
        size: u32,
        words: [u32; 2],
    }
    const fn is_large(packet: &Packet) -> bool {
        rpn!(packet.size > 1 && 9 > packet.words[1])
    }
    let p = Packet { on: true, size: 7, words: [1, 2] };
    assert!(is_large(&p) && rpn!(p.size > u32::from(p.on)) && rpn!(p.size > p.words[1] * 2));
    assert_eq!([rpn!(p.on && p.size ? p.size^2 : 0), rpn!(u32: p.words[0] ? p.size : 0), rpn!(p.size & 3)], [49, 7, 3]);
}

#[test]
fn a_field_that_is_compared_may_be_a_reference_or_unable_to_move() {
    struct Fields<'a>(&'a f64, &'a mut u8, &'a &'a i32, String);
    let (mut byte, list) = (3, [1.0]);
    let fields = Fields(&2.0, &mut byte, &&-1, "a".into());
    assert!(rpn!(fields.0 > 1 && 4 > fields.1 && fields.2 < 0 && fields.2 && fields.0 > list[0]));
    assert!(rpn!(fields.3 == "A".to_lowercase() && fields.3 != "b"));
}

#[test]
fn a_side_of_a_comparison_is_read_before_the_other_changes_it() {
    struct Counter(u32);
    impl Counter {
        fn next(&mut self) -> u32 {
            self.0 += 1;
            self.0
        }
    }
    let (mut counter, mut n) = (Counter(1), 1);
    assert!(rpn!(counter.0 < counter.next()) && rpn!(counter.0 + 2 == 2 * counter.next() - 2));
    assert!(rpn!(
        n == {
            n += 1;
            n
        } * 2
            - 3
    ));
}

#[test]
fn an_operand_may_leave_its_loop_under_checked() {
    macro_rules! or_continue {
        ($option:expr) => {
            if let Some(value) = $option { value } else { continue }
        };
    }
    let (mut found, twice) = (Vec::new(), |x: u8| x.wrapping_mul(2));
    for reading in [Some(1_u8), None, Some(60), Some(200), Some(0), Some(9)] {
        let x = reading.unwrap_or(1);
        found.push(rpn!(checked: x * 2 > 100 && x + 100 > 0 ? twice(x + 1) * 2 : 1 + { if x == 0 { break } x }));
        found.push(rpn!(checked u16: or_continue!(reading) * 400 + 1).map(|wide| wide as u8));
    }
    assert_eq!(found, [Some(2), Some(145), Some(2), Some(244), Some(193), None, None]);
}

#[test]
fn an_integer_in_a_formula_of_floats_has_the_bits_of_its_float() {
    let (high, low, wide, half) = (255_u8, 1_u8, u32::MAX, 0.5_f32);
    assert_eq!([rpn!(f32: high << 8 | low), rpn!(f32: ~low & 6), rpn!(f32: high >> (low + 1))], [65281.0, 6.0, 63.0]);
    // 255 << 24 | 1 needs more digits than an `f32` has, so its last bit is rounded away.
    assert_eq!((rpn!(f32: (high << 24 | low) & 1), rpn!(f64: (wide << 8 | low) & 1)), (0.0, 1.0));
    assert!(rpn!(f32: half | low).is_nan() && rpn!(f32: low << { u128::MAX }).is_nan());
    assert_eq!(rpn!(checked f32: (half | low) > 0), None);
}

#[test]
fn a_non_zero_counts_as_its_integer() {
    let (total, n) = (200_u8, std::num::NonZeroU8::new(3).unwrap());
    assert_eq!((rpn!(u64: total * n), rpn!(f32: total / n), rpn!(u32: pow(2, n) << n)), (600, 200.0 / 3.0, 64));
    assert_eq!((rpn!(checked: total * n), rpn!(saturating: n^2 - total), rpn!(ceil(total / n))), (None, 0, 67));
    assert_eq!((rpn!(total / n), rpn!(min(n, n))), (66, n));
}

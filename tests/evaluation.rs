//! When each operand runs, how often, and which type a value gets when nothing names one.

use rpn_expr::{EvalError, rpn};
use std::any::type_name_of_val;
use std::cell::RefCell;
use std::ops::Index;

/// Numbers that record which of them have been read.
#[derive(Default)]
struct Recorded(RefCell<Vec<usize>>);

impl Index<usize> for Recorded {
    type Output = u8;

    fn index(&self, index: usize) -> &u8 {
        self.0.borrow_mut().push(index);
        &[0, 1, 2, 3, 4, 5][index]
    }
}

/// Checks the value of each formula, and the indices that it reads.
macro_rules! reads {
    ($v:ident; $(($($formula:tt)*) => $value:expr, $indices:expr;)*) => {$(
        let $v = Recorded::default();
        assert_eq!((rpn!($($formula)*), &$v.0.take()[..]), ($value, &$indices[..]), stringify!($($formula)*));
    )*};
}

#[test]
fn an_operand_that_the_expansion_needs_twice_is_read_once() {
    type Byte = u8;
    reads! { v;
        (v[3] * 2) => 6, [3];
        (v[3] & v[1]) => 1, [3, 1];
        (v[3]^2 + v[2]^5) => 41, [3, 2];
        (pow(v[3], v[2])) => 9, [3, 2];
        (2^v[3] + v[1]) => 9, [3, 1];
        (u8: v[3] << v[2]) => 12, [3, 2];
        (saturating: v[5]^v[4] - v[1]) => 254, [5, 4, 1];
        (checked: ceil(v[5] / v[2]) + sign(v[4])) => Some(4), [5, 2, 4];
        (checked u16 -> u8: v[5]^3 * v[2]) => Some(250), [5, 2];
        (Byte: v[2]^3 + min(v[4], v[1])) => 9, [2, 4, 1];
    }
}

#[test]
fn operands_are_read_from_left_to_right_whatever_their_depth() {
    let twice = |n: u8| 2 * n;
    reads! { v;
        (v[1] + v[2] * (v[4] - v[3])) => 3, [1, 2, 4, 3];
        (u32: v[1] + v[2] * (v[4] - v[3])) => 3, [1, 2, 4, 3];
        (checked: v[1] + twice(v[2] + v[3] * v[4])) => Some(29), [1, 2, 3, 4];
        (v[1] < v[2] + v[3] * v[4]) => true, [1, 2, 3, 4];
        (let d = v[2] * v[1]; v[3] + d * d) => 7, [2, 1, 3];
        (max(v[1], v[2] * v[2], v[3])) => 4, [1, 2, 2, 3];
    }
}

#[test]
fn what_comes_after_a_failure_or_in_a_skipped_branch_is_not_read() {
    reads! { v;
        (checked: v[1] - v[2] + v[3]) => None, [1, 2];
        (checked u8: v[1] / v[0] * v[3]) => None, [1, 0];
        (v[0] ? v[1] * v[2] : v[3] + v[4]) => 7, [0, 3, 4];
        (v[1] > 1 && v[2] + v[3] > 1 || v[4] > 1) => true, [1, 4];
    }
}

#[test]
fn a_choice_of_literals_is_a_float_only_if_something_in_the_formula_asks_for_one() {
    let c = true;
    let integers = [
        type_name_of_val(&rpn!((c ? 1 : 2) * 3)),
        type_name_of_val(&rpn!((c ? 1 : 2) / 3)),
        type_name_of_val(&rpn!((c ? 1 : 2)^2)),
        type_name_of_val(&rpn!(let k = c ? 1 : 2; 5)),
    ];
    assert_eq!(integers, ["i32"; 4]);
    let floats = [
        type_name_of_val(&rpn!((c ? 1 : 2) * 1.5)),
        type_name_of_val(&rpn!(sqrt(c ? 1 : 2))),
        type_name_of_val(&rpn!((c ? 1 : 2)^-2)),
        type_name_of_val(&rpn!((c ? 1 : 2)^0.5)),
        type_name_of_val(&rpn!((c ? 1.5 : 2)^2)),
        type_name_of_val(&rpn!(let k = c ? 1.5 : 2; k)),
    ];
    assert_eq!(floats, ["f64"; 6]);
}

#[test]
fn an_exponent_of_literals_takes_the_type_of_its_base_where_it_would_otherwise_truncate() {
    let (x, c, n) = (16.0_f32, true, 5);
    assert_eq!([rpn!(x^(c ? 1/2 : 2)), rpn!(x^(c ? 1 : 2)), rpn!(x ^ (n / 2 > 1))], [4.0, 16.0, 16.0]);
    assert_eq!(rpn!(n ^ (n / 2)), 25);
}

#[test]
fn a_program_reports_the_first_operation_that_fails() {
    fn huge(x: f64) -> f64 {
        x * f64::MAX
    }
    assert_eq!(rpn!(u8: |a, b| a / b + a * 200).eval(&[2, 0]), Err(EvalError::DivisionByZero));
    assert_eq!(rpn!(u8: |a, b| a * 200 + a / b).eval(&[2, 0]), Err(EvalError::Overflow));
    assert_eq!(rpn!(checked: |a, b| (a + a) / (b * b)).eval(&[1.0, 0.0]), Err(EvalError::DivisionByZero));
    assert_eq!(rpn!(checked: |a| huge(a) + huge(a)).eval(&[1.0]), Err(EvalError::Overflow));
}

#[test]
fn a_variable_may_have_any_name_that_the_expansion_uses_too() {
    struct Point {
        x: u8,
    }
    let (s0, s1, result, value, rpn, p, p_x) = (2_u8, 3_u8, 5_u8, 7_u8, 11_u8, Point { x: 13 }, 17_u8);
    assert_eq!(rpn!(u32: s1 * s1 + s0 * (result + value) + s0 + rpn), 46);
    assert_eq!(rpn!(checked u32 -> u8: let wide = s0 * s1; let s0 = wide + 1; wide * s0 + s0), Some(49));
    assert_eq!(rpn!(u32: p.x * 100 + p_x where p.x: u8, p_x: u8), 1317);
    assert_eq!(rpn!(u32: |s0, s1| s1 * s1 + s0).eval(&[2, 3]), Ok(11));
}

#[test]
fn a_formula_may_hold_another() {
    let (x, price) = (3.0_f64, 4_u8);
    assert_eq!(rpn!(checked: 2 * sqrt({ rpn!(checked: abs(x + 1)).unwrap() })), Some(4.0));
    assert_eq!(rpn!(u32: price + rpn!(u16: price * 2)), 12);
}

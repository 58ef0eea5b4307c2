//! Each form of the macro.

use rpn_expr::{EvalError, Program, rpn};

#[test]
fn values() {
    let (m, v, n) = (3.0_f32, 2.0_f32, 7_u8);
    assert_eq!([rpn!(1 / 2 * m * v ^ 2), rpn!("1/2 × m × v²"), rpn!(m * v), rpn! { m * v**2 / 2 }], [6.0; 4]);
    assert_eq!([rpn!(postfix: m v * neg), rpn!(prefix: "neg * m v")], [-6.0; 2]);
    assert_eq!(
        [rpn!(n > 5 ? 1 : 2), rpn!(1 if n > 5 else 2), rpn!(n % 2), rpn!(n >> 2), rpn!(~n & 8 >> 3 | 1)],
        [1; 5]
    );
    assert!(rpn!(n == 7 && !(m < v) || false));
    assert_eq!((rpn!(7 / 2), rpn!(-3 ^ 2), rpn!(2 ^ 3 ^ 2), rpn!(2 ^ -1)), (3, -9, 512, 0.5));
    let size: u64 = rpn!(2 ^ n);
    assert_eq!(size, 128);
}

#[test]
fn operands() {
    struct Point {
        x: f64,
    }
    fn twice(x: f64) -> f64 {
        x + x
    }
    macro_rules! square {
        ($value:expr) => {
            rpn!($value ^ 2)
        };
    }
    let (point, list, small) = (Point { x: 1.0 }, [2.0, 3.0], &4_u8);
    let sum =
        rpn!(point.x + list[1] + list.len() as f64 + *small as f64 + twice(2 ^ 2) + { 5.0 } + f64::MIN_POSITIVE * 0);
    assert_eq!([sum, square!(point.x + 2.0), rpn!((point.x - 3).abs())], [23.0, 9.0, 2.0]);
}

#[test]
fn headers() {
    const fn total(price: u32, count: u16) -> Option<u32> {
        rpn!(checked u32: price * count + 5)
    }
    const fn energy(m: f64, v: f64) -> f64 {
        rpn!(1 / 2 * m * v ^ 2)
    }
    const ROOT: f64 = rpn!(const f64: sqrt(2.25));
    let (level, raw) = (200_u8, 4095_u16);
    assert_eq!((total(10, 2), total(u32::MAX, 2), ROOT, const { energy(3.0, 2.0) }), (Some(25), None, 1.5, 6.0));
    assert_eq!((rpn!(checked: level * 2), rpn!(wrapping: level * 2), rpn!(saturating: level * 2)), (None, 144, 255));
    assert_eq!((rpn!(f32: level / 16), rpn!(const wrapping postfix u8: level 2 *)), (12.5, 144));
    assert_eq!(rpn!(u32: raw * 3300 / 4095 + level where raw in 0..4096, level: u8, return in 0..=3555), 3500);
}

#[test]
fn programs() {
    fn half(x: i32) -> i32 {
        x / 2
    }
    const LIMIT: u8 = 100;
    const SHARE: Program<i32> = rpn!(i32: |total, parts| min(total / parts, LIMIT));
    const RANGED: Program<u8> = rpn!(u8: |x| x + 1 where x in 0..255);
    static CALL: Program<i32> = rpn!(i32: |x| half(x));
    assert_eq!((const { SHARE.eval_const(&[90, 3]) }, SHARE.eval(&[1, 0])), (Ok(30), Err(EvalError::DivisionByZero)));
    assert_eq!(RANGED.eval(&[255]), Err(EvalError::OutOfRange { variable: 0 }));
    assert_eq!((CALL.eval(&[8]), CALL.eval_const(&[8])), (Ok(4), Err(EvalError::CallInConst)));
    assert_eq!(rpn!(|| 1 + 2).eval(&[]), Ok(3.0));
}

#[test]
fn tables() {
    const PEAK: u16 = 100;
    const STEPS: usize = 4;
    static RISE: [u8; STEPS] = rpn!([u8; STEPS]: |i| round(PEAK * sin(pi * i / 6)));
    static TIMES: [[u8; 3]; 2] = rpn!([[u8; 3]; 2]: |row, column| (row + 1) * (column + 1));
    assert_eq!((RISE, TIMES, rpn!([f32; 2]: |i| i / 2)), ([0, 50, 87, 100], [[1, 2, 3], [2, 4, 6]], [0.0, 0.5]));
}

//! Each form of `rpn!`, and each piece of its syntax, on primitive types.

use rpn_expr::{EvalError, Program, rpn};
use std::cell::Cell;
use std::num::NonZeroU8;
use std::panic::catch_unwind;

#[test]
fn operators() {
    let (m, v, n) = (3.0_f32, 2.0_f32, 7_u8);
    assert_eq!([rpn!(1 / 2 * m * v ^ 2), rpn![+m * v], rpn! { m * v**2 / 2 }, rpn!(-m + 9)], [6.0; 4]);
    assert_eq!([rpn!(n % 2), rpn!(n >> 2), rpn!((n << 1) - 13), rpn!(~n & 8 >> 3 | 1), rpn!(xor(n, 0b110))], [1; 5]);
    assert!(rpn!(n == 0x7 && n != 0o10 && !(m < v) && m > v && v <= m && m >= v && true || false));
    assert!(rpn! { m > = v && v < = m });
    assert_eq!((rpn!(7 / 2), rpn!(7.0 / 2), rpn!(-3 ^ 2), rpn!(2 ^ 3 ^ 2), rpn!(2 ^ -1)), (3, 3.5, -9, 512, 0.5));
    let size: u64 = rpn!(2 ^ n);
    assert_eq!((size, rpn!((n == 7) + m), rpn!((m * 3) ^ (1 / 2))), (128, 4.0, 3.0));
}

#[test]
fn functions() {
    let (x, y, n) = (0.75_f64, 2.5_f64, -7_i32);
    assert_eq!([rpn!(abs(n)), rpn!(sign(n)), rpn!(mod(n, 3)), rpn!(pow(n, 2))], [7, -1, 2, 49]);
    assert_eq!([rpn!(min(n, 1, -9)), rpn!(max(n, 1)), rpn!(clamp(n, -2, 2))], [-9, 1, -2]);
    assert_eq!([rpn!(floor(y)), rpn!(ceil(y)), rpn!(round(-y)), rpn!(trunc(-y))], [2.0, 3.0, -3.0, -2.0]);
    assert_eq!([rpn!(round(x, 1)), rpn!(round(500 * y, -2)), rpn!(max(x, f64::NAN))], [0.8, 1300.0, 0.75]);
    let sums = [
        (rpn!(sqrt(x) + cbrt(y) + hypot(x, y)), 4.833310839309529),
        (rpn!(exp(x) + ln(y) + 2 * log2(y) + 3 * log10(y) + log(y, 7)), 7.341847252516561),
        (rpn!(sin(x) - cos(y) + tan(x)), 2.4143788355143405),
        (rpn!(asin(x) + 2 * acos(x) + atan(y) + atan2(x, y)), 3.7752773187687114),
        (rpn!(arcsin(x) + 2 * arccos(x) + arctan(y) + atan2(x, y)), 3.7752773187687114),
        (rpn!(sinh(x) + cosh(y) + tanh(x) + asinh(y) + 2 * acosh(y) + atanh(x)), 13.343539858830377),
        (rpn!(pi * x + rpn!("π")), 5.497787143782138),
    ];
    for (found, expected) in sums {
        assert!((found / expected - 1.0).abs() < 1e-14, "{found} is not {expected}");
    }
    let (min, pi, e) = (1, 3, 2);
    assert_eq!(rpn!(min(min, 5) + r#pi + e), 6);
}

#[test]
fn choices() {
    let (n, zero) = (7, 0);
    assert_eq!([rpn!(zero ? n / zero : n > 5 ? 1 : 2), rpn!(1 if n > 5 else n / zero)], [1; 2]);
    let shape = |x: f64| rpn! { if x > 0 { let r = 1 / x; r^2 } else if x < -5 { 0 } else { 1/2 * x } };
    assert_eq!([2.0, -6.0, -3.0].map(shape), [0.25, 0.0, -1.5]);
    assert_eq!(rpn! { 2 * if n > 5 { n } else { 0 } + 1 }, 15);
}

#[test]
fn steps() {
    let (a, b, table) = (7.0, 4.0, [10, 20, 30]);
    assert_eq!([rpn!(let d = a - b; d * d + d), rpn!("let d = a - b; let d = d^2; d + 3")], [12.0; 2]);
    assert_eq!(rpn!((let a = a + 1; a * a) + max(let y = a - 1; y, 0) + a), 77.0);
    assert_eq!([rpn!(a > b ? let r = 1 / b; r * r : 0), rpn!(let half = 1/2; half * b)], [0.0625, 2.0]);
    assert_eq!((rpn!(let big = a > 2; big), rpn!(let i = table.len() / 2; table[i])), (true, 20));

    let log = Cell::new(0);
    let note = |digit: i32| {
        log.set(log.get() * 10 + digit);
        digit
    };
    assert_eq!((rpn!(note(1) + (let x = note(2); let _y = note(3); x * x + note(4))), log.get()), (9, 1234));
}

#[test]
fn notations() {
    let (a, b, min) = (7.0, 4.0, 0.25);
    assert_eq!([rpn!(postfix: a b * neg), rpn!(prefix: neg * a b), rpn!(postfix: "a -4 *")], [-28.0; 3]);
    assert_eq!([rpn!(postfix: a b - @d d d * @s ; s d + ;), rpn!(prefix: "; @d - a b + * d d d")], [12.0; 2]);
    assert_eq!([rpn!(postfix: a b > a b ?:), rpn!(prefix: "?: > a b a b")], [7.0; 2]);
    assert_eq!([rpn!(postfix: "a $min min 1 round:2"), rpn!(prefix: "round:2 min a $min 1")], [0.3; 2]);
    assert_eq!([rpn!(postfix i32: 7 2 / ceil), rpn!(prefix i32: "ceil / 7 2")], [4; 2]);
}

#[test]
fn pasted_text() {
    let (r, h, v0, größe, r#as, zero) = (3.0, 4.0, 2.0, 0.5, 1.0, 0.0);
    assert_eq!([rpn!("=√[r² + h²] ÷ {5 × 2⁻¹}"), rpn!("√h ="), rpn!("SQRT(h)"), rpn!(r"v₀")], [2.0; 4]);
    assert_eq!([rpn!("r · h ⋅ größe ∗ .5"), rpn!("1.5E+1 − h – h — h"), rpn!("v₀⁴\u{a0}- 14 + as")], [3.0; 3]);
    assert!(rpn!("r ≤ h and h ≥ r AND r ≠ h") && rpn!("not r > h Or zero") && rpn!("not(r > h)"));
    assert_eq!((rpn!("if(zero, r / zero, 7)"), rpn!(i32: "u8::MAX + i8::MIN")), (7.0, 127));

    struct Engine {
        rpm: f64,
    }
    fn not(bits: u8) -> u8 {
        !bits
    }
    let (engine, and, or, bits) = (Engine { rpm: 120.0 }, 2.0, 3.0, 1);
    assert_eq!((rpn!("engine.rpm / 60"), rpn!("and * or"), rpn!("not(bits)")), (2.0, 6.0, 254));
}

#[test]
fn rust_operands() {
    struct Point {
        x: f64,
    }
    fn twice(x: f64) -> f64 {
        x + x
    }
    fn next(x: Option<u8>) -> Option<u8> {
        Some(rpn!({ x? } + 1))
    }
    macro_rules! square {
        ($value:expr) => {
            rpn!($value ^ 2)
        };
    }
    let (point, list, pair, small, pi) = (Point { x: 1.0 }, [2.0, 3.0], (4.0, 5.0), &4_u8, 3.0);
    assert_eq!(rpn!(point.x + list[1] + pair.0 + list.len() as f64 + *small as f64 + twice(2 ^ 2) + { 5.0 }), 27.0);
    assert_eq!([square!(point.x + 2.0), square!(pi), rpn!(square!(pi) + 0), rpn!(f64::abs(1 - 10))], [9.0; 4]);
    assert_eq!([rpn!((point.x - 3).abs()), rpn!(&point.x * 2), rpn!((u8::MAX - 253) as f64)], [2.0; 3]);
    assert_eq!([next(Some(1)), next(None)], [Some(2), None]);
}

#[test]
fn types_and_modes() {
    const fn total(price: u32, count: u16) -> Option<u32> {
        rpn!(checked u32: price * count + 5)
    }
    const fn energy(m: f64, v: f64) -> f64 {
        rpn!(1 / 2 * m * v ^ 2)
    }
    assert_eq!(const { (total(10, 2), total(u32::MAX, 2), energy(3.0, 2.0)) }, (Some(25), None, 6.0));
    assert_eq!(const { (rpn!(const f64: sqrt(2.25)), rpn!(f32 const: hypot(3, 4))) }, (1.5, 5.0));

    let (level, count, is_on, two, x) = (200_u8, &3_usize, true, NonZeroU8::new(2).unwrap(), 0.0_f64);
    assert_eq!((rpn!(checked: level * 2), rpn!(wrapping: level * 2), rpn!(saturating: level * 2)), (None, 144, 255));
    assert_eq!((rpn!(f32: level / 16), rpn!(u64: level * count / two + is_on)), (12.5, 301));
    assert_eq!([rpn!(const wrapping postfix u8: level 2 *), rpn!(u8 prefix wrapping: * level 2)], [144; 2]);
    assert_eq!((rpn!(checked: 1 / x), rpn!(checked: level << 1), rpn!(checked: level > 1)), (None, None, Some(true)));
}

#[test]
fn result_types() {
    const fn share(amount: u64, part: u64, all: u64) -> Option<u64> {
        rpn!(checked u128 -> u64: amount * part / all)
    }
    assert_eq!(const { [share(u64::MAX, 4, 8), share(u64::MAX, 2, 1)] }, [Some(u64::MAX / 2), None]);
    let (n, x) = (100_u8, 0.5_f32);
    let bytes: [u8; 3] = [rpn!(u16 -> u8: n * 3 / 2), rpn!(wrapping u16 -> u8: n * 3), rpn!(saturating i16 -> u8: -n)];
    assert_eq!(bytes, [150, 44, 0]);
    assert!(catch_unwind(|| rpn!(u16 -> u8: n * 3)).is_err());
    assert_eq!([rpn!(f32 -> u8: min(round(255 * x), 200)), rpn!(saturating f32 -> u8: floor(999 * x))], [128, 255]);
    assert_eq!((rpn!(f64 -> f32: x / 4), rpn!(u32 -> f64: n / 3)), (0.125_f32, 33.0_f64));
    assert_eq!(const { rpn!(const f64 -> u8: ceil(sqrt(10))) }, 4);
}

#[test]
fn exact_rounding() {
    let (n, big) = (-7_i32, u64::MAX);
    assert_eq!([rpn!(floor(n / 2)), rpn!(ceil(n / 2)), rpn!(round(n / 2)), rpn!(trunc(n / 2))], [-4, -3, -4, -3]);
    assert_eq!([rpn!(ceil(big / 4096)), rpn!(u64: round(big / 2))], [1 << 52, 1 << 63]);
    assert_eq!([rpn!(u64: floor(sqrt(big))), rpn!(u64: ceil(sqrt(big)))], [(1 << 32) - 1, 1 << 32]);
    assert_eq!([rpn!(u64: floor(log2(big))), rpn!(u64: ceil(log2(big)))], [63, 64]);
    assert_eq!([rpn!(u64: floor(log10(big))), rpn!(u64: ceil(log10(big)))], [19, 20]);
    assert_eq!([rpn!(checked: floor(sqrt(n))), rpn!(checked: ceil(9 / (n + 7)))], [None; 2]);
}

#[test]
fn facts_of_types_and_ranges() {
    const fn millivolts(raw: u16) -> u16 {
        rpn!(u32 -> u16: round(raw * 3300 / 4095) where raw in 0..4096, return in 0..=3300)
    }
    assert_eq!(const { millivolts(2048) }, 1650);
    assert!(catch_unwind(|| millivolts(4096)).is_err());

    let (a, is_on, big, low, row, x) = (200_u8, true, u64::MAX, -5_i8, 479_usize, 0.0_f64);
    assert_eq!(rpn!(u16: a / 2 + is_on where a: u8, is_on: bool, return: u8), 101);
    assert_eq!(
        rpn!(u128: big * big / a where big in ..=u64::MAX, a: u8, a in 1..),
        1701411834604692317132405596421745541
    );
    assert_eq!(
        [rpn!(i8: "low - i8::MIN where low in ..0"), rpn!(i8: low + u8::BITS as i8 where low in -9..9)],
        [123, 3]
    );
    assert_eq!(rpn!(usize: row * 2^6 where row in 0..2^9), 30_656);
    assert_eq!(rpn!(u64 -> usize: row / 2^56 where row: usize), 0);
    assert_eq!(rpn!(f64: cos(x) + 1 where x in -pi..=pi, return in -0.5..2.5), 2.0);
    assert_eq!((rpn!(wrapping u8: a * 2 where a: u8), rpn!(saturating u8: a * 2 where a: u8)), (144, 255));
    assert_eq!(rpn!(checked u8: a + 1 where a in 0..100), None);
}

#[test]
fn facts_of_conditions_and_constants() {
    const WHOLE: u32 = 10_000;
    fn midpoint(low: u64, high: u64) -> Option<u64> {
        rpn!(checked u64: let gap = high - low; low + gap / 2 where low <= high)
    }
    fn less_fee(amount: u64, fee: u32) -> u64 {
        rpn!(u128 -> u64: amount - amount * fee / WHOLE where const WHOLE = 10_000, amount: u64, fee in 0..=WHOLE)
    }
    fn shifted<const BITS: u32>(x: u8) -> u32 {
        rpn!(u32: x << BITS where const BITS in 0..=24, x: u8)
    }
    assert_eq!([midpoint(u64::MAX - 2, u64::MAX), midpoint(5, 1)], [Some(u64::MAX - 1), None]);
    assert_eq!((less_fee(1000, 30), shifted::<24>(255)), (997, 0xFF00_0000));
    assert_eq!([1.0, 0.0].map(|x: f64| rpn!(checked f64: ln(x) where x > 0)), [Some(0.0), None]);
}

#[test]
fn facts_of_places() {
    struct Sensor {
        raw: u8,
    }
    let (sensor, bytes, small, wide) = (Sensor { raw: 9 }, [1_u8, 2], &3_u8, 300_i64);
    assert_eq!(rpn!(u16: (bytes[0] << 8) | bytes[1] where bytes[0]: u8, bytes[1]: u8), 258);
    assert_eq!(rpn!(u64: sensor.raw + *small + bytes.len() where sensor.raw: u8, *small: u8, bytes.len() in ..9), 14);
    assert_eq!(rpn!(u16: wide as u16 * 100 where wide in 0..=655), 30_000);
}

#[test]
fn programs() {
    fn half(x: i32) -> i32 {
        x / 2
    }
    const LIMIT: u8 = 100;
    const SHARE: Program<i32> = rpn!(i32: |total, parts| min(total / parts, LIMIT));
    assert_eq!((const { SHARE.eval_const(&[90, 3]) }, SHARE.eval(&[1, 0])), (Ok(30), Err(EvalError::DivisionByZero)));
    assert_eq!(SHARE.to_string(), "total parts / 100 min");

    static ALL: [Program<i32>; 6] = [
        rpn!(i32: |x| half(x)),
        rpn!(i32: |x| let d = x - 6; d * d),
        rpn!(i32: |x| if x != 0 { ceil(25 / x) } else { 0 }),
        rpn!(i32: |x| x + u8::MAX - { 259 }),
        rpn!(saturating i32: |x| "min(x × 2000000000, 4)"),
        rpn!(postfix i32: |x| x 4 -),
    ];
    assert_eq!(ALL.map(|program| program.eval(&[8])), [Ok(4); 6]);
    assert_eq!((ALL[1].to_string(), ALL[1].eval_const(&[8])), ("x 6 - @d d d * ;".into(), Ok(4)));

    const GAP: Program<u32> = rpn!(u32: |a, x| x - a where a in 0..10, x >= a);
    assert_eq!([GAP.eval(&[1, 4]), GAP.eval(&[10, 20])], [Ok(3), Err(EvalError::OutOfRange { variable: 0 })]);
    assert!(matches!(GAP.eval(&[4, 1]), Err(EvalError::OutOfRange { .. })));
    assert_eq!([rpn!(|| 1 + 2).eval(&[]), rpn!(|x| 1 / x).eval(&[0.0])], [Ok(3.0), Ok(f64::INFINITY)]);
    assert!(rpn!(checked: |x| 1 / x).eval(&[0.0]).is_err());
}

#[test]
fn tables() {
    const PEAK: u16 = 100;
    const STEPS: usize = 4;
    static RISE: [u8; STEPS] = rpn!([u8; STEPS]: |i| round(PEAK * sin(pi * i / 6)));
    static TIMES: [[u8; 3]; 2] = rpn!([[u8; 3]; 2]: |row, column| (row + 1) * (column + 1));
    assert_eq!((RISE, TIMES), ([0, 50, 87, 100], [[1, 2, 3], [2, 4, 6]]));
    assert_eq!((rpn!([f32; 2]: |i| i / 2), rpn!([i8; 2 * 2]: |i| i * 3 / 2)), ([0.0, 0.5], [0, 1, 3, 4]));
    assert_eq!(rpn!([u16; 4]: |i| let n = i + 1; if n > 2 { n^2 } else { n }), [1, 2, 9, 16]);
    assert_eq!([rpn!([u8; 3]: |i| "i²"), rpn!(postfix [u8; 3]: |i| i i *)], [[0, 1, 4]; 2]);
}

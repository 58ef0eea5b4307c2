//! Integers in every mode. A small chip has no instructions for the wide ones, or for division.

use core::fmt::{Result, Write};

pub fn report(out: &mut dyn Write) -> Result {
    print_each! { out, |a, b| in [(7_i32, 2_i32), (-7, 2), (1000, -3), (0, 31), (i32::MAX, 5), (i32::MIN, -1)];
        [i64: a * b - a / b + a % b]
        [checked: a * b + 1]
        [checked: abs(a) / b]
        [checked: a^b]
        [checked i32: a << b]
        [checked i32: mod(a, b)]
        [checked i32: floor(a / b)]
        [checked: round(a / b)]
        [checked i32: ceil(sqrt(a)) + floor(log2(b))]
        [wrapping: xor(a, b) * 16777619 - (a >> b)]
        [wrapping i32: -a / b + a**3]
        [saturating: a * b - a]
        [saturating i64 -> i8: a * b]
        [wrapping i64 -> u16: a * b]
        [a > b && b != 2 ? min(a, 9) : clamp(b, -2, 4) * sign(a)]
        [i128: let d = a - b; d^3 / 7]
        [i64: a * b + 1 where a: i32, b: i32]
    }
    print_each! { out, |a, b| in [(0_u64, 1_u64), (10, 3), (1 << 40, 1_000_003), (u64::MAX, 4096), (u64::MAX, u64::MAX)];
        [ceil(a / b)]
        [u64: floor(sqrt(a)) + floor(log10(b))]
        [checked u128 -> u64: a * 997 / b]
        [u128: a * b % 1_000_000_007]
        [saturating u64: a * b + 1]
        [wrapping: a**b]
        [(a & ~255 | b) >> 7]
    }
    Ok(())
}

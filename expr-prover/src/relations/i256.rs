//! Integers of 256 bits, which hold a product of two bounds.
//!
//! Every user of the macro compiles this crate, and these few operations build far quicker than a library would.

use expr_compiler::value::Value;

/// A signed integer in two's complement, with the high half first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct I256(i128, u128);

impl From<i128> for I256 {
    fn from(value: i128) -> Self {
        Self(value >> 127, value as u128)
    }
}

impl From<Value> for I256 {
    fn from(value: Value) -> Self {
        if let Value::Int(signed) = value { signed.into() } else { Self(0, value.to()) }
    }
}

impl I256 {
    pub(super) const ZERO: Self = Self(0, 0);

    pub(super) fn is_negative(self) -> bool {
        self.0 < 0
    }

    pub(super) fn is_zero(self) -> bool {
        self.0 == 0 && self.1 == 0
    }

    pub(super) fn checked_add(self, other: Self) -> Option<Self> {
        let (low, carry) = self.1.overflowing_add(other.1);
        Some(Self(self.0.checked_add(other.0)?.checked_add(carry.into())?, low))
    }

    pub(super) fn checked_neg(self) -> Option<Self> {
        Self(!self.0, !self.1).checked_add(Self(0, 1))
    }

    pub(super) fn checked_mul(self, other: Self) -> Option<Self> {
        let size = |value: Self| if value.is_negative() { value.checked_neg() } else { Some(value) };
        let (a, b) = (size(self)?, size(other)?);
        let (long, short) = if b.0 == 0 { (a, b.1) } else { (b, Some(a.1).filter(|_| a.0 == 0)?) };
        let (carried, low) = long.1.checked_mul(short).map_or_else(|| product(long.1, short), |low| (0, low));
        let high = (long.0 as u128).checked_mul(short)?.checked_add(carried)?;
        let product = Self(i128::try_from(high).ok()?, low);
        if self.is_negative() == other.is_negative() { Some(product) } else { product.checked_neg() }
    }
}

/// The high and the low half of the full product of two numbers.
fn product(a: u128, b: u128) -> (u128, u128) {
    let [(a_high, a_low), (b_high, b_low)] = [a, b].map(|factor| (factor >> 64, factor & u128::from(u64::MAX)));
    let first = a_high * b_low + ((a_low * b_low) >> 64);
    let second = a_low * b_high + (first & u128::from(u64::MAX));
    (a_high * b_high + (first >> 64) + (second >> 64), a.wrapping_mul(b))
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigInt;

    #[test]
    fn it_agrees_with_a_bigint_or_says_that_it_overflows() {
        let big = |value: I256| (BigInt::from(value.0) << 128_u32) + value.1;
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let [a, b] = [(); 2].map(|()| I256(rng.i128(..) >> rng.u8(..=255).min(127), rng.u128(..) >> rng.u8(..128)));
            for (found, expected) in
                [(a.checked_add(b), big(a) + big(b)), (a.checked_mul(b), big(a) * big(b)), (a.checked_neg(), -big(a))]
            {
                assert!(found.map_or(expected.bits() >= 255, |found| big(found) == expected), "{a:?} {b:?}");
            }
            assert_eq!(a.cmp(&b), big(a).cmp(&big(b)));
        }
    }
}

//! Exact fractions, in `const`. An operation gives `None` if its result has none, or needs more than 128 bits.

use expr_runtime::operator::Operator;

/// `?` for an `Option`, which a `const fn` cannot use.
macro_rules! some {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return None,
        }
    };
}
pub(super) use some;

/// A fraction in its lowest terms. The sign is apart, so that it holds every `i128` and every `u128`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ratio {
    pub(super) is_negative: bool,
    numerator: u128,
    denominator: u128,
}

const fn greatest_common_divisor(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

impl Ratio {
    /// The denominator must not be 0.
    pub(super) const fn new(is_negative: bool, numerator: u128, denominator: u128) -> Self {
        let common: u128 = greatest_common_divisor(numerator, denominator);
        Self {
            is_negative: is_negative && numerator != 0,
            numerator: numerator / common,
            denominator: denominator / common,
        }
    }

    pub(super) const fn signed(value: i128) -> Self {
        Self::new(value < 0, value.unsigned_abs(), 1)
    }

    pub(super) const fn unsigned(value: u128) -> Self {
        Self::new(false, value, 1)
    }

    /// Its size, if it is whole.
    pub(super) const fn whole_size(self) -> Option<u128> {
        if self.denominator == 1 { Some(self.numerator) } else { None }
    }

    pub(super) const fn to_i128(self) -> Option<i128> {
        let size: u128 = some!(self.whole_size());
        if self.is_negative { 0_i128.checked_sub_unsigned(size) } else { 0_i128.checked_add_unsigned(size) }
    }

    pub(super) const fn to_u128(self) -> Option<u128> {
        if self.is_negative { None } else { self.whole_size() }
    }

    pub(super) const fn to_f64(self) -> f64 {
        let size: f64 = self.numerator as f64 / self.denominator as f64;
        if self.is_negative { -size } else { size }
    }

    pub(super) const fn with_sign(self, is_negative: bool) -> Self {
        Self { is_negative: is_negative && self.numerator != 0, ..self }
    }

    pub(super) const fn add(self, other: Self) -> Option<Self> {
        let common: u128 = greatest_common_divisor(self.denominator, other.denominator);
        let a: u128 = some!(self.numerator.checked_mul(other.denominator / common));
        let b: u128 = some!(other.numerator.checked_mul(self.denominator / common));
        let denominator: u128 = some!(self.denominator.checked_mul(other.denominator / common));
        let numerator: u128 =
            if self.is_negative == other.is_negative { some!(a.checked_add(b)) } else { a.abs_diff(b) };
        Some(Self::new(if a > b { self.is_negative } else { other.is_negative }, numerator, denominator))
    }

    pub(super) const fn sub(self, other: Self) -> Option<Self> {
        self.add(other.with_sign(!other.is_negative))
    }

    pub(super) const fn mul(self, other: Self) -> Option<Self> {
        // Cancelling first keeps the products as small as they can be.
        let a = Self::new(false, self.numerator, other.denominator);
        let b = Self::new(false, other.numerator, self.denominator);
        let numerator: u128 = some!(a.numerator.checked_mul(b.numerator));
        let denominator: u128 = some!(a.denominator.checked_mul(b.denominator));
        Some(Self::new(self.is_negative != other.is_negative, numerator, denominator))
    }

    pub(super) const fn div(self, other: Self) -> Option<Self> {
        if other.numerator == 0 {
            return None;
        }
        self.mul(Self { numerator: other.denominator, denominator: other.numerator, ..other })
    }

    /// What is left after a quotient that is rounded in this way.
    pub(super) const fn remainder(self, divisor: Self, rounding: Operator) -> Option<Self> {
        let quotient: Self = some!(self.div(divisor)).rounded(rounding);
        self.sub(some!(quotient.mul(divisor)))
    }

    /// A power with a whole exponent.
    pub(super) const fn pow(self, exponent: Self) -> Option<Self> {
        let count: u128 = some!(exponent.whole_size());
        if count > u32::MAX as u128 {
            return None;
        }
        let numerator: u128 = some!(self.numerator.checked_pow(count as u32));
        let denominator: u128 = some!(self.denominator.checked_pow(count as u32));
        let power = Self { is_negative: self.is_negative && count % 2 == 1, numerator, denominator };
        if exponent.is_negative { Self::unsigned(1).div(power) } else { Some(power) }
    }

    /// A root of degree 2 or more, rounded in this way. With no rounding, it must be whole.
    pub(super) const fn root(self, degree: u128, rounding: Option<Operator>) -> Option<Self> {
        let size: Self = if degree % 2 == 1 { self.with_sign(false) } else { self };
        let whole: u128 = some!(size.rounded(Operator::Floor).to_u128());
        if degree >= u128::BITS as u128 {
            return None;
        }
        // The whole part of the root is found a bit at a time, from the highest that it can have.
        let mut below: u128 = 0;
        let mut bit: u128 = 1 << (u128::BITS / degree as u32);
        while bit > 0 {
            if matches!((below | bit).checked_pow(degree as u32), Some(power) if power <= whole) {
                below |= bit;
            }
            bit >>= 1;
        }
        // Every root between two neighbouring halves rounds as the quarter between them does.
        let quarters: u128 = match rounding {
            _ if self.denominator == 1 && below.pow(degree as u32) == whole => 0,
            Some(Operator::Round) => {
                let halfway: Self = some!(Self::new(false, 2 * below + 1, 2).pow(Self::unsigned(degree)));
                if some!(size.sub(halfway)).is_negative { 1 } else { 3 }
            }
            Some(_) => 1,
            None => return None,
        };
        let root = Self::new(self.is_negative, 4 * below + quarters, 4);
        Some(if let Some(rounding) = rounding { root.rounded(rounding) } else { root })
    }

    /// The logarithm of a number that is at least 1, rounded up or down.
    pub(super) const fn logarithm(self, base: u128, rounding: Operator) -> Option<Self> {
        let whole: u128 = some!(self.rounded(Operator::Floor).to_u128());
        let below: u32 = some!(whole.checked_ilog(base));
        let is_exact: bool = self.denominator == 1 && base.pow(below) == whole;
        match rounding {
            Operator::Floor | Operator::Trunc => Some(Self::unsigned(below as u128)),
            Operator::Ceil => Some(Self::unsigned(below as u128 + !is_exact as u128)),
            _ => None,
        }
    }

    /// Applies `floor`, `ceil`, `round` or `trunc`.
    pub(super) const fn rounded(self, rounding: Operator) -> Self {
        let remainder: u128 = self.numerator % self.denominator;
        let away_from_zero: bool = match rounding {
            Operator::Floor => remainder != 0 && self.is_negative,
            Operator::Ceil => remainder != 0 && !self.is_negative,
            Operator::Round => remainder >= self.denominator - remainder,
            _ => false,
        };
        Self::new(self.is_negative, self.numerator / self.denominator + away_from_zero as u128, 1)
    }
}

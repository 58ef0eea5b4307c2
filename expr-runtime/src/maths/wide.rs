//! Double-double arithmetic: numbers with about twice the digits of an `f64`, for results that must round correctly.

/// The unevaluated sum `high + low`, where `low` is far smaller than `high`.
#[derive(Clone, Copy)]
pub(super) struct Wide {
    pub(super) high: f64,
    pub(super) low: f64,
}

impl Wide {
    pub(super) const fn new(high: f64) -> Self {
        Self { high, low: 0.0 }
    }

    /// `a + b` exactly (Knuth's two-sum).
    pub(super) const fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// `a * b` exactly (Dekker's product), for values far from overflow and underflow.
    pub(super) const fn product(a: f64, b: f64) -> Self {
        let ((a1, a2), (b1, b2)) = (halves(a), halves(b));
        let high = a * b;
        Self { high, low: ((a1 * b1 - high) + a1 * b2 + a2 * b1) + a2 * b2 }
    }

    pub(super) const fn add(self, other: Self) -> Self {
        let sum = Self::sum(self.high, other.high);
        Self::sum(sum.high, sum.low + self.low + other.low)
    }

    pub(super) const fn scale(self, factor: f64) -> Self {
        let product = Self::product(self.high, factor);
        Self::sum(product.high, product.low + self.low * factor)
    }

    pub(super) const fn mul(self, other: Self) -> Self {
        let product = Self::product(self.high, other.high);
        Self::sum(product.high, product.low + self.low * other.high + self.high * other.low)
    }

    pub(super) const fn div(self, divisor: Self) -> Self {
        let estimate = self.high / divisor.high;
        let remainder = self.add(divisor.scale(-estimate));
        Self::sum(estimate, remainder.high / divisor.high)
    }
}

/// Splits a number into two of 26 bits each, whose products are exact.
const fn halves(x: f64) -> (f64, f64) {
    let spread = x * ((1 << 27) + 1) as f64;
    let upper = spread - (spread - x);
    (upper, x - upper)
}

/// `x * 10^exponent`, rounded once, for values far from overflow and underflow.
pub const fn times_ten_to(x: f64, exponent: i32) -> f64 {
    let mut power = Wide::new(1.0);
    let mut left: u32 = exponent.unsigned_abs();
    while left > 0 {
        power = power.scale(10.0);
        left -= 1;
    }
    if exponent < 0 { Wide::new(x).div(power).high } else { power.scale(x).high }
}

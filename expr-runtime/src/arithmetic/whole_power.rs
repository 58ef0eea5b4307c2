//! The order of the multiplications in a whole power: exponentiation by squaring, from the exponent's lowest bit up.
//!
//! Floats round at each multiplication, so every form follows this one order and gets the same bits. It keeps two
//! values: a *square*, which starts as the base, and a *product*, which starts empty and ends as the power. There is
//! one round for each bit of the exponent. For `x^5`:
//!
//! | Bit | `multiplies` | Product | `squares` | Square |
//! |---|---|---|---|---|
//! | 1 | Yes | `x` | Yes | `x²` |
//! | 0 | No | `x` | Yes | `x⁴` |
//! | 1 | Yes | `x * x⁴` | No | `x⁴` |

/// What to do for one bit of the exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PowerRound {
    /// Whether to start with `product = product * square`. An empty product becomes the square itself.
    pub multiplies: bool,
    /// Whether to end with `square = square * square`. The last round does not, as that could overflow needlessly.
    pub squares: bool,
}

/// The rounds that raise a value to a whole power. An exponent of 0 has none.
#[derive(Clone, Debug)]
pub struct PowerRounds {
    remaining_bits: u128,
}

impl PowerRounds {
    /// The rounds for this exponent.
    #[inline(always)]
    pub const fn new(exponent: u128) -> Self {
        Self { remaining_bits: exponent }
    }

    /// [`Iterator::next`] as a `const fn`.
    #[inline(always)]
    pub const fn next_round(&mut self) -> Option<PowerRound> {
        if self.remaining_bits == 0 {
            return None;
        }
        let multiplies: bool = self.remaining_bits & 1 == 1;
        self.remaining_bits >>= 1;
        Some(PowerRound { multiplies, squares: self.remaining_bits != 0 })
    }
}

impl Iterator for PowerRounds {
    type Item = PowerRound;

    #[inline(always)]
    fn next(&mut self) -> Option<PowerRound> {
        self.next_round()
    }
}

#[cfg(test)]
mod tests {
    use super::PowerRounds;
    use crate::arithmetic::Arithmetic;

    #[test]
    fn the_rounds_reach_the_exponent_and_never_pass_it() {
        for exponent in (0..300).chain([1 << 64, 1 << 127, u128::MAX]) {
            // Each value is tracked by its exponent, so multiplying adds.
            let (mut square, mut product) = (1_u128, 0);
            for round in PowerRounds::new(exponent) {
                product += if round.multiplies { square } else { 0 };
                square += if round.squares { square } else { 0 };
                assert!(square <= exponent);
            }
            assert_eq!(product, exponent);
        }
    }

    #[test]
    fn a_float_is_multiplied_from_the_lowest_bit_up() {
        for x in (1..200).map(|n| 1.0 + f64::from(n) / 97.0) {
            let x2 = x * x;
            let x8 = (x2 * x2) * (x2 * x2);
            assert_eq!(Arithmetic::<f64>::whole_pow(x, 11), (x * x2) * x8);
        }
    }
}

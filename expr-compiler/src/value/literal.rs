//! A number as it was written, before it has a type.

use super::{NumberType, Value};

/// A number as it was written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Literal {
    /// An integer.
    Int(i128),
    /// An integer above `i128::MAX`.
    Big(u128),
    /// A decimal, rounded once to each float type. Rounding the `f64` again could be off by a bit.
    Float(f64, f32),
}

impl Literal {
    /// Reads the digits of a Rust literal without a suffix, or `.5`.
    #[inline]
    pub fn parse(text: &str) -> Option<Self> {
        Self::parse_short(text).or_else(|| Self::parse_any(text))
    }

    /// Reads up to 15 decimal digits, perhaps with a point, and returns `None` for anything else.
    ///
    /// The digits and their power of ten are both exact in an `f64`, so one division gives the correctly rounded value.
    #[inline(always)]
    pub(crate) fn parse_short(text: &str) -> Option<Self> {
        if !(1..=15).contains(&text.len()) {
            return None;
        }
        let mut digits = 0_i64;
        // The power of ten to divide by, or 0 before the point.
        let mut scale = 0_i64;
        for byte in text.bytes() {
            match byte {
                b'0'..=b'9' => (digits, scale) = (10 * digits + i64::from(byte - b'0'), 10 * scale),
                b'.' if scale == 0 && text.len() > 1 => scale = 1,
                _ => return None,
            }
        }
        if scale == 0 {
            return Some(Self::Int(digits.into()));
        }
        let double = digits as f64 / scale as f64;
        // Rounding the `f64` to an `f32` can be wrong only if it lies exactly halfway between two of them.
        (double.to_bits().trailing_zeros() != 28).then_some(Self::Float(double, double as f32))
    }

    #[cold]
    fn parse_any(text: &str) -> Option<Self> {
        let digits = text.replace('_', "");
        let radix = Self::radix(text);
        match u128::from_str_radix(if radix == 10 { &digits } else { &digits[2..] }, radix) {
            Ok(whole) => Some(Value::unsigned(whole).into()),
            Err(_) => Some(Self::Float(digits.parse().ok()?, digits.parse().ok()?)),
        }
    }

    /// Whether it is neither zero nor out of range in either float type.
    #[inline]
    pub(crate) fn suits_any_float(self) -> bool {
        match self {
            Self::Int(whole) => whole != 0,
            Self::Big(_) => false,
            Self::Float(_, single) => single.is_normal(),
        }
    }

    /// The base that a literal's prefix gives it.
    #[inline]
    pub fn radix(text: &str) -> u32 {
        match text.as_bytes() {
            [b'0', b'x' | b'X', _, ..] => 16,
            [b'0', b'o', _, ..] => 8,
            [b'0', b'b' | b'B', _, ..] => 2,
            _ => 10,
        }
    }

    /// Whether a literal starts with a 0 that adds nothing to it.
    #[inline]
    pub(crate) fn has_leading_zero(text: &str) -> bool {
        matches!(text.as_bytes(), [b'0', b'0'..=b'9' | b'_', ..])
    }

    /// The literal with a minus sign, unless no type holds that.
    pub fn negated(self) -> Option<Self> {
        match self {
            Self::Int(value) => value.checked_neg().map(Self::Int),
            Self::Big(value) => 0_i128.checked_sub_unsigned(value).map(Self::Int),
            Self::Float(double, single) => Some(Self::Float(-double, -single)),
        }
    }

    /// Its value in a float type, or as it was written for an integer type.
    #[inline]
    pub fn value_in(self, number_type: NumberType) -> Value {
        match (self, number_type) {
            (Self::Float(_, single), NumberType::F32) => Value::Float(single.into()),
            (Self::Float(double, _), _) => Value::Float(double),
            // Either float holds these exactly, and converting from 128 bits is slow.
            (Self::Int(small @ 0..0x100_0000), NumberType::F32 | NumberType::F64) => {
                Value::Float(f64::from(small as u32))
            }
            (Self::Int(value), NumberType::F32 | NumberType::F64) => number_type.cast(Value::Int(value)),
            (Self::Big(value), NumberType::F32) => Value::Float((value as f32).into()),
            (Self::Big(value), NumberType::F64) => Value::Float(value as f64),
            (Self::Int(value), _) => Value::Int(value),
            (Self::Big(value), _) => Value::Big(value),
        }
    }
}

impl From<Value> for Literal {
    fn from(value: Value) -> Self {
        match value {
            Value::Int(value) => Self::Int(value),
            Value::Big(value) => Self::Big(value),
            Value::Float(value) => Self::Float(value, value as f32),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Literal;

    #[test]
    fn literals_are_read_in_every_base() {
        let read = ["1_000", "0xFF", "0b101", "0o17", ".5", "1.5E+3", "0b12"].map(Literal::parse);
        let (int, float) = (|n| Some(Literal::Int(n)), |x: f64| Some(Literal::Float(x, x as f32)));
        assert_eq!(read, [int(1000), int(255), int(5), int(15), float(0.5), float(1500.0), None]);
    }

    #[test]
    fn a_short_decimal_is_what_the_standard_library_reads() {
        let mut random = fastrand::Rng::with_seed(1);
        let halfway = ["16777217.", "8388609.5"].map(alloc::string::String::from);
        let decimals = core::iter::repeat_with(|| {
            let mut text: alloc::string::String = (0..random.usize(1..18)).map(|_| random.digit(10)).collect();
            text.insert(random.usize(..=text.len()), '.');
            text
        });
        for text in decimals.take(20_000).chain(halfway) {
            assert_eq!(
                Literal::parse(&text),
                Some(Literal::Float(text.parse().unwrap(), text.parse().unwrap())),
                "{text}"
            );
        }
        assert_eq!(["", ".", "1.2.3"].map(Literal::parse), [None; 3]);
    }

    #[test]
    fn an_f32_literal_is_rounded_only_once() {
        let Some(Literal::Float(double, single)) = Literal::parse("1.00000005960464477539062500001") else { panic!() };
        assert_eq!((single, double as f32), (1.0 + f32::EPSILON, 1.0));
    }
}

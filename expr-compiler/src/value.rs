//! Numbers whose type is known only when the compiler runs.

use core::cmp::Ordering;
use core::fmt;
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::error::Fault;
use expr_runtime::number::Number;
use expr_runtime::table::Element;
use expr_runtime::walk::{Failure, Walk};

/// A value of any primitive number type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// An integer.
    Int(i128),
    /// An integer above `i128::MAX`.
    Big(u128),
    /// An `f64`, or an `f32` widened to one.
    Float(f64),
}

impl Value {
    /// An unsigned integer.
    #[inline]
    pub fn unsigned(value: u128) -> Self {
        i128::try_from(value).map_or(Self::Big(value), Self::Int)
    }

    /// The value of a primitive.
    #[inline]
    pub fn of<T: Number>(value: T) -> Self {
        match (T::IS_FLOAT, T::IS_SIGNED) {
            (true, _) => Self::Float(value.as_real()),
            (false, true) => Self::Int(value.as_whole()),
            (false, false) => Self::unsigned(value.as_whole() as u128),
        }
    }

    /// The value as a primitive, converted as `as` would.
    #[inline]
    pub fn to<T: Number>(self) -> T {
        match self {
            Self::Int(value) => T::of_whole(value),
            Self::Big(value) if T::IS_FLOAT => T::of_real(value as f64),
            Self::Big(value) => T::of_whole(value as i128),
            Self::Float(value) => T::of_real(value),
        }
    }

    /// How it compares with zero. NaN counts as positive.
    #[inline]
    pub fn sign(self) -> Ordering {
        match self {
            Self::Int(value) => value.cmp(&0),
            Self::Big(_) => Ordering::Greater,
            Self::Float(value) => value.partial_cmp(&0.0).unwrap_or(Ordering::Greater),
        }
    }

    /// Whether it is false as a condition.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.sign().is_eq()
    }

    /// The integer that it equals, if `i128` holds one.
    pub fn whole(self) -> Option<i128> {
        match self {
            Self::Int(value) => Some(value),
            Self::Float(value) if value % 1.0 == 0.0 && value.abs() < i128::MAX as f64 => Some(value as i128),
            Self::Big(_) | Self::Float(_) => None,
        }
    }
}

/// Integers compare with integers, and floats with floats.
impl PartialOrd for Value {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => Some(a.cmp(b)),
            (Self::Big(a), Self::Big(b)) => Some(a.cmp(b)),
            (Self::Int(_), Self::Big(_)) => Some(Ordering::Less),
            (Self::Big(_), Self::Int(_)) => Some(Ordering::Greater),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(b),
            _ => None,
        }
    }
}

macro_rules! number_types {
    ($($Name:ident $T:ident)*) => {
        /// One of the primitive number types. `usize` and `isize` have the width of the compiler's own.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(missing_docs)]
        pub enum NumberType { $($Name),* }

        #[allow(clippy::unnecessary_cast)]
        impl NumberType {
            /// Every type, with the integers and then the floats from narrowest to widest.
            pub const ALL: &[Self] = &[$(Self::$Name),*];

            /// Its name in Rust.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$Name => stringify!($T)),* }
            }

            /// The type with this name.
            #[inline]
            pub fn named(name: &str) -> Option<Self> {
                match name { $(stringify!($T) => Some(Self::$Name),)* _ => None }
            }

            /// Its width.
            pub const fn bits(self) -> u32 {
                match self { $(Self::$Name => 8 * size_of::<$T>() as u32),* }
            }

            /// Its least and greatest finite values.
            pub fn limits(self) -> (Value, Value) {
                match self { $(Self::$Name => (Value::of($T::MIN), Value::of($T::MAX))),* }
            }

            /// The facts that a lookup table needs about it.
            pub const fn element(self) -> Element {
                match self { $(Self::$Name => Element::of::<$T>()),* }
            }

            /// `value as T`
            pub fn cast(self, value: Value) -> Value {
                match self { $(Self::$Name => Value::of(value.to::<$T>())),* }
            }

            /// One step in this type, with the maths that is the same on every machine.
            pub fn apply(self, operation: Operation<Value>, mode: Mode) -> Result<Value, Fault> {
                match self { $(Self::$Name => apply::<$T>(operation, mode)),* }
            }
        }
    };
}

number_types! {
    U8 u8  I8 i8  U16 u16  I16 i16  U32 u32  I32 i32  U64 u64  I64 i64  U128 u128  I128 i128
    Usize usize  Isize isize  F32 f32  F64 f64
}

fn apply<T: Number>(operation: Operation<Value>, mode: Mode) -> Result<Value, Fault> {
    let Operation { operator, operands: [a, b, c], literals } = operation;
    T::apply_portable(Operation { operator, operands: [a.to(), b.to(), c.to()], literals }, mode).map(Value::of)
}

impl NumberType {
    /// The type `T`.
    #[inline]
    pub fn of<T: Number>() -> Self {
        Self::named(T::NAME).expect("`Number` is sealed, and each of its types has a row")
    }

    /// Whether it is `f32` or `f64`.
    #[inline]
    pub const fn is_float(self) -> bool {
        matches!(self, Self::F32 | Self::F64)
    }

    /// Whether its width depends on the target.
    pub const fn is_pointer_sized(self) -> bool {
        matches!(self, Self::Usize | Self::Isize)
    }

    /// The value of `u8::MAX`, `i32::MIN`, `u64::BITS` and the like, for a type of fixed width.
    #[inline]
    pub fn limit_named(path: &str) -> Option<Value> {
        let (name, limit) = path.split_at(path.bytes().position(|byte| byte == b':')?);
        let known = Self::named(name).filter(|known| !known.is_pointer_sized())?;
        match limit {
            "::MIN" => Some(known.limits().0),
            "::MAX" => Some(known.limits().1),
            "::BITS" if !known.is_float() => Some(Value::Int(known.bits().into())),
            _ => None,
        }
    }

    /// The type that it is on a target whose pointers have this many bits.
    pub fn on_target(self, bits: u32) -> Self {
        self.widths().iter().copied().find(|width| width.bits() == bits).unwrap_or(self)
    }

    /// The types that it may be on the target, from narrowest to widest.
    pub fn widths(self) -> &'static [Self] {
        match self {
            Self::Usize => &[Self::U16, Self::U32, Self::U64],
            Self::Isize => &[Self::I16, Self::I32, Self::I64],
            _ => core::slice::from_ref(&Self::ALL[self as usize]),
        }
    }

    /// Whether it holds an integer, or a float of its own kind.
    pub fn holds(self, value: Value) -> bool {
        let (least, greatest) = self.limits();
        least <= value && value <= greatest
    }

    /// Finishes a walk in this type. `on_fault` is told the position and operands of each step
    /// that fails, even in a branch that is not taken.
    pub fn evaluate(
        self,
        mut walk: Walk<Value>,
        mode: Mode,
        mut on_fault: impl FnMut(usize, [Value; 3]),
    ) -> Result<Value, Failure> {
        let mut position = 0;
        while walk.peek().is_some() {
            if let Some(operation) = walk.advance() {
                let outcome = self.apply(operation, mode);
                if outcome.is_err() {
                    on_fault(position, operation.operands);
                }
                walk.resume(&operation, outcome, !operation.operands[0].is_zero());
            }
            position += 1;
        }
        walk.result()
    }

    /// The type that its literal parts are computed in.
    #[inline]
    pub const fn domain(self) -> Self {
        if self.is_float() { self } else { Self::I128 }
    }

    /// The value as Rust writes one of this type.
    pub fn show(self, value: Value) -> impl fmt::Display {
        struct Shown(NumberType, Value);
        impl fmt::Display for Shown {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.1 {
                    Value::Int(value) => write!(f, "{value}"),
                    Value::Big(value) => write!(f, "{value}"),
                    Value::Float(value) if self.0 == NumberType::F32 => write!(f, "{:?}", value as f32),
                    Value::Float(value) => write!(f, "{value:?}"),
                }
            }
        }
        Shown(self, value)
    }
}

impl fmt::Display for NumberType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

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

    /// Up to 15 digits, perhaps with a point. They and their power of ten are exact in an `f64`, so one division rounds
    /// them rightly.
    #[inline(always)]
    pub fn parse_short(text: &str) -> Option<Self> {
        if !(1..=15).contains(&text.len()) {
            return None;
        }
        let (mut digits, mut scale) = (0_i64, 0_i64);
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
        // Rounding again goes wrong only from exactly halfway between two `f32`s.
        (double.to_bits().trailing_zeros() != 28).then_some(Self::Float(double, double as f32))
    }

    #[cold]
    fn parse_any(text: &str) -> Option<Self> {
        let (digits, radix) = (text.replace('_', ""), Self::radix(text));
        match u128::from_str_radix(if radix == 10 { &digits } else { &digits[2..] }, radix) {
            Ok(whole) => Some(Value::unsigned(whole).into()),
            Err(_) => Some(Self::Float(digits.parse().ok()?, digits.parse().ok()?)),
        }
    }

    /// Whether it is neither zero nor out of range in either float type.
    #[inline]
    pub fn suits_any_float(self) -> bool {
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

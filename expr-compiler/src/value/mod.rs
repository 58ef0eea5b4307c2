//! Numbers of any primitive type, where the type is a value and not a type parameter.

mod literal;

pub use literal::Literal;

use core::cmp::Ordering;
use core::fmt;
use expr_runtime::arithmetic::{Mode, Operation};
use expr_runtime::error::Fault;
use expr_runtime::number::Number;
use expr_runtime::walk::{Failure, Walk};
use expr_table::Element;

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
        /// One of the primitive number types. `usize` and `isize` have their width on the host.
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

            /// What a lookup table needs to know about its element type.
            pub const fn element(self) -> Element {
                match self { $(Self::$Name => Element::of::<$T>()),* }
            }

            /// `value as T`
            pub fn cast(self, value: Value) -> Value {
                match self { $(Self::$Name => Value::of(value.to::<$T>())),* }
            }

            /// Computes one operation in this type. Float functions give the same result on every machine.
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
        Self::limit_on_host(path).filter(|(known, _)| !known.is_pointer_sized()).map(|(_, limit)| limit)
    }

    /// The type and the value of such a limit. That of `usize` or `isize` may be another on the target.
    #[inline]
    pub fn limit_on_host(path: &str) -> Option<(Self, Value)> {
        let (name, limit) = path.split_at(path.bytes().position(|byte| byte == b':')?);
        let known = Self::named(name)?;
        match limit {
            "::MIN" => Some((known, known.limits().0)),
            "::MAX" => Some((known, known.limits().1)),
            "::BITS" if !known.is_float() => Some((known, Value::Int(known.bits().into()))),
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

    /// Whether a value is within its range. An integer type holds no float, and a float type no integer.
    pub fn holds(self, value: Value) -> bool {
        let (least, greatest) = self.limits();
        least <= value && value <= greatest
    }

    /// Evaluates the rest of a walk in this type. `on_fault` is told the position and operands of each operation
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

//! Formulas as trees, and their values by Rust's own operators. Nothing here comes from the prover or the runtime.

use std::fmt;

/// A value of any type up to 64 bits. An `f32` is widened.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Number {
    Int(i128),
    Real(f64),
}
use Number::{Int, Real};

impl Number {
    pub fn real(self) -> f64 {
        match self {
            Int(value) => value as f64,
            Real(value) => value,
        }
    }
}

/// The limits of an integer type or of `bool`, or `None` for a float.
pub fn limits(name: &str, pointer_width: u32) -> Option<(i128, i128)> {
    let bits = if name == "bool" { 1 } else { name[1..].parse().unwrap_or(pointer_width) };
    match &name[..1] {
        "f" => None,
        "i" => Some((-1 << (bits - 1), (1 << (bits - 1)) - 1)),
        _ => Some((0, (1 << bits) - 1)),
    }
}

/// A type and an overflow mode, on one target.
#[derive(Clone, Copy)]
pub struct Arithmetic {
    pub name: &'static str,
    pub mode: &'static str,
    pub pointer_width: u32,
}

impl Arithmetic {
    /// Puts a value into the type, as the result of an operation or of `->`. It is `None` if that fails.
    pub fn fit(self, value: Number) -> Option<Number> {
        let is_strict = matches!(self.mode, "" | "checked");
        let Some((low, high)) = limits(self.name, self.pointer_width) else {
            let rounded = match (self.name, value) {
                ("f32", Int(value)) => f64::from(value as f32),
                ("f32", Real(value)) => f64::from(value as f32),
                _ => value.real(),
            };
            return (rounded.is_finite() || !is_strict).then_some(Real(rounded));
        };
        match value {
            Int(value) if self.mode == "wrapping" => Some(Int((value - low).rem_euclid(high - low + 1) + low)),
            Int(value) => (!is_strict || (low..=high).contains(&value)).then_some(Int(value.clamp(low, high))),
            Real(value) => Self { mode: if is_strict { "" } else { "saturating" }, ..self }.fit(Int(value as i128)),
        }
    }
}

#[derive(Clone)]
pub enum Tree {
    Variable(usize),
    Literal(&'static str),
    /// An operator or a function, with a `#` for each operand.
    Apply(&'static str, Vec<Tree>),
    Cast(Box<Tree>, &'static str),
}

macro_rules! float_arithmetic {
    ($name:ident $T:ident) => {
        fn $name(shape: &str, a: $T, b: $T) -> $T {
            let truth = |holds: bool| $T::from(u8::from(holds));
            let is_bits = |x: $T| x.fract() == 0.0 && (-(2.0 as $T).powi(63)..(2.0 as $T).powi(63)).contains(&x);
            match shape {
                "(# + #)" => a + b,
                "(# - #)" => a - b,
                "(# * #)" => a * b,
                "(# / #)" => a / b,
                "(# % #)" => a % b,
                "mod(#, #)" => a.rem_euclid(b),
                // These keep the first of two zeros, which Rust's methods leave open.
                "min(#, #)" => [a, b][usize::from(b < a)],
                "max(#, #)" => [a, b][usize::from(b > a)],
                "(# & #)" if is_bits(a) && is_bits(b) => (a as i64 & b as i64) as $T,
                "(# & #)" => $T::NAN,
                "(-#)" => -a,
                "(#**2)" => a * a,
                "(#**-1)" => 1.0 / a,
                "abs(#)" => a.abs(),
                "sqrt(#)" => a.sqrt(),
                "floor(#)" => a.floor(),
                "ceil(#)" => a.ceil(),
                "round(#)" => a.round(),
                "trunc(#)" => a.trunc(),
                // This tells the two zeros apart, and has the same value in every maths library.
                "sign(atan2(#, -1))" => a.atan2(-1.0).signum(),
                "(# < #)" => truth(a < b),
                "(# <= #)" => truth(a <= b),
                "(# > #)" => truth(a > b),
                "(# >= #)" => truth(a >= b),
                "(# == #)" => truth(a == b),
                "(# != #)" => truth(a != b),
                _ => panic!("no float arithmetic for {shape}"),
            }
        }
    };
}
float_arithmetic!(in_f32 f32);
float_arithmetic!(in_f64 f64);

/// The value of a literal in a float type.
pub fn parse_real(text: &str, name: &str) -> f64 {
    if name == "f32" { text.parse::<f32>().unwrap().into() } else { text.parse().unwrap() }
}

impl Tree {
    /// The formula's value, or `None` if it fails.
    pub fn evaluate(&self, inputs: &[Number], arithmetic: Arithmetic) -> Option<Number> {
        let evaluate = |tree: &Tree| tree.evaluate(inputs, arithmetic);
        match self {
            Self::Variable(variable) => Some(inputs[*variable]),
            Self::Literal(text) if arithmetic.name.starts_with('f') => Some(Real(parse_real(text, arithmetic.name))),
            Self::Literal(text) => Some(Int(text.parse().unwrap())),
            Self::Cast(operand, name) => {
                let value = evaluate(operand)?;
                let cast = Arithmetic { name, mode: "", ..arithmetic }.fit(value)?;
                let back = arithmetic.fit(cast)?;
                (back == value).then_some(back)
            }
            Self::Apply("(# ? # : #)", operands) => {
                evaluate(&operands[if evaluate(&operands[0])?.real() != 0.0 { 1 } else { 2 }])
            }
            Self::Apply(shape, operands) => {
                let a = evaluate(&operands[0])?;
                let b = operands.get(1).map_or(Some(a), evaluate)?;
                let real = match (*shape, a, b) {
                    ("(# + #)", Int(a), Int(b)) => return arithmetic.fit(Int(a + b)),
                    ("(# - #)", Int(a), Int(b)) => return arithmetic.fit(Int(a - b)),
                    ("max(#, #)", Int(a), Int(b)) => return Some(Int(a.max(b))),
                    (_, Real(a), Real(b)) if arithmetic.name == "f32" => in_f32(shape, a as f32, b as f32).into(),
                    (_, Real(a), Real(b)) => in_f64(shape, a, b),
                    _ => panic!("no integer arithmetic for {shape}"),
                };
                real.is_finite().then_some(Real(real))
            }
        }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(variable) => f.write_str(["a", "b"][*variable]),
            Self::Literal(text) => write!(f, "({text})"),
            Self::Cast(operand, name) => write!(f, "(({operand}) as_{name})"),
            Self::Apply(shape, operands) => {
                let fill = |text: String, operand: &Tree| text.replacen('#', &operand.to_string(), 1);
                f.write_str(&operands.iter().fold(shape.to_string(), fill))
            }
        }
    }
}

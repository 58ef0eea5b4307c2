//! What each formula's value truly is, in exact rational arithmetic. Nothing here uses the library.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

pub type Exact = BigRational;

pub fn whole(n: impl Into<BigInt>) -> Exact {
    Exact::from_integer(n.into())
}

/// Reads `-1.25`, `1e-3` or `1/3`.
pub fn parse(text: &str) -> Exact {
    let text = text.to_lowercase();
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let decimals = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    digits.replace('.', "").parse::<Exact>().unwrap() * whole(10).pow(exponent.parse::<i32>().unwrap() - decimals)
}

/// How many bits a number takes to write, which says how slow arithmetic on it is.
pub fn length(value: &Exact) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

#[derive(Debug)]
pub enum Truth {
    /// A type that holds this value must give it, and any other one of its neighbours.
    Is(Exact),
    /// The value is irrational, or is reached through several roundings.
    Near(Exact),
    Undefined,
    /// The operands are not worth testing, or the value is too long to compute.
    Untested,
}

fn real(value: f64) -> Truth {
    Exact::from_float(value).map_or(Truth::Undefined, Truth::Near)
}

/// A real value that is exact if the nearest multiple of an eighth passes a test.
fn exact_if(value: f64, is_exact: impl Fn(&Exact) -> bool) -> Truth {
    Exact::from_float((value * 8.0).round() / 8.0).filter(is_exact).map_or_else(|| real(value), Truth::Is)
}

/// A real value that may be too large for an `f64`.
fn growing(value: f64) -> Truth {
    if value.is_infinite() { Truth::Near(parse("1e400") * whole(value.signum() as i8)) } else { real(value) }
}

fn power(base: &Exact, exponent: &Exact) -> Truth {
    match exponent.to_i32() {
        _ if base.is_zero() && exponent.is_negative() => Truth::Undefined,
        _ if exponent.abs() > whole(300) => Truth::Untested,
        _ if length(base) as f64 * exponent.abs().to_f64().unwrap() > 1100.0 => Truth::Untested,
        Some(n) if exponent.is_integer() => Truth::Near(base.pow(n)),
        _ => growing(base.to_f64().unwrap().powf(exponent.to_f64().unwrap())),
    }
}

/// The floor and the ceiling of an inverse function, from its floor and the function.
fn neighbours(value: &Exact, floor: BigInt, image: impl Fn(&BigInt) -> BigInt) -> [Exact; 2] {
    let is_exact = whole(image(&floor)) == *value;
    [whole(floor.clone()), whole(floor + u8::from(!is_exact))]
}

/// The value of the formula of this name. `is_integer` says whether the type's `/` truncates.
pub fn truth(name: &str, a: &Exact, b: &Exact, n: i32, is_integer: bool) -> Truth {
    use Truth::{Is, Undefined, Untested};
    let (x, y) = (a.to_f64().unwrap(), b.to_f64().unwrap());
    let divided = |value: &dyn Fn(Exact) -> Exact| if b.is_zero() { Undefined } else { Is(value(a / b)) };
    let decimals = |n: i32| Is((a * whole(10).pow(n)).round() / whole(10).pow(n));
    let root = |degree: i32, value: f64| exact_if(value, |root| root.pow(degree) == *a);
    let logarithm = |base: &Exact| {
        let value = x.ln() / base.to_f64().unwrap().ln();
        let is_exact = |n: &Exact| n.is_integer() && n.abs() < whole(2000) && base.pow(n.to_i32().unwrap()) == *a;
        if a.is_positive() && base.is_positive() { exact_if(value, is_exact) } else { Undefined }
    };
    let rounded_log = |radix: u32, side: usize| match a.is_positive() {
        true => {
            let floor = a.to_integer().to_str_radix(radix).len() - 1;
            Is(neighbours(a, floor.into(), |n| BigInt::from(radix).pow(n.to_u32().unwrap()))[side].clone())
        }
        false => Undefined,
    };
    let rounded_root = |side: usize| match a.is_negative() {
        true => Undefined,
        false => Is(neighbours(a, a.to_integer().sqrt(), |n| n * n)[side].clone()),
    };
    match name {
        "add" => Is(a + b),
        "sub" => Is(a - b),
        "mul" => Is(a * b),
        "div" => divided(&|quotient| if is_integer { quotient.trunc() } else { quotient }),
        "rem" => divided(&|quotient| a - b * quotient.trunc()),
        "modulo" => divided(&|_| a - b.abs() * (a / b.abs()).floor()),
        "times_count" => Is(a * whole(n.unsigned_abs())),
        "over_count" if n == 0 => Undefined,
        "over_count" => Is(a / whole(n.unsigned_abs())),
        "plus_count" => Is(a + whole(n)),
        "neg" => Is(-a),
        "abs" => Is(a.abs()),
        "sign" => Is(a.signum()),
        "min" => Is(a.min(b).clone()),
        "max" => Is(a.max(b).clone()),
        "clamp" => Is(b.clone()),
        "less" => Is(whole(u8::from(a < b))),
        "and" => Is(whole(a.to_integer() & b.to_integer())),
        "or" => Is(whole(a.to_integer() | b.to_integer())),
        "xor" => Is(whole(a.to_integer() ^ b.to_integer())),
        "shl" => Is(a * whole(2).pow(n)),
        "shr" if is_integer => Is((a / whole(2).pow(n)).floor()),
        "shr" => Is(a / whole(2).pow(n)),
        "floor" => Is(a.floor()),
        "ceil" => Is(a.ceil()),
        "round" => Is(a.round()),
        "trunc" => Is(a.trunc()),
        "round_2" => decimals(2),
        "round_9" => decimals(9),
        "round_tens" => decimals(-1),
        "floor_div" => divided(&|quotient| quotient.floor()),
        "ceil_div" => divided(&|quotient| quotient.ceil()),
        "round_div" => divided(&|quotient| quotient.round()),
        "trunc_div" => divided(&|quotient| quotient.trunc()),
        "floor_sqrt" => rounded_root(0),
        "sqrt" if is_integer => rounded_root(0),
        "ceil_sqrt" => rounded_root(1),
        "floor_log2" => rounded_log(2, 0),
        "ceil_log2" => rounded_log(2, 1),
        "floor_log10" => rounded_log(10, 0),
        "ceil_log10" => rounded_log(10, 1),
        "cube" => power(a, &whole(3)),
        "inverse_square" => power(a, &whole(-2)),
        "pow_count" if is_integer && n < 0 => Undefined,
        "pow_count" => power(a, &whole(n)),
        "pow" if is_integer && b.is_negative() => Undefined,
        "pow" => power(a, b),
        "pow_decimal" => power(a, &parse("1.5")),
        "sqrt" | "pow_half" => root(2, x.sqrt()),
        "pow_third" if a.is_negative() => Undefined,
        "cbrt" if is_integer => Is(whole(a.to_integer().cbrt())),
        "cbrt" | "pow_third" => root(3, x.cbrt()),
        "hypot" => growing(x.hypot(y)),
        "exp" => growing(x.exp()),
        "ln" => real(x.ln()),
        "log2" => logarithm(&whole(2)),
        "log10" => logarithm(&whole(10)),
        // An `f64` cannot tell such a base from 1. A base of 0 gives a float's -0, as a primitive's does.
        "log" if b.is_zero() || (y == 1.0 && !b.is_one()) => Untested,
        "log" => logarithm(b),
        "sin" | "cos" | "tan" if x.abs() > 1e4 => Untested,
        "sin" => real(x.sin()),
        "cos" => real(x.cos()),
        "tan" => real(x.tan()),
        "asin" => real(x.asin()),
        "acos" => real(x.acos()),
        "atan" => real(x.atan()),
        "atan2" => real(x.atan2(y)),
        "sinh" => growing(x.sinh()),
        "cosh" => growing(x.cosh()),
        "tanh" => real(x.tanh()),
        "asinh" | "acosh" if x > 1e10 => real(x.ln() + 2_f64.ln()),
        "asinh" if x < -1e10 => real(-(-x).ln() - 2_f64.ln()),
        "asinh" => real(x.asinh()),
        "acosh" if x < 1.0 => Undefined,
        "acosh" => real(x.acosh()),
        "atanh" => real((x.ln_1p() - (-x).ln_1p()) / 2.0),
        _ => panic!("no formula is named {name}"),
    }
}

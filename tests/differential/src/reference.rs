//! The language as the manual describes it: a recursive evaluator that uses nothing of the crate's.

use crate::tree::ROUNDINGS;
use crate::tree::Tree::{self, Apply, Let, Number, Step, Variable};

/// A type that the tests compute in. `None` is any failure.
pub trait Reference: Copy {
    fn evaluate(tree: &Tree, values: [Self; 3], mode: &str) -> Option<Self>;
}

/// The steps that only compare and choose, for any type.
fn decide<T: Copy + PartialOrd + From<bool>>(
    name: &str,
    operands: &[Tree],
    of: impl Fn(&Tree) -> Option<T>,
) -> Option<T> {
    let holds = |position: usize| Some(of(&operands[position])? != T::from(false));
    let all = || operands.iter().map(&of).collect::<Option<Vec<T>>>();
    let is_nan = |value: T| value.partial_cmp(&value).is_none();
    Some(T::from(match name {
        "?" => return of(&operands[if holds(0)? { 1 } else { 2 }]),
        "&&" => holds(0)? && holds(1)?,
        "||" => holds(0)? || holds(1)?,
        "!" => !holds(0)?,
        "min" => return all()?.into_iter().reduce(|a, b| if b < a || is_nan(a) { b } else { a }),
        "max" => return all()?.into_iter().reduce(|a, b| if b > a || is_nan(a) { b } else { a }),
        "clamp" => {
            let [value, low, high] = all()?[..] else { unreachable!() };
            let raised = if value < low { low } else { value };
            return Some(if raised > high { high } else { raised });
        }
        _ => {
            let (a, b) = (of(&operands[0])?, of(&operands[1])?);
            [("<", a < b), ("<=", a <= b), (">", a > b), (">=", a >= b), ("==", a == b), ("!=", a != b)]
                .into_iter()
                .find(|(word, _)| *word == name)
                .unwrap()
                .1
        }
    }))
}

fn only_decides(tree: &Tree) -> bool {
    tree.level() <= 3 || matches!(tree, Apply("!" | "min" | "max" | "clamp", _))
}

/// An integer type's range, with the overflow mode. `"rust"` is the value form with no mode.
#[derive(Clone, Copy)]
struct Integers<'a> {
    least: i128,
    greatest: i128,
    bits: i128,
    mode: &'a str,
}

impl Integers<'_> {
    fn fit(self, exact: i128) -> Option<i128> {
        match self.mode {
            "wrapping" => Some(self.wrap(exact)),
            "saturating" => Some(exact.clamp(self.least, self.greatest)),
            _ => (self.least..=self.greatest).contains(&exact).then_some(exact),
        }
    }

    fn wrap(self, exact: i128) -> i128 {
        (exact - self.least).rem_euclid(1 << self.bits) + self.least
    }

    fn evaluate(self, tree: &Tree, values: [i128; 3]) -> Option<i128> {
        let (name, operands) = match tree {
            Number(text) => return text.parse().ok().or(Some(i128::from(*text == "true"))),
            Variable(index) => return Some(values[*index]),
            Step(_, value) => return self.evaluate(value, values),
            Let(_, parts) => return self.evaluate(&parts[0], values).and(self.evaluate(&parts[1], values)),
            Apply(name, operands) => (*name, operands),
        };
        let exact = Integers { least: i128::MIN, greatest: i128::MAX, bits: 128, mode: "checked" };
        let rules = if tree.is_literal() { exact } else { self };
        if only_decides(tree) {
            return decide(name, operands, |operand| rules.evaluate(operand, values));
        }
        if let (true, [Apply(inner, operands)]) = (ROUNDINGS.contains(&name), &operands[..]) {
            let operands: Vec<i128> =
                operands.iter().map(|operand| rules.evaluate(operand, values)).collect::<Option<_>>()?;
            return rules.fit(rounded(name, inner, &operands)?);
        }
        let a = rules.evaluate(&operands[0], values)?;
        let b = operands.get(1).map_or(Some(0), |operand| rules.evaluate(operand, values))?;
        rules.step(name, a, b)
    }

    fn step(self, name: &str, a: i128, b: i128) -> Option<i128> {
        let count = || match self.mode {
            "wrapping" => Some(b.rem_euclid(self.bits)),
            "saturating" => (b >= 0).then_some(b.min(64)),
            _ => (0..self.bits).contains(&b).then_some(b),
        };
        self.fit(match name {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a.checked_div(b)?,
            "%" => self.fit(a.checked_div(b)?).map(|_| a % b)?,
            "mod" => self.fit(a.checked_div(b)?).map(|_| a.rem_euclid(b))?,
            "neg" => -a,
            "abs" => a.abs(),
            "sign" => a.signum(),
            "&" => a & b,
            "|" => a | b,
            "xor" => a ^ b,
            "~" => self.wrap(!a),
            "<<" if self.mode == "rust" => self.wrap(a << count()?),
            "<<" => a << count()?,
            ">>" => a >> count()?,
            _ if self.mode == "wrapping" => self.wrap(a.wrapping_pow(u32::try_from(b).ok()?) % (1 << 64)),
            _ => a.saturating_pow(u32::try_from(b).ok()?),
        })
    }
}

/// A rounded quotient, root or logarithm. An `f64` is precise enough for operands of 32 bits.
fn rounded(rounding: &str, inner: &str, operands: &[i128]) -> Option<i128> {
    let a = operands[0] as f64;
    let real = match inner {
        "/" => a / operands[1] as f64,
        "sqrt" => a.sqrt(),
        "log2" => a.log2(),
        _ => a.log10(),
    };
    let all = [real.floor(), real.ceil(), real.round(), real.trunc()];
    real.is_finite().then(|| all[ROUNDINGS.iter().position(|name| *name == rounding).unwrap()] as i128)
}

macro_rules! integers {
    ($($T:ident)*) => {$(
        impl Reference for $T {
            fn evaluate(tree: &Tree, values: [Self; 3], mode: &str) -> Option<Self> {
                let rules = Integers { least: $T::MIN.into(), greatest: $T::MAX.into(), bits: $T::BITS.into(), mode };
                rules.evaluate(tree, values.map(i128::from)).map(|value| value.try_into().unwrap())
            }
        }
    )*};
}
integers!(i32 u8);

macro_rules! floats {
    ($($T:ident)*) => {$(
        impl Reference for $T {
            fn evaluate(tree: &Tree, values: [Self; 3], mode: &str) -> Option<Self> {
                fn bits(a: $T, b: $T, step: fn(i128, i128) -> Option<i128>) -> $T {
                    let whole = |x: $T| (x.fract() == 0.0).then(|| i64::try_from(x as i128).ok()).flatten().map(i128::from);
                    let result = whole(a).zip(whole(b)).and_then(|(a, b)| i64::try_from(step(a, b)?).ok());
                    result.map_or($T::NAN, |result| result as $T)
                }
                fn power(x: $T, n: u32, so_far: $T) -> $T {
                    if n == 0 { so_far } else { power(x * x, n / 2, if n % 2 == 1 { so_far * x } else { so_far }) }
                }
                fn of(tree: &Tree, values: [$T; 3], is_checked: bool) -> Option<$T> {
                    let check = |value: $T| (value.is_finite() || !is_checked).then_some(value);
                    let (name, operands) = match tree {
                        Number("pi") => return Some(std::$T::consts::PI),
                        Number(text) => return text.parse().ok().or(Some($T::from(*text == "true"))),
                        Variable(index) => return Some(values[*index]),
                        Step(_, value) => return of(value, values, is_checked),
                        Let(_, parts) => return of(&parts[0], values, is_checked).and(of(&parts[1], values, is_checked)),
                        Apply(name @ ("min" | "max"), operands) if operands.len() == 3 => {
                            let pair = Apply(name, operands[..2].to_vec());
                            return of(&Apply(name, vec![pair, operands[2].clone()]), values, is_checked);
                        }
                        Apply(name, operands) => (*name, operands),
                    };
                    if only_decides(tree) {
                        let value = decide(name, operands, |operand| of(operand, values, is_checked))?;
                        return if name == "?" { Some(value) } else { check(value) };
                    }
                    let a = of(&operands[0], values, is_checked)?;
                    let b = operands.get(1).map_or(Some(0.0), |operand| of(operand, values, is_checked))?;
                    check(match name {
                        "+" => a + b, "-" => a - b, "*" => a * b, "/" => a / b, "%" => a % b, "neg" => -a,
                        "mod" => a.rem_euclid(b), "abs" => a.abs(), "sign" => if a == 0.0 { a } else { a.signum() },
                        "&" => bits(a, b, |a, b| Some(a & b)),
                        "|" => bits(a, b, |a, b| Some(a | b)),
                        "xor" => bits(a, b, |a, b| Some(a ^ b)),
                        "~" => bits(a, b, |a, _| Some(!a)),
                        "<<" => bits(a, b, |a, b| (0..64).contains(&b).then(|| a << b)),
                        ">>" => bits(a, b, |a, b| (0..64).contains(&b).then(|| a >> b)),
                        "^" | "pow" if tree.is_rounded() => a.powf(b),
                        "^" | "pow" if b == 0.5 => a.sqrt(),
                        "^" | "pow" if b < 0.0 => 1.0 / power(a, -b as u32, 1.0),
                        "^" | "pow" => power(a, b as u32, 1.0),
                        "round" if operands.len() == 2 => match a * power(10.0, b as u32, 1.0) {
                            scaled if scaled.abs() < 1.0 / $T::EPSILON => scaled.round() / power(10.0, b as u32, 1.0),
                            _ => a,
                        },
                        "floor" => a.floor(), "ceil" => a.ceil(), "round" => a.round(), "trunc" => a.trunc(),
                        "sqrt" => a.sqrt(), "cbrt" => a.cbrt(), "hypot" => a.hypot(b), "exp" => a.exp(),
                        "ln" => a.ln(), "log2" => a.log2(), "log10" => a.log10(), "log" => a.log(b),
                        "sin" => a.sin(), "cos" => a.cos(), "tan" => a.tan(), "atan2" => a.atan2(b),
                        "asin" => a.asin(), "acos" => a.acos(), "atan" => a.atan(),
                        "sinh" => a.sinh(), "cosh" => a.cosh(), "tanh" => a.tanh(),
                        _ => unreachable!("{name}"),
                    })
                }
                of(tree, values, mode == "checked").filter(|value| value.is_finite() || mode != "checked")
            }
        }
    )*};
}
floats!(f64 f32);

/// A result in the narrow type of its kind.
#[allow(dead_code, reason = "the build script has no use for it")]
pub fn narrowed(wide: f64, kind: &str, mode: &str) -> Option<f64> {
    match kind {
        "f32" => Some(wide),
        "f64" => Some(f64::from(wide as f32)).filter(|narrow| narrow.is_finite() || mode != "checked"),
        _ => Integers { least: -128, greatest: 127, bits: 8, mode }.fit(wide as i128).map(|narrow| narrow as f64),
    }
}

//! The entries of integer tables whose numbers are too large for `f64`.
//!
//! A formula with a rounding or a decimal is computed in `f64`, which has 53 bits. If an entry meets a large number on the
//! way, it is computed again in exact fractions. Only an operation with no such result, like `sin`, then uses `f64`, and
//! the entry is refused if it needs digits that this has lost.

use crate::bounds::stay_below;
use crate::ratio::{Ratio, some};
use expr_runtime::MAX_DEPTH;
use expr_runtime::arithmetic::{Arithmetic, Mode, Operation};
use expr_runtime::make_room;
use expr_runtime::operator::{Family, Operator};
use expr_runtime::token::Token;
use expr_runtime::walk::{Slot, Walk};

/// Below this, `f64` gets every rounded quotient, root and logarithm of integers right. It does not for
/// `floor(log2(2^49 - 1))`.
const LARGE: f64 = (1_u64 << 40) as f64;

/// From here on, not every integer is an `f64`.
const SPARSE: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// A number that is exact if it can be.
#[derive(Clone, Copy, Debug)]
pub struct Precise(pub(super) Form);

#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    Exact(Ratio),
    /// A float that is right down to its units.
    Real(f64),
    /// A float whose rounding errors may have reached its units.
    Coarse(f64),
}

/// A formula with nothing folded, since folding is done in `f64` too.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unfolded<'a> {
    /// With its numbers as floats.
    pub(super) real: &'a [Token<f64>],
    /// With its numbers as they were written.
    pub(super) precise: &'a [Token<Precise>],
}

impl Unfolded<'_> {
    /// Whether it is plain that no entry meets a large number.
    pub(super) const fn stays_small(self, lengths: [usize; 2]) -> bool {
        stay_below(LARGE, self.real, lengths)
    }

    /// Whether any value on the way to an entry is large, or is not finite.
    pub(super) const fn meets_large_number(self, at: [usize; 2], stack: &mut [Slot<f64>]) -> bool {
        let indices = [at[0] as f64, at[1] as f64];
        let mut walk = Walk::new(self.real, &indices, stack);
        while walk.peek().is_some() {
            make_room!(walk, |condition| condition != 0.0);
            if let Some(operation) = walk.advance() {
                walk.resume(&operation, Arithmetic::<f64>::apply(operation, Mode::Plain), operation.operands[0] != 0.0);
            }
            if let [.., top] = walk.stack()
                && (top.value.abs() >= LARGE || top.value.is_nan())
            {
                return true;
            }
        }
        false
    }

    /// The value of an entry. No operation fails, because one with no exact result gives a float.
    pub(super) const fn value(self, at: [usize; 2]) -> Form {
        let indices = [Precise::unsigned(at[0] as u128), Precise::unsigned(at[1] as u128)];
        let mut stack = [Slot::new(indices[0]); MAX_DEPTH];
        let mut walk = Walk::new(self.precise, &indices, &mut stack);
        while walk.peek().is_some() {
            make_room!(walk, |condition| condition.0.to_f64() != 0.0);
            if let Some(operation) = walk.advance() {
                let result = Precise(apply(operation, walk.peek_after()));
                walk.resume(&operation, Ok(result), operation.operands[0].0.to_f64() != 0.0);
            }
        }
        walk.stack()[0].value.0
    }
}

impl Precise {
    /// An integer.
    pub const fn signed(value: i128) -> Self {
        Self(Form::Exact(Ratio::signed(value)))
    }

    /// An integer that may be above `i128::MAX`.
    pub const fn unsigned(value: u128) -> Self {
        Self(Form::Exact(Ratio::unsigned(value)))
    }

    /// A float that was written in the formula, or is a constant. It is exact if it is a power of two, or a decimal of
    /// up to 15 digits, which is as many as `f64` always keeps.
    pub const fn decimal(value: f64) -> Self {
        const FIFTEEN_DIGITS: u128 = 10_u128.pow(15);
        let size: f64 = value.abs();
        let whole: u128 = size as u128;
        if size % 1.0 == 0.0 && (size < SPARSE || whole.is_power_of_two()) {
            return Self(Form::Exact(Ratio::new(value < 0.0, whole, 1)));
        }
        let mut unit: u128 = 1;
        if size >= SPARSE {
            while whole / unit >= FIFTEEN_DIGITS {
                unit *= 10;
            }
            if let Some(decimal) = (whole / unit + (whole % unit >= unit / 2) as u128).checked_mul(unit)
                && decimal as f64 == size
            {
                return Self(Form::Exact(Ratio::new(value < 0.0, decimal, 1)));
            }
        }
        // Up to 10^22, a power of ten is exact in `f64`, so the division rounds as reading the decimal did.
        while size * (unit as f64) < FIFTEEN_DIGITS as f64 && unit <= 10_u128.pow(22) {
            let digits = (size * unit as f64 + 0.5) as u128;
            if digits as f64 / unit as f64 == size {
                return Self(Form::Exact(Ratio::new(value < 0.0, digits, unit)));
            }
            unit *= 10;
        }
        Self(if size < SPARSE { Form::Real(value) } else { Form::Coarse(value) })
    }
}

impl Form {
    pub(super) const fn to_f64(self) -> f64 {
        match self {
            Self::Exact(ratio) => ratio.to_f64(),
            Self::Real(value) | Self::Coarse(value) => value,
        }
    }

    /// Whether its units may be wrong once it is an `f64`.
    const fn is_coarse_as_float(self) -> bool {
        matches!(self, Self::Coarse(_)) || self.to_f64().abs() >= SPARSE
    }

    const fn is_less(self, other: Self) -> bool {
        match difference(self, other) {
            Some(difference) => difference.is_negative,
            None => self.to_f64() < other.to_f64(),
        }
    }

    /// The lesser or the greater of two. Like `min` and `max`, it ignores a NaN.
    const fn extreme(self, other: Self, is_least: bool) -> Self {
        let other_wins: bool = if is_least { other.is_less(self) } else { self.is_less(other) };
        if other_wins || self.to_f64().is_nan() { other } else { self }
    }
}

const fn difference(a: Form, b: Form) -> Option<Ratio> {
    if let (Form::Exact(a), Form::Exact(b)) = (a, b) { a.sub(b) } else { None }
}

/// The result of an operation. `next` is the token after it, which may round it.
const fn apply(operation: Operation<Precise>, next: Option<Token<Precise>>) -> Form {
    use Operator::*;
    let Operation { operator, operands: [Precise(a), Precise(b), Precise(c)], literals } = operation;
    let b: Form = if operator.arity() > 1 { b } else { a };
    let mut operands = [a.to_f64(), b.to_f64(), c.to_f64()];
    match operator {
        Choose => return if operands[0] != 0.0 { b } else { c },
        Then => return b,
        Min | Max => return a.extreme(b, matches!(operator, Min)),
        Clamp => return a.extreme(b, false).extreme(c, true),
        Eq | Ne | Lt | Le | Gt | Ge => {
            if let Some(difference) = difference(a, b) {
                operands = [difference.to_f64(), 0.0, 0.0];
            }
        }
        _ => {}
    }
    if let (Form::Exact(a), Form::Exact(b)) = (a, b)
        && let Some(result) = exact(operator, a, b, next)
    {
        return Form::Exact(result);
    }
    let value: f64 = match Arithmetic::<f64>::apply(Operation { operator, operands, literals }, Mode::Plain) {
        Ok(value) => value,
        Err(_) => f64::NAN,
    };
    // These can give a small result that is made of the last digits of a large operand.
    let keeps_units: bool = operator.rounds()
        || matches!(operator, Add | Sub | Neg | Abs | Rem | Mod | BitAnd | BitOr | Xor | BitNot | Shl);
    let is_whole: bool =
        operator.rounds() || matches!(operator.row().family, Family::Logic | Family::Bits) || matches!(operator, Sign);
    if value.abs() >= SPARSE || (keeps_units && (a.is_coarse_as_float() || b.is_coarse_as_float())) {
        Form::Coarse(value)
    } else if is_whole && !value.is_nan() {
        Form::Exact(Ratio::signed(value as i128))
    } else {
        Form::Real(value)
    }
}

/// The exact result of an operation, if it has one. A root or a logarithm is rounded at once if the next token rounds it.
const fn exact(operator: Operator, a: Ratio, b: Ratio, next: Option<Token<Precise>>) -> Option<Ratio> {
    use Operator::*;
    let rounding: Option<Operator> = match next {
        Some(Token::Operator(rounding)) if rounding.rounds() => Some(rounding),
        _ => None,
    };
    match (operator, rounding) {
        (Add, _) => a.add(b),
        (Sub, _) => a.sub(b),
        (Mul, _) => a.mul(b),
        (Div, _) => a.div(b),
        (Rem, _) => a.remainder(b, Trunc),
        (Mod, _) => a.remainder(b.with_sign(false), Floor),
        (Power | Pow, _) if b.whole_size().is_some() => a.pow(b),
        (Power | Pow, _) if !a.is_negative => a.root(some!(some!(Ratio::unsigned(1).div(b)).to_u128()), rounding),
        (Neg, _) => Some(a.with_sign(!a.is_negative)),
        (Abs, _) => Some(a.with_sign(false)),
        (Floor | Ceil | Round | Trunc, _) => Some(a.rounded(operator)),
        (Sqrt, _) => a.root(2, rounding),
        (Cbrt, _) => a.root(3, rounding),
        (Log2, Some(rounding)) => a.logarithm(2, rounding),
        (Log10, Some(rounding)) => a.logarithm(10, rounding),
        (Log, Some(rounding)) => a.logarithm(some!(b.to_u128()), rounding),
        (BitAnd | BitOr | Xor | BitNot | Shl | Shr, _) => on_bits(operator, a, b),
        _ => None,
    }
}

const fn on_bits(operator: Operator, a: Ratio, b: Ratio) -> Option<Ratio> {
    if let (Some(a), Some(b)) = (a.to_i128(), b.to_i128())
        && let Ok(bits) = Arithmetic::<i128>::apply(Operation::new(operator, [a, b, b]), Mode::Checked)
    {
        return Some(Ratio::signed(bits));
    }
    let operands = [some!(a.to_u128()), some!(b.to_u128()), 0];
    match Arithmetic::<u128>::apply(Operation::new(operator, operands), Mode::Checked) {
        Ok(bits) if !matches!(operator, Operator::BitNot) => Some(Ratio::unsigned(bits)),
        _ => None,
    }
}

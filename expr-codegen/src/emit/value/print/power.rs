//! A whole literal exponent, multiplied out.

use super::Printer;
use super::fragment::Fragment;
use super::spelling::native;
use super::untyped::literal_type;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, call, expression};
use crate::emit::operand::by_type;
use crate::emit::value::plan::Kind;
use expr_compiler::check::{Adaptable, NoInteger};
use expr_compiler::value::Value;
use expr_runtime::arithmetic::{Mode, PowerRounds};
use expr_runtime::operator::Operator;

/// The 1 that a negative power is the quotient of. Integers have no such power.
pub(super) const ONE_OVER: Adaptable =
    Adaptable { integer: Err(NoInteger::Reciprocal), single: Some(1.0), double: Some(1.0), is_float: true };

impl Printer<'_> {
    pub(super) fn whole_power(&self, at: &CodeSpan, base: &Fragment, exponent: i32) -> Expression {
        let number_type = self.formula.number_type;
        let value = base.grouped();
        // A float that overflows on the way can still have a reciprocal, so only its last result is checked.
        let checks_each = exponent > 0 && number_type.is_none_or(|known| !known.is_float());
        let multiply = |factors: Factors| self.multiply(at, base, factors, checks_each);
        let base_type = || literal_type(at, &base.probe(), exponent < 0);

        let result = match (multiply_out(at, &value, exponent.unsigned_abs(), multiply), number_type) {
            (Some(power), _) if exponent > 0 => power,
            (Some(power), _) => power.map(|power: Expression| {
                let power = power.grouped();
                if number_type.is_some() {
                    return expression!(at, 1.0 / #power);
                }
                let (base_type, one) = (base_type(), at.adaptable(ONE_OVER));
                let quotient = expression!(at, #base_type #one / #power);
                if base.kind == Kind::Open { quotient.passed_to(at, &code!(at, #base_type.of)) } else { quotient }
            }),
            (None, Some(known)) => {
                at.number_expression(known.cast(Value::Int(1)), known).after(code!(at, let _ = #value;))
            }
            (None, None) => {
                let base_type = base_type();
                call!(at, #base_type.truth(true))
            }
        };
        if checks_each && exponent != 1 { result } else { self.finite_result(at, result, Operator::Power, &[value]) }
    }

    /// One multiplication of a power. `in_mode` says whether it follows the formula's mode.
    fn multiply(&self, at: &CodeSpan, base: &Fragment, factors: Factors, in_mode: bool) -> Expression {
        let is_open = base.kind == Kind::Open;
        let codes = factors.both().map(Code::clone);
        let product = match self.formula.number_type {
            Some(known) if in_mode => self.on_integers(at, Operator::Mul, &codes, known),
            None if in_mode && is_open => {
                self.on_primitives(at, Operator::Mul, &codes.map(|code: Code| Expression::variable(at, code)))
            }
            None if in_mode && self.plan.mode != Mode::Plain => {
                self.in_mode(at, Operator::Mul, &factors.clones(&base.at))
            }
            None if !is_open => factors.product(&base.at),
            _ => native(at, Operator::Mul, &codes),
        };
        if !is_open {
            return product;
        }
        let base = base.code();
        product.passed_to(at, &code!(at, #at::Type::like(#base).of))
    }
}

/// The operands of one multiplication of a power. They are places, and must not be moved.
#[derive(Clone, Copy)]
pub(super) enum Factors<'a> {
    Square(&'a Code),
    Pair(&'a Code, &'a Code),
}

impl<'a> Factors<'a> {
    fn both(self) -> [&'a Code; 2] {
        match self {
            Self::Square(base) => [base, base],
            Self::Pair(a, b) => [a, b],
        }
    }

    pub(super) fn clones(self, at: &CodeSpan) -> [Expression; 2] {
        self.both().map(|factor: &Code| call!(at, #at::Clone::clone(&#factor)))
    }

    /// Their product, from copies, references or clones.
    pub(super) fn product(self, at: &CodeSpan) -> Expression {
        match self {
            // A `match` keeps a borrowed constant alive, and a `let` would not.
            Self::Square(base) => {
                expression!(at, match #at::probe(&#base).factor(&#base) { __factor => __factor * __factor })
            }
            Self::Pair(a, b) => by_type(at, call!(at, (&#a, &#b)), "__operands", &code!(at, factors))
                .bind(code!(at, (__left, __right)), expression!(at, __left * __right)),
        }
    }
}

/// Raises a place to a power, in the order that every form uses. There is no product if the exponent is 0.
pub(super) fn multiply_out(
    at: &CodeSpan,
    base: &Code,
    exponent: u32,
    multiply: impl Fn(Factors) -> Expression,
) -> Option<Expression> {
    // Each result so far, with the variable that holds it.
    let mut results: Vec<(Code, Expression)> = Vec::new();
    let mut name = |exponent: u32, factors: Factors| {
        let variable: Code = at.ident(&format!("__power{exponent}")).into();
        results.push((variable.clone(), multiply(factors)));
        (exponent, variable)
    };
    let mut square: (u32, Code) = (1, base.clone());
    let mut product: Option<(u32, Code)> = None;
    for round in PowerRounds::new(exponent.into()) {
        if round.multiplies {
            product = Some(match product {
                Some(lower) => name(lower.0 + square.0, Factors::Pair(&lower.1, &square.1)),
                None => square.clone(),
            });
        }
        if round.squares {
            square = name(2 * square.0, Factors::Square(&square.1));
        }
    }
    let (_, product) = product?;
    // The last result is the power itself, and needs no variable.
    let last = results.pop().map_or_else(|| Expression::call(at, product), |(_, last)| last);
    Some(results.into_iter().rev().fold(last, |rest: Expression, (variable, result)| result.bind(variable, rest)))
}

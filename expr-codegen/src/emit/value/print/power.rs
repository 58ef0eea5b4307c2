//! A whole literal exponent, multiplied out.

use super::Printer;
use super::fragment::Fragment;
use super::method::Argument;
use super::spelling::native;
use super::untyped::type_beside;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::value::plan::Kind;
use expr_compiler::check::{Adaptable, NoInteger};
use expr_compiler::value::Value;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

impl Printer<'_> {
    pub(super) fn whole_power(&self, at: &CodeSpan, base: &Fragment, exponent: i32) -> Code {
        let (number_type, is_open) = (self.formula.number_type, base.kind == Kind::Open);
        let value = &base.code;

        // A float that overflows on the way can still have a reciprocal, so only the end is checked.
        let checks_each = exponent > 0 && number_type.is_none_or(|known| !known.is_float());
        let multiply = |factors: Factors| {
            let codes = || factors.both().map(Code::clone);
            let product = match number_type {
                Some(known) if checks_each => {
                    self.integer_step(at, Operator::Mul, &codes(), &at.primitive(known.name()))
                }
                None if checks_each && is_open => self.on_primitives(at, Operator::Mul, &codes()),
                None if checks_each && self.plan.mode != Mode::Plain => {
                    let clones = factors
                        .both()
                        .map(|code| Argument { at: &base.at, code: code!(base.at, #at::Clone::clone(&#code)) });
                    self.in_mode(at, Operator::Mul, &clones)
                }
                None if !is_open => factors.lent_product(&base.at),
                _ => native(at, Operator::Mul, &codes()),
            };
            if is_open { code!(at, #at::Type::like(#value).of(#product)) } else { product }
        };
        let (statements, power) = multiply_out(at, value, exponent.unsigned_abs(), multiply);

        let kind = || type_beside(at, &base.probe(), exponent < 0);
        let mut result = match (power, number_type) {
            (Some(power), _) if exponent > 0 => power,
            (None, Some(known)) => {
                let one = at.number(known.cast(Value::Int(1)), known);
                code!(at, { let _ = #value; #one })
            }
            (None, None) => {
                let kind = kind();
                code!(at, #kind.truth(true))
            }
            (Some(power), Some(_)) => code!(at, 1.0 / (#power)),
            (Some(power), None) => {
                let one = Adaptable {
                    integer: Err(NoInteger::Reciprocal),
                    single: Some(1.0),
                    double: Some(1.0),
                    is_float: true,
                };
                let (kind, one) = (kind(), at.adaptable(one));
                if is_open { code!(at, #kind.of(#kind #one / (#power))) } else { code!(at, #kind #one / (#power)) }
            }
        };
        if !checks_each || exponent == 1 {
            result = self.finite_step(at, &result, Operator::Power, std::slice::from_ref(value));
        }
        if statements.is_empty() { result } else { code!(at, { #(#statements)* #result }) }
    }
}

/// What one multiplication of a power takes. They are places, and must not be moved.
#[derive(Clone, Copy)]
pub(super) enum Factors<'a> {
    Square(&'a Code),
    Pair(&'a Code, &'a Code),
}

impl<'a> Factors<'a> {
    pub(super) fn both(self) -> [&'a Code; 2] {
        match self {
            Self::Square(base) => [base, base],
            Self::Pair(a, b) => [a, b],
        }
    }

    /// Their product, from copies, references or clones. A `match` keeps a borrowed constant alive, and a `let` would not.
    pub(super) fn lent_product(self, at: &CodeSpan) -> Code {
        match self {
            Self::Square(base) => {
                code!(at, match #at::probe(&#base).factor(&#base) { __factor => __factor * __factor })
            }
            Self::Pair(a, b) => {
                let factors = at.by_type(&code!(at, (&#a, &#b)), &code!(at, factors), &Code::Empty);
                code!(at, match #factors { __factors => __factors.0 * __factors.1 })
            }
        }
    }
}

/// The statements that square a value, and the product of those squares, unless the exponent is 0. It goes from the
/// exponent's lowest bit up, and the evaluator rounds in the same order.
pub(super) fn multiply_out(
    at: &CodeSpan,
    value: &Code,
    size: u32,
    multiply: impl Fn(Factors) -> Code,
) -> (Vec<Code>, Option<Code>) {
    if size == 2 {
        return (Vec::new(), Some(multiply(Factors::Square(value))));
    }
    let (mut statements, mut square, mut power) = (Vec::new(), value.clone(), None::<Code>);

    for bit in 0..u32::BITS - size.leading_zeros() {
        if bit > 0 {
            let (name, product) = (at.ident(&format!("__x{}", 1_u32 << bit)), multiply(Factors::Square(&square)));
            statements.push(code!(at, let #name = #product;));
            square = name.into();
        }
        if size >> bit & 1 == 1 {
            power = Some(
                power.map_or_else(|| square.clone(), |lower| multiply(Factors::Pair(&code!(at, (#lower)), &square))),
            );
        }
    }

    (statements, power)
}

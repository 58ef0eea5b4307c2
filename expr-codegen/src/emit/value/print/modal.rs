//! Steps under `checked`, `wrapping` and `saturating`, as calls of the methods that have those names.

use super::Printer;
use super::method::{Argument, attempt, passed};
use super::spelling::{native, std_method};
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;
use proc_macro2::Ident;

impl Printer<'_> {
    /// A step that can fail, whose first operand may have any type.
    pub(super) fn in_mode(&self, at: &CodeSpan, operator: Operator, operands: &[Argument]) -> Code {
        if !self.plan.tries_methods {
            let codes: Vec<Code> = operands.iter().map(|operand| operand.code.clone()).collect();
            return self.unwatched(at, operator, &codes);
        }
        let step = match operands {
            [a, b] if operator.is_power() || matches!(operator, Operator::Shl | Operator::Shr) => {
                self.counted_step(at, operator, a, b)
            }
            [a, b] => self.binary(at, operator, a, b),
            _ => self.unary(at, operator, &operands[0]),
        };
        if self.plan.mode == Mode::Checked { self.or_overflow(at, &step) } else { step }
    }

    /// `checked_add` and the like, where rustc will say that an operand's type lacks it.
    fn mode_method(&self, operator: Operator, blamed: &CodeSpan) -> Ident {
        blamed.ident(&format!("{:?}_{}", self.plan.mode, std_method(operator)).to_lowercase())
    }

    /// Under `checked`, what a method gives as an `Option`.
    fn as_option(&self, at: &CodeSpan, step: Code) -> Code {
        if self.plan.mode == Mode::Checked { code!(at, #at::Outcome::succeeded(#step)) } else { step }
    }

    /// A step whose type must be able to wrap or saturate, or under `checked`, its `Option`.
    fn in_its_mode(&self, at: &CodeSpan, step: Code) -> Code {
        if self.plan.mode == Mode::Checked {
            return self.as_option(at, step);
        }
        let word = self.mode_word(at);
        code!(word, match #step { __step => { #word::probe(&__step).check_integer(); __step } })
    }

    /// A power or a shift.
    fn counted_step(&self, at: &CodeSpan, operator: Operator, a: &Argument, b: &Argument) -> Code {
        let (method, count) = (self.mode_method(operator, a.at), self.or_overflow(b.at, &code!(b.at, __b.count())));
        let (step, first, second) = (self.in_its_mode(at, code!(at, __a.#method(#count))), &a.code, &b.code);
        let both = at.by_type(&code!(at, (#first, #second)), &code!(at, counted_operands), &Code::Empty);
        code!(at, match #both { (__a, mut __b) => #step })
    }

    fn binary(&self, at: &CodeSpan, operator: Operator, a: &Argument, b: &Argument) -> Code {
        let (method, argument) = (self.mode_method(operator, a.at), code!(b.at, __b.pass()));
        let mut step = code!(at, __a.#method(#argument));
        // Few types can overflow in a division, so few have these methods.
        if self.plan.mode != Mode::Checked && matches!(operator, Operator::Div | Operator::Rem) {
            let plain = native(at, operator, &[code!(at, __kind.of(__a)), code!(at, __b)]);
            // The next step needs the type at once, and a literal divisor may leave several to choose from.
            let plain = code!(at, { let __kind = #at::Type::NEW; __kind.of(#plain) });
            let tried = tried(at, &code!(at, { __a }.#method(#argument)));
            step = code!(at, #tried.or_else((0_u8, 1_u8), |(__a, __b)| #plain));
        }
        let is_commutative = matches!(operator, Operator::Add | Operator::Mul);
        let order = b.at.ident(if is_commutative { "commutative_operands" } else { "ordered_operands" });
        let (step, first, second) = (self.in_its_mode(at, step), &a.code, &b.code);
        let both = at.by_type(&code!(at, (#first, #second)), &code!(at, #order), &Code::Empty);
        code!(at, match #both { (__a, mut __b) => #step })
    }

    /// `-x` or `abs(x)`, with a subtraction for a type that has no such method.
    fn unary(&self, at: &CodeSpan, operator: Operator, a: &Argument) -> Code {
        let (method, subtract) = (self.mode_method(operator, a.at), self.mode_method(Operator::Sub, a.at));
        let second = passed(at, &code!(at, __b));
        let difference = self.as_option(at, code!(at, __a.#subtract(#second)));
        let tried = tried(at, &code!(at, { __a }.#method()));
        let (first, otherwise) = (&a.code, a.at.ident(&format!("or_{}", std_method(operator))));
        let step = code!(at, #tried.#otherwise(|__a, mut __b| #difference));
        let first = at.by_type(&first.clone(), &code!(at, single_operand), &Code::Empty);
        self.in_its_mode(at, code!(at, match #first { __a => #step }))
    }
}

/// A call of a method that the type may not have. If it has not, the operands come back with the first as a value.
fn tried(at: &CodeSpan, call: &Code) -> Code {
    let attempt = attempt(at, call);
    at.by_type(&at.by_type(&attempt, &code!(at, classify), &Code::Empty), &code!(at, own_receiver), &Code::Empty)
}

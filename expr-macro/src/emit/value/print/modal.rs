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

    fn binary(&self, at: &CodeSpan, operator: Operator, a: &Argument, b: &Argument) -> Code {
        let (method, word) = (self.mode_method(operator, a.at), self.mode_word(at));
        let (order, second) = match operator {
            Operator::Shl | Operator::Shr | Operator::Power | Operator::Pow => {
                ("counted", self.or_overflow(b.at, &code!(b.at, __b.count())))
            }
            _ => {
                let operand = if self.plan.mode == Mode::Checked { code!(b.at, __b) } else { code!(word, __b.whole()) };
                let is_commutative = matches!(operator, Operator::Add | Operator::Mul);
                (if is_commutative { "either_way" } else { "in_order" }, passed(b.at, &operand))
            }
        };
        let mut step = code!(at, __a.#method(#second));
        if order == "counted" && self.plan.mode != Mode::Checked {
            step = code!(word, match #step { __step => #word::hold(__step).whole() });
        }
        // Few types can overflow in a division, so few have these methods.
        if self.plan.mode != Mode::Checked && matches!(operator, Operator::Div | Operator::Rem) {
            let plain = native(at, operator, &[code!(at, __kind.of(__a)), code!(at, __b)]);
            // The next step needs the type at once, and a literal divisor may leave several to choose from.
            let plain = code!(at, { let __kind = #at::Type::NEW; __kind.of(#plain) });
            step = attempt(
                at,
                &code!(at, { __a }.#method(#second)),
                &code!(at, (0_u8, 1_u8)),
                &code!(at, |(__a, __b)| #plain),
            );
        }
        let (order, step, first, second) = (at.ident(order), self.as_option(at, step), &a.code, &b.code);
        code!(at, match #at::hold((#first, #second)).#order() { (__a, mut __b) => #step })
    }

    /// Where a type has no such method, a subtraction in the mode finds an overflow all the same.
    fn unary(&self, at: &CodeSpan, operator: Operator, a: &Argument) -> Code {
        let (method, subtract, word) =
            (self.mode_method(operator, a.at), self.mode_method(Operator::Sub, a.at), self.mode_word(at));
        let less_itself = |first: Code| {
            let second = passed(at, &code!(at, #at::slot(#at::Clone::clone(&__a))));
            let step = code!(at, #at::hold(#first).alone().#subtract(#second));
            self.as_option(at, step)
        };
        let zero = less_itself(code!(at, #at::Clone::clone(&__a)));
        let (zero, same) = match self.plan.mode {
            Mode::Checked => (code!(at, #zero?), code!(at, #at::Some(__a))),
            _ => (zero, code!(at, __a)),
        };
        let mut other_way = less_itself(code!(at, __zero));
        if operator == Operator::Abs {
            other_way = code!(at, if __a < __zero { #other_way } else { #same });
        }
        let other_way = code!(at, |__a| { let __zero = #zero; #other_way });
        let first = &a.code;
        let step = attempt(at, &code!(at, { __a }.#method()), &code!(at, 0_i8), &other_way);
        let step = self.as_option(at, code!(at, match #at::hold(#first).alone() { __a => #step }));
        if self.plan.mode == Mode::Checked {
            step
        } else {
            code!(word, match #step { __step => #word::hold(__step).whole() })
        }
    }
}

//! Steps in a header's type that is no primitive, or not visibly one. `__type` holds it.
//!
//! They are the steps on Rust's own types, between conversions.

mod literal;
mod power;

use super::Printer;
use super::fragment::Fragment;
use super::method::{Argument, passed};
use super::spelling::native;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::value::can_fail;
use crate::emit::value::plan::{Kind, Use};
use crate::input::{AnyType, Shape};
use expr_compiler::check::{Adaptable, NoInteger, Part, Written};
use expr_compiler::value::Value;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};
use proc_macro2::TokenStream;

impl Printer<'_> {
    fn any_type_tokens(&self) -> Option<&TokenStream> {
        self.context.header.any_type.as_ref().map(|any_type| &any_type.tokens)
    }

    /// The value of an `Option`. Without one, the formula gives `None` or panics, naming `what`.
    fn or_refuse(&self, at: &CodeSpan, value: &Code, what: &str) -> Code {
        let refuse = self.refuse(at, what);
        code!(at, (match #value { #at::Some(__value) => __value, #at::None => #refuse }))
    }

    fn refuse(&self, at: &CodeSpan, what: &str) -> Code {
        if self.plan.mode == Mode::Checked {
            return self.leave(at, &Code::Empty);
        }
        let name = self.context.header.any_type.as_ref().map(AnyType::name).unwrap_or_default();
        let message = format!("{what} has no value in `{name}`");
        code!(at, #at::fail(#message))
    }

    /// An operand in the header's type. A place is borrowed, and anything else is taken.
    pub(super) fn adopted(&self, value: &Fragment, using: Use) -> Code {
        let (at, code, name) = (&value.at, value.grouped(), self.any_type_tokens());
        // If it does not convert, later steps should still know its type, or each would add an error.
        let result = if using == Use::Own { code!(at, #name) } else { code!(at, _) };
        let using = at.variant(using);
        let is_cast = || self.formula.nodes()[value.node].term.arity() > 0 && value.shape == Shape::Other;
        let pattern =
            if value.shape == Shape::Called || is_cast() { code!(at, __value) } else { code!(at, ref __value) };
        let adopted = code!(at, __type.conversions(#at::header_type::usage::#using, &__source).convert(__source));
        let converted = code!(at, match #code {
            #pattern => match #at::probe(&__value).source(__value) {
                __source => <_ as #at::header_type::Converts<#name, #result>>::converted(#adopted),
            },
        });
        self.or_refuse(at, &converted, "an operand")
    }

    pub(super) fn counted(&self, at: &CodeSpan, condition: &Code) -> Code {
        let [one, zero] = [1, 0].map(|number| self.whole(at, Value::Int(number)));
        code!(at, if #condition { #one } else { #zero })
    }

    pub(super) fn holds(&self, at: &CodeSpan, value: &Code) -> Code {
        self.makes_wholes.set(true);
        at.by_type(
            &value.clone(),
            &code!(at, is_true),
            &code!(at, || __whole(#at::header_type::Whole::positive(0)).expect("a condition needs a zero")),
        )
    }

    pub(super) fn on_any_type(&self, at: &CodeSpan, node: usize, operator: Operator, operands: &[Fragment]) -> Code {
        let mut codes: Vec<Code> = operands.iter().map(|operand| operand.in_type(&Code::Empty)).collect();
        let is_in_mode = self.plan.mode != Mode::Plain && can_fail(operator);
        let step = match (operator, operands) {
            (Operator::Power | Operator::Pow, _) => return self.any_power(at, operands),
            (Operator::RoundTo, &[_, Fragment { kind: Kind::Count(decimals), .. }]) => {
                return self.rounded_to(at, &codes[0], decimals);
            }
            _ if operator.row().family == Family::Logic => {
                let sides: Vec<Code> = codes.iter().map(|side| code!(at, *__type.view(&#side))).collect();
                return native(at, operator, &sides);
            }
            _ if operands.iter().any(|operand| operand.kind == Kind::Lent) => {
                let (symbol, step) = (at.variant(operator), native(at, operator, &[code!(at, __a), code!(at, __b)]));
                let operands = code!(at, (match (#(#codes),*) { __both => #at::probe_for((#at::header_type::symbol::#symbol, __type), &__both).borrow_or_clone(__both) }));
                self.finite(at, &code!(at, match #operands { (__a, __b) => #step }))
            }
            _ if operator.is_function() && operator != Operator::Xor && !is_in_mode => {
                for (code, operand) in codes.iter_mut().zip(operands).skip(1) {
                    *code = passed(&operand.at, &code!(operand.at, #at::Slot::new(#code)));
                }
                self.given(at, operator, self.rounded_or_not(at, operator, operands, codes))
            }
            _ => self.rounded_or_not(at, operator, operands, codes),
        };
        // What is about to be rounded may not be a number yet.
        if self.formula.is_rounded(node) {
            return step;
        }
        let step = code!(at, __type.of(#step));
        let whole = |position: usize| match self.formula.part(operands[position].node) {
            Some(Part::Written(Written::Whole(Value::Int(whole)))) => Some(whole),
            _ => None,
        };
        match (operator == Operator::Div).then(|| whole(0).zip(whole(1))).flatten() {
            Some((dividend, divisor)) => self.literal_quotient(at, &step, dividend, divisor),
            None => step,
        }
    }

    /// A function's value, which the type's own method may give as an `Option`.
    fn given(&self, at: &CodeSpan, function: Operator, step: Code) -> Code {
        match self.plan.mode {
            Mode::Checked => step,
            _ => self.or_refuse(
                at,
                &at.by_type(&step, &code!(at, optional), &Code::Empty),
                &format!("this `{function}`"),
            ),
        }
    }

    /// A step on values that are no operands of the user's.
    fn step_on<const N: usize>(&self, at: &CodeSpan, operator: Operator, codes: [Code; N]) -> Code {
        let step = self.operation(at, operator, &codes.map(|code| Argument { at, code }));
        code!(at, __type.of(#step))
    }

    fn rounded_to(&self, at: &CodeSpan, value: &Code, decimals: i128) -> Code {
        let scale = self.whole(at, Value::Int(10_i128.pow(decimals.unsigned_abs() as u32)));
        let (there, back) = if decimals < 0 { (Operator::Div, Operator::Mul) } else { (Operator::Mul, Operator::Div) };
        let scaled = self.step_on(at, there, [value.clone(), code!(at, (#scale))]);
        self.step_on(at, back, [self.step_on(at, Operator::Round, [scaled]), code!(at, (#scale))])
    }

    /// A quotient of literals that has a remainder.
    fn literal_quotient(&self, at: &CodeSpan, step: &Code, dividend: i128, divisor: i128) -> Code {
        let integer = Err(NoInteger::Quotient(dividend, divisor));
        let check = literal::fits(at, Adaptable { integer, single: Some(0.0), double: Some(0.0), is_float: true });
        let step = self.untruncated(at, step, dividend.wrapping_div(divisor), &format!("`{dividend}/{divisor}`"));
        code!(at, { #check #step })
    }

    /// A quotient, unless it has come to `truncated` because the type has no fractions.
    fn untruncated(&self, at: &CodeSpan, quotient: &Code, truncated: i128, what: &str) -> Code {
        let [truncated, zero, one, two] = [truncated, 0, 1, 2].map(|number| self.whole(at, Value::Int(number)));
        let (half, refuse) = (self.step_on(at, Operator::Div, [one, two]), self.refuse(at, what));
        code!(at, match #quotient {
            __quotient => if (__quotient == #truncated) && (#half == #zero) { #refuse } else { __quotient },
        })
    }
}

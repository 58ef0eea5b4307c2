//! Operations in a header's type that is no primitive, or not visibly one. The variable `__header` stands for that type.
//!
//! Once the operands and literals are converted, these are the operations on Rust's own types. `src/support/header_type/`
//! in the facade has what the conversions call.

mod literal;
mod power;
mod round_to;

use super::Printer;
use super::compare::equality;
use super::fragment::Fragment;
use super::spelling::native;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, call, expression};
use crate::emit::operand::by_type;
use crate::emit::value::can_fail;
use crate::emit::value::plan::{Kind, Usage};
use crate::input::{AnyType, Shape};
use expr_compiler::check::{Adaptable, NoInteger, Part, Written};
use expr_compiler::postfix::{Node, Term};
use expr_compiler::value::Value;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};
use proc_macro2::TokenStream;

impl Printer<'_> {
    fn any_type_tokens(&self) -> Option<&TokenStream> {
        self.context.header.any_type.as_ref().map(|any_type: &AnyType| &any_type.tokens)
    }

    /// The value inside an `Option`. If there is none, the formula gives `None`, or panics and names `what`.
    fn or_refuse(&self, at: &CodeSpan, value: Expression, what: &str) -> Expression {
        value.unwrap_or(code!(at, #at::Some), self.refuse(at, what))
    }

    fn refuse(&self, at: &CodeSpan, what: &str) -> Code {
        if self.plan.mode == Mode::Checked {
            return self.leave(at, &Code::Empty);
        }
        let name = self.context.header.any_type.as_ref().map(AnyType::name).unwrap_or_default();
        let message = format!("{what} has no value in `{name}`");
        at.fail(&message)
    }

    /// An operand in the header's type. A place is borrowed, and anything else is taken.
    pub(super) fn converted_to_any_type(&self, value: &Fragment, usage: Usage) -> Expression {
        let (at, name) = (&value.at, self.any_type_tokens());
        // If it does not convert, later operations should still know its type, or each would add an error.
        let result = if usage == Usage::Own { code!(at, #name) } else { code!(at, _) };
        let usage = at.variant(usage);
        let made = code!(at, __header.conversions(#at::header_type::usage::#usage, &__source).convert(__source));
        let converted = call!(at, #at::header_type::Converts::<#name, #result>::converted(#made));
        let converted = self.or_refuse(at, converted, "an operand");
        let converted = converted.after(code!(at, let __source = #at::probe(&__source).source(__source);));

        let is_cast = self.formula.nodes()[value.node].term.arity() > 0 && value.shape == Shape::Other;
        match value.shape {
            Shape::Local => {
                let variable = value.code();
                converted.after(code!(at, let __source = &#variable;))
            }
            shape if shape == Shape::Called || is_cast => value.value().bind(code!(at, __source), converted),
            _ => value.value().bind(code!(at, ref __source), converted),
        }
    }

    /// A condition as 1 or 0 of the header's type.
    pub(super) fn truth_to_any_type(&self, at: &CodeSpan, condition: &Code) -> Expression {
        let [one, zero] = [1, 0].map(|number: i128| self.whole(at, Value::Int(number)).body());
        expression!(at, if #condition { #one } else { #zero })
    }

    /// Whether a value of the header's type, or a primitive, is not zero.
    pub(super) fn test_any_type(&self, at: &CodeSpan, value: Expression) -> Expression {
        self.makes_wholes.set(true);
        let zero = code!(at, || __whole(#at::header_type::Whole::positive(0)).expect("a condition needs a zero"));
        value.then("__value", |value: &Code| call!(at, #at::probe(&#value).test(#value, #zero)))
    }

    pub(super) fn on_any_type(
        &self,
        at: &CodeSpan,
        node: usize,
        operator: Operator,
        operands: &[Fragment],
    ) -> Expression {
        let mut values: Vec<Expression> = operands.iter().map(|operand| operand.in_type(&Code::Empty)).collect();
        let is_in_mode = self.plan.mode != Mode::Plain && can_fail(operator);
        let result = match (operator, operands) {
            (Operator::Power | Operator::Pow, _) => return self.any_power(at, operands),
            (Operator::RoundTo, &[_, Fragment { kind: Kind::Count(decimals), .. }]) => {
                return self.rounded_to(at, values.swap_remove(0), decimals);
            }
            _ if operator.row().family == Family::Logic => {
                let sides = values.iter().map(Expression::grouped);
                let sides: Vec<Code> = sides.map(|side: Code| code!(at, *__header.view(&#side))).collect();
                let compare = if matches!(operator, Operator::Eq | Operator::Ne) { equality } else { native };
                return compare(at, operator, &sides);
            }
            _ if operands.iter().any(|operand: &Fragment| operand.kind == Kind::Borrowed) => {
                let symbol = at.variant(operator);
                let question = code!(at, (#at::header_type::symbol::#symbol, __header));
                let both = Expression::pair(at, &values[0], &values[1]).then(
                    "__operands",
                    |both: &Code| call!(at, #at::probe_for(#question, &#both).borrow_or_clone(#both)),
                );
                let result = native(at, operator, &[code!(at, __left), code!(at, __right)]);
                self.finite(at, both.bind(code!(at, (__left, __right)), result))
            }
            _ if operator.is_function() && operator != Operator::Xor && !is_in_mode => {
                self.function_value(at, operator, self.operation_before_rounding(at, operator, operands, &values))
            }
            _ => self.operation_before_rounding(at, operator, operands, &values),
        };
        // What is about to be rounded may not be a number yet.
        if self.formula.is_rounded(node) {
            return result;
        }
        // Only these can give a complex literal an imaginary part of -0.
        let result =
            match matches!(operator, Operator::Neg | Operator::Mul | Operator::Div) && self.has_only_literals(node) {
                true => by_type(at, of_header(at, result), "__value", &code!(at, real_literal)),
                false => result,
            };
        let whole = |position: usize| match self.formula.part(operands[position].node) {
            Some(Part::Written(Written::Whole(Value::Int(whole)))) => Some(whole),
            _ => None,
        };
        match (operator == Operator::Div).then(|| whole(0).zip(whole(1))).flatten() {
            Some((dividend, divisor)) => self.literal_quotient(at, of_header(at, result), dividend, divisor),
            None => of_header(at, result),
        }
    }

    /// A function's value, which the type's own method may give as an `Option`.
    fn function_value(&self, at: &CodeSpan, function: Operator, result: Expression) -> Expression {
        if self.plan.mode == Mode::Checked {
            return result;
        }
        self.or_refuse(at, by_type(at, result, "__value", &code!(at, optional)), &format!("this `{function}`"))
    }

    /// An operation that the formula needs, but that the user did not write.
    fn hidden_operation(&self, at: &CodeSpan, operator: Operator, operands: &[Expression]) -> Expression {
        of_header(at, self.operation(at, operator, operands))
    }

    /// Whether a subformula is made of literals alone.
    fn has_only_literals(&self, node: usize) -> bool {
        let is_literal =
            |inner: &Node| matches!(inner.term, Term::Number(_) | Term::Operator(_) | Term::LiteralStep(_));
        self.formula.nodes()[self.formula.subformula(node)].iter().all(is_literal)
    }

    /// A quotient of literals that has a remainder.
    fn literal_quotient(&self, at: &CodeSpan, quotient: Expression, dividend: i128, divisor: i128) -> Expression {
        let integer = Err(NoInteger::Quotient(dividend, divisor));
        let check = literal::fits(at, Adaptable { integer, single: Some(0.0), double: Some(0.0), is_float: true });
        let truncated = self.whole(at, Value::Int(dividend.wrapping_div(divisor))).grouped();
        let (has_no_fractions, refuse) =
            (self.has_no_fractions(at), self.refuse(at, &format!("`{dividend}/{divisor}`")));
        let at = at.clone();
        let refused = move |quotient: &Code| {
            let is_truncated = equality(&at, Operator::Eq, &[quotient.clone(), truncated.clone()]).grouped();
            code!(at, if #is_truncated && #has_no_fractions { #refuse })
        };
        quotient.checked_by(refused).after(check)
    }

    /// The condition that the type's `/` truncates.
    fn has_no_fractions(&self, at: &CodeSpan) -> Code {
        let [zero, one, two] = [0, 1, 2].map(|number: i128| self.whole(at, Value::Int(number)));
        let (half, zero) = (self.hidden_operation(at, Operator::Div, &[one, two]).grouped(), zero.grouped());
        equality(at, Operator::Eq, &[half, zero]).grouped()
    }
}

/// A result that rustc checks to have the header's type.
fn of_header(at: &CodeSpan, result: Expression) -> Expression {
    result.passed_to(at, &code!(at, __header.of))
}

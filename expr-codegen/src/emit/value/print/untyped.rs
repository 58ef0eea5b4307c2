//! Operations on operands that keep their Rust types. Only rustc knows those types, so whatever depends on them is asked
//! of a probe.

use super::Printer;
use super::fragment::Fragment;
use super::spelling::{method, native};
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, call, expression};
use crate::emit::operand::probe;
use crate::emit::value::plan::{Exponent, Kind, Layout};
use crate::emit::value::{can_fail, is_native_bit_operator};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

impl Printer<'_> {
    pub(super) fn function(&self, at: &CodeSpan, operator: Operator, operands: &[Fragment]) -> Expression {
        let values = left_open(at, operands);
        // An open type is a primitive, and only this crate's trait lets rustc infer it later.
        if operands[0].kind.is_open() || operator == Operator::RoundTo {
            return self.on_primitives(at, operator, &values);
        }
        self.operation_before_rounding(at, operator, operands, &values)
    }

    /// An operator whose open operand, if it has one, takes the type of the operand at `anchor`.
    pub(super) fn anchored(
        &self,
        at: &CodeSpan,
        operator: Operator,
        anchor: usize,
        operands: &[Fragment],
    ) -> Expression {
        let open = operands.iter().find(|operand: &&Fragment| operand.kind.is_open());
        let is_on_bits = is_native_bit_operator(operator, self.plan.mode);
        let probe = if is_on_bits || open.is_some() { operands[anchor].probe() } else { Code::Empty };
        let mut wanted = open.map_or(Code::Empty, |open: &Fragment| self.ask_type(&open.at, &probe, open.is_float));
        let mut before = Code::Empty;
        // The operation may move its first operand, so a later literal asks for its type beforehand.
        if let (0, Some(open)) = (anchor, open) {
            before = code!(at, let __type = #wanted;);
            wanted = open.at.ident("__type").into();
        }
        let mut values: Vec<Expression> = operands.iter().map(|operand: &Fragment| operand.in_type(&wanted)).collect();
        if is_on_bits {
            let first = values[0].code();
            values[0] = Expression::call(&operands[0].at, code!(at, #probe.bits(#first)));
            if let Kind::Count(count) = operands[values.len() - 1].kind {
                before = at.check_shift(&probe, count);
            }
        }
        let mut result = self.operation_before_rounding(at, operator, operands, &values);
        if self.plan.records_overflow && open.is_some_and(|open: &Fragment| open.kind == Kind::Open) {
            result = result.after(code!(at, #probe.check_literals(&__overflow);));
        }
        result.after(before)
    }

    /// An operator between a computed value and a literal. It finds the literal's type without a variable for the value.
    pub(super) fn before_literal(&self, at: &CodeSpan, operator: Operator, operands: &[Fragment]) -> Expression {
        let (value, literal) = (operands[0].expression.body(), &operands[1]);
        let wanted = self.ask_type(&literal.at, &code!(at, __type.probe()), literal.is_float);
        let first = Expression::new(&operands[0].at, code!(at, if false { __type.never() } else { #value }));
        let result = self.operation_before_rounding(at, operator, operands, &[first, literal.in_type(&wanted)]);
        result.after(code!(at, let __type = #at::Type::NEW;))
    }

    /// [`literal_type`], which goes in code that never runs if the layout has no stack to spare.
    fn ask_type(&self, at: &CodeSpan, probe: &Code, is_float: bool) -> Code {
        let wanted = literal_type(at, probe, is_float);
        match self.plan.layout {
            Layout::Uncut => code!(at, (if false { #wanted } else { #at::Type::NEW })),
            _ => wanted,
        }
    }

    /// An [`operation`](Self::operation) that may be rounded next. On integers, it must then not lose its remainder first.
    pub(super) fn operation_before_rounding(
        &self,
        at: &CodeSpan,
        operator: Operator,
        operands: &[Fragment],
        values: &[Expression],
    ) -> Expression {
        if !self.formula.is_rounded(operands[operands.len() - 1].node + 1) {
            return self.operation(at, operator, values);
        }
        let pair = Expression::pair(at, &values[0], values.get(1).unwrap_or(&call!(at, 0_u8)));
        let name = |(value, name): (&Expression, &str)| Expression::named(&value.at, name);
        let names: Vec<Expression> = values.iter().zip(["__left", "__right"]).map(name).collect();
        pair.then("__operands", |both: &Code| call!(at, #at::roundings(&#both).defer_rounding(#both)))
            .bind(code!(at, (__left, __right)), self.operation(at, operator, &names))
    }

    /// An operation whose operands have their types, in the formula's mode.
    pub(super) fn operation(&self, at: &CodeSpan, operator: Operator, operands: &[Expression]) -> Expression {
        if self.plan.mode != Mode::Plain && can_fail(operator) {
            return self.in_mode(at, operator, operands);
        }
        if operator.is_function() && operator != Operator::Xor {
            return self.method_call(at, operator, operands);
        }
        let codes: Vec<Code> = operands.iter().map(Expression::grouped).collect();
        self.finite(at, native(at, operator, &codes))
    }

    /// An operation on primitives, whose type rustc may infer later.
    pub(super) fn on_primitives(&self, at: &CodeSpan, operator: Operator, operands: &[Expression]) -> Expression {
        let can_overflow = operator.is_power() || matches!(operator, Operator::Add | Operator::Sub | Operator::Mul);
        if !self.plan.records_overflow || !can_overflow {
            return self.by_trait(at, operator, operands);
        }
        let method = method(at, operator);
        let codes = operands.iter().map(Expression::code);
        let result = self.by_trait(at, operator, &["__left", "__right"].map(|name: &str| Expression::named(at, name)));
        call!(at, __overflow.#method(#(#codes),*)).bind(code!(at, (__left, __right)), result)
    }

    /// An operation on primitives, by Rust's operator or by one of this crate's traits.
    pub(super) fn by_trait(&self, at: &CodeSpan, operator: Operator, operands: &[Expression]) -> Expression {
        let method = method(at, operator);
        let codes = operands.iter().map(Expression::code);
        if self.plan.mode != Mode::Plain && can_fail(operator) {
            let mode = at.variant(self.plan.mode);
            return self.or_fault(at, code!(at, #at::Modal::#method(#(#codes,)* #at::Mode::#mode)));
        }
        let result = if matches!(operator, Operator::Min | Operator::Max | Operator::Clamp) {
            call!(at, #at::#method(#(#codes),*))
        } else if operator.is_power() || (operator.is_function() && operator != Operator::Xor) {
            let function = at.variant(if operator.is_power() { Operator::Pow } else { operator });
            call!(at, #at::#function::#method(#(#codes),*))
        } else {
            native(at, operator, &operands.iter().map(Expression::grouped).collect::<Vec<Code>>())
        };
        self.finite(at, result)
    }

    /// An operation whose type is not known yet. Its code tells rustc that the operands and the result share one.
    pub(super) fn open(&self, at: &CodeSpan, operator: Operator, operands: &[Fragment]) -> Expression {
        let values: Vec<Expression> = operands.iter().map(|operand| operand.in_type(&code!(at, __type))).collect();
        let operand = values[0].grouped();
        // Rust's unary operators need the type at once, and its binary ones can wait.
        let result = match operator {
            Operator::Neg if self.plan.mode == Mode::Plain => {
                expression!(at, #operand * __type.whole::<{ -1 }, #at::fit::I8>())
            }
            Operator::BitNot => expression!(at, __type.ones() - #operand),
            _ => self.on_primitives(at, operator, &values),
        };
        result.passed_to(at, &code!(at, __type.of)).after(code!(at, let __type = #at::Type::NEW;))
    }

    /// A power whose exponent is not a small whole literal.
    pub(super) fn power(&self, at: &CodeSpan, kind: Exponent, operands: &[Fragment]) -> Expression {
        let (base, exponent) = (&operands[0], &operands[1]);
        let open_type = code!(at, __type);
        let exponent_type = match base.kind.is_open() {
            true => open_type.clone(),
            false => self.ask_type(&exponent.at, &base.probe(), exponent.is_float),
        };
        let values = [Expression::named(&base.at, "__base"), Expression::named(&exponent.at, "__exponent")];
        let mut result = match kind {
            Exponent::Literal if base.kind.is_open() => {
                self.finite(at, call!(at, #at::Pow::literal_pow(__base, __exponent)))
            }
            _ if base.kind.is_open() => self.on_primitives(at, Operator::Power, &values),
            _ if kind == Exponent::Literal || self.plan.mode == Mode::Plain => {
                self.finite(at, self.own_power(at, &values[0], &values[1], kind == Exponent::Literal))
            }
            _ => self.in_mode(at, Operator::Power, &values),
        };
        if kind == Exponent::OwnQuotient {
            result = result.after(code!(at, #at::probe(&__base).check_quotient_exponent(&__exponent);));
        }
        // The exponent comes first, because it may ask for the base's type before that is moved.
        let both = Expression::pair(at, &exponent.in_type(&exponent_type), &base.in_type(&open_type));
        result = both.bind(code!(at, (__exponent, __base)), result);
        if !base.kind.is_open() {
            return result;
        }
        if matches!(kind, Exponent::Own | Exponent::OwnQuotient) {
            let probe = probe(at, &exponent.in_type(&Code::Empty).grouped(), exponent.shape);
            result = result.after(code!(at, #probe.infer_base(__type);));
        }
        result.after(code!(at, let __type = #at::Type::NEW;))
    }
}

/// The operands of a function whose signature gives them all one type.
pub(super) fn left_open(at: &CodeSpan, operands: &[Fragment]) -> Vec<Expression> {
    let has_open = operands.iter().any(|operand: &Fragment| operand.kind.is_open());
    let open = if has_open { code!(at, #at::Type::NEW) } else { Code::Empty };
    operands.iter().map(|operand: &Fragment| operand.in_type(&open)).collect()
}

/// The `Type` that an integer or a float literal takes beside a probe's operand.
pub(super) fn literal_type(at: &CodeSpan, probe: &Code, is_float: bool) -> Code {
    let method = at.ident(if is_float { "float_literal_type" } else { "literal_type" });
    let sample = at.sample(is_float);
    code!(at, #probe.#method(#sample))
}

/// `~` of a value whose type is not known yet, and which as a float may have no bits. Only Rust's binary operators can
/// wait for the type, so `~x` is written `-1 - x`.
pub(super) fn flipped_if_whole(at: &CodeSpan, operand: &Fragment) -> Expression {
    let value = operand.in_type(&code!(at, __type)).code();
    let statements = code!(at,
        let __type = #at::Type::NEW;
        let __value = __type.of(#value);
        let ([__least, __greatest], __no_bits) = __type.bit_range();
        let __fraction = __type.of(__value % __type.truth(true));
        let __has_bits = __least <= __value && __value <= __greatest && __type.zero() <= __fraction && __fraction <= __type.zero();
    );
    call!(at, __type.of(if __has_bits { __type.ones() - __value } else { __no_bits })).after(statements)
}

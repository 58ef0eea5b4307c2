//! Steps on operands that keep their Rust types. Only rustc knows those, so whatever depends on
//! them is asked of a `probe`.

use super::Printer;
use super::fragment::Fragment;
use super::method::{Argument, arguments, own_power};
use super::spelling::{method, native};
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::value::plan::{Exponent, Kind, Layout};
use crate::emit::value::{can_fail, is_on_bits};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

impl Printer<'_> {
    pub(super) fn function(&self, at: &CodeSpan, operator: Operator, operands: &[Fragment]) -> Code {
        let codes = left_open(at, operands);
        // An open type is a primitive, and only our trait lets rustc infer it later.
        if operands[0].kind.is_open() || operator == Operator::RoundTo {
            return self.on_primitives(at, operator, &codes);
        }
        self.rounded_or_not(at, operator, operands, codes)
    }

    pub(super) fn anchored(&self, at: &CodeSpan, operator: Operator, anchor: usize, operands: &[Fragment]) -> Code {
        let open = operands.iter().find(|operand| operand.kind.is_open());
        let is_on_bits = is_on_bits(operator, self.plan.mode);
        let probe = if is_on_bits || open.is_some() { operands[anchor].probe() } else { Code::Empty };
        let mut kind = open.map_or(Code::Empty, |open| self.ask_type(&open.at, &probe, open.is_float));
        let mut before = None;
        // The step may move its first operand, so a later literal asks for the type beforehand.
        if let (0, Some(open)) = (anchor, open) {
            before = Some(code!(at, let __kind = #kind;));
            kind = open.at.ident("__kind").into();
        }
        let mut codes: Vec<Code> = operands.iter().map(|operand| operand.in_type(&kind)).collect();
        if is_on_bits {
            let first = &codes[0];
            codes[0] = code!(at, #probe.bits(#first));
            if let Kind::Count(count) = operands[codes.len() - 1].kind {
                before = at.check_count(&probe, count);
            }
        }
        let step = self.rounded_or_not(at, operator, operands, codes);
        if self.plan.watches && open.is_some_and(|open| open.kind == Kind::Open) {
            return code!(at, { #before #probe.check_literals(&__overflow); #step });
        }
        if before.is_some() { code!(at, { #before #step }) } else { step }
    }

    pub(super) fn before_literal(&self, at: &CodeSpan, operator: Operator, operands: &[Fragment]) -> Code {
        let (value, literal) = (&operands[0].code, &operands[1]);
        let kind = self.ask_type(&literal.at, &code!(at, __kind.probe()), literal.is_float);
        let codes = vec![code!(at, (if false { __kind.never() } else { #value })), literal.in_type(&kind)];
        let step = self.rounded_or_not(at, operator, operands, codes);
        code!(at, { let __kind = #at::Type::NEW; #step })
    }

    /// [`type_beside`], in code that never runs if the layout has no stack to spare.
    fn ask_type(&self, at: &CodeSpan, probe: &Code, is_float: bool) -> Code {
        let kind = type_beside(at, probe, is_float);
        if self.plan.layout == Layout::Uncut { code!(at, (if false { #kind } else { #at::Type::NEW })) } else { kind }
    }

    /// On integers, a step that is about to be rounded must not lose its remainder first.
    pub(super) fn rounded_or_not(
        &self,
        at: &CodeSpan,
        operator: Operator,
        operands: &[Fragment],
        codes: Vec<Code>,
    ) -> Code {
        if !self.formula.is_rounded(operands[operands.len() - 1].node + 1) {
            return self.operation(at, operator, &arguments(operands, codes));
        }
        let (first, second) = (&codes[0], codes.get(1).cloned().unwrap_or_else(|| code!(at, 0_u8)));
        let names = operands.iter().zip(["__a", "__b"]).map(|(operand, name)| operand.at.ident(name).into());
        let step = self.operation(at, operator, &arguments(operands, names.collect()));
        let both = at.by_type(&code!(at, (#first, #second)), &code!(at, defer_rounding), &Code::Empty);
        code!(at, match #both { (__a, __b) => #step })
    }

    /// A step whose operands have their types, in the formula's mode.
    pub(super) fn operation(&self, at: &CodeSpan, operator: Operator, operands: &[Argument]) -> Code {
        if self.plan.mode != Mode::Plain && can_fail(operator) {
            return self.in_mode(at, operator, operands);
        }
        if operator.is_function() && operator != Operator::Xor {
            return self.method_call(at, operator, operands);
        }
        let codes: Vec<Code> = operands.iter().map(|operand| operand.code.clone()).collect();
        self.finite(at, &native(at, operator, &codes))
    }

    /// The same for primitives, whose type rustc may infer later.
    pub(super) fn on_primitives(&self, at: &CodeSpan, operator: Operator, codes: &[Code]) -> Code {
        if !self.plan.watches
            || !(operator.is_power() || matches!(operator, Operator::Add | Operator::Sub | Operator::Mul))
        {
            return self.unwatched(at, operator, codes);
        }
        let (method, step) = (method(at, operator), self.unwatched(at, operator, &[code!(at, __a), code!(at, __b)]));
        code!(at, match __overflow.#method(#(#codes),*) { (__a, __b) => #step })
    }

    pub(super) fn unwatched(&self, at: &CodeSpan, operator: Operator, codes: &[Code]) -> Code {
        let method = method(at, operator);
        if self.plan.mode != Mode::Plain && can_fail(operator) {
            let mode = at.variant(self.plan.mode);
            return self.unwrap(at, &code!(at, #at::Modal::#method(#(#codes,)* #at::Mode::#mode)));
        }
        let function = at.variant(if operator.is_power() { Operator::Pow } else { operator });
        let step = match operator {
            Operator::Min | Operator::Max | Operator::Clamp => code!(at, #at::#method(#(#codes),*)),
            Operator::Xor => native(at, operator, codes),
            _ if operator.is_function() || operator.is_power() => code!(at, #at::#function::#method(#(#codes),*)),
            _ => native(at, operator, codes),
        };
        self.finite(at, &step)
    }

    /// A step whose type is not known yet. It says that operands and result share one.
    pub(super) fn open(&self, at: &CodeSpan, operator: Operator, operands: &[Fragment]) -> Code {
        let codes: Vec<Code> = operands.iter().map(|operand| operand.in_type(&code!(at, __kind))).collect();
        let operand = &codes[0];
        // Rust's unary operators need the type at once, and its binary ones can wait.
        let step = match operator {
            Operator::Neg if self.plan.mode == Mode::Plain => {
                code!(at, #operand * __kind.whole::<{ -1 }, #at::fit::I8>())
            }
            Operator::BitNot => code!(at, __kind.ones() - #operand),
            _ => self.on_primitives(at, operator, &codes),
        };
        code!(at, { let __kind = #at::Type::NEW; __kind.of(#step) })
    }

    /// A power whose exponent is not a small whole literal.
    pub(super) fn power(&self, at: &CodeSpan, kind: Exponent, operands: &[Fragment]) -> Code {
        let (base, exponent, open) = (&operands[0], &operands[1], code!(at, __kind));
        let (exponent_type, before) = if !base.kind.is_open() {
            (self.ask_type(&exponent.at, &base.probe(), exponent.is_float), None)
        } else {
            let lead = matches!(kind, Exponent::Own | Exponent::OwnQuotient).then(|| {
                let probe = at.probe(&exponent.in_type(&Code::Empty), exponent.shape);
                code!(at, #probe.infer_base(__kind);)
            });
            (open.clone(), Some(code!(at, let __kind = #at::Type::NEW; #lead)))
        };
        let (first, second) = (base.in_type(&open), exponent.in_type(&exponent_type));
        let check = (kind == Exponent::OwnQuotient)
            .then(|| code!(at, #at::probe(&__base).check_quotient_exponent(&__exponent);));
        let codes = [code!(base.at, __base), code!(exponent.at, __exponent)];
        let step = match kind {
            Exponent::Literal if base.kind.is_open() => {
                self.finite(at, &code!(at, #at::Pow::literal_pow(__base, __exponent)))
            }
            _ if base.kind.is_open() => self.on_primitives(at, Operator::Power, &codes),
            _ if kind == Exponent::Literal || self.plan.mode == Mode::Plain => {
                self.finite(at, &own_power(at, &arguments(operands, codes.into()), kind == Exponent::Literal))
            }
            _ => self.in_mode(at, Operator::Power, &arguments(operands, codes.into())),
        };
        code!(at, { #before let (__exponent, __base) = (#second, #first); #check #step })
    }
}

/// The code of operands whose function's signature gives them one type.
pub(super) fn left_open(at: &CodeSpan, operands: &[Fragment]) -> Vec<Code> {
    let open = code!(at, #at::Type::NEW);
    operands.iter().map(|operand| operand.in_type(&open)).collect()
}

/// The `Type` that an integer or a float literal takes beside a probe's operand.
pub(super) fn type_beside(at: &CodeSpan, probe: &Code, is_float: bool) -> Code {
    let (method, sample) =
        (at.ident(if is_float { "float_literal_type" } else { "literal_type" }), at.sample(is_float));
    code!(at, #probe.#method(#sample))
}

//! Steps on operands that keep their Rust types. Only rustc knows those, so whatever depends on
//! them is asked of a `probe`.

use super::item::{Item, Kind, Shape};
use super::typed::native;
use super::{Emitter, can_fail, method};
use crate::emit::code_span::{CodeSpan, code};
use expr_compiler::postfix::Role;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};
use proc_macro2::TokenStream;

impl Emitter<'_> {
    pub(super) fn untyped_step(&self, item: &mut Item, operator: Operator, operands: &mut [Item]) -> TokenStream {
        let (at, family) = (&item.at.clone(), operator.row().family);
        if family == Family::Logic {
            return self.comparison(at, operator, operands);
        }
        // Rust's arithmetic operators take references as they are.
        if self.mode != Mode::Plain || family != Family::Arithmetic || operator.is_function() || operator.is_power() {
            operands.iter_mut().for_each(|operand| self.load(operand));
        }
        if operator.is_power() {
            return self.power(item, operands);
        }
        if matches!(operator, Operator::Shl | Operator::Shr) {
            self.settle(&mut operands[1]);
        }
        if operator.is_function() && operator != Operator::Xor {
            // The function's signature gives its arguments one type.
            let codes: Vec<TokenStream> =
                operands.iter().map(|operand| operand.in_type(&code!(at, #at::Type::NEW))).collect();
            return self.operation(at, operator, &codes);
        }
        let numbers =
            if self.formula.role(operands[operands.len() - 1].node) == Role::Count { 1 } else { operands.len() };
        let Some(anchor) = operands[..numbers].iter().position(|operand| !operand.is_open()) else {
            return self.open_step(at, operator, operands);
        };
        let is_on_bits = family == Family::Bits && (self.mode == Mode::Plain || !can_fail(operator));
        if is_on_bits || operands.iter().any(Item::is_open) {
            operands[anchor].make_repeatable(false);
        }
        // The step may move its first operand, so a later literal asks for the type beforehand.
        let (mut kind, mut before) = (beside(&operands[anchor], &operands[(anchor + 1) % numbers]), TokenStream::new());
        if anchor == 0 && !kind.is_empty() {
            (before, kind) = (code!(at, let __kind = #kind;), code!(operands[1].at, __kind));
        }
        let mut codes: Vec<TokenStream> = operands.iter().map(|operand| operand.in_type(&kind)).collect();
        if is_on_bits {
            let (anchor, first) = (&operands[anchor].code, &codes[0]);
            codes[0] = code!(at, #at::probe(&#anchor).bits(#first));
            if let Kind::Count(count @ 8..) = operands[codes.len() - 1].kind {
                let narrowest = at.primitive(&format!("u{}", (count as u32 + 1).next_power_of_two()));
                let count = at.integer(count);
                before = code!(at, #at::probe(&#anchor).count::<#count, #narrowest>(););
            }
        }
        let step = self.operation(at, operator, &codes);
        if before.is_empty() { step } else { code!(at, { #before #step }) }
    }

    /// A step whose operands have their types, in the formula's mode.
    pub(super) fn operation(&self, at: &CodeSpan, operator: Operator, codes: &[TokenStream]) -> TokenStream {
        let method = method(at, operator);
        if self.mode != Mode::Plain && can_fail(operator) {
            let mode = at.variant(self.mode);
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
    fn open_step(&self, at: &CodeSpan, operator: Operator, operands: &[Item]) -> TokenStream {
        let codes: Vec<TokenStream> = operands.iter().map(|operand| operand.in_type(&code!(at, __kind))).collect();
        let operand = &codes[0];
        // Rust's unary operators need the type at once, and its binary ones can wait.
        let step = match operator {
            Operator::Neg if self.mode == Mode::Plain => {
                code!(at, #operand * __kind.whole::<{ -1 }, #at::fit::I8>())
            }
            Operator::BitNot => code!(at, __kind.ones() - #operand),
            _ => self.operation(at, operator, &codes),
        };
        code!(at, { let __kind = #at::Type::NEW; __kind.of(#step) })
    }

    fn comparison(&self, at: &CodeSpan, operator: Operator, operands: &mut [Item]) -> TokenStream {
        if operands.iter().all(Item::is_open) {
            operands[0].is_float |= operands[1].is_float;
            self.settle(&mut operands[0]);
        }
        let anchor = usize::from(operands[0].is_open());
        if operands[1 - anchor].is_open() {
            operands[anchor].make_repeatable(true);
        }
        let side = |operand: &Item| match (operand.kind, operand.shape, &operand.code) {
            (Kind::Operand, Shape::Atom | Shape::Borrowed, value) => code!(at, *#at::probe(&#value).view(&#value)),
            _ => operand.in_type(&beside(&operands[anchor], operand)),
        };
        native(at, operator, &[side(&operands[0]), side(&operands[1])])
    }

    /// A power whose exponent is not a small whole literal.
    fn power(&self, item: &mut Item, operands: &mut [Item]) -> TokenStream {
        let (at, [base, exponent]) = (&item.at, operands) else { unreachable!("a power has two operands") };
        let is_literal = exponent.kind == Kind::Literal;
        let follows_base = is_literal || (exponent.is_open() && exponent.divides);
        item.is_float |= exponent.is_float;
        if !follows_base {
            self.settle(exponent);
        }
        let lead = (base.is_open() && !follows_base).then(|| {
            exponent.make_repeatable(false);
            let exponent = exponent.in_type(&TokenStream::new());
            code!(at, #at::probe(&#exponent).lead(__kind);)
        });
        let (kind, is_open) = (code!(at, __kind), base.is_open());
        if !is_open {
            base.make_repeatable(false);
        }
        let exponent_type = if is_open { kind.clone() } else { beside(base, exponent) };
        let (first, second) = (base.in_type(&kind), exponent.in_type(&exponent_type));
        let (left, right) = (code!(at, __base), code!(at, __exponent));
        let check =
            (exponent.divides && !follows_base).then(|| code!(at, #at::probe(&__base).quotient_exponent(&__exponent);));
        let step = match is_literal {
            true => self.finite(at, &code!(at, #at::Pow::literal_pow(__base, __exponent))),
            false => self.operation(at, Operator::Power, &[left, right]),
        };
        let open = is_open.then(|| code!(at, let __kind = #at::Type::NEW; #lead));
        code!(at, { #open let (__exponent, __base) = (#second, #first); #check #step })
    }

    /// Replaces a reference to a primitive by the primitive.
    pub(super) fn load(&self, item: &mut Item) {
        if item.kind == Kind::Operand {
            item.code = item.at.through_probe(&item.as_operand(), &code!(item.at, value));
            (item.kind, item.shape) = (Kind::Value, Shape::Compound);
        }
    }

    /// Gives an open value the type of a plain Rust literal, unless its own steps have decided.
    pub(super) fn settle(&self, item: &mut Item) {
        let (at, value, sample) = (&item.at, &item.code, item.at.sample(item.is_float));
        item.code = match item.kind {
            Kind::Literal | Kind::Condition => item.in_type(&code!(at, #at::Type::like(#sample))),
            Kind::Open => {
                let default = default(item);
                code!(at, { let __value = #value; #default __value })
            }
            _ => return,
        };
        (item.kind, item.shape) = (Kind::Value, Shape::Compound);
    }

    /// The code for a value that Rust code takes, which may decide an open type. rustc checks the
    /// first branch of an `if` against what is expected, and so learns the type before the default.
    pub(super) fn in_context(&self, item: &Item) -> TokenStream {
        let (at, default, sample) = (&item.at, default(item), item.at.sample(item.is_float));
        match item.kind {
            Kind::Literal if self.formula.role(item.node) != Role::Argument => {
                item.in_type(&code!(at, #at::Type::like(#sample)))
            }
            Kind::Literal | Kind::Open => {
                let value = item.in_type(&code!(at, #at::Type::NEW));
                code!(at, { let __value = #value; if false { __value } else { #default __value } })
            }
            Kind::Operand => item.grouped(),
            _ => item.code.clone(),
        }
    }
}

/// The statement that gives `value` the type of its sample, if it has none.
fn default(item: &Item) -> TokenStream {
    let (at, sample) = (&item.at, item.at.sample(item.is_float));
    let method = at.ident(if item.is_float { "or_float" } else { "or_integer" });
    code!(at, #at::probe(&__value).#method(#sample);)
}

/// The `Type` that an open value takes beside a repeatable one.
fn beside(anchor: &Item, open: &Item) -> TokenStream {
    if !open.is_open() {
        return TokenStream::new();
    }
    type_beside(&open.at, &anchor.code, open.is_float)
}

/// The `Type` that an integer or a float literal takes beside a place.
pub(super) fn type_beside(at: &CodeSpan, place: &TokenStream, is_float: bool) -> TokenStream {
    let (method, sample) = (at.ident(if is_float { "beside_float" } else { "beside" }), at.sample(is_float));
    code!(at, #at::probe(&#place).#method(#sample))
}

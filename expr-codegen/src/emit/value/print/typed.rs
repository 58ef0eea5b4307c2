//! Operations whose operands all have the header's primitive type. All of this code is `const`, except for float functions
//! when the header does not say `const`.

use super::Printer;
use super::fragment::Fragment;
use super::spelling::{method, native, std_method};
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, call, expression};
use crate::emit::operand::Allowed;
use crate::emit::value::can_fail;
use crate::emit::value::plan::{Exit, Kind};
use expr_compiler::postfix::Role;
use expr_compiler::value::{NumberType, Value};
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};
use proc_macro2::Ident;

impl Printer<'_> {
    pub(super) fn typed(
        &self,
        at: &CodeSpan,
        operator: Operator,
        number_type: NumberType,
        operands: &[Fragment],
    ) -> Expression {
        let mut codes: Vec<Code> = operands.iter().map(Fragment::grouped).collect();
        // Only a count or an exponent can have another type, and it comes last.
        let last = &operands[operands.len() - 1];
        if operator.row().family == Family::Logic {
            return native(at, operator, &codes);
        }
        if number_type.is_float() {
            return self.finite_result(at, self.on_floats(at, operator, &codes, last, number_type), operator, &codes);
        }
        let mut check = Code::Empty;
        if let Kind::Count(count) = last.kind {
            let count_type = if u32::try_from(count).is_ok() { NumberType::U32 } else { NumberType::I128 };
            codes[1] = at.number(Value::Int(count), count_type);
            // Only rustc knows how wide the target's pointers are.
            if number_type.is_pointer_sized() && self.plan.mode == Mode::Plain && !operator.is_power() {
                let name = at.primitive(number_type.name());
                check = at.check_shift(&code!(at, #at::probe(&#name::MIN)), count);
            }
        }
        // Rust's shifts take any integer. The runtime's functions take an `i128`.
        let is_shift = matches!(operator, Operator::Shl | Operator::Shr);
        if operator.is_power() || (is_shift && self.plan.mode != Mode::Plain) {
            let whole = at.primitive("i128");
            codes[1] = match last.kind {
                Kind::Count(count) => at.number(Value::Int(count), NumberType::I128),
                _ => {
                    last.value().then("__count", |count: &Code| call!(at, #at::count(&#count, #count as #whole))).code()
                }
            };
        }
        self.on_integers(at, operator, &codes, number_type).after(check)
    }

    /// A float, or an operand of a formula of floats, as the `Option<i64>` that a bit operator takes.
    pub(super) fn to_bits(&self, value: &Fragment, number_type: NumberType) -> Expression {
        let at = &value.at;
        let name = at.primitive(number_type.name());
        match value.kind {
            Kind::Bits => value.value().passed_to(at, &code!(at, #at::Typed::<#name>::rounded_bits)),
            Kind::Operand(_) => {
                let is_count = self.formula.role(value.node) == Role::Count;
                let allowed = if is_count { Allowed::AnyInteger } else { Allowed::Lossless };
                let whole = at.primitive("i128");
                value.rust_value().primitive(number_type, allowed).then(
                    "__value",
                    |operand: &Code| call!(at, #at::Typed::<#name>::bits_of(&#operand, #operand as #whole, #operand as #name)),
                )
            }
            _ => value.value().passed_to(at, &code!(at, #at::Arithmetic::<#name>::to_bits)),
        }
    }

    fn on_floats(
        &self,
        at: &CodeSpan,
        operator: Operator,
        codes: &[Code],
        last: &Fragment,
        number_type: NumberType,
    ) -> Expression {
        if operator.row().family == Family::Arithmetic && !operator.is_function() && !operator.is_power() {
            return native(at, operator, codes);
        }
        let name = at.primitive(number_type.name());
        let maths = at.ident(if self.context.header.constant.is_some() { "Portable" } else { "Native" });
        let maths = code!(at, #at::#maths::<#name>);
        if last.kind.is_operand() {
            let (base, exponent) = (&codes[0], &codes[1]);
            let whole = at.primitive("i128");
            let is_odd = code!(at, #at::is_odd(&#exponent, #exponent as #whole));
            return call!(at, #maths::converted_pow(#base, #exponent as #name, #is_odd));
        }
        let method = method(at, operator);
        if operator.is_power() && self.formula.nodes()[last.node].is_literal {
            call!(at, #maths::literal_pow(#(#codes),*))
        } else if operator.is_power() || operator.row().family == Family::Float {
            call!(at, #maths::#method(#(#codes),*))
        } else {
            call!(at, #at::Arithmetic::<#name>::#method(#(#codes),*))
        }
    }

    pub(super) fn on_integers(
        &self,
        at: &CodeSpan,
        operator: Operator,
        codes: &[Code],
        number_type: NumberType,
    ) -> Expression {
        if let Some((rounding, inner)) = operator.rounded() {
            return self.rounded(at, rounding, inner, codes, number_type);
        }
        let name = at.primitive(number_type.name());
        let method = method(at, operator);
        // With no mode, only `mod` gets as far as a method, and it fails as under `checked`.
        let mode = if self.plan.mode == Mode::Plain { Mode::Checked } else { self.plan.mode };
        let in_mode = |method: &str| at.ident(&format!("{mode:?}_{method}").to_lowercase());
        let by_std = |method: Ident, operands: &[Code]| {
            let result = call!(at, #name::#method(#(#operands),*));
            if mode == Mode::Checked { self.or_overflow(at, result) } else { result }
        };
        let negated = |value: &Code| by_std(in_mode("sub"), &[at.integer(0), value.clone()]);
        match (operator, self.plan.mode) {
            (Operator::Sign | Operator::Min | Operator::Max | Operator::Clamp, _) => {
                call!(at, #at::Arithmetic::<#name>::#method(#(#codes),*))
            }
            // These overflow in an operator of the user's crate, so that its `overflow-checks` decide what happens.
            (Operator::Abs, Mode::Plain) => {
                absolute(at, &codes[0], number_type, |value: &Code| expression!(at, 0 - #value))
            }
            (Operator::Power | Operator::Pow, Mode::Plain) => {
                let byte = at.primitive("u8");
                let power = Expression::named(at, "__power").after(code!(at, _ = #byte::MAX * __factor;));
                call!(at, #at::Typed::<#name>::pow_and_factor(#(#codes),*)).bind(code!(at, (__power, __factor)), power)
            }
            _ if operator != Operator::Mod && (self.plan.mode == Mode::Plain || !can_fail(operator)) => {
                native(at, operator, codes)
            }
            // The commonest operations are written as they would be by hand, which is quicker and smaller in debug builds.
            (Operator::Add | Operator::Sub | Operator::Mul, _) => by_std(in_mode(&method.to_string()), codes),
            (Operator::Neg, _) => negated(&codes[0]),
            (Operator::Abs, Mode::Wrapping | Mode::Saturating) => absolute(at, &codes[0], number_type, negated),
            (Operator::Shl | Operator::Shr, Mode::Wrapping) => {
                let (count, count_type) = (&codes[1], at.primitive("u32"));
                by_std(in_mode(&method.to_string()), &[codes[0].clone(), code!(at, #count as #count_type)])
            }
            // Only a `Program` needs to know why a division failed.
            (Operator::Div | Operator::Rem | Operator::Mod, Mode::Checked) if self.plan.exit != Exit::Return => {
                by_std(in_mode(&std_method(operator)), codes)
            }
            _ if operator.divides() || operator.is_power() => {
                let function = in_mode(&method.to_string());
                self.or_fault(at, code!(at, #at::Arithmetic::<#name>::#function(#(#codes),*)))
            }
            _ => {
                let mode = at.variant(mode);
                self.or_fault(at, code!(at, #at::Arithmetic::<#name>::#method(#(#codes,)* #at::Mode::#mode)))
            }
        }
    }

    /// A quotient, a root or a logarithm of integers, rounded exactly.
    fn rounded(
        &self,
        at: &CodeSpan,
        rounding: Operator,
        inner: Operator,
        codes: &[Code],
        number_type: NumberType,
    ) -> Expression {
        let name = at.primitive(number_type.name());
        if inner != Operator::Div {
            let function = at.ident(&format!("{rounding:?}_{inner:?}").to_lowercase());
            return self.or_fault(at, code!(at, #at::Arithmetic::<#name>::#function(#(#codes),*)));
        }
        let arithmetic = code!(at, #at::Arithmetic::<#name>);
        let rounding = at.variant(rounding);
        if self.plan.mode == Mode::Plain {
            return call!(at, #arithmetic::plain_rounded_div(#at::Operator::#rounding, #(#codes),*));
        }
        let divide = at.ident(&format!("{:?}_div", self.plan.mode).to_lowercase());
        let rounded = code!(at, #arithmetic::rounded_div(#at::Operator::#rounding, __dividend, __divisor, #arithmetic::#divide(__dividend, __divisor)));
        call!(at, (#(#codes),*)).bind(code!(at, (__dividend, __divisor)), self.or_fault(at, rounded))
    }
}

/// `abs` of an integer, given the code that negates one.
fn absolute(at: &CodeSpan, value: &Code, number_type: NumberType, negated: impl Fn(&Code) -> Expression) -> Expression {
    Expression::new(at, value.clone()).then("__value", |value: &Code| {
        if !number_type.holds(Value::Int(-1)) {
            return Expression::variable(at, value.clone());
        }
        let negated = negated(value).code();
        expression!(at, if #value < 0 { #negated } else { #value })
    })
}

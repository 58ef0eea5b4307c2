//! The code that turns a value into the kind that its user needs.

use super::fragment::Fragment;
use super::{Printer, compare, spelling};
use crate::code::Code;
use crate::emit::code_span::code;
use crate::emit::expression::{Expression, expression};
use crate::emit::operand::Allowed;
use crate::emit::value::plan::{Adaptation, Kind};
use expr_compiler::value::{NumberType, Value};
use expr_runtime::operator::Operator;
use proc_macro2::Span;

impl Printer<'_> {
    pub(super) fn adapted(&self, value: &Fragment, adaptation: Adaptation) -> Expression {
        let at = &value.at;
        let whole =
            |number: i128, number_type: NumberType| at.number(number_type.cast(Value::Int(number)), number_type);
        let left_open = || value.in_type(&code!(at, #at::Type::NEW));
        match adaptation {
            Adaptation::Load => value.rust_value().through_probe(&code!(at, value)),
            Adaptation::LoadNumber => value.rust_value().through_probe(&code!(at, number)),
            Adaptation::Convert(number_type) => value.rust_value().converted(number_type),
            Adaptation::ConvertToAnyType(usage) => self.converted_to_any_type(value, usage),
            Adaptation::TruthToAnyType => self.truth_to_any_type(at, &value.grouped()),
            Adaptation::TestAnyType => self.test_any_type(at, value.value()),
            Adaptation::LoadCount(number_type) => value.rust_value().primitive(number_type, Allowed::AnyInteger),
            Adaptation::ToBits(number_type) => self.to_bits(value, number_type),
            Adaptation::FromBits(number_type) => {
                let name = at.primitive(number_type.name());
                value.value().passed_to(at, &code!(at, #at::Arithmetic::<#name>::from_bits))
            }
            Adaptation::TruthToNumber(number_type) => {
                let condition = value.grouped();
                let [one, zero] = [1, 0].map(|number: i128| whole(number, number_type));
                expression!(at, if #condition { #one } else { #zero })
            }
            Adaptation::TestTyped(number_type) => {
                spelling::native(at, Operator::Ne, &[value.grouped(), whole(0, number_type)])
            }
            Adaptation::Test(access) => compare::test(value, access),
            Adaptation::LeaveOpen => left_open(),
            Adaptation::DefaultType if value.kind == Kind::Open => {
                let (at, is_float) = (at.clone(), value.is_float);
                value.value().checked_by(move |value: &Code| at.default_type(value, is_float))
            }
            Adaptation::DefaultType => {
                let sample = at.sample(value.is_float);
                value.in_type(&code!(at, #at::Type::like(#sample)))
            }
            // rustc checks the first branch of an `if` against the type that is expected, and so learns that type before
            // it meets the default.
            Adaptation::ExpectedType => left_open().then("__value", |open: &Code| {
                let default = at.default_type(open, value.is_float);
                expression!(at, if false { #open } else { #default #open })
            }),
            Adaptation::Narrow { from, to, mode } => self.narrow(value, from, to, mode),
            Adaptation::Detach => {
                let whole_formula = self.context.code_span(Span::call_site());
                let result = Expression::named(&whole_formula, "__result");
                value.value().bind(result.code(), result)
            }
            Adaptation::Finite => self.finite(at, value.value()),
        }
    }
}

//! A formula whose operands have Rust types, which the macro cannot see. A literal part is computed
//! for each kind of type that it might meet, and rustc picks one.

use super::any_type::{Written, split_literal_parts};
use super::fold::{check_function, check_use, fit, fold, makes_float};
use super::typed::part_value;
use super::{Typed, Unambiguous};
use crate::error::{Error, Mistake};
use crate::postfix::{Role, Style};
use crate::value::{NumberType, Value};
use alloc::vec::Vec;
use core::ops::Deref;
use expr_runtime::arithmetic::Mode;
use expr_runtime::error::Fault;
use expr_runtime::operator::Family;

/// The value of a literal part or a typed constant, in the form that its use needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    /// True or false.
    Truth(bool),
    /// A value of the header's type.
    Typed(Value),
    /// A whole exponent or a shift's count, which needs no type.
    Count(i128),
    /// A value that takes the type of the operand beside it.
    Adaptable(Adaptable),
    /// A number for a type that only rustc knows.
    Written(Written),
}

/// What a formula's code is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// A value of the header's primitive type, or if there is none, of its operands' types.
    Value,
    /// A value of a header's type that only rustc knows.
    AnyType,
    /// A `Program`, where even a Rust function's arguments and a condition's result have the header's type.
    Program,
}

/// A literal part's value in each kind of type. At least one of them has a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Adaptable {
    /// As an integer.
    pub integer: Result<Value, NoInteger>,
    /// As an `f32`.
    pub single: Option<f32>,
    /// As an `f64`.
    pub double: Option<f64>,
    /// Whether it is a float when no operand gives it a type.
    pub is_float: bool,
}

/// Why a literal part does not suit an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoInteger {
    /// It holds a decimal or a float function.
    Fraction,
    /// It is a factor that holds this quotient, which has a remainder.
    Quotient(i128, i128),
    /// It divides by zero, or has a negative exponent.
    Reciprocal,
    /// It overflows `i128`.
    Huge,
}

/// A formula that is ready to become straight-line code.
#[derive(Clone, Debug)]
pub struct ValueForm {
    formula: Unambiguous,
    /// The header's type.
    pub number_type: Option<NumberType>,
    /// What it is for.
    pub purpose: Purpose,
    /// For each node, the literal part that ends there.
    parts: Vec<Option<Part>>,
}

impl Deref for ValueForm {
    type Target = Unambiguous;

    fn deref(&self) -> &Unambiguous {
        &self.formula
    }
}

impl ValueForm {
    /// Checks a formula, with the header's type if it has one.
    pub fn new(formula: Unambiguous, number_type: Option<NumberType>) -> Result<Self, Error> {
        let formula = formula.specialised(number_type)?;
        Self { formula, number_type, purpose: Purpose::Value, parts: Vec::new() }.with_parts()
    }

    /// The formula as a `Program` runs it, where integers are checked even with no mode.
    pub fn of_program(typed: &Typed) -> Result<Self, Error> {
        let mut formula = Unambiguous::clone(typed);
        let number_type = Some(typed.number_type);
        if formula.mode == Mode::Plain && !typed.number_type.is_float() {
            formula.mode = Mode::Checked;
        }
        formula.narrowing = None;
        Self { formula, number_type, purpose: Purpose::Program, parts: Vec::new() }.with_parts()
    }

    /// Checks a formula whose header names a type that only rustc knows.
    pub fn of_any_type(mut formula: Unambiguous) -> Result<Self, Error> {
        let parts = split_literal_parts(&mut formula)?;
        Self { formula, number_type: None, purpose: Purpose::AnyType, parts }.with_parts()
    }

    /// Whether it is the code of a `Program`.
    pub fn is_program(&self) -> bool {
        self.purpose == Purpose::Program
    }

    /// Whether on floats it calls a maths function, which is `const` only if the header says so.
    pub fn needs_maths(&self) -> bool {
        self.unfolded().filter(|(_, node)| !node.is_literal).any(|(index, node)| {
            let has_whole_exponent = || matches!(self.part(index - 1), Some(Part::Count(_)));
            node.operator()
                .is_some_and(|found| found.row().family == Family::Float || (found.is_power() && !has_whole_exponent()))
        })
    }

    fn with_parts(mut self) -> Result<Self, Error> {
        self.parts.resize(self.formula.nodes().len(), None);
        for (index, node) in self.formula.unfolded() {
            if !node.is_literal && node.style != Style::TypedConstant {
                check_function(&self.formula, index, self.number_type.unwrap_or(NumberType::F64))?;
                continue;
            }
            let part = match self.number_type {
                _ if self.parts[index].is_some() => continue,
                Some(number_type) if self.role(index) != Role::Argument || node.is_condition => {
                    typed_part(&self, index, number_type)?
                }
                _ => untyped_part(&self.formula, index)?,
            };
            self.parts[index] = Some(part);
        }
        Ok(self)
    }

    /// What is done with a node's value.
    pub fn role(&self, node: usize) -> Role {
        match self.formula.role(node) {
            Role::Argument if self.is_program() => Role::Operand,
            _ if (self.is_program() || self.narrowing.is_some()) && node == self.root() => Role::Result,
            role => role,
        }
    }

    /// The value of the literal part or the typed constant that ends at this node, if there is one.
    pub fn part(&self, node: usize) -> Option<Part> {
        *self.parts.get(node)?
    }
}

/// The value of a literal part in the header's type.
fn typed_part(formula: &ValueForm, part: usize, number_type: NumberType) -> Result<Part, Error> {
    let value = part_value(formula, part, number_type)?;
    let node = &formula.nodes()[part];
    Ok(match (formula.role(part), value.whole()) {
        (Role::Exponent, Some(whole)) if !number_type.is_float() || i32::try_from(whole).is_ok() => Part::Count(whole),
        (Role::Count, _) if !number_type.is_float() => count(formula, part, value, number_type)?,
        (role, _)
            if role == Role::Condition || (node.is_condition && matches!(role, Role::Argument | Role::Receiver)) =>
        {
            Part::Truth(!value.is_zero())
        }
        _ => Part::Typed(fit(value, number_type, node.span)?),
    })
}

/// The value of a literal part whose type rustc will choose.
fn untyped_part(formula: &Unambiguous, part: usize) -> Result<Part, Error> {
    let role = formula.role(part);
    let is_float = makes_float(formula, part);
    let own_type = if is_float { NumberType::F64 } else { NumberType::I128 };
    let float = |domain: NumberType| {
        let value = fold(formula, part, domain)?.value;
        check_use(formula, part, value, domain).map(|()| value)
    };
    let single = float(NumberType::F32).ok();
    let double = float(NumberType::F64);

    let integer = match role {
        Role::Condition => return Ok(Part::Truth(!fold(formula, part, own_type)?.value.is_zero())),
        Role::Count => return count(formula, part, part_value(formula, part, NumberType::I128)?, NumberType::I128),
        Role::Exponent => {
            match (part_value(formula, part, NumberType::I128).map(Value::whole), double.clone()?.whole()) {
                (Ok(Some(whole)), _) => return Ok(Part::Count(whole)),
                (_, Some(whole)) if single == double.clone().ok() => return Ok(Part::Count(whole)),
                _ => Err(NoInteger::Fraction),
            }
        }
        _ => match part_value(formula, part, NumberType::I128) {
            Ok(value) => Ok(value),
            Err(error) if !is_float && (double.is_err() || role == Role::Result) => return Err(error),
            Err(error) => Err(no_integer(&double.clone().map(|_| error)?.mistake)),
        },
    };
    let double = double.ok();
    if let Some(value) = double
        && formula.nodes()[part].is_condition
        && integer.ok().into_iter().chain(single).all(|other| other.is_zero() == value.is_zero())
    {
        return Ok(Part::Truth(!value.is_zero()));
    }
    let (single, double) = (single.map(Value::to), double.map(Value::to));
    Ok(Part::Adaptable(Adaptable { integer, single, double, is_float: is_float || role == Role::Exponent }))
}

/// A shift's count. With no overflow mode, one that the type cannot take is refused, as rustc would.
fn count(formula: &Unambiguous, part: usize, value: Value, widest: NumberType) -> Result<Part, Error> {
    let is_usable = |count: &i128| formula.mode != Mode::Plain || (0..widest.bits().into()).contains(count);
    value.whole().filter(is_usable).map(Part::Count).ok_or_else(|| Mistake::ShiftCount(value).at(formula.extent(part)))
}

fn no_integer(mistake: &Mistake) -> NoInteger {
    match *mistake {
        Mistake::Truncates { dividend, divisor, .. } => NoInteger::Quotient(dividend, divisor),
        Mistake::NegativeExponent | Mistake::Fault { fault: Fault::DivisionByZero, .. } => NoInteger::Reciprocal,
        Mistake::DoesNotFit { .. } | Mistake::Fault { fault: Fault::Overflow, .. } => NoInteger::Huge,
        _ => NoInteger::Fraction,
    }
}

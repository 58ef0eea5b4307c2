//! A formula whose every value has one known type, as in a `Program`.

use super::Unambiguous;
use super::fold::{check_function, check_use, exact_exponent, fit, fold, is_divisor, is_factor};
use crate::error::{Error, Mistake};
use crate::names::Names;
use crate::postfix::{ChecksNeeded, Node, Quotient, Role, Term};
use crate::value::{NumberType, Value};
use alloc::vec::Vec;
use core::ops::Deref;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// A formula that has been checked against a type, with the values of its literal parts.
#[derive(Clone, Debug)]
pub struct Typed {
    formula: Unambiguous,
    /// The type of every value.
    pub number_type: NumberType,
    /// The values of the literal parts that are more than one number, in order.
    parts: Vec<Value>,
}

impl Deref for Typed {
    type Target = Unambiguous;

    #[inline]
    fn deref(&self) -> &Unambiguous {
        &self.formula
    }
}

impl Typed {
    /// Checks a formula against a type.
    #[inline]
    pub fn new(formula: Unambiguous, number_type: NumberType) -> Result<Self, Error> {
        if formula.checks_needed() == ChecksNeeded::NoneOnFloats && number_type.is_float() {
            return Ok(Self { formula, number_type, parts: Vec::new() });
        }
        let formula = formula.specialised(Some(number_type))?;
        Ok(Self { parts: checked_parts(&formula, number_type)?, formula, number_type })
    }

    /// Whether any literal part is more than one number. If none is, each node is one token, folded or as written.
    #[inline]
    pub fn has_parts(&self) -> bool {
        !self.parts.is_empty()
    }

    /// The formula with each literal part reduced to a number. Each token comes with its node.
    #[inline]
    pub fn folded(&self) -> impl Iterator<Item = (usize, Token<Value>)> {
        let mut parts = self.parts.iter();
        self.unfolded().map(move |(index, node)| {
            match (node.is_literal && !matches!(node.term, Term::Number(_))).then(|| parts.next()).flatten() {
                Some(&value) => (index, Token::Number(value)),
                None => (index, self.token(node)),
            }
        })
    }

    /// The formula as it was written, except for a literal part whose operations, if they ran in the type,
    /// would not give its value. That part becomes one number. `convert` is given each token with its node.
    #[inline]
    pub fn written<P>(&self, mut convert: impl FnMut(usize, Token<Value>) -> P) -> Vec<P> {
        if self.has_parts() && !(self.number_type.is_float() && self.literal_steps.is_empty()) {
            return self.written_with_parts(convert);
        }
        self.nodes().iter().enumerate().map(|(index, node)| convert(index, self.token(node))).collect()
    }

    #[inline(never)]
    fn written_with_parts<P>(&self, mut convert: impl FnMut(usize, Token<Value>) -> P) -> Vec<P> {
        let mut tokens = Vec::with_capacity(self.nodes().len());
        for (index, token) in self.folded() {
            match token {
                Token::Number(value)
                    if self.nodes()[index].operator().is_some()
                        && !self.holds_literal_step(index)
                        && (self.number_type.is_float() || self.runs_to_same_value(index, value)) =>
                {
                    tokens.extend(self.subformula(index).map(|inner| convert(inner, self.token(&self.nodes()[inner]))));
                }
                _ => tokens.push(convert(index, token)),
            }
        }
        tokens
    }

    fn holds_literal_step(&self, part: usize) -> bool {
        let is_step = |node: &Node| matches!(node.term, Term::LiteralStep(_));
        !self.literal_steps.is_empty() && self.nodes()[self.subformula(part)].iter().any(is_step)
    }

    /// Whether running a literal part's operations in the type, on any target, gives the value that folding gave.
    fn runs_to_same_value(&self, part: usize, value: Value) -> bool {
        let narrowest = self.number_type.widths()[0];
        // Folding takes an exponent exactly, where the type's own division would truncate it.
        let truncates = |inner: usize| {
            let in_type = fold(self, inner, narrowest);
            in_type.is_ok_and(|found| exact_exponent(self, inner, found).ok() != Some(found.value))
        };
        let mut exponents = self.subformula(part).filter(|&inner| inner != part && self.role(inner) == Role::Exponent);
        let mut numbers = self.subformula(part).filter_map(|inner| match self.token(&self.nodes()[inner]) {
            Token::Number(number) => Some(number),
            _ => None,
        });
        numbers.all(|number| narrowest.holds(number))
            && fold(self, part, narrowest).is_ok_and(|found| found.value == value)
            && !exponents.any(truncates)
    }

    #[inline(always)]
    fn token(&self, node: &Node) -> Token<Value> {
        self.formula.token(node, self.number_type)
    }

    /// Converts it into its names.
    #[inline]
    pub fn into_names(self) -> Names {
        self.formula.postfix.into_names()
    }
}

/// Checks each function and each literal part, and returns the values of the parts that are more than one number.
fn checked_parts(formula: &Unambiguous, number_type: NumberType) -> Result<Vec<Value>, Error> {
    let mut parts = Vec::new();
    for (index, node) in formula.nodes().iter().enumerate() {
        // The bounds of `clamp` may cross, although each of them is harmless alone.
        let needs_none = node.checks_needed == ChecksNeeded::NoneOnFloats
            && !matches!(formula.user(index), Some((Operator::Clamp, _)));
        if (needs_none && number_type.is_float()) || formula.is_folded_away(index) {
            continue;
        }
        if node.is_literal {
            let value = fit(part_value(formula, index, number_type)?, number_type, node.span)?;
            parts.extend((!matches!(node.term, Term::Number(_))).then_some(value));
        } else {
            check_function(formula, index, number_type)?;
        }
    }
    Ok(parts)
}

/// Folds and checks a literal part for a type. Integers are computed in `i128`, so the value may not fit the type.
#[inline]
pub(super) fn part_value(formula: &Unambiguous, part: usize, number_type: NumberType) -> Result<Value, Error> {
    let domain = number_type.domain();
    let folded = fold(formula, part, domain)?;
    if let Some(quotient) = folded.factor.filter(|_| is_factor(formula, part)) {
        let Quotient { dividend, divisor, span } = quotient;
        let divides = is_divisor(formula, part);
        let can_multiply_first = [dividend, divisor].iter().all(|&number| number_type.holds(Value::Int(number)));
        return Err(Mistake::Truncates { dividend, divisor, divides, can_multiply_first }.at(span));
    }
    check_use(formula, part, folded.value, domain)?;
    if !number_type.is_float() && formula.role(part) == Role::Exponent {
        return exact_exponent(formula, part, folded);
    }
    Ok(folded.value)
}

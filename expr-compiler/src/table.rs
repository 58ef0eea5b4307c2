//! Lookup tables: which type one is computed in, and its entries if it names no Rust constant.

use crate::check::{Typed, Unambiguous, makes_float};
use crate::error::{Error, Mistake};
use crate::limit::{Limit, MAX_TABLE_WORK};
use crate::postfix::{Node, Postfix, Role, Term};
use crate::value::{NumberType, Value};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use expr_runtime::number::Number;
use expr_runtime::operator::{Family, Operator};
use expr_runtime::token::Token;
use expr_table::{Entry, Precise, Table, Tokens};

/// A table's formula, checked for each type that it may be computed in. At least one suits it.
#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one for each table")]
pub enum TableFormula {
    /// The type is known.
    Settled(Settled),
    /// Rust constants will decide between integers and floats.
    Open {
        /// The formula on integers.
        whole: Result<Typed, Error>,
        /// The formula on floats.
        real: Result<Typed, Error>,
    },
}

/// A table's formula whose type does not depend on Rust constants.
#[derive(Debug)]
pub struct Settled {
    /// The formula in that type.
    pub typed: Typed,
    /// What [`unfolded`] gives for it.
    unfolded: Option<Vec<Token<Value>>>,
}

impl TableFormula {
    /// Checks the formula of a table of `element`s. Its first `indices` names are the indices.
    pub fn new(formula: &Unambiguous, element: NumberType, indices: usize) -> Result<Self, Error> {
        let settled = |typed: Typed| Self::Settled(Settled { typed, unfolded: unfolded(formula, element) });
        let formula = &formula.clone().specialised(None)?;
        let typed = |number_type: NumberType| Typed::new(formula.clone(), number_type);
        if element.is_float() || makes_float(formula, formula.root()) {
            return typed(NumberType::F64).map(settled);
        }
        if formula.names.list().len() == indices {
            return typed(NumberType::I128).map(settled);
        }
        match (typed(NumberType::I128), typed(NumberType::F64)) {
            (Err(error), Err(_)) => Err(error),
            (whole, real) => Ok(Self::Open { whole, real }),
        }
    }

    /// The formula in `i128` or `f64`, if it may be computed in that.
    pub fn in_type(&self, domain: NumberType) -> Option<&Typed> {
        match self {
            Self::Settled(Settled { typed, .. }) => Some(typed).filter(|typed| typed.number_type == domain),
            Self::Open { whole, real } => if domain.is_float() { real } else { whole }.as_ref().ok(),
        }
    }
}

/// A table's formula with nothing folded and its integers exact, if computing it in `f64` could lose digits of an entry.
///
/// An entry of 32 bits is far from the limit of `f64`. It is at risk only from an operation that depends on the last digits
/// of a larger number. Other tables are spared the check, which is slow in `const` evaluation.
pub fn unfolded(formula: &Postfix, element: NumberType) -> Option<Vec<Token<Value>>> {
    use Operator::{Cbrt, Div, Log, Log2, Log10, Mod, Pow, Power, Rem, Sqrt, Sub};
    let operator = |node: usize| formula.nodes()[node].operator();
    let needs_last_digits = |node: usize| match operator(node) {
        Some(Rem | Mod) => true,
        Some(Sub) => formula.operands(node).any(|operand: usize| operator(operand).is_some_and(Operator::rounds)),
        Some(rounding) if rounding.rounds() => match operator(node - 1) {
            Some(Div | Sqrt | Cbrt | Power | Pow | Log | Log2 | Log10) => {
                !makes_float(formula, formula.operand(node - 1, 0))
            }
            _ => !makes_float(formula, node - 1),
        },
        other => other.is_some_and(|found: Operator| found.row().family == Family::Bits),
    };
    let is_wide = element.bits() > 32 || element.is_pointer_sized();
    if element.is_float() || !(is_wide || (0..formula.nodes().len()).any(needs_last_digits)) {
        return None;
    }
    Some(formula.nodes().iter().map(|node: &Node| formula.token(node, NumberType::I128)).collect())
}

/// The operands of powers that name a Rust constant but no index.
///
/// A power of literals is computed by other rules than a power of variables. A constant must give the same entries as
/// its number written out, so these operands have to be treated as literal.
#[derive(Debug, Default)]
pub struct ConstantPowers {
    /// Each such exponent as a range of the folded tokens, inner ones first. If one is negative or fractional, the
    /// table is computed in `f64`.
    pub exponents: Vec<Range<usize>>,
    /// Whether any base is such an operand, under an exponent that holds no index either.
    pub has_base: bool,
}

impl ConstantPowers {
    /// Finds such operands in a formula whose first names are its indices.
    pub fn new(typed: &Typed, indices: usize) -> Self {
        // For each value on the stack: where its tokens start, and whether it holds an index.
        let mut stack: Vec<(usize, bool)> = Vec::new();
        let mut found = Self::default();
        for (position, (node, token)) in typed.folded().enumerate() {
            let operands = stack.split_off(stack.len() - token.arity());
            let start = operands.first().map_or(position, |&(start, _)| start);
            // A step is kept in the stack of the whole formula, so a part that has one cannot be computed alone.
            let is_index = match typed.nodes()[node].term {
                Term::Name(name) => usize::from(name) < indices,
                term => matches!(term, Term::Let(_) | Term::Step(_)),
            };
            let varies = is_index || operands.iter().any(|&(_, varies)| varies);
            if !varies && !typed.nodes()[node].is_literal {
                found.has_base |= matches!(token, Token::Operator(operator) if operator.is_power());
                found.exponents.extend((typed.role(node) == Role::Exponent).then_some(start..position + 1));
            }
            stack.push((start, varies));
        }
        found
    }
}

/// Computes the entries of a table, row by row. `lengths` has one length for each index.
pub fn entries(formula: &Settled, element: NumberType, lengths: &[usize]) -> Result<Vec<Value>, Error> {
    fn tokens<T: Number>(typed: &Typed) -> Vec<Token<T>> {
        typed.folded().map(|(_, token)| token.map(Value::to)).collect()
    }
    let Settled { typed, unfolded } = formula;
    let rows = lengths[0];
    let columns = lengths.get(1).copied().unwrap_or(1);
    let span = typed.nodes()[typed.root()].span;
    let whole = tokens::<i128>(typed);
    let real = tokens::<f64>(typed);
    if rows.saturating_mul(columns).saturating_mul(real.len()) > MAX_TABLE_WORK {
        return Err(Mistake::Limit(Limit::TableWork).at(span));
    }
    let tokens = if typed.number_type.is_float() { Tokens::Real(&real) } else { Tokens::Whole(&whole) };
    let indices: Vec<&str> = typed.names.list().iter().map(String::as_str).collect();
    let written = unfolded.iter().flatten();
    let as_floats: Vec<Token<f64>> = written.clone().map(|token| token.map(Value::to)).collect();
    let precise: Vec<Token<Precise>> = written.map(|token| token.map(precise)).collect();
    let mut table = Table::new(tokens, &indices, element.element());
    if unfolded.is_some() {
        table = table.with_unfolded(&as_floats, &precise);
    }
    let mut entries = Vec::with_capacity(rows * columns);
    while let Some(at) = table.next_indices(rows, columns) {
        entries.push(match table.entry(at, None).map_err(|message| Mistake::Entry(message.into()).at(span))? {
            Entry::Whole(value) => Value::Int(value),
            Entry::Big(value) => Value::Big(value),
            Entry::Real(value) => element.cast(Value::Float(value)),
        });
    }
    Ok(entries)
}

fn precise(value: Value) -> Precise {
    match value {
        Value::Int(whole) => Precise::signed(whole),
        Value::Big(whole) => Precise::unsigned(whole),
        Value::Float(real) => Precise::decimal(real),
    }
}

//! What a program is made of. Nothing here checks that the parts are consistent: that is up to their maker.

use crate::arithmetic::{Mode, Operation};
use crate::error::{ColumnsError, EvalError};
use crate::number::Number;
use crate::operator::Operator;
use crate::token::Token;
use core::panic::RefUnwindSafe;

/// A formula as data.
#[derive(Clone, Copy)]
pub struct Parts<'a, T> {
    /// The formula as written.
    pub tokens: &'a [Token<T>],
    /// The names of its variables.
    pub variables: &'a [&'a str],
    /// The names of its steps, or none if it was built by hand.
    pub steps: &'a [&'a str],
    /// What [`Token::Call`] refers to.
    pub functions: &'a [Function<'a, T>],
    /// The ranges of a `where` clause.
    pub ranges: &'a [Range<T>],
    /// The conditions of a `where` clause, in order.
    pub conditions: &'a [Condition<'a, T>],
    /// What overflow does.
    pub mode: Mode,
}

/// Calls a function with a slice of as many arguments as it takes.
pub type Call<'a, T> = dyn Fn(&[T]) -> T + Sync + RefUnwindSafe + 'a;

/// One of the user's functions.
#[derive(Clone, Copy)]
pub struct Function<'a, T> {
    /// How it is printed.
    pub name: &'a str,
    /// Whether its number of arguments can vary, so that postfix must say how many a call has.
    pub is_variadic: bool,
    /// What it does.
    pub call: &'a Call<'a, T>,
}

/// The values that a variable may have.
#[derive(Clone, Copy, Debug)]
pub struct Range<T> {
    /// The variable's position.
    pub variable: usize,
    /// The least value.
    pub low: T,
    /// The greatest value.
    pub high: T,
    /// Whether a float must also be a whole number.
    pub whole: bool,
}

/// A condition that the values must meet. It is proven not to fail once the ranges and earlier conditions hold.
#[derive(Clone, Copy, Debug)]
pub struct Condition<'a, T> {
    /// The condition.
    pub tokens: &'a [Token<T>],
    /// The position of the variable that the error names if the condition is false.
    pub variable: usize,
}

/// Whether a range contains a value. `$truncated` is that value without its fraction.
/// It is a macro because a generic `const fn` cannot compare.
macro_rules! contains {
    ($range:ident, $value:ident, $truncated:expr) => {
        $range.low <= $value && $value <= $range.high && (!$range.whole || $truncated == $value)
    };
}
pub(super) use contains;

impl<T: Number> Range<T> {
    /// Returns an error if the value is outside the range.
    #[inline(always)]
    pub fn admit(&self, value: T) -> Result<(), EvalError> {
        let holds = contains!(self, value, T::of_whole(value.as_whole()));
        if holds { Ok(()) } else { Err(EvalError::OutOfRange { variable: self.variable }) }
    }
}

/// Returns an error unless there is one value for each variable.
#[inline(always)]
pub const fn check_count(expected: usize, found: usize) -> Result<(), EvalError> {
    if found == expected { Ok(()) } else { Err(EvalError::ValueCount { expected, found }) }
}

/// Returns an error unless there is one column for each variable, and each has this many rows.
pub fn check_columns<T>(variables: usize, columns: &[&[T]], rows: usize) -> Result<(), ColumnsError> {
    if columns.len() != variables {
        return Err(ColumnsError::ColumnCount { expected: variables, found: columns.len() });
    }
    match columns.iter().position(|column| column.len() != rows) {
        Some(column) => Err(ColumnsError::Length { column, expected: rows, found: columns[column].len() }),
        None => Ok(()),
    }
}

/// Under `checked`, returns an error if the result is not finite. It may be a variable that no operation has checked.
#[inline]
pub fn check_result<T: Number>(result: T, mode: Mode) -> Result<T, EvalError> {
    if T::IS_FLOAT && mode == Mode::Checked {
        T::apply_inline(Operation::new(Operator::Neg, [result; 3]), mode)?;
    }
    Ok(result)
}

//! What can go wrong when a program is built by hand or evaluated.

use crate::MAX_DEPTH;
use core::fmt;

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The result does not fit the type.
    Overflow,
    /// A divisor is zero, or an integer has a negative exponent.
    DivisionByZero,
    /// The operands are outside the function's domain.
    Domain,
}

impl Fault {
    /// How every error message describes it.
    pub const fn words(self) -> &'static str {
        match self {
            Self::Overflow => "overflow",
            Self::DivisionByZero => "division by zero",
            Self::Domain => "outside the function's domain",
        }
    }

    /// The error that a program reports for it.
    #[inline]
    pub const fn error(self) -> EvalError {
        match self {
            Self::Overflow => EvalError::Overflow,
            Self::DivisionByZero => EvalError::DivisionByZero,
            Self::Domain => EvalError::Domain,
        }
    }
}

impl From<Fault> for EvalError {
    #[inline]
    fn from(fault: Fault) -> Self {
        fault.error()
    }
}

/// Why evaluation gave no value.
///
/// ```
/// use rpn_expr::{EvalError, rpn};
///
/// assert_eq!(rpn!(i32: |a, b| a / b).eval(&[1, 0]), Err(EvalError::DivisionByZero));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EvalError {
    /// An operation's result does not fit the type. Floats report it only under `checked`.
    Overflow,
    /// A divisor is zero, or an integer has a negative exponent. Floats report it only under `checked`.
    DivisionByZero,
    /// A float operation gave NaN under `checked`, or an integer's root or logarithm has no value.
    Domain,
    /// There must be one value for each variable.
    ValueCount {
        /// The number of variables.
        expected: usize,
        /// The number of values given.
        found: usize,
    },
    /// A value is outside the range that the `where` clause states, or a condition there is false.
    OutOfRange {
        /// The variable's position in the program's list. For a condition, it is that of the condition's first variable.
        variable: usize,
    },
    /// `eval_const` reached a call to a Rust function.
    CallInConst,
}

impl fmt::Display for EvalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Overflow => f.write_str(Fault::Overflow.words()),
            Self::DivisionByZero => f.write_str(Fault::DivisionByZero.words()),
            Self::Domain => write!(f, "a value is {}", Fault::Domain.words()),
            Self::ValueCount { expected, found } => {
                write!(f, "wrong number of values: expected {expected}, one for each variable, but found {found}")
            }
            Self::OutOfRange { variable } => write!(f, "the value at index {variable} is outside its variable's range"),
            Self::CallInConst => f.write_str("`eval_const` cannot call a Rust function: use `eval`"),
        }
    }
}

impl core::error::Error for EvalError {}

/// Why `eval_columns` did not fill in every result.
///
/// ```
/// use rpn_expr::{ColumnsError, EvalError, rpn};
///
/// let failed = rpn!(i32: |x| 6 / x).eval_columns(&[&[3, 0]], &mut [0; 2]);
/// assert_eq!(failed, Err(ColumnsError::Row { row: 1, error: EvalError::DivisionByZero }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnsError {
    /// There must be one column for each variable.
    ColumnCount {
        /// The number of variables.
        expected: usize,
        /// The number of columns given.
        found: usize,
    },
    /// Every column must be as long as the results.
    Length {
        /// The position of the first column that is not.
        column: usize,
        /// The length of the results.
        expected: usize,
        /// The length of that column.
        found: usize,
    },
    /// A row failed. The results before it are filled in.
    Row {
        /// The first row that fails, counted from 0.
        row: usize,
        /// What `eval` gives for that row.
        error: EvalError,
    },
}

impl fmt::Display for ColumnsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ColumnCount { expected, found } => {
                write!(f, "wrong number of columns: expected {expected}, one for each variable, but found {found}")
            }
            Self::Length { column, expected, found } => {
                write!(f, "column {column} has a length of {found}, but the results have a length of {expected}")
            }
            Self::Row { row, error } => write!(f, "row {row}: {error}"),
        }
    }
}

impl core::error::Error for ColumnsError {}

/// Why an array of tokens is not a formula. Each `token` is an index into the array.
///
/// ```
/// use rpn_expr::{Operator, Program, Token, TokenError};
///
/// let short = Program::new(&[Token::Number(1), Token::Operator(Operator::Add)], &[]);
/// assert_eq!(short.unwrap_err(), TokenError::MissingOperand { token: 1 });
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenError {
    /// There are no tokens.
    Empty,
    /// An operator has too few values before it.
    MissingOperand {
        /// The operator.
        token: usize,
    },
    /// More than one value remains at the end.
    LeftOver,
    /// A variable is not in the list, a step is not in scope, or the token calls a function, which only the macro can
    /// supply.
    Unknown {
        /// The variable, step or call.
        token: usize,
    },
    /// A float function or `pi` stands in an integer program.
    NeedsFloat {
        /// The function or `pi`.
        token: usize,
    },
    /// The stack would hold more than 256 values, counting the slots of steps.
    TooDeep {
        /// The first value too many.
        token: usize,
    },
    /// A step is not followed by `;`, or a `;` does not follow a step.
    MisplacedStep {
        /// The token that has the misplaced step, or lacks one, as an operand.
        token: usize,
    },
}

impl fmt::Display for TokenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("empty array: a program needs at least one token"),
            Self::MissingOperand { token } => write!(f, "expected an operand before token {token}"),
            Self::LeftOver => f.write_str("values are left over: add an operator that combines them"),
            Self::Unknown { token } => write!(f, "token {token} names an unknown variable or function"),
            Self::NeedsFloat { token } => {
                write!(f, "token {token} needs a float, but the program's type is an integer")
            }
            Self::MisplacedStep { token } => write!(f, "token {token} misplaces a step: write `value @name formula ;`"),
            Self::TooDeep { token } => write!(f, "token {token} passes the limit of {MAX_DEPTH} values on the stack"),
        }
    }
}

impl core::error::Error for TokenError {}

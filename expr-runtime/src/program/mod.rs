//! A postfix array with the names of its variables, and a way to run it.
//!
//! | Module | Job |
//! |---|---|
//! | `parts` | The formula as data, and the checks on what it is given. |
//! | `evaluator` | The trait for a way to run it, and the way that walks the tokens. |
//! | `by_name` | Evaluation with values that are looked up by name. |
//! | `validate` | Whether tokens that were built by hand are a formula. |
//! | `print` | How each token is written. |

mod by_name;
mod evaluator;
mod parts;
mod print;
mod validate;

pub use by_name::ByNameError;
pub use evaluator::{Evaluator, Walker};
pub use parts::{Call, Condition, Function, Parts, Range, check_columns, check_count, check_result};
pub use print::{Speller, Spelling};

use crate::MAX_DEPTH;
use crate::arithmetic::{Arithmetic, Mode};
use crate::error::{ColumnsError, EvalError, TokenError};
use crate::number::Number;
use crate::token::Token;
use crate::walk::{Slot, Walk};
use crate::with_numbers;
use core::fmt;

/// A formula as a postfix array, ready to be stored in a `const` and evaluated many times.
///
/// ```
/// use rpn_expr::{Program, rpn};
///
/// const AREA: Program = rpn!(|w, h| w * h / 2);
/// assert_eq!(AREA.to_string(), "w h * 2 /");
/// assert_eq!(AREA.eval(&[3.0, 4.0]), Ok(6.0));
/// ```
#[derive(Clone, Copy)]
pub struct Program<'a, T = f64> {
    parts: Parts<'a, T>,
    evaluator: &'a dyn Evaluator<T>,
}

impl<'a, T: Number> Program<'a, T> {
    /// Builds a program from tokens. It has no compiled code, so `eval` walks them, which is slower.
    ///
    /// # Errors
    ///
    /// If the tokens are not one whole formula over these variables.
    ///
    /// ```
    /// use rpn_expr::{Operator, Program, Token};
    ///
    /// let tokens = [Token::Variable(0), Token::Number(2), Token::Operator(Operator::Mul)];
    /// assert_eq!(Program::new(&tokens, &["x"])?.eval(&[21]), Ok(42));
    /// # Ok::<(), rpn_expr::TokenError>(())
    /// ```
    pub const fn new(tokens: &'a [Token<T>], variables: &'a [&'a str]) -> Result<Self, TokenError> {
        if let Err(error) = validate::validate(tokens, variables.len()) {
            return Err(error);
        }
        let parts =
            Parts { tokens, variables, steps: &[], functions: &[], ranges: &[], conditions: &[], mode: Mode::Plain };
        Ok(Self { parts, evaluator: &Walker })
    }

    /// Builds a program without checking it. The caller must make sure that the parts are consistent.
    #[doc(hidden)]
    pub const fn from_parts(parts: Parts<'a, T>, evaluator: &'a dyn Evaluator<T>) -> Self {
        Self { parts, evaluator }
    }

    /// The same program with another way of handling overflow. Floats have nothing to wrap or
    /// saturate, so for them those two modes are the same as [`Mode::Plain`].
    ///
    /// The macro compiles code only for the header's mode. In any other mode `eval` walks the tokens, which is slower.
    ///
    /// ```
    /// use rpn_expr::{Mode, rpn};
    ///
    /// assert_eq!(rpn!(u8: |x| x + 200).with_mode(Mode::Wrapping).eval(&[100]), Ok(44));
    /// ```
    #[must_use]
    pub const fn with_mode(mut self, mode: Mode) -> Self {
        if mode as u8 != self.parts.mode as u8 {
            self.parts.mode = mode;
            self.evaluator = &Walker;
        }
        self
    }

    /// The postfix array, as the formula was written.
    ///
    /// ```
    /// assert_eq!(rpn_expr::rpn!(|x| (x + 1) * 2).tokens().len(), 5);
    /// ```
    pub const fn tokens(&self) -> &'a [Token<T>] {
        self.parts.tokens
    }

    /// The names of the variables, in the order that `eval` takes their values.
    ///
    /// ```
    /// assert_eq!(rpn_expr::rpn!(|w, h| h * w).variables(), ["w", "h"]);
    /// ```
    pub const fn variables(&self) -> &'a [&'a str] {
        self.parts.variables
    }

    /// The formula's value. It never allocates, and never panics unless a Rust function that it
    /// calls does.
    ///
    /// # Errors
    ///
    /// If an operation fails, the values break a fact of its `where` clause, or there is not one value for each
    /// variable.
    ///
    /// ```
    /// use rpn_expr::{EvalError, rpn};
    ///
    /// let double = rpn!(u8: |x| x * 2);
    /// assert_eq!(double.eval(&[100]), Ok(200));
    /// assert_eq!(double.eval(&[200]), Err(EvalError::Overflow));
    /// ```
    #[inline]
    pub fn eval(&self, values: &[T]) -> Result<T, EvalError> {
        self.evaluator.row(&self.parts, values)
    }

    /// Evaluates many rows: one column for each variable, and one result for each row. It gives
    /// exactly what [`eval`](Self::eval) gives, in a loop that can vectorise, and never allocates.
    ///
    /// # Errors
    ///
    /// If the columns do not match the variables and the results, or a row fails.
    ///
    /// ```
    /// let mut areas = [0.0; 3];
    /// rpn_expr::rpn!(|w, h| w * h).eval_columns(&[&[1.0, 2.0, 3.0], &[4.0, 5.0, 6.0]], &mut areas)?;
    /// assert_eq!(areas, [4.0, 10.0, 18.0]);
    /// # Ok::<(), rpn_expr::ColumnsError>(())
    /// ```
    pub fn eval_columns(&self, columns: &[&[T]], results: &mut [T]) -> Result<(), ColumnsError> {
        check_columns(self.parts.variables.len(), columns, results.len())?;
        self.evaluator.columns(&self.parts, columns, results)
    }
}

macro_rules! eval_const {
    ($($T:ident)*) => {$(
        #[allow(clippy::unnecessary_cast)]
        impl Program<'_, $T> {
            /// [`eval`](Self::eval) as a `const fn`, with const maths.
            ///
            /// # Errors
            ///
            /// Wherever `eval` fails, and if it reaches a call to a Rust function.
            ///
            /// ```
            #[doc = concat!("const SQUARE: rpn_expr::Program<", stringify!($T), "> = rpn_expr::rpn!(", stringify!($T), ": |x| x^2);")]
            #[doc = concat!("assert_eq!(const { SQUARE.eval_const(&[3_", stringify!($T), "]) }, Ok(9_", stringify!($T), "));")]
            /// ```
            #[inline]
            pub const fn eval_const(&self, values: &[$T]) -> Result<$T, EvalError> {
                let Parts { tokens, variables, mut ranges, mut conditions, mode, .. } = self.parts;
                if let Err(error) = check_count(variables.len(), values.len()) {
                    return Err(error);
                }
                while let [range, rest @ ..] = ranges {
                    let value = values[range.variable];
                    if !parts::contains!(range, value, value as i128 as $T) {
                        return Err(EvalError::OutOfRange { variable: range.variable });
                    }
                    ranges = rest;
                }
                let mut stack = [Slot::new(0 as $T); MAX_DEPTH];
                while let [condition, rest @ ..] = conditions {
                    match Walk::<$T>::new(condition.tokens, values, &mut stack).run_const(Mode::Plain) {
                        Ok(holds) if holds != 0 as $T => conditions = rest,
                        _ => return Err(EvalError::OutOfRange { variable: condition.variable }),
                    }
                }
                let result = match Walk::<$T>::new(tokens, values, &mut stack).run_const(mode) {
                    Ok(result) => result,
                    Err(failure) => return Err(failure.error()),
                };
                match Arithmetic::<$T>::finite(result) {
                    Err(fault) if matches!(mode, Mode::Checked) => Err(fault.error()),
                    _ => Ok(result),
                }
            }
        }
    )*};
}
with_numbers!(eval_const);

/// Writes the postfix, which reads back as the same formula.
impl<T: Number> fmt::Display for Program<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts.fmt(f)
    }
}

impl<T: Number> fmt::Debug for Program<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts.fmt(f)
    }
}

//! A postfix array with the names of its variables.

use crate::MAX_DEPTH;
use crate::arithmetic::{Arithmetic, Mode};
use crate::error::{ColumnsError, EvalError, TokenError};
use crate::evaluate::{Compiled, Slot, Walk};
use crate::number::Number;
use crate::operator::Family;
use crate::primitive::with_numbers;
use crate::print::Speller;
use crate::token::Token;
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
    compiled: Compiled<'a, T>,
    variables: &'a [&'a str],
}

impl<'a, T: Number> Program<'a, T> {
    /// Builds a program from tokens. Only the macro and the parser add the faster form that
    /// `eval` prefers, so this one is slower.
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
        let (mut token, mut held, mut depth) = (0, 0, 0);
        while token < tokens.len() {
            match tokens[token] {
                Token::Call { .. } => return Err(TokenError::Unknown { token }),
                Token::Variable(index) if index as usize >= variables.len() => {
                    return Err(TokenError::Unknown { token });
                }
                Token::Operator(operator) if !T::IS_FLOAT && matches!(operator.row().family, Family::Float) => {
                    return Err(TokenError::NeedsFloat { token });
                }
                _ if tokens[token].arity() > held => return Err(TokenError::MissingOperand { token }),
                _ => held = held - tokens[token].arity() + 1,
            }
            if held > MAX_DEPTH {
                return Err(TokenError::TooDeep { token });
            }
            if held > depth {
                depth = held;
            }
            token += 1;
        }
        let (mode, inputs) = (Mode::Plain, variables.len());
        let compiled = Compiled { tokens, code: &[], functions: &[], ranges: &[], mode, inputs, depth };
        match held {
            0 => Err(TokenError::Empty),
            1 => Ok(Self { compiled, variables }),
            _ => Err(TokenError::LeftOver),
        }
    }

    /// Takes the compiler's word that the parts belong together.
    #[doc(hidden)]
    pub const fn from_compiled(compiled: Compiled<'a, T>, variables: &'a [&'a str]) -> Self {
        Self { compiled, variables }
    }

    /// The same program with another way of handling overflow. Floats have nothing to wrap or
    /// saturate, so for them those two modes are the same as [`Mode::Plain`].
    ///
    /// ```
    /// use rpn_expr::{Mode, rpn};
    ///
    /// assert_eq!(rpn!(u8: |x| x + 200).with_mode(Mode::Wrapping).eval(&[100]), Ok(44));
    /// ```
    #[must_use]
    pub const fn with_mode(mut self, mode: Mode) -> Self {
        self.compiled.mode = mode;
        self
    }

    /// The postfix array, as the formula was written.
    ///
    /// ```
    /// assert_eq!(rpn_expr::rpn!(|x| (x + 1) * 2).tokens().len(), 5);
    /// ```
    pub const fn tokens(&self) -> &'a [Token<T>] {
        self.compiled.tokens
    }

    /// The names of the variables, in the order that `eval` takes their values.
    ///
    /// ```
    /// assert_eq!(rpn_expr::rpn!(|w, h| h * w).variables(), ["w", "h"]);
    /// ```
    pub const fn variables(&self) -> &'a [&'a str] {
        self.variables
    }

    /// The formula's value. It never allocates, and never panics unless a Rust function that it
    /// calls does.
    ///
    /// # Errors
    ///
    /// If a step fails, a value is outside its stated range, or there is not one value for each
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
        self.compiled.eval(values)
    }

    /// Evaluates many rows: one column for each variable, and one result for each row. It gives
    /// exactly what [`eval`](Self::eval) gives, several times as fast, and never allocates.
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
        self.compiled.eval_columns(columns, results)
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
            /// As `eval`, and if it reaches a call to a Rust function.
            ///
            /// ```
            #[doc = concat!("const SQUARE: rpn_expr::Program<", stringify!($T), "> = rpn_expr::rpn!(", stringify!($T), ": |x| x^2);")]
            #[doc = concat!("assert_eq!(const { SQUARE.eval_const(&[3_", stringify!($T), "]) }, Ok(9_", stringify!($T), "));")]
            /// ```
            #[inline]
            pub const fn eval_const(&self, values: &[$T]) -> Result<$T, EvalError> {
                let Compiled { tokens, mut ranges, mode, inputs, .. } = self.compiled;
                if values.len() != inputs {
                    return Err(EvalError::ValueCount { expected: inputs, found: values.len() });
                }
                while let [range, rest @ ..] = ranges {
                    let value = values[range.variable];
                    if !crate::evaluate::admits!(range, value, value as i128 as $T) {
                        return Err(EvalError::OutOfRange { variable: range.variable });
                    }
                    ranges = rest;
                }
                let mut stack = [Slot::new(0 as $T); MAX_DEPTH];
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
        let speller = Speller::new(&self.compiled, self.variables);
        for (index, &token) in self.tokens().iter().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { " " }, speller.spell(token))?;
        }
        Ok(())
    }
}

impl<T: Number> fmt::Debug for Program<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program")
            .field("variables", &self.variables)
            .field("postfix", &format_args!("{self}"))
            .field("mode", &self.compiled.mode)
            .finish_non_exhaustive()
    }
}

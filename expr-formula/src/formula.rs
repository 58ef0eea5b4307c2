//! A formula that has been read, and its evaluation.

use crate::code::Code;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use expr_runtime::error::{ColumnsError, EvalError};
use expr_runtime::number::Number;
use expr_runtime::program::{ByNameError, Evaluator, Function, Parts, Program, check_columns};
use expr_runtime::token::Token;

/// A formula that is read at run time. It passes the same checks as one in the macro, and gives
/// the same results.
///
/// ```
/// use rpn_expr::Formula;
///
/// let formula: Formula = "b * (a + 2)".parse()?;
/// assert_eq!(formula.variables(), ["b", "a"]);
/// assert_eq!(formula.eval(&[3.0, 1.0]), Ok(9.0));
/// assert_eq!(formula.to_string(), "b a 2 + *");
/// # Ok::<(), rpn_expr::ParseError>(())
/// ```
#[derive(Clone)]
pub struct Formula<T = f64> {
    pub(crate) code: Code<T>,
    pub(crate) variables: Vec<String>,
    pub(crate) steps: Vec<String>,
    /// The choices that infix must write as `a if c else b`, to keep the variables in their order.
    pub(crate) reversed: Vec<usize>,
}

impl<T: Number> Formula<T> {
    /// The names of the variables, in the order that `eval` takes their values. That is the order that
    /// the builder was given, or else the order of first appearance.
    ///
    /// ```
    /// assert_eq!("y * x + y".parse::<rpn_expr::Formula>()?.variables(), ["y", "x"]);
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The postfix array.
    ///
    /// ```
    /// use rpn_expr::{Formula, rpn};
    ///
    /// assert_eq!("x + 1".parse::<Formula>()?.tokens(), rpn!(|x| x + 1).tokens());
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn tokens(&self) -> &[Token<T>] {
        &self.code.tokens
    }

    /// The formula's value, as [`Program::eval`] would give it. It never allocates.
    ///
    /// # Errors
    ///
    /// If an operation fails, or there is not one value for each variable.
    ///
    /// ```
    /// use rpn_expr::{EvalError, Formula};
    ///
    /// let formula: Formula<u8> = "a / b".parse()?;
    /// assert_eq!([formula.eval(&[7, 2]), formula.eval(&[7, 0])], [Ok(3), Err(EvalError::DivisionByZero)]);
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    #[inline]
    pub fn eval(&self, values: &[T]) -> Result<T, EvalError> {
        self.code.eval(values)
    }

    /// Like [`eval`](Self::eval), but asks for each variable's value by its name, once and in order.
    ///
    /// # Errors
    ///
    /// If `value_of` returns `None`, or `eval` fails.
    ///
    /// ```
    /// let known = std::collections::HashMap::from([("a", 1.0), ("b", 3.0)]);
    /// let formula: rpn_expr::Formula = "b * (a + 2)".parse()?;
    /// assert_eq!(formula.eval_by_name(|name| known.get(name).copied())?, 9.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn eval_by_name(&self, mut value_of: impl FnMut(&str) -> Option<T>) -> Result<T, ByNameError<String>> {
        let value = |name: &String| value_of(name).ok_or_else(|| ByNameError::Missing(name.clone()));
        self.eval(&self.variables.iter().map(value).collect::<Result<Vec<T>, ByNameError<String>>>()?)
            .map_err(ByNameError::Eval)
    }

    /// Evaluates many rows, as [`Program::eval_columns`] does.
    ///
    /// # Errors
    ///
    /// If the columns do not match the variables and the results, or a row fails.
    ///
    /// ```
    /// let mut squares = [0; 3];
    /// "x^2".parse::<rpn_expr::Formula<i32>>()?.eval_columns(&[&[1, 2, 3]], &mut squares)?;
    /// assert_eq!(squares, [1, 4, 9]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn eval_columns(&self, columns: &[&[T]], results: &mut [T]) -> Result<(), ColumnsError> {
        check_columns(self.code.inputs, columns, results.len())?;
        self.code.eval_columns(columns, results)
    }

    /// Lends the formula as a [`Program`], for code that takes formulas from the macro and from
    /// text alike. Each call allocates the list of names.
    ///
    /// ```
    /// use rpn_expr::{Formula, Program, rpn};
    ///
    /// fn at_two(program: Program) -> Option<f64> {
    ///     program.eval(&[2.0]).ok()
    /// }
    /// assert_eq!("x^3".parse::<Formula>()?.with_program(at_two), at_two(rpn!(|x| x^3)));
    /// # Ok::<(), rpn_expr::ParseError>(())
    /// ```
    pub fn with_program<R>(&self, borrow: impl FnOnce(Program<'_, T>) -> R) -> R {
        self.with_parts(|parts| borrow(Program::from_parts(*parts, self)))
    }

    pub(crate) fn with_parts<R>(&self, borrow: impl FnOnce(&Parts<'_, T>) -> R) -> R {
        let variables: Vec<&str> = self.variables.iter().map(String::as_str).collect();
        let steps: Vec<&str> = self.steps.iter().map(String::as_str).collect();
        let functions = self.code.functions.iter().map(|function| Function {
            name: &function.name,
            is_variadic: function.is_variadic,
            call: function.callable(),
        });
        let functions: Vec<Function<T>> = functions.collect();
        let Code { ref tokens, mode, .. } = self.code;
        borrow(&Parts {
            tokens,
            variables: &variables,
            steps: &steps,
            functions: &functions,
            ranges: &[],
            conditions: &[],
            mode,
        })
    }
}

impl<T: Number> Evaluator<T> for Formula<T> {
    fn row(&self, _: &Parts<T>, values: &[T]) -> Result<T, EvalError> {
        self.code.eval(values)
    }

    fn columns(&self, _: &Parts<T>, columns: &[&[T]], results: &mut [T]) -> Result<(), ColumnsError> {
        self.code.eval_columns(columns, results)
    }
}

/// Writes the postfix, which [`Formula::from_postfix`] reads back.
impl<T: Number> fmt::Display for Formula<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_parts(|parts| parts.fmt(f))
    }
}

impl<T: Number> fmt::Debug for Formula<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_parts(|parts| f.debug_tuple("Formula").field(parts).finish())
    }
}

//! Evaluation with values that are looked up by name.

use super::Program;
use crate::error::EvalError;
use crate::number::Number;
use crate::within_memory;
use core::fmt;

/// The two largest arrays of values. Even one of the widest type must be an object that the target can have.
const MANY: usize = values_within_memory(4096);
const MOST: usize = values_within_memory(1 << u16::BITS);

const fn values_within_memory(count: u32) -> usize {
    within_memory(count * size_of::<i128>() as u32) / size_of::<i128>()
}

/// Why `eval_by_name` gave no value. `Name` is `&str` for a [`Program`], and `String` for a `Formula`.
///
/// ```
/// use rpn_expr::{ByNameError, rpn};
///
/// assert_eq!(rpn!(|speed| 2 * speed).eval_by_name(|_| None), Err(ByNameError::Missing("speed")));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ByNameError<Name> {
    /// This variable was given no value.
    Missing(Name),
    /// Every variable had a value, but `eval` failed with this error.
    Eval(EvalError),
}

impl<Name: fmt::Display> fmt::Display for ByNameError<Name> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(name) => write!(f, "the variable `{name}` has no value"),
            Self::Eval(error) => error.fmt(f),
        }
    }
}

impl<Name: fmt::Debug + fmt::Display> core::error::Error for ByNameError<Name> {}

impl<'a, T: Number> Program<'a, T> {
    /// Like [`eval`](Self::eval), but asks for each variable's value by its name, once and in order. It never allocates.
    ///
    /// # Errors
    ///
    /// If `value_of` returns `None`, or `eval` fails.
    ///
    /// ```
    /// let ratio = rpn_expr::rpn!(|w, h| w / h);
    /// assert_eq!(ratio.eval_by_name(|name| Some(if name == "w" { 6.0 } else { 3.0 })), Ok(2.0));
    /// ```
    pub fn eval_by_name(&self, mut value_of: impl FnMut(&str) -> Option<T>) -> Result<T, ByNameError<&'a str>> {
        // The values go in an array on the stack, which is large only for a program with very many variables.
        match self.variables().len() {
            ..=16 => self.eval_with_capacity::<16>(&mut value_of),
            17..=256 => self.eval_with_capacity::<256>(&mut value_of),
            257..=MANY => self.eval_with_capacity::<MANY>(&mut value_of),
            _ => self.eval_with_capacity::<MOST>(&mut value_of),
        }
    }

    #[inline(never)]
    fn eval_with_capacity<const CAPACITY: usize>(
        &self,
        value_of: &mut impl FnMut(&str) -> Option<T>,
    ) -> Result<T, ByNameError<&'a str>> {
        let names: &[&str] = self.variables();
        let mut values = [T::NOUGHT; CAPACITY];
        for (value, &name) in values.iter_mut().zip(names) {
            *value = value_of(name).ok_or(ByNameError::Missing(name))?;
        }
        self.eval(&values[..names.len().min(CAPACITY)]).map_err(ByNameError::Eval)
    }
}

//! Evaluation with values that are looked up by name.

use super::Program;
use crate::error::EvalError;
use crate::number::Number;
use core::fmt;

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
    /// Every variable was, and this is what `eval` gives for those values.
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
    /// If `value_of` gives `None`, and as `eval`.
    ///
    /// ```
    /// let ratio = rpn_expr::rpn!(|w, h| w / h);
    /// assert_eq!(ratio.eval_by_name(|name| Some(if name == "w" { 6.0 } else { 3.0 })), Ok(2.0));
    /// ```
    pub fn eval_by_name(&self, mut value_of: impl FnMut(&str) -> Option<T>) -> Result<T, ByNameError<&'a str>> {
        // The values lie on the stack, so only a program with very many takes much of it.
        match self.variables().len() {
            ..=16 => self.eval_with_room::<16>(&mut value_of),
            17..=256 => self.eval_with_room::<256>(&mut value_of),
            257..=4096 => self.eval_with_room::<4096>(&mut value_of),
            _ => self.eval_with_room::<{ 1 << u16::BITS }>(&mut value_of),
        }
    }

    #[inline(never)]
    fn eval_with_room<const ROOM: usize>(
        &self,
        value_of: &mut impl FnMut(&str) -> Option<T>,
    ) -> Result<T, ByNameError<&'a str>> {
        let (mut values, names) = ([T::NOUGHT; ROOM], self.variables());
        for (value, &name) in values.iter_mut().zip(names) {
            *value = value_of(name).ok_or(ByNameError::Missing(name))?;
        }
        self.eval(&values[..names.len().min(ROOM)]).map_err(ByNameError::Eval)
    }
}

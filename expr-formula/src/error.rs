//! The error that run-time users see.

use alloc::string::String;
use core::fmt;
use core::ops::Range;
use expr_compiler::error::Error;

/// Why a text is not a formula. Its message is the one that the macro would give.
///
/// ```
/// let error = "(1 + 2".parse::<rpn_expr::Formula>().unwrap_err();
/// assert_eq!(error.to_string(), "unclosed `(`: add a `)`");
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ParseError(pub(crate) Error);

impl ParseError {
    /// The bytes at fault. It is empty if the mistake has no single location.
    ///
    /// ```
    /// assert_eq!("1 + * 2".parse::<rpn_expr::Formula>().unwrap_err().span(), 4..5);
    /// ```
    pub fn span(&self) -> Range<usize> {
        self.0.span.range()
    }

    /// The message, followed by the text that was parsed and a caret under the mistake.
    ///
    /// ```
    /// let text = "2 * (x + 1))";
    /// let drawn = text.parse::<rpn_expr::Formula>().unwrap_err().with_caret(text);
    /// assert!(drawn.ends_with("    2 * (x + 1))\n               ^"));
    /// ```
    pub fn with_caret(&self, text: &str) -> String {
        self.0.with_caret(text)
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl core::error::Error for ParseError {}

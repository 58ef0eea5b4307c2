//! Warnings: spellings that compile, but that a reader may take to mean something else.

use crate::span::Span;
use crate::value::NumberType;
use core::fmt;

/// A concern, and where in the source it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Warning {
    /// The token that may be misread.
    pub span: Span,
    /// What a reader may get wrong.
    pub concern: Concern,
    /// A subformula, if the warning holds only when each of its Rust operands has one of certain types.
    pub depends_on: Option<usize>,
}

/// What a reader may get wrong. The `Display` below gives a spelling for each meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Concern {
    ZeroQuotient,
    LoneCaret,
    NotOnInteger,
    NegatedCast,
    /// An integer with a leading 0, and these digits after it.
    LooksOctal(u128),
    QuotientBeforeCast,
    /// A cast that may lose value. It loses none if the operands have a type that `safe` holds.
    UncheckedCast {
        to: NumberType,
        safe: NumberType,
    },
}

impl Concern {
    /// Makes a warning of this concern, at a span. It applies whatever the operands' types are.
    pub fn at(self, span: Span) -> Warning {
        Warning { span, concern: self, depends_on: None }
    }
}

impl fmt::Display for Concern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UncheckedCast { to, .. } => {
                return write!(
                    f,
                    "the header's mode does not reach a cast, so this one may cut the value down: name a result type, as in \
                     `wide -> {to}:`, or to keep the low bits, write `(x & mask) as {to}`"
                );
            }
            Self::LooksOctal(digits) => {
                return write!(f, "a leading 0 means octal in C, but this number is decimal: write `0o{digits}` or `{digits}`");
            }
            Self::QuotientBeforeCast => {
                "the header converts these integers first, so this `/` keeps the fraction that Rust would drop: \
                 write `trunc(a / b)` to drop it, or `a as f64 / b` or plain `a / b` to keep it"
            }
            Self::ZeroQuotient => {
                "this integer quotient is 0, or 1 at the very most: multiply before dividing to keep the fraction, \
                 or write `floor(a / b)` to drop it"
            }
            Self::LoneCaret => "`^` is a power here, but xor in Rust: write `pow(a, b)` or `xor(a, b)`",
            Self::NotOnInteger => "`!` gives 1 or 0 here, but flips bits in Rust: write `(k == 0)` or `~k`",
            Self::NegatedCast => {
                "the cast comes before the `-` here, but after it in Rust: add parentheses, as `-(x as T)` or `(-x) as T`"
            }
        })
    }
}

//! How large a formula, a table or a file may be.

use core::fmt;
use expr_runtime::{MAX_DEPTH, within_memory};

/// The most tokens that a formula may have, after earlier formulas are substituted into it.
pub const MAX_TOKENS: usize = within_memory(100_000);

/// The most bytes in a text or a file.
pub const MAX_BYTES: usize = within_memory(16 << 20);

/// The greatest product of a table's entries and its formula's tokens. It keeps a build from seeming to hang.
pub const MAX_TABLE_WORK: usize = within_memory(1 << 26);

/// The most tokens that substitution may write in one file, which bounds its time and memory.
pub const MAX_FILE_TOKENS: usize = within_memory(2_000_000);

/// The most conditions in a `where` clause. Each is proven under those before it.
pub const MAX_CONDITIONS: usize = 64;

/// The limits on a formula's size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Limit {
    Nesting,
    Depth,
    LiveSteps,
    Tokens,
    Bytes,
    Names,
    TableWork,
    FileTokens,
    Conditions,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, what, advice) = match self {
            Self::Nesting => (MAX_DEPTH, "levels of nesting", "split the formula"),
            Self::Depth => (
                MAX_DEPTH,
                "values waiting on the stack",
                "split the formula, or for a chain of choices, make each the whole last branch of the one before, as in `a ? x : b ? y : z`",
            ),
            Self::LiveSteps => (
                MAX_DEPTH,
                "steps still to be used and values waiting on the stack",
                "use each step sooner, or split the formula",
            ),
            Self::Conditions => (MAX_CONDITIONS, "conditions after `where`", "state ranges, or join them with `&&`"),
            Self::Tokens => (MAX_TOKENS, "tokens in a formula", "split the formula"),
            Self::Bytes => (MAX_BYTES, "bytes of text (16 MiB)", "split it"),
            Self::Names => (within_memory(1 << u16::BITS), "different names", "split the formula"),
            Self::TableWork => {
                (MAX_TABLE_WORK, "tokens to evaluate for all entries", "shorten the formula or the table")
            }
            Self::FileTokens => (MAX_FILE_TOKENS, "tokens in a file, with substitutions", "split the file"),
        };
        write!(f, "this passes the limit of {count} {what}: {advice}")
    }
}

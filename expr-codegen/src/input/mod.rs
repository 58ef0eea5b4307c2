//! Reading the macro's input: `[header :] [|variables|] formula [where facts]`.
//!
//! | Module | Job |
//! |---|---|
//! | `cursor` | Looking along a list of tokens. |
//! | `header` | The words before the `:`, and the list of variables. |
//! | `tokens` | A formula in Rust tokens, as lexemes. |
//! | `brackets` | Groups and `if`, as brackets. |
//! | `operand` | Where a Rust operand ends. |
//! | `shape` | What kind of expression it is, and what it may do. |
//! | `source` | From the compiler's spans back to the user's tokens. |

mod brackets;
mod cursor;
mod header;
mod operand;
mod shape;
mod source;
mod tokens;

pub use cursor::Cursor;
pub use header::{AnyType, Header, Length, Variables};
pub use shape::{Effects, Operand, Shape};
pub use source::Source;
pub(crate) use tokens::{Piece, split};

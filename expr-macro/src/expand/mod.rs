//! Running the compiler's stages for each macro. Every check is made here, before any code.

mod file;
mod formula;

pub use file::include_formulas;
pub use formula::rpn;

use expr_codegen::input::{Cursor, Header};
use proc_macro2::{Span, TokenStream, TokenTree};

/// Reads the path to this crate, which the front passes first, and the header.
fn begin(input: TokenStream) -> syn::Result<(TokenTree, Header, Cursor)> {
    let mut cursor = Cursor::new(input);
    let krate = cursor.take().ok_or_else(|| syn::Error::new(Span::call_site(), "use this macro through `rpn_expr`"))?;
    Ok((krate, Header::read(&mut cursor)?, cursor))
}

//! Errors as code.

use proc_macro2::{TokenStream, TokenTree};

/// The code that reports an error. `syn` writes `::core::compile_error!`, and for a caller on
/// edition 2015 that path starts at the caller's own root, so it is left off.
pub fn compile_error(error: syn::Error) -> TokenStream {
    let is_path = |token: &TokenTree| !matches!(token, TokenTree::Ident(name) if name == "compile_error");
    error.into_compile_error().into_iter().skip_while(is_path).collect()
}

//! A piece of generated code.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use std::rc::Rc;

/// Tokens that are cheap to clone and to put into other code.
///
/// A `TokenStream` lives in rustc, so joining two takes several calls into the compiler. Most operands are a single name
/// or number, which needs no stream.
#[derive(Clone, Default)]
pub enum Code {
    /// No tokens.
    #[default]
    Empty,
    /// A single token.
    Token(TokenTree),
    /// Any number of tokens.
    Stream(Rc<TokenStream>),
}

impl Code {
    /// Whether it is [`Code::Empty`].
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Empty => {}
            Self::Token(token) => tokens.append(token.clone()),
            Self::Stream(stream) => stream.to_tokens(tokens),
        }
    }
}

impl From<TokenStream> for Code {
    fn from(stream: TokenStream) -> Self {
        Self::Stream(stream.into())
    }
}

impl From<Vec<TokenTree>> for Code {
    fn from(tokens: Vec<TokenTree>) -> Self {
        match <[TokenTree; 1]>::try_from(tokens) {
            Ok([only]) => Self::Token(only),
            Err(tokens) => TokenStream::from_iter(tokens).into(),
        }
    }
}

impl From<Ident> for Code {
    fn from(name: Ident) -> Self {
        Self::Token(name.into())
    }
}

impl From<Literal> for Code {
    fn from(literal: Literal) -> Self {
        Self::Token(literal.into())
    }
}

impl FromIterator<Self> for Code {
    fn from_iter<Pieces: IntoIterator<Item = Self>>(pieces: Pieces) -> Self {
        let mut pieces = pieces.into_iter().filter(|piece: &Self| !piece.is_empty()).peekable();
        if pieces.peek().is_none() {
            return Self::Empty;
        }
        let mut stream = TokenStream::new();
        stream.append_all(pieces);
        stream.into()
    }
}

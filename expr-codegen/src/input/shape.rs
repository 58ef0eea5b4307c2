//! What the code around a Rust operand may do with it, as far as its tokens tell.

use super::operand::Form;
use super::tokens::Piece;
use crate::code::Code;
use proc_macro2::{Delimiter, TokenTree};

/// The Rust code for a name, an operand or a suffix.
pub struct Operand {
    /// The code itself.
    pub tokens: Code,
    /// What kind of expression it is.
    pub shape: Shape,
    /// What evaluating it may do.
    pub effects: Effects,
}

/// What kind of expression it is, by its outermost part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A variable, or anything else that can be repeated, borrowed, and written without brackets.
    Local,
    /// A path in upper case. It may be a `static mut`.
    Item,
    /// A field. It may be packed.
    Field,
    /// An index. It may be packed too, or have no size.
    Element,
    /// A call, whose result is no place.
    Called,
    /// Anything else, such as a cast or a block.
    Other,
}

/// What evaluating it may do, beyond reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effects {
    /// It only reads a variable or a field.
    None,
    /// It may run any code.
    Any,
    /// It may also leave or suspend the function, so it cannot stand in a closure.
    MayReturn,
    /// It may also `break` or `continue`, perhaps inside a macro.
    MayJump,
}

impl Shape {
    pub(super) fn of_path(path: &str) -> Self {
        let name = path.rsplit(':').next().unwrap_or(path);
        if name.contains(char::is_lowercase) { Self::Local } else { Self::Item }
    }

    pub(super) fn of(piece: &Piece) -> Self {
        let is_punct = |token: &TokenTree, wanted: &str| matches!(token, TokenTree::Punct(found) if wanted.contains(found.as_char()));
        let mut tokens = piece.tokens.clone();
        while let [TokenTree::Group(fragment)] = &tokens[..]
            && fragment.delimiter() == Delimiter::None
            && piece.form != Form::Path
        {
            let inner: Vec<TokenTree> = fragment.stream().into_iter().collect();
            // Only a chain of fields, indices and calls is told by its end.
            if inner.iter().any(|token| is_punct(token, "+-*/%&|<>=!") || token.to_string() == "as") {
                return Self::Other;
            }
            tokens = inner;
        }
        match &tokens[..] {
            _ if piece.form == Form::Path => Self::of_path(&piece.text),
            [first, ..] if is_punct(first, "*&") || piece.form == Form::Cast => Self::Other,
            [.., dot, TokenTree::Ident(_) | TokenTree::Literal(_)]
                if is_punct(dot, ".") && !piece.text.ends_with("await") =>
            {
                Self::Field
            }
            [.., before, TokenTree::Group(last)] if !is_punct(before, "!") => match last.delimiter() {
                Delimiter::Bracket => Self::Element,
                Delimiter::Parenthesis => Self::Called,
                Delimiter::Brace | Delimiter::None => Self::Other,
            },
            _ => Self::Other,
        }
    }

    /// Whether it may be read any number of times.
    pub fn is_path(self) -> bool {
        matches!(self, Self::Local | Self::Item)
    }
}

impl Effects {
    pub(super) fn of(piece: &Piece) -> Self {
        if piece.form < Form::Opaque {
            return Self::None;
        }
        let mut effects = Self::Any;
        let mut pending = vec![piece.tokens.clone()];
        while let Some(tokens) = pending.pop() {
            for (index, token) in tokens.iter().enumerate() {
                match (token, &tokens[..index]) {
                    (TokenTree::Ident(word), _) if word == "break" || word == "continue" => return Self::MayJump,
                    (TokenTree::Group(_), [.., TokenTree::Ident(_), TokenTree::Punct(bang)])
                        if bang.as_char() == '!' =>
                    {
                        return Self::MayJump;
                    }
                    (TokenTree::Ident(word), _) if word == "return" || word == "await" => effects = Self::MayReturn,
                    (TokenTree::Punct(mark), _) if mark.as_char() == '?' => effects = Self::MayReturn,
                    (TokenTree::Group(group), _) => pending.push(group.stream().into_iter().collect()),
                    _ => {}
                }
            }
        }
        effects
    }
}

//! A cursor over a list of tokens, with lookahead. That of `syn` will not do: it hides the invisible brackets around a
//! `$e:expr`, and those are what keeps it one operand.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

/// The tokens of one group, and a place among them.
#[derive(Clone)]
pub struct Cursor {
    tokens: Vec<TokenTree>,
    /// The index of the next token.
    pub at: usize,
}

impl Cursor {
    /// A cursor at the first token.
    pub fn new(stream: TokenStream) -> Self {
        Self { tokens: stream.into_iter().collect(), at: 0 }
    }

    /// The token that is this many places after the next one.
    pub fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.at + ahead)
    }

    /// Returns the next token, and moves past it.
    pub fn take(&mut self) -> Option<TokenTree> {
        let token = self.peek(0)?.clone();
        self.at += 1;
        Some(token)
    }

    /// The tokens from an earlier place up to here.
    pub fn since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.at]
    }

    /// The span of the next token, or else of the last one.
    pub fn span(&self) -> Span {
        self.peek(0).or(self.tokens.last()).map_or_else(Span::call_site, TokenTree::span)
    }

    /// Whether this punctuation stands here.
    pub fn is_punct(&self, ahead: usize, wanted: char) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
    }

    /// Whether this character stands here twice with nothing between, as in `::`.
    pub fn is_double(&self, ahead: usize, wanted: char) -> bool {
        self.is_punct(ahead, wanted) && self.is_punct(ahead + 1, wanted) && self.is_joined(ahead)
    }

    /// Whether `->` stands here.
    pub fn is_arrow(&self, ahead: usize) -> bool {
        self.is_punct(ahead, '-') && self.is_punct(ahead + 1, '>')
    }

    /// Whether punctuation and the next were written as one symbol. Its `Spacing` alone can mislead, because a `$op`
    /// keeps the spacing that it had where the other macro was called.
    fn is_joined(&self, ahead: usize) -> bool {
        match (self.peek(ahead), self.peek(ahead + 1)) {
            (Some(TokenTree::Punct(first)), Some(TokenTree::Punct(second))) => {
                first.spacing() == Spacing::Joint && is_spaced(first.span(), second.span()) != Some(true)
            }
            _ => false,
        }
    }

    /// Whether an identifier or a keyword stands here.
    pub fn is_ident(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Ident(_)))
    }

    /// Whether this identifier or keyword stands here.
    pub fn is_word(&self, ahead: usize, wanted: &str) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Ident(ident)) if ident == wanted)
    }

    /// The group that stands here, if it has these brackets.
    pub fn group(&self, ahead: usize, delimiter: Delimiter) -> Option<&Group> {
        match self.peek(ahead) {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
            _ => None,
        }
    }

    /// Skips this many tokens if the condition holds, and says whether it did.
    pub fn skip_if(&mut self, condition: bool, count: usize) -> bool {
        self.at += if condition { count } else { 0 };
        condition
    }

    /// The punctuation that starts here and has no space in it, up to three characters.
    pub fn joined(&self) -> String {
        let mut text = String::new();
        for ahead in 0..3 {
            let Some(TokenTree::Punct(punct)) = self.peek(ahead) else { break };
            text.push(punct.as_char());
            if !self.is_joined(ahead) {
                break;
            }
        }
        text
    }

    /// The next token, taken out of the invisible brackets of a `$t:ty` or the like if it is alone there.
    pub fn unwrapped(&self, ahead: usize) -> Option<TokenTree> {
        let mut token = self.peek(ahead)?.clone();
        while let TokenTree::Group(group) = &token
            && group.delimiter() == Delimiter::None
            && let Ok([only]) =
                <[TokenTree; 1]>::try_from(group.stream().into_iter().take(2).collect::<Vec<TokenTree>>())
        {
            token = only;
        }
        Some(token)
    }

    /// The value and span of the string literal that stands here.
    pub fn string(&self) -> Option<(String, Span)> {
        let TokenTree::Literal(literal) = self.unwrapped(0)? else { return None };
        let span = literal.span();
        if let syn::Lit::Str(string) = syn::Lit::new(literal) { Some((string.value(), span)) } else { None }
    }
}

/// An identifier's name, without its `r#`.
pub fn name_of(token: &impl ToString) -> String {
    let mut name = token.to_string();
    if name.starts_with("r#") {
        name.drain(..2);
    }
    name
}

/// Whether anything stands between two tokens in the source. That is not known of tokens that a
/// procedural macro has made, which share one span.
pub fn is_spaced(first: Span, second: Span) -> Option<bool> {
    let (first, second) = proc_macro::is_available().then(|| (first.unwrap(), second.unwrap()))?;
    let position = |span: proc_macro::Span| (span.line(), span.column());
    (position(first) != position(second)).then(|| position(first.end()) != position(second))
}

/// A token with parentheses around its invisible brackets, which rustc ignores once they have been
/// through a procedural macro.
pub fn visibly_grouped(token: &TokenTree) -> TokenTree {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            let mut parenthesised = Group::new(Delimiter::Parenthesis, token.clone().into());
            parenthesised.set_span(Span::mixed_site().located_at(group.span()));
            parenthesised.into()
        }
        _ => token.clone(),
    }
}

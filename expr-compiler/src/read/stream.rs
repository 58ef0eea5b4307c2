//! The lexemes that are left to read.

use super::{Lexeme, Lexer};

/// The lexemes of a text, which are made as they are read, or those of a list. To look ahead, clone it.
#[derive(Clone, Debug)]
pub struct Stream<'t> {
    source: Source<'t>,
    /// The next byte of the text, or the next index in the list.
    pub(super) at: usize,
}

#[derive(Clone, Copy, Debug)]
enum Source<'t> {
    Text(&'t str),
    List(&'t [Lexeme<'t>]),
}

impl<'t> From<Lexer<'t>> for Stream<'t> {
    #[inline]
    fn from(Lexer { text, at }: Lexer<'t>) -> Self {
        Self { source: Source::Text(text), at }
    }
}

impl<'t> From<&'t [Lexeme<'t>]> for Stream<'t> {
    fn from(list: &'t [Lexeme<'t>]) -> Self {
        Self { source: Source::List(list), at: 0 }
    }
}

impl<'t> Stream<'t> {
    /// The lexeme that was next when the stream stood at `at`.
    #[inline]
    pub(super) fn lexeme_at(&self, at: usize) -> Option<Lexeme<'t>> {
        Self { at, ..*self }.next()
    }

    #[inline]
    pub(super) fn peek(&self) -> Option<Lexeme<'t>> {
        self.lexeme_at(self.at)
    }

    /// Its lexer, if it reads text.
    #[inline]
    pub(super) fn lexer(&self) -> Option<Lexer<'t>> {
        if let Source::Text(text) = self.source { Some(Lexer { text, at: self.at }) } else { None }
    }

    /// About how many lexemes are left. Text has about one for every two bytes, and short text up to one a byte.
    #[inline]
    pub(super) fn likely_count(&self) -> usize {
        match self.source {
            Source::Text(text) => {
                let bytes = text.len() - self.at;
                (bytes / 2).max(bytes.min(16))
            }
            Source::List(list) => list.len() - self.at,
        }
    }
}

impl<'t> Iterator for Stream<'t> {
    type Item = Lexeme<'t>;

    #[inline]
    fn next(&mut self) -> Option<Lexeme<'t>> {
        match self.source {
            Source::Text(text) if self.at >= text.len() => None,
            Source::Text(text) => Lexer { text, at: self.at }.next().inspect(|next| self.at = next.span.range().end),
            Source::List(list) => list.get(self.at).copied().inspect(|_| self.at += 1),
        }
    }
}

//! Places in the source, and drawing a caret under one.

use alloc::format;
use alloc::string::String;
use core::ops::Range;

/// How many characters of a long line are shown on each side of the caret.
const CONTEXT: usize = 40;

/// A range of bytes in text, or of positions in a list of Rust tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// Where it starts.
    pub start: u32,
    /// Where it ends, exclusive.
    pub end: u32,
}

impl Span {
    /// The span of a range.
    #[inline]
    pub const fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    /// The span as a range.
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The smallest span that covers this one and `other`.
    #[must_use]
    pub fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The line and column of its start, counted in characters from 1.
    pub fn line_and_column(self, text: &str) -> (usize, usize) {
        let before = text.get(..self.start as usize).unwrap_or(text);
        let line = before.rsplit('\n').next().unwrap_or("");
        (before.matches('\n').count() + 1, line.chars().count() + 1)
    }

    /// Draws the line of `text` where the span starts, and carets under the span. A long line is cut on both sides.
    pub fn draw(self, text: &str) -> String {
        let (before, rest) = text.split_at_checked(self.start as usize).unwrap_or((text, ""));
        let before = before.rsplit('\n').next().unwrap_or("").trim_start();
        let rest = rest.split('\n').next().unwrap_or("").trim_end();
        let marked = rest.get(..self.range().len()).unwrap_or(rest).chars().take(CONTEXT);

        let hidden = before.chars().count().saturating_sub(CONTEXT);
        let lead: String = "…".chars().take(hidden).chain(before.chars().skip(hidden).map(visible)).collect();
        let mut shown = rest.chars().map(visible);
        let tail: String = shown.by_ref().take(marked.clone().count() + CONTEXT).collect();
        let more = if shown.next().is_some() { "…" } else { "" };
        let gap = " ".repeat(width(lead.chars()));
        let carets = "^".repeat(width(marked.map(visible)).max(1));
        format!("    {lead}{tail}{more}\n    {gap}{carets}")
    }
}

/// Whether a character could move the cursor or reorder the text around it, if it were printed.
pub fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn visible(character: char) -> char {
    match character {
        _ if character.is_whitespace() => ' ',
        _ if is_control(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// About how many cells of a terminal the characters take.
fn width(characters: impl Iterator<Item = char>) -> usize {
    let cells = |character: char| match character {
        '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{feff}' => 0,
        '\u{2e80}'..='\u{a4cf}' | '\u{ac00}'..='\u{d7a3}' | '\u{ff01}'..='\u{ff60}' => 2,
        _ => 1,
    };
    characters.map(cells).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_caret_counts_characters_and_not_bytes() {
        assert_eq!(Span::new(5..6).draw("é + )"), "    é + )\n        ^");
        assert_eq!(Span::new(9..10).draw("速度 + )"), "    速度 + )\n           ^");
    }

    #[test]
    fn only_the_line_at_fault_is_drawn() {
        let (text, span) = ("a +\n\tb c\n+ d", Span::new(7..8));
        assert_eq!((span.draw(text).as_str(), span.line_and_column(text)), ("    b c\n      ^", (2, 4)));
    }

    #[test]
    fn a_long_line_is_cut_to_a_window() {
        let text = format!("{}?{}", "a".repeat(500), "b".repeat(500));
        let expected = format!("    …{}?{}…\n    {}^", "a".repeat(40), "b".repeat(40), " ".repeat(41));
        assert_eq!(Span::new(500..501).draw(&text), expected);
    }

    #[test]
    fn control_characters_never_reach_the_terminal() {
        assert_eq!(Span::new(0..1).draw("\u{1b}[2J\u{202e}"), "    \u{fffd}[2J\u{fffd}\n    ^");
    }
}

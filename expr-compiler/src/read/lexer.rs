//! The one lexer for text, as people type and paste it.

use super::lexeme::{Kind, Lexeme, SUPERSCRIPTS};
use crate::span::Span;
use crate::value::{Literal, NumberType};
use core::ops::Range;
use expr_runtime::operator::Operator;

/// Splits text into lexemes. It never fails: an unknown character becomes a [`Kind::Unknown`].
#[derive(Clone, Debug)]
pub struct Lexer<'a> {
    /// The text up to the end of what is read.
    pub(super) text: &'a str,
    pub(super) at: usize,
}

impl<'a> Lexer<'a> {
    /// Reads a part of a text. Spans count from the start of the whole.
    pub fn within(text: &'a str, part: Range<usize>) -> Self {
        Self { text: &text[..part.end], at: part.start }
    }

    /// Reads a whole formula. One `=` is skipped at its start, as spreadsheets write it, and one at its end.
    #[inline]
    pub fn new(text: &'a str) -> Self {
        let is_bare = |end: Option<&u8>| end.is_some_and(|&byte| byte.is_ascii_graphic() && byte != b'=');
        if is_bare(text.as_bytes().first()) && is_bare(text.as_bytes().last()) {
            return Self { text, at: 0 };
        }
        let start = text.len() - text.trim_start_matches(is_space).len();
        let has_leading_sign = matches!(Kind::symbol(&text.as_bytes()[start..]), Some((Kind::Assign, _)));
        let end = match text.trim_end_matches(is_space).strip_suffix('=') {
            Some(rest)
                if !rest.trim_end_matches(is_space).ends_with(['<', '>'])
                    && !rest.ends_with(['=', '!'])
                    && !rest.ends_with("..") =>
            {
                rest.len()
            }
            _ => text.len(),
        };
        Self::within(text, (start + usize::from(has_leading_sign)).min(end)..end)
    }

    /// A lexer that continues after one of this one's lexemes.
    #[inline(always)]
    pub(super) fn after(&self, lexeme: &Lexeme) -> Self {
        Self { at: lexeme.span.range().end, ..*self }
    }

    /// The next byte, past one space if there is one.
    #[inline(always)]
    pub(super) fn next_byte(&self) -> Option<u8> {
        let bytes = self.text.as_bytes();
        bytes.get(self.at + usize::from(bytes.get(self.at) == Some(&b' '))).copied()
    }

    /// The fast path for the next lexeme. It reads only a common symbol, an ASCII word, or digits with at most one
    /// point, and returns `None` for anything else.
    #[inline(always)]
    pub(super) fn simple(&self) -> Option<Lexeme<'a>> {
        let bytes = self.text.as_bytes();
        let byte = |at: usize| bytes.get(at).copied().unwrap_or(b' ');
        let is_spaced = *bytes.get(self.at)? == b' ';
        let start = self.at + usize::from(is_spaced);
        let first = &BYTES[usize::from(*bytes.get(start)?)];
        let ends_at = |end: usize| first.begins & BYTES[usize::from(byte(end))].ends != 0;
        let mut text = first.text;
        let mut end = start + 1;
        if !ends_at(end) {
            let run = |from: usize, holds: fn(&u8) -> bool| {
                from + bytes[from..].iter().take_while(|byte| holds(byte)).count()
            };
            end = match first.kind {
                Kind::Name => run(end, u8::is_ascii_alphanumeric),
                Kind::Number => match run(end, u8::is_ascii_digit) {
                    point if byte(point) == b'.' => run(point + 1, u8::is_ascii_digit),
                    end => end,
                },
                _ => return None,
            };
            text = self.text.get(start..end).filter(|_| ends_at(end))?;
        }
        Some(Lexeme { kind: first.kind, text, span: Span::new(start..end), is_spaced })
    }

    /// The next lexeme, of any kind.
    fn general(&self) -> Option<Lexeme<'a>> {
        let mut start = self.at;
        let (kind, rest, length) = loop {
            let rest = &self.text[start..];
            match rest.chars().next()? {
                space if is_space(space) => start += space.len_utf8(),
                first => {
                    let (kind, length) = Self::classify(rest, first);
                    break (kind, rest, length);
                }
            }
        };
        let text = &rest[usize::from(matches!(kind, Kind::Escaped | Kind::Let))..length];
        Some(Lexeme { kind, text, span: Span::new(start..start + length), is_spaced: start > self.at })
    }

    fn classify(rest: &str, first: char) -> (Kind, usize) {
        let pasted = |operator: Operator| (Kind::Symbol(operator), first.len_utf8());
        match first {
            '0'..='9' => (Kind::Number, number_length(rest)),
            '.' if rest[1..].starts_with(|next: char| next.is_ascii_digit()) => (Kind::Number, number_length(rest)),
            'a'..='z' | 'A'..='Z' => (Kind::Name, path_length(rest)),
            '(' | '[' | '{' => (Kind::Open(first as u8), 1),
            ')' | ']' | '}' => (Kind::Close(first as u8), 1),
            '×' | '·' | '⋅' | '∗' => pasted(Operator::Mul),
            '÷' => pasted(Operator::Div),
            '−' | '‐'..='—' => pasted(Operator::Sub),
            '√' => pasted(Operator::Sqrt),
            '≤' => pasted(Operator::Le),
            '≥' => pasted(Operator::Ge),
            '≠' => pasted(Operator::Ne),
            _ if is_superscript(first) => {
                let after = rest.trim_start_matches(is_superscript);
                let next = after.trim_start_matches(is_space);
                let is_run = next.starts_with(is_superscript) || next.starts_with('^') || next.starts_with("**");
                (if is_run { Kind::Superscripts } else { Kind::Superscript }, rest.len() - after.len())
            }
            '$' if rest[1..].starts_with(starts_name) => (Kind::Escaped, 1 + path_length(&rest[1..])),
            '@' if rest[1..].starts_with(starts_name) => (Kind::Let, 1 + name_length(&rest[1..])),
            _ if starts_name(first) => (Kind::Name, path_length(rest)),
            _ => symbol(rest).unwrap_or((Kind::Unknown, first.len_utf8())),
        }
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Lexeme<'a>;

    fn next(&mut self) -> Option<Lexeme<'a>> {
        self.simple().or_else(|| self.general()).inspect(|lexeme| *self = self.after(lexeme))
    }
}

/// What [`Lexer::simple`] needs to know about a byte.
#[derive(Clone, Copy)]
struct Byte {
    /// Its lexeme, if it stands alone.
    kind: Kind,
    text: &'static str,
    /// What it begins: a `WORD`, which is a name or a number, a `SYMBOL`, or 0 for neither.
    begins: u8,
    /// What ends before it, as a mask of `WORD` and `SYMBOL`.
    ends: u8,
}

const WORD: u8 = 1;
const SYMBOL: u8 = 2;

static BYTES: [Byte; 256] = {
    let mut table = [Byte { kind: Kind::Unknown, text: "", begins: 0, ends: SYMBOL }; 256];
    let mut rest = "+-*/^(),0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    while let Some((text, after)) = rest.split_at_checked(1) {
        let byte = text.as_bytes()[0];
        let kind = match (byte, Kind::symbol(text.as_bytes())) {
            (_, Some((symbol, _))) => symbol,
            (b'(', _) => Kind::Open(b'('),
            (b')', _) => Kind::Close(b')'),
            (b'0'..=b'9', _) => Kind::Number,
            _ => Kind::Name,
        };
        let (begins, ends) = if byte.is_ascii_alphanumeric() { (WORD, SYMBOL) } else { (SYMBOL, WORD | SYMBOL) };
        table[byte as usize] = Byte { kind, text, begins, ends };
        rest = after;
    }
    table[b' ' as usize].ends = WORD | SYMBOL;
    // `**` is one symbol.
    table[b'*' as usize].ends = WORD;
    table
};

/// Whether a character is white space, including the kinds that have no width.
pub fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

fn starts_name(character: char) -> bool {
    character == '_' || unicode_ident::is_xid_start(character)
}

fn continues_name(character: char) -> bool {
    matches!(character, '₀'..='₉') || (character != '·' && unicode_ident::is_xid_continue(character))
}

/// Whether the text is exactly one name.
pub fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && name_length(text) == text.len()
}

fn name_length(text: &str) -> usize {
    let ascii = text.bytes().position(|byte| !byte.is_ascii_alphanumeric() && byte != b'_').unwrap_or(text.len());
    match text.as_bytes().get(ascii) {
        Some(0x80..) => {
            ascii + text[ascii..].find(|character| !continues_name(character)).unwrap_or(text.len() - ascii)
        }
        _ => ascii,
    }
}

/// The length of a name with its fields, as in `engine.rpm`, or of `u8::MAX` and the like. Text has no other paths.
fn path_length(text: &str) -> usize {
    let mut end = name_length(text);
    loop {
        match text.as_bytes().get(end) {
            Some(b'.') if text[end + 1..].starts_with(starts_name) => end += 1 + name_length(&text[end + 1..]),
            Some(b':') if text[end..].starts_with("::") => {
                let whole = end + 2 + name_length(&text[end + 2..]);
                return if NumberType::limit_on_host(&text[..whole]).is_some() { whole } else { end };
            }
            _ => return end,
        }
    }
}

/// Whether the text is exactly one name, perhaps with fields.
pub fn is_dotted_name(text: &str) -> bool {
    text.split('.').all(is_name)
}

fn is_superscript(character: char) -> bool {
    character == '⁻' || SUPERSCRIPTS.contains(&character)
}

fn symbol(text: &str) -> Option<(Kind, usize)> {
    let (kind, length) = Kind::symbol(text.as_bytes())?;
    if let Some(or_equal) = kind.or_equal()
        && let after = text[length..].trim_start_matches(is_space)
        && let Some((Kind::Assign, _)) = Kind::symbol(after.as_bytes())
    {
        return Some((or_equal, text.len() - after.len() + 1));
    }
    Some((kind, length))
}

fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let run = |from: usize, holds: fn(&u8) -> bool| {
        from + bytes[from..].iter().take_while(|&byte| holds(byte) || *byte == b'_').count()
    };
    if Literal::radix(text) != 10
        && text[2..].trim_start_matches('_').starts_with(|next: char| next.is_ascii_hexdigit())
    {
        return run(2, u8::is_ascii_alphanumeric);
    }
    let mut end = run(0, u8::is_ascii_digit);
    if bytes.get(end) == Some(&b'.') && bytes.get(end + 1) != Some(&b'.') {
        end = run(end + 1, u8::is_ascii_digit);
    }
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
            run(end + 2, u8::is_ascii_digit)
        }
        _ => end,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    fn words(text: &str) -> Vec<&str> {
        Lexer::new(text).map(|lexeme| lexeme.text).collect()
    }

    #[test]
    fn numbers_end_where_people_expect() {
        assert_eq!(
            words(".5 1.5E+3 2e 0xFFu 0b_1_0 1..=2 3.x"),
            [".5", "1.5E+3", "2", "e", "0xFFu", "0b_1_0", "1", "..=", "2", "3.", "x"]
        );
    }

    #[test]
    fn simple_lexemes_are_what_the_rules_would_give() {
        let mut random = fastrand::Rng::with_seed(1);
        let letters: Vec<char> = "  019..xXbeE_+-*/^(),:=<é₀²".chars().collect();
        for _ in 0..50_000 {
            let text: alloc::string::String =
                (0..random.usize(..7)).map(|_| *random.choice(&letters).unwrap()).collect();
            let lexer = Lexer::within(&text, 0..text.len());
            assert_eq!(lexer.clone().next(), lexer.general(), "{text:?}");
        }
    }

    #[test]
    fn a_middle_dot_multiplies_although_unicode_calls_it_a_letter() {
        assert_eq!(words("θ·ω_0²\u{a0}−π"), ["θ", "·", "ω_0", "²", "−", "π"]);
    }

    #[test]
    fn a_name_is_still_one_name_once_it_is_normalised() {
        for name in
            ('a'..=char::MAX).filter(|&letter| continues_name(letter)).map(|letter| alloc::format!("a{letter}b"))
        {
            assert!(is_name(&crate::names::normalised(&name)), "{name:?}");
        }
    }

    #[test]
    fn one_equals_sign_at_either_end_is_dropped() {
        assert_eq!([words(" = a"), words("a = "), words("=")], [&["a"][..], &["a"], &[]]);
        assert_eq!(
            [words("a b =="), words("a b > ="), words("== a b")],
            [["a", "b", "=="], ["a", "b", "> ="], ["==", "a", "b"]]
        );
    }

    #[test]
    fn a_spaced_comparison_does_not_swallow_half_of_another() {
        assert_eq!(words("a < == b"), ["a", "<", "==", "b"]);
    }
}

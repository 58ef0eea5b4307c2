//! Finding the definitions in a file's lines.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use expr_compiler::definition::Head;
use expr_compiler::error::{Error, Mistake};
use expr_compiler::names::normalised;
use expr_compiler::read::{Kind, Lexeme, Lexer, Notation, is_space};
use expr_compiler::span::Span;
use expr_runtime::MAX_DEPTH;

/// A definition whose formula has not been read.
pub(super) struct Unread {
    pub(super) head: Head,
    /// The first token of the head that is out of place.
    pub(super) malformed: Option<Span>,
    pub(super) body: Range<usize>,
}

/// The text with spaces in place of comments, so that every position stays the same. In postfix and
/// prefix, `//` is two divisions.
pub(super) fn blank_comments(text: &str, notation: Notation) -> String {
    let mut code = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let content = line.trim_end_matches('\n');
        let mut kept = content.split('#').next().unwrap_or(content);
        if let Some((before, _)) = kept.split_once("//").filter(|_| notation == Notation::Infix)
            && matches!(before.trim_end_matches(is_space).chars().next_back(), None | Some(';'))
        {
            kept = before;
        }
        code.push_str(kept);
        code.push_str(&" ".repeat(content.len() - kept.len()));
        code.push_str(&line[content.len()..]);
    }
    code
}

/// The definitions, and an error for each line that belongs to none.
pub(super) fn definitions(text: &str, code: &str, notation: Notation) -> (Vec<Unread>, Vec<Error>) {
    let mut sources = Vec::<Unread>::new();
    let mut errors = Vec::new();
    let mut comment = Vec::new();
    let mut end = 0;
    // Whether the last line with a `=` began a definition that later lines can continue.
    let mut is_open = false;
    // Where a head starts whose `=` is on the next line.
    let mut head_start: Option<usize> = None;
    for line in parts(text, code, notation) {
        let start = end;
        end += line.len();
        let Some(first) = Lexer::within(code, start..end).next() else {
            let line = line.trim_matches(is_space);
            match ['#', '/'].into_iter().find(|&mark| line.starts_with(mark)) {
                Some(mark) => comment.push(line.trim_start_matches(mark).trim().into()),
                None => comment.clear(),
            }
            continue;
        };
        match (defining_sign(Lexer::within(code, start..end)), sources.last_mut()) {
            (Some(sign), _) => {
                let lexemes = Lexer::within(code, head_start.take().unwrap_or(start)..sign.span.start as usize);
                let lexemes: Vec<Lexeme> = lexemes.take(2 * MAX_DEPTH + 3).collect();
                let source = source(&lexemes, sign.span, end, core::mem::take(&mut comment));
                is_open = source.is_some();
                errors.extend((!is_open).then(|| Mistake::MalformedHead.at(first.span)));
                sources.extend(source);
            }
            _ if Lexer::within(code, end..code.len()).next().is_some_and(|next| next.kind == Kind::Assign) => {
                head_start = Some(start);
                continue;
            }
            (None, Some(last)) if is_open => last.body.end = end,
            (None, None) if errors.len() < super::MAX_ERRORS => errors.push(Mistake::NotADefinition.at(first.span)),
            (None, _) => {}
        }
        comment.clear();
    }
    for Unread { body, .. } in sources.iter_mut().filter(|_| notation == Notation::Infix) {
        let last = code[body.clone()].trim_end_matches(is_space).strip_suffix(';').map(|rest| body.start + rest.len());
        body.end = last.filter(|&last| endings(code, body.clone()).any(|end| end == last + 1)).unwrap_or(body.end);
    }
    (sources, errors)
}

/// The position after each `;` that ends a definition rather than a step.
fn endings(code: &str, part: Range<usize>) -> impl Iterator<Item = usize> {
    let mut steps = 0_usize;
    let mut after_let = false;
    Lexer::within(code, part).filter_map(move |lexeme| {
        steps += usize::from(after_let && matches!(lexeme.kind, Kind::Name | Kind::Escaped));
        after_let = lexeme.is("let");
        let is_ending = lexeme.kind == Kind::Semicolon && steps == 0;
        steps = steps.saturating_sub(usize::from(lexeme.kind == Kind::Semicolon));
        is_ending.then_some(lexeme.span.end as usize)
    })
}

/// The lines, each cut again where a `;` ends one definition and another follows: `A = 1; B = 2`.
fn parts<'t>(text: &'t str, code: &str, notation: Notation) -> Vec<&'t str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let end = start + line.len();
        let may_be_cut = notation == Notation::Infix && code[start..end].contains(';');
        let cuts: Vec<usize> = if may_be_cut { endings(code, start..end).chain([end]).collect() } else { Vec::new() };
        for pair in cuts.windows(2) {
            if [start..pair[0], pair[0]..pair[1]]
                .into_iter()
                .all(|part| defining_sign(Lexer::within(code, part)).is_some())
            {
                parts.push(&text[start..pair[0]]);
                start = pair[0];
            } else {
                break;
            }
        }
        parts.push(&text[start..end]);
        start = end;
    }
    parts
}

/// The first `=` in a line that belongs neither to a `let` nor to a `const` fact.
fn defining_sign(mut line: Lexer<'_>) -> Option<Lexeme<'_>> {
    // Whether each of the last two lexemes was one of those keywords.
    let mut were_keywords = [false; 2];
    line.find(|lexeme| {
        let follows_keyword_and_name = were_keywords[0];
        were_keywords = [were_keywords[1], lexeme.is("let") || lexeme.is("const")];
        lexeme.kind == Kind::Assign && !follows_keyword_and_name
    })
}

/// Reads the head of a definition from the lexemes before its `=`. Returns `None` if they do not start with a name.
fn source(lexemes: &[Lexeme], sign: Span, end: usize, comment: Vec<String>) -> Option<Unread> {
    let (name, rest) = lexemes.split_first().filter(|(name, _)| name.kind == Kind::Name)?;
    let (parameters, malformed) = match rest {
        [] => (None, None),
        [open, list @ ..] if open.kind == Kind::Open(b'(') => {
            let names = list
                .iter()
                .filter(|lexeme| lexeme.kind == Kind::Name)
                .map(|name| (normalised(name.text).into(), name.span));
            (Some(names.collect()), out_of_place(list, sign))
        }
        [other, ..] => (None, Some(other.span)),
    };
    let head = Head { name: normalised(name.text).into(), span: name.span, parameters, comment };
    Some(Unread { head, malformed, body: sign.end as usize..end })
}

/// The first lexeme that is out of place in a parameter list, which should look like `a, b)`.
fn out_of_place(list: &[Lexeme], sign: Span) -> Option<Span> {
    let expected = |position: usize| match position {
        _ if position + 1 == list.len() && (position % 2 == 1 || position == 0) => Kind::Close(b')'),
        _ if position.is_multiple_of(2) => Kind::Name,
        _ => Kind::Comma,
    };
    let stray = list.iter().enumerate().find(|&(position, lexeme)| lexeme.kind != expected(position));
    let is_closed = list.last().is_some_and(|last| last.kind == Kind::Close(b')'));
    stray.map(|(_, lexeme)| lexeme.span).or((!is_closed).then_some(sign))
}

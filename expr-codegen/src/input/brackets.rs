//! Rust's groups, and its `if`, as the brackets of a flat formula.

use super::cursor::Cursor;
use expr_compiler::read::Kind;
use proc_macro2::{Delimiter, Group, Span};
use syn::{Error, Result};

/// Something that is still to be split.
pub enum Task {
    Tokens(Cursor),
    Mark(Kind, &'static str, Span),
    /// What follows a closing bracket, which may begin with a suffix.
    AfterBracket(Cursor),
}

pub fn bracketed(group: &Group) -> [Task; 3] {
    let (open, close) = if group.delimiter() == Delimiter::Brace { ("{", "}") } else { ("(", ")") };
    let (open, close) = (
        Task::Mark(Kind::Open(b'('), open, group.span_open()),
        Task::Mark(Kind::Close(b')'), close, group.span_close()),
    );
    [open, Task::Tokens(Cursor::new(group.stream())), close]
}

/// Rust's `if c { a } else { b }`, as `((c) ? (a) : (b))`.
pub fn choice(cursor: &mut Cursor) -> Result<Vec<Task>> {
    let mut tasks = vec![Task::Mark(Kind::Open(b'('), "if", cursor.span())];
    while cursor.is_word(0, "if") {
        let (keyword, start) = (cursor.span(), cursor.at + 1);
        let is_branch =
            |ahead: &usize| cursor.group(*ahead, Delimiter::Brace).is_some() && cursor.is_word(ahead + 1, "else");
        let before_next = (1..).take_while(|&ahead| cursor.peek(ahead).is_some() && !cursor.is_word(ahead, "if"));
        let Some(ahead) = before_next.into_iter().find(is_branch) else {
            return Err(Error::new(
                keyword,
                "this `if` has no `else`: write `if c { a } else { b }`, with a value for both cases",
            ));
        };
        cursor.at += ahead;
        let condition = Cursor::new(cursor.since(start).iter().cloned().collect());
        let end = Task::Mark(Kind::Close(b')'), "{", cursor.span());
        tasks.extend([
            Task::Mark(Kind::Open(b'('), "if", keyword),
            Task::Tokens(condition),
            end,
            Task::Mark(Kind::Question, "if", keyword),
        ]);
        tasks.extend(cursor.group(0, Delimiter::Brace).into_iter().flat_map(bracketed));
        cursor.at += 1;
        tasks.push(Task::Mark(Kind::Colon, "else", cursor.span()));
        cursor.at += 1;
    }
    let last = cursor
        .group(0, Delimiter::Brace)
        .ok_or_else(|| Error::new(cursor.span(), "expected `{` or `if` after `else`: put the branch in braces"))?;
    tasks.extend(bracketed(last).into_iter().chain([Task::Mark(Kind::Close(b')'), "}", last.span_close())]));
    cursor.at += 1;
    Ok(tasks)
}

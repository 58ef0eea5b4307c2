//! Where a Rust operand ends. Its tokens are passed on untouched, so rustc does the real parsing.

use super::cursor::Cursor;
use proc_macro2::{Delimiter, TokenTree};
use syn::{Error, Result};

/// How complex a Rust operand is, from the simplest on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// `x` or `Self::MAX`, which can be read any number of times.
    Path,
    /// `p.x.0`, which has no effects.
    Fields,
    /// Anything else.
    Opaque,
    /// Anything else that ends in a cast.
    Cast,
}

/// Skips `a::b::<T>::c` or `<T as Trait>::C`, and says whether there was one.
pub fn path(cursor: &mut Cursor) -> bool {
    let start = cursor.at;
    let is_qualified = angles(cursor) && cursor.is_double(0, ':');
    if !is_qualified {
        cursor.at = start;
        cursor.skip_if(cursor.is_double(0, ':'), 2);
        if !cursor.skip_if(cursor.is_ident(0), 1) {
            cursor.at = start;
            return false;
        }
    }
    while cursor.is_double(0, ':') && (cursor.is_ident(2) || cursor.is_punct(2, '<')) {
        cursor.at += 2;
        if !cursor.skip_if(cursor.is_ident(0), 1) && !angles(cursor) {
            break;
        }
    }
    true
}

/// Skips a type that is a path, or another macro's `$t:ty`, and says whether there was one.
pub fn skip_type(cursor: &mut Cursor) -> bool {
    if !cursor.skip_if(cursor.group(0, Delimiter::None).is_some(), 1) && !path(cursor) {
        return false;
    }
    // A type needs no `::` before its arguments.
    if angles(cursor) && cursor.is_double(0, ':') {
        path(cursor);
    }
    true
}

/// Skips `<…>`, and says whether there was one.
fn angles(cursor: &mut Cursor) -> bool {
    /// No type is longer, and a formula full of `<` must not be searched from each of them.
    const LONGEST: usize = 256;
    let mut depth = 0;
    for ahead in 0..LONGEST {
        let is_arrow = ahead > 0 && cursor.is_punct(ahead - 1, '-');
        depth += i32::from(cursor.is_punct(ahead, '<')) - i32::from(cursor.is_punct(ahead, '>') && !is_arrow);
        if depth <= 0 {
            return cursor.skip_if(ahead > 0, ahead + 1);
        }
    }
    false
}

/// Skips fields, method calls, indices, calls and casts. In postfix and prefix, operands stand side by side,
/// so a bracket there is a call only after a method's name.
pub fn suffixes(cursor: &mut Cursor, takes_calls: bool) -> Form {
    let mut form = Form::Path;
    loop {
        let is_member = matches!(cursor.unwrapped(1), Some(TokenTree::Ident(_) | TokenTree::Literal(_)));
        let is_call = |cursor: &Cursor| cursor.group(0, Delimiter::Parenthesis).is_some();
        form = form.max(if cursor.is_word(0, "as") && cursor.peek(1).is_some() {
            cursor.at += 1;
            cursor.skip_if(cursor.is_punct(0, '*') && cursor.is_ident(1), 2);
            if !path(cursor) {
                cursor.skip_if(matches!(cursor.peek(0), Some(TokenTree::Group(_))), 1);
            }
            Form::Cast
        } else if form == Form::Cast {
            return form;
        } else if cursor.is_punct(0, '.') && is_member {
            let awaits = cursor.is_word(1, "await");
            cursor.at += 2;
            if cursor.skip_if(cursor.is_double(0, ':') && cursor.is_punct(2, '<'), 2) {
                angles(cursor);
            }
            if cursor.skip_if(is_call(cursor), 1) || awaits { Form::Opaque } else { Form::Fields }
        } else if cursor.group(0, Delimiter::Bracket).is_some() || (takes_calls && is_call(cursor)) {
            cursor.at += 1;
            Form::Opaque
        } else {
            return form;
        });
    }
}

/// Refuses a `^` that Rust would read as xor, unless braces or another macro set it apart.
pub fn refuse_caret(tokens: &[TokenTree]) -> Result<()> {
    let mut pending: Vec<Cursor> = vec![Cursor::new(tokens.iter().cloned().collect())];
    while let Some(mut cursor) = pending.pop() {
        while let Some(token) = cursor.take() {
            match token {
                TokenTree::Punct(caret) if caret.as_char() == '^' => {
                    let message = "ambiguous `^`, which is xor in Rust code: nest `rpn!(pow(a, b))` for a power, or write `{ a ^ b }` for xor";
                    return Err(Error::new(caret.span(), message));
                }
                TokenTree::Ident(_) if is_macro_call(&cursor) => cursor.at += 2,
                TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                    pending.push(Cursor::new(group.stream()))
                }
                _ => {}
            }
        }
    }
    Ok(())
}

/// Whether `!(…)` follows a name.
pub fn is_macro_call(cursor: &Cursor) -> bool {
    cursor.is_punct(0, '!')
        && matches!(cursor.peek(1), Some(TokenTree::Group(group)) if group.delimiter() != Delimiter::None)
}

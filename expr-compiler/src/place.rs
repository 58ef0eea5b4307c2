//! The Rust code that can have facts: places, such as `v[i]` and `self.gain`, and casts between primitives.
//!
//! The compiler has such code only as text, whose spaces are arbitrary. So everything here works on its tokens.

use crate::value::NumberType;
use alloc::string::String;
use alloc::vec::Vec;

/// Splits Rust code into the place before its casts, and the type of each cast in order. For a suffix, such as the `as u8`
/// after a bracket, the place is empty.
///
/// The place has a space only between two words, so two places are equal just if their tokens are.
pub fn without_casts(code: &str) -> (String, Vec<NumberType>) {
    let mut tokens = tokens(code);
    let mut casts: Vec<NumberType> = Vec::new();
    while let [.., "as", name] = tokens[..]
        && let Some(to) = NumberType::named(name)
    {
        casts.insert(0, to);
        tokens.truncate(tokens.len() - 2);
    }
    let mut place = String::new();
    for token in tokens {
        if place.ends_with(is_in_word) && token.starts_with(is_in_word) {
            place.push(' ');
        }
        place.push_str(token);
    }
    (place, casts)
}

/// Whether code only reads a value, as `bytes[i + 1]`, `*gain` and `samples.len()` do. It calls nothing but `len`, so
/// wherever it is written it stands for the same value.
pub fn is_place(code: &str) -> bool {
    let tokens = tokens(code);
    let mut rest = &tokens[tokens.iter().take_while(|&&token: &&&str| token == "*").count()..];
    let mut depth: usize = 0;
    let mut follows_operand = false;
    if rest.is_empty() {
        return false;
    }
    while let [token, later @ ..] = rest {
        if let [".", "len", "(", ")", later @ ..] = rest {
            rest = later;
            continue;
        }
        let is_word = token.starts_with(is_in_word);
        let is_allowed = match *token {
            "[" | "]" | "." | ":" | "′" => true,
            // After an operand or a turbofish, a bracket would be a call.
            "(" => depth > 0 && !follows_operand,
            ")" | "+" | "-" | "*" | "/" | "%" | "&" | "|" | "<" | ">" => depth > 0,
            _ => is_word && (depth > 0 || *token != "as"),
        };
        if !is_allowed {
            return false;
        }
        depth = (depth + usize::from(*token == "[")).saturating_sub(usize::from(*token == "]"));
        follows_operand = is_word || matches!(*token, ")" | "]" | ">");
        rest = later;
    }
    true
}

/// Whether a place is or contains an element, which may be out of bounds until the formula has tested its index.
pub fn is_element(place: &str) -> bool {
    place.contains('[')
}

/// The words of a place that may be variables: those that are no field, no type and no part of a path.
pub fn variables(place: &str) -> Vec<&str> {
    let tokens = tokens(place);
    let is_variable = |index: usize| {
        let is_member =
            matches!(tokens[..index], [.., "as" | ":"] | [.., "."]) && !tokens[..index].ends_with(&[".", "."]);
        tokens[index].starts_with(is_in_word)
            && tokens[index] != "as"
            && !is_member
            && tokens.get(index + 1) != Some(&":")
    };
    (0..tokens.len()).filter(|&index: &usize| is_variable(index)).map(|index: usize| tokens[index]).collect()
}

/// The words and numbers of some code, without any `r#`, and each other character that is no space.
fn tokens(code: &str) -> Vec<&str> {
    let mut tokens: Vec<&str> = Vec::new();
    let mut rest = code.trim_start();
    while let Some(first) = rest.chars().next() {
        if let Some(name) = rest.strip_prefix("r#").filter(|name: &&str| name.starts_with(is_in_word)) {
            rest = name;
            continue;
        }
        let word = rest.find(|character: char| !is_in_word(character)).unwrap_or(rest.len());
        let (token, later) = rest.split_at(word.max(first.len_utf8()));
        tokens.push(token);
        rest = later.trim_start();
    }
    tokens
}

fn is_in_word(character: char) -> bool {
    unicode_ident::is_xid_continue(character)
}

#[cfg(test)]
mod tests {
    use super::{is_place, variables, without_casts};
    use crate::value::NumberType;

    #[test]
    fn places_are_equal_just_if_their_tokens_are() {
        let place = |code| without_casts(code).0;
        assert_eq!([place("v [i + 1]"), place("v[ i+1 ] as u8"), place("r#v[r#i + 1]")], ["v[i+1]"; 3]);
        assert_ne!(place("v[i as usize]"), place("v[iasusize]"));
        assert_eq!(without_casts("*p . x as u8 as i16"), ("*p.x".into(), [NumberType::U8, NumberType::I16].into()));
    }

    #[test]
    fn a_place_may_compute_an_index_but_calls_nothing() {
        let places =
            ["x", "**p.x.0", "T::MAX", "v[(i + 1) as usize % v.len()]", "m[i >> 1][j & 3].len()", "v[1..].len()"];
        assert_eq!(places.iter().find(|code| !is_place(code)), None);
        let others =
            ["", "*", "a + b", "-x", "f(x)", "x.abs()", "v[f(i)]", "v[(f)(i)]", "v[f::<u8>()]", "v[m!()]", "x as T"];
        assert_eq!(others.iter().find(|code| is_place(code)), None);
    }

    #[test]
    fn fields_types_and_paths_are_no_variables() {
        assert_eq!(variables("s.v[i as usize + m::N][j..k].len()"), ["s", "i", "j", "k"]);
    }
}

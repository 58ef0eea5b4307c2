//! The Rust code that the prover understands: places, such as `v[0]` and `self.gain`, and casts between primitives.

use crate::value::NumberType;
use alloc::string::String;
use alloc::vec::Vec;

/// Splits Rust code into what comes before its casts, without spaces, and the type of each cast in order. For a
/// suffix, such as the `as u8` after a bracket, the first part is empty.
pub fn without_casts(code: &str) -> (String, Vec<NumberType>) {
    let (mut words, mut casts): (Vec<&str>, Vec<NumberType>) = (code.split_whitespace().collect(), Vec::new());
    while let [.., "as", name] = words[..]
        && let Some(to) = NumberType::named(name)
    {
        casts.insert(0, to);
        words.truncate(words.len() - 2);
    }
    (words.concat(), casts)
}

/// Whether code, given without spaces, only reads a value, as `bytes[i + 1]`, `*gain` and `samples.len()` do. Such
/// code has no side effects, so it can be evaluated once, on entry.
pub fn is_place(code: &str) -> bool {
    let (mut depth, code) = (0, code.replace(".len()", ""));
    let (code, is_plain) =
        (code.trim_start_matches('*'), |character: char| character.is_alphanumeric() || "_.:′".contains(character));
    !code.is_empty()
        && code.chars().all(|character| {
            depth += i32::from(character == '[') - i32::from(character == ']');
            is_plain(character) || "[]".contains(character) || (depth > 0 && "+-*".contains(character))
        })
}

/// The identifiers and numbers in a place.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|character: char| !character.is_alphanumeric() && character != '_')
}

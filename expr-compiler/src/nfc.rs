//! Unicode's Normalization Form C (NFC), the form in which Rust compares identifiers.
//!
//! Its tables are slow to build, and the macros do not need them: they run inside rustc, which normalises every
//! identifier that a macro creates. So `unicode-normalization` is built only for formulas that are read at run time.

use alloc::string::String;

/// The text in NFC.
#[cfg(feature = "unicode-normalization")]
pub(crate) fn nfc(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(text).collect()
}

/// The text with each word in NFC. Outside a macro there is no rustc to ask, and the text is returned as it is.
#[cfg(not(feature = "unicode-normalization"))]
pub(crate) fn nfc(text: &str) -> String {
    extern crate proc_macro;
    extern crate std;
    use alloc::string::ToString;

    if !proc_macro::is_available() {
        return text.into();
    }
    let ends_word = |character: char| !unicode_ident::is_xid_continue(character);
    let mut normalised = String::new();
    for piece in text.split_inclusive(ends_word) {
        let (word, separator) = piece.split_at(piece.trim_end_matches(ends_word).len());
        // The prefix lets a word start with a digit or an accent, and combines with neither.
        let prefixed = ["__", word].concat();
        // `Ident::new` panics on a letter that is newer than rustc's own tables. Such a word stays as it is.
        let identifier = std::panic::catch_unwind(|| proc_macro::Ident::new(&prefixed, proc_macro::Span::call_site()));
        normalised += &identifier.map_or(prefixed, |identifier: proc_macro::Ident| identifier.to_string())[2..];
        normalised += separator;
    }
    normalised
}

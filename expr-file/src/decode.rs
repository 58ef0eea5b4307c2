//! Files as editors save them, turned into text whose lines end in `\n`.

use alloc::string::String;

/// Windows-1252 from 0x80 to 0x9F. Its other bytes are the code points of the same number.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8, UTF-16 or Windows-1252. Gives `None` for what is not text in any of them.
pub(super) fn decode(bytes: &[u8]) -> Option<String> {
    // A formula is mostly ASCII, so UTF-16 without a byte-order mark is recognised by its zero bytes.
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf_16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf_16(rest, u16::from_be_bytes)?,
        _ if zeros(1) > bytes.len() / 4 => utf_16(bytes, u16::from_le_bytes)?,
        _ if zeros(0) > bytes.len() / 4 => utf_16(bytes, u16::from_be_bytes)?,
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => utf_8_or_windows(rest),
    };
    normalise_line_ends(&text)
}

/// Reads a file without a byte-order mark as Windows-1252, even if it is valid UTF-8. Some text is both: in UTF-8, the
/// bytes of `×` and a no-break space are a Hebrew letter.
pub(super) fn decode_as_windows(bytes: &[u8]) -> Option<String> {
    let is_marked = matches!(bytes, [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    if is_marked || bytes.is_ascii() { None } else { normalise_line_ends(&windows_1252(bytes)) }
}

/// The text with `\n` for every line end, or `None` if it holds a zero and so is not text.
fn normalise_line_ends(text: &str) -> Option<String> {
    // Some old tools end a file with Ctrl-Z, or pad it with zeros.
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    (!text.contains('\0')).then(|| text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n"))
}

fn utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks::<2>() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>().ok()
}

/// Reads UTF-8 or Windows-1252. It decides line by line, because a file that two editors have saved can hold both
/// encodings.
fn utf_8_or_windows(bytes: &[u8]) -> String {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r');
    lines.map(|line| core::str::from_utf8(line).map_or_else(|_| windows_1252(line), String::from)).collect()
}

fn windows_1252(bytes: &[u8]) -> String {
    let character = |&byte: &u8| match byte {
        0x80..0xA0 => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)),
        _ => Some(char::from(byte)),
    };
    bytes.iter().filter_map(character).collect()
}

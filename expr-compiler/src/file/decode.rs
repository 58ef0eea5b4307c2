//! Files as editors save them, turned into text whose lines end in `\n`.

use alloc::string::String;
use alloc::vec::Vec;

/// Windows-1252 from 0x80 to 0x9F. Its other bytes are the code points of the same number.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8, UTF-16 or Windows-1252. Gives `None` for what is not text in any of them.
pub fn decode(bytes: &[u8]) -> Option<String> {
    // UTF-16 without a mark shows by its zeros, since a formula is mostly ASCII.
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf_16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf_16(rest, u16::from_be_bytes)?,
        _ if zeros(1) > bytes.len() / 4 => utf_16(bytes, u16::from_le_bytes)?,
        _ if zeros(0) > bytes.len() / 4 => utf_16(bytes, u16::from_be_bytes)?,
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => eight_bit(rest),
    };
    // Some old tools end a file with Ctrl-Z, or pad it with zeros.
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    (!text.contains('\0')).then(|| text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n"))
}

fn utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks::<2>() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>().ok()
}

/// Decides line by line, because a file that two editors have saved can hold both encodings.
fn eight_bit(bytes: &[u8]) -> String {
    let special: Vec<char> = WINDOWS_1252.chars().collect();
    let windows = |&byte: &u8| special.get(usize::from(byte.wrapping_sub(0x80))).copied().unwrap_or(char::from(byte));
    let mut text = String::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r') {
        match core::str::from_utf8(line) {
            Ok(line) => text.push_str(line),
            Err(_) => text.extend(line.iter().map(windows)),
        }
    }
    text
}

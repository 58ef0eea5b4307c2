//! Text with numbers in it, built in `const`, where `format!` cannot run.

use crate::Entry;
use expr_runtime::arithmetic::Arithmetic;
use expr_runtime::maths::Portable;

const CAPACITY: usize = 400;

/// A growing message. Text that does not fit is left out.
#[derive(Debug)]
pub struct Message {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl Message {
    pub(super) const fn new() -> Self {
        Self { bytes: [0; CAPACITY], length: 0 }
    }

    pub(super) const fn text(&mut self, text: &str) -> &mut Self {
        if let Some((room, _)) = self.bytes.split_at_mut(self.length).1.split_at_mut_checked(text.len()) {
            room.copy_from_slice(text.as_bytes());
            self.length += text.len();
        }
        self
    }

    pub(super) const fn whole(&mut self, value: i128) -> &mut Self {
        self.text(if value < 0 { "-" } else { "" }).digits(value.unsigned_abs(), 0)
    }

    /// Writes `value / 10^places`, without trailing zeros.
    const fn digits(&mut self, value: u128, places: u32) -> &mut Self {
        const DIGITS: [&str; 10] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];
        let mut place = match value.checked_ilog10() {
            Some(highest) if highest > places => highest,
            _ => places,
        };
        loop {
            let unit = 10_u128.pow(place);
            self.text(DIGITS[(value / unit % 10) as usize]);
            if place <= places && value.is_multiple_of(unit) {
                return self;
            }
            if place == places {
                self.text(".");
            }
            place -= 1;
        }
    }

    /// Writes a float to 15 digits, or to 17 if 15 would make a fraction look whole.
    pub(super) const fn entry(&mut self, entry: Entry) -> &mut Self {
        let value = match entry {
            Entry::Whole(value) => return self.whole(value),
            Entry::Big(value) => return self.digits(value, 0),
            Entry::Real(value) if value.is_nan() => return self.text("NaN"),
            Entry::Real(value) => value,
        };
        let size = value.abs();
        self.text(if value < 0.0 { "-" } else { "" });
        if size.is_infinite() {
            return self.text("inf");
        }
        if size % 1.0 == 0.0 && size < 1e30 {
            return self.digits(size as u128, 0);
        }
        let leading = Portable::<f64>::floor(Portable::<f64>::log10(size)) as i32;
        if leading < -4 || leading > 15 {
            let fraction = size / ten_to(leading / 2) / ten_to(leading - leading / 2);
            return self.digits((fraction * 1e6 + 0.5) as u128, 6).text("e").whole(leading as i128);
        }
        let places = if leading < 14 { 14 - leading } else { 1 };
        let mut scaled = (size * ten_to(places) + 0.5) as u128;
        if !scaled.is_multiple_of(10_u128.pow(places as u32)) {
            return self.digits(scaled, places as u32);
        }
        scaled = size as u128 * 10_u128.pow(places as u32 + 2) + (size % 1.0 * ten_to(places + 2)) as u128;
        self.digits(scaled, places as u32 + 2)
    }

    pub(super) const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}

const fn ten_to(exponent: i32) -> f64 {
    Arithmetic::<f64>::whole_pow(10.0, exponent)
}

#[cfg(test)]
mod tests {
    use super::{Entry, Message};

    #[test]
    fn floats_read_as_rust_would_write_them() {
        let cases = [(0.5, "0.5"), (-12.25, "-12.25"), (256.0, "256"), (0.001, "0.001"), (1.5e40, "1.5e40")];
        let edges = [(2e-9, "2e-9"), (f64::NEG_INFINITY, "-inf"), (3.000_000_000_000_000_4, "3.0000000000000004")];
        for (value, text) in cases.into_iter().chain(edges) {
            assert_eq!(Message::new().entry(Entry::Real(value)).as_str(), text);
        }
    }
}

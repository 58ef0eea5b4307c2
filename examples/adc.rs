//! Scales a 12-bit converter's reading in integers, with every operation proven at compile time.
//!
//! Change the first `u32` to `u16`, and the build stops with a reading that would overflow.

use rpn_expr::rpn;

/// Millivolts at the pin, rounded to the nearest. It panics on a reading of more than 12 bits.
const fn millivolts(raw: u16) -> u32 {
    rpn!(u32: (raw * 3300 + 2047) / 4095 where raw in 0..4096, return in 0..=3300)
}

/// A cell's charge in percent, behind a divider that halves its voltage. The proof covers the
/// subtraction because of the condition before it.
const fn charge(pin: u32) -> Option<u32> {
    rpn!(checked u32: pin * 2 > 3000 ? min((pin * 2 - 3000) / 12, 100) : 0 where pin in 0..=3300, return in 0..=100)
}

fn main() {
    for raw in [0, 1900, 2300, 2600, 4095] {
        println!("{raw:4} is {:4} mV, and a charge of {:?} percent", millivolts(raw), charge(millivolts(raw)));
    }
}

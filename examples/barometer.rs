//! The compensation routine of the MS5611 barometer, from the formulas in its data sheet.
//!
//! It is proven for every reading and every calibration, so it has no overflow checks and needs none.
//! Change `i64` to `i32`, and the build stops with numbers that would overflow.

use rpn_expr::rpn;

/// Hundredths of a degree Celsius and of a millibar, from the six words of the sensor's calibration
/// and its two 24-bit readings.
const fn compensate([c1, c2, c3, c4, c5, c6]: [u16; 6], d1: u32, d2: u32) -> (i32, i32) {
    let temperature = rpn!(i64 -> i32:
        let dt = d2 - c5 * 2^8;
        let temp = 2000 + dt * c6 / 2^23;
        if temp < 2000 { temp - dt^2 / 2^31 } else { temp }
        where d2 in 0..2^24, c5: u16, c6: u16
    );
    let pressure = rpn!(i64 -> i32:
        let dt = d2 - c5 * 2^8;
        let temp = 2000 + dt * c6 / 2^23;
        // The corrections of the second order begin below 20 °C, and grow below -15 °C.
        let cold = min(temp - 2000, 0)^2;
        let frozen = min(temp + 1500, 0)^2;
        let offset = c2 * 2^16 + c4 * dt / 2^7 - (5 * cold / 2 + 7 * frozen);
        let sensitivity = c1 * 2^15 + c3 * dt / 2^8 - (5 * cold / 4 + 11 * frozen / 2);
        (d1 * sensitivity / 2^21 - offset) / 2^15
        where d1 in 0..2^24, d2 in 0..2^24, c1: u16, c2: u16, c3: u16, c4: u16, c5: u16, c6: u16
    );
    (temperature, pressure)
}

/// The calibration in the data sheet's worked example.
const CALIBRATION: [u16; 6] = [40127, 36924, 23317, 23282, 33464, 28312];

fn main() {
    for d2 in [8_569_150, 8_000_000, 7_400_000] {
        let (temperature, pressure) = compensate(CALIBRATION, 9_085_466, d2);
        println!("{:6.2} °C, {:7.2} mbar", f64::from(temperature) / 100.0, f64::from(pressure) / 100.0);
    }
}

#[test]
fn it_gives_the_data_sheets_worked_numbers() {
    assert_eq!(const { compensate(CALIBRATION, 9_085_466, 8_569_150) }, (2007, 100_009));
}

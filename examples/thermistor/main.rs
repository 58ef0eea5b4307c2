//! A temperature from a formula file, and an LED whose brightness follows it through a gamma table.

use rpn_expr::rpn;

mod sensor {
    rpn_expr::include_formulas!(f32: "examples/thermistor/ntc.rpn");
}

/// The duty cycle, for a 10-bit timer, for each of 256 levels of brightness that look evenly spaced.
static GAMMA: [u16; 256] = rpn!([u16; 256]: |level| round(1023 * (level / 255)^2.2));

fn main() {
    println!(" raw    ohms      °C  level  duty");
    for raw in [2600_u16, 2048, 1500, 1000, 600].map(f32::from) {
        let (ohms, degrees) = (sensor::ohms(raw), sensor::celsius(raw));
        let level = sensor::fan(degrees) as u8;
        println!("{raw:4} {ohms:7.0} {degrees:7.1} {level:6} {:5}", GAMMA[usize::from(level)]);
    }
}

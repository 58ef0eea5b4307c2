use rpn_expr::rpn;

pub fn millivolts(raw: u16) -> u16 {
    rpn!(u16: round(raw * 3300 / 4095) where raw in 0..4096)
}

fn main() {}

use rpn_expr::rpn;

pub fn temperature(d2: u32, c5: u16, c6: u16) -> i32 {
    rpn!(i32: let dt = d2 as i32 - c5 * 2^8; 2000 + dt * c6 / 2^23 where d2 in 0..2^24, c5: u16, c6: u16)
}

fn main() {}

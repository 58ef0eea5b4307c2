use rpn_expr::rpn;

pub static GAMMA: [u8; 256] = rpn!([u8; 256]: |i| round(256 * (i / 255)^2.2));

fn main() {}

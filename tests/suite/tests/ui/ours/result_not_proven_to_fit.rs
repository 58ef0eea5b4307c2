use rpn_expr::rpn;

fn main() {
    let (a, b) = (1_u8, 1_u8);
    let _ = rpn!(u16 -> u8: a + b where a: u8, b: u8);
}

use rpn_expr::rpn;

fn main() {
    let (high, low) = (1_u8, 2_u8);
    let _ = rpn!(high << 8 | low);
}

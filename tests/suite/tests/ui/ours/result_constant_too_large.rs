use rpn_expr::rpn;

fn main() {
    let _ = rpn!(u16 -> u8: 150 * 2);
}

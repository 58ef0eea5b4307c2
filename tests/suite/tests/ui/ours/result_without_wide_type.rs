use rpn_expr::rpn;

fn main() {
    let x = 1_u8;
    let _ = rpn!(checked -> u8: x / 2);
}

use rpn_expr::rpn;

fn main() {
    let a = 1;
    let _ = rpn!(let d: u8 = a + 1; d);
}

use rpn_expr::rpn;

fn main() {
    let a = 1;
    let _ = rpn!(2 * let d = a + 1; d);
}

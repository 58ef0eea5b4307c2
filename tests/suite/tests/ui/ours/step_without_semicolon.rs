use rpn_expr::rpn;

fn main() {
    let a = 1;
    let _ = rpn!(let d = a + 1);
}

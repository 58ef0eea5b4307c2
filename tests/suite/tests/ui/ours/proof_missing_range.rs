use rpn_expr::rpn;

fn main() {
    let _ = rpn!(i32: |a, b| a + b where a in 0..=9);
}

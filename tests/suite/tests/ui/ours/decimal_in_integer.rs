use rpn_expr::rpn;

fn main() {
    let _ = rpn!(i32: |x| x * 1.5);
}

use rpn_expr::rpn;

fn main() {
    let _ = rpn!(i32: |c| 9/5 * c + 32);
}

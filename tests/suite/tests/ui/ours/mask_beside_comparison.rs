use rpn_expr::rpn;

fn main() {
    let _ = rpn!(u8: |x| x & 1 == 0);
}

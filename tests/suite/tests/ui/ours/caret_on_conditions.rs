use rpn_expr::rpn;

fn main() {
    let (a, b) = (0, 5);
    let _ = rpn!((a > 1) ^ (b > 2));
}

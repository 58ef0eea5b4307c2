use rpn_expr::rpn;

fn main() {
    let (a, b) = (7.0, 4.0);
    let _ = rpn!(d = a - b; d * d);
}

use rpn_expr::rpn;

fn main() {
    let (x, n) = (1.5, 2);
    let _ = rpn!(round(x, n));
}

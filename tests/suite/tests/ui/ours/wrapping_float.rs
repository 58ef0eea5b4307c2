use rpn_expr::rpn;

fn main() {
    let _ = rpn!(wrapping f64: 1 + 1);
}

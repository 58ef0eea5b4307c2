use rpn_expr::rpn;

fn main() {
    let _ = rpn!(const: sqrt(2));
}

fn main() {
    let _ = rpn_expr::rpn!(f16: 1 + 2);
}

fn main() {
    let _ = rpn_expr::rpn!()1 + 2();
}

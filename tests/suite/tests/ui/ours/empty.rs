use rpn_expr::rpn;

fn main() {
    let _ = rpn!();
}

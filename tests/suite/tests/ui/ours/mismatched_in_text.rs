use rpn_expr::rpn;

fn main() {
    let _ = rpn!("(1 + 2]");
}

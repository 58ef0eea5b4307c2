use rpn_expr::rpn;

fn main() {
    let _ = rpn!(chekced: 1 + 1);
}

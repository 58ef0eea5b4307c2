use rpn_expr::rpn;

fn main() {
    let _ = rpn!(postfix: 1 2 3 +);
}

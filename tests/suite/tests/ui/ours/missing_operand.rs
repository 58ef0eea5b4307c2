use rpn_expr::rpn;

fn main() {
    let _ = rpn!(2 + / 3);
}

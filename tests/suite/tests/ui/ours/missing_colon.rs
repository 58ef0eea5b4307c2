use rpn_expr::rpn;

fn main() {
    let _ = rpn!(|x| x > 0 ? 1);
}

use rpn_expr::rpn;

fn main() {
    let _ = rpn!(|x| 2x);
}

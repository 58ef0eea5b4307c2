use rpn_expr::rpn;

fn main() {
    let _ = rpn!(|x| 0 < x < 9);
}

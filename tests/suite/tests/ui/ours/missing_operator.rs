use rpn_expr::rpn;

fn main() {
    let x = 1;
    let _ = rpn!(2(x + 1));
}

use rpn_expr::rpn;

fn main() {
    let x = 1;
    let _ = rpn!(if x > 0 { x } else 0);
}

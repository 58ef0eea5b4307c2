use rpn_expr::rpn;

fn main() {
    let x = 900.0;
    let _ = rpn!("min(x, 1,500)");
}

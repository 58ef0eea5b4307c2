use rpn_expr::rpn;

fn main() {
    let _ = rpn!(|a| let d = a - 1; d.abs());
}

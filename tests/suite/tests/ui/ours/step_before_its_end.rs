use rpn_expr::rpn;

fn main() {
    let _ = rpn!(|a| let d = d + a; d);
}

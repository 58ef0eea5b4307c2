use rpn_expr::rpn;

fn main() {
    let _ = rpn!(u8: || 200 + 100);
}

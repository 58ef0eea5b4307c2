use rpn_expr::rpn;

fn main() {
    let _ = rpn!([u8; 4000000000]: |i| 0);
}

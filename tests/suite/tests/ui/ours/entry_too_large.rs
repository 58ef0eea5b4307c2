use rpn_expr::rpn;

fn main() {
    let _ = rpn!([u8; 256]: |i| i * 2);
}

use rpn_expr::rpn;

fn main() {
    let _ = rpn!(i16: |a, b| a * 256 + b where a: u8, b: u8);
}

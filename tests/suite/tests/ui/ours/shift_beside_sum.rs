use rpn_expr::rpn;

fn main() {
    let _ = rpn!(u16: |a, b| a << 8 + b);
}

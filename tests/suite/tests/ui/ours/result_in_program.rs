use rpn_expr::rpn;

fn main() {
    let _ = rpn!(u32 -> u8: |x| x / 2);
}

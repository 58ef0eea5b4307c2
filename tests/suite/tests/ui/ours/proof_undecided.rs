use rpn_expr::rpn;

fn main() {
    let _ = rpn!(u32: |a, b| (a | b) - xor(a, b) where a: u32, b: u32);
}

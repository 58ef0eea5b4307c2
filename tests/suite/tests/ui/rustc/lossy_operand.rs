use rpn_expr::rpn;

fn main() {
    let x = 1_u64;
    let _ = rpn!(u32: x + x * x);
}

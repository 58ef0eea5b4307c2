use rpn_expr::rpn;

fn main() {
    let (a, b) = (7_u64, 2_u64);
    let _ = rpn!(u64: ceil(a / b * 3));
}

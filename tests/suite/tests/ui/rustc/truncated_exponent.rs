use rpn_expr::rpn;

fn main() {
    let (x, n) = (8.0_f64, 3_i32);
    let _ = rpn!(x^(1/n));
}

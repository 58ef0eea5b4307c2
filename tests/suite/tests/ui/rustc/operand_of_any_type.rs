use rpn_expr::rpn;

fn main() {
    type Real = f32;
    let (x, n) = (0.1_f64, 1_u64);
    let _ = rpn!(std::num::Wrapping<u8>: x + 1);
    let _ = rpn!(Real: 2 * n);
}

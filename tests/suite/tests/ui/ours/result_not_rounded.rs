use rpn_expr::rpn;

fn main() {
    let x = 0.5_f32;
    let _ = rpn!(f32 -> u8: 255 * x);
}

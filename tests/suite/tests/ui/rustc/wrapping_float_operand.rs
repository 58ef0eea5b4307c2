use rpn_expr::rpn;

fn main() {
    let x = 1.0_f32;
    let _ = rpn!(wrapping: x * 2 + 1);
}

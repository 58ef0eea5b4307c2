use rpn_expr::rpn;

fn main() {
    let (delay, factor) = (std::time::Duration::ZERO, 1.5_f32);
    let _ = rpn!(checked: delay * factor);
}

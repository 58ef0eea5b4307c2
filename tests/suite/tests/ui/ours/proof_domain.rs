use rpn_expr::rpn;

fn main() {
    let _ = rpn!(|x| sqrt(1 - x^2) where x in -1.0..=1.5);
}

use rpn_expr::rpn;

fn main() {
    let n = 7_u32;
    let _ = rpn!(f64 -> f32: n / 4294967296 where n: u32, return in 0.0..1.0);
}

use rpn_expr::rpn;

fn main() {
    let (alt, n) = (1.0_f64, 9_u32);
    let _ = rpn!(f64: alt.sqrt() + 1 where alt in 0..=2);
    let _ = rpn!(f64: (alt + 1).ln() where alt in 0..=2);
    let _ = rpn!(f64: f64::hypot(alt, 1) where alt in 0..=2);
    let _ = rpn!(u32: n.div_ceil(8).min(4) where n in 0..100);
    let _ = rpn!(u32: n.count_ones() where n in 0..100);
}

use rpn_expr::rpn;

fn main() {
    let (a, b) = (1_u32, 2_u32);
    let _ = rpn!(u32: a - 1 where a in 0..10, a > 20);
    let _ = rpn!(u32: a + 1 where a in 0..=TOP);
    let _ = rpn!(u32: b - a where a + 1 <= b);
    let _ = rpn!(u32: (a / 256) as u16 where a: u32);
}

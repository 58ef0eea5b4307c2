use rpn_expr::rpn;

fn main() {
    let (used, cap) = (1_u32, 2_u32);
    let _ = rpn!(u64 -> u8: used * 100 / cap where used: u32, cap: u32, cap > 0);
    let _ = rpn!(u32: cap - used where used: u32, cap: u32);
}

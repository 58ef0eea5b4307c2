use rpn_expr::rpn;

fn main() {
    let (v, i) = ([10_u8, 20, 30], 0_u32);
    let _ = rpn!(u32: let i = i + 1; v[i as usize] * 2 where i in 0..2, v[i as usize]: u8);
}

use rpn_expr::rpn;

fn main() {
    let a = 1_u16;
    let _ = rpn!(u16: a * 256 where a: u8);
}

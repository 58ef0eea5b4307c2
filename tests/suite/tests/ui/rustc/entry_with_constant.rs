use rpn_expr::rpn;

fn main() {
    const STEP: u8 = 2;
    static TABLE: [u8; 256] = rpn!([u8; 256]: |i| i * STEP);
}

use rpn_expr::rpn;

fn main() {
    struct Money;
    type Word = u8;
    let x = 1_u8;
    let _ = rpn!(Money: 5);
    let _ = rpn!(Word: x + 300);
    let _ = rpn!(Word: 1/2 * x);
    let _ = rpn!(std::num::Wrapping<u8>: x * 0.5);
}

use rpn_expr::rpn;

fn main() {
    let _ = rpn!(Money: |x| x + 1);
    let _ = rpn!([Money; 4]: |i| i);
    let _ = rpn!(const Money: 1 + 2);
    let _ = rpn!(Money: x + 1 where x in 0..9);
    let _ = rpn!(Money -> u8: x);
    let _ = rpn!(u8 Money: x);
    rpn_expr::include_formulas!(Money: "prices.rpn");
}

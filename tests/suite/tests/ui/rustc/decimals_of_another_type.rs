use rpn_expr::rpn;

fn main() {
    let price = rust_decimal::Decimal::ONE;
    let _ = rpn!(round(price, 2));
}

use rpn_expr::rpn;

fn main() {
    let (price, quantity) = (250_i64, 3_i32);
    let _ = rpn!(checked: price * quantity);
}

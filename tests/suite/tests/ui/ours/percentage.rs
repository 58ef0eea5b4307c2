use rpn_expr::rpn;

fn main() {
    let price = 200.0;
    let _ = rpn!("price * 20% + 7");
}

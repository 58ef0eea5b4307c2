use rpn_expr::rpn;

fn main() {
    let mask = 255_u8;
    let _ = rpn!(mask == !0);
}

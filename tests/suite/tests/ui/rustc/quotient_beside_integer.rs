use rpn_expr::rpn;

fn main() {
    let c = 20_i32;
    let _ = rpn!(9/5 * c + 32);
}

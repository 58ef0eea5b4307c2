use rpn_expr::rpn;

fn main() {
    let n = 4_i32;
    let _ = rpn!(round(n));
}

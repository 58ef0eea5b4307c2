use rpn_expr::rpn;

fn main() {
    let n = 3_i32;
    let _ = rpn!(n * 1.5);
}

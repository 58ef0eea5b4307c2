use rpn_expr::rpn;

fn main() {
    let (v, i) = ([1, 2], 1);
    let _ = rpn!(v[i^2] + 1);
}

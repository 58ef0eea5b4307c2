use rpn_expr::rpn;

fn main() {
    let x = &3;
    let _ = rpn!(*x * *x);
}

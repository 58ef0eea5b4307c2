use rpn_expr::rpn;

fn main() {
    let x = 1;
    let _ = rpn!(x + 1 where x in 0..9);
}

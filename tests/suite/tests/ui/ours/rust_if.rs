use rpn_expr::rpn;

fn main() {
    let _ = rpn!(if true { 1 } else { 2 });
}

use rpn_expr::rpn;

fn main() {
    let x = 1;
    let _ = rpn!(2 * match x { 0 => 1, _ => x });
}

use rpn_expr::rpn;

fn main() {
    let _ = rpn!([f64; 4]: |i| ln(i));
}

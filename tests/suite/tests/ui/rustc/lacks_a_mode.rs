use rpn_expr::rpn;

fn main() {
    #[derive(Clone, Copy)]
    struct Metres(f64);
    let (a, b) = (Metres(1.0), Metres(2.0));
    let _ = rpn!(checked: a + b);
}

use rpn_expr::rpn;

fn main() {
    struct Opaque;
    let x = Opaque;
    let _ = rpn!(sqrt(x));
}

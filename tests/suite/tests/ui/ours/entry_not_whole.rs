use rpn_expr::rpn;

fn main() {
    let _ = rpn!([[u8; 2]; 2]: |row, column| row * 0.5 + column);
}

use rpn_expr::rpn;

fn main() {
    let _ = rpn!([i64; 4]: |i| round(2^62 * sin(i)));
    let _ = rpn!([u8; 4]: |i| floor(exp(40 + i)) % 10);
    let _ = rpn!([u64; 4]: |i| 10^18 / (i + 3) + floor(i / 2));
}

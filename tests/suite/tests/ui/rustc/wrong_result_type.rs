use rpn_expr::rpn;

fn main() {
    let a = 9_u64;
    let _: u64 = rpn!(u128: a / 2 where a: u64);
    let _: u32 = rpn!(wrapping: a / 2);
}

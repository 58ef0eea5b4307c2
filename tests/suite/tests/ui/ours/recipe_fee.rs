use rpn_expr::rpn;

pub fn less_fee(amount: u64, bps: u16) -> Option<u64> {
    rpn!(checked u128 -> u64: amount - ceil(amount * bps / 10_000) where amount: u64, bps: u16)
}

fn main() {}

use rpn_expr::rpn;

const SCALE: u64 = 100;
const SHARE: u64 = rpn!(u64: 5_000_000 / SCALE where const SCALE = 1_000_000);

fn main() {}

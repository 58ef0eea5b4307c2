use rpn_expr::rpn;
use std::time::Duration;

pub fn delay(base: Duration, attempt: u32) -> Option<Duration> {
    rpn!(checked: base * (1 << attempt - 1))
}

fn main() {}

use rpn_expr::rpn;
use rust_decimal::Decimal;

pub fn owed(principal: Decimal, rate: f64, months: u16) -> Option<Decimal> {
    rpn!(checked Decimal: round(principal * (1 + rate / 12)^months, 2))
}

fn main() {}

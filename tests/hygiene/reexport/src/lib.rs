//! Passes the macros on from a renamed dependency.

pub use formulas::{include_formulas, rpn, Program};

#[macro_export]
macro_rules! mean {
    ($a:expr, $b:expr) => {
        $crate::rpn!(($a + $b) / 2)
    };
}

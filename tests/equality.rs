//! `==` and `!=` mean what they do in Rust, though on primitives they are written with `<=`.

use rpn_expr::rpn;

#[test]
fn floats_are_equal_when_rust_says_so() {
    let values = [0.0, -0.0, 1.5, f64::MIN_POSITIVE, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];
    for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
        assert_eq!([rpn!(a == b), rpn!(f64: a == b)], [a == b; 2], "{a} == {b}");
        assert_eq!([rpn!(a != b), rpn!(f64: a != b)], [a != b; 2], "{a} != {b}");
        assert_eq!((rpn!(a == 1.5), rpn!(!a)), (a == 1.5, a == 0.0), "{a}");
    }
}

#[test]
fn other_types_need_no_order() {
    struct Metres(f64);
    impl PartialEq<Metres> for f64 {
        fn eq(&self, other: &Metres) -> bool {
            *self == other.0
        }
    }
    let (x, same, other) = (2.0, Metres(2.0), Metres(3.0));
    assert_eq!([rpn!(x == same), rpn!(x != same), rpn!(x == other), rpn!(x != other)], [true, false, false, true]);
}

#[test]
fn a_type_is_inferred_across_an_equality() {
    let (a, b) = (200, 200_u8);
    assert!(rpn!(a == b));
    assert_eq!(size_of_val(&a), 1);
}

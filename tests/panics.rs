//! Every panic that a formula raises on primitives reports the formula's own line.

use rpn_expr::rpn;
use std::cell::Cell;
use std::hint::black_box;
use std::panic::{UnwindSafe, catch_unwind, set_hook, take_hook};
use std::sync::Once;

thread_local! {
    static LOCATION: Cell<Option<(String, u32)>> = const { Cell::new(None) };
}

/// The file and the line that a panic reports, if there is one.
fn location<T>(formula: impl FnOnce() -> T + UnwindSafe) -> Option<(String, u32)> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = take_hook();
        set_hook(Box::new(move |info| {
            LOCATION.set(info.location().map(|location| (location.file().into(), location.line())));
            print(info);
        }));
    });
    catch_unwind(formula).err().and_then(|_| LOCATION.take())
}

#[track_caller]
fn panics_here<T>(formula: impl FnOnce() -> T + UnwindSafe) {
    let here = std::panic::Location::caller();
    assert_eq!(location(formula), Some((here.file().into(), here.line())));
}

/// The formula panics on this line if Rust's own `+` does, and otherwise has the wrapped value.
#[track_caller]
fn overflows_here(formula: impl FnOnce() -> i8 + UnwindSafe, wrapped: i8) {
    if catch_unwind(|| black_box(u8::MAX) + 1).is_err() { panics_here(formula) } else { assert_eq!(formula(), wrapped) }
}

#[test]
fn an_overflow_without_a_type() {
    let (least, three, five, nine) = black_box((i8::MIN, 3_i8, 5_u32, 9_u8));
    overflows_here(|| rpn!(least - three), 125);
    overflows_here(|| rpn!(-least), -128);
    overflows_here(|| rpn!(abs(least)), -128);
    overflows_here(|| rpn!(abs(&least)), -128);
    overflows_here(|| rpn!(three ^ 5), -13);
    overflows_here(|| rpn!("three**five"), -13);
    overflows_here(|| rpn!(pow(three, five)), -13);
    overflows_here(|| rpn!(pow(3, five)), -13);
    overflows_here(|| rpn!(three << nine), 6);
}

#[test]
fn an_overflow_with_a_type() {
    let (least, three, five, nine) = black_box((i8::MIN, 3_i8, 5_u32, 9_u8));
    overflows_here(|| rpn!(i8: least - three), 125);
    overflows_here(|| rpn!(i8: -least), -128);
    overflows_here(|| rpn!(i8: abs(least)), -128);
    overflows_here(|| rpn!(i8: three^5), -13);
    overflows_here(|| rpn!(i8: three**five), -13);
    overflows_here(|| rpn!(i8: pow(3, five)), -13);
    overflows_here(|| rpn!(i8: three << nine), 6);
}

#[test]
#[rustfmt::skip]
fn a_const_fn() {
    overflows_here(|| { const fn f(a: i8) -> i8 { rpn!(i8: abs(a)) } f(i8::MIN) }, -128);
    overflows_here(|| { const fn f(a: i8, n: u32) -> i8 { rpn!(i8: a**n) } f(3, 5) }, -13);
    overflows_here(|| { const fn f(a: i8) -> i8 { rpn!(a^5) } f(3) }, -13);
    panics_here(|| { const fn f(a: i8) -> i8 { rpn!(wrapping i8: ceil(1 / a)) } f(0) });
    panics_here(|| { const fn f(a: i8) -> u8 { rpn!(i8 -> u8: a) } f(-1) });
}

#[test]
fn a_power_that_just_fits_does_not_panic() {
    let (base, n) = black_box((-2_i8, 7_u32));
    assert_eq!([rpn!(pow(base, n)), rpn!(i8: base**n)], [i8::MIN; 2]);
}

/// Each formula panics on its own line, after each of these headers.
macro_rules! with_each_header {
    ($($formula:tt)*) => {
        panics_here(|| rpn!($($formula)*));
        panics_here(|| rpn!(wrapping: $($formula)*));
        panics_here(|| rpn!(saturating: $($formula)*));
        panics_here(|| rpn!(i32: $($formula)*));
        panics_here(|| rpn!(wrapping i32: $($formula)*));
        panics_here(|| rpn!(saturating i32: $($formula)*));
    };
}

#[test]
fn an_operation_that_has_no_value() {
    let (a, zero, negative) = black_box((7_i32, 0_i32, -1_i32));
    with_each_header!(a / zero);
    with_each_header!(a % zero);
    with_each_header!(mod(a, zero));
    with_each_header!(floor(a / zero));
    with_each_header!(round(a / zero));
    with_each_header!(pow(a, negative));
    with_each_header!(ceil(sqrt(negative)));
    with_each_header!(floor(log2(zero)));
    with_each_header!(ceil(log10(zero)));
    with_each_header!((a > 0 ? 1 : 2) / zero);
}

#[test]
fn an_overflow_that_panics_in_every_build() {
    let (least, negative, huge, x) = black_box((i32::MIN, -1_i32, u64::MAX, 300.0_f32));
    panics_here(|| rpn!(ceil(least / negative)));
    panics_here(|| rpn!(i32: ceil(least / negative)));
    panics_here(|| rpn!(mod(least, negative)));
    panics_here(|| rpn!(i32: mod(least, negative)));
    panics_here(|| rpn!(pow(least, huge)));
    panics_here(|| rpn!(i32: least**huge));
    panics_here(|| rpn!(i32: least^5_000_000_000));
    panics_here(|| rpn!(least ^ 5_000_000_000));
    panics_here(|| rpn!(saturating: least << negative));
    panics_here(|| rpn!(saturating i32: least >> negative));
    panics_here(|| rpn!(i32 -> u8: least));
    panics_here(|| rpn!(f32 -> u8: round(x)));
}

#[test]
fn a_fact_that_is_false() {
    let (a, b) = black_box((9_u8, 200_u8));
    panics_here(|| rpn!(u8: a + 1 where a in 0..4));
    panics_here(|| rpn!(u8: a - b where a: u8, b: u8, a >= b));
}

//! The type of a place that may be neither moved nor borrowed, such as a packed field.
//!
//! ```text
//! if true { Type::NEW } else { type_of_place(diverge(), p.size, never_returns) }
//! ```
//!
//! The first argument does not return, and the borrow checker ignores the code after it. If that argument were
//! `loop {}`, rustc would warn of `unreachable_code`, even inside a macro. It does so as it infers each expression's
//! type, and here it learns only from the last argument that the first has the type `!`.

use crate::support::probe::Type;

/// The type of `place`, for code that never runs.
pub const fn type_of_place<Never: Copy, T>(_: Never, place: T, _: fn() -> Never) -> Type<T> {
    core::mem::forget(place);
    Type::NEW
}

/// The first argument of [`type_of_place`].
pub const fn diverge<Never>() -> Never {
    never_returns()
}

/// The last argument of [`type_of_place`].
pub const fn never_returns() -> ! {
    unreachable!()
}

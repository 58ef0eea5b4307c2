//! The functions that a builder is given.

/// One of the user's functions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Function<T> {
    pub(crate) name: &'static str,
    /// Calls it with a slice of as many arguments as it takes.
    pub(crate) call: fn(&[T]) -> T,
}

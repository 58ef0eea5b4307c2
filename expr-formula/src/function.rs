//! The functions that a builder is given.

use alloc::borrow::Cow;
use core::fmt;
use expr_runtime::program::Call;

/// One of the user's functions.
#[derive(Clone)]
pub(crate) struct Function<T> {
    pub(crate) name: Cow<'static, str>,
    /// Whether its number of arguments can vary.
    pub(crate) is_variadic: bool,
    pub(crate) code: Callable<T>,
}

#[derive(Clone)]
pub(crate) enum Callable<T> {
    Pointer(fn(&[T]) -> T),
    /// Formulas share a closure through an `Arc`, which needs atomics.
    #[cfg(target_has_atomic = "ptr")]
    Closure(alloc::sync::Arc<SharedFn<T>>),
}

#[cfg(target_has_atomic = "ptr")]
type SharedFn<T> = dyn Fn(&[T]) -> T + Send + Sync + core::panic::RefUnwindSafe;

impl<T> Function<T> {
    /// Whether it is the same function under the same name.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        self.name == other.name
            && match (&self.code, &other.code) {
                (Callable::Pointer(a), Callable::Pointer(b)) => core::ptr::fn_addr_eq(*a, *b),
                #[cfg(target_has_atomic = "ptr")]
                _ => core::ptr::addr_eq(self.callable(), other.callable()),
            }
    }

    /// The code to call, with a slice of as many arguments as the function takes.
    #[inline]
    pub(crate) fn callable(&self) -> &Call<'_, T> {
        match &self.code {
            Callable::Pointer(pointer) => pointer,
            #[cfg(target_has_atomic = "ptr")]
            Callable::Closure(closure) => &**closure,
        }
    }
}

impl<T> fmt::Debug for Function<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Function").field("name", &self.name).finish_non_exhaustive()
    }
}

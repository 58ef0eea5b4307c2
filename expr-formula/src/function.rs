//! The functions that a builder is given.

use alloc::borrow::Cow;
use core::fmt;
use expr_runtime::program::Call;

/// One of the user's functions.
#[derive(Clone)]
pub(crate) struct Function<T> {
    pub(crate) name: Cow<'static, str>,
    /// Whether it takes more than one number of arguments.
    pub(crate) is_variadic: bool,
    pub(crate) code: Callable<T>,
}

#[derive(Clone)]
pub(crate) enum Callable<T> {
    Pointer(fn(&[T]) -> T),
    /// Without atomics there is no way to share one.
    #[cfg(target_has_atomic = "ptr")]
    Closure(alloc::sync::Arc<SharedFn<T>>),
}

#[cfg(target_has_atomic = "ptr")]
type SharedFn<T> = dyn Fn(&[T]) -> T + Send + Sync + core::panic::RefUnwindSafe;

impl<T> Function<T> {
    /// Whether it is the same function under the same name.
    pub(crate) fn is(&self, other: &Self) -> bool {
        self.name == other.name
            && match (&self.code, &other.code) {
                (Callable::Pointer(a), Callable::Pointer(b)) => core::ptr::fn_addr_eq(*a, *b),
                #[cfg(target_has_atomic = "ptr")]
                _ => core::ptr::addr_eq(self.callable(), other.callable()),
            }
    }

    /// Calls it with a slice of as many arguments as it takes.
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

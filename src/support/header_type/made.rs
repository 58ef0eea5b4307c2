//! The result of converting an operand or a literal.

use core::marker::PhantomData;

/// What a rung has made for the header's type `T`. It is `None` if the type has no such value.
#[derive(Debug)]
pub struct Made<T, Value>(pub(super) Option<Value>, PhantomData<T>);

impl<T, Value> Made<T, Value> {
    #[inline(always)]
    pub(super) fn new(value: Option<Value>) -> Self {
        Self(value, PhantomData)
    }
}

//! Operations in a primitive type that the header names, where only generated code needs them.

use core::marker::PhantomData;

/// The helpers for the header's type `T`. They are written once for each type, because trait methods cannot be `const`.
#[derive(Debug)]
pub struct Typed<T>(PhantomData<T>);

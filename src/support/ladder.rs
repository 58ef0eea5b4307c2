//! Autoref specialisation with more than three priorities, also known as autoderef specialisation.
//!
//! If no method fits a receiver, rustc dereferences it and looks again. So a [`Ladder`] is a probe that dereferences from
//! one named rung to the next, and a call reaches the first rung whose bounds hold. `Deref` is not `const`, so what must
//! work in a `const fn` uses a plain probe.

use core::marker::PhantomData;

/// A probe that stands on one rung of a ladder. `Question` holds the types that the choice depends on.
#[derive(Debug)]
pub struct Ladder<Question, Rung>(PhantomData<(Question, Rung)>);

impl<Question, Rung> Ladder<Question, Rung> {
    pub(crate) const NEW: Self = Self(PhantomData);
}

/// Declares the rungs of a ladder, from the first that is tried to the last.
macro_rules! rungs {
    ($Last:ident) => {
        pub enum $Last {}
    };
    ($Rung:ident $Next:ident $($Later:ident)*) => {
        pub enum $Rung {}

        impl<Question> core::ops::Deref for Ladder<Question, $Rung> {
            type Target = Ladder<Question, $Next>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &Ladder::NEW
            }
        }
        rungs!($Next $($Later)*);
    };
}
pub(crate) use rungs;

//! A header that names a type which is no primitive, or not visibly one.
//!
//! | Module | Job |
//! |---|---|
//! | This one | The ladder that the others climb down. |
//! | `operand` | Converting an operand to the type. |
//! | `operator` | Using a borrowed operand without cloning it. |
//! | `literal` | A literal as it was written, and the constructors that some crates have for one. |
//! | `whole`, `decimal` | Making a literal of either kind. |
//! | `power` | Exponents that are not literals. |

mod decimal;
mod literal;
mod operand;
mod operator;
mod power;
mod whole;

pub use literal::{Constructors, Decimal, NoConstructor, Whole, inlined};
pub use operand::{Converts, using};
pub use operator::symbol;
pub use power::Raise;
pub use whole::Makes;

use core::marker::PhantomData;
use core::ops::Deref;

/// Specialisation with as many cases as it takes.
///
/// Each rung derefs to the next, and a method call passes over an `impl` whose bounds do not hold.
/// So the first rung that suits `Question` answers.
#[derive(Debug)]
pub struct Rung<Question, const N: u8>(PhantomData<Question>);

impl<Question> Rung<Question, 0> {
    const TOP: Self = Self(PhantomData);
}

macro_rules! ladder {
    ($last:literal) => {};
    ($this:literal $next:literal $($rest:literal)*) => {
        impl<Question> Deref for Rung<Question, $this> {
            type Target = Rung<Question, $next>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &Rung(PhantomData)
            }
        }
        ladder!($next $($rest)*);
    };
}

ladder!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);

/// What a rung has made for the type `T`, or `None` if the type has no such value.
#[derive(Debug)]
pub struct Made<T, Value>(Option<Value>, PhantomData<T>);

impl<T, Value> Made<T, Value> {
    #[inline(always)]
    fn new(value: Option<Value>) -> Self {
        Self(value, PhantomData)
    }
}

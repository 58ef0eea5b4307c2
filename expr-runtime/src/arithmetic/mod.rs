//! What each operator does to each number type.
//!
//! Constant folding, lookup tables, proofs, the evaluators and the macro's output all come here.
//! Trait methods cannot be `const`, so the rules are macros that give [`Arithmetic`] the same
//! `const fn`s for every type.
//!
//! | Module | Job |
//! |---|---|
//! | `apply` | Which rule each operator follows. |
//! | `integer`, `float` | The rules for each kind of type. |
//! | `rounded` | Integer quotients, roots and logarithms that are rounded exactly. |
//! | `bits` | The bit operators on floats. |
//! | `whole_power` | The order of the multiplications in a whole power. |

mod apply;
mod bits;
mod float;
mod integer;
mod rounded;
mod whole_power;

pub use bits::on_bits;
pub use float::Exponent;
pub use integer::count;
pub use whole_power::{PowerRound, PowerRounds};

use crate::error::Fault;
use crate::operator::Operator;
use crate::primitive::Primitive;
use crate::with_numbers;
use bits::BitOperator;
use core::marker::PhantomData;

/// What happens when an operation's result does not fit. In the macro, a word in the header chooses it.
///
/// ```
/// use rpn_expr::{Mode, Operator, Program, Token};
///
/// let tokens = [Token::Variable(0), Token::Number(200_u8), Token::Operator(Operator::Add)];
/// let sum = Program::new(&tokens, &["x"])?.with_mode(Mode::Saturating);
/// assert_eq!(sum.eval(&[100]), Ok(255));
/// # Ok::<(), rpn_expr::TokenError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// Integers report an error, and floats follow IEEE 754.
    #[default]
    Plain,
    /// Integers report an error, and so does a float operation whose result is not finite.
    Checked,
    /// Integers wrap around.
    Wrapping,
    /// Integers stop at their least or greatest value.
    Saturating,
}

/// Which operands of an operation come from literals alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Literals {
    /// The last operand is not a literal.
    None,
    /// The last operand is a literal. A float's literal exponent is multiplied out.
    Last,
    /// Every operand is a literal, so the operation belongs to a literal part.
    All,
}

impl Literals {
    /// Classifies operands by whether all of them, and whether the last of them, are literal.
    #[inline]
    pub const fn of(all: bool, last: bool) -> Self {
        match (all, last) {
            (true, _) => Self::All,
            (false, true) => Self::Last,
            (false, false) => Self::None,
        }
    }
}

/// An operator with its operands.
#[derive(Clone, Copy, Debug)]
pub struct Operation<T> {
    /// What to do.
    pub operator: Operator,
    /// The operands in order. Those beyond the operator's arity are ignored.
    pub operands: [T; 3],
    /// Which of them are literal.
    pub literals: Literals,
}

impl<T> Operation<T> {
    /// An operation on values that are not known to be literal.
    #[inline(always)]
    pub const fn new(operator: Operator, operands: [T; 3]) -> Self {
        Self { operator, operands, literals: Literals::None }
    }
}

impl<T: Compute> Operation<T> {
    /// Its result at run time. A literal part uses const maths, as it does when the macro folds it.
    pub fn apply(self, mode: Mode) -> Result<T, Fault> {
        if self.literals == Literals::All { T::apply_portable(self, mode) } else { T::apply(self, mode) }
    }
}

/// The arithmetic of `T`, as `const fn`s.
#[derive(Debug)]
pub struct Arithmetic<T>(PhantomData<T>);

/// [`Arithmetic`] for generic code.
#[doc(hidden)]
pub trait Compute: Primitive {
    /// Computes an operation with run-time maths. It is always inlined, so where the operator is a constant,
    /// only that operator's code is left.
    fn apply_inline(operation: Operation<Self>, mode: Mode) -> Result<Self, Fault>;

    /// Computes an operation with const maths, which is the same on every machine.
    fn apply_portable(operation: Operation<Self>, mode: Mode) -> Result<Self, Fault>;

    /// Computes an operation with run-time maths, in one function that all callers share.
    #[inline(never)]
    fn apply(operation: Operation<Self>, mode: Mode) -> Result<Self, Fault> {
        Self::apply_inline(operation, mode)
    }
}

/// `min`, `max` and `clamp` for one type, or for any that is `PartialOrd`.
macro_rules! ordering {
    ([$($qualifier:tt)*] [$($generics:tt)*] $T:ident) => {
        /// The lesser value. Like `f64::min`, it ignores a NaN.
        #[inline(always)]
        #[allow(clippy::eq_op)]
        $($qualifier)* fn min $($generics)* (a: $T, b: $T) -> $T {
            if a != a || b < a { b } else { a }
        }

        /// The greater value. Like `f64::max`, it ignores a NaN.
        #[inline(always)]
        #[allow(clippy::eq_op)]
        $($qualifier)* fn max $($generics)* (a: $T, b: $T) -> $T {
            if a != a || b > a { b } else { a }
        }

        /// Like `f64::clamp`, but if `low` is above `high`, it returns `high` and does not panic.
        #[inline(always)]
        $($qualifier)* fn clamp $($generics)* (a: $T, low: $T, high: $T) -> $T {
            let raised = if a < low { low } else { a };
            if raised > high { high } else { raised }
        }
    };
}
ordering!([pub] [<T: PartialOrd>] T);

/// The rules that integers and floats share.
macro_rules! shared {
    ($($T:ident)*) => {$(
        impl Compute for $T {
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(debug_assertions, inline)]
            fn apply_inline(operation: Operation<Self>, mode: Mode) -> Result<Self, Fault> {
                Arithmetic::<$T>::apply_native(operation, mode)
            }

            #[inline]
            fn apply_portable(operation: Operation<Self>, mode: Mode) -> Result<Self, Fault> {
                Arithmetic::<$T>::apply(operation, mode)
            }
        }

        #[allow(clippy::unnecessary_cast)]
        impl Arithmetic<$T> {
            ordering!([pub const] [] $T);

            /// -1, 0 or 1. A NaN stays a NaN.
            #[inline(always)]
            pub const fn sign(a: $T) -> $T {
                let zero = 0 as $T;
                if a > zero { 1 as $T } else if a < zero { -1_i8 as $T } else { a }
            }
        }
    )*};
}
with_numbers!(shared);

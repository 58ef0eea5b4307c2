//! Inferring and checking the types in a power whose exponent is no literal.
//!
//! ```text
//! rpn!(2^n)          probe(&n).infer_base(base_type)
//! rpn!(x^(1/n))      probe(&x).check_quotient_exponent(&exponent)
//! rpn!(f64: x^n)     Native::<f64>::converted_pow(x, n as f64, is_odd(&n, n as i128))
//! ```

use crate::number::{Float, Integer, Number};
use crate::support::probe::{Probe, Type, case};

impl<T: Integer> Probe<T, case::Integer> {
    /// An integer exponent leaves the type of a literal base to be inferred from elsewhere.
    #[inline(always)]
    pub const fn infer_base<Base>(self, _: Type<Base>) {}

    /// Accepts any exponent, as that of an integer may truncate.
    #[inline(always)]
    pub const fn check_quotient_exponent<Exponent>(self, _: &Exponent) {}
}

impl<T: Float> Probe<T, case::Float> {
    /// A float exponent gives its type to a literal base.
    #[inline(always)]
    pub const fn infer_base(&self, _: Type<T>) {}

    /// Refuses an integer exponent that holds a `/`, which would truncate.
    #[inline(always)]
    pub const fn check_quotient_exponent<Exponent: QuotientExponent<T>>(&self, _: &Exponent) {}
}

impl<T: ?Sized> Probe<T, case::Other> {
    /// Any other exponent says nothing of the base's type.
    #[inline(always)]
    pub const fn infer_base<Base>(&mut self, _: Type<Base>) {}

    /// Accepts any exponent, and leaves it to the type's own method.
    #[inline(always)]
    pub const fn check_quotient_exponent<Exponent>(&mut self, _: &Exponent) {}
}

/// The type that an exponent with a `/` must have.
#[diagnostic::on_unimplemented(
    message = "an exponent with a `/` must have the type of its base, `{Base}`, but this one is `{Self}`",
    label = "an integer quotient would truncate",
    note = "name a float type in the header, as in `rpn!(f64: x^(1/n))`"
)]
pub trait QuotientExponent<Base> {}

#[diagnostic::do_not_recommend]
impl<T> QuotientExponent<T> for T {}

/// Whether an exponent, given as `value as i128`, is an odd integer. Converting it to a float may lose that.
#[inline(always)]
pub const fn is_odd<N: Number>(_: &N, cast: i128) -> bool {
    !N::IS_FLOAT && cast & 1 == 1
}

//! Which numbers each type holds, and how to convert them.

use crate::truth::{Exact, parse, whole};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, ToPrimitive};
use std::num::{Saturating, Wrapping};
use std::time::Duration;

#[derive(Default)]
pub struct Model {
    /// The least and the greatest value.
    pub least: Option<Exact>,
    pub most: Option<Exact>,
    /// The distance between neighbouring values near zero, and that distance as a part of a large value. Both are zero for
    /// a type that never rounds.
    pub unit: Exact,
    pub epsilon: Exact,
    /// The count of bits that a shift moves.
    pub width: Option<i32>,
    pub is_float: bool,
}

impl Model {
    fn binary(is_signed: bool, width: i32, fraction_bits: i32) -> Self {
        let (unit, end) = (whole(2).pow(-fraction_bits), whole(2).pow(width - fraction_bits - i32::from(is_signed)));
        let least = if is_signed { -&end } else { whole(0) };
        Self { least: Some(least), most: Some(end - &unit), unit, width: Some(width), ..Self::default() }
    }

    fn rounding(most: Exact, unit: Exact, epsilon: Exact) -> Self {
        Self { least: Some(-&most), most: Some(most), unit, epsilon, ..Self::default() }
    }

    fn float(precision: i32, max_exponent: i32) -> Self {
        let two = |exponent: i32| whole(2).pow(exponent);
        let most = two(max_exponent) - two(max_exponent - precision);
        Self { is_float: true, ..Self::rounding(most, two(3 - max_exponent - precision), two(1 - precision)) }
    }

    pub fn is_integer(&self) -> bool {
        self.unit.is_one()
    }

    /// The values to test, of which each type holds some.
    pub fn edges(&self) -> Vec<Exact> {
        let common = "0 1 2 3 4 7 10 16 1000 0.25 0.5 2.5 0.125 2.345 1000.5 1/3 2000000001/1000000007 1e20";
        let mut edges: Vec<Exact> = common.split(' ').map(parse).chain([self.unit.clone()]).collect();
        if let Some(most) = &self.most {
            edges.extend([most.clone(), most - &self.unit, most - parse("0.5"), (most / whole(2)).ceil()]);
        }
        edges.extend(edges.clone().iter().map(|edge| -edge).chain(self.least.clone()));
        edges.sort();
        edges.dedup();
        edges
    }
}

pub trait Subject: Clone {
    fn model() -> Model;
    /// A value near this one, if that is easily had.
    fn near(value: &Exact) -> Option<Self>;
    /// Its value, if it is finite.
    fn exact(&self) -> Option<Exact>;

    fn holding(value: &Exact) -> Option<Self> {
        Self::near(value).filter(|made| made.exact().as_ref() == Some(value))
    }
}

macro_rules! subjects {
    ($($($T:ty),+: $model:expr, |$value:ident| $near:expr, |$this:ident| $exact:expr;)*) => {$($(
        impl Subject for $T {
            fn model() -> Model { $model }
            fn near($value: &Exact) -> Option<Self> { $near }
            fn exact(&$this) -> Option<Exact> { $exact }
        }
    )+)*};
}

fn integer<T: std::str::FromStr>(value: &Exact) -> Option<T> {
    value.to_integer().to_string().parse().ok()
}

fn printed(value: &impl ToString) -> Option<Exact> {
    let text = value.to_string();
    Some(text.parse().map_or_else(|_| parse(&text), Exact::from_integer))
}

/// The digits of a value and how many of them are decimals, if that is at most 28.
fn digits(value: &Exact) -> Option<(BigInt, u32)> {
    let denominator = value.denom().to_u128()?;
    let scale = (0..=28).find(|&scale| 10_u128.pow(scale) % denominator == 0)?;
    Some((value.numer() * (10_u128.pow(scale) / denominator), scale))
}

/// How many units a value has, if `units` of them make 1.
fn counted<N: std::str::FromStr>(value: &Exact, units: u128) -> Option<N> {
    integer(&Exact::new_raw(value.numer() * units, value.denom().clone()))
}

subjects! {
    i8: Model::binary(true, 8, 0), |v| integer(v), |self| printed(self);
    u64: Model::binary(false, 64, 0), |v| integer(v), |self| printed(self);
    Wrapping<i8>: i8::model(), |v| integer(v).map(Wrapping), |self| printed(self);
    Saturating<i8>: i8::model(), |v| integer(v).map(Saturating), |self| printed(self);
    ruint::aliases::U256, ethnum::U256: Model::binary(false, 256, 0), |v| integer(v), |self| printed(self);
    ruint::aliases::U160: Model::binary(false, 160, 0), |v| integer(v), |self| printed(self);
    ethnum::I256: Model::binary(true, 256, 0), |v| integer(v), |self| printed(self);
    primitive_types::U256: Model::binary(false, 256, 0),
        |v| Self::from_dec_str(&v.to_integer().to_string()).ok(), |self| printed(self);
    BigInt: Model { unit: whole(1), ..Model::default() }, |v| integer(v), |self| printed(self);
    BigUint: Model { least: Some(whole(0)), ..BigInt::model() }, |v| integer(v), |self| printed(self);

    fixed::types::I16F16, fixed::types::I1F15, fixed::types::U8F8, fixed::types::I64F64:
        Model::binary(Self::IS_SIGNED, (Self::INT_NBITS + Self::FRAC_NBITS) as i32, Self::FRAC_NBITS as i32),
        |v| counted(v, 1 << Self::FRAC_NBITS).map(Self::from_bits),
        |self| Some(Exact::new_raw(self.to_bits().into(), (1_u128 << Self::FRAC_NBITS).into()));
    Duration: Model { least: Some(whole(0)), most: Duration::MAX.exact(), unit: parse("1e-9"), ..Model::default() },
        |v| Some(Duration::new(integer(v)?, counted(&v.fract(), 1_000_000_000)?)),
        |self| Some(whole(self.as_nanos()) * parse("1e-9"));

    rust_decimal::Decimal: Model::rounding(whole(2).pow(96) - whole(1), parse("1e-28"), parse("2e-28")),
        |v| digits(v).and_then(|(digits, scale)| Self::try_from_i128_with_scale(digits.to_i128()?, scale).ok()),
        |self| printed(self);
    bigdecimal::BigDecimal: Model { epsilon: parse("1e-98"), ..Model::default() },
        |v| digits(v).map(|(digits, scale)| Self::new(digits, scale.into())), |self| printed(self);
    num_rational::Rational32: Model::rounding(whole(i32::MAX), whole(0), whole(0)),
        |v| Some(Self::new_raw(v.numer().to_i32()?, v.denom().to_i32()?)), |self| printed(self);
    num_rational::BigRational: Model::default(), |v| Some(v.clone()), |self| Some(self.clone());

    f32: Model::float(24, 128), |v| v.to_f32(), |self| Exact::from_float(*self);
    f64: Model::float(53, 1024), |v| v.to_f64(), |self| Exact::from_float(*self);
    half::f16: Model::float(11, 16), |v| v.to_f64().map(Self::from_f64), |self| f64::from(*self).exact();
    ordered_float::OrderedFloat<f64>: f64::model(), |v| v.to_f64().map(Self), |self| self.0.exact();
    num_complex::Complex64: f64::model(), |v| v.to_f64().map(Self::from),
        |self| self.re.exact().filter(|re| self.im.exact().is_some_and(|im| im.abs() <= re.abs() * parse("1e-12")));

    glam::Vec2, glam::Vec4: f32::model(), |v| v.to_f32().map(Self::splat), |self| self.x.exact();
    glam::I8Vec2: i8::model(), |v| integer(v).map(Self::splat), |self| self.x.exact();
    nalgebra::Vector2<f64>: f64::model(), |v| v.to_f64().map(Self::repeat), |self| self.x.exact();
    ndarray::Array1<f64>: f64::model(), |v| v.to_f64().map(|x| ndarray::array![x]), |self| self[0].exact();
    uom::si::f64::Ratio: f64::model(), |v| v.to_f64().map(Self::from), |self| self.value.exact();
}

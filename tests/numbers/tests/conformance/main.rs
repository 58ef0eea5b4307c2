//! Every crate in the table of `docs/types.md`, with the operators, functions and modes that compile for it, on its edge
//! values and against exact arithmetic. Each test lists the formulas that differ, and the table says the same in words.
//!
//! It must pass with overflow checks on and off.

#[macro_use]
mod formulas;
mod judge;
mod model;
mod truth;

use judge::{assert_differences, assert_same};
use model::Subject;

/// A test for each type. They share their rows, and each has its own differences.
macro_rules! conforms {
    ($($test:ident: $Type:ty, $differences:expr;)+ => $rows:tt) => {$(
        #[test]
        fn $test() {
            type T = $Type;
            assert_differences(conforms!(@cases T $rows), &$differences);
        }
    )+};
    (@cases $T:ident { $($row:tt)* }) => { cases!($T; $($row)*) };
}

mod integers {
    use super::*;

    conforms! {
        ruint_256: ruint::aliases::U256, [];
        => {
            both [plain checked wrapping saturating] [add sub mul div rem neg shl shr cube ceil_div round_div]
            both [plain checked] [floor_div trunc_div floor_sqrt ceil_sqrt floor_log2 ceil_log2 floor_log10 ceil_log10]
            both [plain] [min max clamp and or xor]
            both [checked wrapping saturating] [abs pow_count pow]
            header [plain checked] [less pow_count pow]
        }
    }
    conforms! {
        ruint_160: ruint::aliases::U160, [];
        => { bare [checked wrapping saturating] [shl shr ceil_div] }
    }
    conforms! {
        ethnum_signed: ethnum::I256, [];
        => {
            both [plain checked wrapping saturating] [add sub mul div rem neg abs sign shl shr cube floor_div round_div]
            both [plain checked] [ceil_div trunc_div floor_sqrt ceil_sqrt floor_log2 ceil_log2 floor_log10 ceil_log10]
            both [plain checked wrapping] [modulo]
            both [plain] [min max clamp and or xor]
            both [checked wrapping saturating] [pow_count]
            header [plain checked wrapping saturating] [less pow plus_count]
        }
    }
    conforms! {
        ethnum_unsigned: ethnum::U256, [];
        => { header [checked wrapping saturating] [add sub mul div rem neg abs shl shr pow_count ceil_div ceil_sqrt] }
    }
    conforms! {
        primitive_types: ::primitive_types::U256, [];
        => {
            both [plain checked saturating] [add sub mul div rem shl shr cube ceil_div round_div ceil_sqrt floor_log10]
            both [checked saturating] [neg abs]
            both [plain] [min max clamp and or xor]
            both [checked] [pow_count pow]
            header [plain saturating] [less pow_count pow]
        }
    }

    mod big {
        use super::*;
        use num_traits::{CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedSub, Euclid, Signed};

        conforms! {
            signed: num_bigint::BigInt, [];
            => {
                both [plain checked] [add sub mul div neg abs sign cube sqrt cbrt min max clamp and or xor]
                both [plain checked] [floor_div ceil_div round_div trunc_div floor_sqrt ceil_sqrt ceil_log2 floor_log10]
                both [plain] [rem shl shr]
                header [plain checked] [modulo less pow_count pow plus_count]
            }
        }
        conforms! {
            unsigned: num_bigint::BigUint, [];
            => { both [plain checked] [add sub mul div cube sqrt ceil_div round_div ceil_sqrt floor_log2] }
        }
    }

    #[test]
    fn generic() {
        use num_traits::*;
        fn check<T>()
        where
            T: Subject + PrimInt + CheckedRem + CheckedNeg + WrappingAdd + WrappingSub + WrappingMul + SaturatingMul,
        {
            let cases = cases! { T;
                both [plain checked wrapping saturating] [add sub mul div rem cube floor_div ceil_div round_div ceil_sqrt]
                both [checked wrapping saturating] [neg abs shl shr]
                both [plain] [min max clamp and or xor floor_log2 ceil_log10]
                header [plain checked wrapping saturating] [pow_count pow]
            };
            assert_differences(cases, &[]);
        }
        check::<i8>();
        check::<u64>();
    }

    conforms! {
        wrapping: std::num::Wrapping<i8>, [];
        saturating: std::num::Saturating<i8>, [];
        => {
            both [plain] [add sub mul div rem neg cube min max clamp and or xor]
            header [plain] [less pow_count]
        }
    }
}

mod fractions {
    use super::*;

    conforms! {
        fixed_signed: fixed::types::I16F16, ["inverse_square", "pow_count"];
        => {
            both [plain checked wrapping saturating] [add sub mul div rem neg abs sign shl shr cube floor ceil round sqrt hypot]
            both [plain checked] [modulo min max clamp]
            header [plain checked wrapping saturating] [round_2 round_9 round_tens pow_half]
            header [plain checked saturating] [less pow_count inverse_square]
        }
    }
    conforms! {
        fixed_without_one: fixed::types::I1F15, [];
        fixed_unsigned: fixed::types::U8F8, [];
        fixed_wide: fixed::types::I64F64, [];
        => {
            header [plain checked wrapping saturating] [div shl floor ceil round round_2 sqrt hypot]
        }
    }
    conforms! {
        duration: std::time::Duration, [];
        => {
            bare [plain checked saturating] [add sub times_count over_count min max clamp]
            bare [checked saturating] [neg abs]
        }
    }

    mod decimal {
        use super::*;
        use rust_decimal::MathematicalOps;

        conforms! {
            rust_decimal: ::rust_decimal::Decimal, ["exp", "checked exp", "tan", "checked tan", "inverse_square", "pow_count", "pow_decimal"];
            => {
                both [plain checked saturating] [add sub mul div rem neg abs cube floor ceil round trunc pow_half pow_third]
                both [plain checked] [pow_decimal min max clamp exp ln log10 sin cos tan]
                both [plain] [pow_count]
                both [checked] [sqrt]
                header [plain checked saturating] [round_2 round_9 round_tens sqrt pow pow_count inverse_square plus_count less]
            }
        }
    }
    conforms! {
        big_decimal: bigdecimal::BigDecimal, [];
        => {
            both [plain] [add sub mul div rem neg abs cube min max clamp cbrt exp]
            header [plain] [sqrt pow_half pow_count inverse_square plus_count less]
        }
    }

    mod ratio {
        use super::*;
        use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Signed};

        /// Without overflow checks, three of the operators wrap on the way, and still come out right on these values.
        fn overflowing_sooner() -> Vec<&'static str> {
            let panicking: &[&str] = if judge::checks_overflow() { &["add", "sub", "div"] } else { &[] };
            [&["rem", "checked add", "checked sub", "checked div"], panicking].concat()
        }

        conforms! {
            narrow: num_rational::Rational32, overflowing_sooner();
            big: num_rational::BigRational, [];
            => {
                both [plain checked] [add sub mul div neg abs sign cube floor ceil round trunc min max]
                both [plain] [rem]
                header [plain checked] [round_2 round_tens pow_count inverse_square less]
            }
        }
    }
}

mod floats {
    use super::*;

    macro_rules! float_cases {
        ($T:ident) => {
            cases! { $T;
                both [plain] [add sub mul div rem neg abs cube min max clamp pow_count]
                both [plain checked] [sign floor ceil round trunc sqrt cbrt hypot exp ln log2 log10 log asinh acosh atanh]
                header [plain] [sin cos tan asin acos atan atan2 sinh cosh tanh]
                header [plain] [less pow pow_half pow_third pow_decimal inverse_square round_2 round_9 round_tens]
            }
        };
    }

    #[test]
    fn generic_float() {
        fn check<T: Subject + num_traits::Float>(differences: &[&str]) {
            assert_differences(float_cases!(T), differences);
        }
        check::<f32>(&[]);
        check::<f64>(&[]);
    }

    #[test]
    fn real_field() {
        fn check<T: Subject + nalgebra::RealField + Copy>(differences: &[&str]) {
            assert_differences(float_cases!(T), differences);
        }
        check::<f32>(&[]);
        check::<f64>(&[]);
    }

    mod with_float_in_scope {
        use super::*;
        use num_traits::Float;

        conforms! {
            half: ::half::f16, [];
            ordered_float: ::ordered_float::OrderedFloat<f64>, [];
            => {
                both [plain] [add sub mul div rem neg abs min max]
                both [plain checked] [sign round sqrt cbrt hypot exp log10 log acosh]
                header [plain] [pow pow_half pow_third round_2 round_9 round_tens]
            }
        }
    }

    conforms! {
        complex: num_complex::Complex64, ["div", "pow_count", "tanh"];
        => {
            both [plain] [add sub mul div neg cube exp sin cos sinh tanh atan]
            header [plain] [plus_count pow_count]
        }
    }
}

mod vectors {
    use super::*;

    conforms! {
        glam_scalar: glam::Vec2, ["sign"];
        glam_simd: glam::Vec4, ["rem", "round", "sign"];
        => { bare [plain] [add sub mul div rem modulo neg abs sign cube min max clamp floor ceil round trunc exp pow_half] }
    }
    conforms! {
        glam_integer: glam::I8Vec2, ["wrapping rem", "saturating rem"];
        => {
            bare [plain checked wrapping saturating] [add sub mul div cube sign min max clamp]
            bare [plain wrapping saturating] [rem]
            bare [plain] [modulo neg abs and or xor shl shr]
        }
    }
    conforms! {
        nalgebra: ::nalgebra::Vector2<f64>, [];
        => { bare [plain] [add sub neg abs min max clamp] }
    }
    conforms! {
        ndarray: ::ndarray::Array1<f64>, ["sign"];
        => { bare [plain] [add sub mul div rem neg abs sign floor ceil round trunc sqrt cbrt exp ln log2 log10 sin pow_count] }
    }
    conforms! {
        uom: ::uom::si::f64::Ratio, [];
        => { bare [plain] [add sub rem neg abs sign min max clamp hypot exp ln log2 log10] }
    }
}

mod aliases {
    use super::*;

    macro_rules! same_as_primitive {
        ($($test:ident: $Primitive:ident),* => $rows:tt) => {$(
            #[test]
            fn $test() {
                type T = $Primitive;
                assert_same(conforms!(@cases T $rows), conforms!(@cases $Primitive $rows));
            }
        )*};
    }

    same_as_primitive!(single: f32, double: f64 => {
        header [plain checked] [add sub mul div rem modulo neg abs sign min max clamp less]
        header [plain checked] [floor ceil round trunc round_2 round_9 round_tens floor_div ceil_sqrt]
        header [plain checked] [cube inverse_square pow_count pow pow_half pow_third pow_decimal]
        header [plain checked] [sqrt cbrt hypot exp ln log2 log10 log]
        header [plain] [sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh]
    });
    same_as_primitive!(signed: i8, unsigned: u64 => {
        header [plain checked wrapping saturating] [add sub mul div rem modulo abs sign shl shr cube pow_count pow]
        header [plain checked wrapping saturating] [floor_div ceil_div round_div trunc_div]
        header [plain checked] [min max clamp less and or xor floor_sqrt ceil_sqrt floor_log2 ceil_log10]
        header [checked wrapping saturating] [neg]
    });
}

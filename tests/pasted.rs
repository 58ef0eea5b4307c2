//! Text as people paste it means the same in the macro and at run time, and prints so that it reads back.

#![cfg(feature = "parse")]

use rpn_expr::{Formula, rpn};

#[track_caller]
fn same(pasted: &str, plain: &str) {
    let [pasted, plain] = [pasted, plain].map(|text| text.parse::<Formula>().unwrap());
    assert_eq!((pasted.tokens(), pasted.variables()), (plain.tokens(), plain.variables()), "{pasted}");
    for reread in [
        pasted.to_infix().parse::<Formula>(),
        Formula::from_postfix(&pasted.to_string()),
        Formula::from_prefix(&pasted.to_prefix()),
    ] {
        assert_eq!(reread.unwrap().to_string(), plain.to_string());
    }
}

#[track_caller]
fn refused(text: &str, words: &str) {
    let error = text.parse::<Formula>().unwrap_err().to_string();
    assert!(error.contains(words), "{error}");
}

#[test]
fn roots_signs_and_scripts() {
    same("-√(a² + b²) ⋅ √b ∗ √√2 / √abs(c)", "-sqrt(a^2 + b^2) * sqrt(b) * sqrt(sqrt(2)) / sqrt(abs(c))");
    same("a – b — c ‐ 2^√d", "a - b - c - 2^sqrt(d)");
    same("-t⁴ + t¹⁰ × 10⁻¹¹", "-t^4 + t^10 * 10^-11");
    same("v₁₂ − v12 + log₁₀(v₀)", "v12 - v12 + log10(v0)");
    ["√a²", "√(a)^2", "√-a"].into_iter().for_each(|text| refused(text, "add parentheses"));
    refused("x² ³", "ambiguous run of powers");
    refused("x²⁻", "not a number");
    refused("sin⁻¹(x)", "write `asin(x)`");
    refused("days // 7", "`floor(a / b)`");
}

#[test]
fn words_have_pythons_precedence() {
    same("NOT a > 1 And b < 2 or not not c", "!(a > 1) && b < 2 || !!c");
    same("not (a + b) > c", "!(a + b > c)");
    same("IF(a, 1, if(not b, 2, 3))", "a ? 1 : !b ? 2 : 3");
    same("a if not b else c", "a if !b else c");
    refused("a == not b", "add parentheses");
    refused("if(a, b)", "takes 3 arguments");
}

#[test]
fn the_words_stay_variables_and_a_users_function_wins() {
    same("and + or * not - 1 + if", "$and + $or * $not - 1 + $if");
    same("not and and or not if not else not", "($not && $and || $not) if $not else $not");
    let parser = Formula::builder().function("IF", 3, |_| 42).function("not", 1, |_| 7);
    assert_eq!(parser.parse("IF(1, 2, 3) + not(1 > 0)").unwrap().eval(&[]), Ok(49));

    fn not(bits: u8) -> u8 {
        !bits
    }
    let (x, zero) = (1, 0);
    assert_eq!((rpn!("not(x)"), rpn!("not(x > 1)"), rpn!("if(zero, 1 / zero, 7)")), (254, true, 7));
}

#[test]
fn dotted_names_are_fields_in_the_macro() {
    struct Engine {
        rpm: u16,
        r#type: Gear,
    }
    struct Gear {
        ratio0: f32,
    }
    impl Engine {
        fn wheel(&self) -> f32 {
            rpn!(f32: "self.rpm / self.type.ratio₀ where self.rpm: u16, self.type.ratio0 in 1..=9")
        }
    }
    assert_eq!(Engine { rpm: 120, r#type: Gear { ratio0: 4.0 } }.wheel(), 30.0);
    same("engine.rpm / sin.x", "$engine.rpm / $sin.x");
    let parser = Formula::builder().variables(["engine.rpm"]).constant("gear.ratio", 4);
    assert_eq!(parser.parse("engine.rpm / gear.ratio").unwrap().eval(&[120]), Ok(30));
    refused("x.abs()", "no methods");
    refused("let d = 2 * x; d.x", "is a step");
}

#[test]
fn a_literal_with_no_bits_flips_to_nan_as_a_variable_does() {
    const fn beside(z: f32, c: bool) -> [f32; 5] {
        [rpn!(z * ~0.5), rpn!(z + ~(1/2)), rpn!(z * ~1e19), rpn!(z * ~(c ? 0.5 : 1)), rpn!(f32: z * ~0.5)]
    }
    let (z, n, c) = (2.0_f64, 6_u8, false);
    assert_eq!(beside(2.0, true).map(f32::is_nan), [true; 5]);
    assert_eq!([rpn!(z * ~~0.5), rpn!(~0.5), rpn!("z * ~.5"), rpn!(let h = 0.5; z * ~h)].map(f64::is_nan), [true; 4]);
    assert!(rpn!(|z| z * ~0.5).eval(&[z]).unwrap().is_nan());
    assert_eq!(
        [rpn!(checked: z * ~0.5), rpn!(checked f64: z * ~0.5), rpn!(checked: z * ~(c ? 0.5 : 1))],
        [None, None, Some(-4.0)]
    );
    assert_eq!((rpn!(z * ~2.0), rpn!(n & ~(5/2)), rpn!(n & ~(c ? 1 : 4)), rpn!(n & ~~2)), (-6.0, 4, 2, 2));
}

#[test]
fn text_may_name_the_limits_of_pointer_sized_types() {
    let (a, b) = (1_usize, 1_isize);
    assert_eq!([rpn!("usize::MAX - a"), rpn!(usize: "usize::MAX - a")], [usize::MAX - 1; 2]);
    assert_eq!((rpn!(checked: "isize::MIN - b"), rpn!(u64: "usize::BITS * a")), (None, usize::BITS.into()));
    assert_eq!(rpn!(usize: |a| "usize::MAX - a").eval(&[1]), Ok(usize::MAX - 1));
    assert_eq!(rpn!([usize; 2]: |i| "usize::MAX - i"), [usize::MAX, usize::MAX - 1]);
}

//! Soundness against brute force with the real evaluator, on seeded random formulas.

use super::*;
use crate::interval::neighbour;
use expr_formula::Formula;
use expr_runtime::number::Number;
use fastrand::Rng;

/// With trying every value switched off, only the intervals can prove.
const INTERVALS_ONLY: Budget = Budget { splitting: 600, refining: 1500, exhaustive: 0 };
const WITH_TRYING_ALL: Budget = Budget { splitting: 300, refining: 300, exhaustive: 100_000 };

fn grow(rng: &mut Rng, depth: u8, is_float: bool) -> String {
    let pick = |rng: &mut Rng, words: &'static str| rng.choice(words.split(' ').collect::<Vec<_>>()).unwrap();
    if depth == 0 || rng.u8(..6) == 0 {
        return pick(rng, if is_float { "a a a b b b 0 1 2 0.5 (-3)" } else { "a a a b b b 0 1 2 3 7 100" }).into();
    }
    let [x, y, z] = [(); 3].map(|()| grow(rng, depth - 1, is_float));
    let compare = pick(rng, "< <= > >= == !=");
    match rng.u8(..if is_float { 20 } else { 14 }) {
        0..4 => format!("({x} {} {y})", pick(rng, "+ - * / + - * / %")),
        4 => format!("({x} {} {y})", pick(rng, "& | << >> ** && ||")),
        5 => format!("({x} ** {})", pick(rng, if is_float { "2 3 -1 -2 0.5 (1/3) 2.5" } else { "0 2 3" })),
        6 => format!("({}({x}))", pick(rng, "- ~ abs sign")),
        7 => format!("{}({x}, {y})", pick(rng, "min max mod xor")),
        8 => format!("clamp({x}, {y}, {z})"),
        // Conditions that bear on their branches are where narrowing can go wrong.
        9 => format!("({x} {compare} {y} ? {x} - {y} : {})", if rng.bool() { format!("{y} - {x}") } else { z }),
        10 => format!("({x} {compare} {y} ? {z} / {x} : {y} * {x})"),
        11 => format!("({}({x} {compare} {y}) {} {z} ? {x} * {z} : {y} / {z})", pick(rng, "+ !"), pick(rng, "&& ||")),
        12 => format!("({x} {compare} {y})"),
        13 => format!("({}({x}, {y}) - {}({y}, {z}))", pick(rng, "min max"), pick(rng, "min max")),
        14 => format!("{}({x}, {y})", pick(rng, "hypot atan2 log pow")),
        _ => format!(
            "{}({x})",
            pick(
                rng,
                "floor ceil round trunc sqrt cbrt exp ln log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh"
            )
        ),
    }
}

/// The values to try in a random range, in order. That is all of them, unless it is a wide range of floats.
fn range<T: Number>(rng: &mut Rng) -> Vec<T> {
    let number_type = NumberType::of::<T>();
    let (least, greatest) = number_type.limits();
    let small = number_type.cast(Value::Float(
        f64::from(rng.i8(if T::IS_SIGNED { -12 } else { 0 }..12)) / if T::IS_FLOAT { 4.0 } else { 1.0 },
    ));
    if T::IS_FLOAT && rng.bool() {
        let spacing = [0.03125, 0.25, 1.0, 8.0][rng.usize(..4)];
        let values = (0..rng.u8(1..14)).map(|n| small.to::<f64>() + f64::from(n) * spacing);
        return values.flat_map(|value| if value == 0.0 { [-0.0, 0.0] } else { [value; 2] }).map(T::of_real).collect();
    }
    let middle = number_type.cast(Value::Int(rng.i128(..) >> rng.u8(..128)));
    let (start, up) = [(small, true), (small, false), (small, true), (least, true), (greatest, false), (middle, true)]
        [rng.usize(..6)];
    let values = std::iter::successors(Some(start), |&value| neighbour(value, up, number_type));
    let mut values: Vec<T> = values.take(rng.usize(1..14)).map(Value::to).collect();
    values.sort_by(|a, b| a.partial_cmp(b).unwrap());
    values
}

/// Gives how many formulas were proven, and how many refuted.
fn brute_force<T: Number>(formulas: u64) -> (u64, u64) {
    let (number_type, mut counts) = (NumberType::of::<T>(), (0, 0));
    for seed in 0..formulas {
        let rng = &mut Rng::with_seed(seed);
        let (formula, [a, b]) = (grow(rng, 1 + (seed % 3) as u8, T::IS_FLOAT), [(); 2].map(|()| range::<T>(rng)));
        let mode = if T::IS_FLOAT {
            Mode::Checked
        } else {
            [Mode::Plain, Mode::Plain, Mode::Wrapping, Mode::Saturating][rng.usize(..4)]
        };
        let text =
            format!("{formula} where a in {:?}..={:?}, b in {:?}..={:?}", a[0], a[a.len() - 1], b[0], b[b.len() - 1]);
        let Ok((typed, clause)) = check(&text, number_type, mode) else { continue };
        let evaluator = Formula::<T>::builder().variables(["a", "b"]).mode(mode).parse(&formula).unwrap();
        let results: Vec<_> =
            a.iter().flat_map(|&a| b.iter().map(move |&b| [a, b])).map(|row| evaluator.eval(&row)).collect();
        let context = format!("{mode:?} {number_type}: {text}");

        let problem = problem(&typed, &clause);
        if let Ok(bounds) = problem.analyse(&problem.inputs, Method::Intervals) {
            let holds = |value: T| {
                bounds.is_some_and(|bounds| {
                    bounds.holds(Value::of(value)) && (!bounds.whole || value.as_real() % 1.0 == 0.0)
                })
            };
            assert!(results.iter().all(|result| result.is_ok_and(holds)), "{context} is not in {bounds:?}");
        }
        for budget in [INTERVALS_ONLY, WITH_TRYING_ALL] {
            match prove_within(&typed, &clause, 64, budget).map_err(|error| *error.mistake) {
                Ok(_) => {
                    assert!(results.iter().all(Result::is_ok), "{context} is falsely proven");
                    counts.0 += 1;
                }
                Err(Mistake::Unproven { counterexample, .. }) => {
                    let Some(inputs) = counterexample else {
                        assert!(T::IS_FLOAT || budget.exhaustive == 0, "{context} is undecided");
                        continue;
                    };
                    let row: Vec<T> = inputs.iter().map(|value| value.to()).collect();
                    let is_in_range =
                        [&a, &b].iter().zip(&row).all(|(all, value)| (all[0]..=all[all.len() - 1]).contains(value));
                    assert!(is_in_range && evaluator.eval(&row).is_err(), "{context} does not fail at {row:?}");
                    counts.1 += 1;
                }
                Err(other) => panic!("{context}: {other}"),
            }
        }
    }
    counts
}

macro_rules! soundness {
    ($($name:ident $T:ident $formulas:literal;)*) => {$(
        /// `SOUNDNESS=50` runs fifty times as many formulas.
        #[test]
        fn $name() {
            let formulas = $formulas * std::env::var("SOUNDNESS").map_or(1, |times| times.parse().unwrap());
            let (proven, refuted) = brute_force::<$T>(formulas);
            assert!(proven > formulas / 2 && refuted > formulas / 5, "too few verdicts to mean much: {proven}, {refuted}");
        }
    )*};
}

soundness! {
    proofs_over_u8_are_sound u8 1500;
    proofs_over_i8_are_sound i8 1500;
    proofs_over_i32_are_sound i32 300;
    proofs_over_u128_are_sound u128 300;
    proofs_over_i128_are_sound i128 300;
    proofs_over_f32_are_sound f32 1500;
    proofs_over_f64_are_sound f64 500;
}

//! Soundness against brute force, on formulas that aim at facts, relations and slopes.
//!
//! Each formula's true range is found by trying every input. Then the prover is asked for that
//! range, which it may prove, and for one that is a single value too narrow, which it must not.

use super::*;
use crate::interval::neighbour;
use expr_compiler::read::{Kind, Lexeme, Lexer};
use expr_formula::Formula;
use expr_runtime::number::Number;
use fastrand::Rng;

const NAMES: [&str; 3] = ["a", "b", "c"];

/// Shapes in which values depend on each other. Capitals are smaller shapes, and `K` is a literal.
const WHOLE: &str = "X + Y|X - Y|X - Y|X * Y|X * K|X / K|X / Y|X % Y|mod(X, Y)|X % K|-X|abs(X)|min(X, Y)|max(X, Y)|clamp(X, Y, Z)|\
    X - X * Y / K|X * Y / (Z + X)|X * Y / Z|X + (Y - X) / 2|X + (Y - X) * Z / K|X - X % Y|X - mod(X, Y)|Y - X % Y|X / Y * Y - X|\
    max(X, Y) - min(X, Y)|clamp(X, Y, Z) - Y|Z - clamp(X, Y, Z)|abs(X) - X|(X - Y) * K / (Z - Y)|X - (X >> 1)|(X >> 1) * 2 - X|\
    (X << 1) - X|X - (X >> Y)|X - (X & Y)|(X OR Y) - X|X + Y - (X OR Y)|X + Y - xor(X, Y)|X**2 - X * Y|X - floor(sqrt(X))|\
    X - ceil(sqrt(X))|ceil(X / Y) * Y - X|X - floor(X / Y) * Y|round(X / Y) * Y - X|X - trunc(X / Y) * Y|X - ceil(X * Y / K)|\
    X ~ Y ? X - Y : Z|X ~ Y && Y ~ Z ? Z - X : 0|X - (Y ~ Z ? X / 2 : X / K)|X ~ K - Y ? X + Y : 0|Y != 0 && X / Y ~ Z ? X - Y * Z : 0|\
    let d = X - Y; d ~ Z ? d - Z : X - d|let q = X / K; X - q * Y|(X ~ Y ? X + Y : Z) - (X + Y)";
const REAL: &str = "X + Y|X - Y|X * Y|X / Y|X * K|X - X * Y|X * X - X|X**3 - K * X**2 + X|(X + K) - X|(X + 1000) - X - Y|X * K / K - X|X / (X + K)|\
    sqrt(X) - X|sqrt(X * X + K) - X|abs(X) - X * Y|min(X, Y) - X|max(X, Y) * X - Y|exp(X) - X * K|ln(X) - X|log2(X) - X|log10(X) - X / K|\
    sin(X) - X * Y|cos(X) + X|tan(X) - X * K|atan(X) - X|asin(X / 4) - X / K|acos(X / 4) + X / K|tanh(X) - X / K|sinh(X) - X * K|cosh(X) - X|\
    cbrt(X) - X / K|hypot(X, Y) - X|X**2.5 - X * K|X**(1/3) - X / K|X**Y - X - Y|X**-2 + X|floor(X) - X|-X + X * X|\
    X ~ Y ? X * X - X : Y - Y * Y|let d = X - Y; d * d - d|1 / (X * X - X + 1)";

fn grow(rng: &mut Rng, depth: u8, shapes: &str) -> String {
    if depth == 0 {
        return rng.choice(["a", "a", "b", "b", "c", "c", "1"]).unwrap().into();
    }
    let mut text = rng.choice(shapes.split('|').collect::<Vec<_>>()).unwrap().trim().replace("OR", "|");
    for hole in ["X", "Y", "Z"] {
        let depth = if rng.u8(..4) == 0 { depth - 1 } else { 0 };
        text = text.replace(hole, &grow(rng, depth, shapes));
    }
    while text.contains('~') {
        text = text.replacen('~', rng.choice(["<", "<=", "<=", ">", ">=", "==", "!="]).unwrap(), 1);
    }
    format!("({})", text.replace('K', rng.choice(["2", "3", "5", "7", "10"]).unwrap()))
}

/// Every value of a short range, which is near zero or, for an integer, near a limit.
fn range<T: Number>(rng: &mut Rng) -> Vec<T> {
    let number_type = NumberType::of::<T>();
    let near_zero = number_type.cast(Value::Float(
        f64::from(rng.i8(if T::IS_SIGNED { -9 } else { 0 }..9)) * if T::IS_FLOAT { 0.37 } else { 1.0 },
    ));
    let (start, up) = match rng.u8(..if T::IS_FLOAT { 1 } else { 8 }) {
        6 => (number_type.limits().0, true),
        7 => (number_type.limits().1, false),
        _ => (near_zero, true),
    };
    let mut values: Vec<T> = std::iter::successors(Some(start), |&value| neighbour(value, up, number_type))
        .take(rng.usize(1..9))
        .map(Value::to)
        .collect();
    // Rounding shows in a range of neighbours, and a wrong slope in a wide one, of which this is a sample.
    if T::IS_FLOAT && rng.bool() {
        let width = rng.choice([0.01, 0.1, 0.5]).unwrap();
        values = (0..7).map(|n| T::of_real(start.to::<f64>() + f64::from(n) * width)).collect();
    }
    values.sort_by(|a, b| a.partial_cmp(b).unwrap());
    values
}

/// How many claims were put, and how many of them only the refined pass could prove.
fn brute_force<T: Number>(formulas: u64) -> (u64, u64) {
    let (number_type, shapes, mut counts) = (NumberType::of::<T>(), if T::IS_FLOAT { REAL } else { WHOLE }, (0, 0));
    for seed in 0..formulas {
        let rng = &mut Rng::with_seed(seed);
        let (formula, ranges) = (grow(rng, 1 + (seed % 2) as u8, shapes), [(); 3].map(|()| range::<T>(rng)));
        let mode = if T::IS_FLOAT {
            Mode::Checked
        } else {
            [Mode::Plain, Mode::Plain, Mode::Wrapping, Mode::Saturating][rng.usize(..4)]
        };
        let facts = ["a ~ b", "b ~ c", "c ~ a", "a + b ~ c", "a * 2 ~ b", "b / 2 ~ c", "a ~ 3", "min(a, b) ~ c"];
        let facts: Vec<String> = (0..rng.u8(..3))
            .map(|_| rng.choice(facts).unwrap().replace('~', rng.choice(["<", "<=", ">=", "!="]).unwrap()))
            .collect();
        let cast = rng.choice(["u8", "i8"]).filter(|_| !T::IS_FLOAT && rng.u8(..8) == 0);
        let parse = |text: &str, mode: Mode| Formula::<T>::builder().variables(NAMES).mode(mode).parse(text);
        let (Ok(evaluator), conditions) =
            (parse(&formula, mode), facts.iter().map(|fact| parse(fact, Mode::Plain).unwrap()).collect::<Vec<_>>())
        else {
            continue;
        };

        let outcome = |row: &[T]| -> Option<Option<T>> {
            for condition in &conditions {
                match condition.eval(row) {
                    Ok(holds) if holds == T::NOUGHT => return None,
                    Ok(_) => {}
                    Err(_) => return Some(None),
                }
            }
            let is_kept = |value: &T| cast.is_none_or(|to| NumberType::named(to).unwrap().holds(Value::of(*value)));
            Some(evaluator.eval(row).ok().filter(is_kept))
        };
        let [a, b, c] = &ranges;
        let rows = a.iter().flat_map(|&a| b.iter().flat_map(move |&b| c.iter().map(move |&c| [a, b, c])));
        let outcomes: Vec<Option<T>> = rows.filter_map(|row| outcome(&row)).collect();
        let values = || outcomes.iter().flatten().map(|&value| Value::of(value));
        let ends = values().reduce(crate::interval::least).zip(values().reduce(crate::interval::greatest));
        let (low, high) = ends.unwrap_or(number_type.limits());
        let margin = if T::IS_FLOAT { (high.to::<f64>() - low.to::<f64>()) / 8.0 + 1e-6 } else { 0.0 };
        let loose =
            |end: Value, by: f64| if T::IS_FLOAT { number_type.cast(Value::Float(end.to::<f64>() + by)) } else { end };
        let (loose_low, loose_high) = (Some(loose(low, -margin)), Some(loose(high, margin)));
        let claims = [
            (loose_low, loose_high),
            (neighbour(low, true, number_type), loose_high),
            (loose_low, neighbour(high, false, number_type)),
        ];

        for (low, high) in claims.into_iter().filter_map(|(low, high)| low.zip(high)) {
            let stated = NAMES
                .iter()
                .zip(&ranges)
                .map(|(name, all)| format!("{name} in {:?}..={:?}", all[0], all[all.len() - 1]));
            let claim = format!("return in {}..={}", number_type.show(low), number_type.show(high));
            let text = format!(
                "{formula} where {}",
                stated.chain(facts.iter().cloned()).chain([claim]).collect::<Vec<_>>().join(", ")
            );
            let Ok((typed, clause)) = check_with_cast(&text, cast, number_type, mode) else { continue };
            let is_sound = |outcome: &Option<T>| outcome.is_some_and(|value| (low..=high).contains(&Value::of(value)));
            let context = format!("{mode:?} {number_type}: {text}, as {cast:?}");
            counts.0 += 1;
            // With one region and no trials, the rules alone decide.
            if let Ok(facts) = Facts::new(&typed, &clause, 64) {
                let conditions = typed_conditions(&facts, number_type).unwrap();
                let mut problem = Problem::new(&typed, &conditions, &facts);
                problem.result = facts.result;
                let facts_can_fail = outcomes.contains(&None) && !conditions.is_empty();
                let [plain, refined] =
                    [Method::Intervals, Method::Refined].map(|method| problem.analyse(&problem.inputs, method));
                assert!(
                    refined.is_err() || facts_can_fail || outcomes.iter().all(is_sound),
                    "{context} is falsely proven"
                );
                assert!(
                    !matches!(refined, Ok(None)) || facts_can_fail || outcomes.is_empty(),
                    "{context} is not empty"
                );
                counts.1 += u64::from(plain.is_err() && refined.is_ok());
            }
            match prove_within(&typed, &clause, 64, Budget { splitting: 0, refining: 1000, exhaustive: 0 })
                .map_err(|error| *error.mistake)
            {
                Ok(_) => assert!(outcomes.iter().all(is_sound), "{context} is falsely proven by splitting"),
                Err(Mistake::NeverMet) => assert!(outcomes.is_empty(), "{context} is not empty"),
                // One value too narrow is within what two maths libraries may differ by.
                Err(Mistake::Unproven { counterexample: Some(inputs), .. }) if !T::IS_FLOAT => {
                    let row: Vec<T> = inputs.iter().map(|value| value.to()).collect();
                    assert!(outcome(&row).is_some_and(|found| !is_sound(&found)), "{context} does not fail at {row:?}");
                }
                Err(_) => {}
            }
        }
    }
    counts
}

/// Text has no casts, so one is put after the formula as the macro's reader would.
fn check_with_cast(
    text: &str,
    cast: Option<&str>,
    number_type: NumberType,
    mode: Mode,
) -> Result<(Typed, Clause), Error> {
    let suffix = cast.map(|to| format!("as {to}"));
    let lexemes = Lexer::new(text).flat_map(|lexeme| {
        let suffix =
            suffix.as_deref().filter(|_| lexeme.is("where")).map(|text| Lexeme { kind: Kind::Suffix, text, ..lexeme });
        suffix.into_iter().chain([lexeme])
    });
    let mut variables = expr_compiler::names::Names::default();
    NAMES.into_iter().try_for_each(|name| variables.declare(name, Default::default()))?;
    let (postfix, clause) =
        ReadOptions { variables, ..ReadOptions::default() }.read(lexemes.collect::<Vec<_>>()[..].into())?;
    Ok((Typed::new(Unambiguous::new(postfix, mode)?, number_type)?, clause.unwrap()))
}

macro_rules! soundness {
    ($($name:ident $T:ident $formulas:literal;)*) => {$(
        /// `SOUNDNESS=50` runs fifty times as many formulas.
        #[test]
        fn $name() {
            let formulas = $formulas * std::env::var("SOUNDNESS").map_or(1, |times| times.parse().unwrap());
            let (claims, refined) = brute_force::<$T>(formulas);
            println!("{claims} claims, of which {refined} need a refined pass");
            assert!(refined > formulas / 20, "too few proofs to mean much: {refined} of {claims}");
        }
    )*};
}

soundness! {
    relations_over_u8_are_sound u8 1500;
    relations_over_i8_are_sound i8 2500;
    relations_over_i128_are_sound i128 200;
    slopes_over_f32_are_sound f32 1500;
}

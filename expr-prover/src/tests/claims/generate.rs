//! Seeded random formulas and facts, over so few inputs that every one can be tried.

use super::reference::Number::{self, Int, Real};
use super::reference::{Arithmetic, Tree, limits};
use fastrand::Rng;

const INTEGERS: &str = "u8 i8 u16 i16 u32 i32 u64 i64 usize isize";
const COMPARISONS: [&str; 6] = ["(# < #)", "(# <= #)", "(# > #)", "(# >= #)", "(# == #)", "(# != #)"];

fn pick(rng: &mut Rng, words: &'static str) -> &'static str {
    rng.choice(words.split(' ').collect::<Vec<_>>()).unwrap()
}

/// A formula with its header and its facts, apart from any on the result.
pub struct Subject {
    pub from: &'static str,
    pub to: Option<&'static str>,
    pub mode: &'static str,
    pub formula: Tree,
    /// The facts about each variable, and every value that they allow.
    pub variables: [(String, Vec<Number>); 2],
    pub conditions: Vec<Tree>,
}

impl Subject {
    pub fn new(rng: &mut Rng) -> Self {
        let is_float = rng.u8(..6) > 0;
        let from = pick(rng, if is_float { "f32 f64" } else { "u8 i8 u16 i16 u32 i32 u64 i64" });
        let to = match rng.u8(..4) {
            0 if is_float => None,
            0 | 1 => Some(pick(rng, INTEGERS)),
            _ => Some(pick(rng, "f32 f32 f64")),
        };
        // These are the modes that the macro takes for the two types. The first word of each list is empty.
        let mode = match (is_float, to.is_some_and(|to| !to.starts_with('f'))) {
            (true, false) => pick(rng, " checked"),
            (true, true) => pick(rng, " checked saturating"),
            (false, _) => pick(rng, " checked wrapping saturating"),
        };
        let depth = rng.u8(..4);
        let mut formula = if is_float { float_formula(rng, depth) } else { integer_formula(rng, depth.min(2)) };
        if is_float && to.is_some_and(|to| !to.starts_with('f')) {
            formula = Tree::Apply(pick(rng, "floor(#) ceil(#) round(#) trunc(#)"), vec![formula]);
        }
        let variables = [("a", 256), ("b", 4)].map(|(name, most)| match from {
            "f32" | "f64" if rng.u8(..4) == 0 => float_variable(rng, name, from),
            "f32" | "f64" => whole_variable(rng, name, from, most),
            _ => integer_variable(rng, name, from),
        });
        let mut subject = Self { from, to, mode, formula, variables, conditions: Vec::new() };
        for _ in 0..if is_float { rng.u8(..3) } else { 0 } {
            subject.conditions.push(comparison(rng, 1));
            // Most conditions that no input meets are dropped, since they leave nothing to prove.
            if rng.u8(..16) > 0 && subject.rows().all(|row| subject.run(&row, 64).is_none()) {
                subject.conditions.pop();
            }
        }
        subject
    }

    /// Every combination of the values that the variables' own facts allow.
    pub fn rows(&self) -> impl Iterator<Item = [Number; 2]> {
        self.variables[0].1.iter().flat_map(|&a| self.variables[1].1.iter().map(move |&b| [a, b]))
    }

    /// What the macro would return. The outer `None` is a condition that is false, and the inner one is a failure.
    pub fn run(&self, row: &[Number], pointer_width: u32) -> Option<Option<Number>> {
        let strict = Arithmetic { name: self.from, mode: "", pointer_width };
        for condition in &self.conditions {
            match condition.evaluate(row, strict) {
                Some(holds) if holds.real() == 0.0 => return None,
                Some(_) => {}
                None => return Some(None),
            }
        }
        let arithmetic = Arithmetic { mode: self.mode, ..strict };
        let result = Arithmetic { name: self.to.unwrap_or(self.from), ..arithmetic };
        Some(self.formula.evaluate(row, arithmetic).and_then(|value| result.fit(value)))
    }
}

fn float_formula(rng: &mut Rng, depth: u8) -> Tree {
    if depth == 0 {
        return match rng.u8(..8) {
            0..5 => Tree::Variable(rng.usize(..3) / 2),
            5 | 6 => Tree::Literal(pick(rng, "0 1 2 3 -3 0.5 2.5 -1.5 0.1")),
            _ => Tree::Literal(pick(rng, "255 4095 65536 16777216 4294967296 1e19 1e30 1e-9")),
        };
    }
    let shape = match rng.u8(..20) {
        0..9 => rng.choice(["(# + #)", "(# - #)", "(# - #)", "(# * #)", "(# / #)", "(# / #)"]).unwrap(),
        9..11 => rng.choice(["(# % #)", "mod(#, #)", "min(#, #)", "max(#, #)", "(# & #)"]).unwrap(),
        11..15 => pick(rng, "(-#) (#**2) (#**-1) abs(#) sqrt(#) floor(#) ceil(#) round(#) trunc(#)"),
        15 => {
            // A cast to an integer drops the sign of a zero, so it is not quite the same value as its operand.
            let operand = Tree::Apply("(-#)", vec![float_formula(rng, depth - 1)]);
            let sign = |tree: Tree| Tree::Apply("sign(atan2(#, -1))", vec![tree]);
            return Tree::Apply("(# - #)", vec![sign(Tree::Cast(operand.clone().into(), "i16")), sign(operand)]);
        }
        16 => return Tree::Cast(float_formula(rng, depth - 1).into(), pick(rng, "u8 i8 u16 i16")),
        _ => {
            let condition = comparison(rng, depth - 1);
            let branches = [(); 2].map(|()| float_formula(rng, depth - 1));
            return Tree::Apply("(# ? # : #)", [&[condition], &branches[..]].concat());
        }
    };
    let operands = shape.matches('#').map(|_| {
        let depth = rng.u8(..depth);
        float_formula(rng, depth)
    });
    Tree::Apply(shape, operands.collect())
}

fn comparison(rng: &mut Rng, most_depth: u8) -> Tree {
    let depth = rng.u8(..=most_depth);
    Tree::Apply(rng.choice(COMPARISONS).unwrap(), vec![float_formula(rng, depth), float_formula(rng, 0)])
}

/// Integer arithmetic has tests of its own, so this only has to give `->` something to convert.
fn integer_formula(rng: &mut Rng, depth: u8) -> Tree {
    match depth {
        0 if rng.u8(..4) == 0 => Tree::Literal(pick(rng, "1 3 100")),
        0 => Tree::Variable(rng.usize(..2)),
        _ => {
            let shape = rng.choice(["(# + #)", "(# - #)", "max(#, #)"]).unwrap();
            Tree::Apply(shape, vec![integer_formula(rng, depth - 1), Tree::Variable(rng.usize(..2))])
        }
    }
}

/// A few integers of a type in a row, near zero, a limit or a power of two.
fn window(rng: &mut Rng, (least, greatest): (i128, i128), most: i128) -> (i128, i128) {
    let power = 1_i128 << rng.choice([7, 8, 12, 15, 16, 24, 25, 31, 32, 53, 63]).unwrap();
    let low =
        (rng.choice([0, 0, 0, 0, least, greatest, power, -power]).unwrap() + rng.i128(-5..4)).clamp(least, greatest);
    (low, (low + rng.i128(0..most.min(9))).min(greatest))
}

fn integer_variable(rng: &mut Rng, name: &str, header: &str) -> (String, Vec<Number>) {
    let (low, high) = window(rng, limits(header, 64).unwrap(), 6);
    (format!("{name} in {low}..={high}"), (low..=high).map(Int).collect())
}

/// An input of an integer type in a float formula. Its ends are stated in each of the ways that can leave a fraction.
fn whole_variable(rng: &mut Rng, name: &str, header: &str, most: i128) -> (String, Vec<Number>) {
    let rust_type = pick(rng, if header == "f32" { "u8 u8 i8 u16 i16 bool" } else { "u8 u8 i8 u16 u32 i32 bool" });
    let (least, greatest) = limits(rust_type, 64).unwrap();
    let (low, mut high) = window(rng, (least, greatest), most);
    if greatest - low < most && rng.u8(..4) == 0 {
        high = greatest;
    }
    let (below, above) = (low as f64 - 0.5, high as f64 + 0.25);
    let mut facts = vec![format!("{name}: {rust_type}")];
    if low > least || rng.bool() {
        let ways = [format!("> {}", low - 1), format!(">= {low}"), format!("> {below}"), format!("in {below}..")];
        facts.push(format!("{name} {}", rng.choice(ways).unwrap()));
    }
    if high < greatest || rng.bool() {
        let next = high + 1;
        let ways = [format!("< {next}"), format!("<= {above}"), format!("in ..{next}"), format!("in ..={above}")];
        facts.push(format!("{name} {}", rng.choice(ways).unwrap()));
    }
    rng.shuffle(&mut facts);
    (facts.join(", "), (low..=high).map(|value| Real(value as f64)).collect())
}

/// A few floats in a row, around a value where a conversion rounds or overflows.
fn float_variable(rng: &mut Rng, name: &str, header: &str) -> (String, Vec<Number>) {
    let halfway_to_infinity = f64::from(f32::MAX) + 2_f64.powi(103);
    let near = [0.0, 0.1, 1.0, 3.0, -2.5, 255.5, 16_777_217.0, 4_294_967_296.0, 2_f64.powi(63), f32::MAX.into()];
    let mut value = if header == "f64" && rng.u8(..8) == 0 { halfway_to_infinity } else { rng.choice(near).unwrap() };
    let next = |value: f64, up: bool| match (header, up) {
        ("f32", true) => f64::from((value as f32).next_up()),
        ("f32", false) => f64::from((value as f32).next_down()),
        (_, true) => value.next_up(),
        (_, false) => value.next_down(),
    };
    for _ in 0..rng.u8(1..4) {
        value = next(value, false);
    }
    let values = std::iter::successors(Some(value), |&value| Some(next(value, true)).filter(|next| next.is_finite()));
    let mut values: Vec<f64> = values.take(rng.usize(1..6)).collect();
    let facts = format!("{name} in {:?}..={:?}", values[0], values[values.len() - 1]);
    if values.contains(&0.0) {
        values.extend([0.0, -0.0]);
    }
    (facts, values.into_iter().map(Real).collect())
}

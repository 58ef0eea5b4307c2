//! Runs formulas on a type's edge values, and compares each outcome with the truth.

use crate::model::{Model, Subject};
use crate::truth::{Exact, Truth, length, truth, whole};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Once;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Plain,
    Checked,
    Wrapping,
    Saturating,
}

/// One formula in one mode, compiled for one type.
pub struct Case<T> {
    pub name: &'static str,
    pub mode: Mode,
    pub text: &'static str,
    /// Which of the operands after `a` it reads: `b`, `n` or neither.
    pub reads: &'static str,
    pub run: fn(T, T, i32) -> Option<T>,
}

#[derive(Debug, PartialEq)]
enum Outcome {
    Value(Exact),
    NotFinite,
    None,
    Panic,
}

/// Exponents and counts of a shift, around each width that is tested.
const COUNTS: [i32; 17] = [-2, -1, 0, 1, 2, 3, 7, 8, 15, 16, 31, 33, 64, 159, 160, 255, 300];

thread_local!(static IS_RUNNING: Cell<bool> = const { Cell::new(false) });

/// The result, or `None` after a panic, which is not printed.
fn quietly<R>(run: impl FnOnce() -> R) -> Option<R> {
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !IS_RUNNING.get() {
                report(panic);
            }
        }));
    });
    IS_RUNNING.set(true);
    let result = catch_unwind(AssertUnwindSafe(run));
    IS_RUNNING.set(false);
    result.ok()
}

pub fn checks_overflow() -> bool {
    quietly(|| std::hint::black_box(u8::MAX) + 1).is_none()
}

fn outcome<T: Subject>(run: impl FnOnce() -> Option<T>) -> Outcome {
    match quietly(run) {
        Some(Some(value)) => value.exact().map_or(Outcome::NotFinite, Outcome::Value),
        Some(None) => Outcome::None,
        None => Outcome::Panic,
    }
}

/// The count to compute with, or else the truth, by the manual's rules for a shift's count and for `MIN % -1`.
fn meaning(name: &str, mode: Mode, model: &Model, a: &Exact, b: &Exact, n: i32) -> Result<i32, Truth> {
    let is_least_by_minus_one = || model.width.is_some() && model.least.as_ref() == Some(a) && *b == -&model.unit;
    let is_too_far = n < 0 || model.width.is_some_and(|width| n >= width);
    match (name, mode) {
        ("shl" | "shr", Mode::Wrapping) => Ok(n.rem_euclid(model.width.unwrap())),
        ("shl" | "shr", Mode::Plain) if is_too_far => Err(Truth::Untested),
        ("shl" | "shr", Mode::Checked) if is_too_far => Err(Truth::Undefined),
        ("shl" | "shr", Mode::Saturating) if n < 0 => Err(Truth::Undefined),
        ("rem" | "modulo", Mode::Checked) if model.is_integer() && is_least_by_minus_one() => Err(Truth::Undefined),
        ("rem" | "modulo", Mode::Plain) if is_least_by_minus_one() => Err(Truth::Untested),
        // A type without limits would compute millions of digits.
        ("exp", _) if model.most.is_none() && a.abs() > whole(20) => Err(Truth::Untested),
        _ => Ok(n),
    }
}

// These two do not reduce their results, which would take most of the test's time.

/// The size of a product.
fn times(a: &Exact, b: &Exact) -> Exact {
    Exact::new_raw((a.numer() * b.numer()).abs(), a.denom() * b.denom())
}

fn distance(a: &Exact, b: &Exact) -> Exact {
    Exact::new_raw((a.numer() * b.denom() - b.numer() * a.denom()).abs(), a.denom() * b.denom())
}

/// Whether an outcome is right. `holds` says whether the type has a value.
fn is_right(outcome: &Outcome, truth: &Truth, mode: Mode, model: &Model, holds: &dyn Fn(&Exact) -> bool) -> bool {
    let (value, slack) = match truth {
        Truth::Is(value) | Truth::Near(value) if matches!(outcome, Outcome::Value(got) if got == value) => return true,
        Truth::Untested => return true,
        Truth::Undefined if mode == Mode::Checked => return *outcome == Outcome::None,
        Truth::Undefined => return *outcome == if model.is_float { Outcome::NotFinite } else { Outcome::Panic },
        Truth::Is(value) | Truth::Near(value) if model.is_integer() => (value, whole(0)),
        Truth::Is(value) if holds(value) => (value, whole(0)),
        Truth::Is(value) => (value, model.unit.clone().max(times(&model.epsilon, value))),
        Truth::Near(value) if model.unit.is_zero() && model.epsilon.is_zero() => (value, whole(0)),
        // Each multiplication of a power may be a unit off, and later ones magnify that.
        Truth::Near(value) => {
            let units = times(&model.unit, &whole(300));
            let relative = times(&model.epsilon, &whole(16))
                .max(units.clone())
                .max(Exact::new_raw(1.into(), 10_u64.pow(12).into()));
            (value, units.max(times(&relative, value)))
        }
    };
    let is_near = |wanted: &Exact| matches!(outcome, Outcome::Value(got) if distance(got, wanted) <= slack);
    let passed =
        [model.least.as_ref().filter(|&least| value < least), model.most.as_ref().filter(|&most| value > most)];
    let limit = passed.into_iter().flatten().next();
    let overflows = limit.is_some() || (model.unit.is_zero() && model.epsilon.is_zero() && !holds(value));
    is_near(value)
        || overflows
            && match mode {
                // With no mode, an overflow is the type's own affair, as it is Rust's for a primitive.
                Mode::Plain => !model.is_float || *outcome == Outcome::NotFinite,
                Mode::Checked => *outcome == Outcome::None,
                Mode::Saturating => limit.is_some_and(|limit| *outcome == Outcome::Value(limit.clone())),
                Mode::Wrapping => {
                    let Outcome::Value(got) = outcome else { return false };
                    // The two must be a whole number of periods apart.
                    let period = Exact::new_raw(BigInt::from(1) << model.width.unwrap(), model.unit.denom().clone());
                    let turns = times(&distance(got, value), &period.recip());
                    let nearest: BigInt = (turns.numer() * 2 + turns.denom()) / (turns.denom() * 2);
                    times(&distance(&turns, &whole(nearest)), &period) <= slack
                }
            }
}

/// Checks that exactly the listed formulas differ from the truth somewhere. Each is a mode and a name, as in
/// `"checked exp"`, or a name alone for no mode.
#[track_caller]
pub fn assert_differences<T: Subject>(cases: Vec<Case<T>>, expected: &[&str]) {
    let model = T::model();
    let edges: Vec<(T, Exact)> =
        model.edges().into_iter().filter_map(|edge| Some((T::holding(&edge)?, edge))).collect();
    assert!(edges.len() >= 8 && !cases.is_empty());
    let mut found: BTreeMap<String, String> = BTreeMap::new();
    let mut truths: HashMap<_, Truth> = HashMap::new();
    for Case { name, mode, text, reads, run } in cases {
        // The limits of an `f64` are slow to compute with, so they are left to the formulas of one operand.
        let operands = || edges.iter().enumerate().filter(|(_, (_, edge))| reads != "b" || length(edge) < 300);
        let seconds = || operands().take(if reads == "b" { usize::MAX } else { 1 });
        let counts = if reads == "n" { &COUNTS[..] } else { &[0] };
        let pairs = operands().flat_map(|a| seconds().map(move |b| (a, b)));
        let wrong = pairs.flat_map(|pair| counts.iter().map(move |&n| (pair, n))).find_map(|(pair, n)| {
            let ((i, (x, a)), (j, (y, b))) = pair;
            let truth: &Truth = match &meaning(name, mode, &model, a, b, n) {
                Ok(n) => truths.entry((name, i, j, *n)).or_insert_with(|| truth(name, a, b, *n, model.is_integer())),
                Err(Truth::Undefined) => &Truth::Undefined,
                Err(_) => &Truth::Untested,
            };
            if matches!(truth, Truth::Untested) {
                return None;
            }
            let outcome = outcome(|| run(x.clone(), y.clone(), n));
            (!is_right(&outcome, truth, mode, &model, &|value| T::holding(value).is_some())).then(|| {
                let shown =
                    if let Outcome::Value(value) = &outcome { value.to_string() } else { format!("{outcome:?}") };
                format!("`{text}` gives {shown} at a = {a}, b = {b}, n = {n}")
            })
        });
        let key = format!("{mode:?} {name}").to_lowercase().replace("plain ", "");
        found.extend(wrong.map(|example| (key, example)));
    }
    let new: Vec<_> = found.iter().filter(|(key, _)| !expected.contains(&key.as_str())).collect();
    let gone: Vec<_> = expected.iter().filter(|&&key| !found.contains_key(key)).collect();
    let new: Vec<String> = new.iter().map(|(key, example)| format!("{key}: {example}")).collect();
    assert!(new.is_empty() && gone.is_empty(), "new differences:\n{}\nno longer different: {gone:?}", new.join("\n"));
}

/// Checks that two lists of the same formulas give the same bits, or fail alike.
#[track_caller]
pub fn assert_same<T: Subject + Debug>(cases: Vec<Case<T>>, references: Vec<Case<T>>) {
    let edges: Vec<T> = T::model().edges().iter().filter_map(T::near).collect();
    for (case, reference) in cases.iter().zip(&references) {
        let counts = if case.reads == "n" { &COUNTS[..] } else { &[0] };
        let seconds = if case.reads == "b" { &edges[..] } else { &edges[..1] };
        for (a, b) in edges.iter().flat_map(|a| seconds.iter().map(move |b| (a, b))) {
            for &n in counts {
                let [got, wanted] =
                    [case, reference].map(|case| format!("{:?}", quietly(|| (case.run)(a.clone(), b.clone(), n))));
                assert_eq!(got, wanted, "`{}` at a = {a:?}, b = {b:?}, n = {n}", case.text);
            }
        }
    }
}

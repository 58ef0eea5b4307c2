//! Many rows, and long formulas.

use crate::formulas::{CASES, Case};
use crate::timer::{check, geometric_mean, time};
use rpn_expr::Formula;
use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};

const ROWS: usize = 1_000_000;

pub fn columns() -> String {
    let columns =
        [1.3, 1.7, 2.1].map(|start| (0..ROWS).map(|row| start + (row % 97) as f64 / 500.0).collect::<Vec<f64>>());
    let columns = columns.each_ref().map(Vec::as_slice);
    let (mut ours, mut theirs) = (vec![0.0; ROWS], vec![0.0; ROWS]);
    let mut ratio = |case: &Case, who: &str, eval_columns: &dyn Fn(&mut [f64])| {
        eval_columns(&mut ours);
        (case.loop_by_hand)(columns, &mut theirs);
        ours.iter().zip(&theirs).for_each(|(&found, &expected)| check(case.name, found, expected));
        let by_hand =
            time(&format!("columns {} by hand", case.name), || (case.loop_by_hand)(black_box(columns), &mut theirs));
        time(&format!("columns {} {who}", case.name), || eval_columns(&mut ours)) / by_hand
    };
    let (mut of_programs, mut of_formulas) = (Vec::new(), Vec::new());
    for case in CASES {
        let formula: Formula = Formula::builder().variables(["x", "y", "z"]).parse(case.text).unwrap();
        of_programs
            .push(ratio(case, "Program", &|results| black_box(case.program).eval_columns(&columns, results).unwrap()));
        of_formulas.push(ratio(case, "Formula", &|results| formula.eval_columns(&columns, results).unwrap()));
    }
    let line = |(who, ratios): (&str, Vec<f64>)| {
        let worst = ratios.iter().copied().fold(0.0, f64::max);
        let figure = format!("`{who}::eval_columns` on a million rows, against a hand-written loop");
        format!("| `columns` | {figure} | {:.2}, and {worst:.2} at worst |\n", geometric_mean(ratios))
    };
    [("Program", of_programs), ("Formula", of_formulas)].map(line).concat()
}

pub fn scaling() -> String {
    let measure = |terms: usize| {
        let text = (0..terms).map(|term| format!("(x - {term}.5) * y")).collect::<Vec<String>>().join(" + ");
        let work = || black_box(&text).parse::<Formula>().unwrap().eval(&[1.0, 2.0]).unwrap();
        check("the long formula", work(), (0..terms).map(|term| (0.5 - term as f64) * 2.0).sum());
        (time(&format!("scaling {terms}"), work), peak_memory(work))
    };
    // The best of several rounds, as the machine's speed can change between two sizes.
    let round = || [100, 1_000, 10_000].map(measure);
    let sizes = (1..5).fold(round(), |best, _| {
        let again = round();
        std::array::from_fn(|size| (best[size].0.min(again[size].0), best[size].1))
    });
    let row = |(pair, tokens): (&[(f64, f64)], &str)| {
        format!(
            "| `scaling` | Parsing and evaluating {tokens}: time and memory | {:.1} and {:.1} |\n",
            pair[1].0 / pair[0].0,
            pair[1].1 / pair[0].1
        )
    };
    sizes.windows(2).zip(["8,000 tokens, against 800", "80,000 tokens, against 8,000"]).map(row).collect()
}

static COUNTING: AtomicBool = AtomicBool::new(false);
static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

fn peak_memory<R>(work: impl Fn() -> R) -> f64 {
    HELD.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    COUNTING.store(true, Relaxed);
    work();
    COUNTING.store(false, Relaxed);
    PEAK.load(Relaxed) as f64
}

fn count(change: isize) {
    if COUNTING.load(Relaxed) {
        PEAK.fetch_max(HELD.fetch_add(change, Relaxed) + change, Relaxed);
    }
}

/// The system's allocator, with a count of the bytes that are held.
struct Counter;

#[global_allocator]
static ALLOCATOR: Counter = Counter;

// SAFETY: every call goes straight on to the system's allocator.
unsafe impl GlobalAlloc for Counter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }
}

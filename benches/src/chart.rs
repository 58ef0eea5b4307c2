//! The chart in the manual.

use crate::peers::Times;

/// Draws the evaluation times as bars, into `docs/evaluation.svg`.
pub fn draw(times: &Times, formulas: usize) {
    let longest = times.iter().map(|&(_, time)| time).fold(0.0, f64::max);
    let height = 50 + 28 * times.len();
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='640' height='{height}' font-family='sans-serif' font-size='14'>\n\
         <rect width='640' height='{height}' fill='white'/>\n\
         <text x='10' y='24'>Nanoseconds for one evaluation: geometric mean of {formulas} formulas</text>\n"
    );
    for (row, &(who, time)) in times.iter().enumerate() {
        let top: usize = 40 + 28 * row;
        let baseline: usize = top + 15;
        let width: f64 = 440.0 * time / longest;
        let colour: &str = if who.contains("::") { "#c2410c" } else { "#94a3b8" };
        svg += &format!(
            "<text x='120' y='{baseline}' text-anchor='end'>{who}</text>\
             <rect x='130' y='{top}' width='{width:.0}' height='20' fill='{colour}'/>\
             <text x='{:.0}' y='{baseline}'>{time:.1}</text>\n",
            136.0 + width,
        );
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/evaluation.svg");
    std::fs::write(path, svg + "</svg>\n").expect("the docs folder is writable");
}

//! Finding the name that a misspelt one was meant to be.

use alloc::string::String;
use alloc::vec::Vec;
use expr_runtime::operator::Operator;

/// Only this many characters of a name are compared, which keeps the search linear in the input.
const LONGEST: usize = 64;

/// The candidate that is fewest edits away, if any is close.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let letters = |word: &str| word.chars().flat_map(char::to_lowercase).take(LONGEST).collect::<Vec<char>>();
    let wanted = letters(name);
    let scored = candidates.into_iter().map(|candidate| (distance(&wanted, &letters(candidate)), candidate));
    let (edits, best) = scored.min_by_key(|&(edits, _)| edits)?;
    (edits < wanted.len() && edits <= wanted.len().div_ceil(3)).then(|| best.into())
}

/// For an unknown function, returns the name that was probably meant, if there is one, and advice for when there is
/// not.
pub fn function<'a>(name: &str, defined: impl IntoIterator<Item = &'a str>) -> (Option<String>, &'static str) {
    if let Some(advice) = equivalent(name) {
        return (None, advice);
    }
    let lower = name.to_ascii_lowercase();
    let built_in = Operator::ALL
        .iter()
        .filter(|found| found.is_function() && found.row().spelling.chars().all(char::is_alphanumeric))
        .map(|found| found.row().spelling);
    let typos = built_in.filter(|built_in| is_typo_for(lower.as_bytes(), built_in.as_bytes()));
    (
        closest(name, defined).or_else(|| closest(name, typos)),
        "define it first or, to multiply, write `*` before the bracket",
    )
}

/// Whether one letter was left out, doubled or swapped with the next. Any other edit of so short a
/// name is likely to be another function: `cot` is not `cos`, and `sinc` is not `sin`.
fn is_typo_for(typed: &[u8], name: &[u8]) -> bool {
    let same = typed.iter().zip(name).take_while(|(a, b)| a == b).count();
    match (&typed[same..], &name[same..]) {
        ([a, b, rest @ ..], [c, d, others @ ..]) if (a, b, rest) == (d, c, others) => true,
        ([doubled, rest @ ..], others) if rest == others => name[..same].last() == Some(doubled),
        (rest, [_, others @ ..]) => rest == others && typed.len() > 2,
        _ => false,
    }
}

/// What to write for a function that other languages have.
fn equivalent(name: &str) -> Option<&'static str> {
    Some(match name.to_ascii_lowercase().as_str() {
        "cot" | "cotan" | "ctg" => "write `(1 / tan(x))`",
        "sec" => "write `(1 / cos(x))`",
        "csc" | "cosec" => "write `(1 / sin(x))`",
        "coth" => "write `(1 / tanh(x))`",
        "sech" => "write `(1 / cosh(x))`",
        "csch" => "write `(1 / sinh(x))`",
        "acot" | "arccot" => "write `atan(1 / x)`",
        "asec" | "arcsec" => "write `acos(1 / x)`",
        "acsc" | "arccsc" => "write `asin(1 / x)`",
        "arcsinh" | "arsinh" => "write `asinh(x)`",
        "arccosh" | "arcosh" => "write `acosh(x)`",
        "arctanh" | "artanh" => "write `atanh(x)`",
        "arctan2" => "write `atan2(y, x)`",
        "tg" => "write `tan(x)`",
        "lg" => "write `log10(x)` or `log2(x)`",
        "log1p" | "ln_1p" => "to keep the digits near 0, write `(1 + x == 1 ? x : ln(1 + x) * (x / (1 + x - 1)))`",
        "expm1" | "exp_m1" => "to keep the digits near 0, write `(tanh(x / 2) * (exp(x) + 1))`",
        "exp2" => "write `pow(2, x)`",
        "exp10" => "write `pow(10, x)`",
        "sqr" => "write `pow(x, 2)` for a square, or `sqrt(x)` for a root",
        "power" | "powf" | "powi" => "write `pow(x, y)`",
        "fabs" => "write `abs(x)`",
        "fmod" | "rem" => "write `(x % y)`",
        "fmin" => "write `min(x, y)`",
        "fmax" => "write `max(x, y)`",
        "sgn" | "signum" => "write `sign(x)`",
        "ceiling" => "write `ceil(x)`",
        "int" => "write `floor(x)` as in a spreadsheet, or `trunc(x)` as in C and Python",
        "frac" | "fract" => "write `(x - trunc(x))`",
        "rad" | "radians" => "write `(x * pi / 180)`",
        "deg" | "degrees" => "write `(x * 180 / pi)`",
        _ => return None,
    })
}

/// The edit distance: how many insertions, deletions, changes and swaps of neighbours turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows: [[usize; LONGEST + 1]; 3] = [core::array::from_fn(|column| column); 3];
    for (i, &x) in a.iter().enumerate() {
        rows.rotate_left(1);
        let [older, above, row] = &mut rows;
        row[0] = i + 1;
        for (j, &y) in b.iter().enumerate() {
            row[j + 1] = (above[j] + usize::from(x != y)).min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && x == b[j - 1] && a[i - 1] == y {
                row[j + 1] = row[j + 1].min(older[j - 1] + 1);
            }
        }
    }
    rows[2][b.len()]
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn near_misses_are_suggested_and_other_names_are_not() {
        let suggest = |name| closest(name, ["width", "height", "x"]);
        let found = ["hieght", "widt", "X", "y", "volume"].map(suggest);
        assert_eq!(found.each_ref().map(Option::as_deref), [Some("height"), Some("width"), Some("x"), None, None]);
    }
}

//! Finding the name that a misspelt one was meant to be.

use alloc::string::String;
use alloc::vec::Vec;

/// Longer names are not compared, which keeps the search linear in the input.
const LONGEST: usize = 64;

/// The candidate that is fewest edits away, if any is close.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let letters = |word: &str| word.chars().flat_map(char::to_lowercase).take(LONGEST).collect::<Vec<char>>();
    let wanted = letters(name);
    let scored = candidates.into_iter().map(|candidate| (distance(&wanted, &letters(candidate)), candidate));
    let (edits, best) = scored.min_by_key(|&(edits, _)| edits)?;
    (edits < wanted.len() && edits <= wanted.len().div_ceil(3)).then(|| best.into())
}

/// The number of insertions, deletions, changes and swaps of neighbours from `a` to `b`.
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
    fn near_misses_are_suggested_and_strangers_are_not() {
        let suggest = |name| closest(name, ["width", "height", "x"]);
        let found = ["hieght", "widt", "X", "y", "volume"].map(suggest);
        assert_eq!(found.each_ref().map(Option::as_deref), [Some("height"), Some("width"), Some("x"), None, None]);
    }
}

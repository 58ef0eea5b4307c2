//! What in a formula depends on the width of the target's pointers.

use crate::interval::Interval;
use crate::ranges::{Ranges, in_reading_order};
use expr_compiler::check::Typed;
use expr_compiler::error::{Error, Mistake};
use expr_compiler::place::without_casts;
use expr_compiler::postfix::Postfix;
use expr_compiler::read::{Bounds, Clause, StatedRange, Subject};
use expr_compiler::value::NumberType;

/// Whether the header, a fact or a cast names `usize` or `isize`.
pub(crate) fn depends_on_target(typed: &Typed, clause: &Clause) -> bool {
    let casts_to_one = |code: &String| {
        code.contains("size") && without_casts(code).1.iter().any(|to: &NumberType| to.is_pointer_sized())
    };
    let has_such_cast = |formula: &Postfix| {
        formula.names.list().iter().any(casts_to_one) || formula.functions.list().iter().any(casts_to_one)
    };
    let states_one = |stated: &StatedRange| matches!(&stated.bounds, Bounds::Type(name) if NumberType::named(name).is_some_and(NumberType::is_pointer_sized));
    typed.number_type.is_pointer_sized()
        || typed.narrowing.is_some_and(|narrowing| narrowing.to.is_pointer_sized())
        || clause.ranges.iter().any(states_one)
        || has_such_cast(typed)
        || clause.conditions.iter().any(|(condition, _)| has_such_cast(condition))
}

/// The generated code enforces the ranges of the widest target that proves. This checks that on a narrower one they
/// allow only what its own proof assumed, which an end such as `~5` does not.
pub(crate) fn check_same_ranges(
    header: NumberType,
    clause: &Clause,
    widest: u32,
    pointer_width: u32,
) -> Result<(), Error> {
    let number_type = header.on_target(pointer_width);
    let mut enforced = Ranges::new(header.on_target(widest), widest);
    let mut assumed = Ranges::new(number_type, pointer_width);
    for stated in in_reading_order(clause) {
        if stated.subject != Subject::Result && !matches!(stated.bounds, Bounds::Type(_)) {
            let passes = enforced.read(stated)?.intersection(Interval::of_type(number_type), number_type);
            let is_same = passes == Some(assumed.read(stated)?);
            if !is_same {
                let report =
                    "this range has other ends than on a wider target: write it as a condition, such as `n <= ~5`";
                return Err(Mistake::Unproven { report: report.into(), counterexample: None }.at(stated.span));
            }
        }
    }
    Ok(())
}

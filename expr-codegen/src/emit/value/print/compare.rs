//! Comparisons of Rust's own types. Each side stays in the comparison, so it is evaluated, borrowed
//! and dropped as in Rust.

use super::fragment::Fragment;
use super::spelling::native;
use super::untyped::type_beside;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::value::plan::Access;
use expr_runtime::operator::Operator;

/// The other side of a comparison.
enum Other<'a> {
    Fragment(&'a Fragment, Access),
    Zero,
}

pub(super) fn comparison(at: &CodeSpan, operator: Operator, sides: [Access; 2], operands: &[Fragment]) -> Code {
    let anchor = usize::from(operands[0].kind.is_open());
    let other = Other::Fragment(&operands[1 - anchor], sides[1 - anchor]);
    let (before, mut codes) = both_sides(at, &operands[anchor], sides[anchor], &other);
    codes.rotate_left(anchor);
    in_block(at, before, native(at, operator, &codes))
}

/// Whether a number or a `bool` is not zero.
pub(super) fn test(value: &Fragment, access: Access) -> Code {
    let (before, codes) = both_sides(&value.at, value, access, &Other::Zero);
    in_block(&value.at, before, native(&value.at, Operator::Ne, &codes))
}

fn in_block(at: &CodeSpan, before: Option<Code>, comparison: Code) -> Code {
    if before.is_some() { code!(at, { #before #comparison }) } else { comparison }
}

/// A statement that the comparison needs first, and the code of the side that has a type and of the other.
fn both_sides(at: &CodeSpan, anchor: &Fragment, access: Access, other: &Other) -> (Option<Code>, [Code; 2]) {
    let (other_at, is_float, is_open) = match other {
        Other::Fragment(other, _) => (&other.at, other.is_float, other.kind.is_open()),
        Other::Zero => (at, false, true),
    };
    let beside = |probe: &Code| type_beside(other_at, probe, is_float);
    let other_in = |kind: Code| match *other {
        Other::Fragment(other, Access::Viewed) if !is_open => viewed(at, other, None),
        Other::Fragment(other, _) => other.in_type(&kind),
        Other::Zero => code!(at, #kind.zero()),
    };
    match access {
        Access::Mirrored => {
            // Code that never runs may name a place without moving or borrowing it.
            let place = anchor.grouped();
            let unreached = code!(at, #[allow(unreachable_code)] { #at::Type::of_place(loop {}, #place) });
            let before = code!(at, let __place = if true { #at::Type::NEW } else { #unreached };);
            let other = other_in(beside(&code!(other_at, __place.probe())));
            (Some(before), [place, code!(at, *__place.probe().match_references(&#other, &mut #at::Storage::new()))])
        }
        Access::Viewed if is_open && !anchor.shape.is_path() => {
            let kind = beside(&code!(at, #at::probe(__side)));
            let own = viewed(at, anchor, Some(code!(at, #kind.is(__kind);)));
            (Some(code!(at, let __kind = #at::Type::NEW;)), [own, other_in(code!(other_at, __kind))])
        }
        Access::Viewed => (None, [viewed(at, anchor, None), other_in(beside(&anchor.probe()))]),
        Access::Direct => (None, [anchor.in_type(&Code::Empty), other_in(Code::Empty)]),
    }
}

/// A side, past any references to a primitive. `first` may use `__side`, a reference to it.
fn viewed(at: &CodeSpan, side: &Fragment, first: Option<Code>) -> Code {
    let code = side.grouped();
    match side.shape {
        _ if !side.kind.is_operand() && first.is_none() => code,
        crate::input::Shape::Local => code!(at, *#at::probe(&#code).view(&#code)),
        _ => code!(at, *(match #code { ref __side => { #first #at::probe(__side).view(__side) } })),
    }
}

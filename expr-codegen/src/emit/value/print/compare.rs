//! Comparisons of operands that keep their Rust types. Each side stays in the comparison itself, so that it is evaluated,
//! borrowed and dropped as in Rust.

use super::fragment::Fragment;
use super::spelling::native;
use super::untyped::literal_type;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::Expression;
use crate::emit::value::plan::Access;
use crate::emit::warning::type_of_place;
use crate::input::Shape;
use expr_runtime::operator::Operator;

/// What the side that has a type of its own is compared with.
enum Other<'a> {
    Fragment(&'a Fragment, Access),
    Zero,
}

/// The two sides of a comparison.
struct Sides {
    /// A statement that they need first.
    before: Code,
    /// The side that has a type of its own, and then the other.
    codes: [Code; 2],
}

pub(super) fn comparison(at: &CodeSpan, operator: Operator, access: [Access; 2], operands: &[Fragment]) -> Expression {
    let anchor = usize::from(operands[0].kind.is_open());
    let other = Other::Fragment(&operands[1 - anchor], access[1 - anchor]);
    let Sides { before, mut codes } = sides(at, &operands[anchor], access[anchor], &other);
    codes.rotate_left(anchor);
    native(at, operator, &codes).after(before)
}

/// Whether a number or a `bool` is not zero.
pub(super) fn test(value: &Fragment, access: Access) -> Expression {
    let Sides { before, codes } = sides(&value.at, value, access, &Other::Zero);
    native(&value.at, Operator::Ne, &codes).after(before)
}

fn sides(at: &CodeSpan, anchor: &Fragment, access: Access, other: &Other) -> Sides {
    let (other_at, is_float, is_open) = match other {
        Other::Fragment(other, _) => (&other.at, other.is_float, other.kind.is_open()),
        Other::Zero => (at, false, true),
    };
    let type_from = |probe: &Code| literal_type(other_at, probe, is_float);
    let other_in = |wanted: Code| match *other {
        Other::Fragment(other, Access::Viewed) if !is_open => viewed(at, other, None),
        Other::Fragment(other, _) => other.in_type(&wanted).grouped(),
        Other::Zero => code!(at, #wanted.zero()),
    };
    match access {
        Access::InPlace => {
            // Code that never runs may name a place without moving or borrowing it.
            let place = anchor.grouped();
            let unreached = type_of_place(at, &place);
            let before = code!(at, let __place = if true { #at::Type::NEW } else { #unreached };);
            let other = other_in(type_from(&code!(other_at, __place.probe())));
            let other = code!(at, *__place.probe().match_references(&#other, &mut #at::Storage::new()));
            Sides { before, codes: [place, other] }
        }
        Access::Viewed if is_open && !anchor.shape.is_path() => {
            let wanted = type_from(&code!(at, #at::probe(__side)));
            let own = viewed(at, anchor, Some(code!(at, #wanted.is(__type);)));
            Sides { before: code!(at, let __type = #at::Type::NEW;), codes: [own, other_in(code!(other_at, __type))] }
        }
        Access::Viewed => {
            let wanted = if is_open { type_from(&anchor.probe()) } else { Code::Empty };
            Sides { before: Code::Empty, codes: [viewed(at, anchor, None), other_in(wanted)] }
        }
        Access::Direct => {
            Sides { before: Code::Empty, codes: [anchor.in_type(&Code::Empty).grouped(), other_in(Code::Empty)] }
        }
    }
}

/// A side, looked at through any references to a primitive. The statement `first` may use `__side`, a reference to it.
fn viewed(at: &CodeSpan, side: &Fragment, first: Option<Code>) -> Code {
    let code = side.grouped();
    match side.shape {
        _ if !side.kind.is_operand() && first.is_none() => code,
        Shape::Local => code!(at, *#at::probe(&#code).view(&#code)),
        _ => code!(at, *(match #code { ref __side => { #first #at::probe(__side).view(__side) } })),
    }
}

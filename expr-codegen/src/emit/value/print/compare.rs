//! Comparisons of operands that keep their Rust types. Each side stays in the comparison itself, so that it is evaluated,
//! borrowed and dropped as in Rust.

use super::Printer;
use super::fragment::Fragment;
use super::spelling::native;
use super::untyped::literal_type;
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, call, expression};
use crate::emit::value::plan::Access;
use crate::emit::warning::type_of_place;
use crate::input::{Effects, Shape};
use expr_compiler::postfix::Term;
use expr_compiler::value::NumberType;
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

impl Printer<'_> {
    pub(super) fn comparison(
        &self,
        at: &CodeSpan,
        operator: Operator,
        access: [Access; 2],
        operands: &[Fragment],
    ) -> Expression {
        let anchor = usize::from(operands[0].kind.is_open());
        let other = Other::Fragment(&operands[1 - anchor], access[1 - anchor]);
        let Sides { before, mut codes } = sides(at, &operands[anchor], access[anchor], &other);
        codes.rotate_left(anchor);
        let is_equality = matches!(operator, Operator::Eq | Operator::Ne);
        if is_equality && can_split(access, operands) && !self.may_change_left(operands) {
            return equality(at, operator, &codes).after(before);
        }
        self.may_equate_floats.set(self.may_equate_floats.get() || is_equality);
        native(at, operator, &codes).after(before)
    }

    /// Whether the right side may change the left one, as in `n == next(&mut n)`. The left cannot then stay borrowed.
    fn may_change_left(&self, operands: &[Fragment]) -> bool {
        let has_effects = |node: usize| match self.formula.nodes()[node].term {
            Term::Name(_) => self.context.operand(self.formula, node).effects > Effects::None,
            Term::Call { .. } => true,
            Term::Number(_) | Term::Operator(_) | Term::Let(_) | Term::Step(_) | Term::LiteralStep(_) => false,
        };
        operands[0].kind.is_operand() && self.formula.subformula(operands[1].node).any(has_effects)
    }
}

/// Whether a number or a `bool` is not zero.
pub(super) fn test(value: &Fragment, access: Access) -> Expression {
    let Sides { before, codes } = sides(&value.at, value, access, &Other::Zero);
    let test = if access == Access::Viewed { equality } else { native };
    test(&value.at, Operator::Ne, &codes).after(before)
}

/// `==` or `!=` in the header's float type.
pub(super) fn float_equality(
    at: &CodeSpan,
    operator: Operator,
    float: NumberType,
    operands: &[Fragment],
) -> Expression {
    let (name, codes) = (at.primitive(float.name()), operands.iter().map(Fragment::grouped));
    let equals = call!(at, #at::Typed::<#name>::equals(#(#codes),*));
    if operator == Operator::Eq { equals } else { native(at, Operator::Not, &[equals.code()]) }
}

/// Whether [`equality`] means the same as Rust's operator. It borrows both sides, which a packed field forbids. It also
/// takes a type that is still unknown for a primitive, which changes nothing only if a side is viewed.
fn can_split(access: [Access; 2], operands: &[Fragment]) -> bool {
    let can_borrow = |(access, side): (Access, &Fragment)| match access {
        Access::Viewed => true,
        Access::Direct => !side.kind.is_operand(),
        Access::InPlace => false,
    };
    let is_viewed = |(access, side): (Access, &Fragment)| access == Access::Viewed && !side.kind.is_open();
    let sides = || access.into_iter().zip(operands);
    sides().all(can_borrow) && (sides().any(is_viewed) || operands.iter().all(|side: &Fragment| side.kind.is_open()))
}

/// `==` or `!=`, written so that clippy's `float_cmp` has nothing to report. The facade's `equality` module explains how.
pub(super) fn equality(at: &CodeSpan, operator: Operator, sides: &[Code]) -> Expression {
    let test = match operator {
        Operator::Eq => code!(at, __a <= __b && __b <= __a && *__left == *__right),
        _ => code!(at, !(__a <= __b && __b <= __a) || *__left != *__right),
    };
    expression!(at, match #at::sides(#(&#sides),*).split() { (__a, __b, __left, __right) => #test })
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

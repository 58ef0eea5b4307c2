//! Spellings that may have been meant, but that a Rust programmer could read another way.

use super::Unambiguous;
use super::fold::{fold, makes_float};
use super::magnitude::surely_fits;
use crate::postfix::{Node, Role, Style, Term};
use crate::value::{Literal, NumberType};
use crate::warning::{Concern, Warning};
use alloc::string::ToString;
use alloc::vec::Vec;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};

/// Where a formula's values get their types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typing {
    /// From its Rust operands. If the header has a type, they are converted to it.
    Operands(Option<NumberType>),
    /// Every number has this type, but a condition gives a `bool`, as in a file.
    Parameters(NumberType),
    /// Every value has this type, even a condition, as in a `Program` or a table.
    Uniform(NumberType),
}

/// The warnings that a formula's spelling calls for.
pub fn doubts(formula: &Unambiguous, typing: Typing) -> Vec<Warning> {
    let doubt = |(index, node): (usize, &Node)| match node.operator() {
        None if node.term.arity() == 0 => looks_octal(formula, index),
        _ if node.is_literal || !formula.is_infix => None,
        None => quotient_before_cast(formula, index, typing).or_else(|| unchecked_cast(formula, index, typing)),
        Some(Operator::Power) if is_lone_caret(formula, index) => match typing {
            Typing::Operands(None) => on_integers(formula, typing, Concern::LoneCaret.at(node.span), index - 2),
            Typing::Operands(Some(known)) | Typing::Parameters(known) | Typing::Uniform(known) => {
                (!known.is_float()).then(|| Concern::LoneCaret.at(node.span))
            }
        },
        Some(Operator::Not)
            if is_used_as_number(formula, index, typing) && !formula.nodes()[index - 1].is_condition =>
        {
            on_integers(formula, typing, Concern::NotOnInteger.at(node.span), index - 1)
        }
        Some(Operator::Neg) if ends_in_unsigned_cast(formula, index - 1) => Some(Concern::NegatedCast.at(node.span)),
        _ => None,
    };
    formula.nodes().iter().enumerate().filter_map(doubt).collect()
}

/// The warning, made to apply only if a subformula is an integer.
fn on_integers(formula: &Unambiguous, typing: Typing, warning: Warning, part: usize) -> Option<Warning> {
    match typing {
        Typing::Parameters(known) | Typing::Uniform(known) => (!known.is_float()).then_some(warning),
        Typing::Operands(_) => by_first_operand(formula, warning, part),
    }
}

/// The warning, made to depend on the type of a subformula. The type of its first Rust operand is taken for that.
fn by_first_operand(formula: &Unambiguous, warning: Warning, part: usize) -> Option<Warning> {
    let is_call = |node: usize| matches!(formula.nodes()[node].term, Term::Call { .. });
    // An operand that names a step cannot be named again outside the formula.
    if formula.steps.iter().any(|step| step.is_seen_by_rust) || formula.subformula(part).any(is_call) {
        return None;
    }
    let first = formula.subformula(part).find(|&node| matches!(formula.nodes()[node].term, Term::Name(_)))?;
    Some(Warning { depends_on: Some(first), ..warning })
}

/// Warns of a number such as `0777` that is an operand of a bit operator, unless it is the same in octal.
fn looks_octal(formula: &Unambiguous, leaf: usize) -> Option<Warning> {
    let node = &formula.nodes()[leaf];
    let digits: u128 = match (node.term, node.style) {
        (Term::Number(Literal::Int(value)), Style::LeadingZero) => value.unsigned_abs(),
        // A literal with a suffix, such as `0777_u32`, is a Rust operand.
        (Term::Name(name), Style::Opaque) => {
            let text = Some(&formula.names.list()[usize::from(name)]).filter(|text| Literal::has_leading_zero(text))?;
            text.split(['u', 'i']).next()?.replace('_', "").parse().ok()?
        }
        _ => return None,
    };
    let is_another_in_octal = digits > 7 && !digits.to_string().contains(['8', '9']);
    (is_another_in_octal && formula.user(leaf)?.0.row().family == Family::Bits)
        .then(|| Concern::LooksOctal(digits).at(node.span))
}

/// Warns of `(n / 2) as f64` on integers under a float header. It reads as Rust, whose `/` would truncate.
fn quotient_before_cast(formula: &Unambiguous, suffix: usize, typing: Typing) -> Option<Warning> {
    let is_in_floats = matches!(typing, Typing::Operands(Some(known)) if known.is_float());
    let to = cast_of(formula, suffix).filter(|_| is_in_floats)?;
    let receiver = suffix - 1;
    let nodes = formula.nodes();
    // The types of calls and steps cannot be asked for, and with a float in it the receiver is not Rust's integer.
    let is_opaque = |node: usize| matches!(nodes[node].term, Term::Call { .. } | Term::Let(_) | Term::Step(_));
    if formula.steps.iter().any(|step| step.is_seen_by_rust)
        || formula.subformula(receiver).any(is_opaque)
        || makes_float(formula, receiver)
    {
        return None;
    }
    let keeps_fraction = |&node: &usize| {
        // A cast to an integer drops the fraction of a quotient that comes last.
        nodes[node].operator() == Some(Operator::Div)
            && (to.is_float() || node != receiver)
            && (!nodes[node].is_literal || fold(formula, node, NumberType::I128).is_ok_and(|part| part.truncated))
    };
    let warning = Concern::QuotientBeforeCast.at(nodes[formula.subformula(receiver).find(keeps_fraction)?].span);
    Some(Warning { depends_on: (!nodes[receiver].is_literal).then_some(receiver), ..warning })
}

/// Warns of a cast after a parenthesised formula. It may lose value, because the header's mode does not apply to it.
fn unchecked_cast(formula: &Unambiguous, suffix: usize, typing: Typing) -> Option<Warning> {
    use Operator::{BitAnd, Clamp, Min, Mod, Rem, Shr, Sign};
    let node = &formula.nodes()[suffix];
    let is_guarded = matches!(formula.mode, Mode::Checked | Mode::Saturating) && node.term.arity() == 1;
    let to = cast_of(formula, suffix).filter(|to| is_guarded && !to.is_float())?;
    // These operators limit a value, so the author has already made it fit.
    let receiver = &formula.nodes()[suffix - 1];
    if receiver.is_literal
        || receiver.is_condition
        || matches!(receiver.operator()?, BitAnd | Rem | Mod | Shr | Min | Clamp | Sign)
    {
        return None;
    }
    let is_safe = |from: &NumberType| *from == to || (!from.is_float() && surely_fits(formula, suffix - 1, *from, to));
    let warning = |safe: NumberType| Concern::UncheckedCast { to, safe }.at(node.span);
    match typing {
        Typing::Operands(Some(from)) => {
            let holds_type = to.holds(from.limits().0) && to.holds(from.limits().1);
            (!holds_type && !is_safe(&from)).then(|| warning(to))
        }
        _ => {
            let wider =
                NumberType::ALL.iter().copied().filter(|from| !from.is_pointer_sized() && from.bits() > to.bits());
            by_first_operand(formula, warning(wider.rev().find(is_safe).unwrap_or(to)), suffix - 1)
        }
    }
}

/// Whether a `^` stands between two variables, with nothing else to show that the formula is arithmetic.
fn is_lone_caret(formula: &Unambiguous, power: usize) -> bool {
    let nodes = formula.nodes();
    let variable = |node: usize| match nodes[node].term {
        Term::Name(name) => {
            let text = &formula.names.list()[usize::from(name)];
            let last = text.rsplit("::").next().unwrap_or(text);
            (last.contains(char::is_lowercase) && !text.starts_with(|first: char| first.is_ascii_digit()))
                .then_some(name)
        }
        _ => None,
    };
    let computes = |found: Operator| found.row().family != Family::Logic && !found.is_lazy() && found != Operator::Then;
    nodes[power].style == Style::Caret
        && formula.mode == Mode::Plain
        && variable(power - 1).zip(variable(power - 2)).is_some_and(|(a, b)| a != b)
        && nodes.iter().filter(|node| node.operator().is_some_and(computes)).nth(1).is_none()
}

/// Whether a condition's value is taken as a number, and not only compared with another condition's.
fn is_used_as_number(formula: &Unambiguous, node: usize, typing: Typing) -> bool {
    match (formula.role(node), formula.parent(node)) {
        (_, None) => matches!(typing, Typing::Uniform(_)),
        (Role::Operand, Some((user, _))) => !formula.operands(user).all(|side| formula.nodes()[side].is_condition),
        (Role::Receiver, Some((suffix, _))) => cast_of(formula, suffix).is_some(),
        _ => false,
    }
}

fn ends_in_unsigned_cast(formula: &Unambiguous, node: usize) -> bool {
    !formula.nodes()[node].is_grouped && cast_of(formula, node).is_some_and(|target| target.limits().0.is_zero())
}

/// The type that a Rust operand or suffix ends by casting to.
fn cast_of(formula: &Unambiguous, node: usize) -> Option<NumberType> {
    let text = match formula.nodes()[node] {
        Node { term: Term::Name(name), style: Style::Opaque, .. } => &formula.names.list()[usize::from(name)],
        Node { term: Term::Call { function, .. }, style: Style::Opaque, .. } => {
            &formula.functions.list()[usize::from(function)]
        }
        _ => return None,
    };
    let mut words = text.split_whitespace().rev();
    NumberType::named(words.next()?).filter(|_| words.next() == Some("as"))
}

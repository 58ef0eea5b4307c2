//! Refusing a formula whose meaning readers would disagree on, such as `x & 1 == 0`.

use super::Narrowing;
use crate::error::{Error, Mistake};
use crate::postfix::{ChecksNeeded, Node, Postfix, Role, Style, Term};
use crate::suggest::closest;
use crate::value::{Literal, NumberType};
use alloc::string::String;
use core::ops::Deref;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator, Precedence};

/// A formula that can be read in only one way.
#[derive(Clone, Debug)]
pub struct Unambiguous {
    /// The formula.
    pub postfix: Postfix,
    /// What overflow does.
    pub mode: Mode,
    /// Its result type, if that is not the type that it computes in.
    pub narrowing: Option<Narrowing>,
}

impl Deref for Unambiguous {
    type Target = Postfix;

    #[inline]
    fn deref(&self) -> &Postfix {
        &self.postfix
    }
}

impl Unambiguous {
    /// Checks a formula that is to run in this mode.
    #[inline]
    pub fn new(postfix: Postfix, mode: Mode) -> Result<Self, Error> {
        if postfix.checks_needed() == ChecksNeeded::All || mode == Mode::Wrapping {
            refuse_ambiguity(&postfix, mode)?;
        }
        Ok(Self { postfix, mode, narrowing: None })
    }

    /// Refuses any name after the first `declared` for which `is_known` is false. The error suggests a similar
    /// name, which may be one of `others`, or else gives `advice`.
    pub fn check_names<'a>(
        &'a self,
        declared: usize,
        is_known: impl Fn(&Node, &str) -> bool,
        others: impl IntoIterator<Item = &'a str>,
        advice: &'static str,
    ) -> Result<(), Error> {
        let names = self.names.list();
        let is_unknown =
            |&(node, name): &(usize, usize)| name >= declared && !is_known(&self.nodes()[node], &names[name]);
        let Some((node, name)) = self.uses().find(is_unknown) else { return Ok(()) };
        let steps = self.steps.iter().map(|step| step.name.as_str()).filter(|&step| step != names[name]);
        let candidates = names[..declared].iter().map(String::as_str).chain(others).chain(steps).chain(["pi"]);
        let suggestion = closest(&names[name], candidates);

        let advice = match names[name].as_str() {
            "e" => "for Euler's number write `exp(1)`, or `exp(x)` for its powers",
            "tau" | "τ" => "for a full turn, write `(2 * pi)`",
            name if NumberType::limit_on_host(name).is_some() => {
                "its value depends on the target, so pass it as an argument, or name a type of fixed width, as in `u32::MAX`"
            }
            name if self.steps.iter().any(|step| step.name == name) => {
                "a step's name holds from its `;` to the end of its formula, bracket or branch"
            }
            _ => advice,
        };
        Err(Mistake::Unknown { what: "name", name: names[name].clone(), suggestion, advice }
            .at(self.nodes()[node].span))
    }
}

fn refuse_ambiguity(postfix: &Postfix, mode: Mode) -> Result<(), Error> {
    let mut on_bits = mode == Mode::Wrapping;
    let mut caret = None;
    for (index, node) in postfix.nodes().iter().enumerate() {
        on_bits |= shows_bits(postfix, node);
        if node.style == Style::Caret {
            caret.get_or_insert(node.span);
            if postfix.is_infix && postfix.operands(index).all(|operand| postfix.nodes()[operand].is_condition) {
                return Err(Mistake::CaretOnConditions.at(node.span));
            }
        }
        if let (Some(inner), Some((parent, position))) = (node.operator(), postfix.parent(index))
            && let Some(outer) = postfix.nodes()[parent].operator()
        {
            if !node.is_grouped && needs_parentheses(inner, outer) {
                let is_chain = inner.row().precedence == outer.row().precedence;
                let mistake =
                    if is_chain { Mistake::ChainedComparison } else { Mistake::NeedsParentheses { inner, outer } };
                let other = postfix.nodes()[parent].span;
                return Err(mistake.at(if position == 0 { other } else { node.span }));
            }
            if inner == Operator::Not
                && is_used_in_arithmetic(postfix, index)
                && !postfix.nodes()[index - 1].is_condition
            {
                return Err(Mistake::NotAsNumber.at(node.span));
            }
            if postfix.is_infix && is_not_of_literal(postfix, index) && postfix.role(index) != Role::Condition {
                return Err(Mistake::NotAsNumber.at(node.span));
            }
        }
    }
    match caret {
        Some(span) if on_bits => Err(Mistake::CaretAsXor.at(span)),
        _ => Ok(()),
    }
}

/// Whether `inner`, as an operand of `outer`, needs parentheses whatever their precedence says.
/// C, Rust and Python order these differently, or people believe that they do.
#[inline]
pub fn needs_parentheses(inner: Operator, outer: Operator) -> bool {
    use Precedence::{BitAnd, BitOr, Comparison, Shift, Sum};
    matches!((inner.row().precedence, outer.row().precedence), (Comparison | BitOr | BitAnd, Comparison) | (Sum, Shift))
}

/// Whether a node's value is an operand of arithmetic, directly or as the result of a bracket with steps.
fn is_used_in_arithmetic(postfix: &Postfix, mut node: usize) -> bool {
    while postfix.user(node) == Some((Operator::Then, 1)) {
        node += 1;
    }
    postfix.user(node).is_some_and(|(user, _)| user.row().family != Family::Logic && !user.passes_on())
}

/// Whether a node is `!0` or the like, which a Rust programmer writes for a mask.
pub fn is_not_of_literal(postfix: &Postfix, node: usize) -> bool {
    let found = &postfix.nodes()[node];
    found.operator() == Some(Operator::Not) && found.is_literal && !postfix.nodes()[node - 1].is_condition
}

/// Whether a node tells the reader that the formula is about bits.
#[inline]
fn shows_bits(postfix: &Postfix, node: &Node) -> bool {
    match (node.term, node.style) {
        (Term::Operator(operator), _) => operator.row().family == Family::Bits,
        // A literal with a suffix, such as `0xFF_u8`, is a Rust operand.
        (Term::Name(name), Style::Opaque) => Literal::radix(&postfix.names.list()[usize::from(name)]) != 10,
        (_, style) => style == Style::Radix,
    }
}

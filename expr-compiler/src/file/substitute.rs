//! Putting earlier definitions into a formula: a constant as its value, and a function as its
//! formula, with a copy of each argument in place of the parameter.

use super::{Body, MAX_FILE_TOKENS, Scope};
use crate::MAX_TOKENS;
use crate::check::fold;
use crate::error::{Error, Limit, Mistake};
use crate::postfix::{Names, Node, Output, Postfix, Style, Term};
use crate::span::Span;
use crate::value::{Literal, NumberType};
use alloc::string::String;
use alloc::vec::Vec;
use expr_runtime::operator::Operator;

impl Scope<'_> {
    /// The formula in terms of its first `declared` names alone, unless it uses a broken definition.
    pub(super) fn substitute(&mut self, formula: &Postfix, declared: usize) -> Result<Option<Postfix>, Error> {
        let mut output = Output::default();
        for parameter in &formula.names.list()[..declared] {
            output.names.intern(parameter, Span::default())?;
        }
        for node in formula.nodes() {
            let body = |names: &Names, index: u16| {
                let name: &String = &names.list()[usize::from(index)];
                self.lookup(name).and_then(|found| found.body.as_ref())
            };
            let used = match node.term {
                Term::Name(name) if usize::from(name) >= declared => body(&formula.names, name),
                Term::Call { function, .. } => body(&formula.functions, function),
                term => {
                    output.push(term, node.span, node.style);
                    continue;
                }
            };
            match used {
                None => return Ok(None),
                Some(&Body::Number(value)) => output.push(Term::Number(value.into()), node.span, Style::Plain),
                Some(&Body::Truth(holds)) => output.push(truth(holds), node.span, Style::Plain),
                Some(Body::Function(callee)) => {
                    let room = MAX_FILE_TOKENS.saturating_sub(self.written);
                    self.written += inline(&mut output, &callee.typed, node, room, self.options.number_type)?;
                }
            }
        }
        output.finish().map(Some)
    }
}

fn truth(holds: bool) -> Term {
    Term::Operator(if holds { Operator::True } else { Operator::False })
}

/// Replaces a call's arguments by the callee's formula, and gives the work that took. The size is
/// checked before anything is copied.
fn inline(
    output: &mut Output,
    callee: &Postfix,
    call: &Node,
    room: usize,
    number_type: NumberType,
) -> Result<usize, Error> {
    let mut arguments: Vec<Vec<Node>> =
        (0..call.term.arity()).map(|_| output.nodes.split_off(output.start_of_last(1))).collect();
    arguments.reverse();
    let size = callee.nodes().len() + callee.uses().map(|(_, parameter)| arguments[parameter].len() - 1).sum::<usize>();
    if output.nodes.len() + size > MAX_TOKENS {
        return Err(Mistake::Limit(Limit::Tokens).at(call.span));
    }
    let mut work = size;
    for (index, node) in callee.nodes().iter().enumerate() {
        if work > room {
            return Err(Mistake::Limit(Limit::FileTokens).at(call.span));
        }
        match node.term {
            Term::Name(parameter) => output.nodes.extend_from_slice(&arguments[usize::from(parameter)]),
            term => output.push(term, call.span, Style::Plain),
        }
        if let Some((user, position)) = callee.user(index)
            && let Some(runs_if) = user.guard(position)
        {
            work += drop_if_dead(output, position, runs_if, number_type);
        }
    }
    Ok(work)
}

/// Empties the last subformula if literal arguments have decided that it never runs. Otherwise
/// `safe(0)` would be a constant division by zero, for `safe(x) = x != 0 ? 1 / x : 0`.
fn drop_if_dead(output: &mut Output, position: usize, runs_if: bool, number_type: NumberType) -> usize {
    let condition = &output.nodes[output.start_of_last(position + 1)..output.start_of_last(position)];
    if !condition[condition.len() - 1].is_literal {
        return 0;
    }
    let work = condition.len();
    let condition = Output { nodes: condition.to_vec(), ..Output::default() }.finish();
    let decided = condition.and_then(|condition| fold(&condition, condition.root(), number_type.domain()));
    if decided.is_ok_and(|decided| decided.value.is_zero() == runs_if) {
        let dead = output.nodes[output.nodes.len() - 1];
        output.nodes.truncate(output.start_of_last(1));
        output.push(
            if dead.is_condition { truth(false) } else { Term::Number(Literal::Int(0)) },
            dead.span,
            Style::Plain,
        );
    }
    work
}

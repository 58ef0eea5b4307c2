//! Putting earlier definitions into a formula: a constant as its value, and a function as its
//! formula, with a copy of each argument in place of the parameter.

use super::passed::{Argument, Substitution};
use super::{Body, Scope};
use crate::error::{Error, Mistake};
use crate::limit::{Limit, MAX_FILE_TOKENS, MAX_TOKENS};
use crate::names::Names;
use crate::postfix::{Node, Output, Postfix, Style, Term};
use crate::span::Span;
use crate::value::Value;
use alloc::string::String;
use alloc::vec::Vec;

impl Scope<'_> {
    /// The formula in terms of its first `declared` names alone, unless it uses a broken definition.
    pub(super) fn substitute(&mut self, formula: &Postfix, declared: usize) -> Result<Option<Postfix>, Error> {
        let mut writer = Substitution::new(Output::default(), self.options.number_type, self.options.mode);
        for parameter in &formula.names.list()[..declared] {
            writer.output.names.intern(parameter, Span::default())?;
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
                    writer.push(term, node.span, node.style);
                    continue;
                }
            };
            match used {
                None => return Ok(None),
                Some(&Body::Number(value)) => writer.push(Term::Number(value.into()), node.span, Style::Plain),
                Some(&Body::Truth(holds)) => writer.push(Term::truth(holds), node.span, Style::Plain),
                Some(Body::Function(callee) | Body::ByTarget(callee)) => {
                    inline(&mut writer, &callee.typed, node, MAX_FILE_TOKENS.saturating_sub(self.written))?;
                    self.written += core::mem::take(&mut writer.work);
                }
            }
        }
        writer.output.finish().map(Some)
    }
}

/// Replaces a call's arguments by the callee's formula. The size is checked before anything is copied.
fn inline(writer: &mut Substitution, callee: &Postfix, call: &Node, room: usize) -> Result<(), Error> {
    let mut arguments: Vec<Argument> = (0..call.term.arity()).map(|_| writer.take_argument()).collect();
    arguments.reverse();
    let copied = callee.uses().map(|(_, parameter)| arguments[parameter].nodes.len() - 1);
    let size = callee.nodes().len() + copied.sum::<usize>();
    if writer.output.nodes.len() + size > MAX_TOKENS {
        return Err(Mistake::Limit(Limit::Tokens).at(call.span));
    }
    writer.work = size;
    for (index, node) in callee.nodes().iter().enumerate() {
        if writer.work > room {
            return Err(Mistake::Limit(Limit::FileTokens).at(call.span));
        }
        match node.term {
            Term::Name(parameter) => writer.copy(&arguments[usize::from(parameter)]),
            term => writer.push(term, call.span, Style::Plain),
        }
        if let Some((user, position)) = callee.user(index)
            && let Some(runs_if) = user.guard(position)
        {
            drop_if_dead(writer, position, runs_if);
        }
    }
    writer.pass_last();
    Ok(())
}

/// Empties the last subformula if literal arguments have decided that it never runs. Otherwise
/// `safe(0)` would be a constant division by zero, for `safe(x) = x != 0 ? 1 / x : 0`.
fn drop_if_dead(writer: &mut Substitution, position: usize, runs_if: bool) {
    let condition = writer.output.start_of_last(position) - 1;
    if writer.value(condition).is_some_and(|decided| decided.is_zero() == runs_if) {
        writer.replace_last(Value::Int(0));
    }
}

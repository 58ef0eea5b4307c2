//! Putting earlier definitions into a formula: a constant as its value, and a function as its
//! formula, with a copy of each argument in place of the parameter.

use super::propagate::{Argument, Writer};
use super::{Body, Scope};
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use expr_compiler::check::{Typed, specialise};
use expr_compiler::error::{Error, Mistake};
use expr_compiler::limit::{Limit, MAX_FILE_TOKENS, MAX_TOKENS};
use expr_compiler::names::Names;
use expr_compiler::postfix::{Node, Postfix, Rewriter, Step, Term};
use expr_compiler::span::Span;
use expr_compiler::value::Value;
use expr_runtime::operator::Operator;

impl Scope<'_> {
    /// Substitutes earlier definitions into a formula, so that it names only the `declared` parameters. Returns `None`
    /// if it uses a definition that has an error.
    pub(super) fn substitute(&mut self, formula: &Postfix, declared: usize) -> Result<Option<Postfix>, Error> {
        let mut writer = Writer::new(self.options.number_type, self.options.mode);
        for parameter in &formula.names.list()[..declared] {
            writer.output.names.intern(parameter, Span::default())?;
        }
        // A callee's steps get fresh names, so that they do not shadow the names in its arguments.
        let mut own_steps = Names::default();
        for step in &formula.steps {
            own_steps.intern(&step.name, Span::default())?;
        }
        let mut numbers = 1_usize..;
        let mut fresh = |name: &str| {
            let stem = name.trim_end_matches(|last: char| last.is_ascii_digit()).strip_suffix('_').unwrap_or(name);
            numbers
                .by_ref()
                .map(|number| format!("{stem}_{number}"))
                .find(|new| formula.names.find(new).is_none() && own_steps.find(new).is_none())
                .unwrap_or_default()
        };
        let mut own = Copier::new(formula, Rewriter::new(formula));
        for (index, node) in formula.nodes().iter().enumerate() {
            let body = |names: &Names, index: u16| {
                let name: &String = &names.list()[usize::from(index)];
                self.lookup(name).and_then(|found| found.body.as_ref())
            };
            let used = match node.term {
                Term::Name(name) if self.is_greatest_usize(&formula.names.list()[usize::from(name)]) => {
                    writer.push(Term::Number(Value::Int(0).into()), node.span);
                    writer.push(Term::Operator(Operator::BitNot), node.span);
                    continue;
                }
                Term::Name(name) if usize::from(name) >= declared => body(&formula.names, name),
                Term::Call { function, .. } => body(&formula.functions, function),
                _ => {
                    own.copy(index, &mut writer)?;
                    continue;
                }
            };
            match used {
                None => return Ok(None),
                Some(&Body::Number(value)) => writer.push(Term::Number(value.into()), node.span),
                Some(&Body::Truth(holds)) => writer.push(Term::truth(holds), node.span),
                Some(Body::Function(callee) | Body::ByTarget(callee)) => {
                    inline(&mut writer, &callee.typed, node, &mut fresh, MAX_FILE_TOKENS.saturating_sub(self.written))?;
                    self.written += core::mem::take(&mut writer.work);
                }
            }
        }
        writer.output.finish().map(Some)
    }
}

/// A formula whose nodes are being copied.
struct Copier<'a> {
    source: &'a Postfix,
    rewriter: Rewriter<'a>,
    /// For each step, whether it holds a typed value.
    is_typed: Vec<bool>,
}

impl<'a> Copier<'a> {
    fn new(source: &'a Postfix, rewriter: Rewriter<'a>) -> Self {
        Self { source, rewriter, is_typed: vec![false; source.steps.len()] }
    }

    /// Copies one node, specialised for the file's type.
    fn copy(&mut self, node: usize, writer: &mut Writer) -> Result<(), Error> {
        let term = self.source.nodes()[node].term;
        if let (Term::Let(step), Some(value)) = (term, writer.last_value()) {
            writer.replace_last(value);
            self.is_typed[usize::from(step)] = true;
        }
        specialise(self.source, node, Some(writer.number_type), &mut self.rewriter, &mut writer.output)?;
        writer.catch_up();
        if matches!(term, Term::Step(step) if self.is_typed[usize::from(step)]) {
            writer.give_type_to_last();
        }
        Ok(())
    }
}

/// Replaces a call's arguments by the callee's formula. The size is checked before anything is copied.
fn inline(
    writer: &mut Writer,
    callee: &Typed,
    call: &Node,
    fresh: &mut impl FnMut(&str) -> String,
    room: usize,
) -> Result<(), Error> {
    let mut arguments: Vec<Argument> = (0..call.term.arity()).map(|_| writer.take_argument()).collect();
    arguments.reverse();
    let has_steps = share_arguments(writer, callee, &mut arguments, call.span, fresh)?;
    let copied = callee.uses().map(|(_, parameter)| arguments[parameter].nodes.len() - 1);
    let size = callee.nodes().len() + copied.sum::<usize>();
    if writer.output.nodes.len() + size > MAX_TOKENS {
        return Err(Mistake::Limit(Limit::Tokens).at(call.span));
    }
    writer.work = size;
    let mut copier = Copier::new(callee, Rewriter::new(callee).called_at(call.span));
    let mut index = 0;
    while let Some(node) = callee.nodes().get(index) {
        if writer.work > room || writer.output.steps.len() > MAX_TOKENS / 2 {
            return Err(Mistake::Limit(Limit::FileTokens).at(call.span));
        }
        match node.term {
            Term::Name(parameter) => writer.copy(&arguments[usize::from(parameter)])?,
            Term::Let(_) => {
                let earlier = writer.output.steps.len();
                copier.copy(index, writer)?;
                if let Some(step) = writer.output.steps.get_mut(earlier) {
                    step.name = fresh(&step.name);
                }
            }
            _ => copier.copy(index, writer)?,
        }
        // A bracket with steps is not folded, so its value has the file's type even if the steps have been removed.
        if node.operator() == Some(Operator::Then) && !callee.is_steps(index) {
            writer.give_type_to_last();
        }
        while let Some(dead) = dead_branch_after(writer, callee, index) {
            let Node { is_condition, is_literal, .. } = callee.nodes()[dead];
            let placeholder = if is_condition { Term::truth(false) } else { Term::Number(Value::Int(0).into()) };
            writer.push(placeholder, call.span);
            if !is_literal {
                writer.give_type_to_last();
            }
            index = dead;
        }
        index += 1;
    }
    writer.give_type_to_last();
    if has_steps {
        writer.push(Term::Operator(Operator::Then), call.span);
    }
    Ok(())
}

/// Turns an argument into a step if it holds steps and is used more than once, so that those run only once. An argument
/// that the callee may never evaluate is left alone. Returns whether any step was made.
fn share_arguments(
    writer: &mut Writer,
    callee: &Postfix,
    arguments: &mut [Argument],
    span: Span,
    fresh: &mut impl FnMut(&str) -> String,
) -> Result<bool, Error> {
    let mut may_be_skipped = vec![false; callee.nodes().len()];
    for node in (0..callee.root()).rev() {
        let is_branch = callee.user(node).is_some_and(|(user, position)| user.guard(position).is_some());
        may_be_skipped[node] = is_branch || callee.parent(node).is_some_and(|(parent, _)| may_be_skipped[parent]);
    }
    let mut shared = 0;
    for (parameter, argument) in arguments.iter_mut().enumerate() {
        let uses = || callee.uses().filter(|&(_, name)| name == parameter);
        let has_steps = argument.nodes.iter().any(|node| matches!(node.term, Term::Let(_)));
        if !has_steps || uses().count() < 2 || uses().all(|(node, _)| may_be_skipped[node]) {
            continue;
        }
        writer.copy(argument)?;
        let name = fresh(&callee.names.list()[parameter]);
        let step = writer.output.add_step(Step { name, ..Step::default() }, span)?;
        writer.push(Term::Let(step), span);
        if shared > 0 {
            writer.push(Term::Operator(Operator::Then), span);
        }
        writer.push(Term::Step(step), span);
        *argument = writer.take_argument();
        shared += 1;
    }
    Ok(shared > 0)
}

/// The next operand after a node that has just been copied, if literal arguments show that it never runs.
///
/// Copying it would make `safe(0)` a constant division by zero, for `safe(x) = x != 0 ? 1 / x : 0`.
fn dead_branch_after(writer: &mut Writer, callee: &Postfix, node: usize) -> Option<usize> {
    let (parent, position) = callee.parent(node)?;
    let runs_if = callee.nodes()[parent].operator()?.guard(position + 1)?;
    let decided = writer.value(writer.output.start_of_last(position) - 1)?;
    (decided.is_zero() == runs_if).then(|| callee.operand(parent, position + 1))
}

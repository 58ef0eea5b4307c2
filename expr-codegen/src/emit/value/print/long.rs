//! Keeping a long formula within what rustc can build. A run of statements is grouped into one, whose value is a block.
//! If the plan has parts, that block moves into a function.

use super::Printer;
use super::fragment::{Contents, Flow, Fragment, Statement, Variable, pattern, some};
use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, Scope, call, expression};
use crate::emit::value::plan::{Exit, Keep, Kind, Layout, Operation};
use crate::input::Shape;
use expr_compiler::value::NumberType;

/// How many statements may follow one another. Each `let` opens a scope inside the one before, and
/// some thousands of those overflow rustc's stack.
const RUN: usize = 32;

/// How many nodes make a part.
const PART: usize = 96;

/// The most nodes at the end of a chain of choices that are printed as nested `if`s.
const NESTED: usize = 256;

impl Printer<'_> {
    /// Whether a choice is part of a long chain, and leaves its code to the choice before it. Such a chain is one
    /// `match` with guards, because rustc would need a stack as deep as the chain for `if` and `else`.
    pub(super) fn joins_match(&self, choice: &Operation) -> bool {
        self.formula.continues_chain(choice.node)
            && self.formula.nodes()[choice.node].size() > NESTED
            && self.plan.exit != Exit::Nest
            && choice.adaptations.is_empty()
            && choice.keep == Keep::Inline
    }

    /// Adds a choice to the arms of its last branch. The first choice of the chain gives the whole `match`.
    pub(super) fn add_arm(&self, value: &mut Fragment, choice: &Operation, operands: &mut [Fragment]) -> Expression {
        let at = &value.at;
        let mut arms: Vec<Code> = std::mem::take(&mut operands[2].arms);
        if arms.is_empty() {
            let last = operands[2].take_block().code();
            arms.push(code!(at, () => #last));
        }
        let [condition, branch] = [0, 1].map(|position: usize| operands[position].take_block().code());
        arms.push(code!(at, () if #condition => #branch));
        if self.joins_match(choice) {
            value.arms = arms;
            return Expression::new(at, Code::Empty);
        }
        let arms = arms.iter().rev();
        expression!(at, match () { #(#arms)* })
    }

    /// Evaluates a value now, into its variable.
    pub(super) fn bind(&self, value: &mut Fragment) {
        value.bind_place(0);
        while let Some((run, level)) = self.full_run(value) {
            self.group(value, run, level);
        }
    }

    /// Groups runs of steps. Each run gives back the steps that are used after the fragment's node.
    pub(super) fn group_steps(&self, steps: &mut Fragment) {
        while let Some((run, level)) = self.full_run(steps) {
            let bound = steps.statements.iter().rev().take(run).rev().flat_map(|statement| &statement.variables);
            let needed: Vec<Variable> = bound.filter(|step| step.last_use > Some(steps.node)).cloned().collect();
            steps.expression = Expression::call(&steps.at, pattern(&steps.at, &needed));
            self.enclose_run(steps, run, &needed.iter().map(|step| step.kind).collect::<Vec<Kind>>());
            steps.push_statement(needed, level);
        }
    }

    /// Gives an operation its operands' statements, in order.
    pub(super) fn take_statements(&self, value: &mut Fragment, operands: Vec<Fragment>) {
        for mut operand in operands {
            let is_bound = operand.shape == Shape::Local && operand.kind != Kind::Steps;
            let has_groups = operand.statements.iter().any(|statement| statement.level > 0);
            if !value.statements.is_empty() && is_bound && has_groups {
                let all = operand.statements.len();
                self.group(&mut operand, all, 0);
            }
            value.contents.add(operand.contents);
            if value.statements.is_empty() {
                value.statements = operand.statements;
            } else {
                value.statements.append(&mut operand.statements);
            }
        }
    }

    /// How many of the last statements are due to be grouped, and the level that the group will have.
    fn full_run(&self, value: &Fragment) -> Option<(usize, u8)> {
        let level = value.statements.last()?.level;
        let can_be_grouped = |statement: &&Statement| statement.level == level && statement.flow == Flow::Plain;
        let run = value.statements.iter().rev().take_while(can_be_grouped);
        let length = run.clone().count();
        let is_part =
            self.plan.layout.has_parts() && run.map(|statement| statement.contents.nodes).sum::<usize>() >= PART;
        (length >= RUN || is_part).then_some((length, level + 1))
    }

    /// Makes the last statements one. Only the value's own variable is needed after them.
    fn group(&self, value: &mut Fragment, run: usize, level: u8) {
        self.enclose_run(value, run, &[value.kind]);
        value.bind_place(level);
    }

    /// Makes a fragment's value and its last statements one expression, which gives values of these kinds.
    fn enclose_run(&self, value: &mut Fragment, run: usize, results: &[Kind]) {
        let run = value.statements.split_off(value.statements.len() - run);
        let earlier = std::mem::replace(&mut value.statements, run);
        value.enclose();
        value.statements = earlier;
        if value.contents.nodes >= PART {
            value.contents.nodes = 1;
            if let Some(call) = self.call_part(value, results) {
                value.expression = call;
            }
        }
    }

    /// Moves a block into a function, if it can be moved, and calls that.
    fn call_part(&self, block: &Fragment, results: &[Kind]) -> Option<Expression> {
        let at = &block.at;
        let can_fail = self.plan.exit == Exit::Break;
        let inside = block.value().in_scope(Scope::Open);
        let body = if can_fail { some(inside).in_scope(Scope::Labelled).code() } else { inside.body() };
        let call = match self.plan.layout {
            Layout::Short | Layout::Uncut => return None,
            Layout::Closures => call!(at, #at::in_own_frame(|| { #body })),
            Layout::ConstFunctions(number_type) => {
                let (parameters, arguments) = parameters(at, &block.contents, number_type)?;
                let types = results.iter().map(|&kind| rust_type(at, kind, number_type)).collect::<Option<Vec<_>>>()?;
                let result = if let [only] = &types[..] { only.clone() } else { code!(at, (#(#types),*)) };
                let result = if can_fail { code!(at, #at::Option<#result>) } else { result };
                call!(at, ({ const fn __part(#parameters) -> #result { #body } __part(#arguments) }))
            }
        };
        Some(if can_fail { self.or_overflow(at, call) } else { call })
    }
}

/// The parameters of a function that holds some code, and the arguments that it is called with.
fn parameters(at: &CodeSpan, contents: &Contents, number_type: NumberType) -> Option<(Code, Code)> {
    let types = contents.reads.iter().map(|variable| rust_type(at, variable.kind, number_type));
    let types: Vec<Code> = types.collect::<Option<_>>().filter(|_| !contents.has_rust)?;
    let names: Vec<&Code> = contents.reads.iter().map(|variable| &variable.name).collect();
    Some((code!(at, #(#names: #types),*), code!(at, #(#names),*)))
}

/// The type of a value in a typed formula, unless only rustc knows it.
fn rust_type(at: &CodeSpan, kind: Kind, number_type: NumberType) -> Option<Code> {
    let bits = at.primitive("i64");
    match kind {
        Kind::Value => Some(at.primitive(number_type.name())),
        Kind::Condition => Some(at.primitive("bool")),
        Kind::Bits => Some(code!(at, #at::Option<#bits>)),
        _ => None,
    }
}

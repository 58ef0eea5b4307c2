//! Keeping a long formula within what rustc can build, by folding runs of statements into one.

use super::fragment::{Flow, Fragment, Statement, Variable, pattern};
use crate::emit::code_span::code;
use crate::emit::value::plan::Kind;
use crate::input::Shape;

/// How many statements may follow one another. Each `let` opens a scope inside the one before, and
/// some thousands of those overflow rustc's stack, so longer runs are folded into blocks.
const RUN: usize = 32;

impl Fragment {
    /// Evaluates it now, into its variable.
    pub fn bind(&mut self) {
        self.push_statement(0);
        while let Some((run, folds)) = self.full_run() {
            self.fold(run, folds);
        }
    }

    /// Folds runs of `let` steps into blocks, which give those that are used after this fragment's node.
    pub fn fold_steps(&mut self) {
        while let Some((run, folds)) = self.full_run() {
            let (at, statements) = (&self.at, self.statements.split_off(self.statements.len() - run));
            let all = statements.iter().flat_map(|statement| &statement.variables);
            let variables: Vec<Variable> = all.filter(|(_, last_use)| *last_use > Some(self.node)).cloned().collect();
            let (body, _) = Self { statements, code: pattern(at, &variables), ..self.without_statements() }.into_body();
            self.statements.push(Statement { variables, code: code!(at, { #body }), flow: Flow::Plain, folds });
        }
    }

    /// How many of the last statements are due to be folded, and how often they will then have been.
    fn full_run(&self) -> Option<(usize, u8)> {
        let folds = self.statements.last()?.folds;
        let is_foldable = |statement: &&Statement| statement.folds == folds && statement.flow == Flow::Plain;
        let run = self.statements.iter().rev().take_while(is_foldable).count();
        (run >= RUN).then_some((run, folds + 1))
    }

    /// Makes the last statements one. Only the fragment's own variable is needed after them.
    fn fold(&mut self, count: usize, folds: u8) {
        let run = self.statements.split_off(self.statements.len() - count);
        let earlier = std::mem::replace(&mut self.statements, run);
        self.enclose();
        self.statements = earlier;
        self.push_statement(folds);
    }

    /// Takes over its operands' statements, in order.
    pub fn take_statements(&mut self, operands: Vec<Self>) {
        for mut operand in operands {
            if self.statements.is_empty() {
                self.statements = operand.statements;
                continue;
            }
            let is_bound = operand.shape == Shape::Local && operand.kind != Kind::Steps;
            if is_bound && operand.statements.iter().any(|statement| statement.folds > 0) {
                operand.fold(operand.statements.len(), 0);
            }
            self.statements.append(&mut operand.statements);
        }
    }
}

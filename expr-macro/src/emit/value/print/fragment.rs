//! An expression on the compile-time stack, with the statements that must come before it.

use crate::emit::code_span::{CodeSpan, code};
use crate::emit::value::plan::{Kind, Step};
use crate::input::Shape;
use expr_compiler::value::{NumberType, Value};
use proc_macro2::{Ident, TokenStream};

/// How many statements may follow one another. Each `let` opens a scope inside the one before, and
/// some thousands of those overflow rustc's stack, so longer runs are folded into blocks.
const RUN: usize = 32;

/// What an expression gives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flow {
    /// Its value.
    Plain,
    /// An `Option` of its value. What comes after it runs only on `Some`.
    Optional,
}

struct Statement {
    variable: Ident,
    code: TokenStream,
    flow: Flow,
    /// How many times runs have been folded to make it.
    folds: u8,
}

pub struct Fragment {
    pub at: CodeSpan,
    pub node: usize,
    pub code: TokenStream,
    pub kind: Kind,
    pub shape: Shape,
    pub flow: Flow,
    pub is_float: bool,
    /// Its place on the stack, which names its variable.
    place: usize,
    statements: Vec<Statement>,
}

impl Fragment {
    /// A step that has no code yet.
    pub fn new(at: CodeSpan, step: &Step, place: usize) -> Self {
        let shape = if let Kind::Operand(shape) = step.kind { shape } else { Shape::Other };
        let Step { node, kind, is_float, .. } = *step;
        Self {
            at,
            node,
            code: TokenStream::new(),
            kind,
            shape,
            flow: Flow::Plain,
            is_float,
            place,
            statements: Vec::new(),
        }
    }

    pub fn replace(&mut self, code: TokenStream, kind: Kind) {
        (self.code, self.kind, self.shape) = (code, kind, Shape::Other);
    }

    /// The code, safe to put beside any operator.
    pub fn grouped(&self) -> TokenStream {
        let code = &self.code;
        if self.shape.is_path() { code.clone() } else { code!(self.at, (#code)) }
    }

    /// The code as a whole expression. The user's own keeps its brackets, so that a block is no statement.
    pub fn whole(&self) -> TokenStream {
        if self.kind.is_operand() { self.grouped() } else { self.code.clone() }
    }

    /// The code, as a number of a `Type` if its own type is open.
    pub fn in_type(&self, kind: &TokenStream) -> TokenStream {
        let (at, code) = (&self.at, &self.code);
        match self.kind {
            Kind::Literal => code!(at, #kind #code),
            Kind::Open => code!(at, #kind.of(#code)),
            Kind::Condition => code!(at, #kind.truth(#code)),
            Kind::Count(count) if i32::try_from(count).is_ok() => at.integer(count),
            Kind::Count(count) => at.number(Value::Int(count), NumberType::I128),
            Kind::Operand(_) | Kind::Value | Kind::Bits => self.grouped(),
        }
    }

    /// The probe of a value that can be repeated.
    pub fn probe(&self) -> TokenStream {
        self.at.probe(&self.code, self.shape)
    }

    /// Evaluates it now, into its variable.
    pub fn bind(&mut self) {
        self.push_statement(0);
        for level in 0.. {
            let is_foldable = |statement: &&Statement| statement.folds == level && statement.flow == Flow::Plain;
            let run = self.statements.iter().rev().take_while(is_foldable).count();
            if run < RUN {
                break;
            }
            self.fold(run, level + 1);
        }
    }

    fn push_statement(&mut self, folds: u8) {
        let variable = self.at.ident(&format!("__s{}", self.place));
        self.statements.push(Statement { variable: variable.clone(), code: self.whole(), flow: self.flow, folds });
        (self.code, self.shape, self.flow) = (code!(self.at, #variable), Shape::Local, Flow::Plain);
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
            let is_bound = operand.shape == Shape::Local;
            if is_bound && operand.statements.iter().any(|statement| statement.folds > 0) {
                operand.fold(operand.statements.len(), 0);
            }
            self.statements.append(&mut operand.statements);
        }
    }

    /// What a block of its statements and its code gives.
    pub fn block_flow(&self) -> Flow {
        self.statements.iter().map(|statement| statement.flow).fold(self.flow, Flow::max)
    }

    pub fn make_optional(&mut self) {
        if self.flow == Flow::Plain {
            let (at, code) = (&self.at, self.whole());
            self.replace(code!(at, #at::Some(#code)), Kind::Value);
            self.flow = Flow::Optional;
        }
    }

    /// Makes it one expression that holds its statements too.
    pub fn enclose(&mut self) {
        if !self.statements.is_empty() {
            let inner = Self { statements: std::mem::take(&mut self.statements), ..self.without_statements() };
            let (body, flow) = inner.into_body();
            self.replace(code!(self.at, { #body }), self.kind);
            self.flow = flow;
        }
    }

    fn without_statements(&self) -> Self {
        Self { at: self.at.clone(), code: self.code.clone(), statements: Vec::new(), ..*self }
    }

    /// The inside of a block that gives its value.
    pub fn into_body(mut self) -> (TokenStream, Flow) {
        if self.block_flow() == Flow::Optional {
            self.make_optional();
        }
        let at = &self.at;
        let mut lines = vec![self.whole()];
        for Statement { variable, code, flow, .. } in self.statements.iter().rev() {
            let line = match flow {
                Flow::Plain => code!(at, let #variable = #code;),
                Flow::Optional => {
                    let rest = lines.drain(..).rev();
                    code!(at, match #code { #at::Some(#variable) => { #(#rest)* } #at::None => #at::None })
                }
            };
            lines.push(line);
        }
        (lines.into_iter().rev().collect(), self.flow)
    }
}

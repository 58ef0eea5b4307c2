//! An expression on the compile-time stack, with the statements that must come before it.

use crate::emit::code_span::{CodeSpan, code};
use crate::emit::value::plan::{Kind, Operation};
use crate::input::Shape;
use expr_compiler::value::{NumberType, Value};
use proc_macro2::TokenStream;

/// What an expression gives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flow {
    /// Its value.
    Plain,
    /// An `Option` of its value. What comes after it runs only on `Some`.
    Optional,
}

pub struct Statement {
    /// What it binds. A folded run of `let` steps may bind any number.
    pub variables: Vec<Variable>,
    pub code: TokenStream,
    pub flow: Flow,
    /// How many times runs have been folded to make it.
    pub folds: u8,
}

/// A variable, and the node that uses it last if it holds a `let` step that is used.
pub type Variable = (TokenStream, Option<usize>);

pub struct Fragment {
    pub at: CodeSpan,
    pub node: usize,
    pub code: TokenStream,
    pub kind: Kind,
    pub shape: Shape,
    pub flow: Flow,
    pub is_float: bool,
    /// Its place on the stack, which names its variable.
    pub place: usize,
    pub statements: Vec<Statement>,
}

impl Fragment {
    /// A step that has no code yet.
    pub fn new(at: CodeSpan, step: &Operation, place: usize) -> Self {
        let shape = if let Kind::Operand(shape) = step.kind { shape } else { Shape::Other };
        let Operation { node, kind, is_float, .. } = *step;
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
            Kind::Operand(_) | Kind::Value | Kind::Lent | Kind::Bits | Kind::Steps => self.grouped(),
        }
    }

    /// The probe of a value that can be repeated.
    pub fn probe(&self) -> TokenStream {
        self.at.probe(&self.code, self.shape)
    }

    /// Makes it the statement that binds a `let` step.
    pub fn bind_step(&mut self, variable: Variable) {
        self.enclose();
        self.statements.push(Statement { variables: vec![variable], code: self.whole(), flow: self.flow, folds: 0 });
    }

    pub fn push_statement(&mut self, folds: u8) {
        let variable = self.at.ident(&format!("__s{}", self.place));
        self.statements.push(Statement {
            variables: vec![(code!(self.at, #variable), None)],
            code: self.whole(),
            flow: self.flow,
            folds,
        });
        (self.code, self.shape, self.flow) = (code!(self.at, #variable), Shape::Local, Flow::Plain);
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

    pub fn without_statements(&self) -> Self {
        Self { at: self.at.clone(), code: self.code.clone(), statements: Vec::new(), ..*self }
    }

    /// The inside of a block that gives its value.
    pub fn into_body(mut self) -> (TokenStream, Flow) {
        if self.block_flow() == Flow::Optional {
            self.make_optional();
        }
        let at = &self.at;
        let mut lines = vec![self.whole()];
        for Statement { variables, code, flow, .. } in self.statements.iter().rev() {
            let variable = pattern(at, variables);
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

/// One variable, or a tuple of any other number.
pub fn pattern(at: &CodeSpan, variables: &[Variable]) -> TokenStream {
    let names = variables.iter().map(|(name, _)| name);
    if variables.len() == 1 { code!(at, #(#names)*) } else { code!(at, (#(#names),*)) }
}

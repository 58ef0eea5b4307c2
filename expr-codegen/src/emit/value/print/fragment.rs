//! An expression on the compile-time stack, with the statements that must come before it.

use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::value::plan::{Kind, Operation};
use crate::input::Shape;
use expr_compiler::value::{NumberType, Value};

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
    pub code: Code,
    pub contents: Contents,
    pub flow: Flow,
    /// How many times runs have been folded to make it.
    pub folds: u8,
}

#[derive(Clone)]
pub struct Variable {
    pub id: VariableId,
    pub name: Code,
    pub kind: Kind,
    /// The node that uses it last, if it holds a `let` step that is used.
    pub last_use: Option<usize>,
}

/// What a variable holds, by its number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum VariableId {
    Name(usize),
    Step(usize),
    Stack(usize),
}

/// What must be known of some code to move it into a function of its own.
#[derive(Clone, Default)]
pub struct Contents {
    /// How many nodes it stands for, leaving out those that have been moved already.
    pub nodes: usize,
    /// The variables that it reads and does not bind, once each and in order.
    pub reads: Vec<Variable>,
    /// Whether any of it is the user's own Rust.
    pub has_rust: bool,
}

impl Contents {
    pub fn of_variable(variable: Variable) -> Self {
        Self { nodes: 1, reads: vec![variable], has_rust: false }
    }

    pub fn add(&mut self, other: Self) {
        self.nodes += other.nodes;
        for read in other.reads {
            if let Err(place) = self.reads.binary_search_by_key(&read.id, |known| known.id) {
                self.reads.insert(place, read);
            }
        }
        self.has_rust |= other.has_rust;
    }
}

pub struct Fragment {
    pub at: CodeSpan,
    pub node: usize,
    pub code: Code,
    /// Those of its code, without its statements.
    pub contents: Contents,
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
            code: Code::Empty,
            contents: Contents { nodes: 1, ..Contents::default() },
            kind,
            shape,
            flow: Flow::Plain,
            is_float,
            place,
            statements: Vec::new(),
        }
    }

    pub fn replace(&mut self, code: Code, kind: Kind) {
        (self.code, self.kind, self.shape) = (code, kind, Shape::Other);
    }

    /// The code, safe to put beside any operator.
    pub fn grouped(&self) -> Code {
        let code = &self.code;
        if self.shape.is_path() { code.clone() } else { code!(self.at, (#code)) }
    }

    /// The code as a whole expression. The user's own keeps its brackets, so that a block is no statement.
    pub fn whole(&self) -> Code {
        if self.kind.is_operand() { self.grouped() } else { self.code.clone() }
    }

    /// The code, as a number of a `Type` if its own type is open.
    pub fn in_type(&self, kind: &Code) -> Code {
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
    pub fn probe(&self) -> Code {
        self.at.probe(&self.code, self.shape)
    }

    /// Makes it the statement that binds a `let` step.
    pub fn bind_step(&mut self, variable: Variable) {
        self.enclose();
        self.push_statement(vec![variable], 0);
    }

    /// Makes its code a statement, and stands for that statement's variable.
    pub fn bind_place(&mut self, folds: u8) {
        let name = self.at.ident(&format!("__s{}", self.place)).into();
        let variable = Variable { id: VariableId::Stack(self.place), name, kind: self.kind, last_use: None };
        self.push_statement(vec![variable.clone()], folds);
        (self.code, self.shape, self.flow) = (variable.name.clone(), Shape::Local, Flow::Plain);
        self.contents = Contents::of_variable(variable);
    }

    pub fn push_statement(&mut self, variables: Vec<Variable>, folds: u8) {
        let contents = std::mem::take(&mut self.contents);
        self.statements.push(Statement { variables, code: self.whole(), contents, flow: self.flow, folds });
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
            let body = self.take_body();
            self.replace(code!(self.at, { #body }), self.kind);
        }
    }

    /// The inside of a block that gives its value. Its flow and contents become those of that block.
    pub fn take_body(&mut self) -> Code {
        if self.block_flow() == Flow::Optional {
            self.make_optional();
        }
        let (at, mut body) = (&self.at, self.whole());
        // From the last statement back, the `let`s that have yet to be put before the body.
        let mut lets: Vec<(Code, Code)> = Vec::new();
        for Statement { variables, code, contents, flow, .. } in self.statements.drain(..).rev() {
            self.contents.reads.retain(|read| variables.iter().all(|bound| bound.id != read.id));
            self.contents.add(contents);
            let variable = pattern(at, &variables);
            if flow == Flow::Plain {
                lets.push((variable, code));
                continue;
            }
            let rest = after_lets(at, std::mem::take(&mut lets), &body);
            body = code!(at, match #code { #at::Some(#variable) => { #rest } #at::None => #at::None });
        }
        after_lets(at, lets, &body)
    }
}

/// Some code after `let`s, which are listed from the last to the first.
fn after_lets(at: &CodeSpan, lets: Vec<(Code, Code)>, code: &Code) -> Code {
    let (variables, values): (Vec<Code>, Vec<Code>) = lets.into_iter().rev().unzip();
    code!(at, #(let #variables = #values;)* #code)
}

/// One variable, or a tuple of any other number.
pub fn pattern(at: &CodeSpan, variables: &[Variable]) -> Code {
    if let [only] = variables {
        return only.name.clone();
    }
    let names = variables.iter().map(|variable| &variable.name);
    code!(at, (#(#names),*))
}

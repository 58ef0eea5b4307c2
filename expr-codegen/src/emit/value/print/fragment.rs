//! A value on the compile-time stack, with the statements that must come before it.

use crate::code::Code;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, Scope, call, expression};
use crate::emit::operand::{RustValue, probe};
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

/// A value that has been bound to variables.
pub struct Statement {
    /// What it binds. A grouped run of steps may bind any number.
    pub variables: Vec<Variable>,
    pub value: Expression,
    pub contents: Contents,
    pub flow: Flow,
    /// How many levels of grouped runs it holds.
    pub level: u8,
}

#[derive(Clone)]
pub struct Variable {
    pub id: VariableId,
    pub name: Code,
    pub kind: Kind,
    /// The node that uses it last, if it holds a step that is used.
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
            if let Err(place) = self.reads.binary_search_by_key(&read.id, |known: &Variable| known.id) {
                self.reads.insert(place, read);
            }
        }
        self.has_rust |= other.has_rust;
    }
}

pub struct Fragment {
    pub at: CodeSpan,
    pub node: usize,
    /// The value. For a [`Kind::Literal`], it is only the call that follows a `Type`.
    pub expression: Expression,
    /// The contents of the expression, without the statements.
    pub contents: Contents,
    pub kind: Kind,
    pub shape: Shape,
    pub flow: Flow,
    pub is_float: bool,
    /// Its place on the stack, which names its variable.
    pub place: usize,
    pub statements: Vec<Statement>,
    /// If it is the rest of a long chain of choices, it has no expression yet, but these arms of a `match`, last first.
    pub arms: Vec<Code>,
}

impl Fragment {
    /// The fragment for an operation, with no code yet.
    pub fn new(at: CodeSpan, operation: &Operation, place: usize) -> Self {
        let Operation { node, kind, is_float, .. } = *operation;
        Self {
            expression: Expression::new(&at, Code::Empty),
            at,
            node,
            contents: Contents { nodes: 1, ..Contents::default() },
            kind,
            shape: if let Kind::Operand(shape) = kind { shape } else { Shape::Other },
            flow: Flow::Plain,
            is_float,
            place,
            statements: Vec::new(),
            arms: Vec::new(),
        }
    }

    pub fn replace(&mut self, expression: Expression, kind: Kind) {
        self.expression = expression;
        self.kind = kind;
        self.shape = Shape::Other;
    }

    /// The value, to be blamed on this fragment's token.
    pub fn value(&self) -> Expression {
        let mut value = self.expression.clone();
        value.at = self.at.clone();
        value
    }

    pub fn rust_value(&self) -> RustValue {
        RustValue { expression: self.value(), shape: self.shape }
    }

    pub fn code(&self) -> Code {
        self.expression.code()
    }

    pub fn grouped(&self) -> Code {
        self.expression.grouped()
    }

    /// The value, given the `Type` that it is to have if its own type is open.
    pub fn in_type(&self, wanted: &Code) -> Expression {
        let at = &self.at;
        match self.kind {
            Kind::Literal | Kind::Open | Kind::Condition => {
                let code = self.code();
                match self.kind {
                    Kind::Literal => call!(at, #wanted #code),
                    Kind::Open => call!(at, #wanted.of(#code)),
                    _ => call!(at, #wanted.truth(#code)),
                }
            }
            Kind::Count(count) if i32::try_from(count).is_ok() => Expression::call(at, at.integer(count)),
            Kind::Count(count) => Expression::call(at, at.number(Value::Int(count), NumberType::I128)),
            Kind::Operand(_) | Kind::Value | Kind::Borrowed | Kind::Bits | Kind::Steps => self.value(),
        }
    }

    /// The probe of a value that can be repeated.
    pub fn probe(&self) -> Code {
        probe(&self.at, &self.code(), self.shape)
    }

    /// Makes it the statement that binds a step.
    pub fn bind_step(&mut self, variable: Variable) {
        self.enclose();
        self.push_statement(vec![variable], 0);
    }

    /// Binds the value to the variable for its place on the stack, and stands for that variable from now on.
    pub fn bind_place(&mut self, level: u8) {
        let name: Code = self.at.ident(&format!("__s{}", self.place)).into();
        let variable = Variable { id: VariableId::Stack(self.place), name, kind: self.kind, last_use: None };
        self.push_statement(vec![variable.clone()], level);
        self.expression = Expression::variable(&self.at, variable.name.clone());
        self.shape = Shape::Local;
        self.flow = Flow::Plain;
        self.contents = Contents::of_variable(variable);
    }

    pub fn push_statement(&mut self, variables: Vec<Variable>, level: u8) {
        let contents = std::mem::take(&mut self.contents);
        let value = self.take_expression();
        self.statements.push(Statement { variables, value, contents, flow: self.flow, level });
    }

    fn take_expression(&mut self) -> Expression {
        std::mem::replace(&mut self.expression, Expression::new(&self.at, Code::Empty))
    }

    /// What a block of its statements and its expression gives.
    pub fn block_flow(&self) -> Flow {
        self.statements.iter().map(|statement: &Statement| statement.flow).fold(self.flow, Flow::max)
    }

    /// Replaces the expression by one that only adds generated code, and so can go inside the block that it may have.
    pub fn extend(&mut self, kind: Kind, extended: impl FnOnce(&Self) -> Expression) {
        let scope = self.expression.replace_scope(Scope::Open);
        debug_assert!(scope != Scope::Labelled, "a labelled block is bound before it is used");
        let expression = extended(self);
        self.replace(if scope == Scope::Open { expression } else { expression.in_scope(scope) }, kind);
    }

    /// Wraps the value in `Some`, unless it is an `Option` already.
    pub fn make_optional(&mut self) {
        if self.flow == Flow::Plain {
            self.extend(Kind::Value, |value: &Self| some(value.value()));
            self.flow = Flow::Optional;
        }
    }

    /// Makes it one block that holds its statements too.
    pub fn enclose(&mut self) {
        if !self.statements.is_empty() {
            let block = self.take_block();
            self.replace(block, self.kind);
        }
    }

    /// Takes its statements and its value, as a block. Its flow and contents become those of that block.
    pub fn take_block(&mut self) -> Expression {
        if self.block_flow() == Flow::Optional {
            self.make_optional();
        }
        let mut block = self.take_expression();
        let at = &self.at;
        if block.replace_scope(Scope::Open) == Scope::Labelled {
            block = Expression::new(at, block.in_scope(Scope::Labelled).code());
        }
        for Statement { variables, value, contents, flow, .. } in self.statements.drain(..).rev() {
            self.contents.reads.retain(|read: &Variable| variables.iter().all(|bound: &Variable| bound.id != read.id));
            self.contents.add(contents);
            let pattern = pattern(at, &variables);
            block = match flow {
                Flow::Plain => block.after(value.bound_to(&pattern)),
                Flow::Optional => {
                    let (value, rest) = (value.code(), block.body());
                    expression!(at, match #value { #at::Some(#pattern) => { #rest } #at::None => #at::None })
                }
            };
        }
        block.in_scope(Scope::Block)
    }
}

/// `Some(value)`.
pub fn some(value: Expression) -> Expression {
    let at = value.at.clone();
    value.passed_to(&at, &code!(at, #at::Some))
}

/// One variable, or a tuple of any other number.
pub fn pattern(at: &CodeSpan, variables: &[Variable]) -> Code {
    if let [only] = variables {
        return only.name.clone();
    }
    let names = variables.iter().map(|variable: &Variable| &variable.name);
    code!(at, (#(#names),*))
}

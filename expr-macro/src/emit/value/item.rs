//! An expression on the compile-time stack, with the statements that must come before it.

use crate::emit::code_span::{CodeSpan, code};
use crate::input::Operand;
use proc_macro2::TokenStream;

/// How many statements may follow one another. Each `let` opens a scope inside the one before, and
/// some thousands of those overflow rustc's stack, so longer runs are folded into blocks.
const RUN: usize = 32;

/// What is known about an item's type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The user's own Rust code, which may be a reference.
    Operand,
    /// The value of a step, or an operand that has been converted.
    Value,
    /// A `bool`.
    Condition,
    /// A whole exponent or a shift's count. It has no code.
    Count(i128),
    /// A literal part. Its code is a call on the `Type` that it is to have.
    Literal,
    /// A value made from literals and conditions, whose type rustc has yet to infer.
    Open,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A path or a literal, which can be repeated and needs no brackets.
    Atom,
    /// The place behind a reference that is held in a variable.
    Borrowed,
    Compound,
}

pub struct Item {
    pub at: CodeSpan,
    pub node: usize,
    /// Its place on the stack, which names its variable.
    pub place: usize,
    /// Each statement, with the number of times that runs have been folded to make it.
    pub statements: Vec<(u8, TokenStream)>,
    pub code: TokenStream,
    pub kind: Kind,
    pub shape: Shape,
    /// The number of nodes in `code`.
    pub weight: usize,
    /// Whether `code` reads a higher place's variable, which the next operand may shadow.
    pub reads_above: bool,
    /// Whether it runs Rust code of the user's, which must keep its turn.
    pub has_effects: bool,
    /// Whether an open type is a float if nothing else decides.
    pub is_float: bool,
    /// Whether a `/` went into it.
    pub divides: bool,
}

impl Item {
    pub fn new(at: CodeSpan, node: usize, place: usize) -> Self {
        let (statements, code, reads_above, has_effects, is_float, divides) = Default::default();
        Self {
            at,
            node,
            place,
            statements,
            code,
            kind: Kind::Value,
            shape: Shape::Atom,
            weight: 1,
            reads_above,
            has_effects,
            is_float,
            divides,
        }
    }

    pub fn holding(self, code: TokenStream, kind: Kind, shape: Shape) -> Self {
        Self { code, kind, shape, ..self }
    }

    /// Whether, as a number, it takes its type from elsewhere.
    pub fn is_open(&self) -> bool {
        matches!(self.kind, Kind::Literal | Kind::Open | Kind::Condition)
    }

    /// The code, safe to put beside any operator.
    pub fn grouped(&self) -> TokenStream {
        let code = &self.code;
        if self.shape == Shape::Compound { code!(self.at, (#code)) } else { code.clone() }
    }

    /// The code, as a number of a `Type` if its own type is open.
    pub fn in_type(&self, kind: &TokenStream) -> TokenStream {
        let code = &self.code;
        match self.kind {
            Kind::Literal => code!(self.at, #kind #code),
            Kind::Open => code!(self.at, #kind.of(#code)),
            Kind::Condition => code!(self.at, #kind.truth(#code)),
            Kind::Count(count) if i32::try_from(count).is_ok() => self.at.integer(count),
            Kind::Count(count) => {
                self.at.number(expr_compiler::value::Value::Int(count), expr_compiler::value::NumberType::I128)
            }
            Kind::Operand | Kind::Value => self.grouped(),
        }
    }

    pub fn as_operand(&self) -> Operand {
        Operand { tokens: self.code.clone(), is_path: self.shape != Shape::Compound, has_effects: self.has_effects }
    }

    /// Code that uses a reference to the value any number of times.
    pub fn by_reference(&self, user: impl FnOnce(&TokenStream) -> TokenStream) -> TokenStream {
        let (at, value) = (&self.at, self.grouped());
        if self.shape != Shape::Compound {
            return user(&code!(at, &#value));
        }
        let body = user(&code!(at, __value));
        code!(at, match &#value { __value => #body })
    }

    fn variable(&self) -> TokenStream {
        let name = self.at.ident(&format!("__s{}", self.place));
        code!(self.at, #name)
    }

    /// Evaluates it now, into its variable.
    pub fn bind(&mut self) {
        if matches!(self.kind, Kind::Literal | Kind::Count(_)) {
            return;
        }
        let (variable, code) =
            (self.variable(), if self.kind == Kind::Operand { self.grouped() } else { self.code.clone() });
        self.statements.push((0, code!(self.at, let #variable = #code;)));
        (self.code, self.shape, self.weight) = (variable, Shape::Atom, 1);
        for level in 0.. {
            let run = self.statements.iter().rev().take_while(|(folded, _)| *folded == level).count();
            if run < RUN {
                break;
            }
            self.fold(run, level + 1);
        }
    }

    /// Makes the last statements one. Only the item's own variable is needed after them.
    fn fold(&mut self, count: usize, level: u8) {
        let (variable, run) = (self.variable(), self.statements.split_off(self.statements.len() - count));
        let run = run.into_iter().map(|(_, statement)| statement);
        self.statements.push((level, code!(self.at, let #variable = { #(#run)* #variable };)));
    }

    /// Evaluates it now without moving it, as a comparison would.
    fn borrow(&mut self) {
        let (variable, code) = (self.variable(), self.grouped());
        self.statements.push((0, code!(self.at, let #variable = &#code;)));
        (self.code, self.shape) = (code!(self.at, (*#variable)), Shape::Borrowed);
    }

    /// Evaluates it now, unless its code can be repeated as it is.
    pub fn make_repeatable(&mut self, is_compared: bool) {
        if self.shape == Shape::Compound {
            self.evaluate(is_compared);
        }
    }

    fn evaluate(&mut self, is_compared: bool) {
        if is_compared && self.kind == Kind::Operand { self.borrow() } else { self.bind() }
    }

    /// Evaluates now each operand that a later one could otherwise overtake or change.
    pub fn keep_in_order(&self, operands: &mut [Self], is_compared: bool) {
        for position in 0..operands.len() {
            let (operand, later) = operands[position..].split_first_mut().expect("the position is in range");
            let may_be_overtaken =
                later.iter().any(|later| later.shape == Shape::Compound || !later.statements.is_empty());
            let is_pending = operand.shape == Shape::Compound || operand.kind == Kind::Operand;
            if is_pending && may_be_overtaken && (operand.has_effects || later.iter().any(|later| later.has_effects)) {
                operand.evaluate(is_compared);
            }
        }
    }

    /// Takes over its operands' statements, in order.
    pub fn take_statements(&mut self, operands: Vec<Self>) {
        for mut operand in operands {
            self.reads_above |= operand.place > self.place && !operand.statements.is_empty();
            if self.statements.is_empty() {
                self.statements = operand.statements;
                continue;
            }
            if operand.statements.iter().any(|&(level, _)| level > 0) && operand.shape == Shape::Atom {
                operand.fold(operand.statements.len(), 0);
            }
            self.statements.append(&mut operand.statements);
        }
    }

    pub fn statements(&mut self) -> TokenStream {
        self.statements.drain(..).map(|(_, statement)| statement).collect()
    }

    /// One expression that holds its statements too.
    pub fn into_block(mut self) -> TokenStream {
        if self.statements.is_empty() {
            return self.code;
        }
        let (statements, code) = (self.statements(), &self.code);
        code!(self.at, { #statements #code })
    }
}

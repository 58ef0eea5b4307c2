//! The code for one value: an expression, with the `let`s that prepare it and the check that follows it.
//!
//! The same value can be written in three ways. For a multiplication under `checked`:
//!
//! | Method | Writes |
//! |---|---|
//! | [`Expression::bound_to`] | `let Some(x) = a.checked_mul(b) else { break 'formula None };` |
//! | [`Expression::code`] | `match a.checked_mul(b) { Some(value) => value, None => break 'formula None }` |
//! | [`Expression::body`] | The inside of a block whose value it is. |
//!
//! So the printers say what is computed, and brackets and blocks appear only where the value's place needs them.

use super::code_span::{CodeSpan, code};
use crate::code::Code;
use std::rc::Rc;

#[derive(Clone)]
pub struct Expression {
    /// The place that rustc should blame for this value.
    pub at: CodeSpan,
    /// What comes before the value, listed from the last to the first.
    lines: Vec<Line>,
    value: Code,
    form: Form,
    check: Check,
    scope: Scope,
    /// Whether the value is the user's own code, and may borrow from its temporaries.
    has_temporaries: bool,
}

#[derive(Clone)]
enum Line {
    Statement(Code),
    /// Binds a pattern for all that follows. Unlike a `let`, it keeps the value's temporaries alive.
    Match {
        pattern: Code,
        value: Code,
    },
}

/// How safely the value can be put into other code.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// It can be repeated, and needs no brackets.
    Variable,
    /// It needs no brackets.
    Call,
    Other,
}

#[derive(Clone)]
enum Check {
    None,
    /// The value must match `Some(_)` or `Ok(_)`. If it does not, `otherwise` leaves the formula.
    Unwrap {
        variant: Code,
        otherwise: Code,
    },
    /// A statement that follows the `let`, given its variable.
    After(Rc<dyn Fn(&Code) -> Code>),
}

/// Whether the lines must stay in a block of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// They may join the statements around them.
    Open,
    /// They bind names or hold values that must end with the expression.
    Block,
    /// They are the block `'formula`, which a failure breaks out of.
    Labelled,
}

/// An [`Expression`] that is a call, a chain of methods or anything else that needs no brackets.
macro_rules! call {
    ($at:expr, $($tokens:tt)*) => {
        $crate::emit::expression::Expression::call(&$at, $crate::emit::code_span::code!($at, $($tokens)*))
    };
}

/// Any other [`Expression`].
macro_rules! expression {
    ($at:expr, $($tokens:tt)*) => {
        $crate::emit::expression::Expression::new(&$at, $crate::emit::code_span::code!($at, $($tokens)*))
    };
}
pub(super) use {call, expression};

impl Expression {
    pub fn new(at: &CodeSpan, value: Code) -> Self {
        Self {
            at: at.clone(),
            lines: Vec::new(),
            value,
            form: Form::Other,
            check: Check::None,
            scope: Scope::Open,
            has_temporaries: false,
        }
    }

    pub fn call(at: &CodeSpan, value: Code) -> Self {
        Self { form: Form::Call, ..Self::new(at, value) }
    }

    /// A variable, or a literal that can be repeated as one can.
    pub fn variable(at: &CodeSpan, name: Code) -> Self {
        Self { form: Form::Variable, ..Self::new(at, name) }
    }

    /// One of the macro's own variables.
    pub fn named(at: &CodeSpan, name: &str) -> Self {
        Self::variable(at, at.ident(name).into())
    }

    /// Two values, which are evaluated in order.
    pub fn pair(at: &CodeSpan, first: &Self, second: &Self) -> Self {
        let has_temporaries = first.needs_match() || second.needs_match();
        let [first, second] = [first, second].map(Self::code);
        call!(at, (#first, #second)).with_temporaries(has_temporaries)
    }

    pub fn with_temporaries(self, has_temporaries: bool) -> Self {
        Self { has_temporaries, ..self }
    }

    /// Sets the scope, and returns the one that it had.
    pub fn replace_scope(&mut self, scope: Scope) -> Scope {
        std::mem::replace(&mut self.scope, scope)
    }

    pub fn in_scope(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    /// Puts statements, which may be empty, before everything else.
    pub fn after(mut self, statements: Code) -> Self {
        if !statements.is_empty() {
            self.lines.push(Line::Statement(statements));
        }
        self
    }

    /// Binds the value to a pattern, and goes on with `rest`.
    pub fn bind(mut self, pattern: Code, mut rest: Self) -> Self {
        if self.scope != Scope::Open {
            self = Self::new(&self.at, self.code());
        }
        let earlier = std::mem::take(&mut self.lines);
        rest.lines.push(match self.check {
            Check::None if self.has_temporaries => Line::Match { pattern, value: self.value },
            _ => Line::Statement(self.bound_to(&pattern)),
        });
        rest.lines.extend(earlier);
        rest
    }

    /// Goes on with code that may use the value more than once. It is given this name, unless it is a variable already.
    pub fn then(self, name: &str, rest: impl FnOnce(&Code) -> Self) -> Self {
        if self.form == Form::Variable && self.is_bare() {
            return rest(&self.value);
        }
        let variable: Code = self.at.ident(name).into();
        let rest = rest(&variable);
        self.bind(variable, rest)
    }

    /// Goes on with code that uses the value once, and before anything else. It is passed the value without any lines.
    pub fn map(mut self, rest: impl FnOnce(Self) -> Self) -> Self {
        if !matches!(self.check, Check::None) {
            let at = self.at.clone();
            return self.then("__value", |value: &Code| rest(Self::variable(&at, value.clone())));
        }
        if self.scope != Scope::Open {
            self = Self::new(&self.at, self.code());
        }
        let earlier = std::mem::take(&mut self.lines);
        let mut rest = rest(self);
        rest.lines.extend(earlier);
        rest
    }

    /// Passes the value to a function, or to a method of something that has no effects.
    pub fn passed_to(self, at: &CodeSpan, function: &Code) -> Self {
        self.map(|argument: Self| {
            let argument = argument.code();
            call!(at, #function(#argument))
        })
    }

    /// The value inside a `Some` or an `Ok`. `otherwise` must leave the formula.
    pub fn unwrap_or(self, variant: Code, otherwise: Code) -> Self {
        self.map(|value: Self| Self { check: Check::Unwrap { variant, otherwise }, ..value })
    }

    /// The value, once it has passed a check. `check` makes a statement from the variable that holds it.
    pub fn checked_by(self, check: impl Fn(&Code) -> Code + 'static) -> Self {
        self.map(|value: Self| Self { check: Check::After(Rc::new(check)), ..value })
    }

    /// The value as one expression.
    pub fn code(&self) -> Code {
        let body = self.body();
        let starts_with_statement = matches!(self.lines.last(), Some(Line::Statement(_)))
            || (self.lines.is_empty() && matches!(self.check, Check::After(_)));
        match self.scope {
            Scope::Labelled => code!(self.at, 'formula: { #body }),
            Scope::Open if !starts_with_statement => body,
            Scope::Open | Scope::Block => code!(self.at, { #body }),
        }
    }

    /// The value as one expression that is safe beside any operator.
    pub fn grouped(&self) -> Code {
        let code = self.code();
        if self.form != Form::Other && self.is_bare() { code } else { code!(self.at, (#code)) }
    }

    /// The inside of a block that gives the value. It leaves out the scope, so nothing may follow it in that block.
    pub fn body(&self) -> Code {
        let (at, value) = (&self.at, &self.value);
        let mut body = match &self.check {
            Check::None => value.clone(),
            Check::Unwrap { variant, otherwise } => {
                code!(at, match #value { #variant(__value) => __value, _ => #otherwise })
            }
            Check::After(_) => {
                let variable: Code = at.ident("__value").into();
                [self.binding(&variable), variable].into_iter().collect()
            }
        };
        // Statements are joined in runs, since joining them one at a time would copy the rest each time.
        let mut run: Vec<&Code> = Vec::new();
        let join = |run: Vec<&Code>, body: Code| match run.is_empty() {
            true => body,
            false => run.into_iter().rev().cloned().chain([body]).collect(),
        };
        let mut needs_braces = matches!(self.check, Check::After(_));
        for line in &self.lines {
            match line {
                Line::Statement(statement) => run.push(statement),
                Line::Match { pattern, value } => {
                    needs_braces |= !run.is_empty();
                    let rest = join(std::mem::take(&mut run), body);
                    let arm = if std::mem::take(&mut needs_braces) { code!(at, { #rest }) } else { rest };
                    body = code!(at, match #value { #pattern => #arm });
                }
            }
        }
        join(run, body)
    }

    /// The inside of a function that returns the value.
    pub fn fn_body(&self) -> Code {
        if self.scope == Scope::Labelled { self.code() } else { self.body() }
    }

    /// The statements that bind the value to a pattern.
    pub fn bound_to(&self, pattern: &Code) -> Code {
        if self.scope != Scope::Open || self.has_match() {
            let value = self.code();
            return code!(self.at, let #pattern = #value;);
        }
        if self.lines.is_empty() {
            return self.binding(pattern);
        }
        let statements = self.lines.iter().rev().filter_map(|line: &Line| match line {
            Line::Statement(statement) => Some(statement.clone()),
            Line::Match { .. } => None,
        });
        statements.chain([self.binding(pattern)]).collect()
    }

    /// The `let` for the value alone, with its check.
    fn binding(&self, pattern: &Code) -> Code {
        let (at, value) = (&self.at, &self.value);
        match &self.check {
            Check::None => code!(at, let #pattern = #value;),
            Check::Unwrap { variant, otherwise } => code!(at, let #variant(#pattern) = #value else { #otherwise };),
            Check::After(check) => {
                let check = check(pattern);
                code!(at, let #pattern = #value; #check)
            }
        }
    }

    /// Whether it is only its value.
    fn is_bare(&self) -> bool {
        self.lines.is_empty() && matches!(self.check, Check::None) && self.scope == Scope::Open
    }

    fn has_match(&self) -> bool {
        self.lines.iter().any(|line: &Line| matches!(line, Line::Match { .. }))
    }

    /// Whether a `let` might drop a temporary that the value borrows from.
    fn needs_match(&self) -> bool {
        self.has_temporaries || self.has_match()
    }
}

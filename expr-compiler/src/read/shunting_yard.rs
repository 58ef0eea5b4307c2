//! Dijkstra's shunting-yard: infix in, postfix out.
//!
//! Operands go straight to the output. An operator waits on a stack until one that binds less
//! tightly arrives, or its bracket closes.
//!
//! The textbook's version takes `1 2 +` and `max(8, 6*, 4)` without complaint. This one knows at
//! every token whether it wants an operand or an operator, which refuses both, and also tells the
//! two kinds of `-` apart.

mod shortcut;

use super::call::Call;
use super::{Kind, Lexeme, Origin, Parser, habits, style_of, words};
use crate::error::{Error, Mistake, closing};
use crate::limit::Limit;
use crate::postfix::{Style, Term};
use crate::span::Span;
use crate::value::Literal;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;
use expr_runtime::MAX_DEPTH;
use expr_runtime::operator::{Operator, Precedence};

/// Something on the operator stack.
enum Waiting<'t> {
    /// An operator, and how tightly it holds its operands.
    Operator(Operator, Style, Precedence),
    /// A function, under the bracket of its arguments.
    Function(Call<'t>),
    /// An opening bracket.
    Bracket(u8),
    /// A `?` or `if`. Like a bracket it holds operators back, until its `:` or `else` comes.
    Choice(&'static Choice),
    /// The name after a `let`. It holds operators back too, until its `;` comes.
    Step(&'t str),
}

#[derive(Clone, Copy, PartialEq)]
struct Choice {
    opener: &'static str,
    closer: &'static str,
}

const QUESTION: &Choice = &Choice { opener: "?", closer: ":" };
const IF: &Choice = &Choice { opener: "if", closer: "else" };

#[derive(Clone, Copy, PartialEq)]
enum Want {
    Operand,
    Operator,
}

struct Yard<'r, 'a, 't> {
    parser: &'r mut Parser<'a, 't>,
    stack: Vec<(Waiting<'t>, Span)>,
    /// How many brackets are open, without those that only continue a chain of choices.
    brackets: usize,
    /// Where the stream stood before the last lexeme. At first, it is past the end.
    previous: usize,
}

/// Reads infix up to the end or to `where`.
pub(super) fn reorder(parser: &mut Parser) -> Result<(), Error> {
    let mut yard = Yard { parser, stack: Vec::with_capacity(12), brackets: 0, previous: usize::MAX };
    let mut want = Want::Operand;

    loop {
        want = yard.take_simple(want)?;
        if want == Want::Operator && yard.parser.at_clause() {
            break;
        }
        let at = yard.parser.rest.at;
        let Some(lexeme) = yard.parser.next()? else { break };
        want = match want {
            Want::Operand => yard.operand(&lexeme)?,
            Want::Operator => yard.operator(&lexeme)?,
        };
        yard.observe(lexeme.text);
        yard.previous = at;
    }

    // At the end, every operator that still waits goes to the output.
    if want == Want::Operator {
        yard.pop_to_bracket()?;
    } else {
        let last = yard.previous().ok_or_else(|| Mistake::Empty.at(Span::default()))?;
        if !matches!(last.kind, Kind::Open(_)) {
            return Err(last.refuse(Mistake::OperandAfter));
        }
    }
    if let Some(&(Waiting::Bracket(open), span)) = yard.stack.last() {
        return Err(Mistake::Unclosed(open.into()).at(span));
    }
    yard.observe("");
    Ok(())
}

impl<'t> Yard<'_, '_, 't> {
    /// Takes a token where an operand must begin.
    fn operand(&mut self, lexeme: &Lexeme<'t>) -> Result<Want, Error> {
        match lexeme.kind {
            Kind::Name if self.parser.begins_step(lexeme) || self.parser.is_negation(lexeme) => self.keyword(lexeme),

            // A function waits, and so does its opening bracket, which comes next.
            Kind::Name if self.parser.is_called(lexeme) => {
                self.stack.push((Waiting::Function(self.parser.begin_call(lexeme)?), lexeme.span));
                Ok(Want::Operand)
            }

            // A number or a name goes to the output.
            Kind::Number | Kind::Name | Kind::Escaped | Kind::Operand => {
                let leaf = self.parser.leaf(lexeme)?;
                self.parser.output.push(leaf, lexeme.span, style_of(lexeme));
                Ok(Want::Operator)
            }

            // An opening bracket waits for its closing one.
            Kind::Open(open) => self.open(open, lexeme.span),

            _ => self.other_operand(lexeme),
        }
    }

    /// Takes a token that follows a whole operand.
    fn operator(&mut self, lexeme: &Lexeme<'t>) -> Result<Want, Error> {
        match lexeme.kind {
            // A binary operator pops those that bind before it, then waits.
            Kind::Symbol(operator) if operator.arity() == 2 => {
                if operator == Operator::Rem {
                    habits::refuse_percentage(self.previous(), lexeme, self.parser.rest.clone())?;
                }
                self.binary(operator, lexeme)
            }

            // A comma pops back to the bracket of its function.
            Kind::Comma => self.comma(lexeme),

            // A closing bracket pops back to its opening one.
            Kind::Close(close) => self.close(close, lexeme.span, 1),

            _ => self.other_operator(lexeme),
        }
    }

    /// Takes a token where an operand must begin, in the cases that the textbook does not have.
    fn other_operand(&mut self, lexeme: &Lexeme<'t>) -> Result<Want, Error> {
        if matches!(lexeme.kind, Kind::Symbol(prefix) if prefix != Operator::Sqrt) {
            self.refuse_under_root(lexeme.span)?;
        }
        match lexeme.kind {
            // A prefix operator has no left operand, so it pops nothing.
            Kind::Symbol(Operator::Add) => {}
            Kind::Symbol(Operator::Sub) => self.wait(Operator::Neg, lexeme),
            Kind::Symbol(prefix) if prefix.arity() == 1 => self.wait(prefix, lexeme),

            // Only a call may have nothing between its brackets.
            Kind::Close(close) => match (&self.stack[..], self.previous().map(|previous| previous.kind)) {
                ([.., (Waiting::Function(_), _), _], Some(Kind::Open(_))) => return self.close(close, lexeme.span, 0),
                (stack, _) if !stack.iter().any(|(waiting, _)| matches!(waiting, Waiting::Bracket(_))) => {
                    return Err(Mistake::Unmatched(close.into()).at(lexeme.span));
                }
                _ => return Err(lexeme.refuse(Mistake::OperandBefore)),
            },

            _ => return Err(lexeme.refuse(Mistake::OperandBefore)),
        }
        Ok(Want::Operand)
    }

    /// Takes a token that follows an operand, in the cases that the textbook does not have.
    fn other_operator(&mut self, lexeme: &Lexeme<'t>) -> Result<Want, Error> {
        match (lexeme.kind, words::binary_operator(lexeme).filter(|_| self.parser.origin != Origin::Tokens)) {
            // A choice is one operator in two halves. Postfix has its condition first.
            (Kind::Question, _) => self.begin_choice(QUESTION, lexeme),
            (Kind::Colon, _) => self.continue_choice(QUESTION, lexeme)?,
            _ if lexeme.is(IF.opener) => self.begin_choice(IF, lexeme),
            _ if lexeme.is(IF.closer) => {
                self.continue_choice(IF, lexeme)?;
                self.parser.output.swap_last_two();
            }

            // `and` and `or` are binary operators like any other.
            (_, Some(operator)) => return self.binary(operator, lexeme),

            // A semicolon pops back to its step's name, then waits as the loosest operator of all.
            (Kind::Semicolon, _) => self.end_step(lexeme)?,

            // Nothing binds more tightly than what is written after an operand, so it need not wait.
            (Kind::Superscript, _) => {
                self.refuse_under_root(lexeme.span)?;
                let (is_negative, size) = lexeme.exponent()?;
                self.parser.output.push(Term::Number(Literal::Int(size)), lexeme.span, Style::Plain);
                if is_negative {
                    self.parser.output.push(Term::Operator(Operator::Neg), lexeme.span, Style::Plain);
                }
                self.parser.output.push(Term::Operator(Operator::Power), lexeme.span, Style::Plain);
                return Ok(Want::Operator);
            }
            (Kind::Suffix, _) => {
                let function = self.parser.output.functions.intern(lexeme.text, lexeme.span)?;
                self.parser.output.push(Term::Call { function, arguments: 1 }, lexeme.span, Style::Opaque);
                return Ok(Want::Operator);
            }

            _ => {
                let function = self.previous().and_then(|name| self.parser.built_in(&name));
                return Err(lexeme.refuse(|text| function.map_or(Mistake::OperatorBefore(text), Mistake::BareFunction)));
            }
        }
        Ok(Want::Operand)
    }

    #[inline(always)]
    fn open(&mut self, open: u8, span: Span) -> Result<Want, Error> {
        self.brackets += usize::from(!self.is_in_last_branch());
        if self.brackets > MAX_DEPTH {
            return Err(Mistake::Limit(Limit::Nesting).at(span));
        }
        self.stack.push((Waiting::Bracket(open), span));
        Ok(Want::Operand)
    }

    #[inline(always)]
    fn binary(&mut self, operator: Operator, lexeme: &Lexeme) -> Result<Want, Error> {
        if operator == Operator::Power {
            self.refuse_under_root(lexeme.span)?;
        }
        self.pop_before(operator.row().precedence);
        self.wait(operator, lexeme);
        Ok(Want::Operand)
    }

    /// Takes `let` or `not`. After `let`, the step's name waits for its value. `not` is a prefix operator that binds
    /// less tightly than a comparison.
    fn keyword(&mut self, word: &Lexeme) -> Result<Want, Error> {
        let waiting = match self.stack.last() {
            _ if word.is("let") => {
                let name = self.parser.step_head(word, self.previous())?;
                (Waiting::Step(name.text), name.span)
            }
            Some(&(Waiting::Operator(outer, _, precedence), _)) if precedence > Precedence::And => {
                return Err(Mistake::NeedsParentheses { inner: Operator::Not, outer }.at(word.span));
            }
            _ => (Waiting::Operator(Operator::Not, Style::Word, Precedence::And), word.span),
        };
        self.stack.push(waiting);
        Ok(Want::Operand)
    }

    fn comma(&mut self, comma: &Lexeme) -> Result<Want, Error> {
        self.pop_to_bracket()?;
        let previous = self.previous();
        let [.., (Waiting::Function(call), _), _] = &mut self.stack[..] else {
            return Err(comma.refuse(|_| Mistake::StrayComma));
        };
        call.comma(previous, comma, self.parser.rest.peek(), &mut self.parser.output);
        Ok(Want::Operand)
    }

    #[inline(always)]
    fn wait(&mut self, operator: Operator, lexeme: &Lexeme) {
        self.stack.push((Waiting::Operator(operator, style_of(lexeme), operator.row().precedence), lexeme.span));
    }

    /// Moves operators from the stack to the output for as long as `binds` says so.
    #[inline(always)]
    fn pop_while(&mut self, binds: impl Fn(Precedence) -> bool) {
        while let Some(&(Waiting::Operator(operator, style, precedence), span)) = self.stack.last()
            && binds(precedence)
        {
            self.stack.pop();
            self.parser.put_operator(operator, span, style);
        }
    }

    /// Pops the operators that must be applied before one of this precedence.
    #[inline(always)]
    fn pop_before(&mut self, next: Precedence) {
        self.pop_while(|waiting| waiting > next || (waiting == next && !next.groups_right()));
    }

    #[inline(always)]
    fn pop_to_bracket(&mut self) -> Result<(), Error> {
        self.pop_while(|_| true);
        match self.stack.last() {
            Some(&(Waiting::Choice(choice), span)) => {
                Err(Mistake::Missing { wanted: choice.closer, after: choice.opener }.at(span))
            }
            Some(&(Waiting::Step(_), span)) => Err(Mistake::UnendedStep.at(span)),
            _ => Ok(()),
        }
    }

    /// Pops back to the opening bracket, drops it, and moves its function to the output if it has one.
    #[inline(always)]
    fn close(&mut self, close: u8, span: Span, last_arguments: usize) -> Result<Want, Error> {
        self.pop_to_bracket()?;
        let Some((Waiting::Bracket(open), _)) = self.stack.pop() else {
            return Err(Mistake::Unmatched(close.into()).at(span));
        };
        let (open, close) = (char::from(open), char::from(close));
        if close != closing(open) {
            return Err(Mistake::Mismatched { open, close }.at(span));
        }
        self.brackets -= usize::from(!self.is_in_last_branch());
        if let Some((Waiting::Function(call), _)) = self.stack.last() {
            call.finish(last_arguments, self.parser.origin, &mut self.parser.output)?;
            self.stack.pop();
        }
        self.parser.output.group();
        Ok(Want::Operator)
    }

    /// Whether a bracket here begins the last branch of a choice, or is that of an `if(…)` which does. It then adds no
    /// level of nesting, so that a chain of choices may be long however it is written.
    #[inline]
    fn is_in_last_branch(&self) -> bool {
        let before = match &self.stack[..] {
            [before @ .., (Waiting::Function(call), _)] if call.is_choice() => before,
            all => all,
        };
        match before {
            [.., (Waiting::Operator(Operator::Choose, ..), _)] => true,
            // Rust's `else { if` opens two brackets.
            [.., (Waiting::Operator(Operator::Choose, ..), _), (Waiting::Bracket(_), _)] => true,
            [.., (Waiting::Function(call), _), (Waiting::Bracket(_), _)] => call.is_choice() && call.commas == 2,
            _ => false,
        }
    }

    fn begin_choice(&mut self, choice: &'static Choice, lexeme: &Lexeme) {
        self.pop_before(Precedence::Choice);
        self.stack.push((Waiting::Choice(choice), lexeme.span));
    }

    fn continue_choice(&mut self, choice: &'static Choice, lexeme: &Lexeme) -> Result<(), Error> {
        self.pop_while(|_| true);
        match self.stack.last_mut() {
            Some((waiting, _)) if matches!(*waiting, Waiting::Choice(open) if open == choice) => {
                let style = if choice == IF { Style::Reversed } else { Style::Plain };
                *waiting = Waiting::Operator(Operator::Choose, style, Precedence::Choice);
                Ok(())
            }
            _ => Err(Mistake::Stray { found: choice.closer, wanted: choice.opener }.at(lexeme.span)),
        }
    }

    fn end_step(&mut self, semicolon: &Lexeme) -> Result<(), Error> {
        self.pop_while(|_| true);
        let Some((Waiting::Step(name), span)) = self.stack.pop_if(|(last, _)| matches!(last, Waiting::Step(_))) else {
            return self.pop_to_bracket().and(Err(Mistake::StraySemicolon.at(semicolon.span)));
        };
        self.parser.put_step(name, span)?;
        // It groups to the left, so the `;` of the step before goes first.
        if let Some((_, span)) = self.stack.pop_if(|(last, _)| matches!(last, Waiting::Operator(Operator::Then, ..))) {
            self.parser.put_operator(Operator::Then, span, Style::Plain);
        }
        self.wait(Operator::Then, semicolon);
        Ok(())
    }

    /// Refuses a power or a sign directly under a `√`, as in `√a²`. Without the bar, it is unclear what the root
    /// covers.
    #[inline]
    fn refuse_under_root(&self, span: Span) -> Result<(), Error> {
        match self.stack.last() {
            Some((Waiting::Operator(Operator::Sqrt, ..), _)) => Err(Mistake::Root.at(span)),
            _ => Ok(()),
        }
    }

    fn previous(&self) -> Option<Lexeme<'t>> {
        self.parser.rest.lexeme_at(self.previous)
    }

    #[inline]
    fn observe(&mut self, token: &str) {
        self.parser.observe(token, || self.stack.iter().map(|(waiting, _)| waiting.to_string()).collect());
    }
}

impl fmt::Display for Waiting<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Operator(operator, ..) => write!(f, "{operator}"),
            Self::Function(call) => write!(f, "{}", call.name),
            Self::Bracket(open) => write!(f, "{}", char::from(*open)),
            Self::Choice(choice) => write!(f, "{}", choice.opener),
            Self::Step(name) => write!(f, "@{name}"),
        }
    }
}

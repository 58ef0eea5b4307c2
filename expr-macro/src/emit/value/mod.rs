//! The value form: the postfix sequence is run at compile time, on a stack of Rust expressions.
//! Each step becomes one `let`, named for its place on the stack.
//!
//! | Module | Job |
//! |---|---|
//! | `item` | An expression on the stack, with the statements that must come before it. |
//! | `typed` | Steps in the header's type. |
//! | `untyped` | Steps on Rust's types, where literals adapt. |
//! | `power` | Whole literal exponents. |
//! | `ranges` | Checking a `where` clause on entry. |

mod item;
mod power;
mod ranges;
mod typed;
mod untyped;

pub(super) use ranges::{admitted, refusal};

use super::Context;
use super::code_span::{CodeSpan, code};
use expr_compiler::check::{Part, ValueForm};
use expr_compiler::postfix::{Node, Role, Style, Term};
use expr_compiler::prove::Proof;
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator, Precedence};
use item::{Item, Kind, Shape};
use proc_macro2::{Span, TokenStream};
use std::cell::Cell;

/// A formula with more nodes than this joins up to [`JOINED`] of them in each `let`. rustc spends
/// far longer on a variable than on a subexpression.
const LONG: usize = 256;
const JOINED: usize = 48;

struct Emitter<'a> {
    context: &'a Context<'a>,
    formula: &'a ValueForm,
    /// How steps treat overflow. Proven steps cannot overflow, so they may as well wrap.
    mode: Mode,
    /// For each name, the variable that holds it in the header's type, if one does.
    converted: Vec<Option<TokenStream>>,
    has_effects: bool,
    /// Whether any code leaves by the label.
    may_leave: Cell<bool>,
}

/// The code for a formula. `known` is empty, or has code for each name that is already of the header's type.
pub fn value(context: &Context, formula: &ValueForm, proof: Option<&Proof>, known: &[TokenStream]) -> TokenStream {
    let mode = match (proof, formula.mode) {
        (Some(_), _) if context.header.type_or_default().is_float() => Mode::Plain,
        (Some(_), Mode::Plain | Mode::Checked) => Mode::Wrapping,
        (_, mode) => mode,
    };
    let has_effects =
        formula.nodes().iter().any(|node| node.style == Style::Opaque || matches!(node.term, Term::Call { .. }));
    let converted = vec![None; formula.names.list().len()];
    let mut emitter = Emitter { context, formula, mode, converted, has_effects, may_leave: Cell::new(false) };
    let entry = emitter.enter(proof, known);
    let (statements, result) = emitter.run();

    let at = context.code_span(Span::call_site());
    let result = if formula.mode == Mode::Checked { code!(at, #at::Some(#result)) } else { result };
    let mut body = code!(at, #entry #statements #result);
    let tests_equality = |(node, found): (usize, &Node)| {
        matches!(found.operator(), Some(Operator::Eq | Operator::Ne))
            || (formula.role(node) == Role::Condition && !found.is_condition)
    };
    if formula.number_type.map_or_else(|| formula.steps().any(tests_equality), NumberType::is_float) {
        body = at.with_floats(&body);
    }
    if emitter.may_leave.get() { code!(at, ('formula: { #body })) } else { code!(at, ({ #body })) }
}

impl Emitter<'_> {
    fn run(&self) -> (TokenStream, TokenStream) {
        let mut stack: Vec<Item> = Vec::new();
        for (node, found) in self.formula.steps() {
            let at = self.context.span_of(self.formula, node);
            let place = stack.len() - if found.is_literal { 0 } else { found.term.arity() };
            let operands = stack.split_off(place);
            let mut item = match (self.formula.part(node), found.term) {
                (Some(part), _) => self.literal(Item::new(at, node, place), part),
                (_, Term::Name(name)) => self.name(Item::new(at, node, place), name),
                (_, Term::Operator(operator)) => self.step(Item::new(at, node, place), operator, operands),
                _ => self.call(Item::new(at, node, place), operands),
            };
            let is_last =
                matches!(self.formula.role(node), Role::Result | Role::Argument) || node == self.formula.root();
            let is_branch = self.formula.user(node).is_some_and(|(user, position)| user.guard(position).is_some());
            let joins =
                self.formula.nodes().len() > LONG && !self.has_effects && item.weight < JOINED && !item.reads_above;
            if found.operator().is_some() && !found.is_literal && !(is_last || is_branch || joins) {
                item.bind();
            }
            stack.push(self.suit_role(item));
        }
        let mut result = stack.pop().expect("a formula leaves one value");
        // No step has looked at a result that is a lone operand or a choice.
        let root = &self.formula.nodes()[result.node];
        if self.mode == Mode::Checked
            && !root.is_condition
            && !root.is_literal
            && root.operator().is_none_or(Operator::is_lazy)
        {
            self.load(&mut result);
            result.code = self.finite(&result.at, &result.code);
        }
        let code = self.in_context(&result);
        (result.statements(), code)
    }

    fn literal(&self, item: Item, part: Part) -> Item {
        let at = item.at.clone();
        match part {
            Part::Truth(holds) => item.holding(code!(at, #holds), Kind::Condition, Shape::Atom),
            Part::Count(count) => item.holding(TokenStream::new(), Kind::Count(count), Shape::Atom),
            Part::Typed(value) => {
                let shape = if value.to::<f64>().is_sign_negative() { Shape::Compound } else { Shape::Atom };
                item.holding(at.number(value, self.context.header.type_or_default()), Kind::Value, shape)
            }
            Part::Adaptable(adaptable) => {
                let nodes = &self.formula.nodes()[self.formula.subformula(item.node)];
                let divides = nodes.iter().any(|node| node.operator() == Some(Operator::Div));
                let is_float =
                    adaptable.is_float || (divides && self.formula.number_type.is_some_and(NumberType::is_float));
                Item { is_float, divides, ..item.holding(at.adaptable(adaptable), Kind::Literal, Shape::Atom) }
            }
        }
    }

    fn name(&self, item: Item, name: u16) -> Item {
        let is_unconverted = matches!(self.formula.role(item.node), Role::Argument | Role::Receiver);
        if let Some(variable) = self.converted[usize::from(name)].clone().filter(|_| !is_unconverted) {
            return item.holding(variable, Kind::Value, Shape::Atom);
        }
        let operand = self.context.operand(self.formula, item.node);
        let shape = if operand.is_path { Shape::Atom } else { Shape::Compound };
        Item { has_effects: operand.has_effects, ..item.holding(operand.tokens, Kind::Operand, shape) }
    }

    /// A Rust function or suffix. Each argument is one expression, so Rust keeps them in order.
    fn call(&self, item: Item, operands: Vec<Item>) -> Item {
        let (at, callee) = (item.at.clone(), self.context.operand(self.formula, item.node).tokens);
        let arguments = operands.into_iter().map(|mut argument| {
            argument.code = self.in_context(&argument);
            argument.into_block()
        });
        let code = match self.formula.nodes()[item.node].style {
            Style::Opaque => code!(at, (#(#arguments)*) #callee),
            _ => code!(at, #callee(#(#arguments),*)),
        };
        Item { has_effects: true, ..item.holding(code, Kind::Operand, Shape::Compound) }
    }

    fn step(&self, mut item: Item, operator: Operator, mut operands: Vec<Item>) -> Item {
        let at = item.at.clone();
        let numbers = || operands.iter().filter(|operand| self.formula.role(operand.node) == Role::Operand);
        let is_condition = self.formula.nodes()[item.node].is_condition;
        let is_open = !is_condition && numbers().all(Item::is_open);
        item.is_float = operator.row().family == Family::Float || numbers().any(|operand| operand.is_float);
        item.divides = !is_condition && (operator == Operator::Div || numbers().any(|operand| operand.divides));
        item.has_effects = operands.iter().any(|operand| operand.has_effects);
        item.weight += operands.iter().map(|operand| operand.weight).sum::<usize>();

        let code = if operator.is_lazy() {
            self.choice(&mut item, operator, operands)
        } else {
            item.keep_in_order(&mut operands, operator.row().precedence == Precedence::Comparison);
            let code = match (operator, self.formula.number_type, operands.last().map(|last| last.kind)) {
                (Operator::Not, ..) => {
                    let condition = operands[0].grouped();
                    code!(at, !#condition)
                }
                (_, _, Some(Kind::Count(exponent))) if operator.is_power() && i32::try_from(exponent).is_ok() => {
                    item.is_float |= exponent < 0;
                    self.whole_power(&at, &mut operands[0], exponent as i32)
                }
                (_, Some(number_type), _) => self.typed_step(&at, operator, &mut operands, number_type),
                (_, None, _) => self.untyped_step(&mut item, operator, &mut operands),
            };
            item.take_statements(operands);
            code
        };
        let kind = match (is_condition, is_open) {
            (true, _) => Kind::Condition,
            (false, true) => Kind::Open,
            (false, false) => Kind::Value,
        };
        item.holding(code, kind, Shape::Compound)
    }

    /// `?:`, `&&` or `||`. An operand that may be skipped keeps its statements to itself.
    fn choice(&self, item: &mut Item, operator: Operator, mut operands: Vec<Item>) -> TokenStream {
        let at = item.at.clone();
        let mut branches = operands.split_off(1).into_iter().map(|mut branch| {
            if !self.formula.nodes()[item.node].is_condition {
                self.load(&mut branch);
                if branch.is_open() {
                    branch.code = branch.in_type(&code!(at, #at::Type::NEW));
                }
            }
            let (statements, code) = (branch.statements(), &branch.code);
            code!(at, { #statements #code })
        });
        let (condition, first, second) = (operands[0].grouped(), branches.next(), branches.next());
        item.take_statements(operands);
        match operator {
            Operator::And => code!(at, #condition && #first),
            Operator::Or => code!(at, #condition || #first),
            _ => code!(at, if #condition #first else #second),
        }
    }

    /// Makes a value what its user needs: a `bool`, or with a type in the header, that type.
    fn suit_role(&self, mut item: Item) -> Item {
        let (at, role) = (item.at.clone(), self.formula.role(item.node));
        let code = match (role, item.kind, self.formula.number_type) {
            (Role::Condition, Kind::Condition, _) | (Role::Argument | Role::Receiver, ..) => return item,
            (Role::Condition, Kind::Value, Some(number_type)) => {
                let (value, zero) = (item.grouped(), self.whole(&at, 0, number_type));
                code!(at, #value != #zero)
            }
            (Role::Condition, ..) => {
                self.settle(&mut item);
                item.by_reference(
                    |value| code!(at, *#at::probe(#value).view(#value) != #at::probe(#value).beside(0).zero()),
                )
            }
            (_, Kind::Condition, Some(number_type)) => {
                let (condition, one, zero) =
                    (&item.code, self.whole(&at, 1, number_type), self.whole(&at, 0, number_type));
                code!(at, if #condition { #one } else { #zero })
            }
            (Role::Result | Role::Operand, Kind::Operand, Some(number_type)) => {
                at.converted(&item.as_operand(), number_type)
            }
            _ => return item,
        };
        item.holding(code, if role == Role::Condition { Kind::Condition } else { Kind::Value }, Shape::Compound)
    }

    fn whole(&self, at: &CodeSpan, value: i128, number_type: NumberType) -> TokenStream {
        at.number(number_type.cast(expr_compiler::value::Value::Int(value)), number_type)
    }

    /// Leaves the formula with `None`.
    fn leave(&self, at: &CodeSpan) -> TokenStream {
        self.may_leave.set(true);
        code!(at, break 'formula #at::None)
    }

    /// The value of a step that gives a `Result`.
    fn unwrap(&self, at: &CodeSpan, step: &TokenStream) -> TokenStream {
        match self.mode {
            Mode::Checked => {
                let leave = self.leave(at);
                code!(at, match #step { #at::Ok(__value) => __value, #at::Err(_) => #leave })
            }
            _ if self.formula.number_type.is_some() => code!(at, #at::or_panic(#step)),
            _ => {
                // Every step blames a float on the same word, and rustc reports that once.
                let word = self.context.code_span(self.context.header.mode.map_or(at.span, |(_, span)| span));
                code!(word, match #step { __step => #word::integer_or_panic(__step) })
            }
        }
    }

    /// A value that, under `checked`, must be finite if it is a float.
    fn finite(&self, at: &CodeSpan, value: &TokenStream) -> TokenStream {
        match self.formula.number_type {
            _ if self.mode != Mode::Checked => value.clone(),
            Some(number_type) if number_type.is_float() => {
                let leave = self.leave(at);
                code!(at, match #value { __value if __value.is_finite() => __value, _ => #leave })
            }
            Some(_) => value.clone(),
            None => self.unwrap(at, &code!(at, #at::Modal::finite(#value))),
        }
    }
}

/// Rust's own spelling of an operator between two operands.
fn rust_operator(at: &CodeSpan, operator: Operator) -> Option<TokenStream> {
    Some(match operator {
        Operator::Add => code!(at, +),
        Operator::Sub => code!(at, -),
        Operator::Mul => code!(at, *),
        Operator::Div => code!(at, /),
        Operator::Rem => code!(at, %),
        Operator::Eq => code!(at, ==),
        Operator::Ne => code!(at, !=),
        Operator::Lt => code!(at, <),
        Operator::Le => code!(at, <=),
        Operator::Gt => code!(at, >),
        Operator::Ge => code!(at, >=),
        Operator::BitOr => code!(at, |),
        Operator::BitAnd => code!(at, &),
        Operator::Xor => code!(at, ^),
        Operator::Shl => code!(at, <<),
        Operator::Shr => code!(at, >>),
        _ => return None,
    })
}

/// The name of an operator's function in the runtime.
fn method(at: &CodeSpan, operator: Operator) -> proc_macro2::Ident {
    at.ident(&match operator {
        Operator::Mod => "modulo".into(),
        Operator::Power => "pow".into(),
        _ => format!("{operator:?}").to_lowercase().replace("bit", "bit_"),
    })
}

/// Whether an operator on integers can overflow or divide by zero.
fn can_fail(operator: Operator) -> bool {
    use Operator::{Abs, Add, Mul, Neg, Shl, Shr, Sub};
    matches!(operator, Add | Sub | Mul | Neg | Abs | Shl | Shr) || operator.divides() || operator.is_power()
}

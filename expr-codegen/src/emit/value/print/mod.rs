//! The second pass: it runs the plan on a stack of Rust expressions.
//!
//! | Module | Prints |
//! |---|---|
//! | `fragment` | A value on that stack, with the statements that come before it. |
//! | `long` | Long runs of statements, as blocks and functions. |
//! | `entry` | The conversions and range checks before the first operation. |
//! | `element` | An element that has facts, which is checked where it is used. |
//! | `adapt` | What turns a value into the kind that its user needs. |
//! | `typed` | Operations in a primitive type that the header names. |
//! | `untyped` | Operations on operands that keep their Rust types. |
//! | `method` | Functions, as calls of a method that any type may have. |
//! | `modal` | Operations in a mode, as calls of `checked_add` and the like. |
//! | `any_type` | Operations in a header's type that is no primitive. |
//! | `compare` | Comparisons of operands that keep their Rust types. |
//! | `power` | Whole literal exponents. |
//! | `narrow` | The conversion to a result type. |
//! | `failure` | What an operation does when it has no value. |
//! | `panic_lint` | What lets clippy see that a formula can panic. |
//! | `spelling` | Operators in Rust. |

mod adapt;
mod any_type;
mod compare;
mod element;
mod entry;
mod failure;
mod fragment;
mod long;
mod method;
mod modal;
mod narrow;
mod panic_lint;
mod power;
mod spelling;
mod typed;
mod untyped;

use super::plan::{Access, Action, Adaptation, Exit, Keep, Kind, Operation, Plan};
use crate::code::Code;
use crate::editor;
use crate::emit::Context;
use crate::emit::code_span::{CodeSpan, code};
use crate::emit::expression::{Expression, Scope, call, expression};
use crate::emit::operand::RustValue;
use crate::emit::variables::{VariableName, VariableNames};
use crate::input::Shape;
use expr_compiler::check::{Part, Purpose, ValueForm};
use expr_compiler::postfix::Step;
use expr_compiler::proof::Proof;
use expr_runtime::arithmetic::Arithmetic;
use expr_runtime::operator::Operator;
use fragment::{Contents, Flow, Fragment, Variable, VariableId, some};
use proc_macro2::Span;
use std::cell::Cell;
use std::collections::HashMap;

struct Printer<'a> {
    context: &'a Context<'a>,
    formula: &'a ValueForm,
    plan: &'a Plan,
    /// The proof whose facts this code checks.
    proof: Option<&'a Proof>,
    /// The formula's names, and those of its facts.
    names: &'a [String],
    /// For each name, the code that gives it in the header's type, if its entry made any. For an element with several
    /// uses, it is the variable that keeps its value.
    variables: Vec<Code>,
    /// The variable for each step.
    steps: Vec<VariableName>,
    /// The user's own identifier for each step that Rust code names.
    steps_seen_by_rust: HashMap<usize, Code>,
    /// Whether code has been printed that breaks out of `'formula`, and has not been put inside such a block yet.
    breaks: Cell<bool>,
    /// Whether code has been printed that asks a type which is no primitive for a whole number.
    makes_wholes: Cell<bool>,
    /// Whether Rust's own `==` or `!=` has been printed for operands of unknown types.
    may_equate_floats: Cell<bool>,
}

pub fn print(context: &Context, formula: &ValueForm, plan: &Plan, proof: Option<&Proof>, given: &[Code]) -> Expression {
    let steps_seen_by_rust = plan.operations.iter().filter_map(|operation: &Operation| match operation.action {
        Action::Let(step) if formula.steps[step].is_seen_by_rust => {
            Some((step, context.operand(formula, operation.node).tokens))
        }
        _ => None,
    });
    // A `Program` checks its own facts.
    let proof = proof.filter(|_| !formula.is_program());
    let names = proof.map_or(&formula.names, |proof: &Proof| &proof.names).list();
    let mut variable_names = VariableNames::default();
    let variables = variable_names.for_each(names);
    let mut printer = Printer {
        context,
        formula,
        plan,
        proof,
        names,
        variables: Vec::new(),
        steps: variable_names.for_each(formula.steps.iter().map(|step: &Step| &step.name)),
        steps_seen_by_rust: steps_seen_by_rust.collect(),
        breaks: Cell::new(false),
        makes_wholes: Cell::new(false),
        may_equate_floats: Cell::new(false),
    };
    let entry = printer.enter(&variables, given);
    let mut stack: Vec<Fragment> = Vec::new();
    for operation in &plan.operations {
        let operands = stack.split_off(stack.len() - operation.operands);
        stack.push(printer.fragment(operation, stack.len(), operands));
    }
    printer.finish(entry, stack.pop().expect("a formula leaves one value"))
}

impl Printer<'_> {
    /// The formula's block: the statements of its entry, those that its operations need, and its result.
    fn finish(&self, entry: Code, mut result: Fragment) -> Expression {
        let at = self.context.code_span(Span::call_site());
        if matches!(self.plan.exit, Exit::Break | Exit::Nest) {
            result.make_optional();
        }
        let mut block = result.take_block().after(self.any_type_prelude());
        block.at = at.clone();
        if self.plan.records_overflow {
            block = block.after(code!(at, let __overflow = #at::LiteralOverflow::new();));
        }
        block = block.after(self.panic_lint()).after(entry);
        if self.may_test_floats_for_equality() {
            let inner = block.code();
            block = Expression::new(&at, code!(at, #[allow(clippy::float_cmp)] #inner));
        }
        block.in_scope(if self.breaks.get() { Scope::Labelled } else { Scope::Block })
    }

    /// Whether the code holds an `==` or a `!=` that may be on floats, which clippy reports even inside a macro.
    fn may_test_floats_for_equality(&self) -> bool {
        let tests_in_place = |operation: &Operation| operation.adaptations.contains(&Adaptation::Test(Access::InPlace));
        self.may_equate_floats.get() || self.plan.operations.iter().any(tests_in_place)
    }

    /// Computes an operation's value, adapts it to its user, and keeps it until that runs.
    fn fragment(&self, operation: &Operation, place: usize, mut operands: Vec<Fragment>) -> Fragment {
        let mut value = Fragment::new(self.context.span_of(self.formula, operation.node), operation, place);
        value.contents.has_rust = matches!(
            operation.action,
            Action::Rust | Action::Call | Action::Suffix | Action::Element(_) | Action::ElementAsWritten(_)
        );
        value.expression = self.compute(&mut value, operation, &mut operands);
        self.take_statements(&mut value, operands);
        match operation.action {
            Action::Chain { may_group: true } => self.group_steps(&mut value),
            Action::Block => value.enclose(),
            _ => {}
        }
        for &adaptation in &operation.adaptations {
            // An `Option` has to be unwrapped into a variable before its value can be adapted.
            self.close_label(&mut value);
            if value.flow == Flow::Optional {
                self.bind(&mut value);
            }
            value.extend(adaptation.gives(value.kind), |value: &Fragment| self.adapted(value, adaptation));
        }
        self.close_label(&mut value);
        if matches!(operation.keep, Keep::Block | Keep::Scoped) {
            value.enclose();
        }
        if matches!(operation.keep, Keep::Variable | Keep::Scoped) {
            self.bind(&mut value);
        }
        value
    }

    /// Under [`Exit::Nest`], each operation that can fail has a labelled block of its own.
    fn close_label(&self, value: &mut Fragment) {
        if self.plan.exit == Exit::Nest && self.breaks.take() {
            value.replace(some(value.value()).in_scope(Scope::Labelled), value.kind);
            value.flow = Flow::Optional;
        }
    }

    /// The expression for an operation. It also sets what else of `value` depends on the action.
    fn compute(&self, value: &mut Fragment, operation: &Operation, operands: &mut [Fragment]) -> Expression {
        let at = &value.at.clone();
        let rust = || self.context.operand(self.formula, operation.node);
        match operation.action {
            Action::Literal(part) => self.literal(at, operation.node, part),
            Action::Variable(name) => {
                let id = VariableId::Name(name);
                read(value, Variable { id, name: self.variables[name].clone(), kind: operation.kind, last_use: None })
            }
            Action::Step(step) => read(value, self.step_variable(operation.node, step, operation.kind)),
            Action::Element(name) => self.element(at, name),
            Action::ElementAsWritten(name) => self.element_as_written(at, name),
            Action::Rust => RustValue::new(at, &rust()).expression,
            Action::Call => {
                let function = rust().tokens;
                let arguments = operands.iter().map(Fragment::code);
                call!(at, #function(#(#arguments),*)).with_temporaries(true)
            }
            Action::Suffix => {
                let (receiver, suffix) = (operands[0].code(), rust().tokens);
                expression!(at, (#receiver) #suffix).with_temporaries(true)
            }
            Action::Let(step) => {
                let variable = self.step_variable(operation.node, step, operands[0].kind);
                operands[0].bind_step(variable);
                Expression::new(at, Code::Empty)
            }
            Action::Chain { .. } => Expression::new(at, Code::Empty),
            Action::Block => {
                value.flow = operands[1].flow;
                operands[1].expression.clone()
            }
            Action::Lazy(Operator::Choose) if self.joins_match(operation) || !operands[2].arms.is_empty() => {
                self.add_arm(value, operation, operands)
            }
            Action::Lazy(operator) => {
                let (expression, flow) = lazy(at, operator, operands);
                value.flow = flow;
                expression
            }
            Action::Not => spelling::native(at, Operator::Not, &[operands[0].grouped()]),
            Action::WholePower(exponent) if self.formula.purpose == Purpose::AnyType => {
                self.any_whole_power(at, &operands[0], exponent)
            }
            Action::OnAnyType(operator) => self.on_any_type(at, operation.node, operator, operands),
            Action::WholePower(exponent) => self.whole_power(at, &operands[0], exponent),
            Action::Typed(operator @ (Operator::Eq | Operator::Ne), number_type) if number_type.is_float() => {
                compare::float_equality(at, operator, number_type, operands)
            }
            Action::Typed(operator, number_type) => self.typed(at, operator, number_type, operands),
            Action::OnBits(operator) => {
                let operator = at.variant(operator);
                let first = operands[0].code();
                let second = operands.get(1).map_or_else(|| code!(at, #at::Some(0)), Fragment::code);
                call!(at, #at::on_bits(#at::Operator::#operator, #first, #second))
            }
            Action::Compare(operator, sides) => self.comparison(at, operator, sides, operands),
            Action::Function(operator) => self.function(at, operator, operands),
            Action::OnPrimitives(operator) => self.on_primitives(at, operator, &untyped::left_open(at, operands)),
            Action::Anchored { operator, anchor } => self.anchored(at, operator, anchor, operands),
            Action::BeforeLiteral(operator) => self.before_literal(at, operator, operands),
            Action::Open(Operator::BitNot) if !self.has_bits_in_every_type(operands[0].node) => {
                self.finite(at, untyped::flipped_if_whole(at, &operands[0]))
            }
            Action::Open(operator) => self.open(at, operator, operands),
            Action::Power(exponent) => self.power(at, exponent, operands),
            Action::Finish => {
                value.shape = operands[0].shape;
                operands[0].expression.clone()
            }
        }
    }

    /// Whether a node is a literal part that a bit operator can take, whichever type it gets.
    fn has_bits_in_every_type(&self, node: usize) -> bool {
        let Some(Part::Adaptable(literal)) = self.formula.part(node) else { return false };
        let mut floats = literal.double.into_iter().chain(literal.single.map(f64::from));
        floats.all(|value: f64| Arithmetic::<f64>::to_bits(value).is_some())
    }

    /// The variable for a step. It is the user's own identifier if Rust code names it, and in an editor.
    fn step_variable(&self, node: usize, step: usize, kind: Kind) -> Variable {
        let name = match self.steps_seen_by_rust.get(&step) {
            _ if editor::is_running() && !self.context.source.is_in_text(self.formula.nodes()[node].span) => {
                self.context.operand(self.formula, node).tokens
            }
            Some(own) => own.clone(),
            None => self.steps[step].at(self.context.span_of(self.formula, node).span).into(),
        };
        Variable { id: VariableId::Step(step), name, kind, last_use: self.formula.steps[step].last_use }
    }

    fn literal(&self, at: &CodeSpan, node: usize, part: Part) -> Expression {
        match part {
            Part::Truth(holds) => Expression::variable(at, code!(at, #holds)),
            Part::Count(_) => Expression::new(at, Code::Empty),
            Part::Typed(number) => at.number_expression(number, self.context.header.type_or_default()),
            Part::Adaptable(adaptable) => Expression::new(at, at.adaptable(adaptable)),
            Part::Written(written) => self.written(at, node, written),
        }
    }
}

/// The expression for a fragment that only reads a variable.
fn read(value: &mut Fragment, variable: Variable) -> Expression {
    let expression = Expression::variable(&value.at, variable.name.clone());
    value.shape = Shape::Local;
    value.contents = Contents::of_variable(variable);
    expression
}

/// `?:`, `&&` or `||`, whose later operands may be skipped.
fn lazy(at: &CodeSpan, operator: Operator, operands: &mut [Fragment]) -> (Expression, Flow) {
    let (condition, branches) = operands.split_first_mut().expect("a lazy operator has a condition");
    let flow = branches.iter().map(Fragment::block_flow).max().unwrap_or(Flow::Plain);
    if flow == Flow::Optional {
        branches.iter_mut().for_each(Fragment::make_optional);
    }
    let mut blocks = branches.iter_mut().map(|branch: &mut Fragment| branch.take_block().code());
    let (first, second) = (blocks.next(), blocks.next());
    let condition = condition.grouped();
    let expression = match (operator, flow) {
        (Operator::And, Flow::Plain) => expression!(at, #condition && #first),
        (Operator::Or, Flow::Plain) => expression!(at, #condition || #first),
        (Operator::And, Flow::Optional) => expression!(at, if #condition #first else { #at::Some(false) }),
        (Operator::Or, Flow::Optional) => expression!(at, if #condition { #at::Some(true) } else #first),
        _ => expression!(at, if #condition #first else #second),
    };
    (expression, flow)
}

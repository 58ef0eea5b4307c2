//! The second pass: it runs the plan on a stack of Rust expressions.
//!
//! | Module | Prints |
//! |---|---|
//! | `fragment` | An expression with the statements that come before it. |
//! | `fold` | Long runs of statements, as blocks and functions. |
//! | `entry` | The conversions and range checks before the first step. |
//! | `typed`, `untyped` | Steps in the header's type, and on Rust's own types. |
//! | `method` | Functions, as calls of a method that any type may have. |
//! | `modal` | Steps in a mode, in the same way. |
//! | `any_type` | Steps in a header's type that is no primitive. |
//! | `compare` | Comparisons of Rust's own types. |
//! | `power` | Whole literal exponents. |
//! | `narrow` | The conversion to a result type. |
//! | `failure` | What a step does when it has no value. |
//! | `spelling` | Operators in Rust. |

mod any_type;
mod compare;
mod entry;
mod failure;
mod fold;
mod fragment;
mod method;
mod modal;
mod narrow;
mod power;
mod spelling;
mod typed;
mod untyped;

use super::plan::{Action, Adaptation, Exit, Keep, Kind, Operation, Plan};
use crate::code::Code;
use crate::emit::Context;
use crate::emit::code_span::{CodeSpan, code};
use crate::input::Shape;
use expr_compiler::check::{Part, Purpose, ValueForm};
use expr_compiler::postfix::{Node, Role};
use expr_compiler::value::{NumberType, Value};
use expr_prover::Proof;
use expr_runtime::operator::Operator;
use fragment::{Contents, Flow, Fragment, Variable, VariableId};
use proc_macro2::Span;
use std::cell::Cell;
use std::collections::HashMap;

struct Printer<'a> {
    context: &'a Context<'a>,
    formula: &'a ValueForm,
    plan: &'a Plan,
    /// For each name, the code that gives it in the header's type, if its entry made any.
    variables: Vec<Code>,
    /// The identifier of each `let` step that Rust code names.
    named_steps: HashMap<usize, Code>,
    /// Whether code has been printed that leaves by the label, and has not been put inside one yet.
    breaks: Cell<bool>,
    /// Whether code has been printed that asks a type which is no primitive for a whole number.
    makes_wholes: Cell<bool>,
}

pub fn print(context: &Context, formula: &ValueForm, plan: &Plan, proof: Option<&Proof>, given: &[Code]) -> Code {
    let named_steps = plan.operations.iter().filter_map(|step| match step.action {
        Action::Let(index) if formula.steps[index].is_seen_by_rust => {
            Some((index, context.operand(formula, step.node).tokens))
        }
        _ => None,
    });
    let mut printer = Printer {
        context,
        formula,
        plan,
        variables: Vec::new(),
        named_steps: named_steps.collect(),
        breaks: Cell::new(false),
        makes_wholes: Cell::new(false),
    };
    let entry = printer.enter(proof, given);
    let mut stack: Vec<Fragment> = Vec::new();
    for step in &plan.operations {
        let operands = stack.split_off(stack.len() - step.operands);
        stack.push(printer.step(step, stack.len(), operands));
    }
    let mut result = stack.pop().expect("a formula leaves one value");

    let at = context.code_span(Span::call_site());
    if matches!(plan.exit, Exit::Break | Exit::Nest) {
        result.make_optional();
    }
    let mut body = result.take_body();
    let watch = plan.watches.then(|| code!(at, let __overflow = #at::LiteralOverflow::new();));
    let any_type = printer.any_type_prelude();
    body = code!(at, #entry #watch #any_type #body);
    let tests_equality = |(node, found): (usize, &Node)| {
        matches!(found.operator(), Some(Operator::Eq | Operator::Ne))
            || (formula.role(node) == Role::Condition && !found.is_condition)
    };
    if any_type.is_some()
        || formula.number_type.map_or_else(|| formula.unfolded().any(tests_equality), NumberType::is_float)
    {
        body = at.with_floats(&body);
    }
    if printer.breaks.get() { code!(at, ('formula: { #body })) } else { code!(at, ({ #body })) }
}

impl Printer<'_> {
    fn step(&self, step: &Operation, place: usize, mut operands: Vec<Fragment>) -> Fragment {
        let mut value = Fragment::new(self.context.span_of(self.formula, step.node), step, place);
        self.compute(&mut value, step, &mut operands);
        self.take_statements(&mut value, operands);
        match step.action {
            Action::Chain { may_fold: true } => self.fold_steps(&mut value),
            Action::Block => value.enclose(),
            _ => {}
        }
        for &adaptation in &step.adaptations {
            // Only a variable can be adapted, if the step gives an `Option`.
            self.close_label(&mut value);
            if value.flow == Flow::Optional {
                self.bind(&mut value);
            }
            let code = self.adapted(&value, adaptation);
            value.replace(code, adaptation.gives(value.kind));
        }
        self.close_label(&mut value);
        if matches!(step.keep, Keep::Block | Keep::Scoped) {
            value.enclose();
        }
        if matches!(step.keep, Keep::Variable | Keep::Scoped) {
            self.bind(&mut value);
        }
        value
    }

    /// Under [`Exit::Nest`], each step that can fail has a labelled block of its own.
    fn close_label(&self, value: &mut Fragment) {
        if self.plan.exit == Exit::Nest && self.breaks.take() {
            let (at, code) = (&value.at, &value.code);
            value.replace(code!(at, 'formula: { #at::Some(#code) }), value.kind);
            value.flow = Flow::Optional;
        }
    }

    fn compute(&self, value: &mut Fragment, step: &Operation, operands: &mut [Fragment]) {
        let at = &value.at.clone();
        let rust = || self.context.operand(self.formula, step.node).tokens;
        value.contents.has_rust = matches!(step.action, Action::Rust | Action::Call | Action::Suffix);
        value.code = match step.action {
            Action::Literal(part) => {
                let is_negative = matches!(part, Part::Typed(number) if number.to::<f64>().is_sign_negative());
                value.shape = if is_negative || matches!(part, Part::Written(_)) { Shape::Other } else { Shape::Local };
                self.literal(at, step.node, part)
            }
            Action::Variable(name) => {
                value.shape = Shape::Local;
                let (id, name) = (VariableId::Name(name), self.variables[name].clone());
                value.contents =
                    Contents::of_variable(Variable { id, name: name.clone(), kind: step.kind, last_use: None });
                name
            }
            Action::Rust => rust(),
            Action::Call => {
                let (function, arguments) = (rust(), operands.iter().map(Fragment::whole));
                code!(at, #function(#(#arguments),*))
            }
            Action::Suffix => {
                let (receiver, suffix) = (operands[0].whole(), rust());
                code!(at, (#receiver) #suffix)
            }
            Action::Let(index) => {
                let variable = self.step_variable(at, index, operands[0].kind);
                operands[0].bind_step(variable);
                Code::Empty
            }
            Action::Step(index) => {
                value.shape = Shape::Local;
                let variable = self.step_variable(at, index, step.kind);
                value.contents = Contents::of_variable(variable.clone());
                variable.name
            }
            Action::Chain { .. } => Code::Empty,
            Action::Block => {
                value.flow = operands[1].flow;
                operands[1].whole()
            }
            Action::Lazy(operator) => {
                let (code, flow) = lazy(at, operator, operands);
                value.flow = flow;
                code
            }
            Action::Not => spelling::native(at, Operator::Not, &[operands[0].grouped()]),
            Action::WholePower(exponent) if self.formula.purpose == Purpose::AnyType => {
                self.any_whole_power(at, &operands[0], exponent)
            }
            Action::OnAnyType(operator) => self.on_any_type(at, step.node, operator, operands),
            Action::WholePower(exponent) => self.whole_power(at, &operands[0], exponent),
            Action::Typed(operator, number_type) => self.typed(at, operator, number_type, operands),
            Action::OnBits(operator) => {
                let (operator, first) = (at.variant(operator), &operands[0].code);
                let second = operands.get(1).map_or_else(|| code!(at, #at::Some(0)), Fragment::whole);
                code!(at, #at::on_bits(#at::Operator::#operator, #first, #second))
            }
            Action::Compare(operator, sides) => compare::comparison(at, operator, sides, operands),
            Action::Function(operator) => self.function(at, operator, operands),
            Action::OnPrimitives(operator) => self.on_primitives(at, operator, &untyped::left_open(at, operands)),
            Action::Anchored { operator, anchor } => self.anchored(at, operator, anchor, operands),
            Action::BeforeLiteral(operator) => self.before_literal(at, operator, operands),
            Action::Open(operator) => self.open(at, operator, operands),
            Action::Power(exponent) => self.power(at, exponent, operands),
            Action::Finish => {
                value.shape = operands[0].shape;
                operands[0].code.clone()
            }
        };
    }

    /// A step that Rust code names is bound to the user's own identifier.
    fn step_variable(&self, at: &CodeSpan, index: usize, kind: Kind) -> Variable {
        let own = at.ident(&format!("__t{index}"));
        let name = self.named_steps.get(&index).cloned().unwrap_or_else(|| own.into());
        Variable { id: VariableId::Step(index), name, kind, last_use: self.formula.steps[index].last_use }
    }

    fn literal(&self, at: &CodeSpan, node: usize, part: Part) -> Code {
        match part {
            Part::Truth(holds) => code!(at, #holds),
            Part::Count(_) => Code::Empty,
            Part::Typed(number) => at.number(number, self.context.header.type_or_default()),
            Part::Adaptable(adaptable) => at.adaptable(adaptable),
            Part::Written(written) => self.written(at, node, written),
        }
    }

    fn adapted(&self, value: &Fragment, adaptation: Adaptation) -> Code {
        let (at, code, sample) = (&value.at, &value.code, value.at.sample(value.is_float));
        let whole =
            |number: i128, number_type: NumberType| at.number(number_type.cast(Value::Int(number)), number_type);
        let default = || {
            let method = at.ident(if value.is_float { "default_to_float" } else { "default_to_integer" });
            code!(at, #at::probe(&__value).#method(#sample);)
        };
        match adaptation {
            Adaptation::Load => at.through_probe(code, value.shape, &code!(at, value)),
            Adaptation::LoadNumber => at.through_probe(code, value.shape, &code!(at, number)),
            Adaptation::Convert(number_type) => at.converted(code, value.shape, number_type),
            Adaptation::Adopt(using) => self.adopted(value, using),
            Adaptation::CountTruth => self.counted(at, code),
            Adaptation::Holds => self.holds(at, code),
            Adaptation::LoadCount(number_type) => at.primitive_operand(code, value.shape, number_type, true),
            Adaptation::ToBits(number_type) => self.to_bits(value, number_type),
            Adaptation::FromBits(number_type) => {
                let name = at.primitive(number_type.name());
                code!(at, #at::Arithmetic::<#name>::from_bits(#code))
            }
            Adaptation::ToNumber(number_type) => {
                let (one, zero) = (whole(1, number_type), whole(0, number_type));
                code!(at, if #code { #one } else { #zero })
            }
            Adaptation::NonZero(number_type) => {
                spelling::native(at, Operator::Ne, &[value.grouped(), whole(0, number_type)])
            }
            Adaptation::Test(access) => compare::test(value, access),
            Adaptation::LeaveOpen => value.in_type(&code!(at, #at::Type::NEW)),
            Adaptation::Settle if value.kind == Kind::Open => {
                let default = default();
                code!(at, { let __value = #code; #default __value })
            }
            Adaptation::Settle => value.in_type(&code!(at, #at::Type::like(#sample))),
            // rustc checks the first branch of an `if` against what is expected, and so learns the type before the default.
            Adaptation::Expect => {
                let (open, default) = (value.in_type(&code!(at, #at::Type::NEW)), default());
                code!(at, { let __value = #open; if false { __value } else { #default __value } })
            }
            Adaptation::Narrow { from, to, mode } => self.narrow(value, from, to, mode),
            Adaptation::Detach => {
                code!(self.context.code_span(Span::call_site()), match #code { __result => __result })
            }
            Adaptation::Finite => self.finite(at, &value.whole()),
        }
    }
}

/// `?:`, `&&` or `||`.
fn lazy(at: &CodeSpan, operator: Operator, operands: &mut [Fragment]) -> (Code, Flow) {
    let (condition, branches) = operands.split_first_mut().expect("a lazy operator has a condition");
    let flow = branches.iter().map(Fragment::block_flow).max().unwrap_or(Flow::Plain);
    if flow == Flow::Optional {
        branches.iter_mut().for_each(Fragment::make_optional);
    }
    let mut bodies = branches.iter_mut().map(Fragment::take_body);
    let (condition, first, second) = (condition.grouped(), bodies.next(), bodies.next());
    let code = match (operator, flow) {
        (Operator::And, Flow::Plain) => code!(at, #condition && { #first }),
        (Operator::Or, Flow::Plain) => code!(at, #condition || { #first }),
        (Operator::And, Flow::Optional) => code!(at, if #condition { #first } else { #at::Some(false) }),
        (Operator::Or, Flow::Optional) => code!(at, if #condition { #at::Some(true) } else { #first }),
        _ => code!(at, if #condition { #first } else { #second }),
    };
    (code, flow)
}

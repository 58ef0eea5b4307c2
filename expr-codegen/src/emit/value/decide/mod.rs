//! The first pass: it runs the postfix on a stack that holds what is known of each value, and works out what each operation
//! needs.
//!
//! | Module | Decides |
//! |---|---|
//! | This one | What every form shares: names, literals, calls and choices. |
//! | `adapt` | What turns a value into the kind that its user needs. |
//! | `any_type` | Operations in a header's type that is no primitive. |
//! | `entry` | Which names are converted before the first operation. |
//! | `keep` | Where a value waits for its user, which sets the order of evaluation. |
//! | `layout` | How a long formula is cut up. |
//! | `steps` | `let` and `;`. |
//! | `typed` | Operations in a primitive type that the header names. |
//! | `untyped` | Operations on operands that keep their Rust types, to which literals adapt. |

mod adapt;
mod any_type;
mod entry;
mod keep;
mod layout;
mod steps;
mod typed;
mod untyped;

use super::plan::{Action, Adaptation, Entry, Exit, Keep, Kind, Layout, Operation, Plan};
use crate::input::{Effects, Operand, Shape};
use expr_compiler::check::{Part, Purpose, ValueForm};
use expr_compiler::postfix::{Role, Style, Term};
use expr_compiler::proof::Proof;
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::{Family, Operator};
use std::collections::BTreeMap;

/// The most nodes that [`Exit::Nest`] takes, since each operation nests the rest one level deeper.
const MOST_NESTED: usize = 1024;

/// What later operations need to know of a value on the stack.
#[derive(Clone, Copy)]
struct StackValue {
    /// The place in the plan of the operation that gives it.
    operation: usize,
    kind: Kind,
    is_float: bool,
    /// Whether a `/` went into it.
    divides: bool,
    /// Whether it runs Rust code of the user's, which must run in the order that it is written.
    has_effects: bool,
    /// Whether any arithmetic went into it.
    computes: bool,
    /// Whether statements come before its expression.
    has_statements: bool,
    /// The number of nodes in its expression. It is 0 for a variable or a literal, whose code can be repeated.
    weight: usize,
}

struct Planner<'a> {
    formula: &'a ValueForm,
    operand: &'a dyn Fn(usize) -> Operand,
    plan: Plan,
    /// Whether several operations share one `let`, as they do in a long formula.
    is_joining: bool,
    /// The value of each step so far, by its number.
    steps: BTreeMap<u16, StackValue>,
}

/// Plans a formula. `operand` gives the Rust code at a node, and `is_given` says whether the
/// caller has code for a name, which is already of the header's type.
pub fn plan(
    formula: &ValueForm,
    proof: Option<&Proof>,
    has_const_maths: bool,
    is_given: &dyn Fn(usize) -> bool,
    operand: &dyn Fn(usize) -> Operand,
) -> Plan {
    let mode = match (proof, formula.mode) {
        (Some(_), _) if formula.number_type.is_some_and(NumberType::is_float) => Mode::Plain,
        (Some(_), Mode::Plain | Mode::Checked) => Mode::Wrapping,
        (_, mode) => mode,
    };
    let effects_at = |(index, node): (usize, &expr_compiler::postfix::Node)| match (node.style, node.term) {
        (Style::Opaque, _) => operand(index).effects.max(Effects::Any),
        (_, Term::Call { .. }) => Effects::Any,
        _ => Effects::None,
    };
    let effects = formula.unfolded().map(effects_at).max().unwrap_or(Effects::None);
    let exit = match formula.mode {
        _ if formula.is_program() => Exit::Return,
        // Here a conversion can fail too, and only operations can nest.
        Mode::Checked if formula.purpose == Purpose::AnyType => Exit::Break,
        Mode::Checked if effects == Effects::MayJump && formula.nodes().len() <= MOST_NESTED => Exit::Nest,
        Mode::Checked => Exit::Break,
        _ => Exit::Panic,
    };
    let tries_methods = layout::tries_methods(formula);
    // A `Program` checks its own facts.
    let entries = entry::entries(formula, proof.filter(|_| !formula.is_program()), is_given, effects, operand);
    let layout = layout::layout(formula, has_const_maths, effects);
    let is_joining = layout != Layout::Short && effects == Effects::None;
    let mut planner = Planner {
        formula,
        operand,
        plan: Plan { entries, operations: Vec::new(), mode, exit, records_overflow: false, tries_methods, layout },
        is_joining,
        steps: BTreeMap::new(),
    };
    planner.run(proof.is_some());
    planner.plan
}

impl Planner<'_> {
    fn run(&mut self, is_proven: bool) {
        let mut stack: Vec<StackValue> = Vec::new();
        for (index, node) in self.formula.unfolded() {
            let mut operands = stack.split_off(stack.len() - if node.is_literal { 0 } else { node.term.arity() });
            let mut value = match (self.formula.part(index), node.term) {
                (Some(part), _) => self.literal(index, part),
                (_, Term::Name(name)) => self.name(index, name.into()),
                (_, Term::Let(step)) => self.bind_step(index, step, &mut operands[0]),
                (_, Term::Step(step)) => self.read_step(index, step),
                (_, Term::Operator(Operator::Then)) => self.sequence(index, &mut operands),
                (_, Term::Operator(operator)) => self.operator(index, operator, &mut operands),
                _ => self.call(index, &mut operands),
            };
            if value.kind != Kind::Steps {
                self.suit_role(&mut value);
                self.choose_keep(&mut value, &operands);
            }
            stack.push(value);
        }
        self.finish(stack[0], is_proven);
    }

    /// Adds an operation to the plan, and returns what follows for its value from its operands alone.
    fn push(&mut self, node: usize, action: Action, kind: Kind, operands: &[StackValue]) -> StackValue {
        self.plan.operations.push(Operation {
            node,
            action,
            operands: operands.len(),
            kind,
            is_float: false,
            adaptations: Vec::new(),
            keep: Keep::Inline,
        });
        StackValue {
            operation: self.plan.operations.len() - 1,
            kind,
            is_float: false,
            divides: false,
            has_effects: operands.iter().any(|operand| operand.has_effects),
            computes: operands.iter().any(|operand| operand.computes),
            has_statements: operands.iter().any(|operand| operand.has_statements),
            weight: operands.iter().map(|operand| operand.weight.max(1)).sum::<usize>() + 1,
        }
    }

    fn node_of(&self, value: &StackValue) -> usize {
        self.plan.operations[value.operation].node
    }

    fn role_of(&self, value: &StackValue) -> Role {
        self.formula.role(self.node_of(value))
    }

    fn prefer_float(&mut self, value: &mut StackValue, is_float: bool) {
        value.is_float |= is_float;
        self.plan.operations[value.operation].is_float = value.is_float;
    }

    fn literal(&mut self, node: usize, part: Part) -> StackValue {
        let kind = match part {
            Part::Truth(_) => Kind::Condition,
            Part::Count(count) => Kind::Count(count),
            Part::Typed(_) | Part::Written(_) => Kind::Value,
            Part::Adaptable(_) => Kind::Literal,
        };
        let weight = usize::from(matches!(part, Part::Written(_)));
        let mut value = StackValue { weight, ..self.push(node, Action::Literal(part), kind, &[]) };
        if let Part::Adaptable(adaptable) = part {
            value.divides = self.formula.divides(node);
            let is_float_quotient = value.divides && self.formula.number_type.is_some_and(NumberType::is_float);
            self.prefer_float(&mut value, adaptable.is_float || is_float_quotient);
        }
        value
    }

    fn name(&mut self, node: usize, name: usize) -> StackValue {
        let is_for_rust = matches!(self.formula.role(node), Role::Argument | Role::Receiver);
        let keeps_own_type = is_for_rust || self.is_taken_as_bits(node);
        let (action, kind) = match self.plan.entries[name] {
            Entry::Given => (Action::Variable(name), Kind::Value),
            Entry::Loaded { .. } | Entry::Converted { .. } | Entry::Checked(_) if !keeps_own_type => {
                (Action::Variable(name), Kind::Value)
            }
            Entry::Element { .. } if !keeps_own_type => (Action::Element(name), Kind::Value),
            Entry::Element { .. } | Entry::CastOfElement(_) => {
                (Action::ElementAsWritten(name), Kind::Operand(Shape::Other))
            }
            Entry::AtEachUse | Entry::Loaded { .. } | Entry::Converted { .. } | Entry::Checked(_) => {
                let Operand { shape, effects, .. } = (self.operand)(node);
                let value = self.push(node, Action::Rust, Kind::Operand(shape), &[]);
                return StackValue {
                    has_effects: effects > Effects::None,
                    weight: usize::from(!shape.is_path()),
                    ..value
                };
            }
        };
        let is_element = action != Action::Variable(name);
        StackValue { has_effects: is_element, weight: usize::from(is_element), ..self.push(node, action, kind, &[]) }
    }

    /// A Rust function or suffix. Each argument is one expression, so Rust keeps them in order.
    fn call(&mut self, node: usize, arguments: &mut [StackValue]) -> StackValue {
        if arguments.iter().any(|argument| self.must_nest(argument)) {
            self.keep_in_order(arguments);
        }
        for argument in arguments.iter_mut() {
            self.give_to_rust(argument);
            self.enclose(argument);
        }
        let (action, shape) = match self.formula.nodes()[node].style {
            Style::Opaque => (Action::Suffix, (self.operand)(node).shape),
            _ => (Action::Call, Shape::Called),
        };
        let kind = if self.formula.is_program() { Kind::Value } else { Kind::Operand(shape) };
        StackValue { has_effects: true, ..self.push(node, action, kind, arguments) }
    }

    fn operator(&mut self, node: usize, operator: Operator, operands: &mut [StackValue]) -> StackValue {
        let is_condition = self.formula.nodes()[node].is_condition;
        let numbers = || operands.iter().filter(|operand| self.role_of(operand) == Role::Operand);
        let kind = match (is_condition, numbers().all(|number| number.kind.is_open())) {
            (true, _) => Kind::Condition,
            _ if self.is_on_float_bits(operator) => Kind::Bits,
            (false, true) => Kind::Open,
            (false, false) => Kind::Value,
        };
        let mut is_float = operator.row().family == Family::Float || numbers().any(|number| number.is_float);
        let divides = !is_condition && (operator == Operator::Div || numbers().any(|number| number.divides));
        let whole_exponent = match operands.last().map(|last| last.kind) {
            Some(Kind::Count(count)) if operator.is_power() => i32::try_from(count).ok(),
            _ => None,
        };
        if operator.is_power() {
            is_float |= operands[1].is_float || whole_exponent.is_some_and(i32::is_negative);
        }

        let action = match (operator, whole_exponent, self.formula.number_type) {
            _ if operator.is_lazy() => self.lazy(operator, is_condition, operands),
            (Operator::Not, ..) => Action::Not,
            (_, Some(exponent), _) => self.whole_power(exponent, &mut operands[0]),
            (.., Some(number_type)) => self.typed(operator, number_type, operands),
            (.., None) if self.is_in_any_type() => self.on_any_type(node, operator, operands),
            (.., None) => self.untyped(node, operator, operands),
        };
        let computes = !is_condition && !operator.is_lazy();
        if computes && self.plan.exit == Exit::Nest {
            operands.iter_mut().filter(|operand| operand.has_effects).for_each(|operand| self.bind(operand));
        }
        let mut value = StackValue { divides, ..self.push(node, action, kind, operands) };
        value.computes |= computes;
        self.prefer_float(&mut value, is_float);
        value
    }

    /// `?:`, `&&` or `||`. An operand that may be skipped has its statements inside its own branch.
    fn lazy(&mut self, operator: Operator, is_condition: bool, operands: &mut [StackValue]) -> Action {
        for branch in &mut operands[1..] {
            // A later choice of the same chain has done this to its own branches.
            let is_done = self.formula.continues_chain(self.node_of(branch)) && branch.kind == Kind::Open;
            if !is_condition && !is_done {
                self.load(branch);
                self.leave_open(branch);
            }
            branch.has_statements = false;
        }
        Action::Lazy(operator)
    }

    fn whole_power(&mut self, exponent: i32, base: &mut StackValue) -> Action {
        self.leave_open(base);
        self.borrow(base);
        if self.plan.mode != Mode::Plain {
            self.load_number(base);
        } else if exponent == 1 {
            self.load(base);
        }
        // The factors of a power are borrowed, and a `static mut` must not be.
        if base.kind == Kind::Operand(Shape::Item) {
            self.bind(base);
        }
        self.make_repeatable(base);
        Action::WholePower(exponent)
    }

    fn finish(&mut self, mut result: StackValue, is_proven: bool) {
        let node = self.node_of(&result);
        let root = &self.formula.nodes()[node];
        // If the result is a single operand or a choice, no operation has checked that it is finite.
        let is_unchecked = !root.is_condition && !root.is_literal && root.operator().is_none_or(Operator::passes_on);
        let needs_check = self.plan.mode == Mode::Checked && is_unchecked;
        if needs_check {
            self.load(&mut result);
        }
        if self.plan.exit == Exit::Nest {
            self.bind(&mut result);
        }
        let mut value = self.push(node, Action::Finish, result.kind, &[result]);
        self.prefer_float(&mut value, result.is_float);
        if needs_check {
            self.adapt(&mut value, Adaptation::Finite);
        }
        if let (Some(from), Some(narrowing)) = (self.formula.number_type, self.formula.narrowing) {
            let mode = if is_proven && narrowing.is_strict() { Mode::Wrapping } else { narrowing.mode };
            self.adapt(&mut value, Adaptation::Narrow { from, to: narrowing.to, mode });
        }
        if value.kind == Kind::Value
            && !self.formula.is_program()
            && (self.formula.number_type.is_some() || self.is_in_any_type() || self.plan.mode != Mode::Plain)
        {
            self.adapt(&mut value, Adaptation::Detach);
        }
        self.give_to_rust(&mut value);
    }
}

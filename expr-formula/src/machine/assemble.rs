//! Turns a formula into instructions for the fast evaluator.

use super::{Instruction, Opcode};
use alloc::vec::Vec;
use expr_compiler::check::Typed;
use expr_compiler::value::Value;

use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

/// Where an operand is when its operator runs.
#[derive(Clone, Copy)]
enum Place<P> {
    /// On the machine's stack.
    Computed,
    /// Still among the variables.
    Variable(u16),
    /// In the operator's own instruction.
    Number(P),
}

impl<P> Place<P> {
    fn rank(&self) -> u8 {
        match self {
            Self::Computed => 0,
            Self::Variable(_) => 1,
            Self::Number(_) => 2,
        }
    }
}

struct Assembler<P> {
    code: Vec<Instruction<P>>,
    /// How many values the machine holds.
    held: usize,
    /// The jumps that have no target yet.
    jumps: Vec<usize>,
    /// Where the latest jump lands. That instruction must not be merged into the one before it.
    landing: usize,
    zero: P,
    one: P,
}

/// The instructions for a formula. `convert` gives each token in the program's own terms, as
/// `zero` and `one` are.
pub fn assemble<P: Copy>(
    typed: &Typed,
    [zero, one]: [P; 2],
    convert: impl Fn(Token<Value>) -> Token<P>,
) -> Vec<Instruction<P>> {
    let code = Vec::with_capacity(typed.nodes().len());
    let mut assembler = Assembler { code, held: 0, jumps: Vec::new(), landing: 0, zero, one };
    let mut places: Vec<Place<P>> = Vec::with_capacity(typed.depth());
    let mut exponent = None;
    // Steps lie at the far end of the stack, before the one place that takes what is under the bottom.
    let place_of_step = |slot: u8| [(typed.depth() - 2 - usize::from(slot)) as u16, 0];

    for (node, original) in typed.folded() {
        let (token, user) = (convert(original), typed.user(node));
        let is_fused = user.is_some_and(|(user, _)| Opcode::fused(user).is_some());
        let is_last_of_two = || {
            user.is_some_and(|(user, position)| {
                position == 1 && user.arity() == 2 && !user.is_lazy() && !user.passes_on()
            })
        };
        let place = match token {
            Token::Variable(variable) if is_fused => Place::Variable(variable),
            Token::Constant(number) if is_fused => Place::Number(number),
            Token::Number(number) if is_fused || is_last_of_two() => Place::Number(number),
            Token::Variable(variable) => assembler.emit(Opcode::Variable, 0, [variable, 0], zero),
            Token::Number(number) | Token::Constant(number) => assembler.emit(Opcode::Number, 0, [0; 2], number),
            Token::Call { function, arguments } => assembler.call(function, arguments),
            Token::Let { slot, .. } => assembler.store(place_of_step(slot)),
            Token::Step { slot, .. } => assembler.emit(Opcode::Load, 0, place_of_step(slot), zero),
            // A step leaves nothing on the machine's stack, so there is nothing to drop.
            Token::Operator(Operator::Then) => Place::Computed,
            Token::Operator(operator) => {
                let operands = &places[places.len() - operator.arity()..];
                match exponent {
                    Some(2) => assembler.square(typed.nodes()[typed.operand(node, 0)].size() == 1),
                    Some(3) => assembler.emit(Opcode::Cube, 1, [0; 2], zero),
                    _ => assembler.operator(operator, operands),
                }
            }
            _ => unreachable!("the compiler makes no other tokens"),
        };
        places.truncate(places.len() - token.arity());
        places.push(place);
        exponent = None;
        match (user, original) {
            (Some((user, 1)), Token::Number(value)) if user.is_power() => {
                exponent = [2, 3]
                    .into_iter()
                    .find(|&small: &u8| value == Value::Int(small.into()) || value == Value::Float(small.into()));
            }
            (Some((user, position)), _) if user.is_lazy() => assembler.branch(user, position),
            _ => {}
        }
    }
    assembler.code
}

impl<P: Copy> Assembler<P> {
    /// Adds an instruction that takes this many values from the stack and leaves one.
    #[inline]
    fn emit(&mut self, opcode: Opcode, takes: usize, indices: [u16; 2], number: P) -> Place<P> {
        // One that takes nothing saves the old top. The slot under the bottom is never read.
        let slot = self.held.wrapping_sub(takes.max(1)) as u8;
        self.held = self.held + 1 - takes;
        if self.code.len() > self.landing
            && let Some(last) = self.code.last_mut()
            && let Some(both) = last.opcode.then(opcode)
        {
            (last.opcode, last.slot) = (both, slot);
            last.number = if takes == 1 { number } else { last.number };
        } else {
            self.code.push(Instruction::new(opcode, Operator::Add, slot, indices, number));
        }
        Place::Computed
    }

    fn emit_for(&mut self, operator: Operator, opcode: Opcode, takes: usize, number: P) -> Place<P> {
        self.emit(opcode, takes, [0; 2], number);
        let last = self.code.len() - 1;
        self.code[last].operator = operator;
        Place::Computed
    }

    fn call(&mut self, function: u16, arguments: u16) -> Place<P> {
        self.emit(Opcode::Call, 0, [function, arguments], self.zero);
        self.held -= usize::from(arguments);
        Place::Computed
    }

    fn store(&mut self, place: [u16; 2]) -> Place<P> {
        let slot = self.held.wrapping_sub(2) as u8;
        self.code.push(Instruction::new(Opcode::Store, Operator::Add, slot, place, self.zero));
        self.held -= 1;
        Place::Computed
    }

    fn square(&mut self, has_lone_base: bool) -> Place<P> {
        match self.code.last_mut() {
            Some(base) if has_lone_base && base.opcode == Opcode::Variable => {
                (base.opcode, base.indices[1]) = (Opcode::MulVV, base.indices[0]);
                Place::Computed
            }
            _ => self.emit(Opcode::Square, 1, [0; 2], self.zero),
        }
    }

    #[inline]
    fn operator(&mut self, operator: Operator, operands: &[Place<P>]) -> Place<P> {
        match (Opcode::fused(operator), operands) {
            _ if operator.is_lazy() => Place::Computed,
            // Sums and products are the same either way round, and more of them merge in one order.
            (Some(opcodes), &[a, b]) if matches!(operator, Operator::Add | Operator::Mul) && a.rank() > b.rank() => {
                self.fused(opcodes, b, a)
            }
            (Some(opcodes), &[a, b]) => self.fused(opcodes, a, b),
            (_, &[_, Place::Number(number)]) => self.emit_for(operator, Opcode::BinaryLiteral, 1, number),
            (_, [_]) => self.emit_for(operator, Opcode::unary(operator), 1, self.zero),
            (_, [_, _]) => self.emit_for(operator, Opcode::Binary, 2, self.zero),
            _ => self.emit_for(operator, Opcode::Ternary, 3, self.zero),
        }
    }

    #[inline]
    fn fused(&mut self, opcodes: &[Opcode; 8], a: Place<P>, b: Place<P>) -> Place<P> {
        use Place::{Computed, Number, Variable};
        let [st, tv, tn, vt, nt, vv, vn, nv] = *opcodes;
        match (a, b) {
            (Computed, Computed) => self.emit(st, 2, [0; 2], self.zero),
            (Computed, Variable(b)) => self.emit(tv, 1, [0, b], self.zero),
            (Computed, Number(b)) => self.emit(tn, 1, [0; 2], b),
            (Variable(a), Computed) => self.emit(vt, 1, [a, 0], self.zero),
            (Number(a), Computed) => self.emit(nt, 1, [0; 2], a),
            (Variable(a), Variable(b)) => self.emit(vv, 0, [a, b], self.zero),
            (Variable(a), Number(b)) => self.emit(vn, 0, [a, 0], b),
            (Number(a), Variable(b)) => self.emit(nv, 0, [0, b], a),
            (Number(a), Number(b)) => {
                self.emit(Opcode::Number, 0, [0; 2], a);
                self.emit(tn, 1, [0; 2], b)
            }
        }
    }

    /// Follows an operand of a lazy operator with its jumps. `a && b` runs as `a ? b != 0 : 0`,
    /// and `a || b` as `a ? 1 : b != 0`.
    fn branch(&mut self, operator: Operator, position: usize) {
        match (operator, position) {
            (Operator::Or, 0) => {
                self.jump(Opcode::JumpUnless);
                self.emit(Opcode::Number, 0, [0; 2], self.one);
                self.otherwise();
            }
            (_, 0) => self.jump(Opcode::JumpUnless),
            (Operator::Choose, 1) => self.otherwise(),
            (Operator::Choose, _) => self.land(0),
            _ => {
                self.emit_for(Operator::Ne, Opcode::BinaryLiteral, 1, self.zero);
                if operator == Operator::And {
                    self.otherwise();
                    self.emit(Opcode::Number, 0, [0; 2], self.zero);
                }
                self.land(0);
            }
        }
    }

    /// Adds a jump. The code after it starts without the top value.
    fn jump(&mut self, opcode: Opcode) {
        self.jumps.push(self.code.len());
        let slot = self.held.wrapping_sub(2) as u8;
        self.code.push(Instruction::new(opcode, Operator::Add, slot, [0; 2], self.zero));
        self.held -= 1;
    }

    /// Ends the first branch of a choice, and begins the second.
    fn otherwise(&mut self) {
        self.jump(Opcode::Jump);
        self.land(1);
    }

    /// Aims a waiting jump at the next instruction: the latest one, or this many before it.
    fn land(&mut self, before_latest: usize) {
        let (jump, target) = (self.jumps.remove(self.jumps.len() - 1 - before_latest), self.code.len());
        self.code[jump].aim(target);
        self.landing = target;
    }
}

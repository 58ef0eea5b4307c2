//! Turns a formula into instructions for the fast evaluator.

use super::{Instruction, Opcode};
use alloc::vec::Vec;
use expr_compiler::check::Typed;
use expr_runtime::number::Number;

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

/// The instructions for a formula. `tokens` has one for each node, and for the last of a literal part, its value.
pub fn assemble<P: Number>(typed: &Typed, tokens: &[Token<P>]) -> Vec<Instruction<P>> {
    let (nodes, zero) = (typed.nodes(), P::NOUGHT);
    let mut assembler =
        Assembler { code: Vec::with_capacity(nodes.len()), held: 0, jumps: Vec::new(), landing: 0, zero, one: P::UNIT };
    // Steps lie at the far end of the stack, before the one place that takes what is under the bottom.
    let place_of_step = |slot: u8| [(typed.depth() - 2 - usize::from(slot)) as u16, 0];
    // Where an operand of an operator with opcodes of its own waits.
    let place = |operand: usize| match tokens[operand] {
        Token::Variable(variable) => Place::Variable(variable),
        Token::Number(number) | Token::Constant(number) => Place::Number(number),
        _ => Place::Computed,
    };

    for (node, &token) in tokens.iter().enumerate() {
        let user = typed.user(node);
        let is_fused = user.is_some_and(|(user, _)| Opcode::fused(user).is_some());
        let takes_literal = |user: Operator| user.arity() == 2 && !user.is_lazy() && !user.passes_on();
        match token {
            Token::Variable(_) | Token::Number(_) | Token::Constant(_) if is_fused => continue,
            _ if typed.is_folded_away(node) => continue,
            Token::Number(_) if user.is_some_and(|(user, position)| position == 1 && takes_literal(user)) => continue,
            Token::Variable(variable) => assembler.emit(Opcode::Variable, 0, [variable, 0], zero),
            Token::Number(number) | Token::Constant(number) => assembler.emit(Opcode::Number, 0, [0; 2], number),
            Token::Call { function, arguments } => assembler.call(function, arguments),
            Token::Let { slot, .. } => assembler.store(place_of_step(slot)),
            Token::Step { slot, .. } => assembler.emit(Opcode::Load, 0, place_of_step(slot), zero),
            Token::Operator(operator) => match (Opcode::fused(operator), tokens[node - 1]) {
                (Some(opcodes), _) => {
                    assembler.fused(operator, opcodes, place(node - 1 - nodes[node - 1].size()), place(node - 1))
                }
                // A step leaves nothing on the machine's stack, so a `;` has nothing to drop.
                _ if operator.is_lazy() || operator.passes_on() => {}
                (_, Token::Number(two)) if operator.is_power() && two == P::of_whole(2) => {
                    assembler.square(nodes[typed.operand(node, 0)].size() == 1)
                }
                (_, Token::Number(three)) if operator.is_power() && three == P::of_whole(3) => {
                    assembler.emit(Opcode::Cube, 1, [0; 2], zero)
                }
                (_, Token::Number(number)) if takes_literal(operator) => {
                    assembler.emit_for(operator, Opcode::BinaryLiteral, 1, number)
                }
                _ => assembler.operator(operator),
            },
            _ => unreachable!("the compiler makes no other tokens"),
        }
        if let Some((user, position)) = user.filter(|(user, _)| user.is_lazy()) {
            assembler.branch(user, position);
        }
    }
    assembler.code
}

impl<P: Copy> Assembler<P> {
    /// Adds an instruction that takes this many values from the stack and leaves one.
    #[inline]
    fn emit(&mut self, opcode: Opcode, takes: usize, indices: [u16; 2], number: P) {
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
    }

    fn emit_for(&mut self, operator: Operator, opcode: Opcode, takes: usize, number: P) {
        self.emit(opcode, takes, [0; 2], number);
        let last = self.code.len() - 1;
        self.code[last].operator = operator;
    }

    fn call(&mut self, function: u16, arguments: u16) {
        self.emit(Opcode::Call, 0, [function, arguments], self.zero);
        self.held -= usize::from(arguments);
    }

    fn store(&mut self, place: [u16; 2]) {
        let slot = self.held.wrapping_sub(2) as u8;
        self.code.push(Instruction::new(Opcode::Store, Operator::Add, slot, place, self.zero));
        self.held -= 1;
    }

    fn square(&mut self, has_lone_base: bool) {
        match self.code.last_mut() {
            Some(base) if has_lone_base && base.opcode == Opcode::Variable => {
                (base.opcode, base.indices[1]) = (Opcode::MulVV, base.indices[0]);
            }
            _ => self.emit(Opcode::Square, 1, [0; 2], self.zero),
        }
    }

    fn operator(&mut self, operator: Operator) {
        let opcode = [Opcode::unary(operator), Opcode::Binary, Opcode::Ternary][operator.arity() - 1];
        self.emit_for(operator, opcode, operator.arity(), self.zero);
    }

    #[inline(always)]
    fn fused(&mut self, operator: Operator, opcodes: &[Opcode; 8], a: Place<P>, b: Place<P>) {
        use Place::{Computed, Number, Variable};
        let [st, tv, tn, vt, nt, vv, vn, nv] = *opcodes;
        // Sums and products are the same either way round, and more of them merge in one order.
        let swaps = matches!(operator, Operator::Add | Operator::Mul) && a.rank() > b.rank();
        let (opcode, takes, indices, number) = match if swaps { (b, a) } else { (a, b) } {
            (Computed, Computed) => (st, 2, [0; 2], self.zero),
            (Computed, Variable(b)) => (tv, 1, [0, b], self.zero),
            (Computed, Number(b)) => (tn, 1, [0; 2], b),
            (Variable(a), Computed) => (vt, 1, [a, 0], self.zero),
            (Number(a), Computed) => (nt, 1, [0; 2], a),
            (Variable(a), Variable(b)) => (vv, 0, [a, b], self.zero),
            (Variable(a), Number(b)) => (vn, 0, [a, 0], b),
            (Number(a), Variable(b)) => (nv, 0, [0, b], a),
            (Number(a), Number(b)) => {
                self.emit(Opcode::Number, 0, [0; 2], a);
                (tn, 1, [0; 2], b)
            }
        };
        self.emit(opcode, takes, indices, number);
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

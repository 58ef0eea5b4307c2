//! Turns a formula into instructions for the fast evaluator.

use super::{Instruction, Opcode};
use alloc::vec::Vec;
use expr_compiler::check::Typed;
use expr_compiler::postfix::{ChecksNeeded, Node};
use expr_runtime::MAX_DEPTH;
use expr_runtime::number::Number;
use expr_runtime::operator::Operator;
use expr_runtime::token::Token;

struct Assembler<P> {
    code: Vec<Instruction<P>>,
    /// How many values the machine holds.
    held: usize,
    /// The jumps that have no target yet.
    jumps: Vec<usize>,
    /// Where the latest jump lands. That instruction must not be merged into the one before it.
    landing: usize,
}

/// The instructions for a formula. `tokens` has one token for each node. The last node of a literal part has the
/// folded value of that part.
pub fn assemble<P: Number>(typed: &Typed, tokens: &[Token<P>]) -> Vec<Instruction<P>> {
    let nodes = typed.nodes();
    let mut assembler = Assembler { code: Vec::with_capacity(nodes.len()), held: 0, jumps: Vec::new(), landing: 0 };
    if typed.has_parts() || typed.checks_needed() == ChecksNeeded::All {
        assembler.with_jumps_and_parts(typed, tokens);
    } else {
        (0..nodes.len().min(tokens.len())).for_each(|node| assembler.node(typed, nodes, tokens, node));
    }
    assembler.code
}

/// Whether an operator's instruction can hold a literal second operand.
#[inline(always)]
fn takes_literal(operator: Operator) -> bool {
    operator.arity() == 2 && !operator.is_lazy() && !operator.passes_on()
}

impl<P: Number> Assembler<P> {
    #[inline(never)]
    fn with_jumps_and_parts(&mut self, typed: &Typed, tokens: &[Token<P>]) {
        for (node, _) in typed.unfolded() {
            self.node(typed, typed.nodes(), tokens, node);
            if let Some((user, position)) = typed.user(node).filter(|(user, _)| user.is_lazy()) {
                self.branch(user, position);
            }
        }
    }

    /// Adds the instructions for one node.
    #[inline(always)]
    fn node(&mut self, typed: &Typed, nodes: &[Node], tokens: &[Token<P>], node: usize) {
        let user = || match tokens[node + nodes[node].to_parent()] {
            Token::Operator(user) => Some(user),
            _ => None,
        };
        let is_fused = |operator: Operator| Opcode::fused(operator).is_some();
        let left = || node - 1 - nodes[node - 1].size();
        match tokens[node] {
            // These operands need no instruction. An arithmetic instruction carries its own variables and numbers, and
            // any other instruction carries a literal second operand.
            Token::Variable(_) | Token::Number(_) | Token::Constant(_) if user().is_some_and(is_fused) => {}
            Token::Number(_) if nodes[node].to_parent() == 1 && user().is_some_and(takes_literal) => {}
            Token::Variable(variable) => self.emit(Opcode::Variable, 0, [variable, 0], P::NOUGHT),
            Token::Operator(operator) if is_fused(operator) => self.fused(operator, &tokens[left()], &tokens[node - 1]),
            Token::Operator(power) if power.is_power() && tokens[node - 1] == Token::Number(P::of_whole(2)) => {
                self.square(nodes[left()].size() == 1)
            }
            _ => self.uncommon_node(typed, tokens, node),
        }
    }

    /// Adds the instructions for one of the less common nodes. It is kept out of line so that the usual path is short.
    #[inline(never)]
    fn uncommon_node(&mut self, typed: &Typed, tokens: &[Token<P>], node: usize) {
        // Steps are kept at the far end of the stack. The very last place is left free, because the first push saves
        // its meaningless old top there.
        let place_of_step = |slot: u8| [(typed.depth().min(MAX_DEPTH) - 2 - usize::from(slot)) as u16, 0];
        match tokens[node] {
            Token::Number(number) | Token::Constant(number) => self.emit(Opcode::Number, 0, [0; 2], number),
            Token::Call { function, arguments } => self.call(function, arguments),
            Token::Let { slot, .. } => self.store(place_of_step(slot)),
            Token::Step { slot, .. } => self.emit(Opcode::Load, 0, place_of_step(slot), P::NOUGHT),
            Token::Operator(operator) => match tokens[node - 1] {
                // A step leaves nothing on the machine's stack, so a `;` has nothing to drop.
                _ if operator.is_lazy() || operator.passes_on() => {}
                Token::Number(three) if operator.is_power() && three == P::of_whole(3) => {
                    self.emit(Opcode::Cube, 1, [0; 2], P::NOUGHT)
                }
                Token::Number(number) if takes_literal(operator) => {
                    self.emit_for(operator, Opcode::BinaryLiteral, 1, number)
                }
                _ => self.operator(operator),
            },
            _ => unreachable!("the compiler makes no other tokens"),
        }
    }

    /// Adds an instruction that takes this many values from the stack and leaves one.
    #[inline(always)]
    fn emit(&mut self, opcode: Opcode, takes: usize, indices: [u16; 2], number: P) {
        // An instruction that takes nothing saves the old top in this slot. For the first value, the slot wraps around
        // to the end of the stack, and is never read.
        let slot = self.held.wrapping_sub(takes.max(1)) as u8;
        self.held = self.held + 1 - takes;
        if takes > 0
            && self.code.len() > self.landing
            && let Some(last) = self.code.last_mut()
            && let Some(both) = last.opcode.merged_with(opcode)
        {
            last.opcode = both;
            last.slot = slot;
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
        self.emit(Opcode::Call, 0, [function, arguments], P::NOUGHT);
        self.held -= usize::from(arguments);
    }

    fn store(&mut self, place: [u16; 2]) {
        let slot = self.held.wrapping_sub(2) as u8;
        self.code.push(Instruction::new(Opcode::Store, Operator::Add, slot, place, P::NOUGHT));
        self.held -= 1;
    }

    #[inline(always)]
    fn square(&mut self, has_lone_base: bool) {
        match self.code.last_mut() {
            Some(base) if has_lone_base && base.opcode == Opcode::Variable => {
                base.opcode = Opcode::MulVV;
                base.indices[1] = base.indices[0];
            }
            _ => self.emit(Opcode::Square, 1, [0; 2], P::NOUGHT),
        }
    }

    fn operator(&mut self, operator: Operator) {
        let opcode = [Opcode::unary(operator), Opcode::Binary, Opcode::Ternary][operator.arity() - 1];
        self.emit_for(operator, opcode, operator.arity(), P::NOUGHT);
    }

    #[inline(always)]
    fn fused(&mut self, operator: Operator, left: &Token<P>, right: &Token<P>) {
        use Token::{Constant, Number, Variable};
        let Some(&[st, tv, tn, vt, nt, vv, vn, nv]) = Opcode::fused(operator) else { return };
        // `+` and `*` are commutative, so their operands are put in the order that more opcodes can merge with.
        let commuted =
            |swapped, written| if matches!(operator, Operator::Add | Operator::Mul) { swapped } else { written };
        match (*left, *right) {
            (Variable(a), Variable(b)) => self.emit(vv, 0, [a, b], P::NOUGHT),
            (Variable(a), Number(b) | Constant(b)) => self.emit(vn, 0, [a; 2], b),
            (Variable(a), _) => self.emit(commuted(tv, vt), 1, [a; 2], P::NOUGHT),
            (Number(a) | Constant(a), Variable(b)) => self.emit(commuted(vn, nv), 0, [b; 2], a),
            (Number(a) | Constant(a), Number(b) | Constant(b)) => {
                self.emit(Opcode::Number, 0, [0; 2], a);
                self.emit(tn, 1, [0; 2], b);
            }
            (Number(a) | Constant(a), _) => self.emit(commuted(tn, nt), 1, [0; 2], a),
            (_, Variable(b)) => self.emit(tv, 1, [b; 2], P::NOUGHT),
            (_, Number(b) | Constant(b)) => self.emit(tn, 1, [0; 2], b),
            _ => self.emit(st, 2, [0; 2], P::NOUGHT),
        }
    }

    /// Follows an operand of a lazy operator with its jumps. `a && b` runs as `a ? b != 0 : 0`,
    /// and `a || b` as `a ? 1 : b != 0`.
    fn branch(&mut self, operator: Operator, position: usize) {
        match (operator, position) {
            (Operator::Or, 0) => {
                self.jump(Opcode::JumpUnless);
                self.emit(Opcode::Number, 0, [0; 2], P::UNIT);
                self.otherwise();
            }
            (Operator::And | Operator::Choose, 0) => self.jump(Opcode::JumpUnless),
            (Operator::Choose, 1) => self.otherwise(),
            (Operator::Choose, 2) => self.land(0),
            (Operator::And | Operator::Or, 1) => {
                self.emit_for(Operator::Ne, Opcode::BinaryLiteral, 1, P::NOUGHT);
                if operator == Operator::And {
                    self.otherwise();
                    self.emit(Opcode::Number, 0, [0; 2], P::NOUGHT);
                }
                self.land(0);
            }
            _ => unreachable!("no other operator skips an operand"),
        }
    }

    /// Adds a jump. The code after it starts without the top value.
    fn jump(&mut self, opcode: Opcode) {
        self.jumps.push(self.code.len());
        let slot = self.held.wrapping_sub(2) as u8;
        self.code.push(Instruction::new(opcode, Operator::Add, slot, [0; 2], P::NOUGHT));
        self.held -= 1;
    }

    /// Ends the first branch of a choice, and begins the second.
    fn otherwise(&mut self) {
        self.jump(Opcode::Jump);
        self.land(1);
    }

    /// Aims a waiting jump at the next instruction: the latest one, or this many before it.
    fn land(&mut self, before_latest: usize) {
        let jump: usize = self.jumps.remove(self.jumps.len() - 1 - before_latest);
        let target: usize = self.code.len();
        self.code[jump].set_target(target);
        self.landing = target;
    }
}

//! The fast evaluator: an accumulator machine.
//!
//! Most of its time goes into dispatching instructions, so a formula is made into as few as possible. The top of the
//! stack stays in a register, every other value has a slot fixed in advance, and an arithmetic instruction carries its
//! own variables and number.

mod assemble;
mod register;

pub(crate) use assemble::assemble;
pub(crate) use register::{ROWS, Register, Rows};

use crate::function::Function;
use expr_runtime::arithmetic::{Literals, Mode, Operation, PowerRounds};
use expr_runtime::error::Fault;
use expr_runtime::number::Number;
use expr_runtime::operator::Operator;

/// The stack size that serves most formulas. Clearing a full stack costs more than running them.
pub(crate) const SHALLOW: usize = 8;

/// One instruction of the machine. Its opcode says which of the other fields it reads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Instruction<T> {
    /// What to do.
    pub opcode: Opcode,
    /// The operator, for an opcode that does not name one.
    pub operator: Operator,
    /// Where the value under the top is kept.
    pub slot: u8,
    /// Two variables, a function and its number of arguments, a step's place, or the halves of a jump's target.
    pub indices: [u16; 2],
    /// A literal or constant operand.
    pub number: T,
}

impl<T> Instruction<T> {
    /// An instruction from its fields, in order.
    pub const fn new(opcode: Opcode, operator: Operator, slot: u8, indices: [u16; 2], number: T) -> Self {
        Self { opcode, operator, slot, indices, number }
    }

    /// Aims a jump at the instruction with this position.
    pub fn set_target(&mut self, target: usize) {
        self.indices = [(target >> 16) as u16, target as u16];
    }

    #[inline(always)]
    fn target(&self) -> usize {
        usize::from(self.indices[0]) << 16 | usize::from(self.indices[1])
    }
}

/// Declares the opcodes and the loop that runs them. A `binary` operator has an opcode for each
/// pair of places that its operands can be in: the Stack, the Top, a Variable or a Number.
/// So `SubTV` is the top minus a variable. `sums` have further opcodes that include the multiplication before them,
/// so `AddOfVN` adds a variable times a number to the top. The product is still rounded before the sum.
macro_rules! machine {
    (
        unary: $($Unary:ident)*;
        binary: $($Binary:ident [$ST:ident $TV:ident $TN:ident $VT:ident $NT:ident $VV:ident $VN:ident $NV:ident])*;
        sums: $(
            $Sum:ident [$OfVV:ident $OfVN:ident $OfTV:ident $OfTN:ident $OfSquare:ident $Horner:ident]
            $SumST:ident $SumTN:ident
        )*;
    ) => {
        /// What an instruction does.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Opcode {
            /// Pushes a variable.
            Variable,
            /// Pushes the number.
            Number,
            /// Any operator of one operand.
            Unary,
            /// Any operator of two operands.
            Binary,
            /// Any operator whose second operand is the number, a literal.
            BinaryLiteral,
            /// Any operator of three operands.
            Ternary,
            /// Multiplies the top by itself.
            Square,
            /// Raises the top to the third power.
            Cube,
            /// Calls one of the user's functions.
            Call,
            /// Pops the top into the slot of a step.
            Store,
            /// Pushes the value of a step.
            Load,
            /// Jumps.
            Jump,
            /// Pops the top, and jumps if it is zero.
            JumpUnless,
            $($Unary,)*
            $($ST, $TV, $TN, $VT, $NT, $VV, $VN, $NV,)*
            $($OfVV, $OfVN, $OfTV, $OfTN, $OfSquare, $Horner,)*
        }

        impl Opcode {
            /// The opcode for an operator of one operand.
            pub const fn unary(operator: Operator) -> Self {
                match operator {
                    $(Operator::$Unary => Self::$Unary,)*
                    _ => Self::Unary,
                }
            }

            /// The one opcode that does this one's work and then the next one's, if there is one.
            #[inline(always)]
            pub const fn merged_with(self, next: Self) -> Option<Self> {
                match (next, self) {
                    $(
                        (Self::$SumST, Self::MulVV) => Some(Self::$OfVV),
                        (Self::$SumST, Self::MulVN) => Some(Self::$OfVN),
                        (Self::$SumST, Self::MulTV) => Some(Self::$OfTV),
                        (Self::$SumST, Self::MulTN) => Some(Self::$OfTN),
                        (Self::$SumST, Self::Square) => Some(Self::$OfSquare),
                        (Self::$SumTN, Self::MulTV) => Some(Self::$Horner),
                    )*
                    _ => None,
                }
            }

            /// An operator's own opcodes, if it has any, in the order ST TV TN VT NT VV VN NV.
            #[inline]
            pub const fn fused(operator: Operator) -> Option<&'static [Self; 8]> {
                use Opcode::*;
                match operator {
                    $(Operator::$Binary => Some(&[$ST, $TV, $TN, $VT, $NT, $VV, $VN, $NV]),)*
                    _ => None,
                }
            }
        }

        /// Runs the code to its end. `read` gives a variable's value.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub(crate) fn run<T: Number, R: Register<T>, const DEPTH: usize>(
            code: &[Instruction<T>],
            functions: &[Function<T>],
            read: impl Fn(usize) -> R,
            mode: Mode,
            stack: &mut [R; DEPTH],
        ) -> Result<R, Fault> {
            let mut top: R = R::splat(T::NOUGHT);
            let mut rest = code.iter();
            while let Some(instruction) = rest.next() {
                // Each arm reads only the fields that it needs. `% DEPTH` lets the compiler drop a bounds check.
                let slot = |above: usize| (usize::from(instruction.slot) + above) % DEPTH;
                let variable = |which: usize| read(usize::from(instruction.indices[which]));
                let number = || R::splat(instruction.number);
                let mut push = || stack[slot(0)] = top;
                // Each arm has its own `?`. With one after the `match`, the top would be kept in memory, which is slower.
                top = match instruction.opcode {
                    Opcode::Variable => { push(); variable(0) }
                    Opcode::Number => { push(); number() }
                    $(Opcode::$Unary => on_each(Operator::$Unary, top, top, mode)?,)*
                    $(
                        Opcode::$ST => on_each(Operator::$Binary, stack[slot(0)], top, mode)?,
                        Opcode::$TV => on_each(Operator::$Binary, top, variable(1), mode)?,
                        Opcode::$TN => on_each(Operator::$Binary, top, number(), mode)?,
                        Opcode::$VT => on_each(Operator::$Binary, variable(0), top, mode)?,
                        Opcode::$NT => on_each(Operator::$Binary, number(), top, mode)?,
                        Opcode::$VV => { push(); on_each(Operator::$Binary, variable(0), variable(1), mode)? }
                        Opcode::$VN => { push(); on_each(Operator::$Binary, variable(0), number(), mode)? }
                        Opcode::$NV => { push(); on_each(Operator::$Binary, number(), variable(1), mode)? }
                    )*
                    $(
                        Opcode::$OfVV => on_each(Operator::$Sum, top, on_each(Operator::Mul, variable(0), variable(1), mode)?, mode)?,
                        Opcode::$OfVN => on_each(Operator::$Sum, top, on_each(Operator::Mul, variable(0), number(), mode)?, mode)?,
                        Opcode::$OfTV => on_each(Operator::$Sum, stack[slot(0)], on_each(Operator::Mul, top, variable(1), mode)?, mode)?,
                        Opcode::$OfTN => on_each(Operator::$Sum, stack[slot(0)], on_each(Operator::Mul, top, number(), mode)?, mode)?,
                        Opcode::$OfSquare => on_each(Operator::$Sum, stack[slot(0)], on_each(Operator::Mul, top, top, mode)?, mode)?,
                        Opcode::$Horner => on_each(Operator::$Sum, on_each(Operator::Mul, top, variable(1), mode)?, number(), mode)?,
                    )*
                    Opcode::Square => on_each(Operator::Mul, top, top, mode)?,
                    Opcode::Cube => R::each([top; 3], |[base, ..]: [T; 3]| whole_power::<T, 3>(base, mode))?,
                    Opcode::Unary => apply_any(instruction.operator, [top; 3], Literals::None, mode)?,
                    Opcode::Binary => apply_any(instruction.operator, [stack[slot(0)], top, top], Literals::None, mode)?,
                    Opcode::BinaryLiteral => {
                        let operands = [top, number(), top];
                        apply_any(instruction.operator, operands, Literals::Last, mode)?
                    }
                    Opcode::Ternary => apply_any(instruction.operator, [stack[slot(0)], stack[slot(1)], top], Literals::None, mode)?,
                    Opcode::Call => {
                        let [function, count] = instruction.indices.map(usize::from);
                        push();
                        R::call(&functions[function], &stack[slot(0) + 1 - count..=slot(0)])
                    }
                    Opcode::Store => {
                        stack[usize::from(instruction.indices[0]) % DEPTH] = top;
                        stack[slot(0)]
                    }
                    Opcode::Load => { push(); stack[usize::from(instruction.indices[0]) % DEPTH] }
                    Opcode::Jump => {
                        rest = code[instruction.target()..].iter();
                        top
                    }
                    Opcode::JumpUnless => {
                        if top.is_zero() {
                            rest = code[instruction.target()..].iter();
                        }
                        stack[slot(0)]
                    }
                };
            }
            Ok(top)
        }
    };
}

machine! {
    unary: Neg Abs Sqrt Exp Ln Sin Cos;
    binary:
        Add [AddST AddTV AddTN AddVT AddNT AddVV AddVN AddNV]
        Sub [SubST SubTV SubTN SubVT SubNT SubVV SubVN SubNV]
        Mul [MulST MulTV MulTN MulVT MulNT MulVV MulVN MulNV]
        Div [DivST DivTV DivTN DivVT DivNT DivVV DivVN DivNV];
    sums:
        Add [AddOfVV AddOfVN AddOfTV AddOfTN AddOfSquare AddHorner] AddST AddTN
        Sub [SubOfVV SubOfVN SubOfTV SubOfTN SubOfSquare SubHorner] SubST SubTN;
}

/// Applies an operator that is known at compile time. After inlining, only that operator's arithmetic is left.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn apply_known<T: Number>(operator: Operator, a: T, b: T, mode: Mode) -> Result<T, Fault> {
    T::apply_inline(Operation::new(operator, [a, b, b]), mode)
}

/// A power whose exponent is known at compile time. The loop is unrolled, and only its multiplications are left.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn whole_power<T: Number, const EXPONENT: u128>(base: T, mode: Mode) -> Result<T, Fault> {
    let mut square: T = base;
    let mut product: Option<T> = None;
    for round in PowerRounds::new(EXPONENT) {
        if round.multiplies {
            product = Some(match product {
                Some(product) => apply_known(Operator::Mul, product, square, mode)?,
                None => square,
            });
        }
        if round.squares {
            square = apply_known(Operator::Mul, square, square, mode)?;
        }
    }
    Ok(product.unwrap_or(T::UNIT))
}

/// Applies an operator that is known at compile time to each row of a register.
#[cfg_attr(not(debug_assertions), inline(always))]
fn on_each<T: Number, R: Register<T>>(operator: Operator, a: R, b: R, mode: Mode) -> Result<R, Fault> {
    R::each(
        [a, b, b],
        #[cfg_attr(not(debug_assertions), inline(always))]
        |[a, b, _]| apply_known(operator, a, b, mode),
    )
}

/// Applies an operator that is only known at run time to each row of a register.
#[cfg_attr(not(debug_assertions), inline(always))]
fn apply_any<T: Number, R: Register<T>>(
    operator: Operator,
    operands: [R; 3],
    literals: Literals,
    mode: Mode,
) -> Result<R, Fault> {
    R::each(operands, |operands| T::apply(Operation { operator, operands, literals }, mode))
}

/// [`run`], specialised for the usual case.
#[inline(never)]
pub(crate) fn run_shallow<T: Number>(
    code: &[Instruction<T>],
    functions: &[Function<T>],
    values: &[T],
) -> Result<T, Fault> {
    run(code, functions, |variable| values[variable], Mode::Plain, &mut [T::NOUGHT; SHALLOW])
}

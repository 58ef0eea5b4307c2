//! What each operation of a formula needs, as plain data. `decide` writes it and `print` reads it.

use crate::emit::operand::Allowed;
use crate::input::Shape;
use expr_compiler::check::Part;
use expr_compiler::value::NumberType;
use expr_runtime::arithmetic::Mode;
use expr_runtime::operator::Operator;

/// Every decision about a formula's code. Only the tokens are left to make.
#[derive(Debug)]
pub struct Plan {
    /// What happens to each name before the first operation.
    pub entries: Vec<Entry>,
    /// The operations in postfix order. The last is [`Action::Finish`].
    pub operations: Vec<Operation>,
    /// How operations treat overflow. Proven ones cannot overflow, so they wrap, which needs no check.
    pub mode: Mode,
    pub exit: Exit,
    /// Whether a literal is raised to a variable power with no mode, so that operations on open types must
    /// record an overflow.
    pub records_overflow: bool,
    /// Whether operations in a mode with no type accept operands that are no primitives, by trying their methods.
    pub tries_methods: bool,
    pub layout: Layout,
}

/// How the code is spread over functions. In one, rustc's time grows with the square of a formula's length, and a
/// debug build keeps stack for each variable and each check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// It is too short for that to matter.
    Short,
    /// It cannot be cut up, so it asks for its literals' types in code that never runs and takes no stack.
    Uncut,
    /// It is cut into closures. They need no types and see the user's variables, but cannot be `const`.
    Closures,
    /// It is cut into `const fn`s of this type. A part that holds any of the user's Rust code stays where it is.
    ConstFunctions(NumberType),
}

impl Layout {
    pub fn has_parts(self) -> bool {
        matches!(self, Self::Closures | Self::ConstFunctions(_))
    }
}

/// How an operation that fails leaves the formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Panic,
    /// With `None`, from one labelled block.
    Break,
    /// With `None`, by nesting the rest in a `match`. This is for an operand with a `break` of its own, which Rust
    /// refuses inside a labelled block.
    Nest,
    /// With an `EvalError`, from a `Program`'s code.
    Return,
}

/// How a name comes to have the header's type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// It is converted wherever it is used, if at all.
    AtEachUse,
    /// The caller has code that gives it in that type.
    Given,
    /// It is converted once, from its first use at this node.
    Converted { node: usize },
    /// The header has no type. The name is read once, at this node, as the primitive that it is or refers to.
    Loaded { node: usize },
    /// It is converted once, and its range is checked.
    Checked(Allowed),
    /// It is an element with facts, which is read and checked where it is used. If it has several uses, they share the value.
    Element { allowed: Allowed, is_shared: bool },
    /// It is a cast of the element that has this number.
    CastOfElement(usize),
}

/// One value on the stack: how it is computed, then adapted to its user, then kept until that runs.
#[derive(Clone, Debug, PartialEq)]
pub struct Operation {
    pub node: usize,
    pub action: Action,
    /// How many values it takes from the stack.
    pub operands: usize,
    /// What it is before it is adapted.
    pub kind: Kind,
    /// Whether an open type is a float if nothing else decides.
    pub is_float: bool,
    pub adaptations: Vec<Adaptation>,
    pub keep: Keep,
}

/// What is known about a value's type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The user's own Rust code, which may be a reference.
    Operand(Shape),
    /// The result of an operation, or an operand that has been converted.
    Value,
    /// An operand of a header's type that is no primitive, which may be a reference to one.
    Borrowed,
    /// A `bool`.
    Condition,
    /// A whole exponent or a shift's count. It has no code.
    Count(i128),
    /// A float that a bit operator takes or gives, as an `Option<i64>`.
    Bits,
    /// One or more steps, which leave statements and no value.
    Steps,
    /// A literal part. Its code is a call on the `Type` that it is to have.
    Literal,
    /// A value made from literals and conditions, whose type rustc has yet to infer.
    Open,
}

impl Kind {
    /// Whether, as a number, it takes its type from elsewhere.
    pub fn is_open(self) -> bool {
        matches!(self, Self::Literal | Self::Open | Self::Condition)
    }

    pub fn is_operand(self) -> bool {
        matches!(self, Self::Operand(_))
    }
}

/// How an operation's value is computed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Literal(Part),
    /// A name that its [`Entry`] has converted.
    Variable(usize),
    /// The element with facts that this name stands for, in the header's type.
    Element(usize),
    /// The element with facts that this name stands for, in the type that Rust gives it.
    ElementAsWritten(usize),
    /// The user's own operand.
    Rust,
    /// The user's function.
    Call,
    /// The user's method or cast, after a parenthesised formula.
    Suffix,
    /// Makes a value the step of this number. It leaves a statement, and no value.
    Let(usize),
    /// The value of the step of this number.
    Step(usize),
    /// The `;` between two `let`s. A long run of them may be grouped into a block that returns the steps which
    /// are still needed.
    Chain {
        may_group: bool,
    },
    /// The `;` before the formula that uses them. Their names end with its block.
    Block,
    /// `?:`, `&&` or `||`.
    Lazy(Operator),
    Not,
    /// A whole literal exponent, multiplied out.
    WholePower(i32),
    /// An operator on values of the header's type.
    Typed(Operator, NumberType),
    /// An operator on values of a header's type that is no primitive.
    OnAnyType(Operator),
    /// A bit operator on floats.
    OnBits(Operator),
    /// A comparison of values that keep their Rust types.
    Compare(Operator, [Access; 2]),
    /// An operator in a mode, on two primitives of one type.
    OnPrimitives(Operator),
    /// A function, whose signature gives its arguments one type.
    Function(Operator),
    /// An operator whose open operand, if it has one, takes the type of operand number `anchor`.
    Anchored {
        operator: Operator,
        anchor: usize,
    },
    /// An operator between a computed value and a literal, in a formula that has no stack to spare for a variable.
    BeforeLiteral(Operator),
    /// An operator whose operands and result share a type that is not known yet.
    Open(Operator),
    /// Any other power.
    Power(Exponent),
    /// Gives the formula's result.
    Finish,
}

/// Where an exponent gets its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exponent {
    /// It is a literal part, which takes the base's type and is treated as exact.
    Literal,
    /// It is open and holds a `/`. It takes the base's type, so that the `/` does not truncate.
    FromBase,
    /// It has its own type.
    Own,
    /// It has its own type and holds a `/`. If the base is a float, it must be one too.
    OwnQuotient,
}

/// How a comparison reads one of its sides. None of these moves it, or holds a borrow any longer than Rust would.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// As it is written.
    Direct,
    /// Through a borrow, which looks past references to a primitive.
    Viewed,
    /// As it is written, with the other side put behind as many references. A packed field cannot be borrowed.
    InPlace,
}

/// A change that makes a value what its user needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Adaptation {
    /// Replaces a reference to a primitive by the primitive.
    Load,
    /// Replaces a reference to a primitive by the primitive, and a `NonZero` by its integer.
    LoadNumber,
    /// Converts an operand to the header's type.
    Convert(NumberType),
    /// Converts an operand to a header's type that is no primitive.
    ConvertToAnyType(Usage),
    /// Makes a condition 1 or 0 of a header's type that is no primitive.
    TruthToAnyType,
    /// Compares an integer, or a value of a header's type that is no primitive, with 0.
    TestAnyType,
    /// Loads a count or an exponent, which may have the header's type or be any integer.
    LoadCount(NumberType),
    /// Takes a float of the header's type as bits. An integer, or a bit operator's result, needs no test for being whole.
    ToBits(NumberType),
    FromBits(NumberType),
    /// Makes a condition 1 or 0 of the header's type.
    TruthToNumber(NumberType),
    /// Compares a value of the header's type with 0.
    TestTyped(NumberType),
    /// Compares a value of any type with 0.
    Test(Access),
    /// Makes a literal or a condition a number whose type is yet to be inferred.
    LeaveOpen,
    /// Gives an open value the type of a plain Rust literal, unless its own operations have decided its type.
    DefaultType,
    /// Gives an open value the type that the Rust code around it expects, or else that of a plain Rust literal.
    ExpectedType,
    /// Converts a result from the header's type to the one after `->`, in this mode.
    Narrow {
        from: NumberType,
        to: NumberType,
        mode: Mode,
    },
    /// Hides it from the type that the caller expects, so that a mismatch is blamed on the whole formula.
    Detach,
    /// Fails if it is a float that is not finite.
    Finite,
}

/// What an operation does with an operand that is converted to a header's type which is no primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Own,
    Borrow,
    /// It is tested, or used as an exponent or a count, so an integer stays as it is.
    Count,
}

impl Adaptation {
    /// What it makes of a value.
    pub fn gives(self, before: Kind) -> Kind {
        match self {
            Self::TestTyped(_) | Self::Test(_) | Self::TestAnyType => Kind::Condition,
            Self::ConvertToAnyType(Usage::Borrow) => Kind::Borrowed,
            Self::ConvertToAnyType(_) | Self::TruthToAnyType => Kind::Value,
            Self::LeaveOpen => Kind::Open,
            Self::ToBits(_) => Kind::Bits,
            Self::LoadCount(_) | Self::Narrow { .. } | Self::Detach | Self::Finite => before,
            Self::Load
            | Self::LoadNumber
            | Self::Convert(_)
            | Self::FromBits(_)
            | Self::TruthToNumber(_)
            | Self::DefaultType
            | Self::ExpectedType => Kind::Value,
        }
    }
}

/// Where a value waits for its user.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// In its user's expression.
    Inline,
    /// In its user's expression, as a block that holds its own statements, so that they run no earlier than it does.
    Block,
    /// In a variable that is named for its place on the stack.
    Variable,
    /// In such a variable, but computed in a block, so that its operands and their temporaries end there.
    Scoped,
}

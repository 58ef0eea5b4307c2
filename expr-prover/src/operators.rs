//! The table that says how the prover treats each operator.
//!
//! `Operator` is `#[non_exhaustive]`, so a `match` in this crate would need a `_` arm, and a new operator would get
//! that arm's rule whether or not it is sound. The table's length and order are checked when the crate is compiled, so
//! a new operator is an error until it has a row.

use crate::interval::Order;
use expr_runtime::operator::Operator;

/// What the prover knows about one operator.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub(crate) rule: Rule,
    pub(crate) whole: Whole,
    pub(crate) domain: Domain,
}

/// How bounds on a result follow from bounds on the operands.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rule {
    /// It has no operands, and constant folding has replaced it with a number.
    Folded,
    /// It decides which operands run, so `analysis` handles it.
    ControlFlow,
    /// It is true when its operands are in one of these orders.
    Comparison(Order),
    Not,
    /// While the other operands are fixed, it only rises or only falls with each one.
    Monotone,
    /// It is monotone, and is zero only where its operand is.
    MonotoneKeepingZero,
    /// It is monotone as long as no operand changes sign.
    MonotoneBySign,
    Difference,
    Product,
    /// The remainder that has the sign of the dividend.
    Remainder,
    /// The remainder that is never negative.
    EuclideanRemainder,
    Power,
    Bits(BitRule),
    /// A monotone float function whose result is the same on every platform.
    ExactFunction,
    /// A float function whose last digits depend on the platform's maths library.
    Function(Shape, Image),
}

/// The kinds of bit operator.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BitRule {
    And,
    Or,
    Xor,
    /// A shift or `~`.
    Monotone,
}

/// Where a float function has its extremes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Monotone,
    MonotoneBySign,
    Sine,
    Cosine,
    Tangent,
    /// `atan2`, which jumps at the negative axis.
    Angle,
    /// `log(x, base)`, which has a pole where the base is 1.
    Logarithm,
    /// `round(x, decimals)`.
    Decimals,
}

/// The values that a float function stays within, in any maths library.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Image {
    Unbounded,
    WithinOne,
    WithinHalfPi,
    WithinPi,
    AtLeastOne,
    Tangent,
    Exponential,
}

/// When a float result is known to be a whole number, apart from what its rule finds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Whole {
    Always,
    IfOperandsAre,
    Unknown,
}

/// Where an operand must lie for the operator not to fail. It only tells `refine` which bounds are worth proving.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Domain {
    /// If there is any limit, it is on the operand's sign.
    BySign,
    /// The second operand is less than the type's width.
    ShiftCount,
    WithinOne,
    StrictlyWithinOne,
    AtLeastOne,
}

/// The row of an operator.
pub(crate) fn row(operator: Operator) -> &'static Row {
    &TABLE[operator as usize]
}

/// The orders of its operands that make an operator true, if it is a comparison.
pub(crate) fn comparison(operator: Operator) -> Option<Order> {
    if let Rule::Comparison(order) = row(operator).rule { Some(order) } else { None }
}

macro_rules! table {
    ($($operator:ident $whole:ident $domain:ident $rule:expr;)*) => {{
        use Rule::*;
        let mut rows: usize = 0;
        $(
            assert!(Operator::$operator as usize == rows, "the rows must be in the order of `Operator`");
            rows += 1;
        )*
        assert!(rows == Operator::ALL.len(), "each operator must have a row");
        [$(Row { rule: $rule, whole: Whole::$whole, domain: Domain::$domain }),*]
    }};
}

static TABLE: [Row; Operator::ALL.len()] = table! {
    Choose     Unknown       BySign            ControlFlow;
    Or         Always        BySign            ControlFlow;
    And        Always        BySign            ControlFlow;
    Eq         Always        BySign            Comparison(Order::EQUAL);
    Ne         Always        BySign            Comparison(Order::EQUAL.opposite());
    Lt         Always        BySign            Comparison(Order::LESS);
    Le         Always        BySign            Comparison(Order::GREATER.opposite());
    Gt         Always        BySign            Comparison(Order::GREATER);
    Ge         Always        BySign            Comparison(Order::LESS.opposite());
    BitOr      Always        BySign            Bits(BitRule::Or);
    BitAnd     Always        BySign            Bits(BitRule::And);
    Shl        Always        ShiftCount        Bits(BitRule::Monotone);
    Shr        Always        ShiftCount        Bits(BitRule::Monotone);
    Add        IfOperandsAre BySign            Monotone;
    Sub        IfOperandsAre BySign            Difference;
    Mul        IfOperandsAre BySign            Product;
    Div        Unknown       BySign            MonotoneBySign;
    Rem        IfOperandsAre BySign            Remainder;
    Neg        IfOperandsAre BySign            MonotoneKeepingZero;
    Not        Always        BySign            Not;
    BitNot     Always        BySign            Bits(BitRule::Monotone);
    Power      Unknown       BySign            Power;
    True       Always        BySign            Folded;
    False      Always        BySign            Folded;
    Pi         Unknown       BySign            Folded;
    Abs        IfOperandsAre BySign            MonotoneBySign;
    Sign       Always        BySign            MonotoneKeepingZero;
    Min        IfOperandsAre BySign            Monotone;
    Max        IfOperandsAre BySign            Monotone;
    Clamp      IfOperandsAre BySign            Monotone;
    Mod        IfOperandsAre BySign            EuclideanRemainder;
    Xor        Always        BySign            Bits(BitRule::Xor);
    Pow        Unknown       BySign            Power;
    Floor      Always        BySign            ExactFunction;
    Ceil       Always        BySign            ExactFunction;
    Round      Always        BySign            ExactFunction;
    Trunc      Always        BySign            ExactFunction;
    Sqrt       Unknown       BySign            ExactFunction;
    Cbrt       Unknown       BySign            Function(Shape::Monotone, Image::Unbounded);
    Hypot      Unknown       BySign            Function(Shape::MonotoneBySign, Image::Unbounded);
    Exp        Unknown       BySign            Function(Shape::Monotone, Image::Exponential);
    Ln         Unknown       BySign            Function(Shape::Monotone, Image::Unbounded);
    Log2       Unknown       BySign            Function(Shape::Monotone, Image::Unbounded);
    Log10      Unknown       BySign            Function(Shape::Monotone, Image::Unbounded);
    Log        Unknown       BySign            Function(Shape::Logarithm, Image::Unbounded);
    Sin        Unknown       BySign            Function(Shape::Sine, Image::WithinOne);
    Cos        Unknown       BySign            Function(Shape::Cosine, Image::WithinOne);
    Tan        Unknown       BySign            Function(Shape::Tangent, Image::Tangent);
    Asin       Unknown       WithinOne         Function(Shape::Monotone, Image::WithinHalfPi);
    Acos       Unknown       WithinOne         Function(Shape::Monotone, Image::WithinPi);
    Atan       Unknown       BySign            Function(Shape::Monotone, Image::WithinHalfPi);
    Atan2      Unknown       BySign            Function(Shape::Angle, Image::WithinPi);
    Sinh       Unknown       BySign            Function(Shape::Monotone, Image::Unbounded);
    Cosh       Unknown       BySign            Function(Shape::MonotoneBySign, Image::AtLeastOne);
    Tanh       Unknown       BySign            Function(Shape::Monotone, Image::WithinOne);
    Asinh      Unknown       BySign            Function(Shape::Monotone, Image::Unbounded);
    Acosh      Unknown       AtLeastOne        Function(Shape::Monotone, Image::Unbounded);
    Atanh      Unknown       StrictlyWithinOne Function(Shape::Monotone, Image::Unbounded);
    Then       Unknown       BySign            ControlFlow;
    RoundTo    Unknown       BySign            Function(Shape::Decimals, Image::Unbounded);
    // The compiler makes the rest only for integers.
    FloorDiv   Always        BySign            MonotoneBySign;
    CeilDiv    Always        BySign            MonotoneBySign;
    RoundDiv   Always        BySign            MonotoneBySign;
    TruncDiv   Always        BySign            MonotoneBySign;
    FloorSqrt  Always        BySign            MonotoneBySign;
    CeilSqrt   Always        BySign            MonotoneBySign;
    FloorLog2  Always        BySign            MonotoneBySign;
    CeilLog2   Always        BySign            MonotoneBySign;
    FloorLog10 Always        BySign            MonotoneBySign;
    CeilLog10  Always        BySign            MonotoneBySign;
};

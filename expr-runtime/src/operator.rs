//! Every operator, function and constant of the language, described once.

/// How tightly an operator binds its operands, from loosest to tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Precedence {
    Sequence,
    Choice,
    Or,
    And,
    Comparison,
    BitOr,
    BitAnd,
    Shift,
    Sum,
    Product,
    Unary,
    Power,
    /// Functions and constants, which nothing can split.
    Atom,
}

impl Precedence {
    /// Whether `a ∘ b ∘ c` means `a ∘ (b ∘ c)`.
    #[inline]
    pub const fn groups_right(self) -> bool {
        matches!(self, Self::Choice | Self::Unary | Self::Power)
    }
}

/// What an operator works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Any number.
    Arithmetic,
    /// Floats only.
    Float,
    /// The bits of whole numbers.
    Bits,
    /// Numbers or conditions, giving a condition.
    Logic,
}

/// One row of the operator table.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// How it is written in postfix.
    pub spelling: &'static str,
    /// How many operands it takes.
    pub arity: usize,
    /// How tightly it binds in infix.
    pub precedence: Precedence,
    /// What it works on.
    pub family: Family,
}

macro_rules! operators {
    ($($name:ident $spelling:literal $arity:literal $precedence:ident $family:ident $doc:literal;)*) => {
        /// An operator, built-in function or built-in constant in a postfix array.
        ///
        /// ```
        /// use rpn_expr::{Operator, Token, rpn};
        ///
        /// assert_eq!(rpn!(|x| sqrt(x)).tokens()[1], Token::Operator(Operator::Sqrt));
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Operator {
            $(#[doc = $doc] $name,)*
        }

        impl Operator {
            #[doc(hidden)]
            pub const ALL: &[Self] = &[$(Self::$name),*];

            #[doc(hidden)]
            #[inline]
            pub const fn row(self) -> &'static Row {
                const ROWS: &[Row] = &[$(Row {
                    spelling: $spelling,
                    arity: $arity,
                    precedence: Precedence::$precedence,
                    family: Family::$family,
                }),*];
                &ROWS[self as usize]
            }

            /// The operator with exactly this postfix spelling.
            #[doc(hidden)]
            #[inline]
            pub fn spelled(spelling: &str) -> Option<Self> {
                match spelling {
                    $($spelling => Some(Self::$name),)*
                    "arcsin" => Some(Self::Asin),
                    "arccos" => Some(Self::Acos),
                    "arctan" => Some(Self::Atan),
                    "π" => Some(Self::Pi),
                    _ => None,
                }
            }
        }
    };
}

operators! {
    Choose  "?:"    3 Choice     Arithmetic "`c ? a : b`. Only the chosen branch runs.";
    Or      "||"    2 Or         Logic      "`a || b`. `b` runs only if `a` is false.";
    And     "&&"    2 And        Logic      "`a && b`. `b` runs only if `a` is true.";
    Eq      "=="    2 Comparison Logic      "`a == b`";
    Ne      "!="    2 Comparison Logic      "`a != b`";
    Lt      "<"     2 Comparison Logic      "`a < b`";
    Le      "<="    2 Comparison Logic      "`a <= b`";
    Gt      ">"     2 Comparison Logic      "`a > b`";
    Ge      ">="    2 Comparison Logic      "`a >= b`";
    BitOr   "|"     2 BitOr      Bits       "`a | b`";
    BitAnd  "&"     2 BitAnd     Bits       "`a & b`";
    Shl     "<<"    2 Shift      Bits       "`a << b`";
    Shr     ">>"    2 Shift      Bits       "`a >> b`";
    Add     "+"     2 Sum        Arithmetic "`a + b`";
    Sub     "-"     2 Sum        Arithmetic "`a - b`";
    Mul     "*"     2 Product    Arithmetic "`a * b`";
    Div     "/"     2 Product    Arithmetic "`a / b`, which truncates on integers.";
    Rem     "%"     2 Product    Arithmetic "`a % b`, with the sign of `a`.";
    Neg     "neg"   1 Unary      Arithmetic "`-a`";
    Not     "!"     1 Unary      Logic      "`!a`: logical, never bitwise.";
    BitNot  "~"     1 Unary      Bits       "`~a`: every bit flipped.";
    Power   "^"     2 Power      Arithmetic "`a ^ b`, or `a ** b`.";
    True    "true"  0 Atom       Logic      "`true`, which is 1 as a number.";
    False   "false" 0 Atom       Logic      "`false`, which is 0 as a number.";
    Pi      "pi"    0 Atom       Float      "`pi`";
    Abs     "abs"   1 Atom       Arithmetic "`abs(a)`";
    Sign    "sign"  1 Atom       Arithmetic "`sign(a)`: -1, 0 or 1.";
    Min     "min"   2 Atom       Arithmetic "`min(a, b)`";
    Max     "max"   2 Atom       Arithmetic "`max(a, b)`";
    Clamp   "clamp" 3 Atom       Arithmetic "`clamp(a, low, high)`";
    Mod     "mod"   2 Atom       Arithmetic "`mod(a, b)`: the Euclidean remainder.";
    Xor     "xor"   2 Atom       Bits       "`xor(a, b)`";
    Pow     "pow"   2 Atom       Arithmetic "`pow(a, b)`: the same as `a ^ b`.";
    Floor   "floor" 1 Atom       Float      "`floor(x)`";
    Ceil    "ceil"  1 Atom       Float      "`ceil(x)`";
    Round   "round" 1 Atom       Float      "`round(x)`, with halves going away from zero.";
    Trunc   "trunc" 1 Atom       Float      "`trunc(x)`";
    Sqrt    "sqrt"  1 Atom       Float      "`sqrt(x)`";
    Cbrt    "cbrt"  1 Atom       Float      "`cbrt(x)`";
    Hypot   "hypot" 2 Atom       Float      "`hypot(x, y)`";
    Exp     "exp"   1 Atom       Float      "`exp(x)`";
    Ln      "ln"    1 Atom       Float      "`ln(x)`";
    Log2    "log2"  1 Atom       Float      "`log2(x)`";
    Log10   "log10" 1 Atom       Float      "`log10(x)`";
    Log     "log"   2 Atom       Float      "`log(x, base)`";
    Sin     "sin"   1 Atom       Float      "`sin(x)`";
    Cos     "cos"   1 Atom       Float      "`cos(x)`";
    Tan     "tan"   1 Atom       Float      "`tan(x)`";
    Asin    "asin"  1 Atom       Float      "`asin(x)`";
    Acos    "acos"  1 Atom       Float      "`acos(x)`";
    Atan    "atan"  1 Atom       Float      "`atan(x)`";
    Atan2   "atan2" 2 Atom       Float      "`atan2(y, x)`";
    Sinh    "sinh"  1 Atom       Float      "`sinh(x)`";
    Cosh    "cosh"  1 Atom       Float      "`cosh(x)`";
    Tanh    "tanh"  1 Atom       Float      "`tanh(x)`";
    Asinh   "asinh" 1 Atom       Float      "`asinh(x)`";
    Acosh   "acosh" 1 Atom       Float      "`acosh(x)`";
    Atanh   "atanh" 1 Atom       Float      "`atanh(x)`";
    Then    ";"     2 Sequence   Arithmetic "`a; b`, where `a` is one or more steps. It gives `b`, and then those steps go out of scope, unless `b` is a step too.";
    RoundTo "round:2" 2 Atom     Float      "`round(x, n)`, which keeps `n` decimals.";
    FloorDiv   "/ floor"     2 Atom Arithmetic "`floor(a / b)` as one operation, which is exact on integers.";
    CeilDiv    "/ ceil"      2 Atom Arithmetic "`ceil(a / b)` as one operation, which is exact on integers.";
    RoundDiv   "/ round"     2 Atom Arithmetic "`round(a / b)` as one operation, which is exact on integers.";
    TruncDiv   "/ trunc"     2 Atom Arithmetic "`trunc(a / b)` as one operation, which is exact on integers.";
    FloorSqrt  "sqrt floor"  1 Atom Arithmetic "`floor(sqrt(n))` as one operation, which is exact on integers.";
    CeilSqrt   "sqrt ceil"   1 Atom Arithmetic "`ceil(sqrt(n))` as one operation, which is exact on integers.";
    FloorLog2  "log2 floor"  1 Atom Arithmetic "`floor(log2(n))` as one operation, which is exact on integers.";
    CeilLog2   "log2 ceil"   1 Atom Arithmetic "`ceil(log2(n))` as one operation, which is exact on integers.";
    FloorLog10 "log10 floor" 1 Atom Arithmetic "`floor(log10(n))` as one operation, which is exact on integers.";
    CeilLog10  "log10 ceil"  1 Atom Arithmetic "`ceil(log10(n))` as one operation, which is exact on integers.";
}

/// The operators that round an exact result. Each row has the operator, its rounding, and the operator that it rounds.
const ROUNDED: [(Operator, Operator, Operator); 10] = {
    use Operator::*;
    [
        (FloorDiv, Floor, Div),
        (CeilDiv, Ceil, Div),
        (RoundDiv, Round, Div),
        (TruncDiv, Trunc, Div),
        (FloorSqrt, Floor, Sqrt),
        (CeilSqrt, Ceil, Sqrt),
        (FloorLog2, Floor, Log2),
        (CeilLog2, Ceil, Log2),
        (FloorLog10, Floor, Log10),
        (CeilLog10, Ceil, Log10),
    ]
};

impl Operator {
    /// How many operands it takes from the stack.
    ///
    /// ```
    /// assert_eq!(rpn_expr::Operator::Clamp.arity(), 3);
    /// ```
    #[inline]
    pub const fn arity(self) -> usize {
        self.row().arity
    }

    /// The operator with this spelling, where a function may be in any letter case. A constant may not, so `PI` is
    /// the user's own name.
    #[doc(hidden)]
    pub fn spelled_in_any_case(word: &str) -> Option<Self> {
        let mut buffer = [0; "arcsin".len()];
        Self::spelled(word).or_else(|| {
            let lower = buffer.get_mut(..word.len())?;
            lower.copy_from_slice(word.as_bytes());
            lower.make_ascii_lowercase();
            Self::spelled(core::str::from_utf8(lower).ok()?).filter(|found| found.arity() > 0)
        })
    }

    /// The built-in constant with this name.
    #[doc(hidden)]
    #[inline]
    pub fn constant(name: &str) -> Option<Self> {
        Self::spelled(name).filter(|found| found.arity() == 0)
    }

    /// Whether infix writes it as a name and a list of arguments.
    #[doc(hidden)]
    #[inline]
    pub const fn is_function(self) -> bool {
        matches!(self.row().precedence, Precedence::Atom) && self.arity() > 0
    }

    /// The operator that computes `inner` exactly and then applies this rounding, if there is one.
    #[doc(hidden)]
    #[inline]
    pub fn rounding(self, inner: Self) -> Option<Self> {
        // On integers `sqrt`, `log2` and `log10` are never negative, so `trunc` is the same as `floor`.
        let rounding = if self == Self::Trunc && inner != Self::Div { Self::Floor } else { self };
        ROUNDED.iter().find(|row| (row.1, row.2) == (rounding, inner)).map(|row| row.0)
    }

    /// Splits an operator such as `FloorDiv` into its rounding, `Floor`, and the operator that it rounds, `Div`.
    #[doc(hidden)]
    #[inline]
    pub const fn rounded(self) -> Option<(Self, Self)> {
        match (self as usize).checked_sub(ROUNDED[0].0 as usize) {
            Some(row) if row < ROUNDED.len() => Some((ROUNDED[row].1, ROUNDED[row].2)),
            _ => None,
        }
    }

    /// Whether it is `floor`, `ceil`, `round` or `trunc`.
    #[doc(hidden)]
    #[inline]
    pub const fn rounds(self) -> bool {
        matches!(self, Self::Floor | Self::Ceil | Self::Round | Self::Trunc)
    }

    /// Whether it is either spelling of a power.
    #[doc(hidden)]
    #[inline]
    pub const fn is_power(self) -> bool {
        matches!(self, Self::Power | Self::Pow)
    }

    /// Whether its second operand is a divisor.
    #[doc(hidden)]
    #[inline]
    pub const fn divides(self) -> bool {
        matches!(self, Self::Div | Self::Rem | Self::Mod) || matches!(self.rounded(), Some((_, Self::Div)))
    }

    /// If the operand at `position` can be skipped, whether it runs when the first operand is true or when it is false.
    #[doc(hidden)]
    #[inline]
    pub const fn guard(self, position: usize) -> Option<bool> {
        match (self, position) {
            (Self::Choose | Self::And, 1) => Some(true),
            (Self::Choose, 2) | (Self::Or, 1) => Some(false),
            _ => None,
        }
    }

    /// Whether it skips some of its operands.
    #[doc(hidden)]
    #[inline]
    pub const fn is_lazy(self) -> bool {
        self.guard(1).is_some()
    }

    /// Whether it returns one of its operands unchanged, as `?:` and `;` do.
    #[doc(hidden)]
    #[inline]
    pub const fn passes_on(self) -> bool {
        matches!(self, Self::Choose | Self::Then)
    }

    /// Whether its result is a condition. For `?:` and `;`, that is so if every operand that they may return is one.
    #[doc(hidden)]
    #[inline]
    pub fn gives_condition(self, is_condition: impl Fn(usize) -> bool) -> bool {
        if self.passes_on() { (1..self.arity()).all(is_condition) } else { self.row().family == Family::Logic }
    }

    /// Whether it takes operand number `position` as true or false, and not as a number.
    #[doc(hidden)]
    #[inline]
    pub const fn tests(self, position: usize, gives_condition: bool) -> bool {
        match self {
            Self::Choose => position == 0 || gives_condition,
            Self::Then => position == 1 && gives_condition,
            _ => matches!(self, Self::And | Self::Or | Self::Not),
        }
    }

    /// Whether it can be constant-folded when all its operands are literals. `~` cannot, because its
    /// result depends on the width of the final type.
    #[doc(hidden)]
    #[inline]
    pub const fn keeps_literals(self) -> bool {
        !matches!(self, Self::BitNot | Self::Then)
    }
}

/// Writes the postfix spelling.
impl core::fmt::Display for Operator {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.row().spelling)
    }
}

#[cfg(test)]
mod tests {
    use super::Operator;

    #[test]
    fn functions_ignore_case_and_constants_do_not() {
        let found = ["SQRT", "ArcSin", "pi", "PI", "TRUE", "arcsine"].map(Operator::spelled_in_any_case);
        let expected = [Some(Operator::Sqrt), Some(Operator::Asin), Some(Operator::Pi), None, None, None];
        assert_eq!(found, expected);
    }
}

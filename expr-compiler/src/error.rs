//! Every error that a formula can have, and its message.

use crate::limit::Limit;
use crate::span::Span;
use crate::value::{NumberType, Value};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use expr_runtime::error::Fault;
use expr_runtime::operator::Operator;

/// A mistake, and where in the source it is.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    /// The token at fault.
    pub span: Span,
    /// What is wrong. It is boxed to keep every `Result` small.
    pub mistake: Box<Mistake>,
}

/// What is wrong. The `Display` below says what each variant means.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Mistake {
    // Characters
    Character(char),
    MalformedNumber(String),
    Assignment,
    Superscripts,
    Root,
    Habit(Habit),
    // Brackets
    Unclosed(char),
    Unmatched(char),
    Mismatched { open: char, close: char },
    // Sequence
    Empty,
    OperandBefore(String),
    OperandAfter(String),
    OperatorBefore(String),
    BareFunction(Operator),
    StrayComma,
    Missing { wanted: &'static str, after: &'static str },
    Stray { found: &'static str, wanted: &'static str },
    ShortOfOperands { operator: String, wanted: usize, found: usize },
    LeftOver(usize),
    NotInNotation(String),
    // Steps
    MisplacedStep,
    MalformedStep,
    UnendedStep,
    StraySemicolon,
    PolishStep,
    FieldOfStep(String),
    // Names and calls
    Unknown { what: &'static str, name: String, suggestion: Option<String>, advice: &'static str },
    Twice(String),
    BuiltInName(String),
    NotAName(String),
    RustOnVariable(String),
    CallInTable,
    ArgumentsBetween { function: String, least: u16, most: u16, found: usize },
    Uncounted(String),
    NoArities(String),
    Arguments { function: String, wanted: usize, or_more: bool, found: usize },
    // Formulas that would not mean what they look like
    LogBase,
    ChainedComparison,
    NeedsParentheses { inner: Operator, outer: Operator },
    NotAsNumber,
    CaretAsXor,
    CaretOnConditions,
    Truncates { dividend: i128, divisor: i128, divides: bool, can_multiply_first: bool },
    // Constant parts
    Fault { fault: Fault, operator: Operator, number_type: NumberType },
    DoesNotFit { value: Value, number_type: NumberType },
    NeedsFloat(Option<Operator>),
    FractionalExponent(f64),
    NegativeExponent,
    Decimals,
    ShiftCount(Value),
    CrossedBounds,
    NotWhole(NumberType),
    // Ranges
    MalformedClause,
    ClauseNotHere(&'static str),
    BoundNotLiteral,
    UnknownBound(String),
    EmptyRange,
    NeverMet,
    NotTheConstant(String),
    RangeType { name: String, number_type: NumberType },
    NoRange(String),
    UnusedRange { name: String, suggestion: Option<String> },
    Opaque(String),
    Unproven { report: String, counterexample: Option<Vec<Value>> },
    // Tables and files
    Entry(String),
    NotADefinition,
    MalformedHead,
    Recursive(String),
    DefinedLater { name: String, line: usize },
    Continued { mistake: Box<Mistake>, line: usize },
    // Too large
    Limit(Limit),
}

/// A notation from paper or from another language, with what is needed to suggest a replacement.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Habit {
    DecimalComma(String),
    Thousands { written: String, meant: String },
    Letters { written: String, meant: String, product: String },
    Percentage(String),
    Degrees(String),
    Factorial,
    DoubleSlash { may_be_comment: bool },
    Index,
    Assignment(String),
    Spelling { found: String, write: String },
}

impl Mistake {
    /// Makes an error of this mistake, at a span.
    #[cold]
    pub fn at(self, span: Span) -> Error {
        Error { span, mistake: Box::new(self) }
    }
}

impl Error {
    /// The message, followed by the line at fault with a caret under it.
    pub fn with_caret(&self, text: &str) -> String {
        if text.trim().is_empty() { format!("{self}") } else { format!("{self}\n{}", self.span.draw(text)) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.mistake.fmt(f)
    }
}

/// Displays source text in backticks, without control characters and cut to 60 characters.
pub(crate) struct Quoted<'a>(pub(crate) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut characters = self.0.chars().filter(|&character| !crate::span::is_control(character));
        let shown: String = characters.by_ref().take(60).collect();
        write!(f, "`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
    }
}

const USE_A_FLOAT: &str = "use a float type such as `f64`";

fn plural(count: usize) -> &'static str {
    if count == 1 { "" } else { "s" }
}

#[rustfmt::skip]
impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Mistake::*;
        match self {
            Character(found) => write!(f, "unknown character `{}`: {}", found.escape_debug(), character_advice(*found)),
            MalformedNumber(text) => write!(f, "{} is not a number that any type holds: check its digits", Quoted(text)),
            Assignment => write!(f, "`=` is not an operator: to compare, write `==`"),
            Superscripts => write!(f, "ambiguous run of powers: write one `^`, or add parentheses"),
            Root => write!(f, "ambiguous reach of `√`: add parentheses, as in `√(a²)` or `(√a)²`"),
            Habit(habit) => habit.fmt(f),

            Unclosed(open) => write!(f, "unclosed `{open}`: add a `{}`", closing(*open)),
            Unmatched(close) => write!(f, "unmatched `{close}`: remove it, or open a bracket before it"),
            Mismatched { open, close } => write!(f, "mismatched `{close}`: close the `{open}` with `{}`", closing(*open)),

            Empty => write!(f, "empty formula: write one such as `2 * x + 1`"),
            OperandBefore(text) => write!(f, "expected an operand before {}: add a number or a name", Quoted(text)),
            OperandAfter(text) => write!(f, "expected an operand after {}: add a number or a name", Quoted(text)),
            OperatorBefore(text) => write!(f, "expected an operator before {}: to multiply, write `*`", Quoted(text)),
            BareFunction(function) => write!(f, "expected an operator: to call `{function}`, write `{function}(…)`"),
            StrayComma => write!(f, "expected an operator, found `,`: a comma only separates a function's arguments"),
            Missing { after: "?", .. } => write!(f, "this `?` has no `:`: write `c ? a : b`, or `{{ x? }}` for Rust's own `?`"),
            Missing { wanted, after } => write!(f, "this `{after}` has no `{wanted}`: write `a if c else b`"),
            Stray { found, wanted } => write!(f, "unmatched `{found}` with no `{wanted}` before it: write `c ? a : b` or `a if c else b`"),
            ShortOfOperands { operator, wanted, found } => write!(
                f, "expected an operand: {} takes {wanted} but has {found}", Quoted(operator),
            ),
            LeftOver(count) => write!(f, "{count} value{} left over: add an operator, or remove an operand", plural(*count)),
            NotInNotation(text) => write!(
                f, "expected an operand or an operator, found {}: postfix and prefix have no brackets or commas, and a choice is `?:`",
                Quoted(text),
            ),

            MisplacedStep => write!(f, "`let` must begin a formula, a bracket or a branch: add parentheses, as in `2 * (let d = a - b; d * d)`"),
            MalformedStep => write!(f, "expected `let name = formula;`: a step has a plain name, and no type or `mut`"),
            UnendedStep => write!(f, "this step has no `;`: write `let name = formula;`, and then the formula that uses it"),
            StraySemicolon => write!(f, "a `;` only ends a step, `let name = formula;`: separate arguments with `,`"),
            FieldOfStep(step) => write!(f, "{} is a step here, which has no fields in text: give the step another name", Quoted(step)),
            PolishStep => write!(f, "a step stands on the left of a `;`: write `value @name formula ;` in postfix, or `; @name value formula` in prefix"),

            Unknown { what, name, suggestion: Some(near), .. } => {
                write!(f, "unknown {what} {}: did you mean {}?", Quoted(name), Quoted(near))
            }
            Unknown { what, name, advice, .. } => write!(f, "unknown {what} {}: {advice}", Quoted(name)),
            Twice(name) => write!(f, "{} is defined twice: rename or remove one", Quoted(name)),
            BuiltInName(name) => write!(f, "{} is already built in, and would be defined twice: choose another name", Quoted(name)),
            NotAName(name) => write!(f, "{} cannot be a name: choose another", Quoted(name)),
            RustOnVariable(code) => write!(
                f, "{} is Rust code, which cannot use the variables between the bars, or a step: use operators and functions", Quoted(code),
            ),
            CallInTable => write!(f, "unknown function: a table can call only the built-in ones, so write this one's formula out"),
            Arguments { function, wanted, or_more, found } => write!(
                f, "{} takes {wanted}{} argument{}, but is given {found}",
                Quoted(function), if *or_more { " or more" } else { "" }, plural(*wanted + usize::from(*or_more)),
            ),

            ArgumentsBetween { function, least, most, found } => {
                write!(f, "{} takes {least} to {most} arguments, but is given {found}", Quoted(function))
            }
            Uncounted(function) => write!(f, "say how many arguments {} has here, as in {}", Quoted(function), Quoted(&format!("{function}:2"))),
            NoArities(function) => write!(f, "{} could never be called: give it a range of counts such as `1..=3`, from 0 to 256", Quoted(function)),
            LogBase => write!(f, "ambiguous base: write `ln(x)`, `log10(x)`, `log2(x)` or `log(x, base)`"),
            ChainedComparison => write!(f, "comparisons do not chain: write `a < b && b < c`"),
            NeedsParentheses { inner, outer } => write!(
                f, "ambiguous: readers disagree on whether `{inner}` or `{outer}` comes first, so add parentheses",
            ),
            NotAsNumber => write!(f, "ambiguous `!`, which is logical: write `~x` to flip bits, or `(x == 0)` for 1 or 0"),
            CaretOnConditions => write!(f, "`^` is a power, and not xor: for exactly one of two conditions, write `!=`"),
            CaretAsXor => write!(f, "ambiguous `^` in a formula that works on bits: write `a ** b` or `pow(a, b)` for a power, or `xor(a, b)`"),
            Truncates { dividend, divisor, can_multiply_first: false, .. } => write!(
                f, "`{dividend}/{divisor}` would lose its remainder as an integer: to drop it, write `floor({dividend}/{divisor})`, or use a wider type and multiply first",
            ),
            Truncates { dividend, divisor, divides: true, .. } => write!(
                f, "`{dividend}/{divisor}` would lose its remainder as an integer: to divide by it, write `x * {divisor}/{dividend}`, drop the remainder with `floor({dividend}/{divisor})`, or {USE_A_FLOAT}",
            ),
            Truncates { dividend, divisor, .. } => write!(
                f, "`{dividend}/{divisor}` would lose its remainder as an integer: multiply first, as in `x * {dividend}/{divisor}`, drop the remainder with `floor({dividend}/{divisor})`, or {USE_A_FLOAT}",
            ),

            Fault { fault: self::Fault::DivisionByZero, operator, .. } => {
                write!(f, "division by zero: this `{operator}` always divides by 0")
            }
            Fault { fault: self::Fault::Domain, operator, .. } => {
                write!(f, "this constant is outside the domain of `{operator}`: check its value and its sign")
            }
            Fault { operator, number_type, .. } => {
                write!(f, "overflow: this `{operator}` of constants does not fit `{number_type}`")
            }
            DoesNotFit { value: Value::Float(_), number_type } => {
                write!(f, "overflow: this number is too large for `{number_type}`")
            }
            DoesNotFit { value, number_type } => {
                write!(f, "overflow: {} does not fit `{number_type}`: use a type that holds it", number_type.show(*value))
            }
            NeedsFloat(Some(Operator::RoundTo)) => write!(f, "an integer has no decimals: for tens, write `round(x / 10) * 10`, or {USE_A_FLOAT}"),
            NeedsFloat(Some(rounding)) if rounding.rounds() => write!(
                f, "`{rounding}` of an integer does nothing: put the division last, as in `{rounding}(a * 3 / b)`, or {USE_A_FLOAT}",
            ),
            NeedsFloat(Some(inner @ (Operator::Sqrt | Operator::Log2 | Operator::Log10))) => write!(
                f, "`{inner}` has no integer value: write `floor({inner}(x))` or `ceil({inner}(x))`, or {USE_A_FLOAT}",
            ),
            NeedsFloat(Some(operator)) => write!(f, "`{operator}` has no integer value: {USE_A_FLOAT}"),
            NeedsFloat(None) => write!(f, "expected an integer, found a decimal: write a fraction as in `x * 3 / 2`, or {USE_A_FLOAT}"),
            FractionalExponent(value) => write!(f, "an integer cannot be raised to the power {value}: {USE_A_FLOAT}"),
            Decimals => write!(f, "the decimals of `round` must be a whole literal from -22 to 22: for any others, write `round(x * 10^n) / 10^n`"),
            NegativeExponent => write!(f, "a negative exponent on an integer is a division by zero: {USE_A_FLOAT}"),
            ShiftCount(count) => write!(
                f, "overflow: cannot shift by {}, which is negative or not less than the type's width", NumberType::I128.show(*count),
            ),
            CrossedBounds => write!(f, "these bounds are outside the domain of `clamp`: write `clamp(x, low, high)`"),

            NotWhole(result) => write!(
                f, "this may have a fraction, which `{result}` would lose: end the formula in `round`, `floor`, `ceil` or `trunc`",
            ),
            MalformedClause => write!(f, "expected a range or a condition: write `x in 0..10`, `x: u8`, `a <= b`, `const N = 10` or `return in 0..=9`"),
            ClauseNotHere(reason) => write!(f, "ranges cannot be proven here: {reason}"),
            BoundNotLiteral => write!(f, "the macro cannot see the value of this bound: write a range's bounds with literals"),
            UnknownBound(name) => write!(
                f,
                "the macro cannot see the value of this bound: for a constant, state {}, and for a variable, a condition such as {}",
                Quoted(&format!("const {name} = …")),
                Quoted(&format!("x <= {name}")),
            ),
            NeverMet => write!(f, "these facts are never all true, so their range of inputs is empty: correct or remove one"),
            NotTheConstant(name) => write!(f, "{} is not a constant of this file that has such a value: correct or remove this fact", Quoted(name)),
            EmptyRange => write!(f, "empty range: put the lower bound first, and write `..=` to include the upper one"),
            RangeType { name, number_type } => write!(
                f, "{} is not a fixed-width integer type that converts to `{number_type}` without loss: write a range such as `x in 0..=9`",
                Quoted(name),
            ),
            NoRange(name) => write!(
                f, "{} has no range, and the macro cannot see the value of a variable or a Rust constant: add {} to the `where` clause",
                Quoted(name), Quoted(&format!("{name} in low..=high")),
            ),
            UnusedRange { name, suggestion: Some(near) } => {
                write!(f, "unused range for the unknown variable {}: did you mean {}?", Quoted(name), Quoted(near))
            }
            UnusedRange { name, .. } => write!(f, "unused range: {} is unknown to the formula, so remove it", Quoted(name)),
            Opaque(text) => write!(
                f, "the macro cannot see into {}, a Rust function or expression: store its value in a variable, and give that a range",
                Quoted(text),
            ),
            Unproven { report, .. } => f.write_str(report),

            Entry(message) => f.write_str(message),
            NotADefinition => write!(f, "expected a definition, `NAME = …` or `name(a, b) = …`: start a title or a comment with `#`"),
            MalformedHead => write!(f, "expected `NAME` or `name(a, b)` before `=`: to compare, write `==`, and start a comment with `#`"),
            Recursive(name) => write!(f, "{} is recursive: it is unknown until its definition ends, so use only earlier names", Quoted(name)),
            DefinedLater { name, line } => {
                write!(f, "{} is unknown here, because it is used before its definition on line {line}: move that up", Quoted(name))
            }
            Continued { mistake, line } => {
                write!(f, "{mistake} (this line continues the definition on line {line}; if it is a title or a comment, start it with `#`)")
            }

            Limit(limit) => limit.fmt(f),
        }
    }
}

#[rustfmt::skip]
impl fmt::Display for Habit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const OR_ARGUMENTS: &str = "or put a space after a comma between arguments";
        match self {
            Self::DecimalComma(text) => write!(
                f, "{} looks like a decimal comma: write {}, {OR_ARGUMENTS}", Quoted(text), Quoted(&text.replace(',', ".")),
            ),
            Self::Thousands { written, meant } if written.contains(',') && !meant.contains('.') => write!(
                f, "{} looks like thousands: write {}, use a point for a decimal comma, {OR_ARGUMENTS}", Quoted(written), Quoted(meant),
            ),
            Self::Thousands { written, meant } => write!(f, "{} looks like thousands: write {}", Quoted(written), Quoted(meant)),
            Self::Letters { written, meant, product } => write!(
                f, "expected an operator in {}: write {} for the number, or {} for a product", Quoted(written), Quoted(meant), Quoted(product),
            ),
            Self::Percentage(meant) => write!(f, "`%` is a remainder, and needs an operand on each side: for a percentage, write {}", Quoted(meant)),
            Self::Degrees(meant) => write!(f, "unknown character `°`: angles are in radians, so write {}", Quoted(meant)),
            Self::Factorial => write!(f, "expected an operator, found `!`: there is no factorial, so write the product out or call a function of your own"),
            Self::Assignment(name) => write!(f, "`=` is not an operator: for a step, write {}", Quoted(&format!("let {name} = …;"))),
            Self::DoubleSlash { may_be_comment } => write!(
                f,
                "expected an operand, found `//`: for Python's division write `floor(a / b)`{}",
                if *may_be_comment { ", and for a comment `#`" } else { "" },
            ),
            Self::Index => write!(f, "expected an operator before `[`: text has no indices, so give the element a name or, for a product, write `*`"),
            Self::Spelling { found, write } => write!(f, "expected an operator of this language: for {}, write {}", Quoted(found), Quoted(write)),
        }
    }
}

/// The bracket that closes `open`.
pub(crate) fn closing(open: char) -> char {
    match open {
        '[' => ']',
        '{' => '}',
        _ => ')',
    }
}

fn character_advice(character: char) -> &'static str {
    match character {
        '∛' => "write `cbrt(…)`",
        '•' | '✕' => "to multiply, write `*`",
        '@' => "in infix, write a step as `let name = formula;`",
        '.' => "text has no methods or numbered fields, and a decimal point needs a digit",
        _ => "a formula has only names, numbers, operators and brackets",
    }
}

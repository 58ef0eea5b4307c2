//! Each public item, by name and with its signature.

use rpn_expr::{Action, ConversionStep, EvalStep, Formula, FormulaBuilder, Notation, ParseError};
use rpn_expr::{ByNameError, ColumnsError, EvalError, Mode, Number, Operator, Program, Token, TokenError};
use rpn_expr::{functions, rpn};
use serde::{Serialize, de::DeserializeOwned};
use std::collections::HashSet;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

/// It compiles if each type has the bounds.
macro_rules! have {
    ([$($bounds:tt)*] $($T:ty),*) => {{
        fn has<T: $($bounds)*>() {}
        $(has::<$T>();)*
    }};
}

fn distinct<T: Copy + Eq + Hash>(values: &[T]) -> usize {
    values.iter().collect::<HashSet<_>>().len()
}

#[test]
fn trait_impls() {
    have!([Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static]
        Action, ByNameError<String>, ColumnsError, ConversionStep, EvalError, EvalStep, Formula, FormulaBuilder, Mode,
        Notation, Operator, ParseError, Program<'static>, Token, TokenError);
    have!([Copy + Eq + Hash]
        ByNameError<&str>, ColumnsError, EvalError, Mode, Notation, Operator, Token<u8>, TokenError);
    have!([Copy] Program, Token);
    have!([Eq + Hash] ByNameError<String>, ConversionStep);
    have!([PartialEq] Action, EvalStep, Formula, ParseError, Token);
    have!([Default] FormulaBuilder, Mode, Notation);
    have!([Display] Action, Formula, Operator, Program);
    have!([Error] ByNameError<&str>, ByNameError<String>, ColumnsError, EvalError, ParseError, TokenError);
    have!([Number] u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64);

    fn for_any_number<N: Number>() {
        have!([Copy + Debug + Display + PartialOrd + Send + Sync + 'static] N);
        have!([Copy + Debug + Display + Send + Sync] Program<N>);
        have!([Clone + Debug + Display + PartialEq + Send + Sync] Formula<N>, Action<N>);
        have!([FromStr<Err = ParseError> + Serialize + DeserializeOwned] Formula<N>);
        have!([Clone + Debug + Default + Send + Sync] FormulaBuilder<N>);
    }
    for_any_number::<u8>();
}

#[test]
#[allow(clippy::type_complexity)]
fn signatures() {
    fn of<'a, T: Number>(_: &'a T) {
        let _: fn(Operator) -> usize = Operator::arity;
        let _: fn(&Token<T>) -> usize = Token::arity;

        let _: fn(&'a [Token<T>], &'a [&'a str]) -> Result<Program<'a, T>, TokenError> = Program::new;
        let _: fn(Program<'a, T>, Mode) -> Program<'a, T> = Program::with_mode;
        let _: fn(&Program<'a, T>) -> &'a [Token<T>] = Program::tokens;
        let _: fn(&Program<'a, T>) -> &'a [&'a str] = Program::variables;
        let _: fn(&Program<'a, T>, &[T]) -> Result<T, EvalError> = Program::eval;
        let _: fn(&Program<'a, T>, &[&[T]], &mut [T]) -> Result<(), ColumnsError> = Program::eval_columns;
        let _: fn(&Program<'a, T>, Lookup<T>) -> Result<T, ByNameError<&'a str>> = Program::eval_by_name;

        let _: fn() -> FormulaBuilder<T> = Formula::builder;
        let _: [fn(&str) -> Result<Formula<T>, ParseError>; 2] = [Formula::from_postfix, Formula::from_prefix];
        let _: [fn(&Formula<T>) -> String; 2] = [Formula::to_infix, Formula::to_prefix];
        let _: fn(&Formula<T>) -> &[String] = Formula::variables;
        let _: fn(&Formula<T>) -> &[Token<T>] = Formula::tokens;
        let _: fn(&Formula<T>, &[T]) -> Result<T, EvalError> = Formula::eval;
        let _: fn(&Formula<T>, &[&[T]], &mut [T]) -> Result<(), ColumnsError> = Formula::eval_columns;
        let _: fn(&Formula<T>, Lookup<T>) -> Result<T, ByNameError<String>> = Formula::eval_by_name;
        let _: fn(&Formula<T>, &[T], Observer<EvalStep<T>>) -> Result<T, EvalError> = Formula::eval_with_steps;
        let _: fn(&Formula<T>, Box<dyn FnOnce(Program<'_, T>) -> u8>) -> u8 = Formula::with_program::<u8>;

        let _: fn(FormulaBuilder<T>, HashSet<String>) -> FormulaBuilder<T> = FormulaBuilder::variables;
        let _: fn(FormulaBuilder<T>, String, T) -> FormulaBuilder<T> = FormulaBuilder::constant;
        let _: fn(FormulaBuilder<T>, &'static str, u8, fn(&[T]) -> T) -> FormulaBuilder<T> = FormulaBuilder::function;
        let _: fn(FormulaBuilder<T>, String, Range<usize>, Closure<T>) -> FormulaBuilder<T> = FormulaBuilder::closure;
        let _: fn(FormulaBuilder<T>, Notation) -> FormulaBuilder<T> = FormulaBuilder::notation;
        let _: fn(FormulaBuilder<T>, Mode) -> FormulaBuilder<T> = FormulaBuilder::mode;
        let _: fn(&FormulaBuilder<T>, &str) -> Result<Formula<T>, ParseError> = FormulaBuilder::parse;
        let _: fn(&FormulaBuilder<T>, &str, Observer<ConversionStep>) -> Result<Formula<T>, ParseError> =
            FormulaBuilder::parse_with_steps;

        let _: fn(&ParseError) -> Range<usize> = ParseError::span;
        let _: fn(&ParseError, &str) -> String = ParseError::with_caret;
    }
    type Lookup<T> = Box<dyn FnMut(&str) -> Option<T>>;
    type Observer<Step> = Box<dyn FnMut(Step)>;
    type Closure<T> = Box<dyn Fn(&[T]) -> T + Send + Sync>;
    of(&0.0);

    macro_rules! eval_const {
        ($($T:ident)*) => {$(
            let _: fn(&Program<'static, $T>, &[$T]) -> Result<$T, EvalError> = Program::<$T>::eval_const;
            assert_eq!(const { rpn!($T: |x| x + 1).eval_const(&[2 as $T]) }, Ok(3 as $T));
        )*};
    }
    eval_const!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);

    // The number type is `f64` unless it is named.
    type Unnamed = (Action, EvalStep, Formula, FormulaBuilder, Program<'static>, Token);
    let _: Option<(Action<f64>, EvalStep<f64>, Formula<f64>, FormulaBuilder<f64>, Program<f64>, Token<f64>)> =
        None::<Unnamed>;
}

#[test]
fn operators() {
    use Operator::*;
    #[rustfmt::skip]
    let by_arity: [&[Operator]; 4] = [
        &[True, False, Pi],
        &[
            Neg, Not, BitNot, Abs, Sign, Floor, Ceil, Round, Trunc, Sqrt, Cbrt, Exp, Ln, Log2, Log10, Sin, Cos, Tan,
            Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, FloorSqrt, CeilSqrt, FloorLog2, CeilLog2,
            FloorLog10, CeilLog10,
        ],
        &[
            Or, And, Eq, Ne, Lt, Le, Gt, Ge, BitOr, BitAnd, Shl, Shr, Add, Sub, Mul, Div, Rem, Power, Min, Max, Mod,
            Xor, Pow, Hypot, Log, Atan2, Then, RoundTo, FloorDiv, CeilDiv, RoundDiv, TruncDiv,
        ],
        &[Choose, Clamp],
    ];
    for (arity, operators) in by_arity.into_iter().enumerate() {
        assert!(operators.iter().all(|operator| operator.arity() == arity), "{arity}");
    }
    assert_eq!((distinct(&by_arity.concat()), const { Clamp.arity() }), (70, 3));
    assert_eq!([Add, Neg, Then, RoundTo].map(|operator| operator.to_string()), ["+", "neg", ";", "round:2"]);
}

#[test]
fn other_enums() {
    let tokens = [
        Token::Number(1_u8),
        Token::Constant(1_u8),
        Token::Variable(0_u16),
        Token::Operator(Operator::Add),
        Token::Call { function: 0_u16, arguments: 3_u16 },
        Token::Let { slot: 0_u8, step: 0_u16 },
        Token::Step { slot: 0_u8, step: 0_u16 },
    ];
    assert_eq!((distinct(&tokens), tokens.map(|token| token.arity())), (7, [0, 0, 0, 2, 3, 1, 0]));
    assert_eq!(const { Token::Number(1.0).arity() }, 0);
    assert_eq!(distinct(&[Mode::Plain, Mode::Checked, Mode::Wrapping, Mode::Saturating]), 4);
    assert_eq!(distinct(&[Notation::Infix, Notation::Postfix, Notation::Prefix]), 3);
    assert_eq!((Mode::default(), Notation::default()), (Mode::Plain, Notation::Infix));
}

#[test]
fn errors() {
    use EvalError::{CallInConst, DivisionByZero, Domain, OutOfRange, Overflow, ValueCount};
    use TokenError::{Empty, LeftOver, MisplacedStep, MissingOperand, NeedsFloat, TooDeep, Unknown};
    let [expected, found, token, variable, column, row] = [1_usize; 6];
    let eval = [Overflow, DivisionByZero, Domain, ValueCount { expected, found }, OutOfRange { variable }, CallInConst];
    let tokens = [
        Empty,
        LeftOver,
        MissingOperand { token },
        Unknown { token },
        NeedsFloat { token },
        TooDeep { token },
        MisplacedStep { token },
    ];
    let columns = [
        ColumnsError::ColumnCount { expected, found },
        ColumnsError::Length { column, expected, found },
        ColumnsError::Row { row, error: Overflow },
    ];
    let by_name = [ByNameError::Missing("x"), ByNameError::Eval(Overflow)];
    assert_eq!([distinct(&eval), distinct(&tokens), distinct(&columns), distinct(&by_name)], [6, 7, 3, 2]);
}

#[test]
fn program() {
    const TOKENS: &[Token<u8>] = &[
        Token::Variable(0),
        Token::Constant(10),
        Token::Operator(Operator::CeilDiv),
        Token::Let { slot: 0, step: 0 },
        Token::Step { slot: 0, step: 0 },
        Token::Number(100),
        Token::Operator(Operator::Mul),
        Token::Operator(Operator::Then),
    ];
    const HUNDREDS: Program<u8> = match Program::new(TOKENS, &["x"]) {
        Ok(program) => program.with_mode(Mode::Wrapping),
        Err(_) => panic!(),
    };
    assert_eq!(const { (HUNDREDS.tokens(), HUNDREDS.variables()) }, (TOKENS, &["x"][..]));
    assert_eq!((HUNDREDS.eval(&[11]), const { HUNDREDS.eval_const(&[21]) }), (Ok(200), Ok(44)));
    assert_eq!(HUNDREDS.eval(&[]), Err(EvalError::ValueCount { expected: 1, found: 0 }));
    assert_eq!(HUNDREDS.eval_by_name(|name| (name == "x").then_some(1)), Ok(100));
    assert_eq!(HUNDREDS.eval_by_name(|_| None), Err(ByNameError::Missing("x")));

    let (checked, mut results) = (HUNDREDS.with_mode(Mode::Checked), [0; 2]);
    assert_eq!((HUNDREDS.eval_columns(&[&[1, 21]], &mut results), results), (Ok(()), [100, 44]));
    let error = EvalError::Overflow;
    assert_eq!(checked.eval_columns(&[&[1, 21]], &mut results), Err(ColumnsError::Row { row: 1, error }));
    assert_eq!(checked.eval_by_name(|_| Some(21)), Err(ByNameError::Eval(error)));
}

#[test]
fn formula() {
    let gain = 3;
    let builder = Formula::<i32>::builder()
        .variables(["b", "a"])
        .constant("k", 10)
        .function("twice", 1, |arguments| 2 * arguments[0])
        .closure("mix", 1.., move |all: &[i32]| gain * all.iter().sum::<i32>())
        .closure(String::from("first"), 2..=2, |all: &[i32]| all[0])
        .mode(Mode::Saturating);
    let formula = builder.parse("twice(a) - mix(b, k, first(1, 2))").unwrap();
    assert_eq!((formula.variables().concat(), formula.eval(&[1, 7])), ("ba".into(), Ok(-22)));
    assert_eq!(formula.to_string(), "a twice b 10 1 2 first mix:3 -");
    assert_eq!(formula.to_prefix(), "- twice a mix:3 b 10 first 1 2");
    assert_eq!(formula.to_infix(), "twice(a) - mix(b, 10, first(1, 2))");
    for (notation, text) in
        [(Notation::Postfix, "a twice b 10 1 2 first mix:3 -"), (Notation::Prefix, "- twice a mix:3 b 10 first 1 2")]
    {
        assert_eq!(builder.clone().notation(notation).parse(text).unwrap().eval(&[1, 7]), Ok(-22));
    }
    assert_eq!(formula.with_program(|program| program.eval(&[1, 7])), Ok(-22));
    assert_eq!(formula.eval_by_name(|name| Some(if name == "a" { 7 } else { 1 })), Ok(-22));
    assert_eq!(formula.eval_by_name(|name| (name == "b").then_some(1)), Err(ByNameError::Missing("a".into())));
    let mut results = [0];
    assert_eq!((formula.eval_columns(&[&[1], &[7]], &mut results), results), (Ok(()), [-22]));

    let sum: Formula = "(a) + 1".parse().unwrap();
    assert_eq!(sum.tokens(), [Token::Variable(0), Token::Number(1.0), Token::Operator(Operator::Add)]);
    assert_eq!(sum, Formula::from_postfix("a 1 +").unwrap());
    assert_ne!(sum, Formula::from_prefix("+ 2 a").unwrap());
}

#[test]
fn steps_of_the_algorithm() {
    let (mut read, mut run) = (Vec::<ConversionStep>::new(), Vec::<EvalStep>::new());
    FormulaBuilder::<f64>::default().parse_with_steps("x * 2", |step| read.push(step)).unwrap();
    let ConversionStep { token, stack, output, .. } = read[1].clone();
    let fields: (String, Vec<String>, Vec<String>) = (token, stack, output);
    assert_eq!(fields, ("*".into(), vec!["*".into()], vec!["x".into()]));

    let formula: Formula = "let d = x + 1; d || x".parse().unwrap();
    assert_eq!(formula.eval_with_steps(&[2.0], |step| run.push(step)), Ok(1.0));
    let EvalStep { token, action, stack, .. } = run[2].clone();
    let fields: (String, Action, Vec<f64>) = (token, action, stack);
    assert_eq!(fields, ("+".into(), Action::Apply { operands: vec![2.0, 1.0], result: 3.0 }, vec![3.0]));
    assert_eq!(
        [&run[0].action, &run[3].action, &run[5].action],
        [&Action::Push(2.0), &Action::Keep(3.0), &Action::Skip]
    );
}

#[test]
fn the_traits_of_the_functions() {
    /// It remembers which trait was called.
    #[derive(Clone, Copy)]
    struct Called(&'static str);
    macro_rules! check {
        ($($Trait:ident $method:ident $name:ident $($other:ident)?),*) => {$(
            impl functions::$Trait for Called {
                fn $method(self $(, $other: Self)?) -> Self {
                    Self(stringify!($Trait))
                }
            }
            have!([functions::$Trait] f32, f64);
            let x = Called("");
            $(let $other = x;)?
            assert_eq!(rpn!($name(x $(, $other)?)).0, stringify!($Trait));
        )*};
    }
    check!(
        Abs abs abs, Sign sign sign, Mod modulo mod _y, Pow pow pow _y, Floor floor floor, Ceil ceil ceil,
        Round round round, Trunc trunc trunc, Sqrt sqrt sqrt, Cbrt cbrt cbrt, Hypot hypot hypot _y, Exp exp exp,
        Ln ln ln, Log2 log2 log2, Log10 log10 log10, Log log log _y, Sin sin sin, Cos cos cos, Tan tan tan,
        Asin asin asin, Acos acos acos, Atan atan atan, Atan2 atan2 atan2 _y, Sinh sinh sinh, Cosh cosh cosh,
        Tanh tanh tanh, Asinh asinh asinh, Acosh acosh acosh, Atanh atanh atanh
    );

    use functions::{Abs, Mod, Pow, Sign, Sqrt};
    have!([Abs + Sign + Mod + Pow + Pow<u32> + Pow<i64>]
        u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64);
    fn generic<T: Abs + Sqrt>(x: T) -> T {
        rpn!(sqrt(abs(x)))
    }
    assert_eq!((generic(-9.0_f32), Mod::modulo(-7, 3), Sign::sign(-7), Pow::pow(2.0, 3_u8)), (3.0, 2, -1, 8.0));
}

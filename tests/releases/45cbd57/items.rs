//! Each public item, by name.

use rpn_expr::functions::*;
use rpn_expr::{Action, ConversionStep, EvalStep, Formula, FormulaBuilder, Notation, ParseError};
use rpn_expr::{ColumnsError, EvalError, Mode, Number, Operator, Program, Token, TokenError, rpn};
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

fn shared<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(value: T) -> T {
    value
}

fn plain<T: Copy + Debug + Eq + Hash + Send + Sync>(values: &[T]) -> usize {
    values.iter().collect::<std::collections::HashSet<_>>().len()
}

fn words(error: &(dyn Error + Send + Sync)) -> bool {
    !error.to_string().is_empty()
}

#[test]
fn enums() {
    use Operator as O;
    let operators = [
        O::Choose,
        O::Or,
        O::And,
        O::Eq,
        O::Ne,
        O::Lt,
        O::Le,
        O::Gt,
        O::Ge,
        O::BitOr,
        O::BitAnd,
        O::Shl,
        O::Shr,
        O::Add,
        O::Sub,
        O::Mul,
        O::Div,
        O::Rem,
        O::Neg,
        O::Not,
        O::BitNot,
        O::Power,
        O::True,
        O::False,
        O::Pi,
        O::Abs,
        O::Sign,
        O::Min,
        O::Max,
        O::Clamp,
        O::Mod,
        O::Xor,
        O::Pow,
        O::Floor,
        O::Ceil,
        O::Round,
        O::Trunc,
        O::Sqrt,
        O::Cbrt,
        O::Hypot,
        O::Exp,
        O::Ln,
        O::Log2,
        O::Log10,
        O::Log,
        O::Sin,
        O::Cos,
        O::Tan,
        O::Asin,
        O::Acos,
        O::Atan,
        O::Atan2,
        O::Sinh,
        O::Cosh,
        O::Tanh,
        O::Asinh,
        O::Acosh,
        O::Atanh,
    ];
    assert_eq!(plain(&operators), 58);
    assert!(operators.iter().all(|operator| O::spelled(&operator.to_string()) == Some(*operator)));
    assert_eq!((O::Clamp.arity(), Token::<u8>::Call { function: 0, arguments: 2 }.arity()), (3, 2));
    assert_eq!(plain(&[Mode::default(), Mode::Plain, Mode::Checked, Mode::Wrapping, Mode::Saturating]), 4);
    assert_eq!(plain(&[Notation::default(), Notation::Infix, Notation::Postfix, Notation::Prefix]), 3);
}

#[test]
fn errors() {
    use EvalError::{CallInConst, DivisionByZero, Domain, OutOfRange, Overflow, ValueCount};
    use TokenError::{Empty, LeftOver, MissingOperand, NeedsFloat, TooDeep, Unknown};
    let (expected, found, token) = (1_usize, 2_usize, 0_usize);
    let eval =
        [Overflow, DivisionByZero, Domain, ValueCount { expected, found }, OutOfRange { variable: 0 }, CallInConst];
    let tokens =
        [Empty, LeftOver, MissingOperand { token }, Unknown { token }, NeedsFloat { token }, TooDeep { token }];
    let columns = [
        ColumnsError::ColumnCount { expected, found },
        ColumnsError::Length { column: 0, expected, found },
        ColumnsError::Row { row: 0, error: Overflow },
    ];
    assert_eq!([plain(&eval), plain(&tokens), plain(&columns)], [6, 6, 3]);
    assert!(words(&eval[0]) && words(&tokens[0]) && words(&columns[0]));

    let error: ParseError = shared("(1".parse::<Formula>().unwrap_err());
    assert!(words(&error) && error.span() == (0..1) && error.with_caret("(1").ends_with('^'));
}

#[test]
fn program() {
    fn first<T: Number>(program: Program<'_, T>, value: T) -> (impl Display + Debug, Result<T, EvalError>) {
        (program, program.eval(&[value]))
    }
    const ADD: Token<u8> = Token::Operator(Operator::Add);
    const TOKENS: &[Token<u8>] = &[Token::Variable(0), Token::Number(200), ADD, Token::Constant(1), ADD];
    const SUM: Program<u8> = match Program::new(TOKENS, &["x"]) {
        Ok(program) => program.with_mode(Mode::Wrapping),
        Err(_) => panic!(),
    };
    let (shown, value) = first(shared(SUM), 100);
    assert_eq!((shown.to_string(), value, const { SUM.eval_const(&[1]) }), ("x 200 + 1 +".into(), Ok(45), Ok(202)));
    assert_eq!((SUM.tokens(), SUM.variables()), (TOKENS, &["x"][..]));
    let mut results = [0; 2];
    assert_eq!((SUM.eval_columns(&[&[1, 2]], &mut results), results), (Ok(()), [202, 203]));
}

#[test]
fn formula() {
    let builder: FormulaBuilder<i32> = shared(Formula::builder())
        .variables(["b", "a"])
        .constant("k", 10)
        .function("twice", 1, |arguments| 2 * arguments[0])
        .notation(Notation::Infix)
        .mode(Mode::Saturating);
    let formula: Formula<i32> = shared(builder.parse("twice(a) - b * k").unwrap());
    let variables: &[String] = formula.variables();
    assert_eq!((variables.concat(), formula.tokens().len(), formula.eval(&[1, 7])), ("ba".into(), 6, Ok(4)));
    assert_eq!(formula.to_string(), "a twice b 10 * -");
    assert_eq!([formula.to_prefix(), formula.to_infix()], ["- twice a * b 10", "twice(a) - b * 10"]);
    assert_eq!(formula.with_program(|program| program.eval(&[1, 7])), Ok(4));
    let mut results = [0];
    assert_eq!((formula.eval_columns(&[&[1], &[7]], &mut results), results), (Ok(()), [4]));
    assert_eq!(Formula::from_postfix("1 2 -").unwrap().eval(&[]), Ok(-1.0));
    assert_eq!(Formula::from_prefix("- 1 2").unwrap().eval(&[]), Ok(-1_i8));
}

#[test]
fn steps() {
    let (mut read, mut run) = (Vec::<ConversionStep>::new(), Vec::<EvalStep>::new());
    let formula = FormulaBuilder::default().parse_with_steps("x || 1 + 2", |step| read.push(step)).unwrap();
    let ConversionStep { token, stack, output, .. } = &read[3];
    assert_eq!((token.as_str(), stack.concat(), output.concat()), ("+", "||+".into(), "x1".into()));

    assert_eq!(formula.eval_with_steps(&[0.0], |step| run.push(step)), Ok(1.0));
    let EvalStep { token, action, stack, .. } = &run[3];
    assert_eq!((token.as_str(), &stack[..], &run[1].action), ("+", &[0.0, 3.0][..], &Action::Push(1.0)));
    assert_eq!(*action, Action::Apply { operands: vec![1.0, 2.0], result: 3.0 });
    assert_ne!(action.to_string(), Action::<f64>::Skip.to_string());
}

#[test]
fn traits_on_a_type_of_the_user() {
    /// It remembers which trait was called.
    #[derive(Clone, Copy)]
    struct Called(&'static str);
    macro_rules! implement {
        ($($Trait:ident $method:ident $($other:ident)?),*) => {$(
            impl $Trait for Called {
                fn $method(self $(, $other: Self)?) -> Self {
                    Self(stringify!($Trait))
                }
            }
        )*};
    }
    implement!(
        Abs abs, Sign sign, Mod modulo _y, Pow pow _y, Floor floor, Ceil ceil, Round round, Trunc trunc,
        Sqrt sqrt, Cbrt cbrt, Hypot hypot _y, Exp exp, Ln ln, Log2 log2, Log10 log10, Log log _y, Sin sin,
        Cos cos, Tan tan, Asin asin, Acos acos, Atan atan, Atan2 atan2 _y, Sinh sinh, Cosh cosh, Tanh tanh,
        Asinh asinh, Acosh acosh, Atanh atanh
    );
    let x = Called("");
    #[rustfmt::skip]
    let called = [
        rpn!(abs(x)), rpn!(sign(x)), rpn!(mod(x, x)), rpn!(pow(x, x)), rpn!(floor(x)), rpn!(ceil(x)), rpn!(round(x)),
        rpn!(trunc(x)), rpn!(sqrt(x)), rpn!(cbrt(x)), rpn!(hypot(x, x)), rpn!(exp(x)), rpn!(ln(x)), rpn!(log2(x)),
        rpn!(log10(x)), rpn!(log(x, x)), rpn!(sin(x)), rpn!(cos(x)), rpn!(tan(x)), rpn!(asin(x)), rpn!(acos(x)),
        rpn!(atan(x)), rpn!(atan2(x, x)), rpn!(sinh(x)), rpn!(cosh(x)), rpn!(tanh(x)), rpn!(asinh(x)), rpn!(acosh(x)),
        rpn!(atanh(x)),
    ];
    assert_eq!(
        called.map(|called| called.0).join(" "),
        "Abs Sign Mod Pow Floor Ceil Round Trunc Sqrt Cbrt Hypot Exp Ln Log2 Log10 Log Sin Cos Tan Asin Acos Atan Atan2 \
         Sinh Cosh Tanh Asinh Acosh Atanh"
    );
}

//! `Program`: constants, calls, ranges, columns and hand-built arrays.

use rpn_expr::{ColumnsError, EvalError, Operator, Program, Token, TokenError, rpn};
use std::sync::atomic::{AtomicUsize, Ordering};

#[test]
fn there_must_be_one_value_for_each_variable() {
    const SUM: Program = rpn!(|a, b| a + b);
    let error = |found| Err(EvalError::ValueCount { expected: 2, found });
    assert_eq!([SUM.eval(&[1.0]), SUM.eval(&[1.0; 3]), SUM.eval_const(&[])], [error(1), error(3), error(0)]);
}

#[test]
fn rust_constants_are_converted_and_kept_by_value() {
    const GAIN: u8 = 3;
    const POWER: i64 = 2;
    let program = rpn!(f32: |x| GAIN * GAIN * x^POWER + i16::MAX);
    assert_eq!((program.to_string().as_str(), program.eval(&[2.0])), ("3 3 * x 2 ^ * 32767 +", Ok(32803.0)));
}

#[test]
fn rust_functions_take_their_arguments_in_order() {
    fn digits(a: i32, b: i32, c: i32) -> i32 {
        a * 100 + b * 10 + c
    }
    fn seven() -> i32 {
        7
    }
    const PROGRAM: Program<i32> = rpn!(i32: |x| x ? seven() * 1000 + digits(x, x + 1, seven()) : 0);
    assert_eq!(PROGRAM.to_string(), "x seven 1000 * x x 1 + seven digits + 0 ?:");
    assert_eq!(
        [PROGRAM.eval(&[1]), PROGRAM.eval_const(&[0]), PROGRAM.eval_const(&[1])],
        [Ok(7127), Ok(0), Err(EvalError::CallInConst)]
    );
}

#[test]
fn a_walk_calls_a_function_only_when_compiled_code_would() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    fn note(digit: i32) -> i32 {
        CALLS.store(CALLS.load(Ordering::Relaxed) * 10 + digit as usize, Ordering::Relaxed);
        digit
    }
    let compiled = rpn!(i32: |x| 1 + (x > 0 ? 2 * note(1) : x < 0 && note(note(2) + 1)) + 6 / (x + 2) * note(4));
    for program in [compiled, compiled.with_mode(rpn_expr::Mode::Wrapping)] {
        let outcomes = [1, 0, -1, -2].map(|x| (program.eval(&[x]).ok(), CALLS.swap(0, Ordering::Relaxed)));
        assert_eq!(outcomes, [(Some(11), 14), (Some(13), 4), (Some(26), 234), (None, 23)]);
    }
}

#[test]
fn a_program_may_name_the_constants_of_generic_code() {
    fn scale<const N: u8>() -> Program<'static, u32> {
        rpn!(u32: |x| x * N)
    }
    assert_eq!([scale::<2>().eval(&[5]), scale::<3>().eval(&[5])], [Ok(10), Ok(15)]);
}

#[test]
fn a_function_in_a_branch_that_is_not_taken_is_never_called() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    fn counted(x: f64) -> f64 {
        CALLS.fetch_add(1, Ordering::Relaxed);
        x
    }
    let mut results = [9.0; 4];
    rpn!(|x| x > 2 ? counted(x) : 0).eval_columns(&[&[1.0, 2.0, 3.0, 0.0]], &mut results).unwrap();
    assert_eq!((results, CALLS.load(Ordering::Relaxed)), ([0.0, 0.0, 3.0, 0.0], 1));
}

#[test]
fn ranges_are_checked_by_every_evaluator() {
    const PROGRAM: Program<f32> = rpn!(f32: |a, b| a / b where a: u8, b in 1..2);
    for (row, variable) in [([0.5, 1.0], 0), ([256.0, 1.0], 0), ([-1.0, 1.0], 0), ([1.0, 2.0], 1), ([1.0, f32::NAN], 1)]
    {
        let error = EvalError::OutOfRange { variable };
        assert_eq!([PROGRAM.eval(&row), PROGRAM.eval_const(&row)], [Err(error); 2]);
        assert_eq!(
            PROGRAM.eval_columns(&[&[3.0, row[0]], &[1.5, row[1]]], &mut [0.0; 2]),
            Err(ColumnsError::Row { row: 1, error })
        );
    }
    assert_eq!([PROGRAM.eval(&[255.0, 1.0]), PROGRAM.eval_const(&[0.0, 1.5])], [Ok(255.0), Ok(0.0)]);
}

#[test]
fn columns_span_many_blocks_and_name_the_row_that_fails() {
    let (mut divisors, mut results): (Vec<i32>, _) = ((1..=1000).collect(), vec![0; 1000]);
    let program = rpn!(i32: |n| n^2 - n^3 / (n + n - n) + 5000 / n);
    program.eval_columns(&[&divisors], &mut results).unwrap();
    assert_eq!(results, (1..=1000).map(|n| 5000 / n).collect::<Vec<_>>());

    divisors[777] = 0;
    results.fill(-1);
    assert_eq!(
        program.eval_columns(&[&divisors], &mut results),
        Err(ColumnsError::Row { row: 777, error: EvalError::DivisionByZero })
    );
    assert_eq!(results[776], 6);
    assert_eq!(rpn!(i32: |n| n ? 5000 / n : 1).eval_columns(&[&divisors], &mut results).map(|()| results[777]), Ok(1));
}

#[test]
fn operators_that_share_an_instruction_keep_their_operands_in_order() {
    let (x, y) = (7, 3);
    let cases = [
        (rpn!(i32: |x, y| (x + 1) - x * y + y * 5 - (x - y) * (y + 2)), (x + 1) - x * y + y * 5 - (x - y) * (y + 2)),
        (rpn!(i32: |x, y| -x - y^2 + (x - 1)^2 - (1 - y)^3 - (x + y) * y - (x - y) * 2), -7 - 9 + 36 + 8 - 30 - 8),
        (rpn!(i32: |x, y| ((x - 4) * y - 5) * x + 2 + (2 * 3 - x) + 2^2 * (x + y)^2), 30 - 1 + 400),
        (rpn!(i32: |x, y| clamp(x, 0, y) + clamp(y, x, 9)), 10),
        (rpn!(i32: |x, y| x - (y ? x : x * y) + ((x ? y : -x * y) - 1)), 2),
    ];
    for (program, answer) in cases {
        let mut results = [0; 2];
        program.eval_columns(&[&[x; 2], &[y; 2]], &mut results).unwrap();
        assert_eq!((program.eval(&[x, y]), results), (Ok(answer), [answer; 2]), "{program}");
        #[cfg(feature = "parse")]
        {
            let parser = rpn_expr::Formula::builder().variables(["x", "y"]).notation(rpn_expr::Notation::Postfix);
            let formula = parser.parse(&program.to_string()).unwrap();
            formula.eval_columns(&[&[x; 2], &[y; 2]], &mut results).unwrap();
            assert_eq!((formula.eval(&[x, y]), results), (Ok(answer), [answer; 2]), "{program}");
        }
    }
}

#[test]
fn columns_keep_to_the_programs_mode() {
    fn outcomes<T: rpn_expr::Number>(program: Program<T>, x: T) -> [Option<T>; 2] {
        let mut result = [x];
        [program.eval(&[x]).ok(), program.eval_columns(&[&[x]], &mut result).ok().map(|()| result[0])]
    }
    assert_eq!(outcomes(rpn!(saturating u8: |x| x * x + 1), 20), [Some(255); 2]);
    assert_eq!(outcomes(rpn!(wrapping u8: |x| x * x + 1), 20), [Some(145); 2]);
    assert_eq!(outcomes(rpn!(checked: |x| 1 / (x * x + 1)), 1e200), [None; 2]);
    assert_eq!(outcomes(rpn!(checked: |x| x), f64::INFINITY), [None; 2]);
    assert_eq!(outcomes(rpn!(|x| x), f64::INFINITY), [Some(f64::INFINITY); 2]);
}

#[test]
fn columns_multiply_out_only_a_literal_exponent() {
    const THIRTY: f64 = 30.0;
    let (program, mut result) = (rpn!(|x| x ^ (THIRTY + 1)), [0.0]);
    program.eval_columns(&[&[333.0]], &mut result).unwrap();
    assert_eq!([program.eval(&[333.0]).unwrap(), result[0]], [333_f64.powf(31.0); 2]);
}

#[test]
fn columns_must_match_the_variables_and_the_results() {
    let sum = rpn!(u8: |a, b| a + b);
    assert_eq!(sum.eval_columns(&[&[1]], &mut [0]), Err(ColumnsError::ColumnCount { expected: 2, found: 1 }));
    assert_eq!(
        sum.eval_columns(&[&[1], &[1, 2]], &mut [0]),
        Err(ColumnsError::Length { column: 1, expected: 1, found: 2 })
    );
    assert_eq!(sum.eval_columns(&[&[], &[]], &mut []), Ok(()));
}

#[test]
fn a_malformed_array_is_refused() {
    const ONE: Token<i32> = Token::Number(1);
    let error = |tokens: &[Token<i32>]| Program::new(tokens, &["x"]).unwrap_err();
    assert_eq!([error(&[]), error(&[ONE, ONE])], [TokenError::Empty, TokenError::LeftOver]);
    assert_eq!(error(&[ONE, Token::Operator(Operator::Add), ONE]), TokenError::MissingOperand { token: 1 });
    assert_eq!(error(&[Token::Variable(1)]), TokenError::Unknown { token: 0 });
    assert_eq!(error(&[Token::Call { function: 0, arguments: 0 }]), TokenError::Unknown { token: 0 });
    assert_eq!(error(&[ONE, Token::Operator(Operator::Sqrt)]), TokenError::NeedsFloat { token: 1 });
    assert_eq!(error(&[ONE; 257]), TokenError::TooDeep { token: 256 });
}

#[test]
fn a_power_prints_as_two_stars_where_a_caret_would_be_refused() {
    assert_eq!(rpn!(u8: |x| x**2 & 3).to_string(), "x 2 ** 3 &");
    assert_eq!(rpn!(wrapping u8: |x| x**2).to_string(), "x 2 **");
    assert_eq!(rpn!(|x| x * 1e300 + 1e-7 + 0.25).to_string(), "x 1e300 * 1e-7 + 0.25 +");
}

#[test]
fn tokens_may_round_to_any_number_of_decimals() {
    use rpn_expr::{Operator, Program, Token};
    let tokens = [Token::Number(1.5), Token::Variable(0), Token::Operator(Operator::RoundTo)];
    let program = Program::<f64>::new(&tokens, &["decimals"]).unwrap();
    assert_eq!([program.eval(&[0.0]), program.eval(&[1e22])], [Ok(2.0), Ok(1.5)]);
    assert_eq!(program.with_mode(rpn_expr::Mode::Checked).eval(&[-1e22]), Err(rpn_expr::EvalError::Domain));
}

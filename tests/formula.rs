//! `Formula`: notations, the builder and steps.

#![cfg(feature = "parse")]

use rpn_expr::{EvalError, Formula, FormulaBuilder, Notation, ParseError};

#[test]
fn formulas_and_their_errors_can_cross_threads() {
    fn assert_shareable<T: Clone + std::fmt::Debug + Send + Sync>(value: T) -> String {
        format!("{value:?}")
    }
    assert!(assert_shareable("x + 1".parse::<Formula>().unwrap()).contains("x 1 +"));
    assert!(assert_shareable::<ParseError>("(".parse::<Formula>().unwrap_err()).contains("Unclosed"));
}

#[test]
fn infix_has_the_fewest_parentheses_that_are_accepted() {
    let cases = [
        ("a b c - -", "a - (b - c)"),
        ("a b ^ c ^", "(a ^ b) ^ c"),
        ("a b c ^ ^", "a ^ b ^ c"),
        ("a b neg ^ c *", "a ^ -b * c"),
        ("-3 a ^", "(-3) ^ a"),
        ("a 2 ^ neg", "-a ^ 2"),
        ("a b c ?: d e f ?: g ?:", "(a ? b : c) ? d ? e : f : g"),
        ("a b & c ==", "(a & b) == c"),
        ("a b c + <<", "a << (b + c)"),
        ("a b < c <", "(a < b) < c"),
        ("a b min c min $min d min max", "max(min(a, b, c), min(min, d))"),
        ("$pi pi *", "$pi * pi"),
    ];
    for (postfix, infix) in cases {
        assert_eq!(Formula::<f64>::from_postfix(postfix).unwrap().to_infix(), infix);
    }
}

#[test]
fn a_minus_sign_belongs_to_a_number_only_when_it_stands_apart_from_the_token_before() {
    let value = |text| Formula::<i32>::from_postfix(text).unwrap().eval(&[]);
    assert_eq!([value("5 -3 -"), value("5 3-1 +")], [Ok(8), Ok(3)]);
}

#[test]
fn a_negative_zero_keeps_its_sign_when_printed() {
    assert_eq!(Formula::<f64>::from_postfix("-0. 0 +").unwrap().to_string(), "-0.0 0 +");
}

fn builder() -> FormulaBuilder<i32> {
    Formula::builder().constant("TEN", 10).function("minus", 2, |pair| pair[0] - pair[1])
}

#[test]
fn constants_are_not_among_the_variables() {
    let formula = builder().parse("minus(TEN * b, a) + TEN").unwrap();
    assert_eq!((formula.variables(), formula.eval(&[3, 1])), (&["b".to_owned(), "a".to_owned()][..], Ok(39)));
}

#[test]
fn a_users_function_reads_back_in_every_notation() {
    let formula = builder().parse("minus(minus, 1)").unwrap();
    assert_eq!([formula.to_string(), formula.to_prefix()], ["$minus 1 minus", "minus $minus 1"]);
    assert_eq!(builder().parse("minus + 1").unwrap().to_string(), "$minus 1 +");
    assert_eq!(builder().notation(Notation::Prefix).parse(&formula.to_prefix()).unwrap().eval(&[5]), Ok(4));
}

#[test]
fn the_builder_names_what_it_does_not_know() {
    let error = |builder: FormulaBuilder<i32>, text| builder.parse(text).unwrap_err().to_string();
    assert_eq!(error(builder().variables(["x"]), "x * TEM"), "unknown name `TEM`: did you mean `TEN`?");
    assert_eq!(error(builder(), "minsu(1, 2)"), "unknown function `minsu`: did you mean `minus`?");
    assert_eq!(error(builder(), "minus(1)"), "`minus` takes 2 arguments, but is given 1");
    assert!(error(builder().variables(["TEN"]), "1").contains("twice"));
    assert!(error(builder().variables(["x", "x"]), "1").contains("twice"));
    assert!(error(builder().function("Abs", 1, |x| x[0]), "1").contains("built in"));
    assert!(error(builder().constant("2x", 1), "1").contains("cannot be a name"));
    assert!(error(builder(), "x where x in 0..2").contains("only the macro"));
}

#[test]
fn conversion_steps_are_the_textbooks() {
    let mut rows = Vec::new();
    let parsed = Formula::<f64>::builder().parse_with_steps("a - max(b, 2) * c", |step| {
        rows.push(format!("{} | {} | {}", step.token, step.stack.join(" "), step.output.join(" ")));
    });
    let expected = [
        "a |  | a",
        "- | - | a",
        "max | - max | a",
        "( | - max ( | a",
        "b | - max ( | a b",
        ", | - max ( | a b",
        "2 | - max ( | a b 2",
        ") | - | a b 2 max",
        "* | - * | a b 2 max",
        "c | - * | a b 2 max c",
        " |  | a b 2 max c * -",
    ];
    assert_eq!((rows, parsed.is_ok()), (expected.map(String::from).to_vec(), true));
}

#[test]
fn evaluation_steps_skip_calls_and_stop_at_a_failure() {
    let (formula, mut rows) = (builder().parse("(x && minus(x, 1)) + 1 / x").unwrap(), Vec::new());
    let outcome =
        formula.eval_with_steps(&[0], |step| rows.push(format!("{}: {} {:?}", step.token, step.action, step.stack)));
    let expected = [
        "x: push 0 [0]",
        "x: skip [0]",
        "1: skip [0]",
        "minus: skip [0]",
        "&&: pop 0, push 0 [0]",
        "1: push 1 [0, 1]",
        "x: push 0 [0, 1, 0]",
    ];
    assert_eq!((rows, outcome), (expected.map(String::from).to_vec(), Err(EvalError::DivisionByZero)));
}

#[test]
fn an_exponent_stays_literal_when_steps_skip_a_part_of_it() {
    let formula: Formula = "x^(31 / (1 || 8))".parse().unwrap();
    assert_eq!(formula.eval_with_steps(&[333.0], drop), formula.eval(&[333.0]));
}

#[test]
fn printed_infix_keeps_the_variables_in_their_order() {
    let cases = [
        ("hot if on else cold", "hot if on else cold"),
        ("1 if on else cold", "on ? 1 : cold"),
        (
            "(a if b else c) if d ? e : f else 2 * (g if h else 1)",
            "(a if b else c) if (d ? e : f) else 2 * (g if h else 1)",
        ),
    ];
    for (text, printed) in cases {
        let formula: Formula = text.parse().unwrap();
        assert_eq!(formula.to_infix(), printed);
        assert_eq!(printed.parse::<Formula>().unwrap().variables(), formula.variables());
    }
}

#[test]
fn postfix_that_infix_would_refuse_still_reads_and_prints() {
    for (postfix, value) in [("m 0 ! ==", 1), ("m 0 > m 1 > ^", 1)] {
        let formula = Formula::<u8>::from_postfix(postfix).unwrap();
        assert_eq!([formula.eval(&[1]), formula.to_infix().parse::<Formula<u8>>().unwrap().eval(&[1])], [Ok(value); 2]);
    }
}

#[test]
fn names_are_the_same_however_they_are_composed() {
    let (omega, ohm, composed, decomposed) = ("\u{3a9}", "\u{2126}", "\u{e9}", "e\u{301}");
    let parser = Formula::builder().variables([ohm]).constant(decomposed, 3).function("\u{212b}", 1, |x| -x[0]);
    let formula = parser.parse(&format!("\u{c5}({omega} + {ohm}) * {composed} * \u{212b}({decomposed})")).unwrap();
    assert_eq!((formula.eval(&[5]), rpn_expr::rpn!(i32: |Ω| "\u{2126} * 2").eval(&[2])), (Ok(90), Ok(4)));
}

#[test]
fn columns_span_many_blocks_and_name_the_row_that_fails() {
    let (mut divisors, mut results): (Vec<i32>, _) = ((1..=1000).collect(), vec![0; 1000]);
    let formula: Formula<i32> = "n^2 - n^3 / (n + n - n) + 5000 / n".parse().unwrap();
    formula.eval_columns(&[&divisors], &mut results).unwrap();
    assert_eq!(results, (1..=1000).map(|n| 5000 / n).collect::<Vec<_>>());

    divisors[777] = 0;
    results.fill(-1);
    let failure = rpn_expr::ColumnsError::Row { row: 777, error: EvalError::DivisionByZero };
    assert_eq!((formula.eval_columns(&[&divisors], &mut results), results[776]), (Err(failure), 6));
}

#[test]
fn the_limits_of_pointer_sized_types_are_those_of_this_target() {
    let value = |text: &str| text.parse::<rpn_expr::Formula<i128>>().unwrap().eval(&[1]).unwrap();
    let found = ["usize::MAX - a", "isize::MIN + a", "usize::BITS * a"].map(value);
    assert_eq!(found, [usize::MAX as i128 - 1, isize::MIN as i128 + 1, usize::BITS.into()]);
}

use super::*;
use crate::operator::Operator::*;
use core::cell::RefCell;
use std::vec::Vec;

/// Postfix, where `x` is 0 and `y` is 5, `@0` and `$0` write and read a slot, and `f2` is a call with two arguments.
fn tokens<T: core::str::FromStr>(postfix: &str) -> Vec<Token<T>> {
    let operators =
        [("+", Add), ("-", Sub), ("/", Div), ("^", Power), ("&&", And), ("||", Or), ("?:", Choose), (";", Then)];
    let token = |word: &str| match (word.split_at(1), operators.iter().find(|row| row.0 == word)) {
        (_, Some(&(_, operator))) => Token::Operator(operator),
        (("x" | "y", _), _) => Token::Variable((word == "y").into()),
        (("@", slot), _) => Token::Let { slot: slot.parse().unwrap(), step: 0 },
        (("$", slot), _) => Token::Step { slot: slot.parse().unwrap(), step: 0 },
        (("f", count), _) => Token::Call { function: 0, arguments: count.parse().unwrap() },
        (("K", value), _) => Token::Constant(value.parse().ok().unwrap()),
        _ => Token::Number(word.parse().ok().unwrap()),
    };
    postfix.split(' ').map(token).collect()
}

/// The result or the position of the failure, and the arguments of each call that was made. A call gives their sum.
fn walked(postfix: &str) -> (Result<i32, u32>, Vec<Vec<i32>>) {
    let (tokens, mut stack, calls) = (tokens(postfix), [Slot::new(-1); 9], RefCell::new(Vec::new()));
    let mut walk = Walk::new(&tokens, &[0, 5], &mut stack);
    while let Some(token) = walk.peek() {
        match token {
            Token::Call { .. } => walk.call(&|arguments: &[i32]| {
                calls.borrow_mut().push(arguments.to_vec());
                arguments.iter().sum()
            }),
            _ => walk.run_next(Mode::Checked),
        }
    }
    (walk.result().map_err(|failure| failure.token), calls.take())
}

#[test]
fn operands_are_taken_in_order_and_the_first_failure_that_is_not_skipped_wins() {
    let cases = [
        ("20 y 3 - /", Ok(10)),
        ("y 1 - @0 2 @1 ; $0 $1 $0 - - ;", Ok(6)),
        ("y x / y x / +", Err(2)),
        ("1 y x / +", Err(3)),
        ("x y x / 7 ?:", Ok(7)),
        ("y 7 y x / ?:", Ok(7)),
        ("y y x / 7 ?:", Err(3)),
        ("y x / 1 2 ?:", Err(2)),
        ("x y x / &&", Ok(0)),
        ("x y x / ||", Err(3)),
        ("y x / @0 1 ;", Err(2)),
    ];
    for (postfix, expected) in cases {
        let in_const = Walk::<i32>::new(&tokens(postfix), &[0, 5], &mut [Slot::new(-1); 9]).run_const(Mode::Checked);
        assert_eq!([walked(postfix).0, in_const.map_err(|failure| failure.token)], [expected; 2], "{postfix}");
    }
}

#[test]
fn a_call_is_made_only_where_straight_line_code_would_reach_it() {
    assert_eq!(walked("9 1 2 3 f3 f2"), (Ok(15), [[1, 2, 3].into(), [9, 6].into()].into()));
    let cases = [
        ("y 1 f1 2 f1 ?:", &[1][..]),
        ("x 1 f1 2 f1 ?:", &[2]),
        ("9 x 1 f1 3 + 2 f1 ?: +", &[2]),
        ("9 9 y 1 f1 2 f1 3 + ?: + +", &[1]),
        ("x y 1 f1 2 ?: &&", &[]),
        ("y x 1 f1 || &&", &[1]),
        ("x y x / 2 f1 ?:", &[2]),
        ("y x / 1 f1 +", &[]),
        ("y x / 4 1 f1 + +", &[]),
        ("1 f1 y x / +", &[1]),
        ("y x / f1", &[]),
    ];
    for (postfix, made) in cases {
        assert_eq!(walked(postfix).1.concat(), made, "{postfix}");
    }
}

#[test]
fn const_evaluation_fails_at_a_call_unless_it_is_skipped() {
    let run = |postfix| Walk::<i32>::new(&tokens(postfix), &[0, 5], &mut [Slot::new(0); 9]).run_const(Mode::Checked);
    assert_eq!(
        [run("1 y f1 +").map_err(Failure::error), run("x y f1 7 ?:").map_err(Failure::error)],
        [Err(EvalError::CallInConst), Ok(7)]
    );
}

#[test]
fn an_operation_knows_which_operands_come_from_literals_alone() {
    let cases = [
        ("1 2 + 3 ^", Literals::All),
        ("y 1 2 + ^", Literals::Last),
        ("y 1 y + ^", Literals::None),
        ("y K2 ^", Literals::None),
        ("2 y ^", Literals::None),
        ("2 @0 y $0 ^", Literals::None),
    ];
    for (postfix, expected) in cases {
        let (tokens, mut stack) = (tokens(postfix), [Slot::new(0); 9]);
        let mut walk = Walk::new(&tokens, &[0, 5], &mut stack);
        (1..tokens.len()).for_each(|_| walk.run_next(Mode::Checked));
        assert_eq!(walk.advance().unwrap().literals, expected, "{postfix}");
    }
}

#[test]
fn a_supplied_value_replaces_the_operands_of_its_token() {
    let (tokens, mut stack) = (tokens("1 2 3 f2"), [Slot::new(0); 9]);
    let mut walk = Walk::new(&tokens, &[], &mut stack);
    (0..3).for_each(|_| walk.run_next(Mode::Checked));
    walk.supply(8);
    assert_eq!(walk.stack().iter().map(|slot| slot.value).collect::<Vec<i32>>(), [1, 8]);
}

#[test]
fn a_rounded_logarithm_of_zero_is_outside_the_domain_on_floats_too() {
    for operator in [Log2, FloorLog2, CeilLog2, FloorLog10, CeilLog10] {
        let tokens = [Token::Number(0.0), Token::Operator(operator)];
        let result = Walk::<f64>::new(&tokens, &[], &mut [Slot::new(0.0); 2]).run_const(Mode::Checked);
        assert_eq!(result.map_err(Failure::error), Err(EvalError::Domain), "{operator}");
    }
}

//! A formula inside an application: values by name, closures, equality and storage.

#![cfg(feature = "parse")]

use rpn_expr::{ByNameError, EvalError, Formula, Program, Token};

#[test]
fn each_variable_is_asked_for_once_and_a_missing_one_is_named() {
    let formula: Formula<u8> = "b * b - a".parse().unwrap();
    let mut asked = Vec::new();
    let value_of = |name: &str| {
        asked.push(name.to_owned());
        Some(3)
    };
    assert_eq!((formula.eval_by_name(value_of), asked), (Ok(6), vec!["b".to_owned(), "a".to_owned()]));
    let missing = formula.eval_by_name(|name| (name == "b").then_some(1)).unwrap_err();
    assert_eq!(missing.to_string(), "the variable `a` has no value");
    assert_eq!(formula.eval_by_name(|_| Some(16)), Err(ByNameError::Eval(EvalError::Overflow)));
}

#[test]
fn a_program_may_have_any_number_of_names() {
    for count in [1, 16, 17, 256, 257, 4097] {
        let names: Vec<String> = (0..count).map(|index| index.to_string()).collect();
        let (names, last) = (names.iter().map(String::as_str).collect::<Vec<_>>(), [Token::Variable(count - 1)]);
        assert_eq!(Program::new(&last, &names).unwrap().eval_by_name(|name| name.parse().ok()), Ok(count - 1));
    }
}
